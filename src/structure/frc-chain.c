#include "frc-chain.h"

#include "frc-simd.h"

#include <math.h>

enum {
    WIDTH = 2 * FRC_NODE_FREEDOMS,
    /* With rows to spare, so that elimination needs no case for the last ones. */
    MAX_ROWS = FRC_NODE_FREEDOMS * (FRC_MAX_BEAMS + 1) + WIDTH,
};
/* A pivot that has lost all but this share is rounding. */
static const double LEAST_PIVOT = 1e-10;

/* The upper band: entry [i][j] is that of row i and column i + j. */
typedef struct {
    gsize n_rows;
    double band[MAX_ROWS][WIDTH];
    double loads[MAX_ROWS];
} System;

/* An element's bending, in its sway (the start's deflection less the end's) and end rotations. */
typedef struct {
    double sway, sway_start, sway_end;
    double start, start_end, end;
    /* Its consistent loads. */
    double start_force, start_moment, end_force, end_moment;
    double axial_force;
} Bending;

static void release_end(Bending *self)
{
    const double of_sway = self->sway_end / self->end;
    const double of_start = self->start_end / self->end;
    self->sway -= of_sway * self->sway_end;
    self->sway_start -= of_sway * self->start_end;
    self->start -= of_start * self->start_end;
    self->start_force -= of_sway * self->end_moment;
    self->end_force += of_sway * self->end_moment;
    self->start_moment -= of_start * self->end_moment;
    self->sway_end = self->start_end = self->end = self->end_moment = 0;
}

static Bending find_bending(const FrcBeam *beam)
{
    const double length = beam->length;
    const double inverse = 1 / length;
    const double flexural = beam->bending_stiffness * inverse;
    const double across = beam->direction.x * beam->load.y - beam->direction.y * beam->load.x;
    const double along = beam->direction.x * beam->load.x + beam->direction.y * beam->load.y;
    const double geometric = beam->tension * length * (1.0 / 30);
    Bending self = {
        .sway = (12 * flexural + 36 * geometric) * inverse * inverse,
        .sway_start = (6 * flexural + 3 * geometric) * inverse,
        .start = 4 * flexural + 4 * geometric,
        .start_end = 2 * flexural - geometric,
        .start_force = across * length / 2,
        .start_moment = across * length * length * (1.0 / 12),
        .axial_force = along * length / 2,
    };
    self.sway_end = self.sway_start;
    self.end = self.start;
    self.end_force = self.start_force;
    self.end_moment = -self.start_moment;
    if (beam->ends_in_hinge)
        release_end(&self);
    return self;
}

static void add_beam(System *system, gsize first, const FrcBeam *beam, const Bending *bending)
{
    const double c = beam->direction.x;
    const double s = beam->direction.y;
    const double axial = beam->axial_stiffness / beam->length;
    const double xx = axial * c * c + bending->sway * s * s;
    const double xy = (axial - bending->sway) * c * s;
    const double yy = axial * s * s + bending->sway * c * c;
    const FrcPlaneVector start = {-s * bending->sway_start, c * bending->sway_start};
    const FrcPlaneVector end = {-s * bending->sway_end, c * bending->sway_end};
    const double rows[WIDTH][WIDTH] = {
        {xx, xy, start.x, -xx, -xy, end.x},
        {yy, start.y, -xy, -yy, end.y},
        {bending->start, -start.x, -start.y, bending->start_end},
        {xx, xy, -end.x},
        {yy, -end.y},
        {bending->end},
    };
    const double loads[WIDTH] = {c * bending->axial_force - s * bending->start_force,
                                 s * bending->axial_force + c * bending->start_force,
                                 bending->start_moment,
                                 c * bending->axial_force - s * bending->end_force,
                                 s * bending->axial_force + c * bending->end_force,
                                 bending->end_moment};
    FRC_UNROLL
    for (gsize i = 0; i < WIDTH; i++) {
        system->loads[first + i] += loads[i];
        FRC_UNROLL
        for (gsize j = 0; j < WIDTH - i; j++)
            system->band[first + i][j] += rows[i][j];
    }
}

static void hold(System *system, gsize row)
{
    for (gsize j = 1; j < WIDTH; j++) {
        system->band[row][j] = 0;
        if (j <= row)
            system->band[row - j][j] = 0;
    }
    system->loads[row] = 0;
}

