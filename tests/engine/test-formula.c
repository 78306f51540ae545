/* The language: what it refuses and how it says so, its limits, and its notation. */
#include "support.h"

#include "frc-evaluator.h"
#include "frc-text.h"

#include <locale.h>
#include <string.h>

static const FrcFormulaInput inputs[] = {
    {"x", FALSE},    {"y", FALSE},  {"fy", FALSE},  {"μ", FALSE},
    {"shape", TRUE}, {NULL, FALSE}, {"max", FALSE},
};

static FrcFormula *compile(const char *source, const char *solve)
{
    return frc_formula_compile(source, inputs, G_N_ELEMENTS(inputs), solve);
}

static const FrcFormulaFault *get_fault(const FrcFormula *formula, guint index)
{
    g_assert_cmpuint(index, <, frc_formula_get_faults(formula)->len);
    return &g_array_index(frc_formula_get_faults(formula), FrcFormulaFault, index);
}

static const FrcFormulaLine *get_line(const FrcFormula *formula, guint index)
{
    g_assert_cmpuint(index, <, frc_formula_get_lines(formula)->len);
    return &g_array_index(frc_formula_get_lines(formula), FrcFormulaLine, index);
}

typedef struct {
    const char *name;
    const char *source;
    const char *place; /* line:column+length */
    const char *says;
    const char *solve;
} Refusal;

