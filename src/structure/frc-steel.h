/* Rolled I and H sections of class 1 or 2, and their checks by EN 1993-1-1:2005 without partial
 * factors. All in N and mm. */
#pragma once

#include <glib.h>

/* An end moment below this share of the greatest counts as none. */
#define FRC_MOMENT_ROUNDING 1e-9

typedef enum {
    FRC_STEEL_H,
    FRC_STEEL_B,
    FRC_STEEL_T_W,
    FRC_STEEL_T_F,
    FRC_STEEL_R,
    FRC_STEEL_F_Y,
    FRC_STEEL_E,
    FRC_N_STEEL_VALUES,
} FrcSteelValue;

typedef enum {
    FRC_AXIS_WEAK,
    FRC_AXIS_STRONG,
} FrcBendingAxis;

typedef struct {
    double h, b, t_w, t_f, r;
    double f_y, e;
    double area, shear_area;
    double i_y, i_z, i_t, i_w;
    double w_y; /* plastic */
} FrcSteel;

/* The imperfection factors, Tables 6.2 and 6.5. */
typedef struct {
    double y, z, lateral;
} FrcBucklingCurves;

/* One length between restraints. */
typedef struct {
    double length;
    double compression; /* the greatest, and 0 if there is none */
    double moment;      /* the greatest in size */
    double start_moment, middle_moment, end_moment;
} FrcSpan;

/* Of a length between lateral restraints. */
typedef struct {
    double bending;     /* M/(χ_LT,mod·M_pl), which the check in the plane needs */
    double utilisation; /* (6.62) */
} FrcLateralCheck;

/* From FRC_N_STEEL_VALUES numbers. FALSE if they make no I-section of steel. */
gboolean frc_steel_init(FrcSteel *self, const double *values);
FrcBucklingCurves frc_steel_choose_curves(const FrcSteel *self);

/* The length at which the relative slenderness is 1. */
double frc_steel_find_unit_length(const FrcSteel *self, FrcBendingAxis axis);
/* χ, (6.49) */
double frc_steel_reduce(double slenderness, double imperfection);

/* Each utilisation is 1 at the limit. */
double frc_steel_check_section(const FrcSteel *self, double axial, double shear, double moment);
FrcLateralCheck frc_steel_check_lateral(const FrcSteel *self, const FrcBucklingCurves *curves,
                                        const FrcSpan *span);
/* (6.61). `bending` is the greatest of the member's lateral checks. */
double frc_steel_check_in_plane(const FrcSteel *self, const FrcBucklingCurves *curves,
                                const FrcSpan *span, double bending);
