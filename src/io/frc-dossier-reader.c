/* Reads the tree first and validates it afterwards, because a schema's own messages cannot say
 * what to do. The schema then catches whatever the reader has no word for. */
#include "frc-dossier-xml.h"

#include "frc-error.h"
#include "frc-number.h"
#include "frc-text.h"
#include "frc-xml.h"

#include <glib/gi18n.h>

typedef gboolean (*ReadElement)(const xmlNode *node, FrcDossier *dossier, GError **error);

typedef struct {
    const char *name;
    ReadElement read; /* NULL for an element of the format that this version cannot evaluate */
    gboolean may_repeat;
} Child;

static const char *get_name(const xmlNode *node)
{
    return (const char *)node->name;
}

G_GNUC_PRINTF(4, 5)
static gboolean fail_at(const xmlNode *node, GError **error, FrcError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return frc_fail(error, code, _("Line %ld: %s"), xmlGetLineNo(node), message);
}

static char *dup_raw_text(const xmlNode *first_child)
{
    GString *text = g_string_new(NULL);
    for (const xmlNode *child = first_child; child; child = child->next) {
        if (child->type == XML_TEXT_NODE)
            g_string_append(text, (const char *)child->content);
    }
    return g_string_free(text, FALSE);
}

static char *dup_text(const xmlNode *first_child)
{
    g_autofree char *raw = dup_raw_text(first_child);
    return frc_text_dup_clean(raw);
}

static char *dup_attribute(const xmlNode *node, const char *name)
{
    const xmlAttr *attribute = xmlHasProp(node, BAD_CAST name);
    return attribute ? dup_text(attribute->children) : NULL;
}

static char *suggest(const char *word, const char *const *known)
{
    const char *similar = frc_text_find_similar(word, known);
    if (similar)
        return g_strdup_printf(_("Did you mean “%s”?"), similar);
    if (!known[0])
        return g_strdup(_("Remove it."));
    g_autofree char *list = g_strjoinv(", ", (char **)known);
    return g_strdup_printf(_("Remove it, or use one of: %s."), list);
}

static gboolean check_attribute(const xmlNode *node, const char *name, const char *const *known,
                                GError **error)
{
    if (g_strv_contains(known, name))
        return TRUE;

    g_autofree char *advice = suggest(name, known);
    return fail_at(node, error, FRC_ERROR_INVALID, _("<%s> has no attribute “%s”. %s"),
                   get_name(node), name, advice);
}

static gboolean check_attributes(const xmlNode *node, const char *const *known, GError **error)
{
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        if (!check_attribute(node, (const char *)attribute->name, known, error))
            return FALSE;
    }
    return TRUE;
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
static const char *const NO_NAMES[] = {NULL};
static const Child NO_CHILDREN[] = {{NULL}};

static gboolean refuse_unknown_child(const xmlNode *node, const Child *children, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const Child *child = children; child->name; child++) {
        if (child->read)
            g_strv_builder_add(builder, child->name);
    }
    g_auto(GStrv) known = g_strv_builder_end(builder);
    g_autofree char *advice = suggest(get_name(node), (const char *const *)known);
    return fail_at(node, error, FRC_ERROR_INVALID, _("<%s> cannot hold an element “%s”. %s"),
                   get_name(node->parent), get_name(node), advice);
}

static gboolean is_element(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && g_str_equal(get_name(node), name);
}

static gboolean check_child(const xmlNode *node, const Child *children, GError **error)
{
    const Child *child = children;
    while (child->name && !is_element(node, child->name))
        child++;
    if (!child->name)
        return refuse_unknown_child(node, children, error);
    if (!child->read)
        return fail_at(node, error, FRC_ERROR_UNSUPPORTED,
                       _("this version cannot evaluate <%s>. Remove it, or use a newer Fractile."),
                       child->name);

    for (const xmlNode *earlier = node->prev; earlier && !child->may_repeat;
         earlier = earlier->prev) {
        if (is_element(earlier, child->name))
            return fail_at(node, error, FRC_ERROR_INVALID,
                           _("<%s> already stands in line %ld. Merge the two."), child->name,
                           xmlGetLineNo(earlier));
    }
    return TRUE;
}

static gboolean is_stray_text(const xmlNode *node)
{
    const xmlNode *parent = node->parent;
    return node->type == XML_TEXT_NODE && !is_element(parent, "c") &&
           !is_element(parent, "about") && !is_element(parent, "formula") &&
           !is_element(parent, "value") && !xmlIsBlankNode(node);
}

