/* Steps 1 and 6: the model and the scatter of its variables. */
#include "frc-calibration-private.h"

/* A longer product or sum is shown by its formula alone, with the table beside it. */
enum {
    MAX_WRITTEN_TERMS = 12
};

typedef enum {
    TERM_SYMBOL,
    TERM_MEAN,
    TERM_NOMINAL,
} Term;

static const char *write_product(const FrcCalibration *self, Term term)
{
    const FrcModel *model = &self->model;
    if (model->n_variables > MAX_WRITTEN_TERMS)
        return term == TERM_SYMBOL ? "Π X_i" : NULL;
    if (model->n_variables < 2 && term != TERM_SYMBOL)
        return NULL;

    GString *product = g_string_new(NULL);
    for (guint i = 0; i < model->n_variables; i++) {
        const FrcBasicVariable *variable = &model->variables[i];
        const FrcDigits number = frc_number_brief(
            term == TERM_MEAN ? variable->distribution.mean : variable->nominal, 6);
        g_string_append_printf(product, "%s%s", i > 0 ? "·" : "",
                               term == TERM_SYMBOL ? variable->symbol : number.text);
    }
    return frc_sheet_take(self->sheet, g_string_free(product, FALSE));
}

static void add_variable_table(const FrcCalibration *self, FrcStep *step)
{
    const char *const header[] = {
        _("Variable"), _("Distribution"), _("Unit"), _("Nominal"),
        _("Mean"),     _("Std. dev."),    _("CoV"),  _("Share of $V_{rt}^2$ [%]"),
        NULL};
    FrcSheetTable *table = frc_step_add_table(step, _("Basic variables"), 3, header);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        const FrcDistribution *distribution = &variable->distribution;
        const char *unit = variable->source->unit;
        const char *const row[] = {
            TEXT(self, "$%s$", variable->symbol),
            _(frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[variable->source->family].label),
            unit ? frc_sheet_quote(self->sheet, unit) : NULL,
            TEXT(self, "%s", FRC_GIVEN(variable->has_nominal ? variable->nominal : NAN)),
            NUMBER(self, distribution->mean),
            NUMBER(self, distribution->sd),
            NUMBER(self, distribution->sd / distribution->mean),
            TEXT(self, "%s", FRC_PERCENT(variable->share)),
        };
        frc_sheet_table_add_row(table, row);
    }
}

static const char *explain_scale(const FrcCalibration *self)
{
    if (!self->model.is_relative)
        return NULL;
    if (frc_model_has_nominal(&self->model))
        return _("Every nominal value is 1, so resistances are multiples of $r_{nom}$, the model’s "
                 "prediction from nominal values.");
    return _("There are no nominal values, so resistances are multiples of the model’s prediction "
             "$r_t$.");
}

static void add_model_lines(const FrcCalibration *self, FrcCard *card)
{
    const FrcModel *model = &self->model;
    const char *unit = model->is_relative ? NULL : self->unit;
    if (model->n_variables > 0)
        frc_card_add_line(card,
                          (FrcLine){
                              .label = _("The resistance is proportional to each basic variable"),
                              .symbol = "g(X)",
                              .formula = write_product(self, TERM_SYMBOL),
                              .is_definition = TRUE,
                              .clause = "D8.2.2.1",
                          });
    frc_card_add_line(card, (FrcLine){
                                .label = _("At the mean values"),
                                .symbol = "g(X_m)",
                                .numbers = write_product(self, TERM_MEAN),
                                .value = model->at_mean,
                                .unit = unit,
                                .clause = "D8.2.2.3",
                                .note = explain_scale(self),
                            });
    if (frc_model_has_nominal(model))
        frc_card_add_line(card, (FrcLine){
                                    .key = "calibration.annex_d.r_nom",
                                    .label = _("At the nominal values, as a designer calculates"),
                                    .symbol = "r_{nom}",
                                    .formula = "g(X_{nom})",
                                    .numbers = write_product(self, TERM_NOMINAL),
                                    .value = model->at_nominal,
                                    .unit = unit,
                                    .clause = "D8.2.2.1",
                                });
}

