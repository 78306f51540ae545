/* Each warning is raised just past its threshold, and stays quiet just short of it. */
#include "support.h"

#include "frc-text.h"

#include <string.h>

#define STATED_AS(attributes) "<calibration v-delta='0.1' " attributes "/>"
#define DEPTH_MODEL(attributes)                                                                    \
    "<model><variable name='d' distribution='normal' " attributes "/></model>"
#define GROUPED "<calibration group='g'/>"
#define THREE_OF_A "g,r_e,r_t\nA,12,11\nA,15,13\nA,9,8\n"
#define SEVEN_IN_TWO_HEAPS                                                                         \
    "r_e,r_t\n100,100\n101,100\n102,100\n150,100\n151,100\n152,100\n153,100\n"
#define RISING_WITH_D "d,r_e,r_t\n10,100,100\n20,112,100\n30,119,100\n45,131,100\n"

#define FILTERED(text) "<tests><filter column='g' equals='" text "'/></tests>"
#define CUBES(other) "g,r_e,r_t\nCube A,12,11\nCube A,15,13\nCube A,9,8\n" other ",7,6\n"
#define SHAPED(text, test) MODEL("<variable name='g' text='" text "'/>", "R = if(" test ", 10, 12)")
#define SHAPES(other) "g,r_e\nCube A,12\nCube A,15\nCube A,9\n" other ",7\n"
#define CAPPED(formula) MODEL("<variable name='d' nominal='2'/>", formula)
#define SIZED(name)                                                                                \
    MODEL("<variable name='" name "' unit='mm' nominal='2'/><variable name='k' nominal='1'/>",     \
          "R = k*" name)
#define SIZES(heading) "k," heading ",r_e\n1,2,3\n2,3,7\n3,4,11\n"

typedef struct {
    const char *elements;
    const char *table;
} Input;

typedef struct {
    const char *name; /* the code, and after a slash what is special about the case */
    Input raised;
    const char *says;
    Input quiet;
} Case;

