/* The factor check on the sheet. */
#include "frc-factor-check.h"

#include "frc-variable-sheet.h"

/* A calibration aims at the mean β, and single members may fall short of it by this much (the
 * German principles for safety requirements, GruSiBau 1981). */
static const double SHORTFALL = 0.5;

static const FrcCheckedRatio *get_ratio(const FrcFactorCheckStudy *self, guint index)
{
    return &g_array_index(self->ratios, FrcCheckedRatio, index);
}

static double get_target(const FrcFactorCheckStudy *self)
{
    return self->calibration->dossier->target.beta;
}

static double get_lowest(const FrcFactorCheckStudy *self)
{
    return self->lowest ? frc_form_get_beta(self->lowest->form) : NAN;
}

static const char *get_symbol(const FrcFactorCheckStudy *self)
{
    return frc_calibration_get_factor_symbol(self->calibration);
}

/* The part of β that the resistance supplies: the model's coordinates and δ. */
static double find_alpha_r(const FrcFactorCheckStudy *self, const FrcCheckedRatio *ratio)
{
    const FrcLimitPoint *point = frc_form_get_nearest(ratio->form);
    return point ? frc_norm(point->alpha, self->design->model->state.dimension + 1) : NAN;
}

static const char *write_limit_state(const FrcFactorCheckStudy *self)
{
    return TEXT(self, "%s·((1 − χ)·γ_G + χ·γ_Q)·\\frac{%s}{%s} − θ·((1 − χ)·G + χ·Q)",
                get_symbol(self),
                self->calibration->is_additive ? "g_{rt}(X) + b + ε" : "b·δ·g_{rt}(X)",
                frc_model_has_nominal(&self->calibration->model) ? "r_{nom}" : "r_k");
}

static void add_working(const FrcFactorCheckStudy *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_ANNEX_D);
    card->title = _("FORM");
    const FrcChoice *laws = frc_option_get(FRC_OPTION_DELTA)->choices;
    const FrcLine lines[] = {
        {.key = "factor_check.gamma_m",
         .symbol = get_symbol(self),
         .value = self->gamma_m,
         .label =
             isnan(self->options->gamma_m) ? _("The factor of Annex D") : _("The given factor")},
        {.label = _("Limit state, with loads relative to their characteristic values"),
         .symbol = "g",
         .formula = write_limit_state(self),
         .is_definition = TRUE,
         .note = TEXT(self, _("The model’s error is that of all tests in Monte Carlo: %s."),
                      _(laws[self->calibration->options->delta].label))},
        {.key = "factor_check.beta_mean",
         .label = _("Mean over the ratios"),
         .symbol = "\\bar{β}",
         .value = self->beta_mean},
        {.key = "factor_check.gamma_m_required",
         .label = _("Factor at which the mean meets the target"),
         .symbol = get_symbol(self),
         .value = self->required},
        {.key = "factor_check.gamma_m_required_min",
         .label = _("Factor at which the lowest meets the target"),
         .symbol = get_symbol(self),
         .value = self->required_min},
    };
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++)
        frc_card_add_line(card, lines[i]);
}

static void add_cards(const FrcFactorCheckStudy *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    card->title = _("FORM");
    frc_card_add_line(card, (FrcLine){.key = "factor_check.beta_min",
                                      .label = self->lowest
                                                   ? TEXT(self, _("The lowest index, at $χ$ = %s"),
                                                          FRC_GIVEN(self->lowest->ratio))
                                                   : _("There is no design point."),
                                      .symbol = "β_{min}",
                                      .value = get_lowest(self)});
    add_working(self, step);
    if (!self->lowest)
        return;
    frc_estimate_add_card(self->estimate, self->sheet, step, "factor_check.simulation");
    frc_estimate_add_working(self->estimate, self->sheet, step, "factor_check.simulation");
}

static int compare_points(gconstpointer first, gconstpointer second)
{
    const double difference = ((const FrcPoint *)first)->x - ((const FrcPoint *)second)->x;
    return (difference > 0) - (difference < 0);
}

