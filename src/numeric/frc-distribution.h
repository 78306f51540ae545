/* The distribution families of basic variables. */
#pragma once

#include "frc-quantile.h"

typedef enum {
    FRC_FAMILY_CONSTANT,
    FRC_FAMILY_NORMAL,
    FRC_FAMILY_LOGNORMAL,
    FRC_FAMILY_GUMBEL,  /* of maxima */
    FRC_FAMILY_WEIBULL, /* of minima, with two parameters */
    FRC_FAMILY_GAMMA,
    FRC_FAMILY_EXPONENTIAL,
    FRC_FAMILY_UNIFORM,
    FRC_FAMILY_TRIANGULAR,
    FRC_N_FAMILIES,
} FrcFamily;

/* The greatest coefficient of variation of a gamma or Weibull variable. */
#define FRC_MAX_SHAPED_COV 3.0

/* x = location + scale · y, where y follows the family's standard form with this shape. */
typedef struct {
    FrcFamily family;
    double mean;
    double sd;
    double location;
    double scale;
    double shape;
} FrcDistribution;

/* `lower` shifts a lognormal, and is 0 otherwise. FALSE if the family has no such member.
 * With sd = 0 the result is a constant. */
gboolean frc_distribution_from_moments(FrcDistribution *self, FrcFamily family, double mean,
                                       double sd, double lower);
FrcDistribution frc_distribution_uniform(double lower, double upper);
FrcDistribution frc_distribution_triangular(double lower, double mode, double upper);

/* The value that is as likely to be undercut as the standard normal value z. */
double frc_distribution_at(const FrcDistribution *self, double z);
double frc_distribution_density(const FrcDistribution *self, double x);

/* The standard deviation of the logarithm of a lognormal variable, and the way back. */
double frc_log_sd_of_cov(double cov);
double frc_cov_of_log_sd(double log_sd);

/* A distribution prepared for many draws. */
typedef struct {
    FrcDistribution distribution;
    FrcQuantileTable *table;
} FrcSampler;

void frc_sampler_init(FrcSampler *self, const FrcDistribution *distribution);
void frc_sampler_clear(FrcSampler *self);
/* Turns standard normal values into values of the distribution, in place. */
void frc_sampler_transform(const FrcSampler *self, double *values, guint count);
/* The same for values that may lie farther out than chance puts them. The arrays differ. */
void frc_sampler_transform_any(const FrcSampler *self, const double *z, guint count,
                               double *values);
