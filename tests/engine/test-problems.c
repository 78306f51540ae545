/* Dossiers that can be read but not calibrated, and what becomes of each row. */
#include "support.h"

#include "frc-text.h"

#define THREE_TESTS "test,r_e,r_t\nA,12,11\nB,15,13\nC,9,8\n"
#define STATISTICS "n='9' b='1' v-delta='0.1'"

typedef struct {
    const char *name;
    const char *elements;
    const char *table;
    FrcPlace place;
    const char *says;
} Case;

static const Case CASES[] = {
    {"nothing", "", NULL, {.kind = FRC_PLACE_TESTS}, "no tests"},
    {"two-tests", "", "r_e,r_t\n12,11\n15,13\n", {.kind = FRC_PLACE_TESTS}, "at least 3|has 2"},
    {"all-filtered",
     "<tests><filter column='test' equals='Z'/></tests>",
     THREE_TESTS,
     {.kind = FRC_PLACE_TESTS},
     "filtered out: 3"},
    {"negative",
     "",
     THREE_TESTS "D,7,-6\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 2},
     "r_t|row 4 (D)|-6"},
    {"zero",
     "",
     THREE_TESTS "D,0,6\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "not positive"},
    {"unreadable",
     "",
     THREE_TESTS "D,15B,6\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "15B"},
    {"infinite",
     "",
     THREE_TESTS "D,inf,6\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "not a number"},
    {"huge",
     "",
     THREE_TESTS "D,1e200,6\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "too large"},
    {"unreadable-for-filter",
     "<tests><filter column='test' min='1'/></tests>",
     THREE_TESTS,
     {.kind = FRC_PLACE_CELL, .row = 0},
     "“A”"},
    {"scatter-overflows",
     "",
     THREE_TESTS "D,1e30,1e-30\nE,1e-30,1e30\n",
     {.kind = FRC_PLACE_TESTS},
     "too large"},
    {"units-of-two-kinds",
     "",
     "r_e [kN],r_t [MPa]\n12,11\n15,13\n9,8\n",
     {.kind = FRC_PLACE_TESTS},
     "kN|MPa"},
    {"unknown-headings",
     "",
     "load,guess\n12,11\n15,13\n9,8\n",
     {.kind = FRC_PLACE_ROLE, .option = FRC_OPTION_R_E},
     "load, guess"},
    {"two-candidates",
     "",
     "F_exp,V_test,r_t\n12,12,11\n15,15,13\n9,9,8\n",
     {.kind = FRC_PLACE_ROLE, .option = FRC_OPTION_R_E},
     "Several"},
    {"no-such-column",
     "<calibration r-t='model'/>",
     THREE_TESTS,
     {.kind = FRC_PLACE_ROLE, .option = FRC_OPTION_R_T},
     "“model”|test, r_e, r_t"},
    {"one-column-twice",
     "<calibration r-e='r_e' r-t='r_e'/>",
     THREE_TESTS,
     {.kind = FRC_PLACE_ROLE, .option = FRC_OPTION_R_T},
     "two roles"},
    {"ratio-beside-pair",
     "<calibration ratio='r_t' r-e='r_e'/>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RATIO},
     "ratios"},
    {"filter-without-column",
     "<tests><filter column='d' min='1'/></tests>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_FILTER_COLUMN},
     "“d”"},
    {"filter-swapped",
     "<tests><filter column='r_e' min='2' max='1'/></tests>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_FILTER_MAX},
     "Filter 1"},
    {"tail-too-low",
     "<calibration tail='1.13'/>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_TAIL},
     "1.13|keeps 2"},
    {"no-confidence",
     "<calibration delta='confidence'/>",
     "r_e,r_t\n1,9\n30,9\n9,9\n",
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_DELTA},
     "confidence"},
    {"stated-in-part",
     "<calibration n='9' b='1'/>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_STATED_V_DELTA},
     "missing"},
    {"stated-with-tail",
     "<calibration " STATISTICS " tail='1.2'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_TAIL},
     "needs the tests"},
    {"stated-with-confidence",
     "<calibration " STATISTICS " delta='confidence'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_DELTA},
     "needs the tests"},
    {"product-overflows",
     "<model><variable name='a' mean='1e200'/><variable name='b' mean='1e200'/></model>",
     THREE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_NOMINAL},
     "too large"},
};

static void test_problem(gconstpointer data)
{
    const Case *test = data;
    g_autoptr(FrcDossier) dossier = make_dossier(test->elements, test->table);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    const FrcProblem *problem = frc_sheet_get_main_problem(sheet);
    g_assert_nonnull(problem);
    g_autofree char *message = frc_text_to_plain(problem->message);
    assert_contains_all(message, test->says);
    g_assert_cmpint(problem->place.kind, ==, test->place.kind);
    g_assert_cmpuint(problem->place.row, ==, test->place.row);
    g_assert_cmpuint(problem->place.column, ==, test->place.column);
    g_assert_cmpint(problem->place.option, ==, test->place.option);

    g_assert_cmpuint(sheet->steps->len, ==, 0);
    g_assert_cmpuint(sheet->results->children->len, ==, 0);
}

static void test_limit_of_groups(void)
{
    g_autoptr(GString) table = g_string_new("g,r_e,r_t\n");
    for (guint i = 0; i <= FRC_MAX_GROUPS; i++)
        g_string_append_printf(table, "G%u,%u,10\n", i, 10 + i % 2 * 2);
    g_autoptr(FrcDossier) dossier = make_dossier("<calibration group='g'/>", table->str);
    g_autoptr(FrcSheet) refused = calibrate_on_threads(dossier, 1);
    g_assert_cmpuint(refused->problems->len, ==, 1);
    assert_contains_all(frc_sheet_get_main_problem(refused)->message, "501|500");

    frc_table_remove_rows(dossier->tests, 0, 1);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "groups[G500].series.n"), ==, 1);
}

