#include "frc-distribution.h"

#include "frc-normal.h"
#include "frc-root.h"
#include "frc-vector-math.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>

enum {
    CHUNK = 512
};

typedef struct {
    /* Sets location, scale and shape from mean and sd. The location arrives as the lower bound. */
    void (*fit)(FrcDistribution *self);
    double (*at)(double z, double shape);
    double (*density)(double y, double shape);
} Family;

double frc_log_sd_of_cov(double cov)
{
    return sqrt(log1p(cov * cov));
}

double frc_cov_of_log_sd(double log_sd)
{
    return sqrt(expm1(log_sd * log_sd));
}

static double normal_cdf(double z)
{
    return erfc(-z * M_SQRT1_2) / 2;
}

/* −ln(1 − Φ(z)), exact in both tails. */
static double exponential_at(double z, G_GNUC_UNUSED double shape)
{
    return z < 0 ? -log1p(-normal_cdf(z)) : -log(normal_cdf(-z));
}

static void exponential_fit(FrcDistribution *self)
{
    self->scale = self->sd;
    self->location = self->mean - self->sd;
}

static double exponential_density(double y, G_GNUC_UNUSED double shape)
{
    return gsl_ran_exponential_pdf(y, 1);
}

static void normal_fit(FrcDistribution *self)
{
    self->location = self->mean;
    self->scale = self->sd;
}

static double normal_at(double z, G_GNUC_UNUSED double shape)
{
    return z;
}

static double normal_density(double y, G_GNUC_UNUSED double shape)
{
    return gsl_ran_ugaussian_pdf(y);
}

static void lognormal_fit(FrcDistribution *self)
{
    const double excess = self->mean - self->location;
    self->shape = frc_log_sd_of_cov(self->sd / excess);
    self->scale = excess * exp(-self->shape * self->shape / 2);
}

static double lognormal_at(double z, double shape)
{
    return exp(shape * z);
}

static double lognormal_density(double y, double shape)
{
    return gsl_ran_lognormal_pdf(y, 0, shape);
}

static void gumbel_fit(FrcDistribution *self)
{
    self->scale = self->sd * sqrt(6) / M_PI;
    self->location = self->mean - M_EULER * self->scale;
}

static double gumbel_at(double z, G_GNUC_UNUSED double shape)
{
    return -log(exponential_at(-z, 0));
}

static double gumbel_density(double y, G_GNUC_UNUSED double shape)
{
    return exp(-y - exp(-y));
}

/* 1 + V² = Γ(1 + 2/k) / Γ(1 + 1/k)², as a function of ln(1/k). */
static double weibull_cov_miss(double log_inverse_shape, void *data)
{
    const double *cov = data;
    const double inverse = exp(log_inverse_shape);
    return gsl_sf_lngamma(1 + 2 * inverse) - 2 * gsl_sf_lngamma(1 + inverse) - log1p(*cov * *cov);
}

static void weibull_fit(FrcDistribution *self)
{
    double cov = self->sd / self->mean;
    gsl_function miss = {weibull_cov_miss, &cov};
    self->shape = exp(-frc_root_of_rising(&miss, log(fabs(cov)), 0.25));
    self->scale = self->mean / gsl_sf_gamma(1 + 1 / self->shape);
}

static double weibull_at(double z, double shape)
{
    return pow(exponential_at(z, 0), 1 / shape);
}

static double weibull_density(double y, double shape)
{
    return y > 0 ? gsl_ran_weibull_pdf(y, 1, shape) : 0;
}

static void gamma_fit(FrcDistribution *self)
{
    self->shape = gsl_pow_2(self->mean / self->sd);
    self->scale = self->mean / self->shape;
}

static double gamma_density(double y, double shape)
{
    return gsl_ran_gamma_pdf(y, shape, 1);
}

static void uniform_fit(FrcDistribution *self)
{
    self->scale = sqrt(12) * self->sd;
    self->location = self->mean - self->scale / 2;
}

static double uniform_at(double z, G_GNUC_UNUSED double shape)
{
    return normal_cdf(z);
}

static double uniform_density(double y, G_GNUC_UNUSED double shape)
{
    return gsl_ran_flat_pdf(y, 0, 1);
}

