#include "frc-dossier-elements.h"

#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
static const char *const NO_NAMES[] = {NULL};

char *frc_element_rule_dup_advice(const char *word, const char *const *known)
{
    const char *similar = frc_text_find_similar(word, known);
    if (similar)
        return g_strdup_printf(_("Did you mean “%s”?"), similar);
    if (!known[0])
        return g_strdup(_("Remove it."));
    g_autofree char *list = g_strjoinv(", ", (char **)known);
    return g_strdup_printf(_("Remove it, or use one of: %s."), list);
}

static gboolean check_attributes(const FrcXmlTag *tag, const char *const *known, GError **error)
{
    for (guint i = 0; i < tag->n_attributes; i++) {
        const char *name = tag->attributes[i].name;
        if (g_strv_contains(known, name))
            continue;
        g_autofree char *advice = frc_element_rule_dup_advice(name, known);
        return frc_fail(error, FRC_ERROR_INVALID, _("<%s> has no attribute “%s”. %s"), tag->name,
                        name, advice);
    }
    return TRUE;
}

static gboolean require(const FrcXmlTag *tag, const char *attribute, GError **error)
{
    return frc_xml_tag_get(tag, attribute) ||
           frc_fail(error, FRC_ERROR_INVALID, _("<%s> lacks the attribute “%s”. Add it."),
                    tag->name, attribute);
}

static gboolean read_option(const FrcXmlTag *tag, FrcRecord *record, FrcOptionId id, GError **error)
{
    const FrcOption *option = frc_option_get(id);
    const char *text = frc_xml_tag_get(tag, option->name);
    g_autoptr(GError) cause = NULL;
    /* An empty number must not pass for the default. */
    if (!text || (frc_option_check(id, text, &cause) && frc_record_set(record, id, text, &cause)))
        return TRUE;
    return frc_fail(error, cause->code, _("%s of <%s>: %s"), option->name, tag->name,
                    cause->message);
}

static FrcDossier *get_open_part(const FrcDossierDraft *draft)
{
    return frc_dossier_edit_part(draft->dossier, draft->part);
}

static void close_part(FrcDossierDraft *draft)
{
    draft->part = FRC_PART_MAIN;
}

/* For each element whose attributes are options. */
static gboolean open_record(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    FrcElement element = 0;
    while (!g_str_equal(frc_element_get_name(element), tag->name))
        element++;
    FrcDossier *part = get_open_part(draft);
    FrcRecord *record = element < FRC_ELEMENT_VARIABLE ? frc_dossier_edit_record(part, element, 0)
                                                       : frc_dossier_add_record(part, element);
    record->line = tag->line;
    if (frc_element_get(element)->part != FRC_PART_MAIN)
        draft->part = frc_element_get(element)->part;

    const char *known[FRC_N_OPTIONS + 1] = {NULL};
    guint n_known = 0;
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element != element || frc_option_get(id)->is_child)
            continue;
        known[n_known++] = frc_option_get(id)->name;
        if (!read_option(tag, record, id, error))
            return FALSE;
    }
    return check_attributes(tag, known, error);
}

static gboolean take_notes(FrcDossierDraft *draft, const char *text, G_GNUC_UNUSED GError **error)
{
    g_autofree char *notes = frc_text_dup_clean(text);
    if (*notes)
        draft->dossier->notes = g_steal_pointer(&notes);
    return TRUE;
}

static gboolean open_formula(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    get_open_part(draft)->formula_line = tag->line;
    return check_attributes(tag, NO_NAMES, error);
}

static gboolean take_formula(FrcDossierDraft *draft, const char *text, G_GNUC_UNUSED GError **error)
{
    guint line = get_open_part(draft)->formula_line;
    for (const char *at = text; g_ascii_isspace(*at); at++)
        line += *at == '\n';
    frc_dossier_set_formula(get_open_part(draft), text);
    get_open_part(draft)->formula_line = line;
    return TRUE;
}

static gboolean open_plain(G_GNUC_UNUSED FrcDossierDraft *draft, const FrcXmlTag *tag,
                           GError **error)
{
    return check_attributes(tag, NO_NAMES, error);
}

