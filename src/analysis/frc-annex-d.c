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

FrcAnnexD frc_annex_d_evaluate(const FrcSeries *series, guint n_for_factors, const FrcModel *model,
                               const FrcDossier *dossier)
{
    const FrcCalibrationOptions *options = &dossier->calibration;
    FrcAnnexD self = {.has_many_tests = n_for_factors >= FRC_MANY_TESTS};
    const double n = self.has_many_tests ? INFINITY : (double)n_for_factors;
    self.k_n = frc_characteristic_factor(options->factors, n);
    self.k_dn = frc_design_factor(options->factors, n, frc_target_get_z(&dossier->target));
    combine_scatter(&self, series->v_delta, model->v_rt, options->combination);

    self.r_m = series->b * model->at_mean;
    self.r_k = find_fractile(&self, &self.k_n);
    self.r_d = find_fractile(&self, &self.k_dn);
    self.r_d_of_many_tests = find_fractile_of_many_tests(&self, &self.k_dn);
    self.design_point = find_design_point(&self, model->at_mean);

    self.gamma_m = frc_safe_ratio(self.r_k, self.r_d);
    self.k_c = frc_safe_ratio(model->at_nominal, self.r_k);
    self.gamma_m_star = frc_safe_ratio(model->at_nominal, self.r_d);
    return self;
}
