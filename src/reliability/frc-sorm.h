/* The curvatures of the limit state at a design point, and what they do to P_f. */
#pragma once

#include "frc-limit-state.h"

/* A factor 1 + β·κ closer to 0 than this cannot be told from it. */
#define FRC_CURVATURE_NOISE 1e-3

typedef enum {
    FRC_SORM_FOUND,
    FRC_SORM_NOT_SMOOTH,
    FRC_SORM_TOO_CURVED, /* a factor 1 + t·κ is not positive */
    FRC_SORM_OUT_OF_RANGE,
} FrcSormStatus;

typedef struct {
    FrcSormStatus status;
    double pf; /* NaN unless it is found */
} FrcSormValue;

typedef struct {
    FrcSormValue breitung;
    FrcSormValue tvedt;
} FrcSorm;

/* The dimension − 1 curvatures, least first; positive where the failure region is convex. FALSE
 * where g is undefined nearby. `weakest` receives the direction of the first, unless it is NULL. */
gboolean frc_find_curvatures(FrcGauge *gauge, const double *u, double *curvatures, double *weakest);
/* `curvatures` is NULL where there are none to be had. */
FrcSorm frc_sorm(double beta, const double *curvatures, guint count);
