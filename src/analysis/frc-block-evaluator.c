#include "frc-block-evaluator.h"

#include "frc-simd.h"

struct FrcBlockEvaluator {
    double g[FRC_MAX_BLOCK_WIDTH];
    const FrcModel *const *models;
    const double **inputs;
    FrcEvaluator *formula; /* NULL for a product */
};

FrcBlockEvaluator *frc_block_evaluator_new(const FrcModel *const *models, guint n_models,
                                           guint swept, const double **inputs)
{
    FrcBlockEvaluator *self = g_aligned_alloc0(1, sizeof(FrcBlockEvaluator), FRC_BLOCK_ALIGNMENT);
    self->models = models;
    self->inputs = inputs;
    if (!models[0]->formula)
        return self;
    g_autofree FrcFormulaPoint *points = g_new(FrcFormulaPoint, n_models);
    for (guint i = 0; i < n_models; i++)
        points[i] = frc_model_get_mean_point(models[i]);
    self->formula = frc_evaluator_new(models[0]->formula);
    frc_evaluator_set_points(self->formula, points, n_models, swept, inputs);
    return self;
}

void frc_block_evaluator_free(FrcBlockEvaluator *self)
{
    if (!self)
        return;
    g_clear_pointer(&self->formula, frc_evaluator_free);
    g_aligned_free(self);
}

void frc_block_evaluator_start(FrcBlockEvaluator *self)
{
    if (self->formula)
        frc_evaluator_start_block(self->formula);
}

FRC_KERNEL_INLINE void multiply_body(const FrcModel *model, const double *const *columns,
                                     guint count, double *g)
{
    double constant_factor = 1;
    for (guint v = 0; v < model->n_variables; v++)
        constant_factor *= columns[v] ? 1 : model->means[v];
    for (guint i = 0; i < count; i++)
        g[i] = constant_factor;
    for (guint v = 0; v < model->n_variables; v++) {
        const double *column = columns[v];
        if (!column)
            continue;
        for (gsize i = 0; i < count; i++)
            g[i] *= column[i];
    }
}

FRC_KERNEL(multiply, multiply_body,
           (const FrcModel *model, const double *const *columns, guint count, double *g),
           (model, columns, count, g))

const double *frc_block_evaluator_run(FrcBlockEvaluator *self, guint model, guint count)
{
    if (self->formula)
        return frc_evaluator_run_at(self->formula, model, self->inputs, count, self->g);
    multiply(self->models[model], self->inputs, count, self->g);
    return self->g;
}
