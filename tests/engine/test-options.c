/* The option table, and its agreement with the schema. */
#include "support.h"

#include "frc-error.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathContext, xmlXPathFreeContext)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlXPathObject, xmlXPathFreeObject)

static xmlDoc *read_schema(void)
{
    g_autofree char *path = dup_source_path("data/dossier.rng");
    xmlDoc *schema = xmlReadFile(path, NULL, XML_PARSE_NONET);
    g_assert_nonnull(schema);
    return schema;
}

/* Counts what the path finds below the schema's description of an element. */
static guint count_nodes(xmlDoc *schema, FrcElement element, const char *path)
{
    g_autoptr(xmlXPathContext) context = xmlXPathNewContext(schema);
    xmlXPathRegisterNs(context, BAD_CAST "r", BAD_CAST "http://relaxng.org/ns/structure/1.0");
    g_autofree char *expression =
        g_strdup_printf("count(//r:element[@name='%s']/%s)", frc_element_get_name(element), path);
    g_autoptr(xmlXPathObject) count = xmlXPathEval(BAD_CAST expression, context);
    g_assert_nonnull(count);
    return (guint)count->floatval;
}

static guint count_in_attribute(xmlDoc *schema, const FrcOption *option, const char *path)
{
    g_autofree char *full_path =
        g_strdup_printf("r:optional/r:attribute[@name='%s']/%s", option->name, path);
    return count_nodes(schema, option->element, full_path);
}

static void assert_same_choices(xmlDoc *schema, const FrcOption *option)
{
    guint named = 0;
    for (guint i = 0; i < option->n_choices; i++) {
        if (!option->choices[i].name)
            continue;
        g_autofree char *path = g_strdup_printf("*/r:value[.='%s']", option->choices[i].name);
        g_assert_cmpuint(count_in_attribute(schema, option, path), ==, 1);
        named++;
    }
    g_assert_cmpuint(count_in_attribute(schema, option, "*/r:value"), ==, named);
}

static void test_table_agrees_with_schema(void)
{
    g_autoptr(xmlDoc) schema = read_schema();
    guint attributes[FRC_N_ELEMENTS] = {0};
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        g_test_message("option %s", option->name);
        if (option->is_child)
            continue;
        g_assert_cmpuint(count_in_attribute(schema, option, "."), ==, 1);
        g_assert_cmpuint(count_in_attribute(schema, option, "r:ref[@name='number']"), ==,
                         frc_option_is_numeric(id));
        assert_same_choices(schema, option);
        attributes[option->element]++;
    }
    for (FrcElement element = 0; element < FRC_N_ELEMENTS; element++)
        g_assert_cmpuint(count_nodes(schema, element, "r:optional/r:attribute"), ==,
                         attributes[element]);
}

static void test_defaults_of_the_format(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier("", NULL);
    g_assert_cmpfloat(dossier->target.beta, ==, 3.8);
    g_assert_cmpfloat(dossier->target.alpha_r, ==, 0.8);
    g_assert_cmpint(dossier->simulation.samples, ==, 1000000);
    g_assert_cmpint(dossier->simulation.seed, ==, 1);
    g_assert_cmpint(dossier->simulation.sampling, ==, FRC_SAMPLING_LATIN_HYPERCUBE);
    g_assert_cmpint(dossier->calibration.factors, ==, FRC_FACTORS_TABLE);
    g_assert_cmpint(dossier->calibration.subset_factors, ==, FRC_SUBSET_FACTORS_OWN);
    g_assert_cmpint(dossier->calibration.b_method, ==, FRC_B_METHOD_LEAST_SQUARES);
    g_assert_cmpint(dossier->calibration.combination, ==, FRC_COMBINATION_SUM);
    g_assert_cmpint(dossier->calibration.delta, ==, FRC_DELTA_PREDICTIVE);
    g_assert_cmpint(dossier->calibration.tail_method, ==, FRC_TAIL_FIT);
    g_assert_cmpint(dossier->calibration.form, ==, FRC_FORM_MULTIPLICATIVE);
    g_assert_cmpint(dossier->calibration.variant, ==, FRC_VARIANT_MEAN);
    g_assert_false(frc_dossier_has_stated_statistics(dossier));
}