static const Refusal refusals[] = {
    {"empty", " \n# nothing\n", "1:1+1", "empty", NULL},
    {"no-source", NULL, "1:1+1", "empty", NULL},
    {"misspelt", "a = 2*x\nR = a*fyy", "2:7+3", "fyy is not defined. Did you mean fy?", NULL},
    {"wrong-case", "R = X", "1:5+1", "Did you mean x?", NULL},
    {"other-letter", "R = z", "1:5+1", "z is not defined. Add a variable", NULL},
    {"micro-sign", "R = µ", "1:5+1", "Did you mean μ?", NULL},
    {"spelled-out", "R = mu", "1:5+2", "Did you mean μ?", NULL},
    {"greek-pi", "R = π", "1:5+1", "Did you mean pi?", NULL},
    {"columns-count-characters", "σ_ü = μ + (qqq)", "1:12+3", "qqq", NULL},
    {"line-breaks", "a = 1\r\nb = 2 # c\rc = 3 # d\u2028R = qqq", "4:5+3", "qqq", NULL},
    {"decimal-comma", "R = 0,5*x", "1:6+1", "Did you mean 0.5?", NULL},
    {"decimal-comma-in-brackets", "R = (1,25 + x)", "1:7+1", "1.25", NULL},
    {"decimal-comma-in-call", "R = sqrt(0,5)", "1:5+9", "decimal sign", NULL},
    {"decimal-comma-in-max", "R = max(0,05*x, y)", "1:10+1", "0.05", NULL},
    {"comma-in-name", "R = fy,d", "1:7+1", "write _", NULL},
    {"grouped-digits", "R = 210 000", "1:9+3", "without blanks", NULL},
    {"huge-number", "R = 1e999", "1:5+5", "too large", NULL},
    {"implied-product", "R = 2x", "1:6+1", "“2” and “x”|Write *", NULL},
    {"implied-product-of-brackets", "R = (x)(y)", "1:8+1", "Write *", NULL},
    {"variable-called", "R = x(y + 1)", "1:5+1", "not a function|Write *", NULL},
    {"two-stars", "R = x**2", "1:6+2", "a^2", NULL},
    {"superscript", "R = x²", "1:6+1", "a^2", NULL},
    {"dot", "R = x·y", "1:6+1", "Write *", NULL},
    {"cross", "R = x × y", "1:7+1", "Write *", NULL},
    {"true-minus", "R = −x", "1:5+1", "hyphen", NULL},
    {"at-most", "R = if(x ≤ 1, 1, 2)", "1:10+1", "<=", NULL},
    {"semicolon", "R = min(x; y)", "1:10+1", "commas", NULL},
    {"unit", "R = x [mm]", "1:7+1", "comment", NULL},
    {"control-character", "R = x\x01", "1:6+1", "U+0001", NULL},
    {"not-utf-8", "R = \xff", "1:5+1", "cannot be used", NULL},
    {"two-definitions", "a = b = 1", "1:7+1", "only one =", NULL},
    {"single-equals", "R = if(x = 1, 1, 2)", "1:10+1", "==", NULL},
    {"no-name", "a = x\na*y # result", "2:1+3", "no name", NULL},
    {"continued-line", "a = x\n + y", "2:2+3", "line above", NULL},
    {"left-side", "2*R = x", "1:1+3", "single name", NULL},
    {"no-value", "R = x +", "1:7+1", "ends after “+”", NULL},
    {"two-operators", "R = x * / y", "1:9+1", "value is missing", NULL},
    {"open-bracket", "R = 2*(x + (y)", "1:7+1", "not closed", NULL},
    {"closing-bracket", "R = (x))", "1:8+1", "closes nothing", NULL},
    {"open-text", "R = if(shape == \"k, 1, 2)", "1:17+9", "text is not closed", NULL},
    {"empty-text", "R = if(shape == \"\", 1, 2)", "1:17+2", "missing value", NULL},
    {"log", "R = log(x)", "1:5+3", "ln|log10", NULL},
    {"misspelt-function", "R = SQRT(x)", "1:5+4", "Did you mean sqrt?", NULL},
    {"function-without-brackets", "R = sqrt x", "1:5+4", "sqrt(x)", NULL},
    {"function-as-value", "R = 2*sin", "1:7+3", "sin(x)", NULL},
    {"if-in-words", "R = if x > 1 then 1 else 2", "1:5+2", "if(test, then, else)", NULL},
    {"too-few-arguments", "R = if(x > 1, 2)", "1:5+12", "too few", NULL},
    {"no-arguments", "R = min()", "1:5+5", "too few", NULL},
    {"too-many-arguments", "R = atan(x, y)", "1:5+10", "too many|atan(x)", NULL},
    {"defined-twice", "a = 1\na = 2\nR = a", "2:1+1", "already defined in line 1", NULL},
    {"used-too-early", "a = b\nb = 2\nR = a", "1:5+1", "until line 2", NULL},
    {"circular", "a = a + 1", "1:5+1", "own definition", NULL},
    {"redefined-variable", "fy = 235\nR = fy", "1:1+2", "already a variable", NULL},
    {"redefined-pi", "pi = 3.14\nR = pi", "1:1+2", "word of the language", NULL},
    {"keyword-as-name", "or = 1", "1:1+2", "word of the language", NULL},
    {"chained-comparison", "R = if(1 < x < 2, 1, 0)", "1:14+1", "a < b and b < c", NULL},
    {"misplaced-not", "R = if(x not y, 1, 0)", "1:10+3", "!=", NULL},
    {"text-in-arithmetic", "R = 2*shape", "1:7+5", "is a text", NULL},
    {"texts-in-order", "s = shape\nR = if(s < 1, 1, 0)", "2:8+1", "is a text", NULL},
    {"text-against-number", "R = if(shape == 1, 1, 0)", "1:17+1", "differ in kind", NULL},
    {"mixed-branches", "R = if(x > 1, 1, \"k\")", "1:18+3", "branches", NULL},
    {"test-in-arithmetic", "R = (x > 1)*2", "1:5+7", "if(test, 1, 0)", NULL},
    {"number-as-test", "R = if(x, 1, 2)", "1:8+1", "test is needed", NULL},
    {"text-as-result", "R = shape", "1:1+1", "it is a text", NULL},
    {"test-as-result", "R = x > 1", "1:1+1", "it is a test", NULL},
    {"load-factor-is-variable", "u = x/2", "0:1+1", "also a variable", "x"},
    {"load-factor-is-no-name", "u = x", "0:1+3", "cannot name", "a b"},
    {"load-factor-is-unused", "N = L*x\nu = y", "0:1+1", "does not depend", "L"},
    {"load-factor-is-defined", "L = 1\nu = L", "1:1+1", "solved for", "L"},
    {"nominal-load-factor", "N = L*x\nu = nominal(2*N)", "2:15+1", "no nominal value", "L"},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    g_autoptr(FrcFormula) formula = compile(refusal->source, refusal->solve);
    const FrcFormulaFault *fault = get_fault(formula, 0);
    g_autofree char *place = g_strdup_printf("%u:%u+%u", fault->line, fault->column, fault->length);
    assert_contains_all(fault->message, refusal->says);
    g_assert_cmpstr(place, ==, refusal->place);
    g_assert_cmpuint(frc_formula_get_faults(formula)->len, ==, 1);
}

