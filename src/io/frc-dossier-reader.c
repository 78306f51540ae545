/* Holds a stream of XML to the rules of frc-dossier-elements.c. They say the same as
 * data/dossier.rng, whose own messages could not say what to do. */
#include "frc-dossier-xml.h"

#include "frc-dossier-elements.h"
#include "frc-error.h"
#include "frc-markup-table.h"
#include "frc-text.h"
#include "frc-xml-survey.h"

#include <glib/gi18n.h>

enum {
    /* <dossier>, <tests>, <row>, <c> */
    DEEPEST_ELEMENT = 4,
    /* Each pair of variables once. */
    MAX_CORRELATIONS = FRC_MAX_VARIABLES * (FRC_MAX_VARIABLES - 1) / 2,
    /* Every limit at once gives about two million results. */
    MAX_CLAIMS = 3000000,
    MAX_KINDS_OF_CHILD = 16,
};

typedef struct {
    const FrcElementRule *rule;
    guint line;
    guint child_lines[MAX_KINDS_OF_CHILD]; /* where each kind was last seen, or 0 */
} OpenElement;

typedef struct {
    FrcXmlListener listener;
    FrcDossierDraft draft;
    OpenElement open[DEEPEST_ELEMENT];
    guint depth;
    GString *text; /* of the innermost element */
} Reader;

/* Returns FALSE. */
static gboolean locate(guint line, GError **error)
{
    g_autoptr(GError) cause = g_steal_pointer(error);
    return frc_fail(error, cause->code, _("Line %ld: %s"), (long)line, cause->message);
}

static void refuse_unknown_child(const FrcElementRule *parent, const char *name, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const FrcElementRule *child = parent->children; child && child->name; child++)
        g_strv_builder_add(builder, child->name);
    g_auto(GStrv) known = g_strv_builder_end(builder);
    g_autofree char *advice = frc_element_rule_dup_advice(name, (const char *const *)known);
    frc_fail(error, FRC_ERROR_INVALID, _("<%s> cannot hold an element “%s”. %s"), parent->name,
             name, advice);
}

static const FrcElementRule *admit_child(OpenElement *parent, const FrcXmlTag *tag, GError **error)
{
    const FrcElementRule *child = parent->rule->children;
    while (child && child->name && !g_str_equal(child->name, tag->name))
        child++;
    if (!child || !child->name) {
        refuse_unknown_child(parent->rule, tag->name, error);
        return NULL;
    }

    const ptrdiff_t kind = child - parent->rule->children;
    g_assert(kind < MAX_KINDS_OF_CHILD);
    if (parent->child_lines[kind] > 0 && !child->may_repeat) {
        frc_fail(error, FRC_ERROR_INVALID, _("<%s> already stands in line %ld. Merge the two."),
                 child->name, (long)parent->child_lines[kind]);
        return NULL;
    }
    parent->child_lines[kind] = tag->line;
    return child;
}

static const FrcElementRule *admit_root(const FrcXmlTag *tag, GError **error)
{
    const FrcElementRule *root = frc_element_rule_get_root();
    if (g_str_equal(tag->name, root->name))
        return root;
    frc_fail(error, FRC_ERROR_INVALID,
             _("this file starts with <%s>, so it is not a dossier. Choose a file that Fractile "
               "has saved."),
             tag->name);
    return NULL;
}

static gboolean on_open(FrcXmlListener *listener, const FrcXmlTag *tag, GError **error)
{
    Reader *self = (Reader *)listener;
    const FrcElementRule *rule = self->depth == 0
                                     ? admit_root(tag, error)
                                     : admit_child(&self->open[self->depth - 1], tag, error);
    if (!rule || !rule->open(&self->draft, tag, error))
        return locate(tag->line, error);
    g_assert(self->depth < DEEPEST_ELEMENT);
    self->open[self->depth++] = (OpenElement){.rule = rule, .line = tag->line};
    g_string_truncate(self->text, 0);
    return TRUE;
}

