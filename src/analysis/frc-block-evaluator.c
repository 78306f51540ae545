#include "frc-block-evaluator.h"

#include "frc-simd.h"

/* The evaluation of one model. */
typedef struct {
    FRC_SIMD_ALIGNED double g[FRC_MAX_BLOCK_WIDTH];
    const FrcModel *const *models;
    const double **inputs;
    FrcEvaluator *formula; /* or NULL */
} Stage;

struct FrcBlockEvaluator {
    Stage own;
    Stage nested;
    const double **completed_inputs; /* with the nested model's result; or NULL */
};

static void stage_init(Stage *self, const FrcModel *const *models, guint n_models, guint swept,
                       const double **inputs)
{
    self->models = models;
    self->inputs = inputs;
    if (!models[0]->formula)
        return;
    g_autofree FrcFormulaPoint *points = g_new(FrcFormulaPoint, n_models);
    for (guint i = 0; i < n_models; i++)
        points[i] = frc_model_get_mean_point(models[i]);
    self->formula = frc_evaluator_new(models[0]->formula);
    frc_evaluator_set_points(self->formula, points, n_models, swept, inputs);
}

FrcBlockEvaluator *frc_block_evaluator_new(const FrcModel *const *models, guint n_models,
                                           guint swept, const double **inputs)
{
    FrcBlockEvaluator *self = g_aligned_alloc0(1, sizeof(FrcBlockEvaluator), FRC_BLOCK_ALIGNMENT);
    const FrcModel *model = models[0];
    if (model->nested) {
        g_assert(n_models == 1);
        inputs = self->completed_inputs = g_memdup2(inputs, model->n_variables * sizeof *inputs);
        inputs[model->nested_result] = self->nested.g;
        stage_init(&self->nested, &model->nested, 1, FRC_NO_INPUT,
                   &inputs[model->nested_result + 1]);
    }
    stage_init(&self->own, models, n_models, swept, inputs);
    return self;
}

void frc_block_evaluator_free(FrcBlockEvaluator *self)
{
    if (!self)
        return;
    g_clear_pointer(&self->own.formula, frc_evaluator_free);
    g_clear_pointer(&self->nested.formula, frc_evaluator_free);
    g_free(self->completed_inputs);
    g_aligned_free(self);
}

void frc_block_evaluator_start(FrcBlockEvaluator *self)
{
    if (self->own.formula)
        frc_evaluator_start_block(self->own.formula);
    if (self->nested.formula)
        frc_evaluator_start_block(self->nested.formula);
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

static const double *stage_run(Stage *self, guint index, guint count)
{
    const FrcModel *model = self->models[index];
    if (self->formula)
        return frc_evaluator_run_at(self->formula, index, self->inputs, count, self->g);
    if (model->frame)
        frc_frame_model_run_block(model->frame, frc_model_get_mean_point(model), self->inputs,
                                  count, self->g);
    else
        multiply(model, self->inputs, count, self->g);
    return self->g;
}

const double *const *frc_block_evaluator_get_inputs(const FrcBlockEvaluator *self)
{
    return self->own.inputs;
}

const double *frc_block_evaluator_run(FrcBlockEvaluator *self, guint model, guint count)
{
    if (self->completed_inputs)
        memmove(self->nested.g, stage_run(&self->nested, 0, count), count * sizeof(double));
    return stage_run(&self->own, model, count);
}