static void test_faults_come_in_order_without_echoes(void)
{
    g_autoptr(FrcFormula) formula = compile("a = one + two\nb = 2 +\nR = a*b*three", NULL);
    g_assert_cmpuint(frc_formula_get_faults(formula)->len, ==, 4);
    g_assert_cmpstr(get_fault(formula, 0)->unknown_name, ==, "one");
    g_assert_cmpstr(get_fault(formula, 1)->unknown_name, ==, "two");
    g_assert_null(get_fault(formula, 2)->unknown_name);
    g_assert_cmpstr(get_fault(formula, 3)->unknown_name, ==, "three");
    g_assert_cmpuint(frc_formula_get_lines(formula)->len, ==, 2);
}

static void test_variable_named_pi(void)
{
    const FrcFormulaInput pressure = {"pi", FALSE};
    g_autoptr(FrcFormula) formula = frc_formula_compile("R = 2*pi", &pressure, 1, NULL);
    assert_contains(get_fault(formula, 0)->message, "Rename the variable");
}

static void test_lines(void)
{
    g_autoptr(FrcFormula) formula =
        compile("# title\n\nis_round = shape == \"#\" #  $ {x} \nchi = if(is_round, x, 1) #", NULL);
    g_assert_cmpuint(frc_formula_get_faults(formula)->len, ==, 0);
    g_assert_cmpuint(get_line(formula, 0)->line, ==, 3);
    g_assert_cmpstr(get_line(formula, 0)->comment, ==, "$ {x}");
    g_assert_cmpint(get_line(formula, 0)->type, ==, FRC_FORMULA_TRUTH);
    g_assert_cmpstr(get_line(formula, 1)->name, ==, "chi");
    g_assert_cmpstr(get_line(formula, 1)->symbol, ==, "χ");
    g_assert_null(get_line(formula, 1)->comment);
}

static void test_used_inputs(void)
{
    g_autoptr(FrcFormula) formula = compile("dead = fy\na = y\nR = x*nominal(a)", NULL);
    g_assert_true(frc_formula_uses_value(formula, 0));
    g_assert_false(frc_formula_uses_nominal(formula, 0));
    g_assert_false(frc_formula_uses_value(formula, 1));
    g_assert_true(frc_formula_uses_nominal(formula, 1));
    g_assert_false(frc_formula_uses_value(formula, 2));
}

static void test_names(void)
{
    const char *const good[] = {"x", "σ_y", "Stütze", "c1", "c₁", "_a", "λ̄", "max", "android"};
    const char *const bad[] = {NULL, "", " x", "x ", "1c", "f,c", "x²", "pi", "if", "or", "\xff"};
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++)
        g_assert_true(frc_formula_can_name(good[i]));
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(frc_formula_can_name(bad[i]));

    g_autoptr(FrcFormula) formula = compile("R = max(max, x)", NULL);
    g_assert_true(frc_formula_uses_value(formula, 6));
}

static void test_blank_sources(void)
{
    g_assert_true(frc_formula_is_blank(NULL));
    g_assert_true(frc_formula_is_blank(" \t\n # R = 1\r\n\u00a0"));
    g_assert_false(frc_formula_is_blank("# a\n?"));
}

static void test_text_codes(void)
{
    g_assert_cmpfloat(frc_formula_encode_text("ü"), ==, frc_formula_encode_text("u\u0308"));
    g_assert_cmpfloat(frc_formula_encode_text("k"), !=, frc_formula_encode_text("K"));
    g_assert_true(isnan(frc_formula_encode_text("")));
    g_assert_true(isnan(frc_formula_encode_text(NULL)));
}

