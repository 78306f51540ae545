#include "frc-delta-law.h"

#include "frc-simd.h"
#include "frc-vector-math.h"

#include <gsl/gsl_randist.h>
#include <math.h>

/* Graubner, Schmidt and Daus 2007: b·δ takes both moments at their unfavourable limits. */
static FrcDeltaLaw make_from_confidence_limits(const FrcSeries *series)
{
    const double mean = series->ratio_mean_lower;
    const double scale = frc_log_sd_of_cov(series->ratio_sd_upper / mean);
    const double location = mean > 0 ? log(mean / series->b) - scale * scale / 2 : NAN;
    return (FrcDeltaLaw){.location = location, .scale = scale};
}

/* Ciupack 2016, Annex C */
static FrcDeltaLaw make_additive(FrcDeltaModel model, const FrcSeries *series)
{
    if (model != FRC_DELTA_PREDICTIVE)
        return (FrcDeltaLaw){.form = FRC_DELTA_FORM_NORMAL, .scale = series->delta_sd};
    return (FrcDeltaLaw){
        .form = FRC_DELTA_FORM_STUDENT,
        .scale = series->delta_sd * sqrt(1 + 1.0 / series->n),
        .degrees_of_freedom = series->n - 1,
    };
}

FrcDeltaLaw frc_delta_law_make(FrcDeltaModel model, const FrcSeries *series)
{
    if (frc_series_is_additive(series))
        return make_additive(model, series);
    const double log_sd = series->log_delta_sd;
    switch (model) {
    case FRC_DELTA_PREDICTIVE:
        return (FrcDeltaLaw){
            .form = FRC_DELTA_FORM_LOG_STUDENT,
            .location = series->log_delta_mean,
            .scale = log_sd * sqrt(1 + 1.0 / series->n),
            .degrees_of_freedom = series->n - 1,
        };
    case FRC_DELTA_PLUG_IN:
        return (FrcDeltaLaw){.location = series->log_delta_mean, .scale = log_sd};
    case FRC_DELTA_LOGNORMAL:
        return (FrcDeltaLaw){.location = -log_sd * log_sd / 2, .scale = log_sd};
    case FRC_DELTA_NORMAL:
        return (FrcDeltaLaw){.form = FRC_DELTA_FORM_NORMAL,
                             .location = series->delta_mean,
                             .scale = series->delta_sd};
    case FRC_DELTA_CONFIDENCE:
        return make_from_confidence_limits(series);
    }
    g_assert_not_reached();
}

gboolean frc_delta_law_exists(const FrcDeltaLaw *self)
{
    return isfinite(self->location) && isfinite(self->scale);
}

double frc_delta_law_density(const FrcDeltaLaw *self, double delta)
{
    if (self->form == FRC_DELTA_FORM_NORMAL)
        return gsl_ran_gaussian_pdf(delta - self->location, self->scale);
    if (self->form == FRC_DELTA_FORM_STUDENT)
        return gsl_ran_tdist_pdf((delta - self->location) / self->scale, self->degrees_of_freedom) /
               self->scale;
    if (delta <= 0)
        return 0;
    if (self->form == FRC_DELTA_FORM_LOGNORMAL)
        return gsl_ran_lognormal_pdf(delta, self->location, self->scale);
    const double t = (log(delta) - self->location) / self->scale;
    return gsl_ran_tdist_pdf(t, self->degrees_of_freedom) / (self->scale * delta);
}

gboolean frc_delta_law_equals(const FrcDeltaLaw *self, const FrcDeltaLaw *other)
{
    return self->form == other->form && self->location == other->location &&
           self->scale == other->scale && self->degrees_of_freedom == other->degrees_of_freedom;
}

gboolean frc_delta_law_is_student(const FrcDeltaLaw *self)
{
    return self->form == FRC_DELTA_FORM_LOG_STUDENT || self->form == FRC_DELTA_FORM_STUDENT;
}

FRC_KERNEL_INLINE void rescale_body(const FrcDeltaLaw *law, double greatest, const double *standard,
                                    gsize count, double *values)
{
    const double location = law->location;
    const double scale = law->scale;
    for (gsize i = 0; i < count; i++)
        values[i] = MIN(location + scale * standard[i], greatest);
}

FRC_KERNEL(rescale, rescale_body,
           (const FrcDeltaLaw *law, double greatest, const double *standard, gsize count,
            double *values),
           (law, greatest, standard, count, values))

void frc_delta_law_transform(const FrcDeltaLaw *self, const double *standard, guint count,
                             double *delta)
{
    /* Student's tails reach beyond what a double can hold; the order of such samples is kept. */
    static const double greatest_logarithm = 300;
    const gboolean is_linear =
        self->form == FRC_DELTA_FORM_NORMAL || self->form == FRC_DELTA_FORM_STUDENT;
    rescale(self, is_linear ? INFINITY : greatest_logarithm, standard, count, delta);
    if (!is_linear)
        frc_vector_exp(delta, count, delta);
}
