/* Shared by the companions of frc-calibration.c, which turn its numbers into a sheet. */
#pragma once

#include "frc-calibration.h"
#include "frc-delta-law.h"
#include "frc-diagnostics.h"
#include "frc-number.h"
#include "frc-simulation.h"

#include <glib/gi18n.h>
#include <math.h>

typedef enum {
    FRC_STEP_MODEL,
    FRC_STEP_COMPARISON,
    FRC_STEP_MEAN_CORRECTION,
    FRC_STEP_SCATTER,
    FRC_STEP_COMPATIBILITY,
    FRC_STEP_VARIABLES,
    FRC_STEP_CHARACTERISTIC_VALUE,
    FRC_STEP_DESIGN_VALUE,
    FRC_STEP_PARTIAL_FACTOR,
} FrcCalibrationStep;

/* The whole series, or one group. */
typedef struct {
    const char *name;  /* the user's text; NULL for the whole */
    const char *title; /* rich text */
    GArray *tests;     /* FrcTest, with those above the tail limit */
    FrcSeries series;
    gboolean is_evaluated; /* FALSE for a group that is too small */
    FrcAnnexD annex_d;
    FrcDiagnostics diagnostics;
    FrcDeltaLaw delta_law;
    gboolean is_simulated;
    FrcMonteCarlo monte_carlo;
} FrcSubset;

typedef struct {
    const FrcDossier *dossier;
    const FrcCalibrationOptions *options;
    FrcSheet *sheet;
    FrcModel model;
    FrcTestSet tests;
    GPtrArray *subsets; /* FrcSubset: the whole, then each group */
    FrcSubset *whole;
    gboolean is_stated;
    const char *unit; /* of a resistance, as a formula; or NULL */
} FrcCalibration;

/* Text that lives as long as the sheet. */
#define TEXT(calibration, ...) frc_sheet_printf((calibration)->sheet, __VA_ARGS__)
#define NUMBER(calibration, value) TEXT(calibration, "%s", FRC_NUM(value))

/* A number that can follow an operator: in brackets if it is negative. */
const char *frc_calibration_operand(const FrcCalibration *self, double value);
/* A resistance with its unit, as a formula. */
const char *frc_calibration_show_resistance(const FrcCalibration *self, double value);
const char *frc_calibration_name_trend(const FrcCalibration *self, const FrcTrend *trend);
FrcCard *frc_calibration_add_simulated_card(const FrcCalibration *self, FrcStep *step,
                                            gboolean is_working);

void frc_calibration_add_model_step(const FrcCalibration *self);
void frc_calibration_add_test_steps(const FrcCalibration *self);
void frc_calibration_add_variables_step(const FrcCalibration *self);
void frc_calibration_add_fractile_steps(const FrcCalibration *self);
void frc_calibration_add_factor_step(const FrcCalibration *self);
void frc_calibration_add_warnings(const FrcCalibration *self);
void frc_calibration_add_results(const FrcCalibration *self);
/* The design rule in words, as rich text. */
const char *frc_calibration_state_rule(const FrcCalibration *self);

/* These two work on incomplete input as well. */
void frc_calibration_sketch_model(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_diagram(const FrcCalibration *self);

FrcFigure *frc_calibration_plot_variables(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_shares(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_delta(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_probability(const FrcCalibration *self);
void frc_calibration_plot_residuals(const FrcCalibration *self, FrcStep *step);
void frc_calibration_plot_resistance(const FrcCalibration *self, FrcStep *step,
                                     FrcCalibrationStep which);
FrcFigure *frc_calibration_plot_design_points(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_difference(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_groups(const FrcCalibration *self);
