/* g(X) for blocks of samples, whatever kind of model it is. Each thread needs its own. */
#pragma once

#include "frc-model.h"

typedef struct FrcBlockEvaluator FrcBlockEvaluator;

/* The models differ only in the variable `swept`, which may be FRC_NO_INPUT. `inputs` has for each
 * variable its samples, or NULL where the mean holds for all. Both lists must outlive it. */
FrcBlockEvaluator *frc_block_evaluator_new(const FrcModel *const *models, guint n_models,
                                           guint swept, const double **inputs);
void frc_block_evaluator_free(FrcBlockEvaluator *self);
/* By variable, with the result of a nested model as of the last run. */
const double *const *frc_block_evaluator_get_inputs(const FrcBlockEvaluator *self);

/* Call when the samples of any variable but the swept one have changed. */
void frc_block_evaluator_start(FrcBlockEvaluator *self);
/* At most FRC_MAX_BLOCK_WIDTH results, until the next call. One that is not finite is undefined. */
const double *frc_block_evaluator_run(FrcBlockEvaluator *self, guint model, guint count);
