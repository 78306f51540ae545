/* Formula models: their values, their derivatives, and r_t from each test. */
#include "support.h"

#include "frc-evaluator.h"
#include "frc-json.h"
#include "frc-terminal.h"
#include "frc-text.h"

#include <gsl/gsl_cdf.h>

#define X "<variable name='x' distribution='normal' nominal='10' cov='0.1'/>"

enum {
    RANDOM_PRODUCTS = 20
};

static void test_against_scipy(JsonObject *reference)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(json_object_get_string_member(reference, "dossier"),
                     json_object_get_string_member(reference, "table"));
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    JsonObject *expected = json_object_get_object_member(reference, "expected");
    g_autoptr(GList) keys = json_object_get_members(expected);
    g_assert_nonnull(keys);
    for (const GList *key = keys; key; key = key->next) {
        const double value = reference_number(expected, key->data);
        if (g_str_has_suffix(key->data, "share") || g_str_has_suffix(key->data, "delta_mean"))
            assert_within(key->data, result(sheet, key->data), value, TOLERANCE_DERIVATIVE);
        else
            assert_close(key->data, result(sheet, key->data), value, TOLERANCE_DERIVATIVE);
    }
}

static FrcDossier *invent_product(GRand *random, GString *formula)
{
    FrcDossier *dossier = make_dossier(FEW_SAMPLES, TWELVE_TESTS);
    g_string_assign(formula, "R = 1");
    for (int i = g_rand_int_range(random, 1, 7); i > 0; i--) {
        FrcVariable *variable = frc_dossier_add_variable(dossier);
        variable->name = g_strdup_printf("x%d", i);
        variable->family = g_rand_int_range(random, FRC_FAMILY_NORMAL, FRC_N_FAMILIES);
        variable->nominal = g_rand_double_range(random, 0.1, 400);
        variable->bias = g_rand_double_range(random, 0.9, 1.3);
        variable->cov = g_rand_double_range(random, 0.01, 0.1);
        g_string_append_printf(formula, "*%s", variable->name);
    }
    set_option(dossier, FRC_OPTION_V_RT, g_rand_boolean(random) ? "mean" : "nominal");
    return dossier;
}

/* EN 1990:2002, D8.2.2.7: V_r² = (V_δ² + 1)·Π(V_i² + 1) − 1. Any other model has V_rt for the
 * product. */
static void test_product_form(void)
{
    static const struct {
        const char *formula;
        double factor; /* 1 + V_rt² */
    } cases[] = {
        {NULL, 1.09 * 1.04},
        {"R = 3*x*y", 1.09 * 1.04},
        {"A = 2*x\nR = A*y/1000", 1.09 * 1.04},
        {"R = x/y", 1 + 0.09 + 0.04},
        {"R = x*y^2", 1 + 0.09 + 4 * 0.04},
        {"R = x + y", 1 + (0.09 + 0.04) / 4},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FrcDossier) dossier = make_dossier(
            "<model><variable name='x' distribution='lognormal' nominal='5' cov='0.3'/>"
            "<variable name='y' distribution='lognormal' nominal='5' cov='0.2'/></model>"
            "<calibration n='40' b='1' v-delta='0.1' combination='product'/>",
            NULL);
        if (cases[i].formula)
            frc_dossier_set_formula(dossier, cases[i].formula);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        assert_close("V_r", result(sheet, "annex_d.v_r"), sqrt(1.01 * cases[i].factor - 1),
                     TOLERANCE_DERIVATIVE);
    }
}

static void test_product_as_formula(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    g_autoptr(GString) formula = g_string_new(NULL);
    for (guint i = 0; i < RANDOM_PRODUCTS; i++) {
        g_autoptr(FrcDossier) dossier = invent_product(random, formula);
        g_autoptr(FrcSheet) product = calibrate(dossier);
        frc_dossier_set_formula(dossier, formula->str);
        g_autoptr(FrcSheet) written = calibrate(dossier);
        g_autoptr(GArray) values = frc_result_flatten(product->results);
        for (guint j = 0; j < values->len; j++) {
            const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, j);
            assert_close(value->key, number_at(written->results, value->key), value->value,
                         TOLERANCE_DERIVATIVE);
        }
    }
}

static void test_same_digits_on_any_thread_count(void)
{
    g_autoptr(GPtrArray) dossiers = make_model_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_autoptr(FrcSheet) alone = calibrate_on_threads(dossiers->pdata[i], 1);
        g_autoptr(FrcSheet) shared = calibrate_on_threads(dossiers->pdata[i], 3);
        g_autofree char *expected = frc_json_from_sheet(alone);
        g_autofree char *actual = frc_json_from_sheet(shared);
        g_assert_cmpstr(actual, ==, expected);
    }
}

