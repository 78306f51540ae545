#include "frc-fractile-factor.h"

#include "frc-noncentral-t.h"
#include "frc-quantile.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    TABLE_COLUMNS = 11
};
static const double TABLE_N[TABLE_COLUMNS] = {1, 2, 3, 4, 5, 6, 8, 10, 20, 30, INFINITY};
static const double TABLE_D1[][TABLE_COLUMNS] = {
    [FRC_COV_UNKNOWN] = {NAN, NAN, 3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73, 1.64},
    [FRC_COV_KNOWN] = {2.31, 2.01, 1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67, 1.64},
};
static const double TABLE_D2[][TABLE_COLUMNS] = {
    [FRC_COV_UNKNOWN] = {NAN, NAN, NAN, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44, 3.04},
    [FRC_COV_KNOWN] = {4.36, 3.77, 3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13, 3.04},
};

static FrcFractileFactor look_up(const double *row, FrcFactors factors, double n)
{
    guint below = 0;
    while (below + 1 < TABLE_COLUMNS && TABLE_N[below + 1] <= n)
        below++;
    const gboolean interpolates = factors == FRC_FACTORS_TABLE && n > TABLE_N[below];
    const guint above = interpolates ? MIN(below + 1, TABLE_COLUMNS - 1) : below;

    FrcFractileFactor factor = {
        .value = n < TABLE_N[0] ? NAN : row[below],
        .n = n,
        .z = row[TABLE_COLUMNS - 1],
        .n_below = TABLE_N[below],
        .k_below = row[below],
        .n_above = TABLE_N[above],
        .k_above = row[above],
    };
    if (interpolates) {
        const double way = (1 / factor.n_below - 1 / n) / (1 / factor.n_below - 1 / factor.n_above);
        factor.value += way * (factor.k_above - factor.k_below);
    }
    return factor;
}

/* The predictive distribution behind both tables: t(Φ(z); n − 1)·√(1 + 1/n), with z in place of t
 * where V is known. */
static FrcFractileFactor exact(FrcCovKnowledge knowledge, double n, double z)
{
    double t = z;
    if (knowledge == FRC_COV_UNKNOWN && !isinf(n))
        t = n > 1 ? frc_student_at(z, n - 1) : NAN;
    return (FrcFractileFactor){.value = t * sqrt(1 + 1 / n), .n = n, .z = z, .is_exact = TRUE};
}

/* The 75 % confidence bound on the 5 % fractile, as in EN 14358 and ISO 12491. */
static FrcFractileFactor tolerance(FrcCovKnowledge knowledge, double n, double z)
{
    static const double confidence = 0.75;
    const double t = knowledge == FRC_COV_KNOWN
                         ? z * sqrt(n) + gsl_cdf_ugaussian_Pinv(confidence)
                         : frc_noncentral_t_quantile(confidence, n - 1, z * sqrt(n));
    return (FrcFractileFactor){.value = t / sqrt(n), .n = n, .z = z, .is_exact = TRUE};
}

FrcFractileFactor frc_characteristic_factor(FrcFactors factors, FrcCovKnowledge knowledge, double n)
{
    if (factors == FRC_FACTORS_TOLERANCE)
        return tolerance(knowledge, n, gsl_cdf_ugaussian_Pinv(0.95));
    if (factors == FRC_FACTORS_EXACT)
        return exact(knowledge, n, gsl_cdf_ugaussian_Pinv(0.95));
    return look_up(TABLE_D1[knowledge], factors, n);
}

FrcFractileFactor frc_design_factor(FrcFactors factors, FrcCovKnowledge knowledge, double n,
                                    double z)
{
    /* So low a confidence would be unsafe this far out in the tail. */
    if (factors == FRC_FACTORS_TOLERANCE)
        return (FrcFractileFactor){.value = NAN, .n = n, .z = z};
    if (factors == FRC_FACTORS_EXACT || fabs(z - FRC_TABLE_DESIGN_Z) > 1e-9)
        return exact(knowledge, n, z);
    return look_up(TABLE_D2[knowledge], factors, n);
}
