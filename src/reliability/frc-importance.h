/* Importance sampling from a mixture that is adapted first and then held fixed, so that the
 * estimate has no bias and its samples are independent. */
#pragma once

#include "frc-mixture.h"
#include "frc-subset.h"

typedef struct {
    FrcEstimator estimator;
    FrcMixture *mixture; /* NULL for plain sampling */
    double evaluations;  /* that the CoV will roughly take; infinite if no failure was seen */
} FrcImportancePlan;

FrcImportancePlan frc_importance_plan_plain(void);
/* `explored` may be NULL. */
FrcImportancePlan frc_importance_adapt(FrcGauge *gauge, const FrcEstimateOrder *order,
                                       const FrcSubsetPlan *explored);
void frc_importance_plan_clear(FrcImportancePlan *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImportancePlan, frc_importance_plan_clear)
