/* Step 9: the partial factors, and the design rule that they belong to. */
#include "frc-calibration-private.h"

#include "frc-study.h"

static const char *write_quotient(const FrcCalibration *self, double dividend, double divisor)
{
    return divisor > 0 ? TEXT(self, "\\frac{%s}{%s}", FRC_NUM(dividend), FRC_NUM(divisor)) : NULL;
}

static FrcLine write_nominal_factor(const FrcCalibration *self, FrcMethod method)
{
    const FrcOutcome outcome = frc_subset_get_outcome(self->whole, method);
    FrcLine line = {
        .key = TEXT(self, "%s.gamma_m_star", outcome.prefix),
        .label = _("Factor on the nominal resistance"),
        .symbol = "γ_M^*",
        .formula = "\\frac{r_{nom}}{r_d}",
        .numbers = write_quotient(self, self->model.at_nominal, outcome.r_d),
        .value = outcome.gamma_m_star,
        .clause = "6.3.5",
    };
    if (!frc_calibration_averages_factors(self))
        return line;
    if (method == FRC_METHOD_MONTE_CARLO) {
        line.note = _("Monte Carlo works at the model’s own values, not at those of the tests.");
        return line;
    }
    const guint n = self->whole->series.n;
    line.label = _("Factor on the nominal resistance, as the mean over the tests");
    line.formula = "\\frac{1}{n}·Σ \\frac{g(x_{nom})}{r_d(x_m)}";
    line.numbers =
        isnan(line.value) ? NULL : TEXT(self, "\\frac{%s}{%u}", FRC_NUM(line.value * n), n);
    line.note =
        _("Each test has its own nominal values, means and $V_{rt}$, and from them its own $r_d$.");
    return line;
}

static void add_factor_lines(const FrcCalibration *self, FrcMethod method, FrcCard *main_card,
                             FrcCard *working)
{
    const FrcOutcome outcome = frc_subset_get_outcome(self->whole, method);
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    if (has_nominal)
        frc_card_add_line(main_card, write_nominal_factor(self, method));
    frc_card_add_line(
        has_nominal ? working : main_card,
        (FrcLine){
            .key = TEXT(self, "%s.gamma_m", outcome.prefix),
            .label = _("Factor on the characteristic resistance"),
            .symbol = "γ_M",
            .formula = "\\frac{r_k}{r_d}",
            .numbers = outcome.r_k > 0 ? write_quotient(self, outcome.r_k, outcome.r_d) : NULL,
            .value = outcome.gamma_m,
            .clause = "6.3.5",
        });
}

static void add_design_point_lines(const FrcCalibration *self, FrcMethod method, FrcCard *card)
{
    const FrcOutcome outcome = frc_subset_get_outcome(self->whole, method);
    FrcLine g = {.key = TEXT(self, "%s.design_point.g", outcome.prefix),
                 .label = _("Design point of the basic variables"),
                 .symbol = "g_d",
                 .value = outcome.design_point.g,
                 .unit = self->unit};
    FrcLine delta = {.key = TEXT(self, "%s.design_point.delta", outcome.prefix),
                     .label = _("Design point of the model’s error"),
                     .symbol = self->is_additive ? "ε_d" : "δ_d",
                     .value = outcome.design_point.delta,
                     .unit = self->is_additive ? self->unit : NULL};
    if (method == FRC_METHOD_ANNEX_D && self->is_additive) {
        frc_additive_write_design_point(self, &g, &delta);
    } else if (method == FRC_METHOD_ANNEX_D) {
        const FrcAnnexD *a = &self->whole->annex_d;
        g.formula = "g(X_m)·exp(−k_{d,∞}·α_{rt}·Q_{rt} − Q_{rt}^2/2)";
        g.numbers =
            TEXT(self, "%s·exp(−%s·%s·%s − %s^2/2)", FRC_NUM(self->model.at_mean),
                 FRC_BRIEF(a->k_dn.z), FRC_NUM(a->alpha_rt), FRC_NUM(a->q_rt), FRC_NUM(a->q_rt));
        delta.formula = "exp(−k_{d,n}·α_δ·Q_δ − Q_δ^2/2)";
        delta.numbers = TEXT(self, "exp(−%s·%s·%s − %s^2/2)", FRC_BRIEF(a->k_dn.value),
                             FRC_NUM(a->alpha_delta), FRC_NUM(a->q_delta), FRC_NUM(a->q_delta));
        if (a->has_many_tests)
            delta.note =
                _("With $Q_x = \\sqrt{ln(1 + V_x^2)}$ and $α_x = Q_x/Q$, where x is rt or $δ$.");
        g.clause = "C7";
        delta.clause = "C7";
    } else if (self->model.scatters) {
        delta.note = self->is_additive ? _("Both are medians of the samples below $r_d$, shifted "
                                           "onto the line $g + b + ε = r_d$.")
                                       : _("Both are medians of the samples below $r_d$, scaled "
                                           "onto the curve $b·g·δ = r_d$.");
    }
    if (self->model.scatters && !isnan(g.value))
        frc_card_add_line(card, g);
    if (!isnan(delta.value))
        frc_card_add_line(card, delta);
}

