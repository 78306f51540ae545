/* Values with many digits are from mpmath 1.3.0, working with 40. The others follow by hand. */
#include "steel-formulas.h"
#include "support.h"

#include "frc-evaluator.h"

/* What derivatives of a solved resistance need. */
#define TOLERANCE_ROOT 1e-14
#define TOLERANCE_LAST_PLACES 1e-15

enum {
    N_INPUTS = 5,
    N_SAMPLES = 300 /* more than two of the evaluator's blocks */
};

static const FrcFormulaInput inputs[N_INPUTS] = {
    {"x", FALSE}, {"σ_y", FALSE}, {"zero", FALSE}, {"missing", FALSE}, {"shape", TRUE},
};

static FrcFormula *compile(const char *source, const FrcFormulaInput *list, guint count,
                           const char *solve)
{
    FrcFormula *formula = frc_formula_compile(source, list, count, solve);
    const GArray *faults = frc_formula_get_faults(formula);
    if (faults->len > 0)
        g_error("%s: %s", source, g_array_index(faults, FrcFormulaFault, 0).message);
    return formula;
}

/* At a fixed point. A block that samples all inputs must give the same digits. */
static FrcEvaluation evaluate(const char *source, const char *solve)
{
    const double values[N_INPUTS] = {0.7, 3, 0, NAN, frc_formula_encode_text("round")};
    const double nominals[N_INPUTS] = {2, 5, -1, 1, frc_formula_encode_text("square")};
    const double *const samples[N_INPUTS] = {values, values + 1, values + 2, values + 3,
                                             values + 4};
    g_autoptr(FrcFormula) formula = compile(source, inputs, N_INPUTS, solve);
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);

    const FrcFormulaPoint point = {values, nominals};
    const FrcEvaluation evaluation = frc_evaluator_run(evaluator, point);
    double in_block;
    frc_evaluator_run_block(evaluator, point, samples, 1, &in_block);
    assert_within(source, in_block, evaluation.value, 0);
    return evaluation;
}

typedef struct {
    const char *name;
    const char *source;
    double value;
    guint undefined_line;
} Example;

static const Example examples[] = {
    {"sign-before-power", "R = -σ_y^2", -9, 0},
    {"powers-from-the-right", "R = 2^σ_y^2", 512, 0},
    {"signed-exponent", "R = 2^-1*σ_y", 1.5, 0},
    {"sums-from-the-left", "R = 10 - σ_y - 2 + +1", 6, 0},
    {"products-from-the-left", "R = 36/σ_y/2*4 + 1", 25, 0},
    {"numbers", "R = .5 + 2. + 1e2 + 25E-2", 102.75, 0},
    {"pi", "R = pi", 3.1415926535897932, 0},
    {"sqrt", "R = sqrt(x)", 0.83666002653407555, 0},
    {"exp", "R = exp(x)", 2.0137527074704765, 0},
    {"ln", "R = ln(x)", -0.35667494393873238, 0},
    {"log10", "R = log10(x)", -0.15490195998574317, 0},
    {"sin", "R = sin(x)", 0.64421768723769105, 0},
    {"cos", "R = cos(x)", 0.76484218728448843, 0},
    {"tan", "R = tan(x)", 0.84228838046307945, 0},
    {"asin", "R = asin(x)", 0.77539749661075306, 0},
    {"acos", "R = acos(x)", 0.79539883018414356, 0},
    {"atan", "R = atan(x)", 0.61072596438920862, 0},
    {"sinh", "R = sinh(x)", 0.7585837018395335, 0},
    {"cosh", "R = cosh(x)", 1.255169005630943, 0},
    {"tanh", "R = tanh(x)", 0.6043677771171635, 0},
    {"abs", "R = abs(-x) + abs(x)", 1.4, 0},
    {"min-and-max", "R = min(4, σ_y, 5) + 10*max(x, 2, 1) + min(100)", 123, 0},
    {"broken-power", "R = x^1.5", 0.58566201857385288, 0},
    {"whole-power", "R = (-x)^7", -0.0823543, 0},
    {"high-power", "R = (-x)^9", -0.040353607, 0},
    {"negative-power", "R = x^-3", 2.9154518950437318, 0},
    {"zeroth-power", "R = (-x)^0", 1, 0},
    {"comparisons-that-hold",
     "R = if(x < 1 and x <= 0.7 and x > 0 and x >= 0.7 and x == 0.7 and x != 1, 1, 2)", 1, 0},
    {"comparisons-that-fail",
     "R = if(x < 0.7 or x <= 0 or x > 0.7 or x >= 1 or x == 1 or x != 0.7, 1, 2)", 2, 0},
    {"and-before-or", "R = if(x > 0 or x > 1 and x > 2, 1, 2)", 1, 0},
    {"not-before-and", "R = if(not x > 0 and x > 1, 1, 2)", 2, 0},
    {"texts", "R = if(shape == \"round\" and shape != \"Round\", 1, 2)", 1, 0},
    {"line-of-text", "s = if(x > 1, \"a\", shape)\nok = s == \"round\"\nR = if(ok, 1, 2)", 1, 0},
    {"nominal-over-lines", "a = x*σ_y\nb = a + 1\nR = nominal(b) + σ_y", 14, 0},
    {"nested-nominal", "a = nominal(x) + σ_y\nR = nominal(a*nominal(a)) + a", 54, 0},
    {"nominal-text", "R = if(nominal(shape) == \"square\", 1, 2)", 1, 0},
    {"other-branch", "a = sqrt(-x)\nR = if(x > 0, 1, a + missing)", 1, 0},
    {"short-and", "R = if(x > 1 and missing > 0, 1, 2)", 2, 0},
    {"short-or", "R = if(x > 0 or missing > 0, 1, 2)", 1, 0},
    {"infinity-inside", "R = min(1, 1/zero^2) + exp(ln(zero))", 1, 0},
    {"missing-in-min", "R = min(1, missing)", NAN, 1},
    {"missing-first-in-max", "R = max(missing, 1)", NAN, 1},
    {"missing-base", "R = missing^0", NAN, 1},
    {"missing-exponent", "R = 1^missing", NAN, 1},
    {"missing-times-zero", "R = 0*missing", NAN, 1},
    {"missing-test", "R = if(not missing != 1, 1, 1)", NAN, 1},
    {"missing-before-or", "R = if(missing > 0 or x > 0, 1, 2)", NAN, 1},
    {"division-by-zero", "\na = 1/zero\nR = a + 1", NAN, 2},
    {"logarithm-of-zero", "R = ln(zero)", NAN, 1},
    {"overflow", "a = 1e200*x\nb = a*a\nR = b - b", NAN, 2},
    {"root-of-negative", "a = -x\nb = a^0.5\nR = 2*b", NAN, 2},
    {"blames-branch-taken", "a = ln(-x)\nb = ln(-x)\nR = if(x > 1, a, b)", NAN, 2},
    {"blames-nominal", "a = sqrt(zero)\nb = sqrt(x - 1)\nR = nominal(b + a)", NAN, 1},
};