static gboolean refuse_stray_text(const xmlNode *node, GError **error)
{
    g_autofree char *text = frc_text_dup_clean((const char *)node->content);
    g_autofree char *excerpt = frc_text_dup_excerpt(text);
    g_autofree char *plain = frc_text_to_plain(excerpt);
    return fail_at(node, error, FRC_ERROR_INVALID,
                   _("<%s> cannot hold the text “%s”. Remove it, or move it to <about>."),
                   get_name(node->parent), plain);
}

/* Reads in the order of the list, whatever the order in the file. */
static gboolean read_children(const xmlNode *parent, const Child *children, FrcDossier *dossier,
                              GError **error)
{
    for (const xmlNode *node = parent->children; node; node = node->next) {
        if (is_stray_text(node))
            return refuse_stray_text(node, error);
        if (node->type == XML_ELEMENT_NODE && !check_child(node, children, error))
            return FALSE;
    }
    for (const Child *child = children; child->name; child++) {
        for (const xmlNode *node = parent->children; node; node = node->next) {
            if (is_element(node, child->name) && !child->read(node, dossier, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean read_option(const xmlNode *node, FrcRecord *record, FrcOptionId id, GError **error)
{
    const FrcOption *option = frc_option_get(id);
    g_autofree char *text = dup_attribute(node, option->name);
    g_autoptr(GError) cause = NULL;
    /* An empty number must not pass for the default. */
    if (!text || (frc_option_check(id, text, &cause) && frc_record_set(record, id, text, &cause)))
        return TRUE;
    return fail_at(node, error, cause->code, _("%s of <%s>: %s"), option->name, get_name(node),
                   cause->message);
}

static gboolean read_record(const xmlNode *node, FrcRecord *record, GError **error)
{
    const char *known[FRC_N_OPTIONS + 1] = {NULL};
    guint n_known = 0;
    record->line = (guint)xmlGetLineNo(node);
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element != record->element)
            continue;
        known[n_known++] = frc_option_get(id)->name;
        if (!read_option(node, record, id, error))
            return FALSE;
    }
    return check_attributes(node, known, error);
}

static gboolean read_leaf(const xmlNode *node, FrcRecord *record, GError **error)
{
    return read_record(node, record, error) && read_children(node, NO_CHILDREN, NULL, error);
}

static gboolean refuse_missing(const xmlNode *node, const char *attribute, GError **error)
{
    return fail_at(node, error, FRC_ERROR_INVALID, _("<%s> lacks the attribute “%s”. Add it."),
                   get_name(node), attribute);
}

static gboolean read_about(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    g_autofree char *notes = dup_text(node->children);
    if (*notes)
        dossier->notes = g_steal_pointer(&notes);
    return read_leaf(node, &dossier->about.record, error);
}

static gboolean read_target(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, &dossier->target.record, error);
}

static gboolean read_simulation(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, &dossier->simulation.record, error);
}

static gboolean read_rival(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, frc_dossier_add_record(dossier, FRC_ELEMENT_RIVAL), error);
}

static gboolean read_sweep(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, frc_dossier_add_record(dossier, FRC_ELEMENT_SWEEP), error);
}

static gboolean read_calibration(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    static const Child children[] = {
        {"sweep", read_sweep, FALSE}, {"rival", read_rival, TRUE}, {NULL}};
    return read_record(node, &dossier->calibration.record, error) &&
           read_children(node, children, dossier, error);
}

static gboolean read_variable(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, &frc_dossier_add_variable(dossier)->record, error);
}

static gboolean read_correlation(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, frc_dossier_add_record(dossier, FRC_ELEMENT_CORRELATION), error);
}

static gboolean read_formula(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    g_autofree char *source = dup_raw_text(node->children);
    frc_dossier_set_formula(dossier, source);
    dossier->formula_line = (guint)xmlGetLineNo(node);
    for (const char *at = source; g_ascii_isspace(*at); at++)
        dossier->formula_line += *at == '\n';
    return check_attributes(node, NO_NAMES, error) &&
           read_children(node, NO_CHILDREN, dossier, error);
}

static gboolean read_model(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    static const Child children[] = {{"variable", read_variable, TRUE},
                                     {"correlation", read_correlation, TRUE},
                                     {"formula", read_formula, FALSE},
                                     {NULL}};
    return read_record(node, &dossier->model.record, error) &&
           read_children(node, children, dossier, error);
}

static gboolean read_column(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    FrcTable *tests = dossier->tests;
    if (!check_attributes(node, NAMES("name", "unit"), error))
        return FALSE;
    g_autofree char *name = dup_attribute(node, "name");
    g_autofree char *unit = dup_attribute(node, "unit");
    if (!name)
        return refuse_missing(node, "name", error);

    if (unit && *unit)
        frc_table_insert_column(tests, tests->columns->len,
                                (FrcColumn){g_steal_pointer(&name), g_steal_pointer(&unit)});
    else
        frc_table_insert_column(tests, tests->columns->len, frc_column_from_heading(name));
    return read_children(node, NO_CHILDREN, dossier, error);
}

