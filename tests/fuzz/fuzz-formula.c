/* Compiles, typesets and evaluates any bytes as a formula. README.md tells how to run it. */
#include "fuzz-target.h"

#include "frc-evaluator.h"
#include "frc-text.h"

#include <math.h>
#include <string.h>

enum {
    N_INPUTS = 4,
    N_SAMPLES = 9
};

static const FrcFormulaInput inputs[N_INPUTS] = {
    {"x", FALSE}, {"y", FALSE}, {"σ_y", FALSE}, {"shape", TRUE}};

static void check_faults(const FrcFormula *formula, gsize size)
{
    const GArray *faults = frc_formula_get_faults(formula);
    guint last_line = 0;
    for (guint i = 0; i < faults->len; i++) {
        const FrcFormulaFault *fault = &g_array_index(faults, FrcFormulaFault, i);
        g_assert(g_utf8_validate(fault->message, -1, NULL));
        g_assert(fault->line >= last_line && fault->column >= 1 && fault->length >= 1);
        g_assert(fault->column + fault->length <= size + 2);
        g_assert(!fault->unknown_name || frc_formula_can_name(fault->unknown_name));
        last_line = fault->line;
    }
}

/* Whatever follows the notation must be neither swallowed nor cut off. */
static void check_notation(const FrcFormula *formula)
{
    const GArray *lines = frc_formula_get_lines(formula);
    for (guint i = 0; i < lines->len; i++) {
        const FrcFormulaLine *line = &g_array_index(lines, FrcFormulaLine, i);
        g_autofree char *rich = g_strdup_printf("$%s = %s !$$?$", line->symbol, line->notation);
        g_autofree char *plain = frc_text_to_plain(rich);
        g_assert(g_utf8_validate(plain, -1, NULL) && g_str_has_suffix(plain, " !?"));
    }
}

static void check_evaluation(const FrcFormula *formula)
{
    const double xs[N_SAMPLES] = {1, 0, -1, 0.5, 1e300, 1e-300, NAN, 7, 235};
    const double nominals[N_INPUTS] = {2, 3, 355, frc_formula_encode_text("k")};
    const double *const samples[N_INPUTS] = {xs};
    double values[N_INPUTS] = {1, 0.25, 0, frc_formula_encode_text("q")};
    const FrcFormulaPoint point = {values, nominals};

    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    double results[N_SAMPLES];
    frc_evaluator_run_block(evaluator, point, samples, N_SAMPLES, results);
    for (guint i = 0; i < N_SAMPLES; i++) {
        values[0] = xs[i];
        const FrcEvaluation single = frc_evaluator_run(evaluator, point);
        if (single.status == FRC_EVALUATION_DEFINED)
            g_assert(isfinite(single.value) && single.value == results[i]);
        else
            g_assert(isnan(single.value) && isnan(results[i]));
        g_assert((single.status == FRC_EVALUATION_UNDEFINED) == (single.line > 0));
    }
    g_autofree double *line_values = g_new(double, frc_formula_get_lines(formula)->len);
    frc_evaluator_run_lines(evaluator, point, 1, line_values);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *source = size > 0 ? g_strndup((const char *)data, size) : g_strdup("");
    const char *solve = strchr(source, 'L') ? "L" : NULL;
    g_autoptr(FrcFormula) formula = frc_formula_compile(source, inputs, N_INPUTS, solve);
    check_faults(formula, size);
    check_notation(formula);
    if (frc_formula_get_faults(formula)->len == 0) {
        g_assert(!frc_formula_is_blank(source));
        check_evaluation(formula);
    }
    return 0;
}