static void check_example(const Example *example, const char *solve, double tolerance)
{
    const FrcEvaluation evaluation = evaluate(example->source, solve);
    assert_close(example->source, evaluation.value, example->value, tolerance);
    g_assert_cmpuint(evaluation.line, ==, example->undefined_line);
    if (example->undefined_line > 0)
        g_assert_cmpint(evaluation.status, ==, FRC_EVALUATION_UNDEFINED);
    else if (isnan(example->value))
        g_assert_cmpint(evaluation.status, ==, FRC_EVALUATION_NO_ROOT);
    else
        g_assert_cmpint(evaluation.status, ==, FRC_EVALUATION_DEFINED);
}

static void test_example(gconstpointer example)
{
    check_example(example, NULL, TOLERANCE_LAST_PLACES);
}

static const Example roots[] = {
    {"bare", "u = L", 1, 0},
    {"linear", "u = L/σ_y", 3, 0},
    {"tiny", "u = (L/σ_y*1e12)^2", 3e-12, 0},
    {"huge", "u = (L/σ_y/1e15)^3", 3e15, 0},
    {"steep", "u = (L/σ_y)^200", 3, 0},
    {"flat", "u = (L/σ_y)^0.1", 3, 0},
    {"exhausted", "u = σ_y + L", 0, 0},
    {"just-exhausted", "u = 1 + zero - L", 0, 0},
    {"exhausted-by-any-load", "u = if(L > 0, σ_y, 0)", 0, 0},
    {"no-resistance", "u = L/zero", 0, 0},
    {"undefined-without-load", "e = 2*L/L\nu = L*e/σ_y", 1.5, 0},
    {"infinite-without-load", "u = 1 + ln(L/σ_y)", 3, 0},
    {"kink", "u = max(L/10, L - 2*x)", 2.4, 0},
    {"jump", "u = if(L < σ_y, L/100, 50)", 3, 0},
    {"plateau", "u = min(1, L/σ_y)", 3, 0},
    {"falls-first", "u = abs(x - L)", 1.7, 0},
    {"pole-beyond", "u = L/(σ_y - L)", 1.5, 0},
    {"pole-close-beyond", "u = 0.001*L/(σ_y - L)", 3 / 1.001, 0},
    {"undefined-beyond", "u = L/sqrt(σ_y^2 - L^2)/100", 2.9998500112490626, 0},
    {"ends-at-root", "u = 1 - sqrt(1 - (L/x)^2)", 0.7, 0},
    {"first-of-many", "u = 2*sin(L + zero)", G_PI / 6, 0},
    {"narrow-peak", "u = 1.001 - abs(L - σ_y)", 2.999, 0},
    {"after-a-low-peak", "u = max(0.9 - abs(L - σ_y), L/10)", 10, 0},
    {"faint-pole", "u = L/4 + 1e-6/(σ_y - L)", 2.9999960000159999, 0},
    {"faint-double-pole", "u = L/4 + 1e-12/(σ_y - L)^2", 2.999998000002, 0},
    {"faint-tangent", "u = L/2 + 1e-6*tan(L)", 1.5707916670531198, 0},
    {"harmless-pole", "u = L/4 + 0*(1/(σ_y - L))", 4, 0},
    {"drop-beyond", "u = L/σ_y - if(L > 3.001, 0.01, 0)", 3, 0},
    {"window", "u = if(L > σ_y and L < 3.1, 2, L/100)", 3, 0},
    {"endless-branches", "u = if(sin(L) > 0, x, 0)", NAN, 0},
    {"saturates", "u = x*L/(1 + L)", NAN, 0},
    {"falls", "u = x - L", NAN, 0},
    {"ends-early", "a = sqrt(σ_y - L)\nu = L/10 + 0*a", NAN, 1},
    {"missing", "N = L*missing\nu = N/σ_y", NAN, 1},
};

