#include "frc-model-sampler.h"

#include "frc-block-evaluator.h"
#include "frc-simd.h"

typedef struct {
    guint variable;
    FrcStream stream;
    FrcSampler sampler;
} Source;

struct FrcModelSampler {
    const FrcModel *model;
    Source *sources;
    guint n_sources;
};

struct FrcDraw {
    double scaled[FRC_BLOCK_SIZE];
    const FrcModelSampler *sampler;
    const FrcModel *const *models;
    FrcBlockEvaluator *evaluator;
    guint count;
    double **columns;      /* by variable; NULL for one that is not drawn */
    const double **inputs; /* the same, but the swept one may be scaled */
    guint swept;           /* or FRC_NO_INPUT */
};

/* A group's member may scale a variable to 0, and the correlations still need its samples. */
static gboolean is_drawn(const FrcModel *model, guint variable)
{
    if (model->correlations.pairs->len > 0)
        return (model->original ? model->original : model)->sds[variable] > 0;
    return model->sds[variable] > 0 && frc_model_uses_value(model, variable);
}

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options)
{
    FrcModelSampler *self = g_new0(FrcModelSampler, 1);
    self->model = model;
    self->sources = g_new0(Source, model->n_variables);
    for (guint i = 0; i < model->n_variables; i++) {
        if (!is_drawn(model, i))
            continue;
        Source *source = &self->sources[self->n_sources++];
        source->variable = i;
        source->stream = frc_stream_make(options->sampling, options->seed, i + 1, options->samples);
        frc_sampler_init(&source->sampler, &model->variables[i].distribution);
    }
    return self;
}

void frc_model_sampler_free(FrcModelSampler *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_sources; i++)
        frc_sampler_clear(&self->sources[i].sampler);
    g_free(self->sources);
    g_free(self);
}

FrcDraw *frc_draw_new(const FrcModelSampler *sampler, const FrcModel *const *models, guint n_models)
{
    const FrcModel *model = sampler->model;
    FrcDraw *self = g_aligned_alloc0(1, sizeof(FrcDraw), FRC_BLOCK_ALIGNMENT);
    self->sampler = sampler;
    self->models = models;
    self->swept = FRC_NO_INPUT;
    for (guint i = 0; i < n_models; i++) {
        if (models[i]->is_swept)
            self->swept = models[i]->swept;
    }
    self->columns = g_new0(double *, model->n_variables);
    for (guint i = 0; i < sampler->n_sources; i++)
        self->columns[sampler->sources[i].variable] =
            g_aligned_alloc(FRC_BLOCK_SIZE, sizeof(double), FRC_BLOCK_ALIGNMENT);
    self->inputs = g_memdup2(self->columns, model->n_variables * sizeof(double *));
    self->evaluator = frc_block_evaluator_new(models, n_models, self->swept, self->inputs);
    return self;
}

void frc_draw_free(FrcDraw *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->sampler->model->n_variables; i++)
        g_aligned_free(self->columns[i]);
    g_free(self->columns);
    g_free(self->inputs);
    frc_block_evaluator_free(self->evaluator);
    g_aligned_free(self);
}

void frc_draw_fill(FrcDraw *self, guint32 first, guint count)
{
    g_assert(count <= FRC_BLOCK_SIZE);
    const FrcModelSampler *sampler = self->sampler;
    self->count = count;
    for (guint i = 0; i < sampler->n_sources; i++) {
        const Source *source = &sampler->sources[i];
        frc_stream_draw_normal(&source->stream, first, count, self->columns[source->variable]);
    }
    frc_correlations_impose(&sampler->model->correlations, self->columns, count);
    for (guint i = 0; i < sampler->n_sources; i++) {
        const Source *source = &sampler->sources[i];
        frc_sampler_transform(&source->sampler, self->columns[source->variable], count);
    }
    frc_block_evaluator_start(self->evaluator);
}

FRC_KERNEL_INLINE void scale_body(const double *values, gsize count, double factor, double *scaled)
{
    for (gsize i = 0; i < count; i++)
        scaled[i] = factor * values[i];
}

FRC_KERNEL(scale, scale_body, (const double *values, gsize count, double factor, double *scaled),
           (values, count, factor, scaled))

static const double *get_swept_samples(FrcDraw *self, const FrcModel *model)
{
    const double *drawn = self->columns[self->swept];
    if (!drawn || !model->is_swept)
        return drawn;
    const double factor =
        model->variables[self->swept].nominal / model->original->variables[self->swept].nominal;
    scale(drawn, self->count, factor, self->scaled);
    return self->scaled;
}

const double *frc_draw_evaluate(FrcDraw *self, guint model)
{
    if (self->swept != FRC_NO_INPUT)
        self->inputs[self->swept] = get_swept_samples(self, self->models[model]);
    return frc_block_evaluator_run(self->evaluator, model, self->count);
}
