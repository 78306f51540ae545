#include "frc-fibres.h"

#include <math.h>

/* The slope after yielding, over E. */
static const double HARDENING = 0.01;
/* A fillet's centroid lies this far from both plates, over its radius. */
static const double FILLET_CENTROID = 0.2234;

/* A piece of one quarter of the section. It stands for its three mirror images too. */
typedef struct {
    double across; /* from the web's middle plane */
    double up;
    double area;
    double residual_stress;
} Piece;

static void add_piece(FrcFibreSection *self, FrcBendingAxis axis, Piece piece)
{
    const double lever = axis == FRC_AXIS_STRONG ? piece.up : piece.across;
    const FrcFibre pair[] = {{lever, 2 * piece.area, piece.residual_stress},
                             {-lever, 2 * piece.area, piece.residual_stress}};
    g_array_append_vals(self->fibres, pair, G_N_ELEMENTS(pair));
}

/* Through a plate's thickness the fibres lie at Gauss's two points, which keeps its inertia. */
FrcFibreSection frc_fibre_section_make(const FrcSteel *steel, FrcBendingAxis axis,
                                       double residual_stress, guint strips)
{
    FrcFibreSection self = {steel->e, steel->f_y,
                            (axis == FRC_AXIS_STRONG ? steel->h : steel->b) / 2,
                            g_array_new(FALSE, FALSE, sizeof(FrcFibre))};
    const double half_web = steel->h / 2 - steel->t_f;
    const double gauss = 1 / sqrt(12);
    for (guint i = 0; i < strips; i++) {
        const double outwards = (i + 0.5) / strips;
        const double stress = residual_stress * (2 * outwards - 1);
        for (int side = -1; side <= 1; side += 2)
            add_piece(&self, axis,
                      (Piece){outwards * steel->b / 2, half_web + steel->t_f * (0.5 + side * gauss),
                              steel->b * steel->t_f / 4 / strips, stress});
        add_piece(&self, axis,
                  (Piece){gauss * steel->t_w, outwards * half_web,
                          half_web * steel->t_w / 2 / strips, -stress});
    }
    const double offset = FILLET_CENTROID * steel->r;
    add_piece(&self, axis,
              (Piece){steel->t_w / 2 + offset, half_web - offset,
                      (1 - G_PI / 4) * steel->r * steel->r, 0});
    return self;
}

void frc_fibre_section_clear(FrcFibreSection *self)
{
    g_clear_pointer(&self->fibres, g_array_unref);
}

/* The return mapping of Simo and Hughes 1998, section 1.4. */
FrcResponse frc_fibre_section_respond(const FrcFibreSection *self, FrcDeformation deformation,
                                      const double *plastic, double *yielded)
{
    const double plastic_modulus = self->e * HARDENING / (1 - HARDENING);
    const double compliance = 1 / (self->e + plastic_modulus);
    FrcResponse sum = {0};
    for (guint i = 0; i < self->fibres->len; i++) {
        const FrcFibre *fibre = &g_array_index(self->fibres, FrcFibre, i);
        const double strain = deformation.strain + deformation.curvature * fibre->lever;
        const double trial = fibre->residual_stress + self->e * (strain - plastic[i]);
        const double shifted = trial - plastic_modulus * plastic[i];
        const double excess = shifted - CLAMP(shifted, -self->f_y, self->f_y);
        const double flow = excess * compliance;
        const double force = (trial - self->e * flow) * fibre->area;
        const double stiffness = (excess == 0 ? 1 : HARDENING) * self->e * fibre->area;
        yielded[i] = plastic[i] + flow;
        sum.axial += force;
        sum.moment += force * fibre->lever;
        sum.axial_stiffness += stiffness;
        sum.coupling += stiffness * fibre->lever;
        sum.bending_stiffness += stiffness * fibre->lever * fibre->lever;
    }
    return sum;
}
