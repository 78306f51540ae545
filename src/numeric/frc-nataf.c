/* By Mehler's formula the correlation of two variables is a power series in that of their normal
 * values, so one Gauss-Hermite sum for each variable stands in for a double integral for each pair
 * (Lancaster 1957). */
#include "frc-nataf.h"

#include "frc-linear.h"

#include <gsl/gsl_integration.h>
#include <math.h>

enum {
    BISECTIONS = 60
};
/* Quantiles lose their footing beyond this normal value, where the weights are below 1e-17. */
static const double Z_REACH = 9;
static const double RHO_ROUNDING = 1e-9;
static const double PIVOT_ROUNDING = 1e-12;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_integration_fixed_workspace, gsl_integration_fixed_free)

/* The constant term stays 0: it is the mean. */
static void add_node(FrcHermiteSeries *self, double z, double weighted_value)
{
    double previous = 1;
    double polynomial = z;
    for (guint k = 1; k < FRC_HERMITE_TERMS; k++) {
        self->coefficients[k] += weighted_value * polynomial;
        const double next = (z * polynomial - sqrt(k) * previous) / sqrt(k + 1);
        previous = polynomial;
        polynomial = next;
    }
}

FrcHermiteSeries frc_hermite_series_of(const FrcDistribution *distribution)
{
    g_autoptr(gsl_integration_fixed_workspace) rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_hermite, FRC_HERMITE_TERMS, 0, 0.5, 0, 0);
    const double *nodes = gsl_integration_fixed_nodes(rule);
    const double *weights = gsl_integration_fixed_weights(rule);

    FrcHermiteSeries self = {0};
    for (guint i = 0; i < FRC_HERMITE_TERMS; i++) {
        const double x = frc_distribution_at(distribution, CLAMP(nodes[i], -Z_REACH, Z_REACH));
        add_node(&self, nodes[i], weights[i] * (x - distribution->mean) / distribution->sd);
    }
    /* With the sum's own variance, two variables of one shape reach exactly 1. */
    const double sd = sqrt(frc_nataf_get_rho(&self, &self, 1));
    for (guint k = 0; k < FRC_HERMITE_TERMS; k++)
        self.coefficients[k] /= sd;
    return self;
}

double frc_nataf_get_rho(const FrcHermiteSeries *a, const FrcHermiteSeries *b, double normal_rho)
{
    double sum = 0;
    for (guint k = FRC_HERMITE_TERMS; k-- > 0;)
        sum = sum * normal_rho + a->coefficients[k] * b->coefficients[k];
    return sum;
}

double frc_nataf_find_normal_rho(const FrcHermiteSeries *a, const FrcHermiteSeries *b, double rho)
{
    if (rho == 0)
        return 0;
    const double end = copysign(1, rho);
    const double room = fabs(frc_nataf_get_rho(a, b, end)) - fabs(rho);
    if (!(room > RHO_ROUNDING))
        return room >= -RHO_ROUNDING ? end : NAN;

    double inner = 0;
    double outer = end;
    for (guint i = 0; i < BISECTIONS; i++) {
        const double middle = (inner + outer) / 2;
        if (fabs(frc_nataf_get_rho(a, b, middle)) < fabs(rho))
            inner = middle;
        else
            outer = middle;
    }
    return outer;
}

static double find_remainder(const double *matrix, const double *lower, gsize n, gsize row,
                             gsize column)
{
    double remainder = matrix[row * n + column];
    for (gsize k = 0; k < column; k++)
        remainder -= lower[row * n + k] * lower[column * n + k];
    return remainder;
}

/* Cholesky's method. A variable that the earlier ones fix leaves an empty column. */
gboolean frc_correlation_matrix_factor(const double *matrix, guint n, double *lower)
{
    for (gsize column = 0; column < n; column++) {
        const double pivot = find_remainder(matrix, lower, n, column, column);
        if (pivot < -PIVOT_ROUNDING)
            return FALSE;
        const gboolean is_fixed = pivot <= PIVOT_ROUNDING;
        for (gsize row = column; row < n; row++) {
            const double remainder = find_remainder(matrix, lower, n, row, column);
            if (is_fixed && fabs(remainder) > sqrt(PIVOT_ROUNDING))
                return FALSE;
            lower[row * n + column] = is_fixed ? 0 : remainder / sqrt(pivot);
        }
    }
    return TRUE;
}

double *frc_correlation_matrix_dup_weakest(const double *matrix, guint n)
{
    g_autofree double *values = g_new(double, n);
    g_autofree double *vectors = g_new(double, (gsize)n *n);
    frc_matrix_find_eigenvalues(matrix, n, values, vectors);
    return frc_dup_vector(vectors, n);
}