static void add_level(const FrcFactorCheckStudy *self, FrcFigure *figure, FrcLayer style,
                      double beta)
{
    style.kind = FRC_LAYER_LEVEL;
    frc_layer_add(frc_figure_add_layer(figure, style), get_ratio(self, 0)->ratio, beta);
}

static void add_curves(const FrcFactorCheckStudy *self, FrcFigure *figure)
{
    const char *legend = TEXT(self, "$%s$ = %s", get_symbol(self), FRC_NUM(self->gamma_m));
    FrcLayer *required = frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_CURVE,
                   .ink = FRC_INK_ANNEX_D,
                   .dash = FRC_DASH_DOTTED,
                   .legend = TEXT(self, "$%s$ = %s", get_symbol(self), FRC_NUM(self->required))});
    FrcLayer *curve = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_ANNEX_D, .legend = legend});
    FrcLayer *points = frc_figure_add_layer(figure, (FrcLayer){.ink = FRC_INK_ANNEX_D});
    for (guint i = 0; i < self->ratios->len; i++) {
        const FrcCheckedRatio *ratio = get_ratio(self, i);
        const double beta = frc_form_get_beta(ratio->form);
        frc_layer_add(required, ratio->ratio, ratio->beta_at_required);
        frc_layer_add(curve, ratio->ratio, beta);
        frc_layer_add_point(points, (FrcPoint){ratio->ratio, beta, FRC_NO_ROW,
                                               TEXT(self, "$χ$ = %s\n$β$ = %s",
                                                    FRC_GIVEN(ratio->ratio), FRC_NUM(beta))});
    }
    g_array_sort(required->points, compare_points);
    g_array_sort(curve->points, compare_points);
}

static FrcFigure *plot_indices(const FrcFactorCheckStudy *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "factor-check",
        .title = _("The $β$ that the factor delivers"),
        .description = _("The reliability index against the variable load’s share, with the target "
                         "and the floor"),
        .is_pending = self->lowest && !self->estimate,
        .x = {.title = _("Variable load’s share $χ$")},
        .y = {.title = _("Reliability index $β$")},
    });
    const double target = get_target(self);
    add_level(
        self, figure,
        (FrcLayer){.dash = FRC_DASH_DASHED, .label = TEXT(self, _("target %s"), FRC_GIVEN(target))},
        target);
    add_level(self, figure,
              (FrcLayer){.ink = FRC_INK_CLAIM,
                         .dash = FRC_DASH_DASHED,
                         .label = TEXT(self, _("floor %s"), FRC_BRIEF(target - SHORTFALL))},
              target - SHORTFALL);
    add_curves(self, figure);
    if (!self->lowest || !self->estimate)
        return figure;
    const double simulated = frc_estimate_get_beta(self->estimate);
    const FrcLayer style = {.kind = FRC_LAYER_EMBLEM,
                            .ink = FRC_INK_MONTE_CARLO,
                            .is_simulated = TRUE,
                            .legend = _("simulation")};
    frc_layer_add_point(frc_figure_add_layer(figure, style),
                        (FrcPoint){self->lowest->ratio, simulated, FRC_NO_ROW,
                                   TEXT(self, "$β$ = %s", FRC_NUM(simulated))});
    return figure;
}

static FrcFigure *plot_importances(const FrcFactorCheckStudy *self)
{
    const FrcStandardModel *space = self->design->model;
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    for (guint d = 0; d < space->state.dimension; d++)
        g_ptr_array_add(symbols, (char *)space->model->variables[space->variables[d]].symbol);
    const char *const others[] = {self->calibration->is_additive ? "ε" : "δ", "G", "Q", "θ"};
    for (guint i = 0; i < G_N_ELEMENTS(others); i++)
        g_ptr_array_add(symbols, (char *)others[i]);
    FrcFigure *figure = frc_plot_importances(
        self->sheet, (const char *const *)symbols->pdata,
        self->lowest ? frc_form_get_nearest(self->lowest->form)->alpha : NULL, symbols->len);
    figure->id = "factor-check-importances";
    if (self->lowest)
        figure->caption =
            TEXT(self, _("At $χ$ = %s the resistance has $α_R$ = %s, where Annex D takes %s."),
                 FRC_GIVEN(self->lowest->ratio),
                 frc_number_fixed(find_alpha_r(self, self->lowest), 2).text,
                 FRC_GIVEN(self->calibration->dossier->target.alpha_r));
    return figure;
}