typedef struct {
    const char *name;
    const char *elements;
    double v_rt;
} Slope;

static const Slope SLOPES[] = {
    {"power", MODEL(X, "R = x^2.5") STATED, 0.25},
    {"kink", MODEL(X, "R = min(x, 10)") STATED, 0.05},
    {"just-beside-a-kink", MODEL(X, "R = min(x, 10.0001)") STATED, 0.1},
    {"just-beside-a-jump", MODEL(X, "R = if(x > 10.0001, 2*x, x)") STATED, 0.1},
    {"jump-of-nominal-value", MODEL(X, "R = if(nominal(x) > 10, 2*x, x)") STATED, 0.1},
    {"large-offset",
     MODEL("<variable name='x' distribution='normal' nominal='1000' sd='0.01'/>",
           "R = exp(10*(x - 1000))") STATED,
     0.1},
    {"zero-mean",
     MODEL("<variable name='e' distribution='normal' nominal='0' sd='2'/>", "R = 1/(50 + e)")
         STATED,
     0.04},
    {"negative-mean",
     MODEL("<variable name='s' distribution='normal' nominal='-20' cov='0.1'/>", "R = 100 + s")
         STATED,
     0.025},
    {"solved", "<model solve='P'>" X "<formula>u = (P/x^2)^3</formula></model>" STATED, 0.2},
};

static void test_slope(gconstpointer data)
{
    const Slope *slope = data;
    g_autoptr(FrcDossier) dossier = make_dossier(slope->elements, NULL);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("V_rt", result(sheet, "annex_d.v_rt"), slope->v_rt, TOLERANCE_DERIVATIVE);
    g_assert_null(frc_sheet_find_warning(sheet, "large-bias"));
}

static void test_scatter_that_derivatives_miss(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(X, "R = 100 - (x - 10)^2") "<simulation samples='100000'/>"
                                                      "<calibration n='200' b='1' v-delta='0'/>",
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "annex_d.v_rt"), ==, 0);
    assert_warns(sheet, "no-basic-variables", "first order|Monte Carlo");
    /* In a Latin hypercube of one variable, a fractile is off by a few strata at most. */
    assert_within("r_k", result(sheet, "monte_carlo.r_k"), 100 - gsl_cdf_chisq_Qinv(0.05, 1),
                  0.005);
    g_assert_cmpfloat(result(sheet, "monte_carlo.design_point.g"), <, 90);
}

static void test_undefined_samples(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(X, "R = sqrt(x - 8)") FEW_SAMPLES STATED, NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_within("undefined", result(sheet, "monte_carlo.undefined"),
                  5000 * gsl_cdf_ugaussian_P(-2), 1);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), ==, 0);
    g_assert_true(isnan(result(sheet, "monte_carlo.gamma_m_star")));
    assert_warns(sheet, "undefined-samples", "no resistance");
}

static void test_unused_variable(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(MODEL(X, "R = 2*nominal(x)") STATED, NULL);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_warns(sheet, "unused-variable", "x is random");
    assert_warns(sheet, "no-basic-variables", "No basic variable scatters");
}

static const FrcFormulaRow *get_row(const FrcSheet *sheet, guint index)
{
    g_assert_cmpuint(index, <, sheet->formula->len);
    return &g_array_index(sheet->formula, FrcFormulaRow, index);
}

static void test_rows_without_tests(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<model solve='P'><variable name='f' distribution='normal' nominal='10' bias='1.2' "
        "cov='0.1'/><formula>N = 2*P # costs 5 $\nu = N/f</formula></model>",
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    g_assert_true(frc_sheet_get_main_problem(sheet)->is_incomplete);
    g_assert_cmpuint(sheet->formula->len, ==, 3);
    assert_close("N", get_row(sheet, 0)->at_mean, 12, TOLERANCE_ROUNDING);
    assert_close("u", get_row(sheet, 1)->at_nominal, 1, TOLERANCE_ROUNDING);
    g_assert_cmpstr(get_row(sheet, 2)->name, ==, "P");
    assert_close("P", get_row(sheet, 2)->at_nominal, 5, TOLERANCE_ROUNDING);
    g_autofree char *comment = frc_text_to_plain(get_row(sheet, 0)->comment);
    g_assert_cmpstr(comment, ==, "costs 5 $");
    g_assert_cmpuint(sheet->sketches->len, ==, 1);
    assert_close("V_rt", g_array_index(sheet->model_figures, FrcLine, 0).value, 0.1,
                 TOLERANCE_DERIVATIVE);
}

