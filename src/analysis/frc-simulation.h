/* Monte Carlo: the fractiles of r = b·g(X)·δ or r = g(X) + b + ε, for any number of series and
 * points of a sweep from one set of samples. */
#pragma once

#include "frc-annex-d.h"
#include "frc-job.h"

#define FRC_HISTOGRAM_BINS 80
#define FRC_CHARACTERISTIC_PROBABILITY 0.05
#define FRC_UPPER_PROBABILITY 0.95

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

/* Standard errors, as for plain sampling. Those of a Latin hypercube are no greater. */
typedef struct {
    double undefined;
    double mean;
    double sd;
    double r_k;
    double r_d;
    double gamma_m;
    double gamma_m_star;
    FrcDesignPoint design_point;
    FrcDifference difference;
} FrcSamplingErrors;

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
    double r_95; /* only at a point of a sweep, which has no difference */
    double gamma_m;
    double gamma_m_star;
    FrcDesignPoint design_point;
    FrcDifference difference;
    FrcSamplingErrors errors;
    /* The rest only for an order that is drawn. */
    FrcHistogram histogram;
    GArray *cloud; /* FrcDesignPoint: the first few thousand samples */
    GArray *tail;  /* FrcDesignPoint: the first of those below r_d */
} FrcMonteCarlo;

typedef struct {
    const FrcModel *model; /* that of the simulation, or a point of its sweep */
    const FrcSeries *series;
    const FrcAnnexD *annex_d;
    FrcMonteCarlo *result;
    FrcDeltaModel delta;
    gboolean is_drawn; /* figures show its samples */
} FrcSimulationOrder;

/* The units by which a simulation advances its job, for each model that it evaluates. */
guint frc_simulation_count_work(const FrcDossier *dossier);
/* Orders with one model follow each other. FALSE if the job was cancelled. */
gboolean frc_simulate(const FrcDossier *dossier, const FrcModel *model,
                      const FrcSimulationOrder *orders, guint n_orders, FrcJob *job);
void frc_monte_carlo_clear(FrcMonteCarlo *self);
