/* Half the column, by symmetry. Each section carries the load P and the moment P·(e + bow + w), and
 * w″ = −κ is taken by Numerov's rule. Newton's method solves for all of it, while the greatest
 * strain in the middle is prescribed: unlike the load or the deflection, that rises throughout. */
#include "frc-strut.h"

#include "frc-fibres.h"

#include <math.h>
#include <string.h>

enum {
    MAX_NODES = 101,
    MAX_ITERATIONS = 25,
    MAX_STEPS = 3000,
};
/* EN 1993-1-5:2006, C.8 */
static const double GREATEST_STRAIN = 0.05;
/* Of the strain that has been reached. The first steps are those at the yield strain. */
static const double STEP = 0.02;
static const double LEAST_STEP = 1e-7;
static const double TOLERANCE = 1e-10;
/* The path ends at this share of the peak. */
static const double END_OF_PATH = 0.85;

typedef struct {
    double load;
    FrcDeformation deformations[MAX_NODES]; /* from the pin to the middle */
    double deflections[MAX_NODES];
} State;

/* A change is constant + by_load·ΔP + by_deflection·Δw. */
typedef struct {
    double constant;
    double by_load;
    double by_deflection;
} Change;

typedef struct {
    const FrcStrut *strut;
    FrcFibreSection section;
    guint middle;
    double *plastic; /* by node, then by fibre */
    double *yielded;
    State settled;
    State earlier;
    State trial;
    Change strains[MAX_NODES];
    Change curvatures[MAX_NODES];
    Change deflections[MAX_NODES];
    double side;        /* ±1: the edge whose strain is prescribed */
    gboolean is_stable; /* under a constant load */
} Column;

static double find_lever(const Column *self, guint node)
{
    const double along = (double)node / self->middle;
    return self->strut->eccentricity + self->strut->bow * along * (2 - along) +
           self->trial.deflections[node];
}

/* Returns the unbalanced forces, over the squash load. */
static double linearise_section(Column *self, guint node)
{
    const gsize first = (gsize)node * self->section.fibres->len;
    const FrcResponse response =
        frc_fibre_section_respond(&self->section, self->trial.deformations[node],
                                  &self->plastic[first], &self->yielded[first]);
    const double load = self->trial.load;
    const double lever = find_lever(self, node);
    const double axial = load - response.axial;
    const double moment = load * lever - response.moment;
    const double determinant = response.axial_stiffness * response.bending_stiffness -
                               response.coupling * response.coupling;
    const double stretching = response.bending_stiffness / determinant;
    const double coupling = -response.coupling / determinant;
    const double bending = response.axial_stiffness / determinant;
    self->strains[node] = (Change){stretching * axial + coupling * moment,
                                   stretching + coupling * lever, coupling * load};
    self->curvatures[node] =
        (Change){coupling * axial + bending * moment, coupling + bending * lever, bending * load};
    const FrcSteel *steel = &self->strut->steel;
    return (fabs(axial) + fabs(moment) / self->section.reach) / (steel->area * steel->f_y);
}

/* One row of w[i−1] − 2·w[i] + w[i+1] + h²·(κ[i−1] + 10·κ[i] + κ[i+1])/12 = 0. */
typedef struct {
    double factors[3];
    Change rest;
} Row;

static Row make_row(const Column *self, guint node)
{
    static const double differences[] = {1, -2, 1};
    static const double weights[] = {1, 10, 1};
    const double spacing = self->strut->length / self->strut->segments;
    Row row = {0};
    for (guint k = 0; k < 3; k++) {
        const guint place = node == self->middle && k == 2 ? 0 : k;
        const guint other = node - 1 + place;
        const double weight = weights[k] * spacing * spacing / 12;
        const Change *curvature = &self->curvatures[other];
        row.factors[place] += differences[k] + weight * curvature->by_deflection;
        row.rest.by_load -= weight * curvature->by_load;
        row.rest.constant -=
            differences[k] * self->trial.deflections[other] +
            weight * (self->trial.deformations[other].curvature + curvature->constant);
    }
    return row;
}

/* Thomas's algorithm. A pivot changes its sign where the column becomes unstable. */
static void find_deflections(Column *self)
{
    Change *changes = self->deflections;
    changes[0] = (Change){0};
    self->is_stable = TRUE;
    for (guint node = 1; node <= self->middle; node++) {
        const Row row = make_row(self, node);
        const Change *before = &changes[node - 1];
        const double pivot = row.factors[1] + row.factors[0] * before->by_deflection;
        self->is_stable &= pivot < 0;
        changes[node] = (Change){(row.rest.constant - row.factors[0] * before->constant) / pivot,
                                 (row.rest.by_load - row.factors[0] * before->by_load) / pivot,
                                 -row.factors[2] / pivot};
    }
    for (guint node = self->middle; node-- > 1;) {
        changes[node].constant += changes[node].by_deflection * changes[node + 1].constant;
        changes[node].by_load += changes[node].by_deflection * changes[node + 1].by_load;
    }
}

static double apply(const Change *change, double load, double deflection)
{
    return change->constant + change->by_load * load + change->by_deflection * deflection;
}

static FrcDeformation predict(const Column *self, guint node, double load)
{
    const double deflection = apply(&self->deflections[node], load, 0);
    const FrcDeformation *present = &self->trial.deformations[node];
    return (FrcDeformation){present->strain + apply(&self->strains[node], load, deflection),
                            present->curvature + apply(&self->curvatures[node], load, deflection)};
}

static double find_edge_strain(const Column *self, FrcDeformation deformation)
{
    return deformation.strain + self->side * self->section.reach * deformation.curvature;
}