static const Case CASES[] = {
    {"few-tests", {STATED_AS("n='9' b='1'"), NULL}, "9 tests", {STATED_AS("n='10' b='1'"), NULL}},
    {"few-tests/group-without-results",
     {GROUPED, THREE_OF_A "B,7,6\n"},
     "Group A|Group B: It has no results",
     {"", TWELVE_TESTS}},
    {"no-design-factor",
     {STATED_AS("n='3' b='1'"), NULL},
     "3 tests",
     {STATED_AS("n='4' b='1'"), NULL}},
    {"no-design-factor/exact",
     {STATED_AS("n='3' b='1' factors='next-lower'"), NULL},
     "exact",
     {STATED_AS("n='3' b='1' factors='exact'"), NULL}},
    {"no-basic-variables",
     {DEPTH_MODEL("cov='0'"), TWELVE_TESTS},
     "error only",
     {DEPTH_MODEL("cov='0.001'"), TWELVE_TESTS}},
    {"off-centre/unsafe",
     {STATED_AS("n='20' b='1' delta-mean='0.979'"), NULL},
     "2.1 %|unsafe",
     {STATED_AS("n='20' b='1' delta-mean='0.98'"), NULL}},
    {"off-centre/safe",
     {STATED_AS("n='20' b='1' delta-mean='1.021'"), NULL},
     "too low",
     {STATED_AS("n='20' b='1' delta-mean='1.02'"), NULL}},
    {"off-centre/large-specimen",
     {"", TWELVE_TESTS "T13,2500,2000\n"},
     "unsafe|mean ratio|groups",
     {"<calibration b-method='mean-ratio'/>", TWELVE_TESTS "T13,2500,2000\n"}},
    {"borrowed-factors",
     {"<calibration group='g' subset-factors='whole'/>", THREE_OF_A},
     "Group A",
     {GROUPED, THREE_OF_A}},
    /* By SciPy, G is 2.466 and 2.399, and the limit for 13 values is 2.462. */
    {"outlier", {"", TWELVE_TESTS "T13,252,200\n"}, "T13", {"", TWELVE_TESTS "T13,250,200\n"}},
    {"outlier/beyond-the-tail-limit",
     {"<calibration tail='1.2'/>", TWELVE_TESTS "T13,400,200\n"},
     "T13",
     {"<calibration tail='1.2'/>", TWELVE_TESTS}},
    {"not-lognormal",
     {"", SEVEN_IN_TWO_HEAPS "103,100\n"},
     "Anderson-Darling",
     {"", SEVEN_IN_TWO_HEAPS}},
    {"not-lognormal/sound-series",
     {"", SEVEN_IN_TWO_HEAPS "154,100\n"},
     "probability plot",
     {"", TWELVE_TESTS}},
    {"trend", {"", "r_e,r_t\n10,10\n22,20\n36,30\n52,40\n"}, "r_t", {"", TWELVE_TESTS}},
    {"trend/measured-variable",
     {DEPTH_MODEL("cov='0.1'"), RISING_WITH_D},
     "with d",
     {"", RISING_WITH_D}},
    {"tail", {"<calibration tail='1.125'/>", TWELVE_TESTS}, "drops 3 of 12", {"", TWELVE_TESTS}},
    {"units/large", {STATED_AS("n='9' b='10.1'"), NULL}, "10.1", {STATED_AS("n='9' b='10'"), NULL}},
    {"units/small",
     {STATED_AS("n='9' b='0.099'"), NULL},
     "0.099",
     {STATED_AS("n='9' b='0.1'"), NULL}},
    {"incomplete-rows",
     {"", TWELVE_TESTS "T13,-,100\nT14,120,\n"},
     "T13|T14",
     {"", TWELVE_TESTS ",,\n"}},
    {"undefined-samples",
     {DEPTH_MODEL("mean='1e308' cov='0.4'"), TWELVE_TESTS},
     "no resistance",
     {DEPTH_MODEL("cov='0.4'"), TWELVE_TESTS}},
    {"ungrouped-rows", {GROUPED, THREE_OF_A ",7,6\n"}, "1 test", {GROUPED, THREE_OF_A}},
    {"unused-tests",
     {STATED_AS("n='9' b='1'"), TWELVE_TESTS},
     "stated",
     {STATED_AS("n='9' b='1'"), NULL}},
    {"unknown-units",
     {"", "r_e [t],r_t [kN]\n12,11\n15,13\n9,8\n"},
     "as they stand",
     {"", "r_e [t],r_t [t]\n12,11\n15,13\n9,8\n"}},
    {"large-scatter",
     {DEPTH_MODEL("cov='7'"), TWELVE_TESTS},
     "7.0",
     {DEPTH_MODEL("cov='1'"), TWELVE_TESTS}},
    {"large-bias",
     {DEPTH_MODEL("cov='0.1' bias='3.01'"), TWELVE_TESTS},
     "d is 3.010 times",
     {DEPTH_MODEL("cov='0.1' bias='3'"), TWELVE_TESTS}},
    {"large-bias/other-unit",
     {DEPTH_MODEL("cov='0.1' nominal='355' mean='41'"), TWELVE_TESTS},
     "one unit",
     {DEPTH_MODEL("cov='0.1' mean='41'"), TWELVE_TESTS}},
    {"no-simulation",
     {"<calibration group='g' delta='confidence'/>", THREE_OF_A "B,1,9\nB,30,9\nB,9,9\n"},
     "Group B",
     {"<calibration group='g' delta='confidence'/>", THREE_OF_A}},
    {"no-design-value/monte-carlo",
     {DEPTH_MODEL("cov='0.4'"), TWELVE_TESTS},
     "Monte Carlo",
     {DEPTH_MODEL("cov='0.2'"), TWELVE_TESTS}},
    {"no-design-value/annex-d",
     {"<target beta='10'/>", THREE_OF_A},
     "Annex D",
     {"<target beta='10'/>", TWELVE_TESTS}},
    {"similar-values/filter",
     {FILTERED("Cube A"), CUBES("cube a")},
     "Filter 1|“Cube A”|“cube a”",
     {FILTERED("Cube A"), CUBES("Cube B")}},
    {"similar-values/filter-and-blanks",
     {FILTERED("Cube A"), CUBES("CubeA")},
     "“CubeA”",
     {"", CUBES("CubeA")}},
    {"similar-values/groups",
     {GROUPED, CUBES("CUBE  A")},
     "two groups|“CUBE  A”",
     {GROUPED, CUBES("Cube Ä")}},
    {"similar-values/final-stop",
     {GROUPED, CUBES("Cube A.")},
     "“Cube A.”",
     {GROUPED, CUBES("Cube A+")}},
    {"similar-values/full-width",
     {GROUPED, CUBES("Cube Ａ")},
     "two groups",
     {GROUPED, CUBES("Cube Ｂ")}},
    {"similar-values/formula",
     {SHAPED("Cube A", "g == \"Cube A\""), SHAPES("cube A")},
     "compares g|“cube A”",
     {SHAPED("Cube A", "g == \"Cube A\" or g == \"cube A\""), SHAPES("cube A")}},
    {"similar-values/text-of-the-model",
     {SHAPED("cube a", "g == \"Cube A\"") STATED, NULL},
     "“cube a”",
     {SHAPED("Cube B", "g == \"Cube A\"") STATED, NULL}},
    {"decimal-comma",
     {CAPPED("k = 1\nR = k*min(1,25, d)") STATED, NULL},
     "Line 2|“1,25”|write 1.25",
     {CAPPED("R = min(1, 25, d)") STATED, NULL}},
    {"decimal-comma/within-a-term",
     {CAPPED("R = sqrt(max(d, d/2,5*d))") STATED, NULL},
     "“2,5”",
     {CAPPED("R = max(d/2,5*d)") STATED, NULL}},
    {"decimal-comma/number-with-a-point",
     {CAPPED("R = min(d,1,5)") STATED, NULL},
     "“1,5”",
     {CAPPED("R = min(d,1.5,2) + min(d,1,2.5) + if(d > 1,5,3)") STATED, NULL}},
    {"unbound-variable/one-letter",
     {SIZED("d"), SIZES("deff")},
     "d has no column|“deff”",
     {SIZED("d"), SIZES("duration")}},
    {"unbound-variable/word",
     {SIZED("d"), SIZES("slab depth d")},
     "“slab depth d”",
     {SIZED("d"), SIZES("d")}},
    {"unbound-variable/same-unit",
     {SIZED("d"), SIZES("diameter [cm]")},
     "“diameter”",
     {SIZED("d"), SIZES("density [kN]")}},
    {"unbound-variable/shorter-heading",
     {SIZED("d_eff"), SIZES("d")},
     "“d”",
     {SIZED("d_eff"), SIZES("e")}},
};

