/* The histogram and the cloud of a simulation. Its first samples, the pilot, decide where the bins
 * lie. No thread waits for that: each holds its samples back meanwhile. */
#pragma once

#include "frc-sample-block.h"
#include "frc-simulation.h"

/* Shared by all threads. */
typedef struct FrcPortrait FrcPortrait;

/* One thread's share of the histogram. It starts as all zeros. */
typedef struct {
    GArray *backlog;                        /* double, or NULL */
    guint64 counts[FRC_HISTOGRAM_BINS + 1]; /* the last is for all that lies outside */
} FrcBins;

/* The bins reach down to the fractile of this probability, and to Annex D's design value. */
FrcPortrait *frc_portrait_new(guint32 samples, double design_probability, double r_d);
void frc_portrait_free(FrcPortrait *self);

void frc_portrait_add(FrcPortrait *self, FrcBins *bins, const FrcSampleBlock *block);
/* These two are for when all threads have ended. */
void frc_portrait_collect(FrcPortrait *self, FrcBins *bins);
void frc_portrait_conclude(const FrcPortrait *self, FrcMonteCarlo *result);

void frc_bins_clear(FrcBins *self);
