/* The dossier as XML: what is written comes back, and what is wrong is refused by line. */
#include "same-dossier.h"
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-json.h"
#include "frc-number.h"
#include "frc-text.h"
#include "frc-xml.h"

#include <libxml/relaxng.h>
#include <string.h>

static char *dup_written(const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(GBytes) contents = frc_dossier_write(dossier, sheet);
    return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

static FrcDossier *reopen(const char *text)
{
    g_autoptr(GError) error = NULL;
    FrcDossier *dossier = read_dossier_text(text, &error);
    g_assert_no_error(error);
    return dossier;
}

static void test_round_trips(void)
{
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_autoptr(FrcSheet) sheet = calibrate(dossiers->pdata[i]);
        g_autofree char *saved = dup_written(dossiers->pdata[i], sheet);
        g_autoptr(FrcDossier) reopened = reopen(saved);
        g_autofree char *saved_again = dup_written(reopened, NULL);
        g_assert_cmpstr(saved_again, ==, saved);

        g_autoptr(FrcSheet) recomputed = calibrate(reopened);
        g_autofree char *expected = frc_json_from_sheet(sheet);
        g_autofree char *actual = frc_json_from_sheet(recomputed);
        g_assert_cmpstr(actual, ==, expected);
    }
}

static void assert_text_survives(const char *text, const char *expected)
{
    g_autoptr(FrcDossier) dossier = make_dossier(STEEL_MODEL, TWELVE_TESTS);
    dossier->notes = g_strdup(text);
    set_option(dossier, FRC_OPTION_TITLE, text);
    set_option(dossier, FRC_OPTION_VARIABLE_NAME, text);
    frc_table_replace_column(dossier->tests, 0, (FrcColumn){g_strdup(text), g_strdup(text)});
    frc_table_set_cell(dossier->tests, 0, 0, text);
    frc_table_set_excluded(dossier->tests, 0, text);

    g_autofree char *saved = dup_written(dossier, NULL);
    g_autoptr(FrcDossier) reopened = reopen(saved);
    g_assert_cmpstr(reopened->notes, ==, expected);
    g_assert_cmpstr(reopened->about.title, ==, expected);
    g_assert_cmpstr(frc_dossier_get_variable(reopened, 0)->name, ==, expected);
    g_assert_cmpstr(frc_table_get_column(reopened->tests, 0)->name, ==, expected);
    g_assert_cmpstr(frc_table_get_column(reopened->tests, 0)->unit, ==, expected);
    g_assert_cmpstr(frc_table_get_cell(reopened->tests, 0, 0), ==, expected);
    g_assert_cmpstr(frc_table_get_row(reopened->tests, 0)->excluded, ==, expected);
}

static void test_text_stays_text(void)
{
    assert_text_survives(HOSTILE_TEXT, HOSTILE_TEXT);
    assert_text_survives("two\nlines\tand 試験 🏗", "two\nlines\tand 試験 🏗");
    assert_text_survives("a\001b\033c\xff", "a\ufffdb\ufffdc\ufffd");
}

static char *invent_text(GRand *random)
{
    static const char *const pieces[] = {"a",  "1.5",  " ",     "\n",   "\t",   "\r",    "<",
                                         ">",  "&",    "\"",    "'",    "]]>",  "<!--",  "&amp;",
                                         "試", "\001", "<row>", "\xff", " (m)", "\u2028"};
    g_autoptr(GString) text = g_string_new("x");
    for (int i = g_rand_int_range(random, 0, 6); i > 0; i--)
        g_string_insert(text, g_rand_boolean(random) ? 0 : -1,
                        pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    return frc_text_dup_clean(text->str);
}

static char *invent_value(GRand *random, FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    if (option->type == FRC_TYPE_CHOICE)
        return g_strdup(option->choices[g_rand_int_range(random, 0, (int)option->n_choices)].name);
    if (!frc_option_is_numeric(id))
        return invent_text(random);
    const double value =
        g_rand_double_range(random, MAX(option->range.min, -1e15), MIN(option->range.max, 1e15));
    return g_strdup(frc_number_exact(option->type == FRC_TYPE_INTEGER ? ceil(value) : value).text);
}

static void invent_records(GRand *random, double share_given, FrcDossier *dossier)
{
    for (FrcElement element = FRC_ELEMENT_VARIABLE; element < FRC_N_ELEMENTS; element++) {
        const FrcElementKind *kind = frc_element_get(element);
        if (kind->needs_property && !frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY))
            continue;
        for (int i = g_rand_int_range(random, 0, kind->may_repeat ? 4 : 2); i > 0; i--)
            frc_dossier_add_record(dossier, element);
    }
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcElement element = frc_option_get(id)->element;
        for (guint i = 0; i < frc_dossier_count_records(dossier, element); i++) {
            g_autofree char *value =
                g_rand_double(random) < share_given ? invent_value(random, id) : NULL;
            FrcRecord *record = frc_dossier_edit_record(dossier, element, i);
            g_assert_true(frc_record_set(record, id, value, NULL));
        }
    }
}