static char *dup_warnings_of(const Input *input, const char *code)
{
    g_autoptr(FrcDossier) dossier = make_dossier(input->elements, input->table);
    set_option(dossier, FRC_OPTION_SAMPLES, "5000");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    return dup_warnings(sheet, code);
}

static void test_warning(gconstpointer data)
{
    const Case *test = data;
    g_autofree char *code = g_strdelimit(g_strdup(test->name), "/", '\0');
    g_autofree char *raised = dup_warnings_of(&test->raised, code);
    assert_contains_all(raised, test->says);
    g_autofree char *quiet = dup_warnings_of(&test->quiet, code);
    g_assert_cmpstr(quiet, ==, NULL);
}

/* Φ(−3.04) = 0.00118289, so rank 100 needs N + 1 ≥ 84 538.7. */
static void test_few_samples(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(STEEL_MODEL "<simulation samples='84537'/>", TWELVE_TESTS);
    g_autoptr(FrcSheet) short_of_it = calibrate(dossier);
    g_autofree char *message = dup_warnings(short_of_it, "few-samples");
    assert_contains(message, "99");

    set_option(dossier, FRC_OPTION_SAMPLES, "84538");
    g_autoptr(FrcSheet) sound = calibrate(dossier);
    g_assert_cmpuint(sound->warnings->len, ==, 0);
}

static void test_no_statistic_no_warning(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        STEEL_MODEL, "r_e,r_t\n0.11,0.1\n0.77,0.7\n3.3,3\n14.3,13\n1.21,1.1\n2.53,2.3\n"
                     "18.7,17\n20.9,19\n0.33,0.3\n7.7,7\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpuint(sheet->warnings->len, ==, 0);
}

static void test_studies_warn_too(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(
        FILTERED("Cube") "<property column='x' group='lot'/><prior-knowledge column='x' cov='0.1'/>"
                         "<reliability><variable name='u' distribution='normal' mean='0' sd='1'/>"
                         "<formula>g = min(2,5 - u, 4)</formula></reliability>",
        "g,lot,x\nCube,a,30\nCube,A,31\nCube,A,32\ncube,A,33\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_warns(sheet, "decimal-comma", "“2,5”");
    g_autofree char *messages = dup_warnings(sheet, "similar-values");
    assert_contains_all(messages, "Filter 1|two groups");
    g_assert_true(strstr(messages, "Filter 1") == g_strrstr(messages, "Filter 1"));
}

static void test_variable_without_column(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(SIZED("d"), SIZES("other"));
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_autofree char *conclusion = frc_text_to_plain(frc_sheet_get_step(sheet, 8)->conclusion);
    assert_contains(conclusion, "computed with d = 2\u00a0mm, because this variable has no column");
    g_assert_nonnull(frc_result_resolve(sheet->results, "calibration.variables_without_column[d]"));

    g_autoptr(FrcDossier) complete = make_dossier(SIZED("d"), SIZES("d"));
    g_autoptr(FrcSheet) quiet = calibrate_closed_form(complete);
    g_assert_null(strstr(frc_sheet_get_step(quiet, 8)->conclusion, "no column"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/warnings", CASES, test_warning);
    g_test_add_func("/warnings/few-samples", test_few_samples);
    g_test_add_func("/warnings/no-statistic", test_no_statistic_no_warning);
    g_test_add_func("/warnings/studies", test_studies_warn_too);
    g_test_add_func("/warnings/variable-without-column", test_variable_without_column);
    return g_test_run();
}