static void add_difference_line(const FrcCalibration *self, FrcCard *card)
{
    const FrcDifference *difference = &self->whole->monte_carlo.difference;
    const double product = difference->model * difference->delta * difference->sample_size;
    if (isnan(product))
        return;
    frc_card_add_line(
        card,
        (FrcLine){
            .label =
                _("Monte Carlo’s $r_d$ over Annex D’s: the model, $δ$ and the number of tests"),
            .numbers = TEXT(self, "%s·%s·%s", frc_calibration_operand(self, difference->model),
                            frc_calibration_operand(self, difference->delta),
                            frc_calibration_operand(self, difference->sample_size)),
            .value = product,
        });
}

static void add_cards(const FrcCalibration *self, FrcStep *step)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    FrcCard *main_card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    FrcCard *simulated = frc_calibration_add_simulated_card(self, step, FALSE);
    FrcCard *working = frc_step_add_working(step, FRC_METHOD_ANNEX_D);
    FrcCard *simulated_working = frc_calibration_add_simulated_card(self, step, TRUE);

    add_factor_lines(self, FRC_METHOD_ANNEX_D, main_card, working);
    if (frc_model_has_nominal(&self->model))
        frc_card_add_line(
            working, (FrcLine){
                         .key = "calibration.annex_d.k_c",
                         .label = frc_calibration_averages_factors(self)
                                      ? _("Nominal over characteristic, at the model’s values")
                                      : _("Nominal over characteristic, so that $γ_M^* = k_c·γ_M$"),
                         .symbol = "k_c",
                         .formula = "\\frac{r_{nom}}{r_k}",
                         .numbers = write_quotient(self, self->model.at_nominal, annex_d->r_k),
                         .value = annex_d->k_c,
                         .clause = "6.3.5",
                     });
    add_design_point_lines(self, FRC_METHOD_ANNEX_D, working);
    if (!self->whole->is_simulated)
        return;

    add_factor_lines(self, FRC_METHOD_MONTE_CARLO, simulated, simulated_working);
    add_design_point_lines(self, FRC_METHOD_MONTE_CARLO, simulated_working);
    add_difference_line(self, simulated_working);
}

static const char *state_plain_rule(const FrcCalibration *self)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const double characteristic = annex_d->r_k / self->model.at_mean;
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    if (isnan(has_nominal ? annex_d->gamma_m_star : annex_d->gamma_m))
        return TEXT(self, _("$r_k = %s$, but there is no design value"),
                    frc_calibration_show_resistance(self, annex_d->r_k));
    if (self->is_additive)
        return frc_additive_state_rule(self);
    if (has_nominal)
        return TEXT(self, "$r_d = r_{nom}/%s$", FRC_NUM(annex_d->gamma_m_star));
    return TEXT(self, "$r_k = %s·r_t$, $r_d = r_k/%s = %s·r_t$", FRC_NUM(characteristic),
                FRC_NUM(annex_d->gamma_m), FRC_NUM(annex_d->r_d / self->model.at_mean));
}

const char *frc_calibration_state_rule(const FrcCalibration *self)
{
    const double eta = frc_result_find(self->sheet->results, "property.eta");
    if (isnan(eta) || isnan(self->whole->annex_d.r_d))
        return state_plain_rule(self);
    /* Translators: a rule such as "r_d = r_nom/1.25", and a number */
    return TEXT(self, _("%s, and with the conversion factor $R_d = η·r_d = %s·r_d$"),
                state_plain_rule(self), FRC_NUM(eta));
}

static const char *compare_methods(const FrcCalibration *self)
{
    /* What counts is the design value that the rule gives. */
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const double by_annex_d = frc_calibration_averages_factors(self)
                                  ? self->model.at_nominal / annex_d->gamma_m_star
                                  : annex_d->r_d;
    const double by_simulation = frc_subset_get_outcome(self->whole, FRC_METHOD_MONTE_CARLO).r_d;
    if (!(by_annex_d > 0 && by_simulation > 0))
        return NULL;
    if (fabs(by_simulation / by_annex_d - 1) < 5e-4)
        return _("Both methods give the same $r_d$.");
    if (by_simulation < by_annex_d)
        return TEXT(self, _("Monte Carlo gives the lower $r_d$, by %s %%."),
                    FRC_PERCENT(1 - by_simulation / by_annex_d));
    return TEXT(self, _("Annex D gives the lower $r_d$, by %s %%."),
                FRC_PERCENT(1 - by_annex_d / by_simulation));
}

