/* Monte Carlo: the fractiles of r = b·g(X)·δ, for any number of series from one set of samples. */
#pragma once

#include "frc-annex-d.h"
#include "frc-job.h"

#define FRC_HISTOGRAM_BINS 80
#define FRC_CHARACTERISTIC_PROBABILITY 0.05

typedef struct {
    double low;
    double bin_width; /* 0 if all samples are equal */
    guint64 counts[FRC_HISTOGRAM_BINS];
} FrcHistogram;

/* Three factors whose product is Monte Carlo's r_d over Annex D's. */
typedef struct {
    double model;
    double delta;
    double sample_size;
} FrcDifference;

/* What does not exist is NaN. */
typedef struct {
    guint64 samples;
    guint64 undefined;
    double mean;
    double sd;
    double characteristic_rank;
    double design_rank;
    double r_k;
    double r_d;
    double r_d_lower;
    double r_d_upper;
    double gamma_m;
    double gamma_m_star;
    FrcDesignPoint design_point;
    FrcDifference difference;
    FrcHistogram histogram;
    GArray *cloud; /* FrcDesignPoint: the first few thousand samples */
    GArray *tail;  /* FrcDesignPoint: the first of those below r_d */
} FrcMonteCarlo;

typedef struct {
    const FrcSeries *series;
    const FrcAnnexD *annex_d;
    FrcMonteCarlo *result;
} FrcSimulationOrder;

/* FALSE if the job was cancelled, and then no result is set. */
gboolean frc_simulate(const FrcDossier *dossier, const FrcModel *model,
                      const FrcSimulationOrder *orders, guint n_orders, FrcJob *job);
void frc_monte_carlo_clear(FrcMonteCarlo *self);
