/* Turns the g of one failure mode into about its distance from failure in standard normal space.
 * Modes in different units can then be compared. The sign of g never changes. The method is our
 * own. */
#pragma once

#include "frc-form.h"

#define FRC_MODE_SCALE_KNOTS 12

typedef struct {
    double step; /* the distance between two knots */
    guint n_knots;
    double knots[FRC_MODE_SCALE_KNOTS]; /* g at 1, 2, 3 … steps from failure; they rise */
} FrcModeScale;

/* `form` is the search of this state. */
FrcModeScale frc_mode_scale_make(const FrcLimitState *state, const FrcFormResult *form);
/* For a mode that is `g` everywhere. */
FrcModeScale frc_mode_scale_of_constant(double g);
/* In place. NaN stays. */
void frc_mode_scale_apply(const FrcModeScale *self, double *g, guint count);
