/* Models, correlations, rivals and sweeps that must be refused, each at its place. */
#include "support.h"

#include "frc-text.h"

#define X "<variable name='x' distribution='normal' nominal='10' mean='11' cov='0.1'/>"
#define SKEWED(name) "<variable name='" name "' distribution='lognormal' cov='1'/>"
#define ABC SKEWED("a") SKEWED("b") SKEWED("c")
#define PAIR(a, b, rho) "<correlation a='" a "' b='" b "' rho='" rho "'/>"
#define TESTS "test,r_e,x\nA,12,11\nB,9,8\nC,15,13\n"

typedef struct {
    const char *name;
    const char *elements;
    const char *table;
    FrcPlace place;
    const char *says;
} Case;

static const Case MISTAKES[] = {
    {"unknown-name",
     MODEL(X, "a = x\nR = a*xx") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA, .row = 2, .column = 7},
     "Line 2, column 7|xx"},
    {"nothing-to-solve-for",
     "<model solve='P'>" X "<formula>u = x</formula></model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SOLVE},
     "P"},
    {"no-root",
     "<model solve='P'>" X "<formula>u = 0.5*tanh(P/x)</formula></model>" STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA},
     "never reaches 1"},
    {"undefined-at-mean",
     MODEL(X, "a = x\nb = ln(a - 12)\nR = b") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA, .row = 2},
     "mean values|line 2"},
    {"undefined-at-nominal",
     MODEL(X, "R = sqrt(x - 10.5)") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA, .row = 1},
     "nominal values|line 1"},
    {"negative",
     MODEL(X, "R = 5 - x") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA},
     "−6|not positive"},
    {"jump",
     MODEL(X, "R = if(x >= 11, 1.001*x, x)") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA},
     "mean values|jumps as x"},
    {"jump-at-nominal",
     MODEL(X, "R = if(x > 10, 2*x, x)") "<calibration v-rt='nominal' n='9' b='1' v-delta='0.1'/>",
     NULL,
     {.kind = FRC_PLACE_FORMULA},
     "nominal values|jumps"},
    {"edge",
     MODEL(X, "R = 1 + sqrt(11 - x)") STATED,
     NULL,
     {.kind = FRC_PLACE_FORMULA},
     "no value once x"},
    {"text-in-product",
     "<model><variable name='s' text='a'/></model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_VARIABLE_TEXT},
     "cannot be a factor"},
    {"text-with-number",
     MODEL("<variable name='s' text='a' nominal='1'/>", "R = 1") STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_VARIABLE_TEXT},
     "no number"},
    {"test-undefined",
     MODEL(X, "R = sqrt(x)"),
     TESTS "D,9,-1\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "row 4 (D)|line 1"},
    {"test-not-positive",
     MODEL(X, "R = x - 2"),
     TESTS "D,9,1\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 1},
     "row 4 (D)|not positive"},
    {"test-unreadable",
     MODEL(X, "R = x"),
     TESTS "D,9,thin\n",
     {.kind = FRC_PLACE_CELL, .row = 3, .column = 2},
     "thin|not a number"},
    {"test-at-jump",
     MODEL(X, "R = if(x > 8, 2*x, x)") "<calibration v-rt='measured'/>",
     TESTS,
     {.kind = FRC_PLACE_CELL, .row = 1, .column = 1},
     "row 2 (B)|jumps"},
    {"negative-factors",
     "<model>" X "<variable name='y'/></model>",
     "r_e,x,y\n9,8,1\n8,7,1\n9,-8,-1\n",
     {.kind = FRC_PLACE_CELL, .row = 2, .column = 0},
     "not positive"},
    {"unit-of-model",
     "<model unit='kNm'>" X "<formula>R = x</formula></model>",
     "r_e [kN],x\n9,8\n",
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_MODEL_UNIT},
     "kN|kNm"},
    {"unit-of-variable",
     MODEL("<variable name='x' unit='mm'/>", "R = x"),
     "r_e,x [MPa]\n9,8\n",
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_VARIABLE_COLUMN},
     "MPa|mm"},
    {"two-namesakes",
     MODEL(X, "R = x"),
     "r_e,x,x\n9,8,7\n",
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_VARIABLE_COLUMN},
     "Several columns"},
    {"no-nominal-column",
     MODEL("<variable name='x' nominal-column='q'/>", "R = x"),
     TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_NOMINAL_COLUMN},
     "no column “q”"},
    {"variant-without-tests",
     "<calibration v-rt='per-test' n='9' b='1' v-delta='0.1'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_V_RT},
     "need the tests"},
    {"correlation-of-unknown",
     "<model>" ABC PAIR("a", "z", "0.5") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "no variable “z”"},
    {"correlation-with-itself",
     "<model>" ABC PAIR("a", "a", "1") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "itself"},
    {"correlation-twice",
     "<model>" ABC PAIR("a", "b", "0.5") PAIR("b", "a", "0.5") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO, .row = 1},
     "twice"},
    {"correlation-of-constant",
     "<model>" ABC "<variable name='k'/>" PAIR("a", "k", "0.5") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "“k” is a constant"},
    {"correlation-out-of-reach",
     "<model>" ABC PAIR("a", "b", "-0.6") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "“a” and “b”|from -0.5 to 1"},
    {"impossible-matrix",
     "<model>" ABC PAIR("a", "b", "0.7") PAIR("a", "c", "-0.9")
         PAIR("b", "c", "0.7") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO, .row = 1},
     "“a” and “c”|no variables can"},
    {"impossible-with-perfect-pair",
     "<model>" ABC PAIR("a", "b", "1") PAIR("b", "c", "0.3") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "no variables can"},
    {"impossible-after-nataf",
     "<model>" ABC PAIR("a", "b", "-0.4") PAIR("a", "c", "-0.4")
         PAIR("b", "c", "-0.4") "</model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO, .row = 2},
     "“b” and “c”|cannot be simulated"},
    {"rival-unknown",
     "<calibration><rival column='q'/></calibration>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RIVAL_COLUMN},
     "no column “q”"},
    {"rival-is-measured",
     "<calibration><rival column='r_e'/></calibration>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RIVAL_COLUMN},
     "holds r_e"},
    {"rival-of-ratios",
     "<calibration ratio='r_e'><rival column='r_t'/></calibration>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RIVAL_COLUMN},
     "ratios alone"},
    {"rival-without-tests",
     "<calibration n='9' b='1' v-delta='0.1'><rival column='q'/></calibration>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RIVAL_COLUMN},
     "needs the tests"},
    {"rival-negative",
     "<calibration><rival column='q'/></calibration>",
     "r_e,r_t,q\n9,8,7\n8,7,-6\n9,7,7\n",
     {.kind = FRC_PLACE_CELL, .row = 1, .column = 2},
     "not positive"},
    {"sweep-unknown",
     MODEL(X, "R = x") SWEEP("variable='y' from='1' to='2'"),
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SWEEP_VARIABLE},
     "“y”"},
    {"sweep-without-range",
     MODEL(X, "R = x") SWEEP("variable='x' from='1' to='1'"),
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SWEEP_TO},
     "no range"},
    {"sweep-of-text",
     MODEL("<variable name='s' text='a'/>", "R = 1") SWEEP("variable='s' from='1' to='2'"),
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SWEEP_VARIABLE},
     "text"},
    {"sweep-from-zero",
     MODEL("<variable name='e' distribution='normal' nominal='0' sd='1'/>", "R = 9 + e")
         SWEEP("variable='e' from='1' to='2'"),
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SWEEP_VARIABLE},
     "scales"},
    {"factor-b-of-zero",
     "<calibration n='9' b='0' v-delta='0.1'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_STATED_B},
     "above 0"},
    {"additive-tail",
     STEEL_MODEL "<calibration form='additive' tail='1.2'/>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_TAIL},
     "no tail limit"},
    {"additive-ratios",
     STEEL_MODEL "<calibration form='additive' ratio='r_e'/>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_FORM},
     "ratios alone"},
    {"additive-relative",
     "<calibration form='additive'/>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_FORM},
     "only multiples"},
    {"additive-unit",
     STEEL_MODEL "<calibration form='additive'/>",
     "r_e [MPa],r_t [MPa]\n9,8\n",
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_FORM},
     "N cannot be converted to MPa"},
    {"additive-statistics-of-ratios",
     STEEL_MODEL "<calibration form='additive' n='9' b='1.1' v-delta='0.1' delta-sd='0.1'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_STATED_V_DELTA},
     "describes ratios"},
};