static void add_tables(const FrcFactorCheckStudy *self, FrcStep *step)
{
    const char *const header[] = {
        "$χ$",
        "$β$",
        "$P_f$",
        "$α_R$",
        TEXT(self, _("$β$ with $%s$ = %s"), get_symbol(self), FRC_NUM(self->required)),
        NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "factor-check", _("Each load ratio"), 0, header);
    for (guint i = 0; i < self->ratios->len; i++) {
        const FrcCheckedRatio *ratio = get_ratio(self, i);
        const double beta = frc_form_get_beta(ratio->form);
        const FrcSheetCell cells[] = {
            frc_digits_cell(self->sheet, ratio->ratio, FRC_GIVEN(ratio->ratio)),
            frc_number_cell(self->sheet, beta),
            frc_number_cell(self->sheet, frc_probability_of_index(beta)),
            frc_number_cell(self->sheet, find_alpha_r(self, ratio)),
            frc_number_cell(self->sheet, ratio->beta_at_required),
        };
        frc_sheet_table_add_row(table, cells);
    }
    const FrcVariableTable loads = {"loads", _("The loads"), self->variables, FRC_N_LOADS, NULL};
    frc_variables_add_table(&loads, self->sheet, step);
}

static void add_offers(const FrcFactorCheckStudy *self, FrcStep *step)
{
    step->offers_title = _("Take $Q$ over 50 years from");
    for (const FrcLoadPreset *preset = frc_load_presets_list(); preset->name; preset++) {
        if (preset->title)
            frc_load_preset_add(preset,
                                frc_step_add_offer(step, TEXT(self, "%s (%s)", _(preset->title),
                                                              preset->short_source)));
    }
}

/* With as many digits as it takes to tell it from the target. */
static const char *write_index(const FrcFactorCheckStudy *self, double beta)
{
    int digits = 4;
    while (digits < 8 && g_str_equal(frc_number_significant(beta, digits).text,
                                     frc_number_significant(get_target(self), digits).text))
        digits++;
    return TEXT(self, "%s", frc_number_significant(beta, digits).text);
}

/* The simulation counts only where it lies lower than its sampling error can explain. */
static void check_target(const FrcFactorCheckStudy *self)
{
    static const double standard_errors = 4;
    const double target = get_target(self);
    const double by_form = get_lowest(self);
    const double simulated = self->estimate ? frc_estimate_get_beta(self->estimate) : NAN;
    const double at_most =
        self->estimate ? simulated + standard_errors * frc_estimate_get_beta_error(self->estimate)
                       : NAN;
    const gboolean is_form_below = by_form < target - FRC_SEARCH_ERROR;
    if (!is_form_below && !(at_most < target))
        return;

    const char *ratio = TEXT(self, "%s", FRC_GIVEN(self->lowest->ratio));
    const gboolean is_simulation_lower = at_most < by_form;
    const char *finding =
        is_simulation_lower
            ? TEXT(self,
                   _("At $χ$ = %s, FORM gives $β$ = %s, and the simulation only %s. That lies "
                     "under the target %s."),
                   ratio, FRC_NUM(by_form), write_index(self, simulated), FRC_GIVEN(target))
            : TEXT(self, _("At $χ$ = %s, FORM gives $β$ = %s. That lies under the target %s."),
                   ratio, write_index(self, by_form), FRC_GIVEN(target));
    frc_sheet_warn(self->sheet, "below-target", "%s %s", finding,
                   (is_simulation_lower ? simulated : by_form) < target - SHORTFALL
                       ? _("It lies under the floor as well. Raise the factor, or limit the rule "
                           "to other loads.")
                       : _("It is still above the floor."));
}