static void test_rows_beside_problems(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        MODEL(X "<variable name='y' distribution='normal'/>", "a = 2*x\nR = a*y"), NULL);
    g_autoptr(FrcSheet) unfinished = calibrate_on_threads(dossier, 1);
    g_assert_cmpfloat(get_row(unfinished, 0)->at_mean, ==, 20);
    g_assert_true(isnan(get_row(unfinished, 1)->at_mean));

    frc_dossier_set_formula(dossier, "a = 2*x\nR = a*fyy");
    g_autoptr(FrcSheet) faulty = calibrate_on_threads(dossier, 1);
    const FrcProblem *problem = frc_sheet_get_main_problem(faulty);
    g_assert_cmpstr(problem->unknown_name, ==, "fyy");
    g_assert_cmpuint(problem->place.length, ==, 3);
    g_assert_cmpstr(get_row(faulty, 1)->name, ==, "R");
}

static void test_predictions_and_gaps(void)
{
    static const double expected[] = {40, 30, 60, NAN, NAN, 80};
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<model unit='kN'><variable name='a' unit='mm' nominal='5'/><variable name='c' "
        "nominal='1'/>"
        "<variable name='shape' text='square'/>"
        "<variable name='f' distribution='normal' nominal='0.8' bias='1.25' cov='0.1'/><formula>"
        "R = f*if(shape == \"square\", 4*a, 2*(a + c))</formula></model>",
        "r_e [N],a [cm],c,shape\n44000,1,,square\n33000,1,5,oblong\n66000,1.5,,square\n"
        "50000,1,,oblong\n50000,1,5,\n88000,2,7,square\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_true(sheet->computes_r_t);
    for (guint row = 0; row < G_N_ELEMENTS(expected); row++) {
        const FrcRowOutcome *outcome = &g_array_index(sheet->rows, FrcRowOutcome, row);
        assert_close("r_t", outcome->r_t, expected[row], TOLERANCE_ROUNDING);
        g_assert_cmpint(outcome->state, ==,
                        isnan(expected[row]) ? FRC_ROW_INCOMPLETE : FRC_ROW_USED);
    }
    assert_close("b", result(sheet, "series.b"), 1.1, TOLERANCE_ROUNDING);
    assert_warns(sheet, "incomplete-rows", "row 4, row 5");
}

static void test_product_of_columns(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<model>" X "<variable name='A' unit='mm²' nominal='3'/></model>",
                     "r_e;x;A [cm2]\n1200;5;2\n2700;7,5;3\n480;4;1\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_true(sheet->computes_r_t);
    assert_close("b", result(sheet, "series.b"), 1.2, TOLERANCE_ROUNDING);
}

static void test_import_knows_the_variables(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL("<variable name='N' unit='kN' nominal='3'/>", "R = 2*N"),
                     "r_e;N\nN;N\n6;2500,0\n3;1250\n12;5000\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "series.b"), 1.2, TOLERANCE_ROUNDING);
}

static void test_column_of_predictions_wins(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(X, "R = 7*x"), "r_e,r_t,x\n11,10,3\n22,20,\n33,30,4\n44,40,5\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_false(sheet->computes_r_t);
    g_assert_cmpfloat(result(sheet, "series.n"), ==, 4);
    g_autofree char *text = frc_terminal_from_sheet(sheet, dossier);
    assert_contains(text, "in row 2, a value is missing");

    set_option(dossier, FRC_OPTION_V_RT, "measured");
    g_autoptr(FrcSheet) by_tests = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(by_tests, "series.n"), ==, 3);
    assert_warns(by_tests, "incomplete-rows", "row 2");
}

static void test_excluded_test_may_be_undefined(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(X, "R = sqrt(x)"), "r_e,x\n2,4\n3,9\n5,-1\n4,16\n");
    frc_table_set_excluded(dossier->tests, 2, "a slip of the pen");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "series.b"), 1, TOLERANCE_ROUNDING);
}

static void test_unknown_unit_of_a_column(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL("<variable name='p' unit='%' nominal='1'/>", "R = 10*p"),
                     "r_e,p [phr]\n22,2\n31,3\n45,4\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_warns(sheet, "unknown-units", "p and its column");
}

