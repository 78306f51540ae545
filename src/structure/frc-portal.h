/* A portal frame with a pitched roof, checked as EN 1993-1-1:2005 asks after a second-order
 * analysis with sway imperfections. All in N and mm. */
#pragma once

#include "frc-chain.h"
#include "frc-steel.h"

/* The left column, the left rafter, the right rafter and the right column. */
#define FRC_PORTAL_MEMBERS 4

/* The numbers that describe one frame. */
typedef enum {
    FRC_PORTAL_SPAN,
    FRC_PORTAL_EAVES,
    FRC_PORTAL_RIDGE,
    FRC_PORTAL_COLUMN_WEIGHT,
    FRC_PORTAL_RAFTER_WEIGHT,
    FRC_PORTAL_SNOW, /* on plan. It and the winds, to the right, are the variable loads */
    FRC_PORTAL_LEFT_WIND,
    FRC_PORTAL_RIGHT_WIND,
    FRC_PORTAL_LEFT_SWAY,
    FRC_PORTAL_RIGHT_SWAY,
    FRC_PORTAL_RIDGE_DROP,
    FRC_PORTAL_FIRST_STEEL, /* each member's FrcSteelValue follow */
    FRC_N_PORTAL_VALUES = FRC_PORTAL_FIRST_STEEL + FRC_PORTAL_MEMBERS * FRC_N_STEEL_VALUES,
} FrcPortalValue;

/* What does not scatter. */
typedef struct {
    gboolean has_fixed_feet;
    gboolean has_eaves_hinges;
    gboolean has_ridge_hinge;
    guint elements;                       /* the least of each member */
    guint restraints[FRC_PORTAL_MEMBERS]; /* lateral ones, evenly spaced between the ends */
    FrcBucklingCurves curves[FRC_PORTAL_MEMBERS];
} FrcPortalLayout;

typedef enum {
    FRC_PORTAL_SOUND,
    FRC_PORTAL_NO_SHAPE,
    FRC_PORTAL_NO_SECTION,
    FRC_PORTAL_MECHANISM,
    FRC_PORTAL_FAILS_UNLOADED, /* under the permanent load */
    FRC_PORTAL_BUCKLES,        /* as a whole, before a check reaches 1 */
    FRC_PORTAL_NEVER_FAILS,
    FRC_PORTAL_NOT_CONVERGED,
} FrcPortalStatus;

typedef enum {
    FRC_CHECK_SECTION,
    FRC_CHECK_IN_PLANE,
    FRC_CHECK_LATERAL,
    FRC_N_CHECKS,
} FrcMemberCheckKind;

typedef struct {
    double utilisation;
    FrcMemberCheckKind kind;
    guint member;
    guint first_node; /* of the length that it covers; the same two for a section */
    guint last_node;
} FrcMemberCheck;

typedef struct {
    FrcPortalLayout layout;
    double values[FRC_N_PORTAL_VALUES];
    FrcSteel members[FRC_PORTAL_MEMBERS];
    FrcPlaneVector corners[FRC_PORTAL_MEMBERS + 1];
    guint corner_nodes[FRC_PORTAL_MEMBERS + 1];
    FrcChain chain;

    /* As last analysed. */
    double load_factor;
    FrcMemberCheck checks[FRC_PORTAL_MEMBERS][FRC_N_CHECKS]; /* the worst of each kind */
    FrcMemberCheck governing;
} FrcPortal;

FrcPortalStatus frc_portal_init(FrcPortal *self, const FrcPortalLayout *layout,
                                const double *values);
/* Solves once, with the tensions that the chain assumes, which are 0 at first. FALSE as for
 * frc_chain_solve(). */
gboolean frc_portal_analyse(FrcPortal *self, double load_factor);
/* Leaves the frame analysed under the factor on the variable loads at which a check reaches 1. */
FrcPortalStatus frc_portal_find_resistance(FrcPortal *self);

FrcSpan frc_portal_describe_member(const FrcPortal *self, guint member);
/* With the imperfections, and without the displacements. */
FrcPlaneVector frc_portal_locate_node(const FrcPortal *self, guint node);
/* The section check of one end of an element of this member. */
double frc_portal_check_section(const FrcPortal *self, guint member,
                                const FrcSectionForces *forces);