/* Two moments fix a triangle only if it is symmetric. The shape is the mode's place in 0…1. */
static void triangular_fit(FrcDistribution *self)
{
    self->shape = 0.5;
    self->scale = sqrt(24) * self->sd;
    self->location = self->mean - self->scale / 2;
}

static double triangular_at(double z, double shape)
{
    const double below = normal_cdf(z);
    return below < shape ? sqrt(below * shape) : 1 - sqrt(normal_cdf(-z) * (1 - shape));
}

static double triangular_density(double y, double shape)
{
    if (y <= 0 || y >= 1)
        return 0;
    return y < shape ? 2 * y / shape : 2 * (1 - y) / (1 - shape);
}

/* A constant is a normal variable with scale 0. */
static const Family FAMILIES[FRC_N_FAMILIES] = {
    [FRC_FAMILY_CONSTANT] = {normal_fit, normal_at, normal_density},
    [FRC_FAMILY_NORMAL] = {normal_fit, normal_at, normal_density},
    [FRC_FAMILY_LOGNORMAL] = {lognormal_fit, lognormal_at, lognormal_density},
    [FRC_FAMILY_GUMBEL] = {gumbel_fit, gumbel_at, gumbel_density},
    [FRC_FAMILY_WEIBULL] = {weibull_fit, weibull_at, weibull_density},
    [FRC_FAMILY_GAMMA] = {gamma_fit, frc_gamma_at, gamma_density},
    [FRC_FAMILY_EXPONENTIAL] = {exponential_fit, exponential_at, exponential_density},
    [FRC_FAMILY_UNIFORM] = {uniform_fit, uniform_at, uniform_density},
    [FRC_FAMILY_TRIANGULAR] = {triangular_fit, triangular_at, triangular_density},
};

gboolean frc_distribution_from_moments(FrcDistribution *self, FrcFamily family, double mean,
                                       double sd, double lower)
{
    if (sd == 0 || family == FRC_FAMILY_CONSTANT) {
        *self = (FrcDistribution){.family = FRC_FAMILY_CONSTANT, .mean = mean, .location = mean};
        return isfinite(mean);
    }
    const gboolean is_shaped = family == FRC_FAMILY_GAMMA || family == FRC_FAMILY_WEIBULL;
    if (is_shaped && sd > FRC_MAX_SHAPED_COV * mean)
        return FALSE;

    *self = (FrcDistribution){.family = family, .mean = mean, .sd = sd, .location = lower};
    FAMILIES[family].fit(self);
    return sd > 0 && self->scale > 0 && isfinite(self->location + self->scale + self->shape);
}

FrcDistribution frc_distribution_uniform(double lower, double upper)
{
    return (FrcDistribution){
        .family = FRC_FAMILY_UNIFORM,
        .mean = (lower + upper) / 2,
        .sd = (upper - lower) / sqrt(12),
        .location = lower,
        .scale = upper - lower,
    };
}

FrcDistribution frc_distribution_triangular(double lower, double mode, double upper)
{
    const double peak = (mode - lower) / (upper - lower);
    return (FrcDistribution){
        .family = FRC_FAMILY_TRIANGULAR,
        .mean = (lower + mode + upper) / 3,
        .sd = (upper - lower) * sqrt((1 - peak + peak * peak) / 18),
        .location = lower,
        .scale = upper - lower,
        .shape = peak,
    };
}

double frc_distribution_at(const FrcDistribution *self, double z)
{
    return self->location + self->scale * FAMILIES[self->family].at(z, self->shape);
}

double frc_distribution_density(const FrcDistribution *self, double x)
{
    if (self->scale == 0)
        return 0;
    const double y = (x - self->location) / self->scale;
    return FAMILIES[self->family].density(y, self->shape) / self->scale;
}

void frc_sampler_init(FrcSampler *self, const FrcDistribution *distribution)
{
    *self = (FrcSampler){.distribution = *distribution};
    if (distribution->family == FRC_FAMILY_GAMMA)
        self->table = frc_quantile_table_new_gamma(distribution->shape);
}

void frc_sampler_clear(FrcSampler *self)
{
    g_clear_pointer(&self->table, frc_quantile_table_free);
}

/* The families' standard forms once more, for up to CHUNK values in place. */

FRC_KERNEL_INLINE void multiply(double *values, guint count, double factor)
{
    for (guint i = 0; i < count; i++)
        values[i] *= factor;
}

