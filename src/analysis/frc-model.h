/* The resistance function g(X): the product of the basic variables (EN 1990:2002, D8.2.2.1). */
#pragma once

#include "frc-basic-variable.h"

/* The most samples that one call draws. */
#define FRC_BLOCK_SIZE 1024

typedef struct {
    FrcBasicVariable *variables;
    guint n_variables;
    gboolean is_valid;
    double at_mean;
    double at_nominal; /* NaN if no random variable has a nominal value */
    double v_rt;
    /* Every nominal value is 1, so resistances are multiples of the model's prediction. */
    gboolean is_relative;
} FrcModel;

/* Records on the sheet why a model is not valid. */
void frc_model_init(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet);
void frc_model_clear(FrcModel *self);
gboolean frc_model_has_nominal(const FrcModel *self);

/* Draws g(X). It never changes, so threads may share it. Stream 0 is left for δ. */
typedef struct FrcModelSampler FrcModelSampler;

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options);
void frc_model_sampler_free(FrcModelSampler *self);
void frc_model_sampler_draw(const FrcModelSampler *self, guint32 first, guint count, double *g);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcModelSampler, frc_model_sampler_free)