static void invent_tests(GRand *random, FrcTable *tests)
{
    const guint width = g_rand_int_range(random, 0, 4);
    for (guint column = 0; column < width; column++) {
        FrcColumn heading = {invent_text(random), NULL};
        if (g_rand_boolean(random))
            heading.unit = invent_text(random);
        else
            g_strdelimit(heading.name, "\n\t", ' '); /* as in any heading */
        frc_table_insert_column(tests, column, heading);
    }
    for (int i = g_rand_int_range(random, 0, 5); i > 0; i--) {
        const guint row = frc_table_append_row(tests, 0);
        g_autofree char *reason = g_rand_boolean(random) ? invent_text(random) : NULL;
        frc_table_set_excluded(tests, row, reason);
        for (guint column = 0; column < width; column++) {
            g_autofree char *cell = invent_text(random);
            frc_table_set_cell(tests, row, column, g_rand_boolean(random) ? cell : "");
        }
    }
}

static FrcDossier *invent_dossier(GRand *random, double share_given)
{
    FrcDossier *dossier = frc_dossier_new();
    invent_records(random, share_given, dossier);
    invent_tests(random, dossier->tests);
    dossier->notes = g_rand_boolean(random) ? invent_text(random) : NULL;
    g_autofree char *text = invent_text(random);
    frc_dossier_set_formula(dossier, g_rand_boolean(random) ? text : NULL);
    if (g_rand_boolean(random)) {
        frc_claims_reset(&dossier->claims, text, g_rand_boolean(random) ? "2" : NULL);
        frc_claims_add(&dossier->claims, text, "1.250");
    }
    return dossier;
}

static void assert_follows_schema(xmlRelaxNG *schema, const char *text)
{
    xmlDoc *document = xmlReadDoc(BAD_CAST text, NULL, NULL, XML_PARSE_NONET);
    xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt(schema);
    g_assert_cmpint(xmlRelaxNGValidateDoc(validator, document), ==, 0);
    xmlRelaxNGFreeValidCtxt(validator);
    xmlFreeDoc(document);
}

static void test_any_dossier_comes_back(void)
{
    g_autofree char *path = dup_source_path("data/dossier.rng");
    xmlRelaxNGParserCtxt *parser = xmlRelaxNGNewParserCtxt(path);
    xmlRelaxNG *schema = xmlRelaxNGParse(parser);
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    for (guint i = 0; i < 200; i++) {
        /* libxml2 validates in a time that doubles with each optional attribute of a tag. */
        const gboolean is_sparse = i % 2 == 0;
        g_autoptr(FrcDossier) dossier = invent_dossier(random, is_sparse ? 0.1 : 0.7);
        g_autofree char *saved = dup_written(dossier, NULL);
        if (is_sparse)
            assert_follows_schema(schema, saved);
        g_autoptr(FrcDossier) reopened = reopen(saved);
        assert_same_dossier(reopened, dossier);
    }
    xmlRelaxNGFree(schema);
    xmlRelaxNGFreeParserCtxt(parser);
}

static void assert_reads_encoding(const char *start, const char *encoding)
{
    g_autofree char *text =
        g_strconcat(start, "<dossier format='1'><about title='Größe'/></dossier>", NULL);
    gsize size;
    char *encoded = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) contents = g_bytes_new_take(encoded, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcDossier) dossier = frc_dossier_read(contents, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(dossier->about.title, ==, "Größe");
}

static void test_encodings(void)
{
    assert_reads_encoding("\ufeff", "UTF-8");
    assert_reads_encoding("\ufeff<?xml version='1.0' encoding='UTF-8'?>", "UTF-16LE");
    assert_reads_encoding("<?xml version='1.0' encoding='UTF-16'?>", "UTF-16BE");
    assert_reads_encoding("<?xml version='1.0' encoding='UTF-16'?>", "UTF-8");
    assert_reads_encoding("<?xml version='1.0' encoding='ISO-8859-1'?>", "ISO-8859-1");
}

