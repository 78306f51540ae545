/* An I-section as fibres of bilinear steel with kinematic hardening, bent about one axis.
 * Compression is positive. */
#pragma once

#include "frc-steel.h"

typedef struct {
    double lever;
    double area;
    double residual_stress;
} FrcFibre;

typedef struct {
    double e;
    double f_y;
    double reach;   /* of the outermost fibre */
    GArray *fibres; /* FrcFibre */
} FrcFibreSection;

typedef struct {
    double strain; /* at the centroid */
    double curvature;
} FrcDeformation;

/* The forces of a section, and their derivatives by the deformation. */
typedef struct {
    double axial;
    double moment;
    double axial_stiffness;
    double coupling;
    double bending_stiffness;
} FrcResponse;

/* The residual stress is linear across each plate: tension where web and flange meet, and as much
 * compression at the tips and in the middle of the web. `strips` lie across half a flange, and as
 * many along half the web. */
FrcFibreSection frc_fibre_section_make(const FrcSteel *steel, FrcBendingAxis axis,
                                       double residual_stress, guint strips);
void frc_fibre_section_clear(FrcFibreSection *self);

/* `plastic` holds each fibre's plastic strain before this step, and `yielded` receives it after. */
FrcResponse frc_fibre_section_respond(const FrcFibreSection *self, FrcDeformation deformation,
                                      const double *plastic, double *yielded);
