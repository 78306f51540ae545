#include "frc-work.h"

#include "frc-built-in-text.h"
#include "frc-dossier-xml.h"

#include <string.h>

/* Between them stand key=value pairs, escaped and joined as in the query of a URI. */
static const char OPENING[] = "\n<?fractile-draft ";
static const char CLOSING[] = "?>";

static void entry_clear(FrcEntry *entry)
{
    g_free(entry->text);
}

FrcWork *frc_work_new(FrcDossier *dossier, const char *path, const char *checksum)
{
    FrcWork *self = g_new(FrcWork, 1);
    *self = (FrcWork){.dossier = frc_dossier_ref(dossier),
                      .entries = g_array_new(FALSE, FALSE, sizeof(FrcEntry)),
                      .path = g_strdup(path),
                      .checksum = g_strdup(checksum)};
    g_array_set_clear_func(self->entries, (GDestroyNotify)entry_clear);
    return self;
}

FrcDossier *frc_work_edit_dossier(FrcWork *self)
{
    g_autoptr(FrcDossier) shared = self->dossier;
    self->dossier = frc_dossier_copy(shared);
    return self->dossier;
}

void frc_work_add_entry(FrcWork *self, FrcField field, const char *text)
{
    const FrcEntry entry = {field, g_strdup(text)};
    g_array_append_val(self->entries, entry);
}

void frc_work_free(FrcWork *self)
{
    if (!self)
        return;
    frc_dossier_unref(self->dossier);
    g_array_unref(self->entries);
    g_free(self->path);
    g_free(self->checksum);
    g_free(self);
}

/* By name, because a newer version may number the options differently. */
static char *dup_key(FrcField field)
{
    const FrcOption *option = frc_option_get(field.option);
    const gboolean is_main = field.part == FRC_PART_MAIN;
    return g_strdup_printf(
        "%s%s%s.%u.%s", is_main ? "" : frc_element_get_name(frc_part_get_element(field.part)),
        is_main ? "" : ".", frc_element_get_name(option->element), field.index, option->name);
}

static void append_pair(GString *line, const char *key, const char *value)
{
    if (!value)
        return;
    g_string_append_printf(line, "&%s=", key);
    g_string_append_uri_escaped(line, value, ":/", FALSE);
}

static GString *make_instruction(const FrcWork *self)
{
    GString *line = g_string_new(OPENING);
    g_string_append_printf(line, "tests=%u", self->dossier->tests->rows->len);
    /* As a URI, because a path need not be UTF-8. */
    g_autofree char *uri = self->path ? g_filename_to_uri(self->path, NULL, NULL) : NULL;
    append_pair(line, "file", uri);
    append_pair(line, "checksum", self->checksum);
    append_pair(line, "title", frc_translate_title(self->dossier));
    for (guint i = 0; i < self->entries->len; i++) {
        const FrcEntry *entry = &g_array_index(self->entries, FrcEntry, i);
        g_autofree char *key = dup_key(entry->field);
        append_pair(line, key, entry->text);
    }
    return g_string_append(line, CLOSING);
}

GBytes *frc_work_write(const FrcWork *self)
{
    g_autoptr(GString) instruction = make_instruction(self);
    g_autoptr(GBytes) dossier = frc_dossier_write(self->dossier, NULL);
    gsize size;
    const char *text = g_bytes_get_data(dossier, &size);
    const char *first_break = memchr(text, '\n', size);
    GString *contents = g_string_new_len(text, (gssize)size);
    g_string_insert(contents, first_break - text, instruction->str);
    return g_string_free_to_bytes(contents);
}

static GHashTable *read_pairs(GBytes *contents)
{
    gsize size;
    const char *text = g_bytes_get_data(contents, &size);
    const char *opening = size > 0 ? g_strstr_len(text, (gssize)size, OPENING) : NULL;
    if (!opening)
        return NULL;
    const char *pairs = opening + strlen(OPENING);
    const char *closing = g_strstr_len(pairs, text + size - pairs, CLOSING);
    return closing ? g_uri_parse_params(pairs, closing - pairs, "&", G_URI_PARAMS_NONE, NULL)
                   : NULL;
}

static char *dup_text(GHashTable *pairs, const char *key)
{
    const char *value = g_hash_table_lookup(pairs, key);
    return value ? g_utf8_make_valid(value, -1) : NULL;
}

static char *dup_path(GHashTable *pairs)
{
    const char *uri = g_hash_table_lookup(pairs, "file");
    return uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
}

static void read_entries(FrcWork *self, FrcPart part, GHashTable *pairs)
{
    for (FrcOptionId option = 0; option < FRC_N_OPTIONS; option++) {
        for (FrcField field = {option, 0, part}; frc_dossier_has_field(self->dossier, field);
             field.index++) {
            g_autofree char *key = dup_key(field);
            g_autofree char *text = dup_text(pairs, key);
            if (text)
                frc_work_add_entry(self, field, text);
        }
    }
}

FrcWork *frc_work_read(GBytes *contents, GError **error)
{
    g_autoptr(FrcDossier) dossier = frc_dossier_read(contents, error);
    if (!dossier)
        return NULL;
    FrcWork *self = frc_work_new(dossier, NULL, NULL);
    g_autoptr(GHashTable) pairs = read_pairs(contents);
    if (pairs) {
        self->path = dup_path(pairs);
        self->checksum = dup_text(pairs, "checksum");
        for (FrcPart part = 0; part < FRC_N_PARTS; part++)
            read_entries(self, part, pairs);
    }
    return self;
}

gboolean frc_work_summary_read(FrcWorkSummary *self, GBytes *start)
{
    g_autoptr(GHashTable) pairs = read_pairs(start);
    const char *tests = pairs ? g_hash_table_lookup(pairs, "tests") : NULL;
    guint64 n_tests;
    if (!tests || !g_ascii_string_to_unsigned(tests, 10, 0, G_MAXUINT, &n_tests, NULL))
        return FALSE;
    *self = (FrcWorkSummary){.path = dup_path(pairs),
                             .checksum = dup_text(pairs, "checksum"),
                             .title = dup_text(pairs, "title"),
                             .n_tests = (guint)n_tests};
    return TRUE;
}

void frc_work_summary_clear(FrcWorkSummary *self)
{
    g_free(self->path);
    g_free(self->checksum);
    g_free(self->title);
}