static void test_unfinished_work_is_kept(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<tests><filter/></tests><model><variable cov='0.1'/></model>", "r_e,r_t\n15B,-3\n48.0,\n");
    frc_table_set_excluded(dossier->tests, 1, "");
    g_autofree char *saved = dup_written(dossier, NULL);
    g_autoptr(FrcDossier) reopened = reopen(saved);
    g_assert_cmpstr(frc_table_get_cell(reopened->tests, 0, 0), ==, "15B");
    g_assert_cmpstr(frc_table_get_cell(reopened->tests, 1, 0), ==, "48.0");
    g_assert_cmpstr(frc_table_get_row(reopened->tests, 1)->excluded, ==, "");
    g_assert_cmpuint(reopened->filters->len, ==, 1);
    g_assert_cmpfloat(frc_dossier_get_variable(reopened, 0)->cov, ==, 0.1);
}

static void test_written_by_hand(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<results><value key='calibration.annex_d.gamma_m'> 1.250 </value></results>"
                     "<!-- any order --><tests><row><c><![CDATA[1]]><!-- kN -->2</c></row>"
                     "<column name='r_e [kN]'/></tests><target beta=' 4.3 '/>",
                     NULL);
    g_assert_cmpfloat(dossier->target.beta, ==, 4.3);
    g_assert_cmpstr(frc_table_get_cell(dossier->tests, 0, 0), ==, "12");
    g_assert_cmpstr(frc_table_get_column(dossier->tests, 0)->unit, ==, "kN");
    g_assert_cmpstr(g_array_index(dossier->claims.values, FrcClaim, 0).value, ==, "1.250");
    g_assert_null(dossier->claims.sampler);
}

static void assert_formula_survives(const char *source, const char *expected)
{
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    frc_dossier_set_formula(dossier, source);
    g_assert_cmpstr(dossier->formula, ==, expected);
    g_autofree char *saved = dup_written(dossier, NULL);
    g_autoptr(FrcDossier) reopened = reopen(saved);
    g_assert_cmpstr(reopened->formula, ==, expected);
}

static void test_formula_survives(void)
{
    assert_formula_survives("a = x < 1\n\nσ = a # " HOSTILE_TEXT,
                            "a = x < 1\n\nσ = a # " HOSTILE_TEXT);
    assert_formula_survives("\n   a = 1  \r\n     b = (\n\n", "a = 1\n  b = (");
    assert_formula_survives("R = 1 # \001", "R = 1 # \ufffd");
    assert_formula_survives(" \n\t\n", NULL);
    assert_formula_survives(NULL, NULL);
}

#define THREE_VARIABLES                                                                            \
    "<model><variable name='a'/><variable name='b'/><variable name='c'/>"                          \
    "<correlation a='a' b='b' rho='0.1'/><correlation a='c' b='a' rho='0.2'/>"                     \
    "<correlation a='b' b='c' rho='0.3'/></model>"                                                 \
    "<calibration><rival column='r_t'/><sweep variable='a'/></calibration>"

static void test_mentions_follow_a_name(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(THREE_VARIABLES, TWELVE_TESTS);
    set_option(dossier, FRC_OPTION_VARIABLE_NAME, "z");
    frc_dossier_rename_column(dossier, 2, "other [kN]");
    g_assert_cmpstr(g_array_index(dossier->correlations, FrcCorrelation, 0).a, ==, "z");
    g_assert_cmpstr(g_array_index(dossier->correlations, FrcCorrelation, 1).b, ==, "z");
    g_assert_cmpstr(g_array_index(dossier->correlations, FrcCorrelation, 2).a, ==, "b");
    g_assert_cmpstr(g_array_index(dossier->sweeps, FrcSweep, 0).variable, ==, "z");
    g_assert_cmpstr(g_array_index(dossier->rivals, FrcRival, 0).column, ==, "other");
}

static void test_mentions_go_with_what_they_name(void)
{
    g_autoptr(FrcDossier) original = make_dossier(THREE_VARIABLES, TWELVE_TESTS);
    g_autoptr(FrcDossier) dossier = frc_dossier_copy(original);
    frc_dossier_remove_record(dossier, FRC_ELEMENT_VARIABLE, 0);
    frc_dossier_remove_column(dossier, 2);
    g_assert_cmpuint(dossier->correlations->len, ==, 1);
    g_assert_cmpfloat(g_array_index(dossier->correlations, FrcCorrelation, 0).rho, ==, 0.3);
    g_assert_cmpuint(dossier->sweeps->len + dossier->rivals->len, ==, 0);
    g_assert_cmpuint(original->correlations->len, ==, 3);
}

