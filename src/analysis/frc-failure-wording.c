#include "frc-failure-wording.h"

#include <gsl/gsl_randist.h>

enum {
    MAX_BARS = 8
};
static const double Z_95 = 1.959963984540054;

const char *frc_form_explain(const FrcFormResult *form)
{
    if (form->status == FRC_FORM_UNDEFINED)
        return _("the limit state is undefined at the medians of its variables");
    if (form->status == FRC_FORM_NOT_CONVERGED)
        return _("the search did not converge, as happens where the nearest point lies at a corner "
                 "or a jump of the limit state");
    return form->at_origin < 0 ? _("the limit state fails wherever the search has looked")
                               : _("the limit state never fails wherever the search has looked");
}

double frc_estimate_get_beta(const FrcEstimate *self)
{
    return frc_index_of_probability(self->pf);
}

double frc_estimate_get_beta_error(const FrcEstimate *self)
{
    return self->cov * self->pf / gsl_ran_ugaussian_pdf(frc_estimate_get_beta(self));
}

gboolean frc_estimate_disagrees(const FrcEstimate *self, double beta)
{
    /* Where all samples or none have failed, only a bound on β is known. */
    const double bound = frc_index_of_probability(3 / (double)self->samples);
    if (isnan(self->pf))
        return beta < bound - FRC_AGREEMENT;
    if (self->pf >= 1)
        return beta > FRC_AGREEMENT - bound;
    const double difference = fabs(frc_estimate_get_beta(self) - beta);
    return difference > fmax(FRC_AGREEMENT, 2 * frc_estimate_get_beta_error(self));
}

const char *frc_estimate_name_method(const FrcEstimate *self)
{
    static const char *const names[] = {[FRC_ESTIMATE_PLAIN] = N_("Plain sampling"),
                                        [FRC_ESTIMATE_IMPORTANCE] = N_("Importance sampling"),
                                        [FRC_ESTIMATE_SUBSET] = N_("Subset sampling")};
    return _(names[self->method]);
}

FrcCard *frc_estimate_add_card(const FrcEstimate *self, FrcSheet *sheet, FrcStep *step,
                               const char *key)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    card->title = _("Simulation");
    card->is_pending = !self;
    if (!self)
        return card;
    if (isnan(self->pf)) {
        frc_card_add_line(
            card,
            (FrcLine){.key = frc_sheet_printf(sheet, "%s.pf_upper", key),
                      /* xgettext:no-c-format */
                      .label = _("No sample failed, so at 95\u00a0% confidence $P_f$ is below"),
                      .formula = "\\frac{3}{N}",
                      .numbers = frc_sheet_printf(sheet, "\\frac{3}{%s}", FRC_COUNT(self->samples)),
                      .value = self->pf_upper});
        return card;
    }
    frc_card_add_line(
        card, (FrcLine){.key = frc_sheet_printf(sheet, "%s.beta", key),
                        .label = frc_estimate_name_method(self),
                        .symbol = "β",
                        .formula = "−Φ^{−1}(P_f)",
                        .numbers = frc_sheet_printf(sheet, "−Φ^{−1}(%s)", FRC_NUM(self->pf)),
                        .value = frc_estimate_get_beta(self)});
    return card;
}

static const char *explain_method(const FrcEstimate *self, FrcSheet *sheet)
{
    if (self->method == FRC_ESTIMATE_IMPORTANCE)
        return frc_sheet_printf(
            sheet,
            ngettext("They are drawn about %u centre, and each is weighted back to the true law.",
                     "They are drawn about %u centres, and each is weighted back to the true law.",
                     self->parts),
            self->parts);
    if (self->method == FRC_ESTIMATE_SUBSET)
        return frc_sheet_printf(
            sheet,
            ngettext("Chains reach failure in %u stage. The CoV is that of independent runs.",
                     "Chains reach failure in %u stages. The CoV is that of independent runs.",
                     self->parts),
            self->parts);
    return _("They are drawn from the true law, and those that fail are counted.");
}