static FrcHeadline write_headline(const FrcCalibration *self, FrcMethod method)
{
    const FrcOutcome outcome = frc_subset_get_outcome(self->whole, method);
    if (frc_model_has_nominal(&self->model))
        return (FrcHeadline){frc_method_get_name(method),
                             TEXT(self, "$γ_M^*$ = %s", FRC_NUM(outcome.gamma_m_star)),
                             method == FRC_METHOD_ANNEX_D && frc_calibration_averages_factors(self)
                                 ? _("mean over the tests")
                                 : "= $r_{nom}/r_d$"};
    const char *factor = TEXT(self, "$γ_M$ = %s", FRC_NUM(outcome.gamma_m));
    if (!(outcome.r_d > 0))
        return (FrcHeadline){frc_method_get_name(method), factor, _("no design value")};
    if (self->is_additive)
        return (FrcHeadline){
            frc_method_get_name(method), factor,
            TEXT(self, "$r_d = %s$", frc_additive_write_offset(self, outcome.r_d))};
    return (FrcHeadline){
        frc_method_get_name(method), factor,
        TEXT(self, "$r_d$ = %s $r_t$", FRC_NUM(outcome.r_d / self->model.at_mean))};
}

static const char *name_variables_without_column(const FrcCalibration *self)
{
    g_autoptr(GString) values = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        if (frc_calibration_lacks_column(self, i) && ++count <= FRC_MAX_WRITTEN_TERMS)
            g_string_append_printf(values, "%s%s", count > 1 ? "; " : "",
                                   frc_basic_variable_describe(variable, self->model.means[i],
                                                               variable->source->text,
                                                               self->sheet));
    }
    if (count == 0)
        return NULL;
    if (count > FRC_MAX_WRITTEN_TERMS)
        g_string_append_printf(values, _(" and %u more"), count - FRC_MAX_WRITTEN_TERMS);
    /* Translators: %s is a list such as "d = 200 mm; f = 30 MPa" */
    return TEXT(
        self,
        ngettext("Every test’s $r_t$ is computed with %s, because this variable has no column.",
                 "Every test’s $r_t$ is computed with %s, because these variables have no column.",
                 count),
        values->str);
}

static const char *conclude(const FrcCalibration *self)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Design rule by Annex D: %s."), frc_calibration_state_rule(self));
    const char *const sentences[] = {frc_governing_qualify_rule(self), compare_methods(self),
                                     name_variables_without_column(self)};
    for (guint i = 0; i < G_N_ELEMENTS(sentences); i++) {
        if (sentences[i])
            g_string_append_printf(text, " %s", sentences[i]);
    }
    return frc_sheet_take(self->sheet, g_string_free(text, FALSE));
}

void frc_calibration_add_factor_step(const FrcCalibration *self)
{
    FrcSheet *sheet = self->sheet;
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    sheet->headlines[FRC_METHOD_ANNEX_D] = write_headline(self, FRC_METHOD_ANNEX_D);
    if (self->whole->is_simulated)
        sheet->headlines[FRC_METHOD_MONTE_CARLO] = write_headline(self, FRC_METHOD_MONTE_CARLO);

    FrcStep *step = frc_sheet_add_step(
        sheet,
        (FrcStep){
            .name = _("Partial factor"),
            .title = has_nominal ? _("Partial factor $γ_M^*$") : _("Partial factor $γ_M$"),
            .clause = "EN 1990:2002, 6.3.5",
            .ends_with_working = TRUE,
            .sequel = frc_study_factor_check.id,
            .introduction = has_nominal ? _("Calculate the resistance $r_{nom}$ from nominal "
                                            "values, and divide it by $γ_M^*$.")
                                        : _("$γ_M$ belongs to the characteristic value $r_k$. "
                                            "Never apply it to the prediction $r_t$ itself."),
            .summary = sheet->headlines[FRC_METHOD_ANNEX_D].factor,
            .conclusion = conclude(self),
        });
    add_cards(self, step);
    frc_step_add_figure(step, frc_calibration_plot_design_points(self));
    if (!self->is_additive)
        frc_step_add_figure(step, frc_calibration_plot_difference(self));
    frc_calibration_add_groups(self, step);
}
