#include "frc-true-law.h"

#include "frc-root.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

const FrcChoice frc_true_law_choices[FRC_N_TRUE_LAWS] = {
    [FRC_TRUE_LOGNORMAL] = {"lognormal", N_("Lognormal"), NULL},
    [FRC_TRUE_WEIBULL] = {"weibull", N_("Weibull"), NULL},
};

FrcDistribution frc_true_law_make(FrcTrueLaw law, double cov)
{
    const FrcFamily family = law == FRC_TRUE_WEIBULL ? FRC_FAMILY_WEIBULL : FRC_FAMILY_LOGNORMAL;
    FrcDistribution self;
    frc_distribution_from_moments(&self, family, 1, cov, 0);
    return self;
}

static double get_lognormal_share_below(double log_sd, double x)
{
    return gsl_cdf_ugaussian_P(log(x) / log_sd + log_sd / 2);
}

double frc_true_law_get_share_below(const FrcDistribution *law, double x)
{
    if (law->family == FRC_FAMILY_WEIBULL)
        return gsl_cdf_weibull_P(x, law->scale, law->shape);
    return get_lognormal_share_below(frc_log_sd_of_cov(law->sd), x);
}

double frc_true_law_get_product_share_below(const FrcDistribution *law, double cov, double x)
{
    static const double reach = 7;
    const double of_law = frc_log_sd_of_cov(law->sd);
    const double of_factor = frc_log_sd_of_cov(cov);
    if (law->family == FRC_FAMILY_LOGNORMAL)
        return get_lognormal_share_below(hypot(of_law, of_factor), x);

    /* The trapezoidal rule over the factor, in steps that resolve the narrower of the two. */
    const double step = fmin(0.7, 0.5 * of_law / of_factor);
    const int steps = (int)(reach / step);
    double share = 0;
    for (int i = -steps; i <= steps; i++) {
        const double factor = exp(of_factor * (i * step - of_factor / 2));
        share += gsl_ran_ugaussian_pdf(i * step) * frc_true_law_get_share_below(law, x / factor);
    }
    return share * step;
}

typedef struct {
    const FrcDistribution *law;
    double cov;
    double share;
} Goal;

static double find_excess(double log_x, void *data)
{
    const Goal *goal = data;
    return frc_true_law_get_product_share_below(goal->law, goal->cov, exp(log_x)) - goal->share;
}

double frc_true_law_get_product_at(const FrcDistribution *law, double cov, double z)
{
    Goal goal = {law, cov, gsl_cdf_ugaussian_P(z)};
    const double scatter = hypot(law->sd, cov);
    return exp(frc_root_of_rising(&(gsl_function){find_excess, &goal}, z * scatter, scatter));
}
