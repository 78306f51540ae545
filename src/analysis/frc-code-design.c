#include "frc-code-design.h"

typedef struct {
    FrcProbe probe;
    FrcProbe *model;
    double standard[FRC_LIMIT_BLOCK];
    double delta[FRC_LIMIT_BLOCK];
    double loads[FRC_N_LOADS][FRC_LIMIT_BLOCK];
} Probe;

static FrcProbe *new_probe(const FrcLimitState *state)
{
    const FrcLimitState *model = &((const FrcDesignedMember *)state)->design->model->state;
    Probe *probe = g_new0(Probe, 1);
    probe->probe.state = state;
    probe->model = model->new_probe(model);
    return &probe->probe;
}

static void free_probe(FrcProbe *base)
{
    Probe *probe = (Probe *)base;
    probe->model->state->free_probe(probe->model);
    g_free(probe);
}

static void transform(Probe *probe, const FrcCodeDesign *design, const double *rows, guint count)
{
    const double *standard = rows;
    if (design->student) {
        frc_quantile_table_transform(design->student, rows, count, probe->standard);
        frc_quantile_table_mend_tails(design->student, rows, count, probe->standard);
        standard = probe->standard;
    }
    frc_delta_law_transform(&design->law, standard, count, probe->delta);
    for (FrcLoad load = 0; load < FRC_N_LOADS; load++)
        frc_sampler_transform_any(&design->loads[load], &rows[(load + 1) * FRC_LIMIT_STRIDE], count,
                                  probe->loads[load]);
}

static void evaluate(FrcProbe *base, const double *block, guint count, double *g)
{
    Probe *probe = (Probe *)base;
    const FrcDesignedMember *self = (const FrcDesignedMember *)base->state;
    const FrcCodeDesign *design = self->design;
    const FrcLimitState *model = probe->model->state;
    model->evaluate(probe->model, block, count, g);
    transform(probe, design, &block[model->dimension * FRC_LIMIT_STRIDE], count);

    const double ratio = self->ratio;
    const double design_load = (1 - ratio) * design->gamma_g + ratio * design->gamma_q;
    const double scale = self->gamma_m * design_load / design->reference;
    for (guint i = 0; i < count; i++) {
        const double load = (1 - ratio) * probe->loads[FRC_LOAD_PERMANENT][i] +
                            ratio * probe->loads[FRC_LOAD_VARIABLE][i];
        if (isfinite(g[i]))
            g[i] = scale * frc_resistance_of(design->form, g[i], probe->delta[i]) -
                   probe->loads[FRC_LOAD_ERROR][i] * load;
    }
}

FrcCodeDesign *frc_code_design_new(const FrcModel *model, const FrcSeries *series,
                                   const FrcDeltaLaw *law, const FrcBasicVariable *loads)
{
    FrcCodeDesign *self = g_new0(FrcCodeDesign, 1);
    self->model = frc_standard_model_new(model);
    self->form = (FrcResistanceForm){frc_series_is_additive(series), series->b};
    self->law = *law;
    if (frc_delta_law_is_student(law))
        self->student = frc_quantile_table_new_student(law->degrees_of_freedom);
    for (FrcLoad load = 0; load < FRC_N_LOADS; load++)
        frc_sampler_init(&self->loads[load], &loads[load].distribution);
    return self;
}

void frc_code_design_free(FrcCodeDesign *self)
{
    if (!self)
        return;
    frc_standard_model_free(self->model);
    frc_quantile_table_free(self->student);
    for (FrcLoad load = 0; load < FRC_N_LOADS; load++)
        frc_sampler_clear(&self->loads[load]);
    g_free(self);
}

FrcDesignedMember frc_code_design_make_member(const FrcCodeDesign *self, double gamma_m,
                                              double ratio)
{
    const guint dimension = self->model->state.dimension + 1 + FRC_N_LOADS;
    return (FrcDesignedMember){
        {dimension, new_probe, free_probe, evaluate, .cost = self->model->state.cost},
        self,
        gamma_m,
        ratio};
}
