/* Characteristic value, design value and partial factors: EN 1990:2002, D8.2.2.7 and D8.3. */
#pragma once

#include "frc-model.h"
#include "frc-series.h"

/* From this many tests on, the standard drops the allowance for a small sample. */
#define FRC_MANY_TESTS 100

typedef struct {
    double g;
    double delta;
} FrcDesignPoint;

/* All that Annex D needs to know of the model. */
typedef struct {
    double at_mean;
    double at_nominal;
    double v_rt;
    double product_excess; /* as in FrcScatter */
} FrcModelValues;

/* What does not exist is NaN. */
typedef struct {
    FrcModelValues model;          /* with the V_rt that was used */
    gboolean multiplies_variables; /* that V_rt holds the product's excess */
    double v_r;
    double q_rt;
    double q_delta;
    double q;
    double alpha_rt;
    double alpha_delta;
    /* The additive form has these two in place of V_r and the three Q. */
    double sd_rt;
    double sd;
    gboolean has_many_tests;
    FrcFractileFactor k_n;
    FrcFractileFactor k_dn;
    double r_m;
    double r_k;
    double r_d;
    double r_d_of_many_tests;
    double gamma_m;
    double k_c;
    double gamma_m_star;
    FrcDesignPoint design_point;
} FrcAnnexD;

/* Sets the fractile factors alone. `n_for_factors` is the series' own n, or that of the whole
 * series for a group that borrows. */
FrcAnnexD frc_annex_d_prepare(guint n_for_factors, const FrcDossier *dossier);
/* With the fractile factors of `prepared`. */
FrcAnnexD frc_annex_d_evaluate(const FrcAnnexD *prepared, const FrcSeries *series,
                               FrcModelValues model, FrcCombination combination);

/* α_R·β */
double frc_target_get_z(const FrcTarget *target);
/* The share of members that may be weaker than r_d. */
double frc_target_get_probability(const FrcTarget *target);
/* NaN unless the divisor is positive. */
double frc_safe_ratio(double dividend, double divisor);