/* The edge's strain by the load. */
static double find_compliance(const Column *self)
{
    const double unit = self->strut->steel.area * self->strut->steel.f_y;
    return (find_edge_strain(self, predict(self, self->middle, unit)) -
            find_edge_strain(self, predict(self, self->middle, 0))) /
           unit;
}

static void correct(Column *self, double strain)
{
    const double load =
        (strain - find_edge_strain(self, predict(self, self->middle, 0))) / find_compliance(self);
    for (guint node = 0; node <= self->middle; node++) {
        self->trial.deformations[node] = predict(self, node, load);
        self->trial.deflections[node] += apply(&self->deflections[node], load, 0);
    }
    self->trial.load += load;
}

/* The first guess goes on along the last step, so that fibres which yield keep doing so. */
static void extrapolate(Column *self, double share)
{
    State *trial = &self->trial;
    *trial = self->settled;
    trial->load += share * (trial->load - self->earlier.load);
    for (guint node = 0; node <= self->middle; node++) {
        FrcDeformation *deformation = &trial->deformations[node];
        const FrcDeformation *earlier = &self->earlier.deformations[node];
        deformation->strain += share * (deformation->strain - earlier->strain);
        deformation->curvature += share * (deformation->curvature - earlier->curvature);
        trial->deflections[node] +=
            share * (trial->deflections[node] - self->earlier.deflections[node]);
    }
}

static gboolean find_equilibrium(Column *self, double strain)
{
    for (guint iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        double unbalanced = 0;
        for (guint node = 0; node <= self->middle; node++)
            unbalanced += linearise_section(self, node);
        find_deflections(self);
        if (iteration > 0 && unbalanced < TOLERANCE)
            return TRUE;
        correct(self, strain);
    }
    return FALSE;
}

/* A nearly straight column can step over its buckling load, onto a path that no test would take.
 * On the true one the load rises just while the column is stable. */
static gboolean is_on_path(const Column *self)
{
    const gboolean rises = find_compliance(self) > 0;
    return rises == self->is_stable && (!rises || self->trial.load > self->settled.load);
}

/* Newton's method may also land on a far-off equilibrium. */
static gboolean is_near(const Column *self, double step)
{
    static const double greatest_ratio = 10;
    const FrcDeformation *from = &self->settled.deformations[self->middle];
    const FrcDeformation *to = &self->trial.deformations[self->middle];
    const double change = fabs(to->strain - from->strain) +
                          self->section.reach * fabs(to->curvature - from->curvature);
    return change < greatest_ratio * step;
}

/* Where bow and eccentricity nearly cancel, the column may turn to the other side late. */
static gboolean take_step(Column *self, double step, double last_step)
{
    for (guint attempt = 0; attempt < 2; attempt++) {
        extrapolate(self, attempt == 0 ? step / last_step : 0);
        const double strain = find_edge_strain(self, self->settled.deformations[self->middle]);
        if (find_equilibrium(self, strain + step) && is_near(self, step) && is_on_path(self))
            return TRUE;
        self->side = -self->side;
    }
    return FALSE;
}

static void settle(Column *self, FrcLoadPath *path)
{
    double *spare = self->plastic;
    self->plastic = self->yielded;
    self->yielded = spare;
    self->earlier = self->settled;
    self->settled = self->trial;
    const FrcPathPoint point = {self->trial.deflections[self->middle], self->trial.load};
    g_array_append_val(path->points, point);
    if (point.load > path->peak.load)
        path->peak = point;
}

static FrcStrutStatus follow(Column *self, FrcLoadPath *path)
{
    const double yield_strain = self->section.f_y / self->section.e;
    double strain = 0;
    double last_step = INFINITY;
    double share = STEP;
    gboolean is_stable = TRUE;
    for (guint count = 0; count < MAX_STEPS && share > LEAST_STEP && strain < GREATEST_STRAIN;
         count++) {
        const double step = share * MAX(strain, yield_strain);
        if (!take_step(self, step, last_step)) {
            share /= 4;
            continue;
        }
        settle(self, path);
        is_stable = self->is_stable;
        const FrcDeformation middle = self->settled.deformations[self->middle];
        self->side =
            copysign(1, middle.curvature - self->earlier.deformations[self->middle].curvature);
        strain = middle.strain + self->section.reach * fabs(middle.curvature);
        last_step = step;
        share = MIN(STEP, 2 * share);
        if (self->settled.load < END_OF_PATH * path->peak.load)
            break;
    }
    if (!is_stable && self->settled.load < path->peak.load)
        return FRC_STRUT_PEAKED;
    return strain >= GREATEST_STRAIN ? FRC_STRUT_NO_PEAK : FRC_STRUT_NOT_CONVERGED;
}

FrcLoadPath frc_strut_follow(const FrcStrut *self)
{
    g_assert(self->segments >= 4 && self->segments / 2 < MAX_NODES);
    g_autofree Column *column = g_new0(Column, 1);
    column->strut = self;
    column->middle = self->segments / 2;
    column->side = copysign(1, self->bow + self->eccentricity);
    column->section =
        frc_fibre_section_make(&self->steel, self->axis, self->residual_stress, self->strips / 2);
    const gsize count = (gsize)(column->middle + 1) * column->section.fibres->len;
    g_autofree double *room = g_new0(double, 2 * count);
    column->plastic = room;
    column->yielded = room + count;

    FrcLoadPath path = {.points = g_array_new(FALSE, TRUE, sizeof(FrcPathPoint))};
    g_array_set_size(path.points, 1);
    path.status = follow(column, &path);
    if (path.status != FRC_STRUT_PEAKED)
        path.peak = (FrcPathPoint){NAN, NAN};
    frc_fibre_section_clear(&column->section);
    return path;
}

void frc_load_path_clear(FrcLoadPath *self)
{
    g_clear_pointer(&self->points, g_array_unref);
}
