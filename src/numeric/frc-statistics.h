/* Statistics of a sample, and tests on it at the 5 % level. */
#pragma once

#include <glib.h>

typedef struct {
    double mean;
    double sd; /* divisor n − 1; exactly 0 where the values differ by rounding only */
} FrcMoments;

/* A statistic that does not exist is NaN, and then nothing is rejected. */
typedef struct {
    double statistic;
    double limit;
} FrcTestOutcome;

FrcMoments frc_moments(const double *values, guint n);
/* Values that differ by rounding only get one and the same logarithm. */
double *frc_dup_logarithms(const double *values, guint n);
/* Blom's plotting position as a standard normal value; ranks count from 1. */
double frc_normal_score(guint rank, guint n);
/* ln Φ(z), also far out in the tail. */
double frc_log_normal_cdf(double z);
/* Pearson's ρ, or NaN if either side does not vary. */
double frc_correlation(const double *x, const double *y, guint n);

gboolean frc_test_rejects(FrcTestOutcome outcome);
/* Two-sided. `suspect` receives the index of the value farthest from the mean. */
FrcTestOutcome frc_grubbs_test(const double *values, guint n, guint *suspect);
/* Against a normal law with the sample's moments. Needs 8 values. */
FrcTestOutcome frc_anderson_darling_test(const double *values, guint n);
FrcTestOutcome frc_correlation_test(double rho, guint n);
