#include "frc-model-sampler.h"

#include <math.h>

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
    const FrcModelSampler *sampler;
    FrcEvaluator *evaluator;
    guint count;
    double **columns; /* by variable; NULL for one that is not drawn */
    double scaled[FRC_BLOCK_SIZE];
};

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options)
{
    FrcModelSampler *self = g_new0(FrcModelSampler, 1);
    self->model = model;
    self->sources = g_new0(Source, model->n_variables);
    const gboolean has_correlations = model->correlations.pairs->len > 0;
    for (guint i = 0; i < model->n_variables; i++) {
        if (model->sds[i] == 0 || !(has_correlations || frc_model_uses_value(model, i)))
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

FrcDraw *frc_draw_new(const FrcModelSampler *sampler)
{
    const FrcModel *model = sampler->model;
    FrcDraw *self = g_new0(FrcDraw, 1);
    self->sampler = sampler;
    self->evaluator = model->formula ? frc_evaluator_new(model->formula) : NULL;
    self->columns = g_new0(double *, model->n_variables);
    for (guint i = 0; i < sampler->n_sources; i++)
        self->columns[sampler->sources[i].variable] = g_new(double, FRC_BLOCK_SIZE);
    return self;
}

void frc_draw_free(FrcDraw *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->sampler->model->n_variables; i++)
        g_free(self->columns[i]);
    g_free(self->columns);
    g_clear_pointer(&self->evaluator, frc_evaluator_free);
    g_free(self);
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
}

static void multiply(const FrcModel *model, const double *const *columns, guint count, double *g)
{
    double constant_factor = 1;
    for (guint v = 0; v < model->n_variables; v++)
        constant_factor *= columns[v] ? 1 : model->means[v];
    for (guint i = 0; i < count; i++)
        g[i] = constant_factor;
    for (guint v = 0; v < model->n_variables; v++) {
        for (guint i = 0; columns[v] && i < count; i++)
            g[i] *= columns[v][i];
    }
}

static const double *scale_swept(FrcDraw *self, const FrcModel *model)
{
    const double factor = model->nominals[model->swept] / model->original->nominals[model->swept];
    for (guint i = 0; i < self->count; i++)
        self->scaled[i] = factor * self->columns[model->swept][i];
    return self->scaled;
}

guint frc_draw_evaluate(FrcDraw *self, const FrcModel *model, double *g)
{
    g_autofree const double **columns =
        g_memdup2(self->columns, model->n_variables * sizeof(double *));
    if (model->original && columns[model->swept])
        columns[model->swept] = scale_swept(self, model);
    if (self->evaluator)
        frc_evaluator_run_block(self->evaluator, frc_model_get_mean_point(model), columns,
                                self->count, g);
    else
        multiply(model, columns, self->count, g);

    guint undefined = 0;
    for (guint i = 0; i < self->count; i++) {
        if (!isfinite(g[i])) {
            g[i] = NAN;
            undefined++;
        }
    }
    return undefined;
}
