/* Draws the basic variables, and gives g(X) for them. Variable i has stream i + 1. */
#pragma once

#include "frc-model.h"

/* The most samples that one call draws. */
#define FRC_BLOCK_SIZE 1024

/* It never changes, so threads may share it. */
typedef struct FrcModelSampler FrcModelSampler;
/* One thread's block of samples. */
typedef struct FrcDraw FrcDraw;

FrcModelSampler *frc_model_sampler_new(const FrcModel *model, const FrcSimulationOptions *options);
void frc_model_sampler_free(FrcModelSampler *self);

FrcDraw *frc_draw_new(const FrcModelSampler *sampler);
void frc_draw_free(FrcDraw *self);
void frc_draw_fill(FrcDraw *self, guint32 first, guint count);
/* For the sampler's model, or a point of its sweep. Returns how many g are undefined, and NaN. */
guint frc_draw_evaluate(FrcDraw *self, const FrcModel *model, double *g);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcModelSampler, frc_model_sampler_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcDraw, frc_draw_free)