static const Case UNFINISHED[] = {
    {"additive",
     STEEL_MODEL "<calibration form='additive' n='9' b='-3'/>",
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_STATED_DELTA_SD},
     "delta-sd"},
    {"solve",
     "<model solve='P'/>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SOLVE},
     "no formula"},
    {"correlation",
     "<model>" ABC "<correlation a='a' b='b'/></model>" STATED,
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RHO},
     "Correlation 1"},
    {"rival",
     "<calibration><rival/></calibration>",
     TWELVE_TESTS,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_RIVAL_COLUMN},
     "Rival model 1"},
    {"sweep",
     MODEL(X, "R = x") SWEEP("variable='x' from='1'"),
     NULL,
     {.kind = FRC_PLACE_OPTION, .option = FRC_OPTION_SWEEP_TO},
     "both ends"},
};

static void assert_problem(const Case *test, gboolean is_incomplete)
{
    g_autoptr(FrcDossier) dossier = make_dossier(test->elements, test->table);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    const FrcProblem *problem = frc_sheet_get_main_problem(sheet);
    g_assert_nonnull(problem);
    g_autofree char *message = frc_text_to_plain(problem->message);
    assert_contains_all(message, test->says);
    g_assert_cmpint(problem->is_incomplete, ==, is_incomplete);
    g_assert_cmpint(problem->place.kind, ==, test->place.kind);
    g_assert_cmpuint(problem->place.row, ==, test->place.row);
    g_assert_cmpuint(problem->place.column, ==, test->place.column);
    g_assert_cmpint(problem->place.option, ==, test->place.option);
    g_assert_cmpuint(sheet->steps->len + sheet->studies->len + sheet->results->children->len, ==,
                     0);
}

static void test_mistake(gconstpointer data)
{
    assert_problem(data, FALSE);
}

static void test_unfinished(gconstpointer data)
{
    assert_problem(data, TRUE);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/model-problems/mistake", MISTAKES, test_mistake);
    add_table_tests("/model-problems/unfinished", UNFINISHED, test_unfinished);
    return g_test_run();
}
