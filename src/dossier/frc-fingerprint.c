#include "frc-fingerprint.h"

#include <string.h>

static int compare_texts(gconstpointer first, gconstpointer second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static void append_field(GString *line, const char *text)
{
    g_string_append_c(line, '\t');
    for (const char *at = text ? text : ""; *at; at++) {
        const char *escape = NULL;
        if (*at == '\\')
            escape = "\\\\";
        else if (*at == '\t')
            escape = "\\t";
        else if (*at == '\n')
            escape = "\\n";
        g_string_append_len(line, escape ? escape : at, escape ? 2 : 1);
    }
}

static GString *begin_line(const char *kind, guint number)
{
    GString *line = g_string_new(kind);
    g_string_append_printf(line, "\t%u", number);
    return line;
}

static void end_line(GPtrArray *lines, GString *line)
{
    g_ptr_array_add(lines, g_string_free(line, FALSE));
}

/* The two stated moments of δ have defaults that the table of options does not hold. */
static gboolean is_default(const FrcDossier *dossier, const FrcRecord *record, FrcOptionId id)
{
    const FrcStatedStatistics *stated = &dossier->calibration.stated;
    return frc_record_is_default(record, id) ||
           (id == FRC_OPTION_STATED_DELTA_MEAN && stated->delta_mean == 1) ||
           (id == FRC_OPTION_STATED_DELTA_SD && stated->delta_sd == stated->v_delta);
}

static char *dup_attribute(const FrcRecord *record, FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    g_autofree char *value = frc_record_dup(record, id);
    if (!frc_option_is_numeric(id))
        return g_strconcat(option->name, "=", value, NULL);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    /* Adding 0 takes the sign from −0. */
    g_ascii_formatd(digits, sizeof digits, "%.17g", g_ascii_strtod(value, NULL) + 0.0);
    return g_strconcat(option->name, "=", digits, NULL);
}

static void add_record(GPtrArray *lines, const FrcDossier *dossier, const FrcRecord *record)
{
    g_autoptr(GPtrArray) attributes = g_ptr_array_new_with_free_func(g_free);
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element == record->element && !is_default(dossier, record, id))
            g_ptr_array_add(attributes, dup_attribute(record, id));
    }
    if (attributes->len == 0 && record->element < FRC_ELEMENT_VARIABLE)
        return;
    g_ptr_array_sort(attributes, compare_texts);
    GString *line = g_string_new(frc_element_get_name(record->element));
    for (guint i = 0; i < attributes->len; i++)
        append_field(line, attributes->pdata[i]);
    end_line(lines, line);
}

static GString *describe_row(const FrcTable *tests, guint row, guint number)
{
    GString *line = begin_line("row", number);
    for (guint column = 0; column < tests->columns->len; column++)
        append_field(line, frc_table_get_cell(tests, row, column));
    if (frc_table_get_row(tests, row)->excluded)
        append_field(line, frc_table_get_row(tests, row)->excluded);
    return line;
}

static void add_tests(GPtrArray *lines, const FrcTable *tests)
{
    for (guint column = 0; column < tests->columns->len; column++) {
        GString *line = begin_line("column", column + 1);
        append_field(line, frc_table_get_column(tests, column)->name);
        append_field(line, frc_table_get_column(tests, column)->unit);
        end_line(lines, line);
    }
    guint count = 0;
    for (guint row = 0; row < tests->rows->len; row++) {
        if (!frc_table_row_is_empty(tests, row))
            end_line(lines, describe_row(tests, row, ++count));
    }
}

static void add_formula(GPtrArray *lines, const char *formula)
{
    g_auto(GStrv) parts = g_strsplit(formula ? formula : "", "\n", -1);
    guint count = 0;
    for (guint i = 0; parts[i]; i++) {
        if (!*g_strstrip(parts[i]))
            continue;
        GString *line = begin_line("formula", ++count);
        append_field(line, parts[i]);
        end_line(lines, line);
    }
}

static void add_notes(GPtrArray *lines, const char *notes)
{
    g_auto(GStrv) words = g_strsplit_set(notes ? notes : "", " \t\r\n", -1);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; words[i]; i++) {
        if (*words[i])
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", words[i]);
    }
    if (text->len == 0)
        return;
    GString *line = g_string_new("notes");
    append_field(line, text->str);
    end_line(lines, line);
}

/* The lines of a study's own part begin with the study's name. */
static void add_part(GPtrArray *lines, const FrcDossier *dossier, FrcPart which)
{
    const FrcDossier *part = frc_dossier_get_part(dossier, which);
    const guint first = lines->len;
    for (FrcElement element = 0; element < FRC_N_ELEMENTS; element++) {
        for (guint i = 0; i < frc_dossier_count_records(part, element); i++)
            add_record(lines, part, frc_dossier_get_record(part, element, i));
    }
    add_formula(lines, part->formula);
    for (guint i = first; which != FRC_PART_MAIN && i < lines->len; i++) {
        g_autofree char *line = lines->pdata[i];
        lines->pdata[i] =
            g_strconcat(frc_element_get_name(frc_part_get_element(which)), "/", line, NULL);
    }
}

char *frc_dossier_dup_canonical_form(const FrcDossier *self)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        add_part(lines, self, part);
    add_notes(lines, self->notes);
    add_tests(lines, self->tests);
    g_ptr_array_sort(lines, compare_texts);

    GString *form = g_string_new(NULL);
    for (guint i = 0; i < lines->len; i++)
        g_string_append_c(g_string_append(form, lines->pdata[i]), '\n');
    return g_string_free(form, FALSE);
}

char *frc_dossier_dup_fingerprint(const FrcDossier *self)
{
    g_autofree char *form = frc_dossier_dup_canonical_form(self);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, form, -1);
}