typedef struct {
    const char *name;
    const char *text;
    FrcError code;
    const char *says;
} Refusal;

#define ON_LINE_2(elements) "<dossier format='1'>\n" elements "\n</dossier>"

static const Refusal REFUSALS[] = {
    {"empty", "", FRC_ERROR_INVALID, "empty"},
    {"other-xml", "<svg/>", FRC_ERROR_INVALID, "Line 1|<svg>"},
    {"web-page", "<html/>", FRC_ERROR_UNSUPPORTED, "web page|.xlsx"},
    {"no-format", "<dossier/>", FRC_ERROR_INVALID, "format=\"1\""},
    {"higher-format", "<dossier format='2' new='x'><new/></dossier>", FRC_ERROR_UNSUPPORTED,
     "format 2|newer"},
    {"dtd", "<!DOCTYPE dossier SYSTEM 'dossier.dtd'>\n<dossier format='1'/>", FRC_ERROR_INVALID,
     "Line 1|DTD"},
    {"entity", "\n<!DOCTYPE d [<!ENTITY e '3.8'>]>" ON_LINE_2("<target beta='&e;'/>"),
     FRC_ERROR_INVALID, "Line 2|entity"},
    {"misspelt-attribute", ON_LINE_2("<calibration factros='exact'/>"), FRC_ERROR_INVALID,
     "Line 2|“factros”|“factors”"},
    {"misspelt-element", ON_LINE_2("<taget/>"), FRC_ERROR_INVALID, "Line 2|“taget”|“target”"},
    {"misspelt-choice", ON_LINE_2("<simulation sampling='latin'/>"), FRC_ERROR_INVALID,
     "Line 2|“latin”|lhs, random"},
    {"misspelt-exclusion", ON_LINE_2("<tests><row exclude='x'/></tests>"), FRC_ERROR_INVALID,
     "Line 2|“excluded”"},
    {"decimal-comma", ON_LINE_2("<target beta='3,8'/>"), FRC_ERROR_INVALID, "Line 2|beta|3,8"},
    {"empty-number", ON_LINE_2("<target beta=''/>"), FRC_ERROR_INVALID, "Line 2|beta"},
    {"number-as-text", ON_LINE_2("<target>4.3</target>"), FRC_ERROR_INVALID, "Line 2|“4.3”"},
    {"element-twice", ON_LINE_2("<target/>\n<target/>"), FRC_ERROR_INVALID, "Line 3|line 2"},
    {"element-in-a-cell", ON_LINE_2("<tests><column name='a'/><row><c>1<b/></c></row></tests>"),
     FRC_ERROR_INVALID, "Line 2|“b”"},
    {"too-many-cells", ON_LINE_2("<tests><column name='a'/><row><c/><c/></row></tests>"),
     FRC_ERROR_INVALID, "Line 2|row 1"},
    {"nameless-column", ON_LINE_2("<tests><column/></tests>"), FRC_ERROR_INVALID, "Line 2|“name”"},
    {"claim-in-words", ON_LINE_2("<results><value key='k'>about 1</value></results>"),
     FRC_ERROR_INVALID, "Line 2|about 1"},
    {"foreign-attribute", ON_LINE_2("<target xmlns:x='urn:x' x:beta='4.3'/>"), FRC_ERROR_INVALID,
     "Line 2|dossier format"},
    {"foreign-element", ON_LINE_2("<target xmlns='urn:x'/>"), FRC_ERROR_INVALID,
     "Line 2|dossier format"},
    {"missing-quote", ON_LINE_2("<target beta='4.3/>"), FRC_ERROR_INVALID, "Line 2|quote"},
    {"unknown-encoding", "<?xml version='1.0' encoding='none'?><dossier/>", FRC_ERROR_INVALID,
     "none|UTF-8"},
    {"too-many-samples", ON_LINE_2("<simulation samples='1e10'/>"), FRC_ERROR_LIMIT,
     "Line 2|1000000000"},
    {"two-sweeps", ON_LINE_2("<calibration><sweep/>\n<sweep/></calibration>"), FRC_ERROR_INVALID,
     "Line 3|line 2"},
    {"too-many-points", ON_LINE_2("<calibration><sweep points='1001'/></calibration>"),
     FRC_ERROR_LIMIT, "Line 2|1000"},
    {"formula-of-loads", ON_LINE_2("<factor-check><formula/></factor-check>"), FRC_ERROR_INVALID,
     "<factor-check>"},
};

