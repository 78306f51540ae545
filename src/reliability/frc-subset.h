/* Subset sampling: Au and Beck 2001, with the moves of Papaioannou, Betz, Zwirglmaier and Straub
 * 2015. One exploration chooses the levels. The runs keep to them, and so have no bias. */
#pragma once

#include "frc-batches.h"

typedef struct {
    double threshold; /* of g */
    double stride;    /* of a move below it */
} FrcSubsetLevel;

typedef struct {
    FrcEstimator estimator;
    GArray *levels; /* FrcSubsetLevel */
    /* What the exploration found: a rough P_f, or 0, and failures that follow their true law. */
    double pf;
    FrcSamples *failures;
} FrcSubsetPlan;

FrcSubsetPlan *frc_subset_explore(FrcGauge *gauge, const FrcEstimateOrder *order);
void frc_subset_plan_free(FrcSubsetPlan *self);
/* The evaluations that this CoV will roughly take. Infinite if no failure was reached. */
double frc_subset_predict_evaluations(const FrcSubsetPlan *self, double cov);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcSubsetPlan, frc_subset_plan_free)
