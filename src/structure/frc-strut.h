/* A pinned, imperfect column followed past its peak load: geometrically and materially nonlinear,
 * with residual stresses. All in N and mm. */
#pragma once

#include "frc-steel.h"

#define FRC_STRUT_SEGMENTS 24
#define FRC_STRUT_STRIPS 40

typedef struct {
    FrcSteel steel;
    FrcBendingAxis axis;
    double length;
    double bow;          /* of a parabola, at the middle */
    double eccentricity; /* at both ends; it adds to a bow of the same sign */
    double residual_stress;
    guint segments; /* over the length, and even */
    guint strips;   /* across a flange, and even */
} FrcStrut;

typedef enum {
    FRC_STRUT_PEAKED,
    FRC_STRUT_NO_PEAK, /* the load still rises at a strain of 5 % */
    FRC_STRUT_NOT_CONVERGED,
} FrcStrutStatus;

typedef struct {
    double deflection; /* at the middle, without the bow */
    double load;
} FrcPathPoint;

typedef struct {
    FrcStrutStatus status;
    FrcPathPoint peak; /* NaN unless it has peaked */
    GArray *points;    /* FrcPathPoint */
} FrcLoadPath;

FrcLoadPath frc_strut_follow(const FrcStrut *self);
void frc_load_path_clear(FrcLoadPath *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcLoadPath, frc_load_path_clear)
