/* Evaluates a compiled formula. NaN stands for a value that is missing or undefined, and matters
 * only in the branch that is taken. Each thread needs an evaluator of its own. */
#pragma once

#include "frc-formula.h"

/* A block of up to this many samples stays in the processor's nearest cache. */
#define FRC_MAX_BLOCK_WIDTH 512
/* In bytes. Blocks that start at a multiple of this are read fastest. */
#define FRC_BLOCK_ALIGNMENT 64
#define FRC_NO_INPUT G_MAXUINT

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
    const char *reason; /* why a model that is no formula is undefined, as a clause; or NULL */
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

/* For many blocks at several points that differ only in the input `swept`, which may be
 * FRC_NO_INPUT. What does not depend on it is worked out once for all points. Here `samples` only
 * tells which inputs are sampled. It holds until the next frc_evaluator_run_block(). */
void frc_evaluator_set_points(FrcEvaluator *self, const FrcFormulaPoint *points, guint n_points,
                              guint swept, const double *const *samples);
/* Call when the samples of any input but the swept one have changed. */
void frc_evaluator_start_block(FrcEvaluator *self);
/* The results last until the next call, and may lie in `room`, which holds `count` numbers. Any
 * that is not finite is undefined. */
const double *frc_evaluator_run_at(FrcEvaluator *self, guint point, const double *const *samples,
                                   guint count, double *room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcEvaluator, frc_evaluator_free)