static void test_rival_lacks_a_value(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<calibration><rival column='F_pred'/><rival column='rare'/></calibration>",
                     "r_e [kN],F_calc [kN],F_pred "
                     "[N],rare\n12,10,8000,\n24,20,16000,9\n50,30,,\n48,40,32000,\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "series.n"), ==, 4);
    g_assert_cmpfloat(result(sheet, "rivals[F_pred].series.n"), ==, 3);
    assert_close("b", result(sheet, "rivals[F_pred].series.b"), 1.5, TOLERANCE_ROUNDING);
    g_assert_true(isnan(result(sheet, "rivals[rare].annex_d.r_k")));
    assert_warns(sheet, "incomplete-rows", "Rival F_pred|1 of the 4");
    assert_warns(sheet, "few-tests", "Rival rare");
    g_assert_nonnull(frc_sheet_find_figure(sheet, "rivals"));
}

/* Spells the sheet's notation in the formula language. */
static void spell(const FrcMath *math, GString *source)
{
    if (math->kind == FRC_MATH_ROW) {
        g_string_append(source, "(");
        for (guint i = 0; i < math->items->len; i++)
            spell(math->items->pdata[i], source);
        g_string_append(source, ")");
    } else if (math->kind == FRC_MATH_FRACTION) {
        g_string_append(source, "(");
        spell(math->upper, source);
        g_string_append(source, "/");
        spell(math->lower, source);
        g_string_append(source, ")");
    } else if (math->kind == FRC_MATH_SCRIPTS) {
        spell(math->body, source);
        g_string_append(source, "^");
        spell(math->upper, source);
    } else if (math->kind == FRC_MATH_ROOT) {
        g_string_append(source, "sqrt");
        spell(math->body, source);
    } else {
        g_string_append(source, math->text);
    }
}

static double work_out(const char *numbers)
{
    g_autoptr(FrcMath) math = frc_math_parse(numbers);
    g_autoptr(GString) source = g_string_new("y = ");
    spell(math, source);
    g_string_replace(source, "·", "*", 0);
    g_string_replace(source, "−", "-", 0);
    g_string_replace(source, "\u202f", "", 0);
    g_autoptr(FrcFormula) formula = frc_formula_compile(source->str, NULL, 0, NULL);
    g_assert_cmpstr(frc_formula_get_faults(formula)->len > 0 ? source->str : NULL, ==, NULL);
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    return frc_evaluator_run(evaluator, (FrcFormulaPoint){0}).value;
}

static void test_shown_numbers_give_the_value(void)
{
    /* Each number is rounded to four digits, and a line has up to a dozen. */
    static const double tolerance = 0.004;
    g_autoptr(GPtrArray) dossiers = make_model_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_autoptr(FrcSheet) sheet = calibrate(dossiers->pdata[i]);
        g_autoptr(GPtrArray) lines = list_lines(sheet);
        for (guint j = 0; j < lines->len; j++) {
            const FrcLine *line = lines->pdata[j];
            const gboolean is_arithmetic = line->numbers && !line->is_definition &&
                                           !g_regex_match_simple("Φ|ln ", line->numbers, 0, 0);
            if (is_arithmetic)
                assert_close(line->numbers, work_out(line->numbers), line->value, tolerance);
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/models/scipy", "models", test_against_scipy);
    g_test_add_func("/models/product-as-formula", test_product_as_formula);
    g_test_add_func("/models/threads", test_same_digits_on_any_thread_count);
    add_table_tests("/models/slope", SLOPES, test_slope);
    g_test_add_func("/models/scatter-that-derivatives-miss", test_scatter_that_derivatives_miss);
    g_test_add_func("/models/undefined-samples", test_undefined_samples);
    g_test_add_func("/models/unused-variable", test_unused_variable);
    g_test_add_func("/models/rows/without-tests", test_rows_without_tests);
    g_test_add_func("/models/rows/beside-problems", test_rows_beside_problems);
    g_test_add_func("/models/tests/predictions-and-gaps", test_predictions_and_gaps);
    g_test_add_func("/models/tests/product-of-columns", test_product_of_columns);
    g_test_add_func("/models/tests/import", test_import_knows_the_variables);
    g_test_add_func("/models/tests/column-wins", test_column_of_predictions_wins);
    g_test_add_func("/models/tests/excluded", test_excluded_test_may_be_undefined);
    g_test_add_func("/models/tests/unknown-unit", test_unknown_unit_of_a_column);
    g_test_add_func("/models/rivals/gaps", test_rival_lacks_a_value);
    g_test_add_func("/models/shown-numbers", test_shown_numbers_give_the_value);
    g_test_add_func("/models/product-form", test_product_form);
    return g_test_run();
}
