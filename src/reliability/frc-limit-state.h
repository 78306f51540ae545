/* A limit state g(u) in the space of independent standard normal values. Failure is g < 0. */
#pragma once

#include "frc-linear.h"

/* The most points that are evaluated at once. */
#define FRC_LIMIT_BLOCK 512
/* Coordinate d of point i of a block is at d · FRC_LIMIT_STRIDE + i. The gap keeps the coordinates
 * of one point from competing for one set of the cache. */
#define FRC_LIMIT_STRIDE ((gsize)FRC_LIMIT_BLOCK + 8)

typedef struct FrcLimitState FrcLimitState;

/* What one thread needs to evaluate g. It is the first member of each implementation's struct. */
typedef struct {
    const FrcLimitState *state;
} FrcProbe;

/* It never changes, so threads may share it. It too is a first member. */
struct FrcLimitState {
    guint dimension;
    FrcProbe *(*new_probe)(const FrcLimitState *self);
    void (*free_probe)(FrcProbe *probe);
    /* A value that is not finite is undefined. */
    void (*evaluate)(FrcProbe *probe, const double *block, guint count, double *g);
    /* Of one evaluation, in operations of a formula; 0 unless it takes a structural analysis. */
    double cost;
    /* A quicker limit state that fails at the same points, for a method that only counts failures;
     * or NULL. */
    const FrcLimitState *same_failures;
};

/* A probe with a block of points and their values. */
typedef struct {
    FrcProbe *probe;
    guint dimension;
    double *block;
    double g[FRC_LIMIT_BLOCK]; /* NaN where undefined */
    guint64 evaluations;
} FrcGauge;

double *frc_block_new(guint dimension);
void frc_block_set(double *block, guint dimension, guint index, const double *point);
void frc_block_get(const double *block, guint dimension, guint index, double *point);

FrcGauge *frc_gauge_new(const FrcLimitState *state);
void frc_gauge_free(FrcGauge *self);

static inline double *frc_gauge_get_row(const FrcGauge *self, guint coordinate)
{
    return &self->block[coordinate * FRC_LIMIT_STRIDE];
}

/* Makes the first `count` points all the same. */
void frc_gauge_fill(FrcGauge *self, const double *point, guint count);
void frc_gauge_run(FrcGauge *self, guint count);
/* These two overwrite the block. */
double frc_gauge_measure(FrcGauge *self, const double *point);
/* `value` is g at the point. FALSE where the gradient is undefined or 0. */
gboolean frc_gauge_find_gradient(FrcGauge *self, const double *point, double value,
                                 double *gradient);

/* Φ(−β), and the way back: NaN for a probability of 0 or 1. */
double frc_probability_of_index(double beta);
double frc_index_of_probability(double probability);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcGauge, frc_gauge_free)
