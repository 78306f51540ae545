/* The parts of a calibration's review. Each writes into the sheet's FrcReview. */
#pragma once

#include "frc-reading.h"

/* Why claims may fail. `whole` is the scope of the whole series. */
void frc_calibration_explain(FrcScope *whole);
/* Says that no misreading bears on the claims that fail, or that an earlier release may. */
void frc_review_leave_unexplained(FrcSheet *sheet, const FrcClaims *claims);

/* The factor under one other choice. What does not exist is NaN. */
typedef struct {
    const char *code; /* public, like a result key */
    const char *label;
    FrcMethod method;
    int row;              /* of a test that is left out, or FRC_NO_ROW */
    double factor;        /* γ_M*, or γ_M without nominal values */
    double design_factor; /* γ_M*, or r_t/r_d without nominal values; it ranks the choices */
    double design_ratio;  /* r_d/r_t */
} FrcAlternative;

typedef struct {
    guint resamples; /* 0 if there are no tests to draw from */
    guint failures;  /* resamples without a factor */
    FrcAlternative lower;
    FrcAlternative upper;
} FrcBootstrap;

typedef struct {
    FrcAlternative present;
    GArray *alternatives; /* FrcAlternative, with those of the most influential tests */
    GArray *omissions;    /* FrcAlternative, labelled with the test's name */
    FrcBootstrap bootstrap;
    GArray *growth;  /* FrcPoint: the factor against n */
    guint64 samples; /* behind the other laws of δ, if fewer than the dossier's; or 0 */
} FrcSensitivity;

#define FRC_FURTHER_TESTS 5

void frc_calibration_add_sensitivity(FrcScope *whole);
FrcAlternative frc_alternative_of(const FrcCalibration *calibration, const FrcSubset *subset,
                                  FrcMethod method);
FrcBootstrap frc_bootstrap(FrcScope *whole);
void frc_sensitivity_add_figures(const FrcCalibration *calibration, const FrcSensitivity *found,
                                 FrcStep *step);

void frc_review_add_choices(FrcSheet *sheet, const FrcDossier *dossier);
void frc_review_add_assumptions(FrcSheet *sheet, const FrcDossier *dossier);
/* `calibration` is NULL for a dossier that has studies alone. */
void frc_review_list_tests(FrcSheet *sheet, const FrcDossier *dossier,
                           const FrcCalibration *calibration);