static gboolean is_blank(const char *text, gsize length)
{
    for (gsize i = 0; i < length; i++) {
        if (!g_ascii_isspace(text[i]))
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_stray_text(const FrcElementRule *rule, const char *text, gsize length,
                                  guint last_line, GError **error)
{
    g_autofree char *raw = g_strndup(text, length);
    g_autofree char *clean = frc_text_dup_clean(raw);
    g_autofree char *plain = frc_text_dup_plain_excerpt(clean);
    frc_fail(error, FRC_ERROR_INVALID,
             _("<%s> cannot hold the text “%s”. Remove it, or move it to <about>."), rule->name,
             plain);
    guint line = last_line;
    for (const char *at = g_strchug(raw); *at && line > 1; at++)
        line -= *at == '\n';
    return locate(line, error);
}

static gboolean on_text(FrcXmlListener *listener, const char *text, gsize length, guint line,
                        GError **error)
{
    Reader *self = (Reader *)listener;
    const OpenElement *element = &self->open[self->depth - 1];
    if (!element->rule->take_text)
        return is_blank(text, length) ||
               refuse_stray_text(element->rule, text, length, line, error);
    if (self->text->len + length > FRC_XML_MAX_BYTES) {
        frc_fail(error, FRC_ERROR_LIMIT,
                 _("the text of <%s> is longer than the limit of %d MB. Shorten it."),
                 element->rule->name, FRC_XML_MAX_BYTES / 1000000);
        return locate(element->line, error);
    }
    g_string_append_len(self->text, text, (gssize)length);
    return TRUE;
}

static gboolean on_close(FrcXmlListener *listener, GError **error)
{
    Reader *self = (Reader *)listener;
    const OpenElement *element = &self->open[--self->depth];
    if (element->rule->close)
        element->rule->close(&self->draft);
    if (!element->rule->take_text || element->rule->take_text(&self->draft, self->text->str, error))
        return TRUE;
    return locate(element->line, error);
}

static gboolean check_limits(GBytes *text, guint *n_columns, GError **error)
{
    FrcXmlQuota quotas[] = {
        {.element = "column", .limit = FRC_MAX_COLUMNS},
        {.element = "row", .limit = FRC_MAX_ROWS},
        {.element = "value", .limit = MAX_CLAIMS},
        {.element = "filter", .limit = FRC_MAX_COLUMNS},
        {.element = "rival", .limit = FRC_MAX_COLUMNS},
        {.element = "variable", .limit = FRC_MAX_VARIABLES},
        {.element = "influence", .limit = FRC_MAX_GROUPS},
        {.element = "group", .limit = FRC_MAX_GROUPS},
        {.element = "correlation", .limit = MAX_CORRELATIONS},
    };
    const gboolean is_within = frc_xml_survey(text, quotas, G_N_ELEMENTS(quotas), error);
    *n_columns = quotas[0].count;
    return is_within;
}

FrcDossier *frc_dossier_read(GBytes *contents, GError **error)
{
    /* Such a file starts like a dossier, and so is handed to this reader. */
    if (!frc_markup_table_check(contents, error))
        return NULL;
    g_autoptr(GBytes) text = frc_xml_decode(contents, error);
    guint n_columns;
    if (!text || !check_limits(text, &n_columns, error))
        return NULL;

    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    for (guint column = 0; column < n_columns; column++)
        frc_table_insert_column(dossier->tests, column, (FrcColumn){g_strdup(""), NULL});
    g_autoptr(GString) element_text = g_string_new(NULL);
    Reader reader = {
        .listener = {on_open, on_text, on_close},
        .draft.dossier = dossier,
        .text = element_text,
    };
    const gboolean is_read = frc_xml_read(text, &reader.listener, error);
    frc_dossier_draft_clear_row(&reader.draft);
    return is_read ? g_steal_pointer(&dossier) : NULL;
}
