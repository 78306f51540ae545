/* Step 1: the model and its variables. */
#include "frc-calibration-private.h"

#include "frc-frame-sheet.h"
#include "frc-variable-sheet.h"

typedef enum {
    TERM_SYMBOL,
    TERM_MEAN,
    TERM_NOMINAL,
} Term;

static const char *write_product(const FrcCalibration *self, Term term)
{
    const FrcModel *model = &self->model;
    if (!model->is_product)
        return NULL;
    if (model->n_variables > FRC_MAX_WRITTEN_TERMS)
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

static const char *explain_scale(const FrcCalibration *self)
{
    if (self->dossier->model.solve)
        return _("The resistance is the least load factor at which the last line reaches 1. The "
                 "lines above are at the mean values, under that load factor.");
    if (self->model.formula)
        return _("The lines above are at the mean values too.");
    if (!self->model.is_relative)
        return NULL;
    if (frc_model_has_nominal(&self->model))
        return _("Every nominal value is 1, so resistances are multiples of $r_{nom}$, the model’s "
                 "prediction from nominal values.");
    return _("There are no nominal values, so resistances are multiples of the model’s prediction "
             "$r_t$.");
}

static void add_formula_table(const FrcCalibration *self, FrcStep *step)
{
    const GArray *lines = frc_formula_get_lines(self->model.formula);
    const char *const header[] = {_("Name"), _("Nominal"), _("Mean"), NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "formula",
        TEXT(self, _("All %u lines of the formula, of which the first %d are written out"),
             lines->len, FRC_MAX_WRITTEN_LINES),
        1, header);
    for (guint i = 0; i < lines->len; i++) {
        const FrcFormulaRow *row = &g_array_index(self->sheet->formula, FrcFormulaRow, i);
        const char *symbol = TEXT(self, "$%s$", g_array_index(lines, FrcFormulaLine, i).symbol);
        const FrcSheetCell cells[] = {frc_name_cell(self->sheet, symbol, row->name),
                                      frc_number_cell(self->sheet, row->at_nominal),
                                      frc_number_cell(self->sheet, row->at_mean)};
        frc_sheet_table_add_row(table, cells);
    }
}

/* The name of what the formula gives. */
static const char *write_result_name(const FrcCalibration *self)
{
    if (!self->model.formula)
        return self->model.frame ? "Λ" : NULL;
    if (self->dossier->model.solve)
        return frc_basic_variable_write_symbol(self->dossier->model.solve, TRUE, self->sheet);
    const GArray *lines = frc_formula_get_lines(self->model.formula);
    return TEXT(self, "%s", g_array_index(lines, FrcFormulaLine, lines->len - 1).symbol);
}

static void add_model_lines(const FrcCalibration *self, FrcCard *card)
{
    const FrcModel *model = &self->model;
    const char *unit = model->is_relative ? NULL : self->unit;
    if (model->formula)
        frc_formula_add_lines(model, self->sheet, card);
    else if (model->frame)
        frc_frame_add_lines(model, self->sheet, card);
    else if (model->n_variables > 0)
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
                                .formula = write_result_name(self),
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
    if (self->model.frame) {
        frc_frame_draw(&self->model, self->sheet, step->figures);
        frc_frame_add_checks(&self->model, self->sheet, step);
    }
    frc_step_add_figure(step, frc_calibration_plot_variables(self));
    const FrcVariableTable variables = {"variables", _("Basic variables"), self->model.variables,
                                        count, self->whole->shares};
    if (count > 0)
        frc_variables_add_table(&variables, self->sheet, step);
    frc_correlations_add_table(&self->model, "correlations", self->sheet, step);
    if (self->model.formula &&
        frc_formula_get_lines(self->model.formula)->len > FRC_MAX_WRITTEN_LINES)
        add_formula_table(self, step);
}
