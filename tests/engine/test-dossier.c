/* The dossier as XML: what is written comes back, and what is wrong is refused by line. */
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-json.h"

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
    {"other-xml", "<html/>", FRC_ERROR_INVALID, "Line 1|<html>"},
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
    /* Only the schema sees these two. */
    {"foreign-attribute", ON_LINE_2("<target xmlns:x='urn:x' x:beta='4.3'/>"), FRC_ERROR_INVALID,
     "Line 2|dossier format"},
    {"foreign-element", ON_LINE_2("<target xmlns='urn:x'/>"), FRC_ERROR_INVALID,
     "Line 2|dossier format"},
    {"too-many-samples", ON_LINE_2("<simulation samples='1e10'/>"), FRC_ERROR_LIMIT,
     "Line 2|1000000000"},
    {"two-sweeps", ON_LINE_2("<calibration><sweep/>\n<sweep/></calibration>"), FRC_ERROR_INVALID,
     "Line 3|line 2"},
    {"too-many-points", ON_LINE_2("<calibration><sweep points='1001'/></calibration>"),
     FRC_ERROR_LIMIT, "Line 2|1000"},
    {"other-analysis", ON_LINE_2("<reliability/>"), FRC_ERROR_UNSUPPORTED, "<reliability>"},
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

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/dossier/round-trips", test_round_trips);
    g_test_add_func("/dossier/text-stays-text", test_text_stays_text);
    g_test_add_func("/dossier/unfinished-work", test_unfinished_work_is_kept);
    g_test_add_func("/dossier/written-by-hand", test_written_by_hand);
    g_test_add_func("/dossier/formula", test_formula_survives);
    g_test_add_func("/dossier/renaming", test_mentions_follow_a_name);
    g_test_add_func("/dossier/removing", test_mentions_go_with_what_they_name);
    add_table_tests("/dossier/refused", REFUSALS, test_refusal);
    g_test_add_func("/dossier/cut-off", test_cut_off_anywhere);
    g_test_add_func("/dossier/limits", test_limits);
    return g_test_run();
}
