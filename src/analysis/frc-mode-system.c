#include "frc-mode-system.h"

#include "frc-surface.h"

#include <math.h>

/* In standard normal space. */
static const double SAME_POINT = 1e-3;

typedef struct {
    FrcProbe probe;
    FrcProbe *whole;
    FrcEvaluator **evaluators; /* by mode */
} Probe;

static const FrcModeSystem *get_system(const Probe *probe)
{
    return (const FrcModeSystem *)probe->probe.state;
}

static FrcProbe *new_probe(const FrcLimitState *state)
{
    const FrcModeSystem *self = (const FrcModeSystem *)state;
    Probe *probe = g_new(Probe, 1);
    *probe = (Probe){{state},
                     self->space->state.new_probe(&self->space->state),
                     g_new(FrcEvaluator *, self->n_modes)};
    for (guint i = 0; i < self->n_modes; i++)
        probe->evaluators[i] = frc_evaluator_new(self->modes[i].node->formula);
    return &probe->probe;
}

static void free_probe(FrcProbe *base)
{
    Probe *probe = (Probe *)base;
    for (guint i = 0; i < get_system(probe)->n_modes; i++)
        frc_evaluator_free(probe->evaluators[i]);
    g_free(probe->evaluators);
    probe->whole->state->free_probe(probe->whole);
    g_free(probe);
}

static void evaluate_node(const Probe *probe, const FrcModeNode *node, guint count, double *g)
{
    if (node->children->len == 0) {
        frc_standard_model_evaluate_also(probe->whole, probe->evaluators[node->index], count, g);
        frc_mode_scale_apply(&get_system(probe)->modes[node->index].scale, g, count);
        return;
    }
    evaluate_node(probe, node->children->pdata[0], count, g);
    g_autofree double *next = g_new(double, count);
    for (guint child = 1; child < node->children->len; child++) {
        evaluate_node(probe, node->children->pdata[child], count, next);
        for (guint i = 0; i < count; i++)
            g[i] = node->is_least ? fmin(g[i], next[i]) : fmax(g[i], next[i]);
    }
}

/* The tree was only tried at some points, so the model's own g decides whether a point fails. */
static void evaluate(FrcProbe *base, const double *block, guint count, double *g)
{
    const Probe *probe = (const Probe *)base;
    double scaled[FRC_LIMIT_BLOCK];
    probe->whole->state->evaluate(probe->whole, block, count, g);
    evaluate_node(probe, get_system(probe)->tree->root, count, scaled);
    for (guint i = 0; i < count; i++) {
        if (isfinite(g[i]) && isfinite(scaled[i]) && (g[i] < 0) == (scaled[i] < 0))
            g[i] = scaled[i];
    }
}

static double evaluate_constant(const FrcModel *model)
{
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(model->formula);
    return frc_evaluator_run(evaluator, frc_model_get_mean_point(model)).value;
}

/* In the space of the variables that the mode uses, which is often much smaller. */
static FrcMode search_mode(const FrcStandardModel *whole, const FrcModeNode *node)
{
    FrcModel model = *whole->model;
    model.formula = node->formula;
    if (model.nested && !frc_formula_uses_value(model.formula, model.nested_result))
        model.nested = NULL;
    g_autoptr(FrcStandardModel) space = frc_standard_model_new(&model);
    const guint n = space->state.dimension;
    FrcMode mode = {.node = node};
    if (n == 0) {
        mode.scale = frc_mode_scale_of_constant(evaluate_constant(&model));
        return mode;
    }
    mode.form = frc_surface_search(&space->state);
    mode.scale = frc_mode_scale_make(&space->state, mode.form);
    g_autofree guint *places = g_new(guint, n);
    for (guint d = 0; d < n; d++)
        places[d] = (guint)whole->coordinates[space->variables[d]];
    frc_form_embed(mode.form, places, n, whole->state.dimension);
    return mode;
}

FrcModeSystem *frc_mode_system_new(const FrcStandardModel *space, const FrcModeTree *tree,
                                   FrcJob *job)
{
    FrcModeSystem *self = g_new(FrcModeSystem, 1);
    *self = (FrcModeSystem){
        .state = {space->state.dimension, new_probe, free_probe, evaluate, space->state.cost,
                  &space->state},
        .space = space,
        .tree = tree,
        .modes = g_new0(FrcMode, tree->modes->len),
        .n_modes = tree->modes->len,
    };
    for (guint i = 0; i < self->n_modes && !frc_job_is_cancelled(job); i++)
        self->modes[i] = search_mode(space, tree->modes->pdata[i]);
    if (frc_job_is_cancelled(job))
        g_clear_pointer(&self, frc_mode_system_free);
    return self;
}

void frc_mode_system_free(FrcModeSystem *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_modes; i++)
        frc_form_free(self->modes[i].form);
    g_free(self->modes);
    g_free(self);
}

double frc_mode_get_beta(const FrcMode *self)
{
    return self->form ? frc_form_get_beta(self->form) : NAN;
}

/* Of points that are equally near, the first mode's stays first, whatever the rounding. */
static void insert_start(GPtrArray *starts, double *point, guint n)
{
    guint place = starts->len;
    while (place > 0 && frc_norm(starts->pdata[place - 1], n) > frc_norm(point, n) + SAME_POINT)
        place--;
    g_ptr_array_insert(starts, (int)place, point);
}

GPtrArray *frc_mode_system_list_starts(const FrcModeSystem *self)
{
    const guint n = self->state.dimension;
    GPtrArray *starts = g_ptr_array_new();
    for (guint i = 0; i < self->n_modes; i++) {
        const FrcFormResult *form = self->modes[i].form;
        for (guint j = 0; form && j < form->points->len; j++)
            insert_start(starts, ((FrcLimitPoint *)form->points->pdata[j])->u, n);
        for (guint j = 0; form && j < form->corners->len; j++)
            insert_start(starts, form->corners->pdata[j], n);
        if (form && form->status == FRC_FORM_NOT_CONVERGED && form->crossing)
            insert_start(starts, form->crossing, n);
    }
    return starts;
}

const FrcMode *frc_mode_system_find_owner(const FrcModeSystem *self, const FrcLimitPoint *point)
{
    for (guint i = 0; i < self->n_modes; i++) {
        const FrcFormResult *form = self->modes[i].form;
        if (form && frc_form_find_point(form, point->u, self->state.dimension) >= 0)
            return &self->modes[i];
    }
    return NULL;
}