static gboolean open_column(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    if (!check_attributes(tag, NAMES("name", "unit"), error) || !require(tag, "name", error))
        return FALSE;
    const char *name = frc_xml_tag_get(tag, "name");
    const char *unit = frc_xml_tag_get(tag, "unit");
    const FrcColumn column =
        unit && *unit ? (FrcColumn){g_strdup(name), g_strdup(unit)} : frc_column_from_heading(name);
    g_assert(draft->n_named_columns < draft->dossier->tests->columns->len);
    frc_table_replace_column(draft->dossier->tests, draft->n_named_columns++, column);
    return TRUE;
}

static gboolean open_row(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    draft->row_line = tag->line;
    draft->excluded = g_strdup(frc_xml_tag_get(tag, "excluded"));
    return check_attributes(tag, NAMES("excluded"), error);
}

void frc_dossier_draft_clear_row(FrcDossierDraft *self)
{
    g_clear_pointer(&self->excluded, g_free);
    for (guint i = 0; i < self->n_cells; i++)
        g_clear_pointer(&self->cells[i], g_free);
    self->n_cells = 0;
}

static void close_row(FrcDossierDraft *draft)
{
    FrcTable *tests = draft->dossier->tests;
    frc_table_append_cells(tests, draft->row_line, (const char *const *)draft->cells);
    frc_table_set_excluded(tests, tests->rows->len - 1, draft->excluded);
    frc_dossier_draft_clear_row(draft);
}

static gboolean open_cell(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    const FrcTable *tests = draft->dossier->tests;
    if (draft->n_cells < tests->columns->len)
        return check_attributes(tag, NO_NAMES, error);
    return frc_fail(
        error, FRC_ERROR_INVALID,
        _("row %u has more cells than the %u columns. Remove a cell, or add a <column>."),
        tests->rows->len + 1, tests->columns->len);
}

static gboolean take_cell(FrcDossierDraft *draft, const char *text, G_GNUC_UNUSED GError **error)
{
    draft->cells[draft->n_cells++] = *text ? frc_text_dup_clean(text) : NULL;
    return TRUE;
}

/* The record of <influence> takes its first group, and each further one gets a record of its own.
 */
static gboolean take_group(FrcDossierDraft *draft, const char *text, GError **error)
{
    const GArray *influences = draft->dossier->lists[FRC_ELEMENT_INFLUENCE];
    FrcInfluence *last = &g_array_index(influences, FrcInfluence, influences->len - 1);
    if (draft->n_groups++ > 0) {
        const FrcInfluence first = *last;
        last = (FrcInfluence *)frc_dossier_add_record(draft->dossier, FRC_ELEMENT_INFLUENCE);
        last->record.line = first.record.line;
        last->name = g_strdup(first.name);
    }
    return frc_record_set(&last->record, FRC_OPTION_INFLUENCE_GROUP, text, error);
}

static void close_influence(FrcDossierDraft *draft)
{
    draft->n_groups = 0;
}

static gboolean open_results(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    frc_claims_reset(&draft->dossier->claims, frc_xml_tag_get(tag, "version"),
                     frc_xml_tag_get(tag, "sampler"));
    return check_attributes(tag, NAMES("version", "sampler"), error);
}

static gboolean open_value(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error)
{
    if (!check_attributes(tag, NAMES("key"), error) || !require(tag, "key", error))
        return FALSE;
    frc_claims_add(&draft->dossier->claims, frc_xml_tag_get(tag, "key"), NULL);
    return TRUE;
}

static gboolean take_value(FrcDossierDraft *draft, const char *text, GError **error)
{
    GArray *claims = draft->dossier->claims.values;
    FrcClaim *claim = &g_array_index(claims, FrcClaim, claims->len - 1);
    claim->value = frc_text_dup_clean(text);
    return frc_number_parse(claim->value, NULL) ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("“%s” is not a number. Write digits and a decimal point, as in 1.25."),
                    claim->value);
}