static void test_root(gconstpointer example)
{
    check_example(example, "L", TOLERANCE_ROOT);
}

/* The utilisation exceeds 1 over less than 2 % of the load factor. */
static void test_grazing_root(void)
{
    assert_close("root", evaluate("u = 1.0001*sin(L)", "L").value, 1.5566547803888125,
                 TOLERANCE_ROUNDING);
}

static void test_roots_of_any_size(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double sizes[N_SAMPLES];
    double exponents[N_SAMPLES];
    for (guint i = 0; i < N_SAMPLES; i++) {
        sizes[i] = pow(10, g_rand_double_range(random, -6, 15));
        exponents[i] = g_rand_double_range(random, 0.5, 8);
    }
    /* The second term has its pole just beyond the root. */
    g_autoptr(FrcFormula) formula =
        compile("n = L/x\nu = 0.5*n^σ_y + n/64/(1 + 1/32 - n)", inputs, 2, "L");
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    const double *const samples[] = {sizes, exponents};
    double results[N_SAMPLES];
    frc_evaluator_run_block(evaluator, (FrcFormulaPoint){sizes, sizes}, samples, N_SAMPLES,
                            results);
    for (guint i = 0; i < N_SAMPLES; i++)
        assert_close("root", results[i], sizes[i], TOLERANCE_ROOT);
}

static void test_line_values(void)
{
    g_autoptr(FrcFormula) formula =
        compile("dead = 2*x\ns = \"a\"\nok = x > 0\nN = L*nominal(x)\nu = N/x", inputs, 1, "L");
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    const double expected[] = {8, NAN, 1, 6, 1.5};
    double values[G_N_ELEMENTS(expected)];
    frc_evaluator_run_lines(evaluator, (FrcFormulaPoint){(double[]){4}, (double[]){2}}, 3, values);
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
        assert_within("line", values[i], expected[i], 0);
}

/* Samples a random choice of the inputs around the point, in a block of a random size. */
static void assert_block_matches_points(FrcEvaluator *evaluator, const double *centre,
                                        GRand *random)
{
    const guint count = g_rand_int_range(random, 0, N_SAMPLES + 1);
    double columns[STEEL_INPUTS][N_SAMPLES];
    const double *samples[STEEL_INPUTS];
    for (guint input = 0; input < STEEL_INPUTS; input++) {
        for (guint i = 0; i < count; i++)
            columns[input][i] = centre[input] * g_rand_double_range(random, -0.2, 2);
        samples[input] = g_rand_boolean(random) ? columns[input] : NULL;
    }
    g_autofree double *results = g_new(double, count);
    frc_evaluator_run_block(evaluator, (FrcFormulaPoint){centre, centre}, samples, count, results);

    for (guint i = 0; i < count; i++) {
        double values[STEEL_INPUTS];
        for (guint input = 0; input < STEEL_INPUTS; input++)
            values[input] = samples[input] ? samples[input][i] : centre[input];
        const FrcEvaluation single =
            frc_evaluator_run(evaluator, (FrcFormulaPoint){values, centre});
        assert_within("sample", results[i], single.value, 0);
    }
}

