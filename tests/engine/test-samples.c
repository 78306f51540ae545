/* Saved dossiers must open whole and give their stored results, in every later version. */
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-examples.h"

#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* Pairs of tests, ratios, stated statistics and the forms exclude one another. */
static const char *const SAMPLES[] = {"format-1",
                                      "format-1-ratios",
                                      "format-1-stated",
                                      "format-1-model",
                                      "format-1-studies",
                                      "format-1-property",
                                      "format-1-reliability",
                                      "format-1-frame",
                                      "format-1-virtual-tests"};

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
    const char *const *name = data;
    g_autoptr(GBytes) contents = read_sample(*name);
    g_autoptr(FrcDossier) dossier = open_sample(*name);
    g_autoptr(GBytes) written = frc_dossier_write(dossier, NULL);
    g_autoptr(xmlDoc) original = parse(contents);
    g_autoptr(xmlDoc) saved = parse(written);
    assert_nothing_lost(xmlDocGetRootElement(original), xmlDocGetRootElement(saved));
}

static void assert_stored_results(const FrcDossier *dossier)
{
    const gboolean draws_the_same =
        g_strcmp0(dossier->claims.sampler, G_STRINGIFY(FRC_SAMPLER_VERSION)) == 0;
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpuint(dossier->claims.values->len, >, 0);
    for (guint i = 0; i < dossier->claims.values->len; i++) {
        const FrcClaim *claim = &g_array_index(dossier->claims.values, FrcClaim, i);
        if (draws_the_same || !g_regex_match_simple("monte_carlo|difference", claim->key, 0, 0))
            assert_close(claim->key, number_at(sheet->results, claim->key),
                         g_ascii_strtod(claim->value, NULL), TOLERANCE_LIBRARY);
    }
}

static void test_gives_stored_results(gconstpointer data)
{
    const char *const *name = data;
    g_autoptr(FrcDossier) dossier = open_sample(*name);
    assert_stored_results(dossier);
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
        g_autoptr(FrcDossier) dossier = open_sample(SAMPLES[i]);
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
        assert_stored_results(dossier);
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

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/samples/opens-whole", SAMPLES, test_opens_whole);
    add_table_tests("/samples/stored-results", SAMPLES, test_gives_stored_results);
    g_test_add_func("/samples/every-option", test_samples_use_every_option);
    g_test_add_func("/examples/stored-results", test_examples);
    g_test_add_func("/examples/bond-table", test_bond_example_equals_its_table);
    return g_test_run();
}
