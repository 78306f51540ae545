#include "frc-fractile-factor.h"

#include "frc-quantile.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    TABLE_COLUMNS = 9
};
static const double TABLE_N[TABLE_COLUMNS] = {3, 4, 5, 6, 8, 10, 20, 30, INFINITY};
static const double TABLE_D1[TABLE_COLUMNS] = {3.37, 2.63, 2.33, 2.18, 2.00,
                                               1.92, 1.76, 1.73, 1.64};
static const double TABLE_D2[TABLE_COLUMNS] = {
    NAN, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44, FRC_TABLE_DESIGN_Z};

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

/* The predictive distribution behind both tables: t(Φ(z); n − 1)·√(1 + 1/n). */
static FrcFractileFactor exact(double n, double z)
{
    const double value = isinf(n) ? z : frc_student_at(z, n - 1) * sqrt(1 + 1 / n);
    return (FrcFractileFactor){.value = value, .n = n, .z = z, .is_exact = TRUE};
}

FrcFractileFactor frc_characteristic_factor(FrcFactors factors, double n)
{
    if (factors == FRC_FACTORS_EXACT)
        return exact(n, gsl_cdf_ugaussian_Pinv(0.95));
    return look_up(TABLE_D1, factors, n);
}

FrcFractileFactor frc_design_factor(FrcFactors factors, double n, double z)
{
    if (factors == FRC_FACTORS_EXACT || fabs(z - FRC_TABLE_DESIGN_Z) > 1e-9)
        return exact(n, z);
    return look_up(TABLE_D2, factors, n);
}
