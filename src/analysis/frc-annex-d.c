#include "frc-annex-d.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double frc_target_get_z(const FrcTarget *target)
{
    return target->alpha_r * target->beta;
}

double frc_target_get_probability(const FrcTarget *target)
{
    return gsl_cdf_ugaussian_P(-frc_target_get_z(target));
}

double frc_safe_ratio(double dividend, double divisor)
{
    return divisor > 0 ? dividend / divisor : NAN;
}

static void combine_scatter(FrcAnnexD *self, double v_delta, double v_rt,
                            FrcCombination combination)
{
    const double cross_term = combination == FRC_COMBINATION_PRODUCT ? pow(v_delta * v_rt, 2) : 0;
    self->v_r = sqrt(v_delta * v_delta + v_rt * v_rt + cross_term);
    self->q_rt = frc_log_sd_of_cov(v_rt);
    self->q_delta = frc_log_sd_of_cov(v_delta);
    self->q = frc_log_sd_of_cov(self->v_r);
    self->alpha_rt = self->q > 0 ? self->q_rt / self->q : 0;
    self->alpha_delta = self->q > 0 ? self->q_delta / self->q : 0;
}

static double find_fractile_of_many_tests(const FrcAnnexD *self, const FrcFractileFactor *k)
{
    return self->r_m * exp(-k->z * self->q - self->q * self->q / 2);
}

static double find_fractile(const FrcAnnexD *self, const FrcFractileFactor *k)
{
    if (self->has_many_tests)
        return find_fractile_of_many_tests(self, k);
    const double of_variables = k->z * self->alpha_rt * self->q_rt;
    const double of_model = k->value * self->alpha_delta * self->q_delta;
    return self->r_m * exp(-of_variables - of_model - self->q * self->q / 2);
}

static FrcDesignPoint find_design_point(const FrcAnnexD *self, double g_mean)
{
    const double q_rt = self->q_rt;
    const double q_delta = self->q_delta;
    return (FrcDesignPoint){
        .g = g_mean * exp(-self->k_dn.z * self->alpha_rt * q_rt - q_rt * q_rt / 2),
        .delta = exp(-self->k_dn.value * self->alpha_delta * q_delta - q_delta * q_delta / 2),
    };
}

static void evaluate_multiplicative(FrcAnnexD *self, const FrcSeries *series,
                                    FrcCombination combination)
{
    self->multiplies_variables =
        combination == FRC_COMBINATION_PRODUCT && self->model.product_excess > 0;
    if (self->multiplies_variables)
        self->model.v_rt += self->model.product_excess;
    combine_scatter(self, series->v_delta, self->model.v_rt, combination);
    self->r_m = series->b * self->model.at_mean;
    self->r_k = find_fractile(self, &self->k_n);
    self->r_d = find_fractile(self, &self->k_dn);
    self->r_d_of_many_tests = find_fractile_of_many_tests(self, &self->k_dn);
    self->design_point = find_design_point(self, self->model.at_mean);
}

/* Ciupack 2016, Annex C: r = g(X) + b + ε, with normal ε. */
static void evaluate_additive(FrcAnnexD *self, const FrcSeries *series)
{
    self->sd_rt = self->model.v_rt * self->model.at_mean;
    self->sd = hypot(self->sd_rt, series->delta_sd);
    self->alpha_rt = self->sd > 0 ? self->sd_rt / self->sd : 0;
    self->alpha_delta = self->sd > 0 ? series->delta_sd / self->sd : 0;
    const double of_variables = self->alpha_rt * self->sd_rt;
    const double of_model = self->alpha_delta * series->delta_sd;

    self->r_m = self->model.at_mean + series->b;
    self->r_k = self->r_m - self->k_n.z * of_variables - self->k_n.value * of_model;
    self->r_d = self->r_m - self->k_dn.z * of_variables - self->k_dn.value * of_model;
    self->design_point = (FrcDesignPoint){self->model.at_mean - self->k_dn.z * of_variables,
                                          -self->k_dn.value * of_model};
}

FrcAnnexD frc_annex_d_prepare(guint n_for_factors, const FrcDossier *dossier)
{
    const FrcFactors factors = dossier->calibration.factors;
    const gboolean has_many_tests = n_for_factors >= FRC_MANY_TESTS;
    const double n = has_many_tests ? INFINITY : (double)n_for_factors;
    return (FrcAnnexD){
        .has_many_tests = has_many_tests,
        .k_n = frc_characteristic_factor(factors, FRC_COV_UNKNOWN, n),
        .k_dn = frc_design_factor(factors, FRC_COV_UNKNOWN, n, frc_target_get_z(&dossier->target)),
    };
}

FrcAnnexD frc_annex_d_evaluate(const FrcAnnexD *prepared, const FrcSeries *series,
                               FrcModelValues model, FrcCombination combination)
{
    FrcAnnexD self = {
        .model = model,
        .has_many_tests = prepared->has_many_tests,
        .k_n = prepared->k_n,
        .k_dn = prepared->k_dn,
        .v_r = NAN,
        .q_rt = NAN,
        .q_delta = NAN,
        .q = NAN,
        .sd_rt = NAN,
        .sd = NAN,
        .r_d_of_many_tests = NAN,
    };
    if (frc_series_is_additive(series))
        evaluate_additive(&self, series);
    else
        evaluate_multiplicative(&self, series, combination);

    /* With a small β in the additive form, r_k may be negative while r_d is not. */
    self.gamma_m = self.r_k > 0 ? frc_safe_ratio(self.r_k, self.r_d) : NAN;
    self.k_c = frc_safe_ratio(model.at_nominal, self.r_k);
    self.gamma_m_star = frc_safe_ratio(model.at_nominal, self.r_d);
    return self;
}
