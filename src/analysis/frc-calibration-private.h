/* Shared by the companions of frc-calibration.c, which turn its numbers into a sheet. */
#pragma once

#include "frc-calibration.h"
#include "frc-delta-law.h"
#include "frc-diagnostics.h"
#include "frc-member.h"
#include "frc-simulation.h"
#include "frc-wording.h"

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

/* A longer product or sum is shown by its formula alone, with the table beside it. */
#define FRC_MAX_WRITTEN_TERMS 12
/* Tests and predictions that differ by more are probably in different units. */
#define FRC_LEAST_PLAUSIBLE_B 0.1
#define FRC_GREATEST_PLAUSIBLE_B 10

/* Annex D with the derivatives taken in one of the four ways. */
typedef struct {
    const char *obstacle; /* why there is no result, as a clause; or NULL */
    guint row;            /* of the test that is the obstacle */
    FrcAnnexD annex_d;
    const double *shares; /* of V_rt², for each variable */
} FrcVariantResult;

/* The whole series, one group, the tests under a rival model, or one point of a sweep. */
typedef struct {
    const char *name;        /* the user's text; NULL for the whole */
    const char *title;       /* rich text */
    GArray *tests;           /* FrcTest, with those above the tail limit */
    const FrcModel *model;   /* the calibration's, the member's or the point's */
    const FrcMember *member; /* of a group with values of its own; or NULL */
    const char *obstacle;    /* why that member has no results, as a clause; or NULL */
    FrcSeries series;
    gboolean is_evaluated; /* FALSE for a group that is too small, or has an obstacle */
    gboolean is_simulated;
    FrcVariantResult variants[FRC_N_VARIANTS];
    double *test_shares; /* those of the variants that go test by test */
    FrcAnnexD annex_d;   /* of the chosen variant, as are the shares */
    const double *shares;
    FrcDiagnostics diagnostics;
    FrcDeltaLaw delta_law;
    FrcMonteCarlo monte_carlo;
} FrcSubset;

/* One method's results. */
typedef struct {
    const char *prefix; /* of their keys */
    double r_k;
    double r_d;
    double gamma_m;
    double gamma_m_star;
    FrcDesignPoint design_point;
} FrcOutcome;

typedef struct {
    const char *name;  /* the user's text */
    const char *title; /* rich text */
    double share;
} FrcVariableGroup;

typedef struct {
    double value;
    const char *obstacle; /* why it has no results, as a clause; or NULL */
    FrcModel model;
    FrcSubset subset;
} FrcSweepPoint;

typedef struct {
    guint variable;
    FrcSweepPoint *points;
    guint n_points; /* 0 without a sweep */
    gboolean is_simulated;
} FrcSweepStudy;

/* The part that needs the greatest factor by Annex D. */
typedef struct {
    const FrcSubset *subset;
    const FrcSweepPoint *point; /* NULL for the whole series and for a group */
    gboolean is_notable;        /* it is clearly worse than the whole */
} FrcGoverning;

/* The resistances that a sweep draws. */
typedef enum {
    FRC_LEVEL_NOMINAL,
    FRC_LEVEL_MEAN,
    FRC_LEVEL_DESIGN,
    FRC_LEVEL_SIMULATED_DESIGN,
    FRC_N_LEVELS,
} FrcLevel;

typedef struct {
    const FrcDossier *dossier;
    const FrcCalibrationOptions *options;
    FrcSheet *sheet;
    FrcJob *job;
    FrcModel model;
    FrcTestSet tests;
    GPtrArray *subsets; /* FrcSubset: the whole, then each group */
    FrcSubset *whole;
    GPtrArray *rivals;   /* FrcSubset */
    FrcMembers *members; /* NULL without groups */
    FrcSweepStudy sweep;
    FrcGoverning governing;
    gboolean is_stated;
    gboolean is_additive;
    const char *unit; /* of a resistance, as a formula; or NULL */
} FrcCalibration;

FrcSheetCell frc_variable_cell(const FrcCalibration *self, guint variable);

void frc_subset_clear(FrcSubset *self);
/* NaN where the method has no results. */
FrcOutcome frc_subset_get_outcome(const FrcSubset *self, FrcMethod method);
/* r_d/r_t, where r_t is g(X_m) of the subset's own model. */
double frc_subset_get_design_ratio(const FrcSubset *self, FrcMethod method);
/* What divides the designer's value to give r_d: γ_M*, or r_t/r_d without nominal values. */
double frc_subset_get_design_factor(const FrcSubset *self, FrcMethod method);

void frc_calibration_check_options(const FrcCalibration *self);
/* Needs the subset's series and fractile factors, and returns the chosen variant. The others that
 * go test by test are worked out only if that is quick `repeats` times over, and never for 0. */
const FrcVariantResult *frc_calibration_evaluate_variants(const FrcCalibration *self,
                                                          FrcSubset *subset, guint repeats);
/* Whether the tests have values of their own, at which derivatives can be taken. */
gboolean frc_calibration_can_survey(const FrcCalibration *self);
const char *frc_variant_get_label(FrcVariant variant);
/* FrcVariableGroup, with each ungrouped variable on its own. Empty if no variable has a group. */
GArray *frc_calibration_group_shares(const FrcCalibration *self, const double *shares);
/* Whether the model computes each test's r_t with its own value of this variable. */
gboolean frc_calibration_lacks_column(const FrcCalibration *self, guint variable);
/* Whether γ_M* is the mean of the tests' own factors, and not r_nom/r_d. */
gboolean frc_calibration_averages_factors(const FrcCalibration *self);

