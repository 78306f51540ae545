/* The first-order reliability method: the points of g = 0 that are nearest to the origin. */
#pragma once

#include "frc-limit-state.h"

/* What two values of β may differ by and still be the same. */
#define FRC_SAME_BETA 1e-6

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
    double bound;       /* the limit state is known to come as near as this; or infinity */
    double *crossing;   /* the nearest point that a ray met on its far side; or NULL */
    guint64 evaluations;
} FrcFormResult;

/* Searches from the origin, from many directions, and from `hint` unless that is NULL. A hint on
 * the far side of the limit state bounds β. */
FrcFormResult *frc_form_search(const FrcLimitState *state, const double *hint);
/* The same, but first from `starts`, which holds arrays of double with the nearest first. */
FrcFormResult *frc_form_search_from(const FrcLimitState *state, const GPtrArray *starts,
                                    const double *hint);
/* From those starts alone. */
FrcFormResult *frc_form_descend_from(const FrcLimitState *state, const GPtrArray *starts);
/* Only from the points of a limit state that differs little. */
FrcFormResult *frc_form_follow(const FrcLimitState *state, const FrcFormResult *earlier);
void frc_form_free(FrcFormResult *self);

/* NULL and NaN unless it was found. */
const FrcLimitPoint *frc_form_get_nearest(const FrcFormResult *self);
double frc_form_get_beta(const FrcFormResult *self);

/* The index of the design point that lies at `u`, or −1. */
int frc_form_find_point(const FrcFormResult *self, const double *u, guint dimension);
gboolean frc_form_has_equally_near_points(const FrcFormResult *self);
/* Puts points that are equally near into the order that they have in `other`. */
void frc_form_order_like(FrcFormResult *self, const FrcFormResult *other, guint dimension);
/* With many points, only some have their curvatures. This gives the first one its own. */
void frc_form_check_nearest(FrcFormResult *self, const FrcLimitState *state);
/* Moves the result into a greater space, where its coordinate d is `places[d]`. The curvatures are
 * dropped. */
void frc_form_embed(FrcFormResult *self, const guint *places, guint dimension,
                    guint greater_dimension);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcFormResult, frc_form_free)