void frc_estimate_add_working(const FrcEstimate *self, FrcSheet *sheet, FrcStep *step,
                              const char *key)
{
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_MONTE_CARLO);
    card->title = _("Simulation");
    card->is_pending = !self;
    frc_card_add_option(card, FRC_OPTION_SEED);
    if (!self)
        return;
    frc_card_add_line(card, (FrcLine){.key = frc_sheet_printf(sheet, "%s.samples", key),
                                      .label = _("Samples"),
                                      .symbol = "N",
                                      .value = (double)self->samples,
                                      .is_exact = TRUE,
                                      .note = explain_method(self, sheet)});
    if (isnan(self->pf))
        return;
    frc_card_add_line(card, (FrcLine){.key = frc_sheet_printf(sheet, "%s.pf", key),
                                      .label = _("Failure probability"),
                                      .symbol = "P_f",
                                      .value = self->pf});
    frc_card_add_line(card, (FrcLine){.key = frc_sheet_printf(sheet, "%s.cov", key),
                                      .label = _("Coefficient of variation of this estimate"),
                                      .symbol = "V",
                                      .value = self->cov,
                                      .note = frc_sheet_printf(
                                          sheet, _("The 95\u00a0%% interval is %s to %s."),
                                          FRC_NUM(self->pf * fmax(0, 1 - Z_95 * self->cov)),
                                          FRC_NUM(fmin(1, self->pf * (1 + Z_95 * self->cov))))});
}

/* The first estimates rest on a handful of failures, and would squeeze the rest. */
static void trace_history(const FrcEstimate *self, FrcFigure *figure)
{
    static const double widest_cov = 0.3;
    const FrcLayer simulated = {.ink = FRC_INK_MONTE_CARLO, .is_simulated = TRUE};
    FrcLayer *band = frc_figure_add_layer(figure, simulated);
    FrcLayer *curve = frc_figure_add_layer(figure, simulated);
    band->kind = FRC_LAYER_BAND;
    /* xgettext:no-c-format */
    band->legend = _("95\u00a0% interval");
    curve->kind = FRC_LAYER_CURVE;
    curve->legend = _("estimate");
    const guint count = self->history->len;
    for (guint i = 0; i < 2 * count; i++) {
        const gboolean is_upper = i < count;
        const FrcInterim *at =
            &g_array_index(self->history, FrcInterim, is_upper ? i : 2 * count - 1 - i);
        if (!(at->cov <= fmax(widest_cov, self->cov)))
            continue;
        frc_layer_add(band, at->samples, at->pf * (1 + (is_upper ? Z_95 : -Z_95) * at->cov));
        if (is_upper)
            frc_layer_add(curve, at->samples, at->pf);
    }
}

FrcFigure *frc_estimate_plot_convergence(const FrcEstimate *self, FrcSheet *sheet, double form_beta)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "convergence",
        .title = _("How $P_f$ settles"),
        .description = _("The simulated failure probability and its interval against the number "
                         "of samples"),
        .is_pending = !self,
        .x = {.title = _("Samples $N$"), .is_logarithmic = TRUE},
        .y = {.title = _("Failure probability $P_f$")},
    });
    if (self && isnan(self->pf)) {
        figure->placeholder = _("No sample has failed.");
        return figure;
    }
    if (self)
        trace_history(self, figure);
    if (!self || isnan(form_beta))
        return figure;
    const double by_form = frc_probability_of_index(form_beta);
    if (fabs(log(by_form / self->pf)) > M_LN2) {
        figure->caption = frc_sheet_printf(sheet, _("FORM gives %s."), FRC_NUM(by_form));
        return figure;
    }
    FrcLayer *level = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_LEVEL,
                                                              .ink = FRC_INK_ANNEX_D,
                                                              .dash = FRC_DASH_DASHED,
                                                              .legend = _("FORM"),
                                                              .is_simulated = TRUE});
    frc_layer_add(level, (double)self->samples, by_form);
    return figure;
}

static void warn_of_precision(const FrcEstimate *self, FrcSheet *sheet, double wanted_cov)
{
    if (isnan(self->pf))
        frc_sheet_warn(sheet, "cov-not-reached",
                       _("None of %s samples has failed, so only a bound on $P_f$ is known. Check "
                         "that the limit state is negative where the member fails."),
                       FRC_COUNT(self->samples));
    else if (self->pf >= 1)
        frc_sheet_warn(sheet, "always-fails",
                       _("All %s samples have failed, so the simulation gives no $β$. Check the "
                         "sign of the limit state, and the units of its variables."),
                       FRC_COUNT(self->samples));
    else if (!(self->cov <= wanted_cov))
        frc_sheet_warn(sheet, "cov-not-reached",
                       _("The simulation has stopped at its limit of %s samples, with a CoV of %s "
                         "in place of %s."),
                       FRC_COUNT(self->samples), FRC_BRIEF(self->cov), FRC_GIVEN(wanted_cov));
}

