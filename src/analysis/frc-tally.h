/* What the simulation keeps of the samples of one series. Each thread has a branch of its own, and
 * the result does not depend on which of them saw a block. */
#pragma once

#include "frc-delta-draw.h"
#include "frc-simulation.h"

/* Sums of deviations from a central value, as shares of it. Rounding depends on their order, so the
 * caller fixes it. */
typedef struct {
    double deviations;
    double squares;
} FrcSums;

typedef struct FrcTally FrcTally;

/* It follows its fractiles within `margin` standard errors. `student` is the table of the chosen
 * law, or NULL, and must outlive it. */
FrcTally *frc_tally_new(const FrcDossier *dossier, const FrcSimulationOrder *order,
                        const FrcQuantileTable *student, double margin);
/* An empty tally for another thread. The parent must outlive it. */
FrcTally *frc_tally_new_branch(const FrcTally *parent);
void frc_tally_free(FrcTally *self);

void frc_tally_add(FrcTally *self, guint32 first, guint count, const double *g,
                   FrcDeltaDraw *deltas, FrcSums *sums);
/* The branch can only be freed afterwards. */
void frc_tally_merge(FrcTally *self, FrcTally *branch);
/* FALSE if the job was cancelled, or if the early samples misled: then try again with a wider
 * margin. */
gboolean frc_tally_conclude(FrcTally *self, FrcSums sums, const FrcJob *job, FrcMonteCarlo *result);
