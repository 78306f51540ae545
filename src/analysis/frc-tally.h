/* What the simulation keeps of the samples of one series. Tallies of different threads merge
 * into the same result in any order. */
#pragma once

#include "frc-bracket.h"
#include "frc-delta-law.h"
#include "frc-simulation.h"

/* The same random numbers go through three laws of δ, to tell why the two methods differ. */
typedef enum {
    FRC_LAW_ASSUMED, /* lognormal with mean 1, as in Annex D */
    FRC_LAW_FITTED,  /* the chosen one without its allowance for few tests */
    FRC_LAW_CHOSEN,
    FRC_N_LAWS,
} FrcLaw;

/* Consecutive samples of g, and of the standard normal value behind δ. */
typedef struct {
    guint32 first;
    guint count;
    guint undefined; /* these g are NaN, and count as no resistance */
    const double *g;
    const double *z;
} FrcSampleBlock;

/* Sums of deviations from a central value, as shares of it. Rounding depends on their order, so the
 * caller fixes it. */
typedef struct {
    double deviations;
    double squares;
} FrcSums;

typedef struct FrcTally FrcTally;

/* The pilot tells where the fractiles will lie, within `margin` standard errors. */
FrcTally *frc_tally_new(const FrcDossier *dossier, const FrcSimulationOrder *order,
                        const FrcSampleBlock *pilot, double margin);
/* An empty tally for one thread. The parent must outlive it. */
FrcTally *frc_tally_new_branch(const FrcTally *parent);
void frc_tally_free(FrcTally *self);

void frc_tally_add(FrcTally *self, const FrcSampleBlock *block, FrcSums *sums);
void frc_tally_merge(FrcTally *self, const FrcTally *branch);
/* FALSE if the pilot misled: try again with a wider margin. */
gboolean frc_tally_conclude(FrcTally *self, FrcSums sums, FrcMonteCarlo *result);
