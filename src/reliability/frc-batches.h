/* Runs independent batches of an unbiased estimator on threads, until their mean is good enough.
 * How many are run depends on their results alone, and so not on the number of threads. */
#pragma once

#include "frc-estimate.h"

/* Over the independent estimates of a batch: its samples, or its one run of subset sampling. */
typedef struct {
    double count;
    double sum;
    double squares;
    double undefined_sum; /* the part of `sum` that undefined samples make */
    guint64 undefined;
    guint64 evaluations;
} FrcBatchSums;

/* The first member of each method's struct. */
typedef struct FrcEstimator FrcEstimator;
struct FrcEstimator {
    /* `cloud` receives some of the samples, unless it is NULL. */
    FrcBatchSums (*run)(const FrcEstimator *self, FrcGauge *gauge, FrcDice *dice,
                        FrcSamples *cloud);
    double unit; /* of the sums, which would underflow for a small P_f */
    double evaluations_per_batch;
    guint least_batches;
};

/* Fills in the estimate's numbers, history and cloud. */
void frc_run_batches(const FrcEstimator *estimator, const FrcEstimateOrder *order,
                     FrcEstimate *estimate);