static void test_manual_has_every_word(void)
{
    g_autofree char *manual = read_source_file("docs/formulas.md");
    guint count = 0;
    for (const FrcFormulaWord *word = frc_formula_list_words(); word->name; word++, count++) {
        g_autofree char *quoted = g_strconcat("`", word->name, NULL);
        assert_contains(manual, quoted);
        assert_contains(word->usage, word->name);
    }
    g_assert_cmpuint(count, ==, 22);
}

typedef struct {
    const char *name;
    const char *opening;
    const char *closing;
    guint count;
    const char *says; /* NULL if it is accepted */
    double value;     /* where x is 1 */
} Repetition;

static const Repetition repetitions[] = {
    {"brackets-at-limit", "(", ")", 200, NULL, 1},
    {"brackets-past-limit", "(", ")", 201, "limit of 200", NAN},
    {"signed-calls-at-limit", "-abs(", ")", 200, NULL, -1},
    {"fractions-at-limit", "1/(0 + 1*", ")", 200, NULL, 1},
    {"open-brackets", "(", "", 100000, "limit of 200", NAN},
    {"calls", "abs(", ")", 100000, "limit of 200", NAN},
    {"signs", "-", "", 100000, "limit of 200", NAN},
    {"plus-signs", "+", "", 100000, "limit of 200", NAN},
    {"nots", "not ", "", 100000, "limit of 200", NAN},
    {"powers", "", "^(x)", 100000, "limit of 200", NAN},
    {"sum", "", "+1", 100000, NULL, 100001},
    {"quotient", "", "/x*x", 20000, NULL, 1},
    {"unknown-names", "", "+q", 100000, "q is not defined", NAN},
    {"long-name", "n", "", 100000, "n… is not defined", NAN},
    {"bytes", "", "+1", 500000, "bytes", NAN},
};

static void test_repetition(gconstpointer data)
{
    const Repetition *repetition = data;
    g_autofree char *opening = dup_repeated(repetition->opening, repetition->count);
    g_autofree char *closing = dup_repeated(repetition->closing, repetition->count);
    g_autofree char *source = g_strconcat("R = ", opening, "x", closing, NULL);
    g_autoptr(FrcFormula) formula = compile(source, NULL);
    if (repetition->says) {
        assert_contains(get_fault(formula, 0)->message, repetition->says);
        g_assert_cmpuint(frc_formula_get_faults(formula)->len, <=, 100);
        return;
    }
    const double values[G_N_ELEMENTS(inputs)] = {1};
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    const FrcEvaluation evaluation =
        frc_evaluator_run(evaluator, (FrcFormulaPoint){values, values});
    g_assert_cmpfloat(evaluation.value, ==, repetition->value);
    g_autofree char *plain = frc_text_formula_to_plain(get_line(formula, 0)->notation);
    assert_contains(plain, "x");
}

static void test_line_limit(void)
{
    g_autoptr(GString) source = g_string_new("# Comments and blank lines are free.\n\na1 = x\n");
    for (guint i = 2; i <= FRC_MAX_FORMULA_LINES; i++)
        g_string_append_printf(source, "a%u = a%u + nominal(a%u)\n", i, i - 1, i - 1);
    g_autoptr(FrcFormula) longest = compile(source->str, NULL);
    g_assert_cmpuint(frc_formula_get_faults(longest)->len, ==, 0);

    g_string_append(source, "R = x");
    g_autoptr(FrcFormula) too_long = compile(source->str, NULL);
    assert_contains(get_fault(too_long, 0)->message, "limit of 2000 lines");
    g_assert_cmpuint(get_fault(too_long, 0)->line, ==, 2003);
}

typedef struct {
    const char *name;
    const char *expression;
    const char *notation;
} Spelling;