void frc_estimate_add_warnings(const FrcEstimate *self, FrcSheet *sheet, double wanted_cov,
                               double form_beta)
{
    if (!self)
        return;
    warn_of_precision(self, sheet, wanted_cov);
    if (self->undefined > 0)
        frc_sheet_warn(
            sheet, "undefined-samples",
            _("The limit state is undefined for %s of the samples. They count as failed, "
              "and make %s\u00a0%% of $P_f$. If that matters, choose distributions that "
              "stay within the formula’s range."),
            FRC_COUNT(self->undefined), FRC_PERCENT(self->undefined_share));
    if (frc_estimate_disagrees(self, form_beta))
        frc_sheet_warn(sheet, "methods-disagree",
                       _("FORM gives $β$ = %s and the simulation %s: the limit state is far from "
                         "a plane. Rely on the simulation."),
                       FRC_NUM(form_beta), FRC_NUM(frc_estimate_get_beta(self)));
}

void frc_estimate_add_results(const FrcEstimate *self, FrcResult *parent)
{
    static const char *const methods[] = {[FRC_ESTIMATE_PLAIN] = "plain",
                                          [FRC_ESTIMATE_IMPORTANCE] = "importance",
                                          [FRC_ESTIMATE_SUBSET] = "subset"};
    FrcResult *result =
        frc_result_add(parent, "simulation", self ? FRC_RESULT_OBJECT : FRC_RESULT_NULL);
    if (!self)
        return;
    result->title = _("simulation");
    frc_result_add_text(result, "method", methods[self->method]);
    /* Other samples would need another count of them, and reach another CoV. */
    const double samples = (double)self->samples;
    const FrcQuantity quantities[] = {
        {"pf", N_("Failure probability $P_f$"), FRC_RISK_TOO_LOW, self->pf,
         .standard_error = self->pf * self->cov},
        {"pf_upper", N_("Bound on $P_f$"), FRC_RISK_TOO_LOW, .value = self->pf_upper},
        {"cov", N_("CoV of $P_f$"), FRC_RISK_TOO_LOW, self->cov, .standard_error = self->cov / 4},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
    frc_result_add_quantity(result,
                            (FrcQuantity){"beta", N_("Reliability index $β$"), FRC_RISK_TOO_HIGH,
                                          frc_estimate_get_beta(self),
                                          .standard_error = frc_estimate_get_beta_error(self)})
        ->is_headline = TRUE;
    frc_result_add_counted(result, (FrcQuantity){"samples", N_("Samples"), .value = samples,
                                                 .standard_error = samples});
    frc_result_add_counted(result, (FrcQuantity){"undefined", N_("Undefined samples"),
                                                 .value = (double)self->undefined,
                                                 .standard_error = (double)self->undefined});
}

static void add_bar(FrcFigure *figure, FrcSheet *sheet, const char *name, guint layer, double share)
{
    frc_layer_add_point(figure->layers->pdata[layer],
                        (FrcPoint){100 * share, frc_axis_add_category(&figure->y, name), FRC_NO_ROW,
                                   frc_sheet_printf(sheet, "%s", FRC_PERCENT(share))});
}

FrcFigure *frc_plot_importances(FrcSheet *sheet, const char *const *symbols, const double *alpha,
                                guint count)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "importances",
        .title = _("What $β$ hangs on"),
        .description = _("The share of each variable in the squared distance to the design point"),
        .placeholder = alpha ? NULL : _("There is no design point."),
        .x = {.title = _("Share $α^2$ [%]"), .includes_zero = TRUE},
    });
    if (!alpha)
        return figure;
    frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_BARS,
                                            .ink = FRC_INK_ANNEX_D,
                                            .legend = _("resists, $α$ > 0")});
    frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_CLAIM, .legend = _("loads, $α$ < 0")});
    frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_BARS});
    g_autofree gboolean *is_shown = g_new0(gboolean, count);
    double rest = 1;
    for (guint bar = 0; bar < MIN(count, MAX_BARS); bar++) {
        const guint next = frc_find_greatest(alpha, is_shown, count);
        is_shown[next] = TRUE;
        rest -= alpha[next] * alpha[next];
        add_bar(figure, sheet, frc_sheet_printf(sheet, "$%s$", symbols[next]), alpha[next] < 0,
                alpha[next] * alpha[next]);
    }
    if (count > MAX_BARS)
        add_bar(figure, sheet, _("Other variables"), 2, fmax(0, rest));
    return figure;
}

guint frc_find_greatest(const double *alpha, const gboolean *is_taken, guint count)
{
    guint greatest = 0;
    double size = -1;
    for (guint i = 0; i < count; i++) {
        if (!is_taken[i] && fabs(alpha[i]) > size + FRC_SEARCH_ERROR) {
            greatest = i;
            size = fabs(alpha[i]);
        }
    }
    return greatest;
}
