/* Where the simulations of P_f take their random numbers from, and how they keep points. */
#pragma once

#include "frc-limit-state.h"
#include "frc-stream.h"

#include <math.h>

typedef enum {
    FRC_PHASE_EXPLORING = 1,
    FRC_PHASE_ADAPTING,
    FRC_PHASE_ESTIMATING,
} FrcPhase;

/* The numbers of one batch, which no other batch shares. */
typedef struct {
    FrcStream stream;
    guint32 used;
} FrcDice;

FrcDice frc_dice_make(guint64 seed, FrcPhase phase, guint batch);
void frc_dice_draw_uniform(FrcDice *self, guint count, double *values);
/* Fills the gauge's block with standard normal points. */
void frc_dice_draw_block(FrcDice *self, FrcGauge *gauge);

/* An undefined sample counts as failed. */
static inline gboolean frc_is_failure(double g)
{
    return !(g >= 0);
}

typedef struct {
    guint dimension;
    guint count;
    GArray *coordinates; /* double, point by point */
    GArray *values;      /* double: g at each */
} FrcSamples;

FrcSamples *frc_samples_new(guint dimension);
void frc_samples_free(FrcSamples *self);
void frc_samples_add(FrcSamples *self, const double *block, guint index, double g);

static inline const double *frc_samples_get_point(const FrcSamples *self, guint index)
{
    return &g_array_index(self->coordinates, double, (gsize)index * self->dimension);
}

static inline double frc_samples_get_value(const FrcSamples *self, guint index)
{
    return g_array_index(self->values, double, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcSamples, frc_samples_free)
