/* One series of n tests after another from the same true law, each evaluated by Annex D. */
#pragma once

#include "frc-annex-d.h"
#include "frc-experiment.h"

/* The predictions of a series are spread evenly between these. */
#define FRC_LEAST_PREDICTION 50.0
#define FRC_GREATEST_PREDICTION 150.0

typedef enum {
    FRC_WITH_ALLOWANCE, /* for a small sample: k_n and k_d,n */
    FRC_WITHOUT_ALLOWANCE,
    FRC_N_ALLOWANCES,
} FrcAllowance;

typedef struct {
    double gamma_m;
    double design_ratio; /* r_d/r_t */
    double share;        /* of future members below r_d, by the true law */
} FrcOutcome;

typedef struct {
    FrcSheet *sheet;
    FrcOutcome truth;
    GArray *outcomes[FRC_N_ALLOWANCES]; /* FrcOutcome, one for each series */
    GArray *tests;                      /* FrcTest, of the last series */
} FrcRepetition;

static inline const FrcOutcome *frc_repetition_get(const FrcRepetition *self,
                                                   FrcAllowance allowance, guint series)
{
    return &g_array_index(self->outcomes[allowance], FrcOutcome, series);
}

/* frc-repetition-figures.c */
void frc_repetition_add_figures(const FrcRepetition *self, FrcStep *step);
