/* How a program runs on blocks when certain inputs are sampled: which values are worked out once,
 * once for each sample or for each load factor tried, and in which registers they lie. */
#pragma once

#include "frc-compiler.h"

#define FRC_MAX_BLOCK_WIDTH 128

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
    GArray *load_kernels;   /* FrcKernel */
    GPtrArray *carried;     /* the registers that the load kernels take from the samples */
    double *load_factors;   /* NULL without a load factor */
    const double *outputs[FRC_N_OUTPUTS]; /* NULL for one that is uniform */
    double *memory;
} FrcPlan;

/* An input is sampled if its entry in `samples` is not NULL. */
FrcPlan *frc_plan_new(const FrcProgram *program, const double *const *samples);
void frc_plan_free(FrcPlan *self);
