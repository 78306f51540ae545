/* The law that importance sampling draws from. A fifth of it is one wide normal about the origin.
 * The rest lies about centres: at each a standard normal, and another that is fitted to the
 * failures nearby. The unfitted ones bound the weights wherever a fit is wrong (Hesterberg 1995).
 */
#pragma once

#include "frc-samples.h"

typedef struct FrcMixture FrcMixture;

FrcMixture *frc_mixture_new(guint dimension);
void frc_mixture_free(FrcMixture *self);

/* `share` is about how much of P_f lies there. It counts after frc_mixture_assemble(). */
void frc_mixture_add_centre(FrcMixture *self, const double *centre, double share);
guint frc_mixture_count_centres(const FrcMixture *self);
void frc_mixture_assemble(FrcMixture *self);
/* One step of the cross-entropy method (Kurtz and Song 2013). `weights` has one for each failure,
 * and so many failures are worth one independent failure as `redundancy` says. */
void frc_mixture_fit(FrcMixture *self, const FrcSamples *failures, const double *weights,
                     double redundancy);

/* Fills the gauge's block. */
void frc_mixture_draw(const FrcMixture *self, FrcDice *dice, FrcGauge *gauge);
/* For each point of a block, the standard normal density over the mixture's, in this unit. */
void frc_mixture_weigh(const FrcMixture *self, const double *block, guint count, double unit,
                       double *weights);

#define FRC_MAX_CENTRES 256
