/* The main model and its rivals on the same tests, in step 5. */
#include "frc-calibration-private.h"

enum {
    MAX_PLOTTED_RIVALS = 7
};

static const char *name_main_model(const FrcCalibration *self)
{
    return self->tests.columns.computes_r_t ? _("this formula") : _("main model");
}

static void add_row(const FrcCalibration *self, FrcSheetTable *table, const char *name,
                    const FrcSubset *subset)
{
    const FrcSeries *series = &subset->series;
    const FrcOutcome outcome = frc_subset_get_outcome(subset, FRC_METHOD_ANNEX_D);
    const FrcSheetCell cells[] = {
        frc_name_cell(self->sheet, name, subset->name),
        frc_count_cell(self->sheet, series->n),
        frc_number_cell(self->sheet, series->b),
        frc_number_cell(self->sheet, self->is_additive ? series->delta_sd : series->v_delta),
        frc_number_cell(self->sheet, series->ratio_mean),
        frc_number_cell(self->sheet, outcome.gamma_m),
        frc_number_cell(self->sheet, frc_model_has_nominal(&self->model)
                                         ? outcome.gamma_m_star
                                         : outcome.r_d / self->model.at_mean),
    };
    frc_sheet_table_add_row(table, cells);
}

static void add_table(const FrcCalibration *self, FrcStep *step)
{
    const char *const header[] = {_("Model"),
                                  "$n$",
                                  "$b$",
                                  self->is_additive ? "$s$" : "$V_δ$",
                                  _("Mean of $r_e/r_t$"),
                                  "$γ_M$",
                                  frc_model_has_nominal(&self->model) ? "$γ_M^*$" : "$r_d/r_t$",
                                  NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "rivals", _("Rival models by Annex D, all with the main model’s basic variables"), 1,
        header);
    add_row(self, table, name_main_model(self), self->whole);
    for (guint i = 0; i < self->rivals->len; i++) {
        const FrcSubset *rival = self->rivals->pdata[i];
        add_row(self, table, rival->title, rival);
    }
}

static void add_tests(const FrcCalibration *self, FrcFigure *figure, FrcLayer style,
                      const FrcSubset *subset)
{
    const char *name = style.legend;
    if (subset->is_evaluated)
        style.legend = TEXT(self, "%s, $b$ = %s", name, FRC_NUM(subset->series.b));
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i < subset->tests->len; i++) {
        const FrcTest *test = frc_test_at(subset->tests, i);
        frc_layer_add_point(layer, (FrcPoint){test->r_t, test->r_e, (int)test->row,
                                              TEXT(self, "%s: %s", name, test->tip)});
    }
}

static FrcFigure *plot_rivals(const FrcCalibration *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "rivals",
        .title = _("Rival models"),
        .description =
            _("Measured against predicted resistance, for the main model and each rival"),
        .caption = _("A test that lacks a rival’s value is left out for that rival alone."),
        .x = {.title = frc_calibration_with_test_unit(self, _("Predicted resistance $r_t$")),
              .includes_zero = TRUE},
        .y = {.title = frc_calibration_title_results(self), .includes_zero = TRUE},
    });
    FrcLayer *diagonal = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .label = "1 : 1", .is_backdrop = TRUE});
    double reach = 0;
    for (guint i = 0; i < self->whole->tests->len; i++)
        reach = fmax(reach, 2 * frc_test_at(self->whole->tests, i)->r_e);
    frc_layer_add(diagonal, 0, 0);
    frc_layer_add(diagonal, reach, reach);

    add_tests(self, figure, (FrcLayer){.ink = FRC_INK_ANNEX_D, .legend = name_main_model(self)},
              self->whole);
    for (guint i = 0; i < MIN(self->rivals->len, MAX_PLOTTED_RIVALS); i++) {
        const FrcSubset *rival = self->rivals->pdata[i];
        add_tests(self, figure,
                  (FrcLayer){.ink = FRC_INK_SERIES, .series = i + 1, .legend = rival->title},
                  rival);
    }
    if (self->rivals->len > MAX_PLOTTED_RIVALS)
        figure->caption = TEXT(self, _("The first %d rivals. The table has all. %s"),
                               MAX_PLOTTED_RIVALS, figure->caption);
    return figure;
}

void frc_calibration_add_rivals(const FrcCalibration *self, FrcStep *step)
{
    if (self->rivals->len == 0)
        return;
    frc_step_add_figure(step, plot_rivals(self));
    add_table(self, step);
}
