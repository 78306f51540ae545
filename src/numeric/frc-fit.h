/* A distribution fitted to a sample. Each law is a standard one, moved and stretched, of the values
 * or of their logarithms. */
#pragma once

#include "frc-distribution.h"
#include "frc-statistics.h"

#define FRC_MIN_FITTED_VALUES 3

typedef struct {
    FrcFamily family; /* normal, lognormal, Weibull or Gumbel */
    /* On the scale of ln x for the lognormal and Weibull law. All numbers are NaN without a fit. */
    double location;
    double scale;
    double mean;
    double sd;
    double anderson_darling;
    FrcTestOutcome test; /* A² corrected for the size of the sample, at 5 % */
} FrcFit;

/* Normal and lognormal by moments, Weibull and Gumbel by maximum likelihood. Values must ascend. */
FrcFit frc_fit(FrcFamily family, const double *sorted, guint n);
gboolean frc_fit_exists(const FrcFit *self);
gboolean frc_fit_is_logarithmic(const FrcFit *self);
double frc_fit_density(const FrcFit *self, double x);

/* The law's probability paper: the ordinate of a probability, and the value of the fit there. */
double frc_fit_get_ordinate(const FrcFit *self, double probability);
double frc_fit_at_ordinate(const FrcFit *self, double ordinate);
