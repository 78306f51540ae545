/* The limit state of a member that is designed exactly to the code, after Graße 2003 and Graubner,
 * Schmidt and Daus 2007:
 *
 *   g = γ_M·((1 − χ)·γ_G + χ·γ_Q)·r/r_nom − θ·((1 − χ)·G + χ·Q) */
#pragma once

#include "frc-delta-law.h"
#include "frc-sample-block.h"
#include "frc-standard-model.h"

typedef enum {
    FRC_LOAD_PERMANENT,
    FRC_LOAD_VARIABLE,
    FRC_LOAD_ERROR,
    FRC_N_LOADS,
} FrcLoad;

/* Its coordinates are the model's, then δ, then the loads. */
typedef struct {
    FrcStandardModel *model;
    FrcResistanceForm form;
    FrcDeltaLaw law;
    FrcQuantileTable *student;
    FrcSampler loads[FRC_N_LOADS];
    double reference; /* the resistance that γ_M divides */
    double gamma_g;
    double gamma_q;
} FrcCodeDesign;

typedef struct {
    FrcLimitState state;
    const FrcCodeDesign *design;
    double gamma_m;
    double ratio;
} FrcDesignedMember;

FrcCodeDesign *frc_code_design_new(const FrcModel *model, const FrcSeries *series,
                                   const FrcDeltaLaw *law, const FrcBasicVariable *loads);
void frc_code_design_free(FrcCodeDesign *self);
FrcDesignedMember frc_code_design_make_member(const FrcCodeDesign *self, double gamma_m,
                                              double ratio);
