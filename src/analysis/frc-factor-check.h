/* Shared by the files of the factor check, and with the calibration that runs it. */
#pragma once

#include "frc-calibration-private.h"
#include "frc-code-design.h"
#include "frc-failure-wording.h"
#include "frc-study.h"

/* The CoV at which the lowest β is confirmed. */
#define FRC_FACTOR_CHECK_COV 0.01

/* Relative to the characteristic value. Title and source are untranslated, or NULL. */
typedef struct {
    const char *name;
    const char *title;
    FrcFamily family;
    double mean;
    double cov;
    const char *source;
    const char *short_source;
} FrcLoadPreset;

typedef struct {
    double ratio;
    FrcFormResult *form;
    double beta_at_required; /* with the factor that makes the mean meet the target */
} FrcCheckedRatio;

typedef struct {
    FrcSheet *sheet;
    const FrcCalibration *calibration;
    const FrcFactorCheck *options;
    FrcDossier *loads; /* the dossier's, and presets for those that it leaves out */
    FrcBasicVariable variables[FRC_N_LOADS];
    FrcCodeDesign *design;
    double gamma_m;
    GArray *ratios; /* FrcCheckedRatio */
    /* These are NaN or NULL if any ratio has no β. */
    const FrcCheckedRatio *lowest;
    double beta_mean;
    double required;
    double required_min;
    FrcEstimate *estimate; /* at the lowest; NULL while it is pending */
} FrcFactorCheckStudy;

/* The first FRC_N_LOADS are the defaults. The list ends with one that has no name. */
const FrcLoadPreset *frc_load_presets_list(void);
/* To the loads of the dossier's factor check. */
void frc_load_preset_add(const FrcLoadPreset *self, FrcDossier *dossier);

/* Both do nothing without the study. The first records problems, and the second needs results. */
void frc_factor_check_read(FrcFactorCheckStudy *self, const FrcCalibration *calibration);
void frc_factor_check_evaluate(FrcFactorCheckStudy *self, FrcDepth depth);
void frc_factor_check_add_study(const FrcFactorCheckStudy *self);
void frc_factor_check_clear(FrcFactorCheckStudy *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcFactorCheckStudy, frc_factor_check_clear)
