/* A response surface for a costly limit state: a + Σ b_i·u_i + Σ c_i·u_i², fitted ever nearer to
 * the design point (Bucher and Bourgund 1990). */
#pragma once

#include "frc-form.h"

typedef struct {
    double spacing; /* h */
    double beta;
    double g; /* the true one, at the surface's design point */
} FrcSurfaceRound;

typedef struct {
    FrcLimitState state;
    double *centre;
    double at_centre;
    double *slopes; /* b and c, about the centre */
    double *bends;
    GArray *rounds;      /* FrcSurfaceRound */
    guint64 evaluations; /* of the true g */
} FrcSurface;

/* NULL if the rounds do not settle on the true limit state. Else `form` receives the surface's
 * design point. */
FrcSurface *frc_surface_fit(const FrcLimitState *state, FrcFormResult **form);
void frc_surface_free(FrcSurface *self);
/* FORM on the true limit state. Where that is costly, a surface leads the search to the point. */
FrcFormResult *frc_surface_search(const FrcLimitState *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcSurface, frc_surface_free)
