/* A plane chain of beam elements between two supports, to second order by the geometric stiffness
 * (Przemieniecki 1968). Element i joins the nodes i and i + 1, so the matrix is a narrow band. */
#pragma once

#include <glib.h>

#define FRC_MAX_BEAMS 320
#define FRC_NODE_FREEDOMS 3

/* x points to the right, and y up. */
typedef struct {
    double x;
    double y;
} FrcPlaneVector;

typedef struct {
    double length;
    FrcPlaneVector direction;
    double axial_stiffness;   /* EA */
    double bending_stiffness; /* EI */
    gboolean ends_in_hinge;
    FrcPlaneVector load; /* for each length of the element */
    double tension;      /* that the geometric stiffness assumes */
} FrcBeam;

typedef struct {
    double tension;
    double shear;
    double moment; /* positive where it stretches the right side, seen along the chain */
} FrcSectionForces;

typedef struct {
    FrcSectionForces start;
    FrcSectionForces end;
} FrcBeamForces;

/* Both ends are held in place. */
typedef struct {
    guint n_beams;
    gboolean has_fixed_ends;
    FrcBeam beams[FRC_MAX_BEAMS];
    /* The solution: x, y and the rotation of each node, and the forces of each element. */
    double displacements[FRC_NODE_FREEDOMS * (FRC_MAX_BEAMS + 1)];
    FrcBeamForces forces[FRC_MAX_BEAMS];
} FrcChain;

/* FALSE if the chain has no stiffness against some movement: it is a mechanism, or has buckled. */
gboolean frc_chain_solve(FrcChain *self);
/* Takes the solution's tensions as those to assume. Returns the greatest change, as a share of the
 * greatest force. */
double frc_chain_adopt_tensions(FrcChain *self);
