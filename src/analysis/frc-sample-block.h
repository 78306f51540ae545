/* Consecutive samples of a simulation, as those who keep count of them see them. */
#pragma once

#include "frc-annex-d.h"
#include "frc-model-sampler.h"
#include "frc-simd.h"

#include <math.h>

typedef struct {
    guint32 first;
    guint count;     /* at most FRC_BLOCK_SIZE */
    const double *g; /* one that is not finite is undefined, and counts as no resistance */
    const double *delta;
    const double *r;
} FrcSampleBlock;

static inline FrcDesignPoint frc_sample_to_point(double g, double delta)
{
    return (FrcDesignPoint){isfinite(g) ? g : 0, delta};
}

/* How g and the model's error make a resistance. */
typedef struct {
    gboolean is_additive;
    double b;
} FrcResistanceForm;

FRC_KERNEL_INLINE double frc_resistance_of(FrcResistanceForm form, double g, double delta)
{
    const double resistance = form.is_additive ? g + form.b + delta : form.b * g * delta;
    return fabs(g) <= G_MAXDOUBLE ? resistance : 0;
}
