#include "frc-model-formula.h"

#include "frc-built-in-text.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

static void report_fault(const FrcFormulaFault *fault, FrcSheet *sheet)
{
    g_autofree char *message = frc_text_escape(fault->message);
    if (fault->line == 0) {
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_SOLVE, 0), "%s", message);
        return;
    }
    const FrcPlace place = {.kind = FRC_PLACE_FORMULA,
                            .row = fault->line,
                            .column = fault->column,
                            .length = fault->length};
    frc_sheet_refuse(sheet, place, _("Line %u, column %u of the formula: %s"), fault->line,
                     fault->column, message);
    if (fault->unknown_name)
        g_array_index(sheet->problems, FrcProblem, sheet->problems->len - 1).unknown_name =
            frc_sheet_printf(sheet, "%s", fault->unknown_name);
}

FrcFormula *frc_model_compile_formula(const FrcDossier *dossier, FrcSheet *sheet)
{
    const guint count = dossier->variables->len;
    g_autofree FrcFormulaInput *inputs = g_new0(FrcFormulaInput, count);
    for (guint i = 0; i < count; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        inputs[i] = (FrcFormulaInput){variable->name, variable->text != NULL};
    }
    g_autofree char *source = frc_translate_formula(dossier->formula);
    FrcFormula *formula = frc_formula_compile(source, inputs, count, dossier->model.solve);
    const GArray *faults = frc_formula_get_faults(formula);
    for (guint i = 0; i < faults->len; i++)
        report_fault(&g_array_index(faults, FrcFormulaFault, i), sheet);
    return formula;
}

/* One value for each line, and after them g itself. */
static double *dup_line_values(const FrcModel *self, FrcFormulaPoint point)
{
    const guint count = frc_formula_get_lines(self->formula)->len;
    double *values = g_new(double, count + 1);
    for (guint i = 0; i <= count; i++)
        values[i] = NAN;
    if (self->evaluator) {
        values[count] = frc_evaluator_run(self->evaluator, point).value;
        frc_evaluator_run_lines(self->evaluator, point, values[count], values);
    }
    return values;
}

void frc_model_list_formula(const FrcModel *self, const char *solve, FrcSheet *sheet)
{
    const GArray *lines = frc_formula_get_lines(self->formula);
    g_autofree double *at_nominal = dup_line_values(self, frc_model_get_nominal_point(self));
    g_autofree double *at_mean = dup_line_values(self, frc_model_get_mean_point(self));
    for (guint i = 0; i < lines->len; i++) {
        const FrcFormulaLine *line = &g_array_index(lines, FrcFormulaLine, i);
        const FrcFormulaRow row = {
            .name = frc_sheet_printf(sheet, "%s", line->name),
            .equation = frc_sheet_printf(sheet, "%s = %s", line->symbol, line->notation),
            .comment = line->comment ? frc_sheet_take(sheet, frc_text_escape(line->comment)) : NULL,
            .at_nominal = at_nominal[i],
            .at_mean = at_mean[i],
        };
        g_array_append_val(sheet->formula, row);
    }
    if (!solve)
        return;
    const FrcFormulaRow load_factor = {
        .name = frc_sheet_printf(sheet, "%s", solve),
        .equation = frc_basic_variable_write_symbol(solve, TRUE, sheet),
        .comment = _("The least load factor at which the last line reaches 1"),
        .at_nominal = at_nominal[lines->len],
        .at_mean = at_mean[lines->len],
    };
    g_array_append_val(sheet->formula, load_factor);
}

const char *frc_model_check_decimal_commas(const FrcModel *self, FrcSheet *sheet)
{
    const FrcDecimalComma comma =
        self->formula ? frc_formula_find_decimal_comma(self->formula) : (FrcDecimalComma){0};
    if (!comma.text)
        return NULL;
    g_autofree char *with_point = g_strdelimit(g_strdup(comma.text), ",", '.');
    return frc_sheet_printf(sheet,
                            _("Line %u of the formula has “%s”, which is read as two arguments. If "
                              "you mean one number, "
                              "write %s. If you mean two, put a blank after the comma."),
                            comma.line, comma.text, with_point);
}
