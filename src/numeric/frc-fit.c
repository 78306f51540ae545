#include "frc-fit.h"

#include "frc-root.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>

/* Values that start at 0 and have unit scatter, so that no exponential overflows. */
typedef struct {
    const double *values;
    guint n;
    double mean;
} Reduced;

/* Gumbel's likelihood equation: scale = mean − Σ x·w/Σ w, with w = exp(−x/scale). */
static double likelihood_slope(double log_scale, void *reduced)
{
    const Reduced *self = reduced;
    const double scale = exp(log_scale);
    double weights = 0;
    double weighted = 0;
    for (guint i = 0; i < self->n; i++) {
        const double weight = exp(-self->values[i] / scale);
        weights += weight;
        weighted += weight * self->values[i];
    }
    return scale - self->mean + weighted / weights;
}

/* With sign = −1 this fits the law of minima, which the logarithm of a Weibull variable has. */
static void fit_extremes(FrcFit *self, const double *sorted, guint n, double sign)
{
    const FrcMoments moments = frc_moments(sorted, n);
    const double origin = sign > 0 ? sorted[0] : sorted[n - 1];
    g_autofree double *values = g_new(double, n);
    for (guint i = 0; i < n; i++)
        values[i] = sign * (sorted[i] - origin) / moments.sd;
    Reduced reduced = {values, n, sign * (moments.mean - origin) / moments.sd};
    gsl_function function = {likelihood_slope, &reduced};
    const double scale = exp(frc_root_of_rising(&function, 0, 0.5));

    double weights = 0;
    for (guint i = 0; i < n; i++)
        weights += exp(-values[i] / scale);
    self->scale = scale * moments.sd;
    self->location = origin - sign * self->scale * log(weights / n);
}

static gboolean is_extreme(const FrcFit *self)
{
    return self->family == FRC_FAMILY_WEIBULL || self->family == FRC_FAMILY_GUMBEL;
}

/* ln(1 − exp(−e^u)), which tends to u far to the left. */
static double log_cdf_of_minima(double u)
{
    return u < -30 ? u : log(-expm1(-exp(u)));
}

/* ln F(u) + ln(1 − F(v)) of the standard law. */
static double log_tails(const FrcFit *self, double u, double v)
{
    if (self->family == FRC_FAMILY_WEIBULL)
        return log_cdf_of_minima(u) - exp(v);
    if (self->family == FRC_FAMILY_GUMBEL)
        return -exp(-u) + log_cdf_of_minima(-v);
    return frc_log_normal_cdf(u) + frc_log_normal_cdf(-v);
}

/* The corrections and limits are those of D'Agostino and Stephens 1986. */
static void judge(FrcFit *self, const double *sorted, guint n)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += (2.0 * i + 1) * log_tails(self, (sorted[i] - self->location) / self->scale,
                                         (sorted[n - 1 - i] - self->location) / self->scale);
    const double count = n;
    const double a_squared = -count - sum / count;
    self->anderson_darling = a_squared;
    if (is_extreme(self))
        self->test = (FrcTestOutcome){a_squared * (1 + 0.2 / sqrt(count)), 0.757};
    else
        self->test =
            (FrcTestOutcome){a_squared * (1 + 0.75 / count + 2.25 / (count * count)), 0.752};
}

static void find_moments(FrcFit *self)
{
    if (self->family == FRC_FAMILY_LOGNORMAL) {
        self->mean = exp(self->location + self->scale * self->scale / 2);
        self->sd = self->mean * frc_cov_of_log_sd(self->scale);
    } else if (self->family == FRC_FAMILY_WEIBULL) {
        const double first = gsl_sf_lngamma(1 + self->scale);
        self->mean = exp(self->location + first);
        self->sd = self->mean * sqrt(expm1(gsl_sf_lngamma(1 + 2 * self->scale) - 2 * first));
    } else if (self->family == FRC_FAMILY_GUMBEL) {
        self->mean = self->location + M_EULER * self->scale;
        self->sd = self->scale * M_PI / sqrt(6);
    } else {
        self->mean = self->location;
        self->sd = self->scale;
    }
}

FrcFit frc_fit(FrcFamily family, const double *sorted, guint n)
{
    FrcFit self = {family, NAN, NAN, NAN, NAN, NAN, {NAN, NAN}};
    const gboolean is_logarithmic = frc_fit_is_logarithmic(&self);
    if (n < FRC_MIN_FITTED_VALUES || (is_logarithmic && sorted[0] <= 0))
        return self;
    g_autofree double *logarithms = is_logarithmic ? frc_dup_logarithms(sorted, n) : NULL;
    const double *values = is_logarithmic ? logarithms : sorted;
    const FrcMoments moments = frc_moments(values, n);
    if (moments.sd == 0)
        return self;

    self.location = moments.mean;
    self.scale = moments.sd;
    if (is_extreme(&self))
        fit_extremes(&self, values, n, family == FRC_FAMILY_GUMBEL ? 1 : -1);
    judge(&self, values, n);
    find_moments(&self);
    return self;
}

gboolean frc_fit_exists(const FrcFit *self)
{
    return isfinite(self->anderson_darling);
}

gboolean frc_fit_is_logarithmic(const FrcFit *self)
{
    return self->family == FRC_FAMILY_LOGNORMAL || self->family == FRC_FAMILY_WEIBULL;
}

double frc_fit_density(const FrcFit *self, double x)
{
    const gboolean is_logarithmic = frc_fit_is_logarithmic(self);
    if (is_logarithmic && x <= 0)
        return 0;
    const double u = ((is_logarithmic ? log(x) : x) - self->location) / self->scale;
    const double stretch = is_logarithmic ? self->scale * x : self->scale;
    if (!is_extreme(self))
        return gsl_ran_ugaussian_pdf(u) / stretch;
    const double of_minima = self->family == FRC_FAMILY_WEIBULL ? u : -u;
    return exp(of_minima - exp(of_minima)) / stretch;
}

double frc_fit_get_ordinate(const FrcFit *self, double probability)
{
    if (self->family == FRC_FAMILY_WEIBULL)
        return log(-log1p(-probability));
    if (self->family == FRC_FAMILY_GUMBEL)
        return -log(-log(probability));
    return gsl_cdf_ugaussian_Pinv(probability);
}

double frc_fit_at_ordinate(const FrcFit *self, double ordinate)
{
    const double value = self->location + self->scale * ordinate;
    return frc_fit_is_logarithmic(self) ? exp(value) : value;
}
