/* Saved dossiers must open whole and give their stored results, in every later version. */
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-examples.h"
#include "frc-verification.h"

#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

typedef struct {
    const char *name;
    const char *corrected; /* a pattern for the keys whose stored values were wrong; or NULL */
} Sample;

/* Pairs of tests, ratios, stated statistics and the forms exclude one another. docs/upgrading.md
 * says why results were corrected. */
static const Sample SAMPLES[] = {
    {"format-1", "annex_d\\.(v_r|r_k|r_d|gamma|k_c|design_point)"},
    {"format-1-groups", "groups\\[bond\\]\\.annex_d"},
    {"format-1-ratios", NULL},
    {"format-1-stated", NULL},
    {"format-1-model", NULL},
    {"format-1-studies", NULL},
    {"format-1-property", NULL},
    {"format-1-reliability", NULL},
    {"format-1-frame", NULL},
    {"format-1-virtual-tests", NULL},
};

static GBytes *read_sample(const char *name)
{
    g_autofree char *path = g_strconcat("tests/samples/", name, FRC_DOSSIER_SUFFIX, NULL);
    char *text = read_source_file(path);
    return g_bytes_new_take(text, strlen(text));
}

static FrcDossier *open_sample(const char *name)
{
    g_autoptr(GBytes) contents = read_sample(name);
    g_autoptr(GError) error = NULL;
    FrcDossier *dossier = frc_dossier_read(contents, &error);
    g_assert_no_error(error);
    return dossier;
}

static void assert_same_text(xmlChar *actual, xmlChar *expected)
{
    g_assert_cmpstr((const char *)actual, ==, (const char *)expected);
    xmlFree(actual);
    xmlFree(expected);
}

static void assert_nothing_lost(xmlNode *original, xmlNode *saved)
{

    g_assert_nonnull(saved);
    g_assert_cmpstr((const char *)saved->name, ==, (const char *)original->name);
    for (const xmlAttr *attribute = original->properties; attribute; attribute = attribute->next)
        assert_same_text(xmlGetProp(saved, attribute->name), xmlGetProp(original, attribute->name));
    if (!xmlFirstElementChild(original))
        assert_same_text(xmlNodeGetContent(saved), xmlNodeGetContent(original));

    xmlNode *saved_child = xmlFirstElementChild(saved);
    for (xmlNode *child = xmlFirstElementChild(original); child;
         child = xmlNextElementSibling(child)) {
        assert_nothing_lost(child, saved_child);
        saved_child = xmlNextElementSibling(saved_child);
    }
}

static xmlDoc *parse(GBytes *contents)
{
    return xmlReadMemory(g_bytes_get_data(contents, NULL), (int)g_bytes_get_size(contents), NULL,
                         NULL, XML_PARSE_NONET | XML_PARSE_NOCDATA);
}

static void test_opens_whole(gconstpointer data)
{
    const Sample *sample = data;
    g_autoptr(GBytes) contents = read_sample(sample->name);
    g_autoptr(FrcDossier) dossier = open_sample(sample->name);
    g_autoptr(GBytes) written = frc_dossier_write(dossier, NULL);
    g_autoptr(xmlDoc) original = parse(contents);
    g_autoptr(xmlDoc) saved = parse(written);
    assert_nothing_lost(xmlDocGetRootElement(original), xmlDocGetRootElement(saved));
}

static void assert_stored_results(const FrcDossier *dossier, const char *corrected)
{
    const gboolean draws_the_same =
        g_strcmp0(dossier->claims.sampler, G_STRINGIFY(FRC_SAMPLER_VERSION)) == 0;
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpuint(dossier->claims.values->len, >, 0);
    for (guint i = 0; i < dossier->claims.values->len; i++) {
        const FrcClaim *claim = &g_array_index(dossier->claims.values, FrcClaim, i);
        if (corrected && g_regex_match_simple(corrected, claim->key, 0, 0))
            continue;
        if (draws_the_same ||
            !g_regex_match_simple("monte_carlo|difference|simulation", claim->key, 0, 0))
            assert_close(claim->key, number_at(sheet->results, claim->key),
                         g_ascii_strtod(claim->value, NULL), TOLERANCE_LIBRARY);
    }
}

static void test_gives_stored_results(gconstpointer data)
{
    const Sample *sample = data;
    g_autoptr(FrcDossier) dossier = open_sample(sample->name);
    assert_stored_results(dossier, sample->corrected);
}

/* A review accepts simulated values within their error, and names the release whose results have
 * been corrected. */
static void test_review(gconstpointer data)
{
    const Sample *sample = data;
    g_autoptr(FrcDossier) dossier = open_sample(sample->name);
    g_autoptr(FrcJob) job = frc_job_new(2);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_REVIEWED, job);
    g_assert_cmpint(sheet->review->verdict, ==,
                    sample->corrected ? FRC_VERDICT_FAILS : FRC_VERDICT_HOLDS);
    if (!sample->corrected)
        return;
    g_assert_cmpuint(sheet->review->explanations->len, ==, 1);
    const FrcExplanation *explanation =
        &g_array_index(sheet->review->explanations, FrcExplanation, 0);
    g_assert_cmpstr(explanation->codes[0], ==, "earlier-release");
    g_assert_false(explanation->is_weak);

    /* The same values from another program have no such excuse. */
    g_free(dossier->claims.version);
    dossier->claims.version = g_strdup("7.0");
    g_autoptr(FrcSheet) other = frc_analyse(dossier, FRC_DEPTH_REVIEWED, job);
    g_assert_cmpstr(g_array_index(other->review->explanations, FrcExplanation, 0).codes[0], !=,
                    "earlier-release");
}