static const char *pick_other_value(const FrcOption *option)
{
    if (option->type == FRC_TYPE_CHOICE)
        return option->choices[option->n_choices - 1].name;
    if (option->type == FRC_TYPE_INTEGER)
        return "5";
    return option->type == FRC_TYPE_NUMBER ? "0.25" : "some text";
}

static guint count_changed_options(const FrcDossier *dossier)
{
    guint changed = 0;
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcRecord *record = frc_dossier_get_record(dossier, frc_option_get(id)->element, 0);
        changed += !frc_record_is_default(record, id);
    }
    return changed;
}

static void test_each_option_has_its_own_field(void)
{
    g_autoptr(FrcDossier) original = make_dossier(
        "<tests><filter/></tests><model><portal-frame/><variable/><correlation/></"
        "model><virtual-tests/>"
        "<calibration><rival/><sweep/></calibration><property><prior/><influence/></"
        "property><prior-knowledge/><proof-load/><reliability/><factor-check/><reference-period/>",
        NULL);
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const char *value = pick_other_value(frc_option_get(id));
        g_autoptr(FrcDossier) copy = frc_dossier_copy(original);
        set_option(copy, id, value);
        g_autofree char *read_back = frc_dossier_dup_value(copy, frc_field_of(id, 0));
        g_assert_cmpstr(read_back, ==, value);
        g_assert_cmpuint(count_changed_options(copy), ==, 1);
        g_assert_cmpuint(count_changed_options(original), ==, 0);
        g_assert_nonnull(frc_option_get(id)->label);

        set_option(copy, id, " ");
        g_assert_cmpuint(count_changed_options(copy), ==, 0);
    }
}

typedef struct {
    const char *name;
    FrcOptionId option;
    const char *last_accepted;
    const char *refused;
    const char *says;
} Range;

static const Range RANGES[] = {
    {"beta-zero", FRC_OPTION_BETA, "0.001", "0", "more than 0"},
    {"beta-large", FRC_OPTION_BETA, "10", "38", "38|limit is 10"},
    {"beta-with-comma", FRC_OPTION_BETA, "3.3", "3,3", "“3,3”|point"},
    {"alpha", FRC_OPTION_ALPHA_R, "1", "1.01", "limit is 1"},
    {"samples", FRC_OPTION_SAMPLES, "1000000000", "1000000001", "limit is 1000000000"},
    {"samples-with-decimals", FRC_OPTION_SAMPLES, "1", "1.5", "whole number"},
    {"seed", FRC_OPTION_SEED, "9007199254740991", "9007199254740993", "too large"},
    {"two-tests", FRC_OPTION_STATED_N, "3", "2", "at least 3"},
    {"negative-scatter", FRC_OPTION_STATED_V_DELTA, "0", "-0.1", "at least 0"},
    {"not-a-number", FRC_OPTION_STATED_B, "1e+300", "nan", "not a number"},
    {"choice", FRC_OPTION_FACTORS, "exact", "Exact", "table, next-lower, exact"},
};

static void test_range(gconstpointer data)
{
    const Range *range = data;
    const FrcField field = frc_field_of(range->option, 0);
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    set_option(dossier, range->option, range->last_accepted);

    g_autoptr(GError) error = NULL;
    g_assert_false(frc_dossier_set_value(dossier, field, range->refused, &error));
    g_assert_true(error->domain == FRC_ERROR);
    assert_contains_all(error->message, range->says);
    g_autofree char *kept = frc_dossier_dup_value(dossier, field);
    g_assert_cmpstr(kept, ==, range->last_accepted);
}

/* A table may be pasted into any field. */
static void test_refusals_stay_short(void)
{
    g_autofree char *table = dup_repeated("T1\t112\t100\n", 500);
    guint refused = 0;
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        g_autoptr(GError) error = NULL;
        if (frc_option_check(id, table, &error))
            continue;
        refused++;
        g_assert_cmpint(g_utf8_strlen(error->message, -1), <, 400);
    }
    g_assert_cmpuint(refused, >, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/options/schema", test_table_agrees_with_schema);
    g_test_add_func("/options/defaults", test_defaults_of_the_format);
    g_test_add_func("/options/own-fields", test_each_option_has_its_own_field);
    add_table_tests("/options/range", RANGES, test_range);
    g_test_add_func("/options/short-refusals", test_refusals_stay_short);
    return g_test_run();
}