/* Gauss without pivoting, which succeeds just if the matrix is positive definite. It leaves the
 * inverse of each pivot in its place. */
static gboolean eliminate(System *system)
{
    double diagonal[MAX_ROWS];
    for (gsize row = 0; row < system->n_rows; row++)
        diagonal[row] = system->band[row][0];
    for (gsize row = 0; row < system->n_rows; row++) {
        double entries[WIDTH];
        memcpy(entries, system->band[row], sizeof entries);
        if (!(entries[0] > LEAST_PIVOT * fabs(diagonal[row])))
            return FALSE;
        const double inverse = 1 / entries[0];
        const double load = system->loads[row];
        system->band[row][0] = inverse;
        FRC_UNROLL
        for (gsize i = 1; i < WIDTH; i++) {
            const double factor = entries[i] * inverse;
            system->loads[row + i] -= factor * load;
            FRC_UNROLL
            for (gsize j = i; j < WIDTH; j++)
                system->band[row + i][j - i] -= factor * entries[j];
        }
    }
    return TRUE;
}

static void substitute_back(System *system)
{
    for (gsize row = system->n_rows; row-- > 0;) {
        double sum = system->loads[row];
        FRC_UNROLL
        for (gsize j = WIDTH - 1; j > 0; j--)
            sum -= system->band[row][j] * system->loads[row + j];
        system->loads[row] = sum * system->band[row][0];
    }
}

static FrcBeamForces find_forces(const FrcBeam *beam, const Bending *bending, const double *moves)
{
    const FrcPlaneVector gap = {moves[3] - moves[0], moves[4] - moves[1]};
    const double stretch = beam->direction.x * gap.x + beam->direction.y * gap.y;
    const double sway = beam->direction.y * gap.x - beam->direction.x * gap.y;
    const double tension = beam->axial_stiffness / beam->length * stretch;
    const double shear =
        bending->sway * sway + bending->sway_start * moves[2] + bending->sway_end * moves[5];
    const double at_start =
        bending->sway_start * sway + bending->start * moves[2] + bending->start_end * moves[5];
    const double at_end =
        bending->sway_end * sway + bending->start_end * moves[2] + bending->end * moves[5];
    return (FrcBeamForces){
        {tension + bending->axial_force, shear - bending->start_force,
         bending->start_moment - at_start},
        {tension - bending->axial_force, shear + bending->end_force, at_end - bending->end_moment},
    };
}

gboolean frc_chain_solve(FrcChain *self)
{
    System system;
    Bending bendings[FRC_MAX_BEAMS];
    const gsize n_beams = self->n_beams;
    const gsize last = FRC_NODE_FREEDOMS * n_beams;
    system.n_rows = last + FRC_NODE_FREEDOMS;
    memset(system.band, 0, (system.n_rows + WIDTH) * sizeof system.band[0]);
    memset(system.loads, 0, (system.n_rows + WIDTH) * sizeof system.loads[0]);
    for (gsize i = 0; i < n_beams; i++) {
        bendings[i] = find_bending(&self->beams[i]);
        add_beam(&system, FRC_NODE_FREEDOMS * i, &self->beams[i], &bendings[i]);
    }
    for (gsize freedom = 0; freedom < (self->has_fixed_ends ? 3 : 2); freedom++) {
        hold(&system, freedom);
        hold(&system, last + freedom);
    }
    if (!eliminate(&system))
        return FALSE;
    substitute_back(&system);
    memcpy(self->displacements, system.loads, system.n_rows * sizeof system.loads[0]);
    for (gsize i = 0; i < n_beams; i++)
        self->forces[i] =
            find_forces(&self->beams[i], &bendings[i], &system.loads[FRC_NODE_FREEDOMS * i]);
    return TRUE;
}

double frc_chain_adopt_tensions(FrcChain *self)
{
    double change = 0;
    double greatest = 0;
    for (guint i = 0; i < self->n_beams; i++) {
        const FrcBeamForces *forces = &self->forces[i];
        const double tension = (forces->start.tension + forces->end.tension) / 2;
        change = MAX(change, fabs(tension - self->beams[i].tension));
        greatest = MAX(greatest, fabs(tension) + fabs(forces->start.shear));
        self->beams[i].tension = tension;
    }
    return greatest > 0 ? change / greatest : 0;
}