typedef struct {
    const char *name;
    const char *source;
    const char *solve;
    const double *section;
    double resistance;
} SteelRule;

static const SteelRule steel_rules[] = {
    {"buckling", BUCKLING_FORMULA, NULL, ipe_160, 281881.98276495072},
    {"all-forces-rise", INTERACTION_FORMULA(ALL_FORCES_RISE), "Lambda", hea_300,
     0.81740979043330682},
    {"moments-rise", INTERACTION_FORMULA(MOMENTS_RISE), "Lambda", hea_300, 0.53859825385583004},
};

static void test_steel_rule(gconstpointer data)
{
    const SteelRule *rule = data;
    g_autoptr(FrcFormula) formula = compile(rule->source, steel_inputs, STEEL_INPUTS, rule->solve);
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    const FrcFormulaPoint nominal = {rule->section, rule->section};
    assert_close("resistance", frc_evaluator_run(evaluator, nominal).value, rule->resistance,
                 TOLERANCE_ROOT);

    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint i = 0; i < 10; i++)
        assert_block_matches_points(evaluator, rule->section, random);
}

/* An input or an earlier line. */
static void append_random_name(GString *source, guint lines, GRand *random)
{
    if (lines > 0 && g_rand_boolean(random))
        g_string_append_printf(source, "a%d", g_rand_int_range(random, 0, (int)lines));
    else
        g_string_append(source, steel_inputs[g_rand_int_range(random, 0, STEEL_INPUTS)].name);
}

/* Each @ of a pattern becomes a random name, and each ? the load factor if there is one. */
static char *dup_random_formula(const char *solve, GRand *random)
{
    static const char *const patterns[] = {
        "@ + @*?",         "@ - @/@",         "sqrt(@)*-@",
        "abs(@)^@",        "min(@, @*?, 2)",  "max(@, ln(@))",
        "@^3 + sin(@)^-2", "if(@ < @, @, ?)", "if(@ >= 1 and not @ == @ or @ > @, @, 0.5)",
    };
    const guint lines = g_rand_int_range(random, 1, 15);
    GString *source = g_string_new(NULL);
    for (guint line = 0; line < lines; line++) {
        g_string_append_printf(source, "a%u = ", line);
        const char *at = patterns[g_rand_int_range(random, 0, G_N_ELEMENTS(patterns))];
        for (; *at; at++) {
            if (*at == '?' && solve)
                g_string_append(source, solve);
            else if (*at == '?' || *at == '@')
                append_random_name(source, line, random);
            else
                g_string_append_c(source, *at);
        }
        g_string_append_c(source, '\n');
    }
    g_string_append_printf(source, "R = %s*(a%u + a%u)", solve ? solve : "nominal(b*h)", lines - 1,
                           lines / 2);
    return g_string_free(source, FALSE);
}

static void test_random_formulas(void)
{
    const double centre[STEEL_INPUTS] = {1, 0.5, 2, 1.5, 0.1, 3, 0, -1, 1};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint i = 0; i < 300; i++) {
        const char *solve = i % 4 == 0 ? "L" : NULL;
        g_autofree char *source = dup_random_formula(solve, random);
        g_autoptr(FrcFormula) formula = compile(source, steel_inputs, STEEL_INPUTS, solve);
        g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
        assert_block_matches_points(evaluator, centre, random);
    }
}

/* So many values are needed at once that the blocks get narrower. */
static void test_many_registers(void)
{
    g_autoptr(GString) source = g_string_new("R = 0");
    for (guint i = 1; i <= 5000; i++)
        g_string_append_printf(source, " + (b + h + %u)", i);
    g_autoptr(FrcFormula) formula = compile(source->str, steel_inputs, STEEL_INPUTS, NULL);
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    const FrcFormulaPoint point = {ipe_160, ipe_160};
    g_assert_cmpfloat(frc_evaluator_run(evaluator, point).value, ==, 5000 * (82 + 160 + 2500.5));

    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (guint i = 0; i < 4; i++)
        assert_block_matches_points(evaluator, ipe_160, random);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/evaluator/values", examples, test_example);
    add_table_tests("/evaluator/roots", roots, test_root);
    add_table_tests("/evaluator/steel", steel_rules, test_steel_rule);
    g_test_add_func("/evaluator/roots/grazing", test_grazing_root);
    g_test_add_func("/evaluator/roots/any-size", test_roots_of_any_size);
    g_test_add_func("/evaluator/line-values", test_line_values);
    g_test_add_func("/evaluator/random-formulas", test_random_formulas);
    g_test_add_func("/evaluator/many-registers", test_many_registers);
    return g_test_run();
}