static void test_outcome_of_each_row(void)
{
    static const FrcRowState expected[] = {
        FRC_ROW_USED,     FRC_ROW_USED,       FRC_ROW_USED,       FRC_ROW_EXCLUDED,
        FRC_ROW_FILTERED, FRC_ROW_INCOMPLETE, FRC_ROW_INCOMPLETE, FRC_ROW_EMPTY,
    };
    g_autoptr(FrcDossier) dossier =
        make_dossier("<tests><filter column='d' min='10' max='20'/></tests>",
                     "d,r_e,r_t\n10,12,8\n20,15,13\n15,9,8\n15,broke,8\n21,-1,8\n15,n/a,8\n,9,8\n");
    frc_table_set_excluded(dossier->tests, 3, "the clamp slipped");
    frc_table_append_row(dossier->tests, 0);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpuint(sheet->rows->len, ==, G_N_ELEMENTS(expected));
    for (guint row = 0; row < sheet->rows->len; row++)
        g_assert_cmpint(g_array_index(sheet->rows, FrcRowOutcome, row).state, ==, expected[row]);
    g_assert_cmpfloat(g_array_index(sheet->rows, FrcRowOutcome, 0).ratio, ==, 1.5);
    g_assert_cmpfloat(result(sheet, "series.n"), ==, 3);
}

static void test_filter_compares_numbers_by_value(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<tests><filter column='d' equals='16'/></tests>",
                     "d,r_e,r_t\n16.0,12,8\n16,15,13\n1.6e1,9,8\n160,9,8\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "series.n"), ==, 3);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/problems", CASES, test_problem);
    g_test_add_func("/problems/limit-of-groups", test_limit_of_groups);
    g_test_add_func("/rows/outcomes", test_outcome_of_each_row);
    g_test_add_func("/rows/filter-by-value", test_filter_compares_numbers_by_value);
    return g_test_run();
}
