/* The portal frame as a resistance model, which finds its numbers among the variables by name. */
#pragma once

#include "frc-basic-variable.h"
#include "frc-evaluator.h"
#include "frc-portal.h"

/* What one evaluation costs, in operations of a formula on one sample. */
#define FRC_FRAME_WORK 5000

typedef struct {
    FrcPortalLayout layout; /* but for the buckling curves, which follow the nominal values */
    guint variables[FRC_N_PORTAL_VALUES];
    double factors[FRC_N_PORTAL_VALUES]; /* from the variable's unit to N and mm */
} FrcFrameModel;

/* NULL after a problem. Free it with g_free(). */
FrcFrameModel *frc_frame_model_new(const FrcDossier *dossier, const FrcBasicVariable *variables,
                                   FrcSheet *sheet);
gboolean frc_frame_model_uses(const FrcFrameModel *self, guint variable);
/* Gives the nominal imperfections the signs with the least resistance. */
void frc_frame_model_choose_signs(const FrcFrameModel *self, double *nominals);

/* Leaves the portal under its resistance, if it has one. */
FrcPortalStatus frc_frame_model_solve(const FrcFrameModel *self, FrcFormulaPoint point,
                                      FrcPortal *portal);
FrcEvaluation frc_frame_model_evaluate(const FrcFrameModel *self, FrcFormulaPoint point);
/* As frc_evaluator_run_block(). */
void frc_frame_model_run_block(const FrcFrameModel *self, FrcFormulaPoint point,
                               const double *const *samples, guint count, double *results);
