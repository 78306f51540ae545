/* The first-order reliability method: the points of g = 0 that are nearest to the origin. */
#pragma once

#include "frc-limit-state.h"

typedef enum {
    FRC_FORM_FOUND,
    FRC_FORM_UNDEFINED,   /* at the origin */
    FRC_FORM_NO_CROSSING, /* g was never seen to change its sign */
    FRC_FORM_NOT_CONVERGED,
} FrcFormStatus;

typedef struct {
    double beta; /* negative where the origin fails */
    double *u;
    double *alpha;      /* −u/β */
    double *curvatures; /* as from frc_find_curvatures(); or NULL */
    gboolean is_checked;
} FrcLimitPoint;

typedef struct {
    FrcFormStatus status;
    double at_origin;
    /* FrcLimitPoint, nearest first. They are minima, but only with FRC_FORM_FOUND is the first the
     * nearest of all. */
    GPtrArray *points;
    GPtrArray *corners; /* arrays of double: where searches stalled on the limit state */
    guint64 evaluations;
} FrcFormResult;

/* Searches from the origin, from many directions, and from `hint` unless that is NULL. A hint on
 * the far side of the limit state bounds β. */
FrcFormResult *frc_form_search(const FrcLimitState *state, const double *hint);
/* Only from the points of a limit state that differs little. */
FrcFormResult *frc_form_follow(const FrcLimitState *state, const FrcFormResult *earlier);
void frc_form_free(FrcFormResult *self);

/* NULL and NaN unless it was found. */
const FrcLimitPoint *frc_form_get_nearest(const FrcFormResult *self);
double frc_form_get_beta(const FrcFormResult *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcFormResult, frc_form_free)