void frc_calibration_add_model_step(const FrcCalibration *self)
{
    const guint count = self->model.n_variables;
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Design model"),
            .title = _("Design model"),
            .clause = "EN 1990:2002, D8.2.2.1",
            .introduction =
                _("The design model $g$ predicts the resistance $r_t$ of a member from its basic "
                  "variables $X$, such as strengths and dimensions."),
            .summary = count == 0
                           ? _("no variables")
                           : TEXT(self, ngettext("%u variable", "%u variables", count), count),
        });
    add_model_lines(self, frc_step_add_card(step, FRC_METHOD_BOTH));
    frc_step_add_figure(step, frc_calibration_plot_variables(self));
    if (count > 0)
        add_variable_table(self, step);
}

static const char *write_sum_of_squares(const FrcCalibration *self)
{
    g_autoptr(GString) sum = g_string_new(NULL);
    guint terms = 0;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcDistribution *distribution = &self->model.variables[i].distribution;
        if (distribution->sd > 0)
            g_string_append_printf(sum, "%s%s^2", terms++ > 0 ? " + " : "",
                                   FRC_BRIEF(distribution->sd / distribution->mean));
    }
    return terms > 0 && terms <= MAX_WRITTEN_TERMS ? TEXT(self, "\\sqrt{%s}", sum->str) : NULL;
}

static void add_scatter_card(const FrcCalibration *self, FrcStep *step)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const gboolean is_product = self->options->combination == FRC_COMBINATION_PRODUCT;
    const char *v_delta = NUMBER(self, self->whole->series.v_delta);
    const char *v_rt = NUMBER(self, self->model.v_rt);

    FrcCard *card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    frc_card_add_line(card, (FrcLine){
                                .key = "calibration.annex_d.v_rt",
                                .label = _("Scatter of the basic variables"),
                                .symbol = "V_{rt}",
                                .formula = "\\sqrt{Σ V_{Xi}^2}",
                                .numbers = write_sum_of_squares(self),
                                .value = self->model.v_rt,
                                .clause = "D8.2.2.6",
                            });
    frc_card_add_line(card,
                      (FrcLine){
                          .key = "calibration.annex_d.v_r",
                          .label = _("With the model’s error"),
                          .symbol = "V_r",
                          .formula = is_product ? "\\sqrt{V_δ^2 + V_{rt}^2 + V_δ^2·V_{rt}^2}"
                                                : "\\sqrt{V_δ^2 + V_{rt}^2}",
                          .numbers = is_product ? TEXT(self, "\\sqrt{%s^2 + %s^2 + %s^2·%s^2}",
                                                       v_delta, v_rt, v_delta, v_rt)
                                                : TEXT(self, "\\sqrt{%s^2 + %s^2}", v_delta, v_rt),
                          .value = annex_d->v_r,
                          .clause = "D8.2.2.7",
                      });
    frc_card_add_option(card, FRC_OPTION_COMBINATION);
}

void frc_calibration_add_variables_step(const FrcCalibration *self)
{
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Basic variables"),
            .title = _("Basic variables $V_{rt}$"),
            .clause = "EN 1990:2002, D8.2.2.6",
            .introduction =
                _("The specimens were measured, but real members are not. The scatter of their "
                  "strengths and dimensions comes on top of the model’s error."),
            .summary = TEXT(self, "$V_{rt}$ = %s", FRC_NUM(self->model.v_rt)),
        });
    add_scatter_card(self, step);

    FrcCard *card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    frc_card_add_line(card, (FrcLine){
                                .label = _("Each variable is drawn from its own distribution"),
                                .symbol = "r",
                                .formula = "b·g(X)·δ",
                                .is_definition = TRUE,
                            });
    frc_card_add_option(card, FRC_OPTION_SAMPLING);
    frc_card_add_option(card, FRC_OPTION_SEED);
    frc_step_add_figure(step, frc_calibration_plot_shares(self));
}
