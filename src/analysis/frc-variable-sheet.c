#include "frc-variable-sheet.h"

enum {
    CURVE_POINTS = 160,
    N_VARIABLE_COLUMNS = 8,
};
static const double CURVE_REACH = 3.5;

FrcSheetCell frc_symbol_cell(const FrcBasicVariable *variable, FrcSheet *sheet)
{
    return frc_name_cell(sheet, frc_sheet_printf(sheet, "$%s$", variable->symbol),
                         variable->source->name);
}

static void add_text_row(const FrcBasicVariable *variable, FrcSheet *sheet, FrcSheetTable *table)
{
    const char *text = variable->source->text;
    const char *quoted = frc_sheet_printf(sheet, _("“%s”"), frc_sheet_quote(sheet, text));
    const FrcSheetCell row[N_VARIABLE_COLUMNS] = {frc_symbol_cell(variable, sheet),
                                                  frc_text_cell(_("Text")), frc_text_cell(NULL),
                                                  frc_name_cell(sheet, quoted, text)};
    frc_sheet_table_add_row(table, row);
}

static void add_number_row(const FrcBasicVariable *variable, double share, FrcSheet *sheet,
                           FrcSheetTable *table)
{
    const FrcDistribution *distribution = &variable->distribution;
    const char *unit = variable->source->unit;
    const FrcChoice *families = frc_option_get(FRC_OPTION_DISTRIBUTION)->choices;
    const double nominal = variable->has_nominal ? variable->nominal : NAN;
    const FrcSheetCell row[N_VARIABLE_COLUMNS] = {
        frc_symbol_cell(variable, sheet),
        frc_text_cell(_(families[variable->source->family].label)),
        frc_text_cell(unit ? frc_sheet_quote(sheet, unit) : NULL),
        frc_digits_cell(sheet, nominal, FRC_GIVEN(nominal)),
        frc_number_cell(sheet, distribution->mean),
        frc_number_cell(sheet, distribution->sd),
        frc_number_cell(sheet, distribution->sd / fabs(distribution->mean)),
        frc_percent_cell(sheet, share),
    };
    frc_sheet_table_add_row(table, row);
}

void frc_variables_add_table(const FrcVariableTable *self, FrcSheet *sheet, FrcStep *step)
{
    const char *const header[] = {_("Variable"), _("Distribution"),
                                  _("Unit"),     _("Nominal"),
                                  _("Mean"),     _("Std. dev."),
                                  _("CoV"),      self->shares ? _("Share of $V_{rt}^2$ [%]") : NULL,
                                  NULL};
    FrcSheetTable *table = frc_step_add_table(step, self->name, self->title, 3, header);
    for (guint i = 0; i < self->count; i++) {
        if (self->variables[i].source->text)
            add_text_row(&self->variables[i], sheet, table);
        else
            add_number_row(&self->variables[i], self->shares ? self->shares[i] : NAN, sheet, table);
    }
}

void frc_correlations_add_table(const FrcModel *model, const char *name, FrcSheet *sheet,
                                FrcStep *step)
{
    const GArray *pairs = model->correlations.pairs;
    if (pairs->len == 0)
        return;
    const char *const header[] = {_("Variable"), _("Other variable"), "$ρ$", NULL};
    FrcSheetTable *table = frc_step_add_table(step, name, _("Correlations"), 2, header);
    for (guint i = 0; i < pairs->len; i++) {
        const FrcPair *pair = &g_array_index(pairs, FrcPair, i);
        const FrcSheetCell row[] = {frc_symbol_cell(&model->variables[pair->a], sheet),
                                    frc_symbol_cell(&model->variables[pair->b], sheet),
                                    frc_digits_cell(sheet, pair->rho, FRC_GIVEN(pair->rho))};
        frc_sheet_table_add_row(table, row);
    }
}

void frc_formula_add_lines(const FrcModel *model, FrcSheet *sheet, FrcCard *card)
{
    const GArray *lines = frc_formula_get_lines(model->formula);
    const gboolean has_nominal = frc_model_has_nominal(model);
    for (guint i = 0; i < MIN(lines->len, FRC_MAX_WRITTEN_LINES); i++) {
        const FrcFormulaLine *line = &g_array_index(lines, FrcFormulaLine, i);
        const FrcFormulaRow *row = &g_array_index(sheet->formula, FrcFormulaRow, i);
        const gboolean has_value = line->type == FRC_FORMULA_NUMBER && !isnan(row->at_mean);
        const gboolean differs = has_nominal && has_value && row->at_nominal != row->at_mean;
        frc_card_add_line(
            card, (FrcLine){
                      .label = row->comment,
                      .symbol = frc_sheet_printf(sheet, "%s", line->symbol),
                      .formula = frc_sheet_printf(sheet, "%s", line->notation),
                      .value = row->at_mean,
                      .is_definition = !has_value,
                      .note = differs ? frc_sheet_printf(sheet, _("At the nominal values: %s"),
                                                         FRC_NUM(row->at_nominal))
                                      : NULL,
                  });
    }
}

void frc_trace_density(FrcLayer *layer, const FrcDistribution *distribution, double unit)
{
    const double margin = 0.15 * distribution->sd;
    const double low = frc_distribution_at(distribution, -CURVE_REACH) - margin;
    const double high = frc_distribution_at(distribution, CURVE_REACH) + margin;
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double x = low + (high - low) * i / CURVE_POINTS;
        frc_layer_add(layer, x / unit, frc_distribution_density(distribution, x) * fabs(unit));
    }
}

static FrcFigure *sketch_variable(FrcSheet *sheet, const FrcBasicVariable *variable, guint index)
{
    const FrcDistribution *distribution = &variable->distribution;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "variable",
        .title = frc_sheet_printf(sheet, "$%s$", variable->symbol),
        .description = frc_sheet_printf(sheet, _("Density of $%s$"), variable->symbol),
        .y = {.includes_zero = TRUE},
    });
    if (!variable->is_valid || distribution->sd == 0)
        return figure;

    figure->caption =
        frc_sheet_printf(sheet, "%s ± %s", FRC_NUM(distribution->mean), FRC_NUM(distribution->sd));
    const FrcLayer area = {.kind = FRC_LAYER_AREA, .ink = FRC_INK_SERIES, .series = index};
    frc_trace_density(frc_figure_add_layer(figure, area), distribution, 1);
    if (variable->has_nominal)
        frc_figure_add_rule(figure, (FrcLayer){.dash = FRC_DASH_DASHED}, variable->nominal, 1);
    return figure;
}

void frc_variables_sketch(const FrcBasicVariable *variables, guint count, FrcSheet *sheet)
{
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(sheet->sketches,
                        sketch_variable(sheet, &variables[i], sheet->sketches->len));
}
