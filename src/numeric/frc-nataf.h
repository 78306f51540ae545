/* Correlated variables through a Gaussian copula (Nataf 1962; Liu and Der Kiureghian 1986). */
#pragma once

#include "frc-distribution.h"

#define FRC_HERMITE_TERMS 48

/* A standardised variable as a series of orthonormal Hermite polynomials of its normal value. */
typedef struct {
    double coefficients[FRC_HERMITE_TERMS];
} FrcHermiteSeries;

/* The distribution must scatter. */
FrcHermiteSeries frc_hermite_series_of(const FrcDistribution *distribution);

/* The correlation of two variables whose normal values have the correlation `normal_rho`. */
double frc_nataf_get_rho(const FrcHermiteSeries *a, const FrcHermiteSeries *b, double normal_rho);
/* The way back. NaN if the two distributions cannot have this correlation. */
double frc_nataf_find_normal_rho(const FrcHermiteSeries *a, const FrcHermiteSeries *b, double rho);

/* The lower triangle L with L·Lᵀ = matrix, both n × n by rows. A singular matrix will do.
 * FALSE if no variables can have these correlations. */
gboolean frc_correlation_matrix_factor(const double *matrix, guint n, double *lower);
/* The n weights of the combination to which the matrix gives the least variance. */
double *frc_correlation_matrix_dup_weakest(const double *matrix, guint n);
