/* What the steps say instead where r = g(X) + b + ε (Ciupack 2016, Annex C). */
#include "frc-calibration-private.h"

static void add_mean_correction_step(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Mean correction"),
            .title = _("Mean correction $b$"),
            .clause = _("not in EN 1990"),
            .introduction = _("The term $b$ shifts the model to the tests. Above 0, the model is "
                              "cautious on average."),
            .summary = TEXT(self, "$b = %s$", frc_calibration_show_resistance(self, series->b)),
        });
    FrcLine b = {.key = "calibration.series.b",
                 .label = _("As stated"),
                 .symbol = "b",
                 .value = series->b,
                 .unit = self->unit};
    if (!self->is_stated) {
        b.label = _("Mean of the differences");
        b.formula = "\\frac{Σ (r_e − r_t)}{n}";
        b.numbers = TEXT(self, "\\frac{%s}{%u}", FRC_NUM(series->b * series->n), series->n);
    }
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    frc_card_add_line(card, b);
    frc_card_add_line(card, (FrcLine){
                                .key = "calibration.annex_d.r_m",
                                .label = _("Mean resistance"),
                                .symbol = "r_m",
                                .formula = "g(X_m) + b",
                                .numbers = TEXT(self, "%s + %s", FRC_NUM(self->model.at_mean),
                                                frc_calibration_operand(self, series->b)),
                                .value = self->whole->annex_d.r_m,
                                .unit = self->unit,
                            });
    if (self->is_stated)
        frc_card_add_option(card, FRC_OPTION_STATED_B);
    frc_card_add_option(card, FRC_OPTION_FORM);
    frc_step_add_figure(step, frc_calibration_plot_diagram(self));
}

static FrcLine write_error_law(const FrcCalibration *self)
{
    const FrcDeltaLaw *law = &self->whole->delta_law;
    const gboolean is_student = law->form == FRC_DELTA_FORM_STUDENT;
    return (FrcLine){
        .label = is_student ? TEXT(self, _("$T$ is Student with %s degrees of freedom"),
                                   FRC_COUNT(law->degrees_of_freedom))
                            : _("$U$ is standard normal"),
        .symbol = "ε",
        .formula = is_student ? "s·\\sqrt{1 + 1/n}·T" : "s·U",
        .numbers = TEXT(self, "%s·%s", FRC_NUM(law->scale), is_student ? "T" : "U"),
        .is_definition = TRUE,
        .note = is_student ? NULL
                           : _("In the additive form, every law but the predictive one is normal."),
    };
}

static void add_scatter_step(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Scatter"),
            .title = _("Scatter $s$"),
            .clause = _("not in EN 1990"),
            .introduction = _("The error $ε_i = r_e − r_t − b$ is what the corrected model still "
                              "misses in each test. It is taken to be normal, and as large for a "
                              "weak member as for a strong one."),
            .summary =
                TEXT(self, "$s = %s$", frc_calibration_show_resistance(self, series->delta_sd)),
        });
    FrcLine line = {.key = "calibration.series.delta_sd",
                    .label = _("As stated"),
                    .symbol = "s",
                    .value = series->delta_sd,
                    .unit = self->unit};
    FrcCard *annex_d = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    if (self->is_stated) {
        frc_card_add_option(annex_d, FRC_OPTION_STATED_DELTA_SD);
    } else {
        line.label = _("Standard deviation of the error");
        line.formula = "\\sqrt{\\frac{Σ ε_i^2}{n − 1}}";
        line.numbers = TEXT(self, "\\sqrt{\\frac{%s}{%u}}",
                            FRC_NUM(line.value * line.value * (series->n - 1)), series->n - 1);
    }
    frc_card_add_line(annex_d, line);

    FrcCard *monte_carlo = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    frc_card_add_line(monte_carlo, write_error_law(self));
    frc_card_add_option(monte_carlo, FRC_OPTION_DELTA);
    frc_step_add_figure(step, frc_calibration_plot_delta(self));
}

void frc_additive_add_error_steps(const FrcCalibration *self)
{
    add_mean_correction_step(self);
    add_scatter_step(self);
}

