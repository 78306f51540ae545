#include "frc-dossier-xml.h"

#include "frc-config.h"
#include "frc-number.h"
#include "frc-text.h"

#include <string.h>

static void break_line(GString *xml, int depth)
{
    g_string_append_c(xml, '\n');
    for (int i = 0; i < depth; i++)
        g_string_append(xml, "  ");
}

/* Leaves the tag open for attributes. */
static void open_element(GString *xml, int depth, const char *name)
{
    break_line(xml, depth);
    g_string_append_c(xml, '<');
    g_string_append(xml, name);
}

static void close_parent(GString *xml, int depth, const char *name)
{
    break_line(xml, depth);
    g_string_append_printf(xml, "</%s>", name);
}

/* A parser turns a tab or a line break in an attribute into a blank (XML 1.0, 3.3.3). */
static const char *find_reference(char character, gboolean is_in_attribute)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return is_in_attribute ? "&quot;" : NULL;
    case '\n':
        return is_in_attribute ? "&#10;" : NULL;
    case '\t':
        return is_in_attribute ? "&#9;" : NULL;
    default:
        return NULL;
    }
}

static void write_escaped(GString *xml, const char *text, gboolean is_in_attribute)
{
    for (const char *at = text; *at; at++) {
        const char *reference = find_reference(*at, is_in_attribute);
        if (reference)
            g_string_append(xml, reference);
        else
            g_string_append_c(xml, *at);
    }
}

/* Cleaned, because a file with a control character would never open again. */
static void write_attribute(GString *xml, const char *name, const char *value)
{
    if (!value)
        return;
    g_autofree char *clean = frc_text_dup_clean(value);
    g_string_append_printf(xml, " %s=\"", name);
    write_escaped(xml, clean, TRUE);
    g_string_append_c(xml, '"');
}

/* Ends an open tag and its element. The text is clean. */
static void close_with_text(GString *xml, const char *name, const char *text)
{
    if (*text == '\0') {
        g_string_append(xml, "/>");
        return;
    }
    g_string_append_c(xml, '>');
    write_escaped(xml, text, FALSE);
    g_string_append(xml, "</");
    g_string_append(xml, name);
    g_string_append_c(xml, '>');
}

/* Defaults are spelt out, so that a reader of the file sees every choice. */
static void open_record(GString *xml, int depth, const FrcRecord *record)
{
    open_element(xml, depth, frc_element_get_name(record->element));
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element != record->element || frc_option_get(id)->is_child)
            continue;
        g_autofree char *value = frc_record_dup(record, id);
        write_attribute(xml, frc_option_get(id)->name, value);
    }
}

static void write_records(GString *xml, int depth, const FrcDossier *dossier, FrcElement element)
{
    for (guint i = 0; i < frc_dossier_count_records(dossier, element); i++) {
        open_record(xml, depth, frc_dossier_get_record(dossier, element, i));
        g_string_append(xml, "/>");
    }
}

static void write_about(GString *xml, const FrcDossier *dossier)
{
    open_record(xml, 1, &dossier->about.record);
    g_autofree char *notes = frc_text_dup_clean(dossier->notes ? dossier->notes : "");
    close_with_text(xml, "about", notes);
}

/* Without a unit the name is read as a heading, and an empty unit keeps its brackets in it. */
static void write_column(GString *xml, const FrcColumn *column)
{
    g_auto(FrcColumn) as_heading = frc_column_from_heading(column->name);
    const gboolean would_split = !column->unit && strlen(as_heading.name) < strlen(column->name);
    g_autofree char *name = g_strconcat(column->name, would_split ? " []" : "", NULL);
    open_element(xml, 2, "column");
    write_attribute(xml, "name", name);
    write_attribute(xml, "unit", column->unit);
    g_string_append(xml, "/>");
}

/* Empty cells at the end are left out, or a sparse table would outgrow the limit of a file. */
static guint count_written_cells(const FrcTable *tests, guint row)
{
    guint count = tests->columns->len;
    while (count > 0 && !*frc_table_get_cell(tests, row, count - 1))
        count--;
    return count;
}

static void write_row(GString *xml, const FrcTable *tests, guint row)
{
    open_element(xml, 2, "row");
    write_attribute(xml, "excluded", frc_table_get_row(tests, row)->excluded);
    g_string_append_c(xml, '>');
    const guint n_cells = count_written_cells(tests, row);
    for (guint column = 0; column < n_cells; column++) {
        g_string_append(xml, "<c");
        close_with_text(xml, "c", frc_table_get_cell(tests, row, column));
    }
    g_string_append(xml, "</row>");
}

static void write_tests(GString *xml, const FrcDossier *dossier)
{
    const FrcTable *tests = dossier->tests;
    if (tests->columns->len + tests->rows->len + dossier->filters->len == 0)
        return;
    open_element(xml, 1, "tests");
    g_string_append_c(xml, '>');
    for (guint column = 0; column < tests->columns->len; column++)
        write_column(xml, frc_table_get_column(tests, column));
    write_records(xml, 2, dossier, FRC_ELEMENT_FILTER);
    for (guint row = 0; row < tests->rows->len; row++)
        write_row(xml, tests, row);
    close_parent(xml, 1, "tests");
}

/* As CDATA, so that a comparison reads as it was typed. */
static void write_formula(GString *xml, const char *formula)
{
    g_autoptr(GString) text = g_string_new("\n");
    for (const char *at = formula; *at; at++) {
        if (*at != '\n' && (at == formula || at[-1] == '\n'))
            g_string_append(text, "      ");
        g_string_append_c(text, *at);
    }
    break_line(text, 2);
    open_element(xml, 2, "formula");
    if (strstr(formula, "]]>"))
        close_with_text(xml, "formula", text->str);
    else
        g_string_append_printf(xml, "><![CDATA[%s]]></formula>", text->str);
}

