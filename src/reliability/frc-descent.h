/* One search for a point of g = 0 that is nearer to the origin than those around it. */
#pragma once

#include "frc-limit-state.h"

/* No search goes farther from the origin: Φ(−30) is 5·10⁻¹⁹⁸. */
#define FRC_SEARCH_REACH 30.0

typedef enum {
    FRC_DESCENT_CONVERGED,
    FRC_DESCENT_STALLED, /* on the limit state, as at a kink */
    FRC_DESCENT_KNOWN,   /* it leads to one of the known points */
    FRC_DESCENT_LOST,
} FrcDescentEnd;

/* Moves `u`. `normal` receives the unit gradient there. `known` holds arrays of double. */
FrcDescentEnd frc_descend(FrcGauge *gauge, const GPtrArray *known, double *u, double *normal);
