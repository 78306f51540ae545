/* Evaluates a compiled formula. NaN stands for a value that is missing or undefined, and matters
 * only in the branch that is taken. Each thread needs an evaluator of its own. */
#pragma once

#include "frc-formula.h"

typedef struct FrcEvaluator FrcEvaluator;

/* One number for each input. */
typedef struct {
    const double *values;
    const double *nominals; /* what nominal() sees */
} FrcFormulaPoint;

typedef enum {
    FRC_EVALUATION_DEFINED,
    FRC_EVALUATION_UNDEFINED,
    FRC_EVALUATION_NO_ROOT, /* the utilisation never reaches 1 */
} FrcEvaluationStatus;

typedef struct {
    FrcEvaluationStatus status;
    double value; /* the last line or, with solve, the load factor; NaN unless it is defined */
    guint line;   /* of the source, where an undefined value arose; else 0 */
} FrcEvaluation;

/* The formula must have no faults, and must outlive the evaluator. */
FrcEvaluator *frc_evaluator_new(const FrcFormula *formula);
void frc_evaluator_free(FrcEvaluator *self);

FrcEvaluation frc_evaluator_run(FrcEvaluator *self, FrcFormulaPoint point);
/* `samples` has for each input either `count` values, or NULL where the point's value holds for
 * all. Any count will do. A result does not depend on the other samples of its block. */
void frc_evaluator_run_block(FrcEvaluator *self, FrcFormulaPoint point,
                             const double *const *samples, guint count, double *results);
/* The value of each of frc_formula_get_lines() under this load factor, which only solve uses. */
void frc_evaluator_run_lines(FrcEvaluator *self, FrcFormulaPoint point, double load_factor,
                             double *line_values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcEvaluator, frc_evaluator_free)
