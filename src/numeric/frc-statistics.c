#include "frc-statistics.h"

#include "frc-quantile.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_erf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const double SIGNIFICANCE = 0.05;
static const double ROUNDING_NOISE = 1e-13;
static const FrcTestOutcome NO_OUTCOME = {NAN, NAN};

FrcMoments frc_moments(const double *values, guint n)
{
    const double mean = gsl_stats_mean(values, 1, n);
    const double sd = gsl_stats_sd_m(values, 1, n, mean);
    return (FrcMoments){mean, sd < ROUNDING_NOISE * fabs(mean) ? 0 : sd};
}

double *frc_dup_logarithms(const double *values, guint n)
{
    /* Near 0, noise in the logarithms could no longer be told from scatter. */
    const FrcMoments moments = frc_moments(values, n);
    double *logarithms = g_new(double, n);
    for (guint i = 0; i < n; i++)
        logarithms[i] = log(moments.sd == 0 ? moments.mean : values[i]);
    return logarithms;
}

double frc_normal_score(guint rank, guint n)
{
    return gsl_cdf_ugaussian_Pinv((rank - 0.375) / (n + 0.25));
}

double frc_correlation(const double *x, const double *y, guint n)
{
    if (n < 3 || frc_moments(x, n).sd == 0 || frc_moments(y, n).sd == 0)
        return NAN;
    const double rho = gsl_stats_correlation(x, 1, y, 1, n);
    return CLAMP(rho, -1, 1);
}

gboolean frc_test_rejects(FrcTestOutcome outcome)
{
    return outcome.statistic > outcome.limit;
}

/* Grubbs 1969 */
FrcTestOutcome frc_grubbs_test(const double *values, guint n, guint *suspect)
{
    const FrcMoments moments = frc_moments(values, n);
    *suspect = 0;
    if (n < 3 || moments.sd == 0)
        return NO_OUTCOME;

    for (guint i = 1; i < n; i++) {
        if (fabs(values[i] - moments.mean) > fabs(values[*suspect] - moments.mean))
            *suspect = i;
    }
    const double t = frc_student_quantile(SIGNIFICANCE / (2.0 * n), n - 2);
    return (FrcTestOutcome){
        .statistic = fabs(values[*suspect] - moments.mean) / moments.sd,
        .limit = (n - 1) / sqrt(n) * sqrt(t * t / (n - 2 + t * t)),
    };
}

double frc_log_normal_cdf(double z)
{
    return gsl_sf_log_erfc(-z * M_SQRT1_2) - M_LN2;
}

/* With the small-sample correction and the limit of D'Agostino and Stephens 1986. */
FrcTestOutcome frc_anderson_darling_test(const double *values, guint n)
{
    const FrcMoments moments = frc_moments(values, n);
    if (n < 8 || moments.sd == 0)
        return NO_OUTCOME;

    g_autofree double *z = g_new(double, n);
    for (guint i = 0; i < n; i++)
        z[i] = (values[i] - moments.mean) / moments.sd;
    gsl_sort(z, 1, n);

    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += (2.0 * i + 1) * (frc_log_normal_cdf(z[i]) + frc_log_normal_cdf(-z[n - 1 - i]));
    const double count = n;
    const double a_squared = -count - sum / count;
    return (FrcTestOutcome){a_squared * (1 + 0.75 / count + 2.25 / (count * count)), 0.752};
}

FrcTestOutcome frc_correlation_test(double rho, guint n)
{
    if (isnan(rho))
        return NO_OUTCOME;
    return (FrcTestOutcome){
        .statistic = fabs(rho) * sqrt((n - 2) / (1 - rho * rho)),
        .limit = frc_student_quantile(1 - SIGNIFICANCE / 2, n - 2),
    };
}