void frc_additive_add_combination(const FrcCalibration *self, FrcCard *card)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    frc_card_add_line(card, (FrcLine){
                                .label = _("The same as a standard deviation"),
                                .symbol = "σ_{rt}",
                                .formula = "V_{rt}·g(X_m)",
                                .numbers = TEXT(self, "%s·%s", FRC_NUM(annex_d->model.v_rt),
                                                FRC_NUM(annex_d->model.at_mean)),
                                .value = annex_d->sd_rt,
                                .unit = self->unit,
                            });
    frc_card_add_line(card,
                      (FrcLine){
                          .label = _("With the model’s error"),
                          .symbol = "σ",
                          .formula = "\\sqrt{σ_{rt}^2 + s^2}",
                          .numbers = TEXT(self, "\\sqrt{%s^2 + %s^2}", FRC_NUM(annex_d->sd_rt),
                                          FRC_NUM(self->whole->series.delta_sd)),
                          .value = annex_d->sd,
                          .unit = self->unit,
                      });
}

/* Such as "1.64·13.2^2/16.9". */
static const char *write_allowance(const FrcCalibration *self, double k, double sd)
{
    return TEXT(self, "%s·\\frac{%s^2}{%s}", FRC_BRIEF(k), FRC_NUM(sd),
                FRC_NUM(self->whole->annex_d.sd));
}

void frc_additive_write_fractile(const FrcCalibration *self, const FrcFractileFactor *k,
                                 const char *finite_factor, const char *infinite_factor,
                                 FrcLine *line)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    line->clause = _("not in EN 1990");
    if (annex_d->has_many_tests || annex_d->sd == 0) {
        line->label = annex_d->has_many_tests ? _("For 100 tests or more") : _("Nothing scatters");
        line->formula = TEXT(self, "r_m − %s·σ", infinite_factor);
        line->numbers =
            TEXT(self, "%s − %s·%s", FRC_NUM(annex_d->r_m), FRC_BRIEF(k->z), FRC_NUM(annex_d->sd));
    } else {
        line->label = _("For fewer than 100 tests");
        line->formula = TEXT(self, "r_m − %s·\\frac{σ_{rt}^2}{σ} − %s·\\frac{s^2}{σ}",
                             infinite_factor, finite_factor);
        line->numbers = TEXT(self, "%s − %s − %s", FRC_NUM(annex_d->r_m),
                             write_allowance(self, k->z, annex_d->sd_rt),
                             write_allowance(self, k->value, self->whole->series.delta_sd));
    }
    if (isnan(line->value))
        line->numbers = NULL;
}

void frc_additive_write_design_point(const FrcCalibration *self, FrcLine *g, FrcLine *error)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    if (annex_d->sd == 0)
        return;
    g->formula = "g(X_m) − k_{d,∞}·\\frac{σ_{rt}^2}{σ}";
    g->numbers = TEXT(self, "%s − %s", FRC_NUM(annex_d->model.at_mean),
                      write_allowance(self, annex_d->k_dn.z, annex_d->sd_rt));
    error->formula = "−k_{d,n}·\\frac{s^2}{σ}";
    error->numbers =
        TEXT(self, "−%s", write_allowance(self, annex_d->k_dn.value, self->whole->series.delta_sd));
}

const char *frc_additive_write_offset(const FrcCalibration *self, double resistance)
{
    const double offset = resistance - self->model.at_mean;
    return TEXT(self, "r_t %s %s", offset < 0 ? "−" : "+",
                frc_calibration_show_resistance(self, fabs(offset)));
}

/* A term weighs less in a stronger member, so the factor holds for one resistance only. */
const char *frc_additive_state_rule(const FrcCalibration *self)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    if (frc_calibration_averages_factors(self))
        return TEXT(self, _("$r_d = r_{nom}/%s$ for members as strong as the tests"),
                    FRC_NUM(annex_d->gamma_m_star));
    if (frc_model_has_nominal(&self->model))
        return TEXT(self, _("$r_d = r_{nom}/%s$ where $r_{nom} = %s$"),
                    FRC_NUM(annex_d->gamma_m_star),
                    frc_calibration_show_resistance(self, self->model.at_nominal));
    return TEXT(self, _("$r_k = %s$, $r_d = r_k/%s = %s$ where $r_t = %s$"),
                frc_additive_write_offset(self, annex_d->r_k), FRC_NUM(annex_d->gamma_m),
                frc_additive_write_offset(self, annex_d->r_d),
                frc_calibration_show_resistance(self, self->model.at_mean));
}