static gboolean read_cell(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    FrcTable *tests = dossier->tests;
    const guint row = tests->rows->len - 1;
    const guint column = frc_table_get_row(tests, row)->cells->len;
    if (column == tests->columns->len)
        return fail_at(
            node, error, FRC_ERROR_INVALID,
            _("row %u has more cells than the %u columns. Remove a cell, or add a <column>."),
            row + 1, column);
    g_autofree char *text = dup_text(node->children);
    frc_table_set_cell(tests, row, column, text);
    return check_attributes(node, NO_NAMES, error) &&
           read_children(node, NO_CHILDREN, dossier, error);
}

static gboolean read_row(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    static const Child children[] = {{"c", read_cell, TRUE}, {NULL}};
    const guint row = frc_table_append_row(dossier->tests, (guint)xmlGetLineNo(node));
    g_autofree char *reason = dup_attribute(node, "excluded");
    frc_table_set_excluded(dossier->tests, row, reason);
    return check_attributes(node, NAMES("excluded"), error) &&
           read_children(node, children, dossier, error);
}

static gboolean read_filter(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    return read_leaf(node, &frc_dossier_add_filter(dossier)->record, error);
}

static gboolean read_tests(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    static const Child children[] = {{"column", read_column, TRUE},
                                     {"row", read_row, TRUE},
                                     {"filter", read_filter, TRUE},
                                     {NULL}};
    return check_attributes(node, NO_NAMES, error) && read_children(node, children, dossier, error);
}

static gboolean read_value(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    g_autofree char *key = dup_attribute(node, "key");
    g_autofree char *value = dup_text(node->children);
    if (!check_attributes(node, NAMES("key"), error))
        return FALSE;
    if (!key)
        return refuse_missing(node, "key", error);
    if (!frc_number_parse(value, NULL))
        return fail_at(node, error, FRC_ERROR_INVALID,
                       _("“%s” is not a number. Write digits and a decimal point, as in 1.25."),
                       value);
    frc_claims_add(&dossier->claims, key, value);
    return read_children(node, NO_CHILDREN, dossier, error);
}

static gboolean read_results(const xmlNode *node, FrcDossier *dossier, GError **error)
{
    static const Child children[] = {{"value", read_value, TRUE}, {NULL}};
    g_autofree char *version = dup_attribute(node, "version");
    g_autofree char *sampler = dup_attribute(node, "sampler");
    frc_claims_reset(&dossier->claims, version, sampler);
    return check_attributes(node, NAMES("version", "sampler"), error) &&
           read_children(node, children, dossier, error);
}

static gboolean check_format(const xmlNode *root, GError **error)
{
    if (!is_element(root, "dossier"))
        return fail_at(root, error, FRC_ERROR_INVALID,
                       _("this file starts with <%s>, so it is not a dossier. Choose a file that "
                         "Fractile has saved."),
                       get_name(root));
    g_autofree char *text = dup_attribute(root, "format");
    double format = 0;
    if (text && frc_number_parse(text, &format) && format > FRC_DOSSIER_FORMAT)
        return fail_at(root, error, FRC_ERROR_UNSUPPORTED,
                       _("the dossier has format %s, and this version reads up to %d. Open it with "
                         "a newer Fractile."),
                       text, FRC_DOSSIER_FORMAT);
    if (!check_attributes(root, NAMES("format"), error))
        return FALSE;
    return format == FRC_DOSSIER_FORMAT ||
           fail_at(root, error, FRC_ERROR_INVALID,
                   _("<dossier> names no known format. Write format=\"%d\"."), FRC_DOSSIER_FORMAT);
}

FrcDossier *frc_dossier_read(GBytes *contents, GError **error)
{
    static const Child children[] = {
        {.name = "about", .read = read_about},
        {.name = "target", .read = read_target},
        {.name = "tests", .read = read_tests},
        {.name = "model", .read = read_model},
        {.name = "simulation", .read = read_simulation},
        {.name = "calibration", .read = read_calibration},
        {.name = "results", .read = read_results},
        {.name = "property"},
        {.name = "prior-knowledge"},
        {.name = "proof-load"},
        {.name = "reliability"},
        {.name = "factor-check"},
        {NULL},
    };
    g_autoptr(xmlDoc) document = frc_xml_parse(contents, error);
    if (!document)
        return NULL;

    const xmlNode *root = xmlDocGetRootElement(document);
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    if (!check_format(root, error) || !read_children(root, children, dossier, error) ||
        !frc_xml_validate(document, error))
        return NULL;
    return g_steal_pointer(&dossier);
}
