/* A model as a function of independent standard normal values: Nataf's model, with the symmetric
 * root of its matrix, so that a coordinate stays with its variable in any order. */
#pragma once

#include "frc-limit-state.h"
#include "frc-model.h"

#define FRC_NO_COORDINATE (-1)

typedef struct {
    FrcLimitState state; /* gives the model's own value */
    const FrcModel *model;
    int *coordinates;     /* by variable; none for a constant, or one that cannot matter */
    guint *variables;     /* by coordinate */
    FrcSampler *samplers; /* likewise */
    double *root;         /* over the correlations' members; NULL if there are none */
} FrcStandardModel;

/* The model must outlive it. */
FrcStandardModel *frc_standard_model_new(const FrcModel *model);
void frc_standard_model_free(FrcStandardModel *self);

/* The values that one coordinate's variable has at the points of a block. */
void frc_standard_model_transform(const FrcStandardModel *self, guint coordinate,
                                  const double *block, guint count, double *values);
/* Another formula of the same variables, at the points that this probe of the model saw last. */
void frc_standard_model_evaluate_also(const FrcProbe *probe, FrcEvaluator *evaluator, guint count,
                                      double *g);
/* The value of every variable at one point. One without a coordinate is at its median. */
double *frc_standard_model_dup_values(const FrcStandardModel *self, const double *u);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcStandardModel, frc_standard_model_free)
