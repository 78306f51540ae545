#include "frc-specimen.h"

#include <math.h>

void frc_specimen_init(FrcSpecimen *self, const FrcModel *model)
{
    const gsize size = model->n_variables * sizeof(double);
    *self = (FrcSpecimen){
        .model = model,
        .measured = g_memdup2(model->means, size),
        .nominals = g_memdup2(model->nominals, size),
        .means = g_memdup2(model->means, size),
        .sds = g_memdup2(model->sds, size),
    };
}

void frc_specimen_clear(FrcSpecimen *self)
{
    g_clear_pointer(&self->measured, g_free);
    g_clear_pointer(&self->nominals, g_free);
    g_clear_pointer(&self->means, g_free);
    g_clear_pointer(&self->sds, g_free);
}

typedef struct {
    FrcSpecimen *specimen;
    const FrcTable *table;
    guint row;
    gboolean wants_nominals;
} Reader;

static double read_cell(const Reader *reader, guint variable, FrcBoundColumn bound,
                        gboolean is_needed)
{
    const char *cell = frc_table_get_cell(reader->table, reader->row, bound.column);
    double value = NAN;
    const FrcCellKind kind = frc_cell_read(cell, &value);
    if (reader->specimen->model->variables[variable].source->text)
        return frc_cell_is_blank(cell) ? NAN : frc_formula_encode_text(cell);
    if (kind == FRC_CELL_TEXT && is_needed)
        reader->specimen->unreadable_column = bound.column;
    return kind == FRC_CELL_NUMBER ? value * bound.factor : NAN;
}

/* The bias leads from one to the other. A nominal value of 0 has none, and the offset stays. */
static double find_mean(const FrcModel *model, guint i, double nominal)
{
    if (model->means[i] == model->nominals[i])
        return nominal;
    if (model->nominals[i] == 0)
        return nominal + model->means[i];
    return nominal * model->means[i] / model->nominals[i];
}

/* About a mean of 0 nothing scales: the measured value is then a deviation from it. */
static void infer_from_measured(FrcSpecimen *self, guint i)
{
    const FrcModel *model = self->model;
    if (model->means[i] == 0)
        return;
    self->means[i] = self->measured[i];
    self->nominals[i] = self->measured[i] * (model->nominals[i] / model->means[i]);
}

static void read_variable(const Reader *reader, guint i, const FrcBinding *binding)
{
    FrcSpecimen *self = reader->specimen;
    const FrcModel *model = self->model;
    const gboolean is_measured = binding->measured.column != FRC_NO_COLUMN;
    if (is_measured)
        self->measured[i] = read_cell(reader, i, binding->measured, TRUE);

    if (is_measured && !frc_basic_variable_is_random(&model->variables[i])) {
        self->nominals[i] = self->measured[i];
        self->means[i] = self->measured[i];
    } else if (binding->nominal.column != FRC_NO_COLUMN) {
        const gboolean is_needed =
            reader->wants_nominals || !is_measured || frc_model_uses_nominal(model, i);
        self->nominals[i] = read_cell(reader, i, binding->nominal, is_needed);
        self->means[i] = find_mean(model, i, self->nominals[i]);
    } else if (is_measured) {
        infer_from_measured(self, i);
    }
    if (!is_measured)
        self->measured[i] = self->means[i];
    const double mean = isnan(self->means[i]) ? self->measured[i] : self->means[i];
    if (model->sds[i] > 0 && model->means[i] != 0)
        self->sds[i] = model->sds[i] * fabs(mean / model->means[i]);
}

void frc_specimen_read(FrcSpecimen *self, const FrcTestColumns *columns, const FrcTable *table,
                       guint row, gboolean wants_nominals)
{
    const Reader reader = {self, table, row, wants_nominals};
    self->unreadable_column = FRC_NO_COLUMN;
    for (guint i = 0; i < self->model->n_variables; i++) {
        if (frc_model_uses(self->model, i))
            read_variable(&reader, i, frc_test_columns_get_binding(columns, i));
    }
}

static double *dup_without_gaps(const double *values, const double *fallback, guint count)
{
    double *filled = g_new(double, count);
    for (guint i = 0; i < count; i++)
        filled[i] = isnan(values[i]) ? fallback[i] : values[i];
    return filled;
}

/* Gaps are to blame if the formula has a value once the model's own values fill them. */
static FrcEvaluation evaluate_without_gaps(const FrcSpecimen *self, const double *values)
{
    const FrcModel *model = self->model;
    g_autofree double *filled = dup_without_gaps(values, model->means, model->n_variables);
    g_autofree double *nominals =
        dup_without_gaps(self->nominals, model->nominals, model->n_variables);
    return frc_model_evaluate(model, (FrcFormulaPoint){filled, nominals});
}

FrcPrediction frc_specimen_predict(const FrcSpecimen *self, const double *values, FrcSheet *sheet)
{
    FrcEvaluation evaluation =
        frc_model_evaluate(self->model, (FrcFormulaPoint){values, self->nominals});
    if (evaluation.status != FRC_EVALUATION_DEFINED) {
        evaluation = evaluate_without_gaps(self, values);
        if (evaluation.status == FRC_EVALUATION_DEFINED)
            return (FrcPrediction){FRC_ROW_INCOMPLETE, NAN, NULL};
    }
    const char *flaw = frc_model_find_flaw(evaluation, sheet);
    if (flaw)
        return (FrcPrediction){FRC_ROW_INVALID, NAN, flaw};
    return (FrcPrediction){FRC_ROW_USED, evaluation.value, NULL};
}