FRC_KERNEL_INLINE void transform_to_exponential(double *values, guint count)
{
    FRC_SIMD_ALIGNED double tails[CHUNK];
    frc_normal_tail(values, count, tails);
    /* What rounding takes from 1 − Φ(z) is given back after the logarithm, as log1p would. */
    FRC_SIMD_ALIGNED double corrections[CHUNK];
    for (guint i = 0; i < count; i++) {
        const double complement = 1 - tails[i];
        const double correction = (tails[i] - (1 - complement)) / complement;
        corrections[i] = values[i] < 0 ? correction : 0;
        values[i] = values[i] < 0 ? complement : tails[i];
    }
    frc_vector_log(values, count, values);
    for (guint i = 0; i < count; i++)
        values[i] = corrections[i] - values[i];
}

FRC_KERNEL_INLINE void transform_to_gumbel(double *values, guint count)
{
    multiply(values, count, -1);
    transform_to_exponential(values, count);
    frc_vector_log(values, count, values);
    multiply(values, count, -1);
}

FRC_KERNEL_INLINE void transform_to_weibull(double *values, guint count, double shape)
{
    transform_to_exponential(values, count);
    frc_vector_log(values, count, values);
    multiply(values, count, 1 / shape);
    frc_vector_exp(values, count, values);
}

FRC_KERNEL_INLINE void transform_to_uniform(double *values, guint count)
{
    FRC_SIMD_ALIGNED double tails[CHUNK];
    frc_normal_tail(values, count, tails);
    for (guint i = 0; i < count; i++) {
        const double tail = tails[i];
        values[i] = values[i] < 0 ? tail : 1 - tail;
    }
}

FRC_KERNEL_INLINE void transform_to_triangular(double *values, guint count, double mode)
{
    FRC_SIMD_ALIGNED double tails[CHUNK];
    frc_normal_tail(values, count, tails);
    for (guint i = 0; i < count; i++) {
        const double tail = tails[i];
        const double below = values[i] < 0 ? tail : 1 - tail;
        const double above = values[i] < 0 ? 1 - tail : tail;
        const double from_end = sqrt(below < mode ? below * mode : above * (1 - mode));
        values[i] = below < mode ? from_end : 1 - from_end;
    }
}

FRC_KERNEL_INLINE void transform_body(const FrcSampler *self, double *restrict values, guint count)
{
    const FrcDistribution *distribution = &self->distribution;
    switch (distribution->family) {
    case FRC_FAMILY_LOGNORMAL:
        multiply(values, count, distribution->shape);
        frc_vector_exp(values, count, values);
        break;
    case FRC_FAMILY_GUMBEL:
        transform_to_gumbel(values, count);
        break;
    case FRC_FAMILY_WEIBULL:
        transform_to_weibull(values, count, distribution->shape);
        break;
    case FRC_FAMILY_GAMMA:
        frc_quantile_table_transform(self->table, values, count, values);
        break;
    case FRC_FAMILY_EXPONENTIAL:
        transform_to_exponential(values, count);
        break;
    case FRC_FAMILY_UNIFORM:
        transform_to_uniform(values, count);
        break;
    case FRC_FAMILY_TRIANGULAR:
        transform_to_triangular(values, count, distribution->shape);
        break;
    case FRC_FAMILY_CONSTANT:
    case FRC_FAMILY_NORMAL:
    case FRC_N_FAMILIES:
        break;
    }
    for (guint i = 0; i < count; i++)
        values[i] = distribution->location + distribution->scale * values[i];
}

FRC_KERNEL(transform_chunk, transform_body, (const FrcSampler *self, double *values, guint count),
           (self, values, count))

void frc_sampler_transform(const FrcSampler *self, double *values, guint count)
{
    for (gsize done = 0; done < count; done += CHUNK)
        transform_chunk(self, values + done, MIN(CHUNK, count - done));
}

void frc_sampler_transform_any(const FrcSampler *self, const double *z, guint count, double *values)
{
    if (!self->table) {
        memcpy(values, z, count * sizeof *z);
        frc_sampler_transform(self, values, count);
        return;
    }
    frc_quantile_table_transform(self->table, z, count, values);
    frc_quantile_table_mend_tails(self->table, z, count, values);
    for (guint i = 0; i < count; i++)
        values[i] = self->distribution.location + self->distribution.scale * values[i];
}
