/* How far each simulated value may stray by chance, for checking one that other samples gave. */
#pragma once

#include "frc-delta-draw.h"
#include "frc-sample-block.h"
#include "frc-simulation.h"

/* The standard errors that are read from the samples. The others follow from them. */
typedef struct {
    double r_k;
    double r_d;
    double relative_r_d[FRC_N_LAWS];
    FrcLaw stand_ins[FRC_N_LAWS]; /* equal where two laws are */
    FrcDesignPoint medians;
    FrcResistanceForm form;
    gboolean scatters; /* whether g does */
} FrcErrorSources;

FrcSamplingErrors frc_sampling_errors_derive(const FrcErrorSources *sources,
                                             const FrcMonteCarlo *result);