static void add_warnings(const FrcFactorCheckStudy *self)
{
    for (guint i = 0; i < self->ratios->len; i++) {
        const FrcCheckedRatio *ratio = get_ratio(self, i);
        if (ratio->form->status != FRC_FORM_FOUND)
            frc_sheet_warn(self->sheet, "no-design-point", _("FORM gives no $β$ at $χ$ = %s: %s."),
                           FRC_GIVEN(ratio->ratio), frc_form_explain(ratio->form));
    }
    if (self->lowest)
        check_target(self);
    frc_estimate_add_warnings(self->estimate, self->sheet, FRC_FACTOR_CHECK_COV, get_lowest(self));
}

static FrcQuantity describe(const char *member, const char *label, FrcRisk risk, double value)
{
    return (FrcQuantity){member, label, risk, value, .search_error = FRC_SEARCH_ERROR};
}

static void add_results(const FrcFactorCheckStudy *self)
{
    FrcResult *result = frc_result_add(self->sheet->results, "factor_check", FRC_RESULT_OBJECT);
    result->title = _("factor check");
    frc_result_add_quantity(
        result, (FrcQuantity){"gamma_m", N_("Checked factor $γ_M$"), .value = self->gamma_m});
    FrcResult *list = frc_result_add(result, "ratios", FRC_RESULT_LIST);
    for (guint i = 0; i < self->ratios->len; i++) {
        const FrcCheckedRatio *ratio = get_ratio(self, i);
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        item->title = TEXT(self, "$χ$ = %s", FRC_GIVEN(ratio->ratio));
        frc_result_add_quantity(
            item, (FrcQuantity){"ratio", N_("Load ratio $χ$"), .value = ratio->ratio});
        frc_result_add_quantity(item, describe("beta", N_("Reliability index $β$"),
                                               FRC_RISK_TOO_HIGH, frc_form_get_beta(ratio->form)));
    }
    const FrcQuantity headlines[] = {
        describe("beta_min", N_("Lowest index $β_{min}$"), FRC_RISK_TOO_HIGH, get_lowest(self)),
        describe("beta_mean", N_("Mean index $\\bar{β}$"), FRC_RISK_TOO_HIGH, self->beta_mean),
        describe("gamma_m_required", N_("$γ_M$ at which the mean $β$ meets the target"),
                 FRC_RISK_TOO_LOW, self->required),
        describe("gamma_m_required_min", N_("$γ_M$ at which the lowest $β$ meets the target"),
                 FRC_RISK_TOO_LOW, self->required_min),
    };
    for (guint i = 0; i < G_N_ELEMENTS(headlines); i++)
        frc_result_add_quantity(result, headlines[i])->is_headline = TRUE;
    frc_estimate_add_results(self->estimate, result);
}

static const char *conclude(const FrcFactorCheckStudy *self)
{
    if (!self->lowest)
        return _("FORM gives no $β$ for at least one ratio, so the factor cannot be judged.");
    const char *delivery = TEXT(self, _("$%s$ = %s gives a mean $β$ of %s."), get_symbol(self),
                                FRC_NUM(self->gamma_m), FRC_NUM(self->beta_mean));
    if (isnan(self->required) || isnan(self->required_min))
        return TEXT(self, _("%s No factor was found that meets the target at every ratio."),
                    delivery);
    return TEXT(self, _("%s The target %s needs %s on average, and %s at every ratio."), delivery,
                FRC_GIVEN(get_target(self)), FRC_NUM(self->required), FRC_NUM(self->required_min));
}

void frc_factor_check_add_study(const FrcFactorCheckStudy *self)
{
    if (!self->options)
        return;
    FrcStep *step =
        frc_study_begin(&frc_study_factor_check, self->sheet,
                        (FrcStep){
                            .clause = _("EN 1990:2002, Annex C"),
                            .summary = TEXT(self, "$β_{min}$ = %s", FRC_NUM(get_lowest(self))),
                            .conclusion = conclude(self),
                        });
    add_cards(self, step);
    frc_step_add_figure(step, plot_indices(self));
    frc_step_add_figure(step, plot_importances(self));
    add_tables(self, step);
    add_offers(self, step);
    add_warnings(self);
    add_results(self);
}
