/* Breitung 1984 and Tvedt 1983. */
#include "frc-sorm.h"

#include <complex.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static const double STEP = 1e-3;
/* Across a kink, second differences grow with 1/STEP. */
static const double KINK = 50;

/* g(u + h·e_i + h·e_j) + g(u − h·e_i − h·e_j), for each j ≤ i. */
static void add_up_diagonals(FrcGauge *gauge, const double *u, guint i, double *sums)
{
    for (guint first = 0; first <= i; first += FRC_LIMIT_BLOCK / 2) {
        const guint count = MIN(FRC_LIMIT_BLOCK / 2, i + 1 - first);
        frc_gauge_fill(gauge, u, 2 * count);
        for (gsize k = 0; k < 2 * (gsize)count; k++) {
            const double step = k % 2 == 0 ? STEP : -STEP;
            frc_gauge_get_row(gauge, i)[k] += step;
            frc_gauge_get_row(gauge, first + k / 2)[k] = u[first + k / 2] + step;
        }
        frc_gauge_run(gauge, 2 * count);
        for (gsize k = 0; k < count; k++)
            sums[first + k] = gauge->g[2 * k] + gauge->g[2 * k + 1];
    }
}

/* Abramowitz and Stegun, 25.3.23 and 25.3.27. */
static gboolean find_hessian(FrcGauge *gauge, const double *u, double g, double *hessian)
{
    const gsize n = gauge->dimension;
    for (gsize i = 0; i < n; i++) {
        double *row = &hessian[i * n];
        add_up_diagonals(gauge, u, i, row);
        row[i] = (row[i] - 2 * g) / (STEP * STEP);
        for (gsize j = 0; j < i; j++) {
            row[j] = ((row[j] - 2 * g) / (STEP * STEP) - row[i] - hessian[j * n + j]) / 2;
            hessian[j * n + i] = row[j];
        }
        if (!isfinite(frc_norm(row, i + 1)))
            return FALSE;
    }
    return TRUE;
}

/* Turns a unit normal into the unit vector of the Householder mirror that lays it on axis 0. */
static void make_mirror(double *normal, guint n)
{
    normal[0] += copysign(1, normal[0]);
    frc_scale_vector(normal, 1 / frc_norm(normal, n), n);
}

/* The mirrored Hessian without its first row and column. */
static double *dup_tangential(const double *hessian, const double *mirror, gsize n)
{
    g_autofree double *image = g_new(double, n);
    frc_matrix_apply(hessian, mirror, n, image);
    frc_add_scaled(image, -frc_dot(mirror, image, n), mirror, n);
    double *tangential = g_new(double, (n - 1) * (n - 1));
    for (gsize i = 1; i < n; i++) {
        for (gsize j = 1; j < n; j++)
            tangential[(i - 1) * (n - 1) + j - 1] =
                hessian[i * n + j] - 2 * (mirror[i] * image[j] + image[i] * mirror[j]);
    }
    return tangential;
}

gboolean frc_find_curvatures(FrcGauge *gauge, const double *u, double *curvatures, double *weakest)
{
    const gsize n = gauge->dimension;
    if (n < 2)
        return TRUE;
    g_autofree double *mirror = g_new(double, n);
    g_autofree double *hessian = g_new0(double, n *n);
    const double g = frc_gauge_measure(gauge, u);
    if (!frc_gauge_find_gradient(gauge, u, g, mirror) || !find_hessian(gauge, u, g, hessian))
        return FALSE;
    const double slope = frc_norm(mirror, n);
    frc_scale_vector(mirror, 1 / slope, n);
    frc_scale_vector(hessian, 1 / slope, n * n);
    make_mirror(mirror, n);

    g_autofree double *tangential = dup_tangential(hessian, mirror, n);
    g_autofree double *vectors = weakest ? g_new0(double, (n - 1) * (n - 1)) : NULL;
    frc_matrix_find_eigenvalues(tangential, n - 1, curvatures, vectors);
    if (!weakest)
        return TRUE;
    for (gsize d = 0; d < n; d++)
        weakest[d] = d == 0 ? 0 : vectors[d - 1];
    frc_add_scaled(weakest, -2 * frc_dot(mirror, weakest, n), mirror, n);
    return TRUE;
}

/* P(t) = Π(1 + t·κ)^(−1/2), or NaN where a factor is not positive. */
static double find_correction(double complex t, const double *curvatures, guint count, double sign)
{
    double complex logarithm = 0;
    for (guint i = 0; i < count; i++) {
        const double complex factor = 1 + t * sign * curvatures[i];
        if (creal(factor) < FRC_CURVATURE_NOISE)
            return NAN;
        logarithm -= clog(factor) / 2;
    }
    return creal(cexp(logarithm));
}

static FrcSormValue conclude(double probability, double sign)
{
    if (isnan(probability))
        return (FrcSormValue){FRC_SORM_TOO_CURVED, NAN};
    if (probability <= 0 || probability >= 1)
        return (FrcSormValue){FRC_SORM_OUT_OF_RANGE, NAN};
    return (FrcSormValue){FRC_SORM_FOUND, sign > 0 ? probability : 1 - probability};
}

FrcSorm frc_sorm(double beta, const double *curvatures, guint count)
{
    const FrcSormValue not_smooth = {FRC_SORM_NOT_SMOOTH, NAN};
    if (count > 0 && (!curvatures || fmax(-curvatures[0], curvatures[count - 1]) > KINK))
        return (FrcSorm){not_smooth, not_smooth};

    /* Where the origin fails, the formulas hold for −g. */
    const double sign = beta < 0 ? -1 : 1;
    const double b = fabs(beta);
    const double first_order = frc_probability_of_index(b);
    const double c = b * first_order - gsl_ran_ugaussian_pdf(b);
    const double at_beta = find_correction(b, curvatures, count, sign);
    const double further = find_correction(b + 1, curvatures, count, sign);
    const double aside = find_correction(b + I, curvatures, count, sign);
    const double breitung = first_order * at_beta;
    const double tvedt = breitung + c * (at_beta - further) + (b + 1) * c * (at_beta - aside);
    return (FrcSorm){conclude(breitung, sign), conclude(tvedt, sign)};
}
