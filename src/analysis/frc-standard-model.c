#include "frc-standard-model.h"

#include "frc-block-evaluator.h"

#include <string.h>

typedef struct {
    FrcProbe probe;
    FrcBlockEvaluator *evaluator;
    double **columns; /* by variable; NULL for one without a coordinate */
} Probe;

static const double *get_row(const FrcStandardModel *self, const double *block, guint variable)
{
    return &block[self->coordinates[variable] * FRC_LIMIT_STRIDE];
}

void frc_standard_model_transform(const FrcStandardModel *self, guint coordinate,
                                  const double *block, guint count, double *values)
{
    const GArray *members = self->model->correlations.members;
    const guint variable = self->variables[coordinate];
    gsize place = 0;
    while (place < members->len && g_array_index(members, guint, place) != variable)
        place++;
    if (place == members->len) {
        frc_sampler_transform_any(&self->samplers[coordinate], get_row(self, block, variable),
                                  count, values);
        return;
    }
    double correlated[FRC_LIMIT_BLOCK];
    memset(correlated, 0, count * sizeof *correlated);
    for (guint other = 0; other < members->len; other++) {
        const double weight = self->root[place * members->len + other];
        if (weight != 0)
            frc_add_scaled(correlated, weight,
                           get_row(self, block, g_array_index(members, guint, other)), count);
    }
    frc_sampler_transform_any(&self->samplers[coordinate], correlated, count, values);
}

static FrcProbe *new_probe(const FrcLimitState *state)
{
    const FrcStandardModel *self = (const FrcStandardModel *)state;
    Probe *probe = g_new0(Probe, 1);
    probe->probe.state = state;
    probe->columns = g_new0(double *, self->model->n_variables);
    for (guint d = 0; d < state->dimension; d++)
        probe->columns[self->variables[d]] =
            g_aligned_alloc0(FRC_LIMIT_BLOCK, sizeof(double), FRC_BLOCK_ALIGNMENT);
    probe->evaluator =
        frc_block_evaluator_new(&self->model, 1, FRC_NO_INPUT, (const double **)probe->columns);
    return &probe->probe;
}

static void free_probe(FrcProbe *base)
{
    Probe *probe = (Probe *)base;
    for (guint i = 0; i < ((const FrcStandardModel *)base->state)->model->n_variables; i++)
        g_aligned_free(probe->columns[i]);
    frc_block_evaluator_free(probe->evaluator);
    g_free(probe->columns);
    g_free(probe);
}

static void evaluate(FrcProbe *base, const double *block, guint count, double *g)
{
    const Probe *probe = (const Probe *)base;
    const FrcStandardModel *self = (const FrcStandardModel *)base->state;
    for (guint d = 0; d < self->state.dimension; d++)
        frc_standard_model_transform(self, d, block, count, probe->columns[self->variables[d]]);
    frc_block_evaluator_start(probe->evaluator);
    memcpy(g, frc_block_evaluator_run(probe->evaluator, 0, count), count * sizeof *g);
}

void frc_standard_model_evaluate_also(const FrcProbe *probe, FrcEvaluator *evaluator, guint count,
                                      double *g)
{
    const FrcModel *model = ((const FrcStandardModel *)probe->state)->model;
    frc_evaluator_run_block(evaluator, frc_model_get_mean_point(model),
                            frc_block_evaluator_get_inputs(((const Probe *)probe)->evaluator),
                            count, g);
}

static double *dup_symmetric_root(const FrcCorrelations *correlations)
{
    const gsize n = correlations->members->len;
    if (n == 0)
        return NULL;
    g_autofree double *matrix = g_new(double, n *n);
    for (gsize row = 0; row < n; row++)
        frc_matrix_apply(correlations->factor, &correlations->factor[row * n], n, &matrix[row * n]);
    return frc_matrix_dup_root(matrix, n);
}

FrcStandardModel *frc_standard_model_new(const FrcModel *model)
{
    FrcStandardModel *self = g_new0(FrcStandardModel, 1);
    self->state = (FrcLimitState){0, new_probe, free_probe, evaluate,
                                  .cost = frc_model_is_costly(model) ? FRC_FRAME_WORK : 0};
    self->model = model;
    self->coordinates = g_new(int, model->n_variables);
    self->variables = g_new(guint, model->n_variables);
    self->samplers = g_new(FrcSampler, model->n_variables);
    self->root = dup_symmetric_root(&model->correlations);
    const GArray *members = model->correlations.members;
    guint member = 0;
    for (guint i = 0; i < model->n_variables; i++) {
        const gboolean is_member =
            member < members->len && g_array_index(members, guint, member) == i;
        member += is_member;
        self->coordinates[i] = FRC_NO_COORDINATE;
        if (!is_member && !(model->sds[i] > 0 && frc_model_uses_value(model, i)))
            continue;
        const guint coordinate = self->state.dimension++;
        self->coordinates[i] = (int)coordinate;
        self->variables[coordinate] = i;
        frc_sampler_init(&self->samplers[coordinate], &model->variables[i].distribution);
    }
    return self;
}

void frc_standard_model_free(FrcStandardModel *self)
{
    if (!self)
        return;
    for (guint d = 0; d < self->state.dimension; d++)
        frc_sampler_clear(&self->samplers[d]);
    g_free(self->coordinates);
    g_free(self->variables);
    g_free(self->samplers);
    g_free(self->root);
    g_free(self);
}

double *frc_standard_model_dup_values(const FrcStandardModel *self, const double *u)
{
    g_autofree double *block = frc_block_new(self->state.dimension);
    frc_block_set(block, self->state.dimension, 0, u);
    double *values = g_new(double, self->model->n_variables);
    for (guint i = 0; i < self->model->n_variables; i++) {
        if (self->coordinates[i] == FRC_NO_COORDINATE)
            values[i] = frc_distribution_at(&self->model->variables[i].distribution, 0);
        else
            frc_standard_model_transform(self, self->coordinates[i], block, 1, &values[i]);
    }
    return values;
}
