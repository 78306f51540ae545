#include "frc-model.h"

#include "frc-number.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean check_factor(const FrcBasicVariable *variable, guint index, FrcSheet *sheet)
{
    if (!variable->is_valid)
        return FALSE;
    const double least = MIN(variable->nominal, variable->distribution.mean);
    if (least > 0)
        return TRUE;

    const FrcOptionId option =
        variable->source->nominal <= 0 ? FRC_OPTION_NOMINAL : FRC_OPTION_MEAN;
    frc_sheet_refuse(sheet, frc_place_of_option(option, index),
                     _("Variable $%s$: %s cannot be a factor of a resistance. Give a positive "
                       "mean and nominal value."),
                     variable->symbol, FRC_GIVEN(least));
    return FALSE;
}

static void multiply_out(FrcModel *self)
{
    gboolean has_nominal = FALSE;
    self->at_mean = 1;
    self->at_nominal = 1;
    self->is_relative = TRUE;
    for (guint i = 0; i < self->n_variables; i++) {
        const FrcBasicVariable *variable = &self->variables[i];
        self->at_mean *= variable->distribution.mean;
        self->at_nominal *= variable->nominal;
        self->is_relative &= fabs(variable->nominal - 1) < 1e-12;
        has_nominal |= variable->has_nominal && frc_basic_variable_is_random(variable);
    }
    if (!has_nominal)
        self->at_nominal = NAN;
}

/* D8.2.2.6: for a product, V_rt² is the sum of the V_i². */
static void share_out_variance(FrcModel *self)
{
    double variance = 0;
    for (guint i = 0; i < self->n_variables; i++) {
        FrcBasicVariable *variable = &self->variables[i];
        variable->share = pow(variable->distribution.sd / variable->distribution.mean, 2);
        variance += variable->share;
    }
    for (guint i = 0; i < self->n_variables; i++)
        self->variables[i].share = variance > 0 ? self->variables[i].share / variance : NAN;
    self->v_rt = sqrt(variance);
}

void frc_model_init(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    *self = (FrcModel){.n_variables = dossier->variables->len, .is_valid = TRUE};
    self->variables = g_new0(FrcBasicVariable, self->n_variables);
    for (guint i = 0; i < self->n_variables; i++) {
        self->variables[i] = frc_basic_variable_resolve(dossier, i, sheet);
        self->is_valid &= check_factor(&self->variables[i], i, sheet);
    }
    if (!self->is_valid)
        return;

    multiply_out(self);
    share_out_variance(self);
    self->is_valid = isnormal(self->at_mean) && isfinite(self->v_rt) && self->at_nominal != 0 &&
                     !isinf(self->at_nominal);
    if (!self->is_valid)
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_NOMINAL, 0),
                         _("The product of the variables is too large or too small to calculate "
                           "with. Check their values and units."));
}

void frc_model_clear(FrcModel *self)
{
    g_clear_pointer(&self->variables, g_free);
}

gboolean frc_model_has_nominal(const FrcModel *self)
{
    return !isnan(self->at_nominal);
}

typedef struct {
    FrcStream stream;
    FrcSampler sampler;
} RandomFactor;

struct FrcModelSampler {
    double constant_factor;
    RandomFactor *factors;
    guint n_factors;
};

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options)
{
    FrcModelSampler *self = g_new0(FrcModelSampler, 1);
    self->constant_factor = 1;
    self->factors = g_new0(RandomFactor, model->n_variables);
    for (guint i = 0; i < model->n_variables; i++) {
        const FrcDistribution *distribution = &model->variables[i].distribution;
        if (distribution->sd == 0) {
            self->constant_factor *= distribution->mean;
            continue;
        }
        RandomFactor *factor = &self->factors[self->n_factors++];
        factor->stream = frc_stream_make(options->sampling, options->seed, i + 1, options->samples);
        frc_sampler_init(&factor->sampler, distribution);
    }
    return self;
}

void frc_model_sampler_free(FrcModelSampler *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_factors; i++)
        frc_sampler_clear(&self->factors[i].sampler);
    g_free(self->factors);
    g_free(self);
}

void frc_model_sampler_draw(const FrcModelSampler *self, guint32 first, guint count, double *g)
{
    g_assert(count <= FRC_BLOCK_SIZE);
    for (guint i = 0; i < count; i++)
        g[i] = self->constant_factor;

    double values[FRC_BLOCK_SIZE];
    for (guint f = 0; f < self->n_factors; f++) {
        frc_stream_draw_normal(&self->factors[f].stream, first, count, values);
        frc_sampler_transform(&self->factors[f].sampler, values, count);
        for (guint i = 0; i < count; i++)
            g[i] *= values[i];
    }
}
