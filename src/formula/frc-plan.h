/* How a program runs on blocks when certain inputs are sampled: which values are worked out once,
 * once for each sample, for each point of a sweep or for each load factor tried, and in which
 * registers they lie. */
#pragma once

#include "frc-compiler.h"
#include "frc-evaluator.h"

/* A register that is filled from outside: with an input's samples, or with one uniform value. */
typedef struct {
    guint source;
    double *numbers;
} FrcFeed;

typedef struct {
    guint width;            /* the most samples in a block */
    GArray *uniform_values; /* guint: the values that are the same for all samples, in order */
    GArray *uniform_feeds;  /* FrcFeed of FRC_LANES numbers, by value */
    GArray *sample_feeds;   /* FrcFeed, by input */
    GArray *sample_kernels; /* FrcKernel */
    double *swept_samples;  /* NULL unless the swept input is sampled */
    GArray *point_kernels;  /* FrcKernel: those that depend on the swept input */
    GArray *load_kernels;   /* FrcKernel */
    GPtrArray *carried;     /* the registers that the load kernels take from the samples */
    double *load_factors;   /* NULL without a load factor */
    const double *outputs[FRC_N_OUTPUTS]; /* NULL for one that is uniform */
    double *memory;
    gsize n_uniform_numbers; /* with which the memory starts */
} FrcPlan;

/* An input is sampled if its entry in `samples` is not NULL. `swept` may be FRC_NO_INPUT. */
FrcPlan *frc_plan_new(const FrcProgram *program, const double *const *samples, guint swept);
void frc_plan_free(FrcPlan *self);