/* γ_M*, or γ_M without nominal values, as a formula. */
const char *frc_calibration_get_factor_symbol(const FrcCalibration *self);
/* A title with the unit of the model's resistances, or that of the tests. */
const char *frc_calibration_with_unit(const FrcCalibration *self, const char *title);
const char *frc_calibration_with_test_unit(const FrcCalibration *self, const char *title);
/* That of an axis of r_e, which says whether the tests are computed. */
const char *frc_calibration_title_results(const FrcCalibration *self);
/* A number that can follow an operator: in brackets if it is negative. */
const char *frc_calibration_operand(const FrcCalibration *self, double value);
/* A resistance with its unit, as a formula. */
const char *frc_calibration_show_resistance(const FrcCalibration *self, double value);
const char *frc_calibration_name_trend(const FrcCalibration *self, const FrcTrend *trend);
FrcCard *frc_calibration_add_simulated_card(const FrcCalibration *self, FrcStep *step,
                                            gboolean is_working);

void frc_calibration_add_model_step(const FrcCalibration *self);
void frc_calibration_add_test_steps(const FrcCalibration *self);
void frc_calibration_add_compatibility_step(const FrcCalibration *self);
void frc_calibration_add_rivals(const FrcCalibration *self, FrcStep *step);
void frc_calibration_add_variables_step(const FrcCalibration *self);
void frc_calibration_add_fractile_steps(const FrcCalibration *self);
void frc_calibration_add_factor_step(const FrcCalibration *self);
void frc_calibration_add_groups(const FrcCalibration *self, FrcStep *step);
void frc_calibration_warn(const FrcCalibration *self, const char *code, FrcCalibrationStep step,
                          const char *format, ...) G_GNUC_PRINTF(4, 5);
void frc_calibration_check_inputs(const FrcCalibration *self);
void frc_calibration_add_warnings(const FrcCalibration *self);
void frc_calibration_add_results(const FrcCalibration *self);
void frc_calibration_add_subset_results(const FrcCalibration *self, FrcResult *parent,
                                        const FrcSubset *subset);
/* The design rule in words, as rich text. */
const char *frc_calibration_state_rule(const FrcCalibration *self);

FrcGoverning frc_governing_find(const FrcCalibration *self);
/* Needs the sweep's study on the sheet. */
void frc_governing_set_headline(const FrcCalibration *self);
/* A sentence to follow the design rule, or NULL unless a part is notable. */
const char *frc_governing_qualify_rule(const FrcCalibration *self);
/* Only for a part that is notable. */
const char *frc_governing_write_warning(const FrcCalibration *self);
void frc_governing_add_results(const FrcCalibration *self, FrcResult *parent);

/* These two work on incomplete input as well. */
void frc_calibration_sketch_model(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_diagram(const FrcCalibration *self);

FrcFigure *frc_calibration_plot_variables(const FrcCalibration *self);
void frc_calibration_plot_shares(const FrcCalibration *self, FrcStep *step);
FrcFigure *frc_calibration_plot_delta(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_probability(const FrcCalibration *self);
void frc_calibration_plot_residuals(const FrcCalibration *self, FrcStep *step);
void frc_calibration_plot_resistance(const FrcCalibration *self, FrcStep *step,
                                     FrcCalibrationStep which);
FrcFigure *frc_calibration_plot_design_points(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_difference(const FrcCalibration *self);
FrcFigure *frc_calibration_plot_groups(const FrcCalibration *self);

/* Steps 3 and 4. */
void frc_additive_add_error_steps(const FrcCalibration *self);
void frc_additive_add_combination(const FrcCalibration *self, FrcCard *card);
/* These two complete lines that have their values. */
void frc_additive_write_fractile(const FrcCalibration *self, const FrcFractileFactor *k,
                                 const char *finite_factor, const char *infinite_factor,
                                 FrcLine *line);
void frc_additive_write_design_point(const FrcCalibration *self, FrcLine *g, FrcLine *error);
/* A resistance as a formula such as "r_t − 12 kN". */
const char *frc_additive_write_offset(const FrcCalibration *self, double resistance);
const char *frc_additive_state_rule(const FrcCalibration *self);

/* Without a sweep, the first four have nothing to do. */
void frc_sweep_check(const FrcCalibration *self);
void frc_sweep_evaluate(FrcCalibration *self);
/* Appends an FrcSimulationOrder for each defined point, which from now on counts as simulated. */
void frc_sweep_add_orders(FrcSweepStudy *self, FrcDeltaModel delta, GArray *orders);
void frc_sweep_add_study(const FrcCalibration *self);
void frc_sweep_add_figures(const FrcCalibration *self, FrcStep *step);
void frc_sweep_add_interaction_figures(const FrcCalibration *self, FrcStep *step);
void frc_sweep_clear(FrcSweepStudy *self);
guint frc_sweep_count_defined(const FrcSweepStudy *self);
/* Whether the tests have their own values of the swept variable. */
gboolean frc_sweep_is_measured(const FrcCalibration *self);
/* The factor of frc_calibration_get_factor_symbol(), or NaN. */
double frc_sweep_get_factor(const FrcCalibration *self, const FrcSweepPoint *point,
                            FrcMethod method);
double frc_sweep_get_level(const FrcSweepPoint *point, FrcLevel level);
FrcLayer frc_level_get_style(FrcLevel level);
/* The point with the greatest factor, or NULL if none has one. */
const FrcSweepPoint *frc_sweep_find_governing(const FrcCalibration *self, FrcMethod method);
/* Such as "t = 12 mm", as rich text. */
const char *frc_sweep_name_point(const FrcCalibration *self, const FrcSweepPoint *point);
const char *frc_sweep_title_axis(const FrcCalibration *self);
