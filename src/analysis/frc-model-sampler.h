/* Draws the basic variables, and gives g(X) for them. Variable i has stream i + 1. */
#pragma once

#include "frc-model.h"

/* The most samples that one call draws. */
#define FRC_BLOCK_SIZE FRC_MAX_BLOCK_WIDTH

/* It never changes, so threads may share it. */
typedef struct FrcModelSampler FrcModelSampler;
/* One thread's block of samples. */
typedef struct FrcDraw FrcDraw;

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options);
void frc_model_sampler_free(FrcModelSampler *self);

/* Each of the models is the sampler's, or a point of its sweep. The list must outlive the draw. */
FrcDraw *frc_draw_new(const FrcModelSampler *sampler, const FrcModel *const *models,
                      guint n_models);
void frc_draw_free(FrcDraw *self);
void frc_draw_fill(FrcDraw *self, guint32 first, guint count);
/* g for one of the models, until the next call. Where it is not finite, it is undefined. */
const double *frc_draw_evaluate(FrcDraw *self, guint model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcModelSampler, frc_model_sampler_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcDraw, frc_draw_free)