static void write_calibration(GString *xml, const FrcDossier *dossier)
{
    open_record(xml, 1, &dossier->calibration.record);
    if (dossier->rivals->len + dossier->sweeps->len == 0) {
        g_string_append(xml, "/>");
        return;
    }
    g_string_append_c(xml, '>');
    write_records(xml, 2, dossier, FRC_ELEMENT_RIVAL);
    write_records(xml, 2, dossier, FRC_ELEMENT_SWEEP);
    close_parent(xml, 1, "calibration");
}

static void write_part(GString *xml, const FrcRecord *holder, const FrcDossier *part)
{
    open_record(xml, 1, holder);
    g_string_append_c(xml, '>');
    write_records(xml, 2, part, FRC_ELEMENT_PORTAL_FRAME);
    write_records(xml, 2, part, FRC_ELEMENT_VARIABLE);
    write_records(xml, 2, part, FRC_ELEMENT_CORRELATION);
    if (part->formula)
        write_formula(xml, part->formula);
    close_parent(xml, 1, frc_element_get_name(holder->element));
}

static void write_model(GString *xml, const FrcDossier *dossier)
{
    if (dossier->variables->len + dossier->correlations->len > 0 || frc_dossier_has_rule(dossier) ||
        dossier->model.unit || dossier->model.solve)
        write_part(xml, &dossier->model.record, dossier);
}

/* Neighbouring records of one name share an element. */
static void write_influences(GString *xml, const GArray *influences)
{
    for (guint i = 0; i < influences->len; i++) {
        const FrcInfluence *influence = &g_array_index(influences, FrcInfluence, i);
        if (i == 0 || g_strcmp0(influence[-1].name, influence->name) != 0) {
            open_record(xml, 2, &influence->record);
            g_string_append_c(xml, '>');
        }
        open_element(xml, 3, "group");
        close_with_text(xml, "group", influence->group ? influence->group : "");
        if (i + 1 == influences->len || g_strcmp0(influence[1].name, influence->name) != 0)
            close_parent(xml, 2, "influence");
    }
}

static void write_studies(GString *xml, const FrcDossier *dossier)
{
    const FrcRecord *property = frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY);
    if (property) {
        open_record(xml, 1, property);
        g_string_append_c(xml, '>');
        write_records(xml, 2, dossier, FRC_ELEMENT_PRIOR);
        write_influences(xml, dossier->lists[FRC_ELEMENT_INFLUENCE]);
        close_parent(xml, 1, "property");
    }
    for (FrcElement element = FRC_ELEMENT_PRIOR_KNOWLEDGE; element < FRC_N_ELEMENTS; element++) {
        if (frc_element_get(element)->part == FRC_PART_MAIN)
            write_records(xml, 1, dossier, element);
    }
    for (FrcPart part = FRC_PART_MAIN + 1; part < FRC_N_PARTS; part++) {
        const FrcRecord *holder = frc_dossier_find_record(dossier, frc_part_get_element(part));
        if (holder)
            write_part(xml, holder, frc_dossier_get_part(dossier, part));
    }
}

static void open_results(GString *xml, const char *version, const char *sampler)
{
    open_element(xml, 1, "results");
    write_attribute(xml, "version", version);
    write_attribute(xml, "sampler", sampler);
    g_string_append_c(xml, '>');
}

static void write_value(GString *xml, const char *key, const char *number)
{
    open_element(xml, 2, "value");
    write_attribute(xml, "key", key);
    close_with_text(xml, "value", number);
}

static void write_claims(GString *xml, const FrcClaims *claims)
{
    if (claims->values->len == 0)
        return;
    open_results(xml, claims->version, claims->sampler);
    for (guint i = 0; i < claims->values->len; i++) {
        const FrcClaim *claim = &g_array_index(claims->values, FrcClaim, i);
        write_value(xml, claim->key, claim->value);
    }
    close_parent(xml, 1, "results");
}

void frc_dossier_adopt_results(FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(GArray) values = frc_result_flatten(sheet->results);
    frc_claims_reset(&dossier->claims, FRC_VERSION, G_STRINGIFY(FRC_SAMPLER_VERSION));
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        frc_claims_add(&dossier->claims, value->key, frc_number_exact(value->value).text);
    }
}

static void write_results(GString *xml, const FrcSheet *sheet)
{
    g_autoptr(FrcDossier) holder = frc_dossier_new();
    frc_dossier_adopt_results(holder, sheet);
    write_claims(xml, &holder->claims);
}

GBytes *frc_dossier_write(const FrcDossier *dossier, const FrcSheet *sheet)
{
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    open_element(xml, 0, "dossier");
    write_attribute(xml, "format", G_STRINGIFY(FRC_DOSSIER_FORMAT));
    g_string_append_c(xml, '>');
    write_about(xml, dossier);
    write_records(xml, 1, dossier, FRC_ELEMENT_TARGET);
    write_tests(xml, dossier);
    write_model(xml, dossier);
    write_records(xml, 1, dossier, FRC_ELEMENT_SIMULATION);
    write_calibration(xml, dossier);
    write_studies(xml, dossier);
    if (sheet)
        write_results(xml, sheet);
    else
        write_claims(xml, &dossier->claims);
    close_parent(xml, 0, "dossier");
    g_string_append_c(xml, '\n');
    return g_string_free_to_bytes(xml);
}