static gboolean uses_option(const FrcDossier *dossier, FrcOptionId id)
{
    const FrcElement element = frc_option_get(id)->element;
    for (guint i = 0; i < frc_dossier_count_records(dossier, element); i++) {
        if (!frc_record_is_default(frc_dossier_get_record(dossier, element, i), id))
            return TRUE;
    }
    return FALSE;
}

static void test_samples_use_every_option(void)
{
    gboolean is_used[FRC_N_OPTIONS] = {FALSE};
    for (guint i = 0; i < G_N_ELEMENTS(SAMPLES); i++) {
        g_autoptr(FrcDossier) dossier = open_sample(SAMPLES[i].name);
        for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++)
            is_used[id] |= uses_option(dossier, id);
    }
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++)
        g_assert_cmpstr(is_used[id] ? NULL : frc_option_get(id)->name, ==, NULL);
}

static void test_examples(void)
{
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        g_autoptr(FrcDossier) dossier = frc_examples_open(example->name);
        g_assert_nonnull(dossier);
        g_assert_cmpstr(dossier->claims.sampler, ==, G_STRINGIFY(FRC_SAMPLER_VERSION));
        assert_stored_results(dossier, NULL);
    }
    g_assert_null(frc_examples_open("no-such-example"));
}

static void test_bond_example_equals_its_table(void)
{
    g_autoptr(FrcDossier) example = frc_examples_open("bond-tests");
    g_autoptr(FrcDossier) imported = make_bond_dossier("");
    g_assert_cmpuint(example->tests->rows->len, ==, 39);
    g_assert_cmpuint(imported->tests->rows->len, ==, 39);
    for (guint row = 0; row < imported->tests->rows->len; row++) {
        for (guint column = 0; column < imported->tests->columns->len; column++)
            g_assert_cmpstr(frc_table_get_cell(example->tests, row, column), ==,
                            frc_table_get_cell(imported->tests, row, column));
    }
}

/* The numbers on the report's first page are all those of one sample. */
static void test_key_figures_of_a_group(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("epoxy-series");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    const FrcProperty *property =
        (const FrcProperty *)frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY);
    g_autofree char *key = g_strdup_printf("property.groups[%s]", property->reference);
    const FrcResult *group = frc_result_resolve(sheet->results, key);
    const FrcLine *figures = (const FrcLine *)sheet->test_figures->data;
    assert_contains(figures[0].label, property->reference);
    g_assert_cmpfloat(figures[0].value, ==, number_at(group, "n"));
    g_assert_cmpfloat(figures[1].value, ==, number_at(group, "mean"));
    g_assert_cmpfloat(figures[1].value, >, number_at(sheet->results, "property.mean"));
}

/* docs/validation.md: the thesis's r_d follows from exp(−3.04·Q − 0.5·Q), within 25 N. */
static void test_lost_square(void)
{
    static const struct {
        const char *variant;
        double printed;
    } cases[] = {{"nominal", 259.491}, {"mean", 260.624}};
    g_autoptr(FrcDossier) dossier = frc_examples_open("ipe160-buckling");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        set_option(dossier, FRC_OPTION_V_RT, cases[i].variant);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        const double q = sqrt(log1p(pow(result(sheet, "annex_d.v_r"), 2)));
        assert_within("r_d", result(sheet, "annex_d.r_m") * exp(-3.54 * q), cases[i].printed,
                      0.025);
    }
}

/* The same thesis's series, within twice the scatter from seed to seed of docs/validation.md. */
static void test_virtual_tests_match_the_thesis(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("virtual-tests");
    set_option(dossier, FRC_OPTION_TAIL_METHOD, "cut");
    g_autoptr(FrcSheet) cut = calibrate_closed_form(dossier);
    assert_within("b", result(cut, "series.b"), 1.0488, 2 * 0.006);
    assert_within("V_δ", result(cut, "series.v_delta"), 0.0422, 2 * 0.004);
    set_option(dossier, FRC_OPTION_TAIL, NULL);
    g_autoptr(FrcSheet) all = calibrate_closed_form(dossier);
    assert_within("b", result(all, "series.b"), 1.0745, 2 * 0.006);
    assert_within("V_δ", result(all, "series.v_delta"), 0.0746, 2 * 0.006);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/samples/opens-whole", SAMPLES, test_opens_whole);
    add_table_tests("/samples/stored-results", SAMPLES, test_gives_stored_results);
    add_table_tests("/samples/review", SAMPLES, test_review);
    g_test_add_func("/samples/every-option", test_samples_use_every_option);
    g_test_add_func("/examples/stored-results", test_examples);
    g_test_add_func("/examples/bond-table", test_bond_example_equals_its_table);
    g_test_add_func("/examples/key-figures", test_key_figures_of_a_group);
    g_test_add_func("/examples/lost-square", test_lost_square);
    g_test_add_func("/examples/virtual-tests", test_virtual_tests_match_the_thesis);
    return g_test_run();
}