static const Spelling spellings[] = {
    {"needless-brackets", "((a) + (b*c)) + (d - e)", "a + b·c + d − e"},
    {"needed-brackets", "(a + b)*c - (d - e)", "(a + b)·c − (d − e)"},
    {"signs", "-a*-b - -c + (-d + e)", "−a·(−b) − (−c) + (−d + e)"},
    {"negated-sum", "-(a + b)", "−(a + b)"},
    {"fraction", "(a + b)/(c*d)", "\\frac{a + b}{c·d}"},
    {"fractions", "a*b/c/(d + 1)*e/f*-g", "\\frac{a·b}{c·(d + 1)}·\\frac{e}{f}·(−g)"},
    {"powers", "-a^2 + (-a)^b + (a^b)^c + a^b^-c", "−a^2 + (−a)^{b} + (a^{b})^{c} + a^{b^{−c}}"},
    {"power-of-fraction", "(a/b)^(1/3)", "(\\frac{a}{b})^{\\frac{1}{3}}"},
    {"functions", "sqrt(a + b)*abs(c)*log10(d)", "\\sqrt{a + b}·|c|·\\text{log}_{10}(d)"},
    {"greek", "pi*lambda*Phi*alpha_LT", "π·λ·Φ·α_\\text{LT}"},
    {"names", "f_y^2*tw*lambdas*W_pl", "f_\\text{y}^2·\\text{tw}·\\text{lambdas}·W_\\text{pl}"},
    {"numbers", "0.50 + 1e-3 + 2.5e-9^2", "0.5 + 0.001 + (2.5·10^{−9})^2"},
    {"nominal", "nominal(a*b)", "(a·b)_\\text{nom}"},
    {"tests", "not (a <= b or c != d) and e >= f",
     "\\text{not} (a ≤ b \\text{or} c ≠ d) \\text{and} e ≥ f"},
    {"choice", "2*if(a == b, c, d)", "2·(\\text{if} a = b \\text{then} c \\text{else} d)"},
    {"text", "s == \"}$\\frac\"", "s = \\text{“\\}\\$\\\\frac”}"},
    {"faulty-calls", "sqrt() + f(a, b)", "\\text{sqrt}() + \\text{f}(a, b)"},
};

static void test_spelling(gconstpointer data)
{
    const Spelling *spelling = data;
    g_autofree char *source = g_strconcat("R = ", spelling->expression, NULL);
    g_autoptr(FrcFormula) formula = compile(source, NULL);
    g_assert_cmpstr(get_line(formula, 0)->notation, ==, spelling->notation);
}

static void test_decimal_comma_locale(void)
{
    g_autofree char *definition = dup_scratch_path("comma.txt");
    g_autofree char *locale = dup_scratch_path("comma");
    g_autofree char *folder = g_path_get_dirname(locale);
    g_assert_true(g_file_set_contents(definition,
                                      "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\n"
                                      "grouping -1\nEND LC_NUMERIC\n",
                                      -1, NULL));
    const char *command[] = {"localedef", "--quiet", "-c", "-i", definition, locale, NULL};
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, NULL, NULL));
    g_setenv("LOCPATH", folder, TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "comma"));

    g_autoptr(FrcFormula) formula = compile("R = min(0.5, x)", NULL);
    setlocale(LC_NUMERIC, "C");
    g_unsetenv("LOCPATH");
    g_assert_cmpstr(get_line(formula, 0)->notation, ==, "\\text{min}(0,5; x)");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/formula/refusals", refusals, test_refusal);
    add_table_tests("/formula/limits", repetitions, test_repetition);
    add_table_tests("/formula/notation", spellings, test_spelling);
    g_test_add_func("/formula/limits/lines", test_line_limit);
    g_test_add_func("/formula/notation/decimal-comma", test_decimal_comma_locale);
    g_test_add_func("/formula/several-faults", test_faults_come_in_order_without_echoes);
    g_test_add_func("/formula/variable-named-pi", test_variable_named_pi);
    g_test_add_func("/formula/lines", test_lines);
    g_test_add_func("/formula/used-inputs", test_used_inputs);
    g_test_add_func("/formula/names", test_names);
    g_test_add_func("/formula/blank-sources", test_blank_sources);
    g_test_add_func("/formula/text-codes", test_text_codes);
    g_test_add_func("/formula/manual", test_manual_has_every_word);
    return g_test_run();
}
