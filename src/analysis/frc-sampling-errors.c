/* Errors are propagated to first order. Fractiles of one sample rise and fall together, so taking
 * them as independent overstates the error of their quotient a little. */
#include "frc-sampling-errors.h"

#include <math.h>

/* σ·√((κ − 1)/4N), with the kurtosis κ of a lognormal law of the same CoV. */
static double find_error_of_sd(const FrcMonteCarlo *result, gboolean is_additive)
{
    const double w = is_additive ? 1 : 1 + pow(result->sd / result->mean, 2);
    const double kurtosis = pow(w, 4) + 2 * pow(w, 3) + 3 * w * w - 3;
    return result->sd * sqrt((kurtosis - 1) / (4 * (double)result->samples));
}

static double find_error_of_quotient(const FrcErrorSources *sources, FrcLaw first, FrcLaw second)
{
    if (sources->stand_ins[first] == sources->stand_ins[second])
        return 0;
    return hypot(sources->relative_r_d[first], sources->relative_r_d[second]);
}

/* Each coordinate takes half of the error of r_d and of each median. Below r_d a low g goes with a
 * high δ, so the errors of the medians add up. */
static FrcDesignPoint find_design_point_errors(const FrcErrorSources *sources,
                                               const FrcMonteCarlo *result)
{
    const FrcDesignPoint point = result->design_point;
    const FrcDesignPoint medians = sources->medians;
    const double relative_r_d = sources->r_d / result->r_d;
    if (!sources->scatters)
        return (FrcDesignPoint){0, sources->form.is_additive ? sources->r_d
                                                             : point.delta * relative_r_d};
    if (sources->form.is_additive) {
        const double error = hypot(medians.g + medians.delta, sources->r_d) / 2;
        return (FrcDesignPoint){error, error};
    }
    const double share = hypot(medians.g / point.g + medians.delta / point.delta, relative_r_d) / 2;
    return (FrcDesignPoint){point.g * share, point.delta * share};
}

FrcSamplingErrors frc_sampling_errors_derive(const FrcErrorSources *sources,
                                             const FrcMonteCarlo *result)
{
    const double relative_r_d = sources->r_d / result->r_d;
    const FrcDifference *difference = &result->difference;
    return (FrcSamplingErrors){
        .undefined = sqrt(MAX((double)result->undefined, 1)),
        .mean = result->sd / sqrt((double)result->samples),
        .sd = find_error_of_sd(result, sources->form.is_additive),
        .r_k = sources->r_k,
        .r_d = sources->r_d,
        .gamma_m = result->gamma_m * hypot(sources->r_k / result->r_k, relative_r_d),
        .gamma_m_star = result->gamma_m_star * relative_r_d,
        .design_point = find_design_point_errors(sources, result),
        .difference.model = difference->model * sources->relative_r_d[FRC_LAW_ASSUMED],
        .difference.delta =
            difference->delta * find_error_of_quotient(sources, FRC_LAW_ASSUMED, FRC_LAW_FITTED),
        .difference.sample_size = difference->sample_size *
                                  find_error_of_quotient(sources, FRC_LAW_FITTED, FRC_LAW_CHOSEN),
    };
}