static gboolean open_dossier(G_GNUC_UNUSED FrcDossierDraft *draft, const FrcXmlTag *tag,
                             GError **error)
{
    const char *text = frc_xml_tag_get(tag, "format");
    double format = 0;
    if (text && frc_number_parse(text, &format) && format > FRC_DOSSIER_FORMAT)
        return frc_fail(error, FRC_ERROR_UNSUPPORTED,
                        _("the dossier has format %s, and this version reads up to %d. Open it "
                          "with a newer Fractile."),
                        text, FRC_DOSSIER_FORMAT);
    if (!check_attributes(tag, NAMES("format"), error))
        return FALSE;
    return format == FRC_DOSSIER_FORMAT ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("<dossier> names no known format. Write format=\"%d\"."), FRC_DOSSIER_FORMAT);
}

static const FrcElementRule IN_ROW[] = {
    {.name = "c", .may_repeat = TRUE, .open = open_cell, .take_text = take_cell},
    {NULL},
};

static const FrcElementRule IN_TESTS[] = {
    {.name = "column", .may_repeat = TRUE, .open = open_column},
    {.name = "row", .may_repeat = TRUE, .open = open_row, .close = close_row, .children = IN_ROW},
    {.name = "filter", .may_repeat = TRUE, .open = open_record},
    {NULL},
};

static const FrcElementRule IN_RELIABILITY[] = {
    {.name = "variable", .may_repeat = TRUE, .open = open_record},
    {.name = "correlation", .may_repeat = TRUE, .open = open_record},
    {.name = "formula", .open = open_formula, .take_text = take_formula},
    {NULL},
};

static const FrcElementRule IN_MODEL[] = {
    {.name = "variable", .may_repeat = TRUE, .open = open_record},
    {.name = "correlation", .may_repeat = TRUE, .open = open_record},
    {.name = "formula", .open = open_formula, .take_text = take_formula},
    {.name = "portal-frame", .open = open_record},
    {NULL},
};

static const FrcElementRule ONLY_VARIABLES[] = {
    {.name = "variable", .may_repeat = TRUE, .open = open_record},
    {NULL},
};

static const FrcElementRule IN_CALIBRATION[] = {
    {.name = "sweep", .open = open_record},
    {.name = "rival", .may_repeat = TRUE, .open = open_record},
    {NULL},
};

static const FrcElementRule IN_INFLUENCE[] = {
    {.name = "group", .may_repeat = TRUE, .open = open_plain, .take_text = take_group},
    {NULL},
};

static const FrcElementRule IN_PROPERTY[] = {
    {.name = "prior", .open = open_record},
    {.name = "influence",
     .may_repeat = TRUE,
     .open = open_record,
     .close = close_influence,
     .children = IN_INFLUENCE},
    {NULL},
};

static const FrcElementRule IN_RESULTS[] = {
    {.name = "value", .may_repeat = TRUE, .open = open_value, .take_text = take_value},
    {NULL},
};

static const FrcElementRule IN_DOSSIER[] = {
    {.name = "about", .open = open_record, .take_text = take_notes},
    {.name = "target", .open = open_record},
    {.name = "tests", .open = open_plain, .children = IN_TESTS},
    {.name = "model", .open = open_record, .children = IN_MODEL},
    {.name = "simulation", .open = open_record},
    {.name = "calibration", .open = open_record, .children = IN_CALIBRATION},
    {.name = "results", .open = open_results, .children = IN_RESULTS},
    {.name = "property", .open = open_record, .children = IN_PROPERTY},
    {.name = "prior-knowledge", .open = open_record},
    {.name = "proof-load", .open = open_record},
    {.name = "reliability", .open = open_record, .close = close_part, .children = IN_RELIABILITY},
    {.name = "factor-check", .open = open_record, .close = close_part, .children = ONLY_VARIABLES},
    {.name = "virtual-tests", .open = open_record, .close = close_part, .children = ONLY_VARIABLES},
    {.name = "reference-period", .open = open_record},
    {NULL},
};

const FrcElementRule *frc_element_rule_get_root(void)
{
    static const FrcElementRule root = {
        .name = "dossier", .open = open_dossier, .children = IN_DOSSIER};
    return &root;
}