static void assert_refused(const char *text, FrcError code, const char *says)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_dossier_text(text, &error));
    g_assert_error(error, FRC_ERROR, (int)code);
    assert_contains_all(error->message, says);
}

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    assert_refused(refusal->text, refusal->code, refusal->says);
}

static void test_cut_off_anywhere(void)
{
    g_autofree char *whole = read_source_file("tests/samples/format-1-ratios.fractile");
    for (gsize length = strlen(g_strchomp(whole)) - 1; length > 0; length--) {
        whole[length] = '\0';
        assert_refused(whole, FRC_ERROR_INVALID, "Line |cut off");
    }
}

static char *dup_with_many(const char *parent, const char *child, guint count)
{
    g_autofree char *children = dup_repeated(child, count);
    return g_strdup_printf("<dossier format='1'><%s>%s</%s></dossier>", parent, children, parent);
}

static void assert_limit(const char *parent, const char *child, guint limit)
{
    g_autofree char *at_limit = dup_with_many(parent, child, limit);
    g_autoptr(FrcDossier) dossier = reopen(at_limit);
    g_assert_cmpuint(dossier->tests->rows->len + dossier->tests->columns->len +
                         dossier->variables->len,
                     ==, limit);

    g_autofree char *beyond = dup_with_many(parent, child, limit + 1);
    g_autofree char *says = g_strdup_printf("Line %u|more than %u", limit + 1, limit);
    assert_refused(beyond, FRC_ERROR_LIMIT, says);
}

static void test_limits(void)
{
    assert_limit("tests", "<row/>\n", FRC_MAX_ROWS);
    assert_limit("tests", "<column name='a'/>\n", FRC_MAX_COLUMNS);
    assert_limit("model", "<variable/>\n", FRC_MAX_VARIABLES);
}

static void assert_too_many(const char *parent, const char *child, guint count, const char *says)
{
    g_autofree char *text = dup_with_many(parent, child, count);
    assert_refused(text, FRC_ERROR_LIMIT, says);
}

static void test_limits_of_xml(void)
{
    assert_too_many("tests", "<filter/>", 501, "500 <filter>");
    assert_too_many("calibration", "<rival/>", 501, "500 <rival>");
    assert_too_many("model", "<correlation/>", 124751, "124750 <correlation>");
    assert_too_many("about", "<a>", 200, "nested more than 200");
    assert_too_many("about", "<?a?>", 1001, "1000 processing");
    g_autofree char *half = g_strnfill(FRC_XML_MAX_BYTES / 2 + 1, 'a');
    assert_too_many("about", half, 2, "<about>|10 MB");
    g_autofree char *attributes = dup_repeated(" a='>'", 101);
    g_autofree char *tag = g_strconcat("<about", attributes, "/>", NULL);
    assert_refused(tag, FRC_ERROR_LIMIT, "100 attributes");
}

static void test_only_elements_count(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<!-- <column/> <!DOCTYPE --><?a <column/> ?><about><![CDATA[<column/>]]></about>", NULL);
    g_assert_cmpuint(dossier->tests->columns->len, ==, 0);
    g_assert_cmpstr(dossier->notes, ==, "<column/>");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/dossier/round-trips", test_round_trips);
    g_test_add_func("/dossier/any-dossier", test_any_dossier_comes_back);
    g_test_add_func("/dossier/encodings", test_encodings);
    g_test_add_func("/dossier/text-stays-text", test_text_stays_text);
    g_test_add_func("/dossier/unfinished-work", test_unfinished_work_is_kept);
    g_test_add_func("/dossier/written-by-hand", test_written_by_hand);
    g_test_add_func("/dossier/formula", test_formula_survives);
    g_test_add_func("/dossier/renaming", test_mentions_follow_a_name);
    g_test_add_func("/dossier/removing", test_mentions_go_with_what_they_name);
    add_table_tests("/dossier/refused", REFUSALS, test_refusal);
    g_test_add_func("/dossier/cut-off", test_cut_off_anywhere);
    g_test_add_func("/dossier/limits", test_limits);
    g_test_add_func("/dossier/limits-of-xml", test_limits_of_xml);
    g_test_add_func("/dossier/only-elements-count", test_only_elements_count);
    return g_test_run();
}
