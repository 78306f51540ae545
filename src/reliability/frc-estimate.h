/* P_f by simulation, with the method that suits the limit state. */
#pragma once

#include "frc-form.h"
#include "frc-job.h"
#include "frc-samples.h"

#define FRC_MAX_EVALUATIONS 1e8

typedef enum {
    FRC_ESTIMATE_PLAIN,
    FRC_ESTIMATE_IMPORTANCE,
    FRC_ESTIMATE_SUBSET,
} FrcEstimateMethod;

typedef struct {
    const FrcLimitState *state;
    const FrcFormResult *form;
    double cov; /* to be reached */
    double max_evaluations;
    guint64 seed;
    FrcJob *job;
} FrcEstimateOrder;

/* The estimate after so many samples. */
typedef struct {
    double samples;
    double pf;
    double cov;
} FrcInterim;

typedef struct {
    FrcEstimateMethod method;
    guint parts; /* the centres of importance sampling, or the levels of subset sampling */
    double pf;   /* NaN if no sample failed, as is the next */
    double cov;
    double pf_upper; /* then the 95 % bound 3/N; otherwise NaN */
    guint64 samples; /* without those that chose and tuned the method */
    guint64 undefined;
    double undefined_share; /* of pf */
    GArray *history;        /* FrcInterim */
    FrcSamples *cloud;      /* some of the samples */
    double *nearest;        /* of the failures met while exploring; or NULL */
} FrcEstimate;

/* FRC_MAX_EVALUATIONS, or fewer for a costly model. */
double frc_estimate_limit_evaluations(const FrcLimitState *state);
/* Of no use if the job was cancelled. */
FrcEstimate *frc_estimate_failure(const FrcEstimateOrder *order);
void frc_estimate_free(FrcEstimate *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcEstimate, frc_estimate_free)
