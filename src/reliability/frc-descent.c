/* Steps after Hasofer and Lind 1974 and Rackwitz and Fiessler 1978, with the line search of Zhang
 * and Der Kiureghian 1995. They learn the curvature as they go, which makes them those of
 * sequential quadratic programming (Nocedal and Wright 2006, chapter 18). */
#include "frc-descent.h"

#include <math.h>
#include <string.h>

enum {
    MAX_ITERATIONS = 150,
    HALVINGS = 24,
};
/* All in units of u. */
static const double CONVERGED = 1e-8;
static const double CONVERGED_BUT_FOR_NOISE = 1e-4;
static const double LONGEST_STEP = 5;
static const double NEAR_KNOWN_POINT = 0.02;
static const double NEAR_SURFACE = 0.5;

typedef struct {
    FrcGauge *gauge;
    guint n;
    double *u;
    double g;
    double *gradient;
    double slope;    /* the gradient's length */
    double *inverse; /* of the Lagrangian's Hessian; the identity gives the classic step */
    gboolean has_learnt;
    double multiplier;
    double *direction;
    double *step; /* the last one taken */
    double *scratch[2];
} Descent;

static void forget_curvature(Descent *self)
{
    frc_matrix_set_identity(self->inverse, self->n);
    self->has_learnt = FALSE;
}

static double measure_off_surface(const Descent *self)
{
    return fabs(self->g) / self->slope;
}

static double measure_off_axis(const Descent *self)
{
    double *across = self->scratch[0];
    memcpy(across, self->u, self->n * sizeof *across);
    const double along = frc_dot(self->u, self->gradient, self->n) / self->slope;
    frc_add_scaled(across, -along / self->slope, self->gradient, self->n);
    return frc_norm(across, self->n);
}

static void choose_direction(Descent *self)
{
    const guint n = self->n;
    double *bent_gradient = self->scratch[0];
    frc_matrix_apply(self->inverse, self->gradient, n, bent_gradient);
    frc_matrix_apply(self->inverse, self->u, n, self->direction);
    self->multiplier = (self->g - frc_dot(self->gradient, self->direction, n)) /
                       frc_dot(self->gradient, bent_gradient, n);
    frc_add_scaled(self->direction, self->multiplier, bent_gradient, n);
    frc_scale_vector(self->direction, -fmin(1, LONGEST_STEP / frc_norm(self->direction, n)), n);
}

/* share · direction, bent back towards the limit state by share² · bend along the gradient. */
static void make_step(const Descent *self, double share, double bend)
{
    for (guint d = 0; d < self->n; d++)
        self->step[d] = share * (self->direction[d] + share * bend * self->gradient[d]);
}

static double measure_after_step(const Descent *self)
{
    double *trial = self->scratch[0];
    for (guint d = 0; d < self->n; d++)
        trial[d] = self->u[d] + self->step[d];
    return frc_gauge_measure(self->gauge, trial);
}

/* The merit is |u|²/2 + penalty · |g|. Where g is undefined it never improves. */
static gboolean improves(const Descent *self, double g)
{
    const guint n = self->n;
    const double reach = frc_norm(self->u, n) + frc_norm(self->direction, n);
    const double penalty = 2 * fmax(fabs(self->multiplier), reach / self->slope);
    const double growth = frc_dot(self->u, self->step, n) + frc_dot(self->step, self->step, n) / 2;
    return growth + penalty * (fabs(g) - fabs(self->g)) < 0;
}

static gboolean take_step(Descent *self)
{
    choose_direction(self);
    make_step(self, 1, 0);
    double g = measure_after_step(self);
    double bend = -g / self->slope / self->slope;
    if (!(fabs(bend) * self->slope < frc_norm(self->direction, self->n)))
        bend = 0;
    for (int halvings = 0; !improves(self, g); halvings++) {
        if (halvings == HALVINGS)
            return FALSE;
        make_step(self, ldexp(1, -halvings), bend);
        g = measure_after_step(self);
    }
    frc_add_scaled(self->u, 1, self->step, self->n);
    self->g = g;
    return TRUE;
}

/* The update of Broyden, Fletcher, Goldfarb and Shanno. `change` is that of the Lagrangian's
 * gradient over the last step. */
static void learn_curvature(Descent *self, const double *change)
{
    static const double least_curvature = 0.01;
    const guint n = self->n;
    const double product = frc_dot(self->step, change, n);
    if (!(product > least_curvature * frc_dot(self->step, self->step, n)))
        return;
    double *bent = self->scratch[0];
    frc_matrix_apply(self->inverse, change, n, bent);
    const double weight = 1 + frc_dot(change, bent, n) / product;
    for (gsize row = 0; row < n; row++) {
        double *entries = &self->inverse[row * n];
        frc_add_scaled(entries, (weight * self->step[row] - bent[row]) / product, self->step, n);
        frc_add_scaled(entries, -self->step[row] / product, bent, n);
    }
    self->has_learnt = TRUE;
}

static gboolean renew_gradient(Descent *self, gboolean follows_step)
{
    double *change = self->scratch[1];
    for (guint d = 0; d < self->n; d++)
        change[d] = self->step[d] - self->multiplier * self->gradient[d];
    if (isnan(self->g) || !frc_gauge_find_gradient(self->gauge, self->u, self->g, self->gradient))
        return FALSE;
    self->slope = frc_norm(self->gradient, self->n);
    frc_add_scaled(change, self->multiplier, self->gradient, self->n);
    if (follows_step && measure_off_surface(self) < NEAR_SURFACE)
        learn_curvature(self, change);
    return TRUE;
}

static gboolean is_near_known_point(const Descent *self, const GPtrArray *known)
{
    for (guint i = 0; i < known->len; i++) {
        if (frc_distance(self->u, known->pdata[i], self->n) < NEAR_KNOWN_POINT)
            return TRUE;
    }
    return FALSE;
}

static gboolean advance(Descent *self)
{
    if (take_step(self))
        return TRUE;
    if (!self->has_learnt)
        return FALSE;
    forget_curvature(self);
    return take_step(self);
}

static FrcDescentEnd iterate(Descent *self, const GPtrArray *known)
{
    for (guint iteration = 0;; iteration++) {
        if (is_near_known_point(self, known))
            return FRC_DESCENT_KNOWN;
        if (!renew_gradient(self, iteration > 0) ||
            frc_norm(self->u, self->n) > FRC_SEARCH_REACH + LONGEST_STEP)
            return FRC_DESCENT_LOST;
        if (fmax(measure_off_surface(self), measure_off_axis(self)) < CONVERGED)
            return FRC_DESCENT_CONVERGED;
        if (iteration == MAX_ITERATIONS || !advance(self))
            break;
    }
    if (measure_off_surface(self) > NEAR_SURFACE)
        return FRC_DESCENT_LOST;
    return fmax(measure_off_surface(self), measure_off_axis(self)) < CONVERGED_BUT_FOR_NOISE
               ? FRC_DESCENT_CONVERGED
               : FRC_DESCENT_STALLED;
}

FrcDescentEnd frc_descend(FrcGauge *gauge, const GPtrArray *known, double *u, double *normal)
{
    const gsize n = gauge->dimension;
    g_autofree double *room = g_new0(double, (n + 5) * n);
    Descent self = {
        .gauge = gauge,
        .n = n,
        .u = u,
        .g = frc_gauge_measure(gauge, u),
        .gradient = room,
        .direction = room + n,
        .step = room + 2 * n,
        .scratch = {room + 3 * n, room + 4 * n},
        .inverse = room + 5 * n,
    };
    forget_curvature(&self);
    const FrcDescentEnd end = iterate(&self, known);
    for (guint d = 0; d < n; d++)
        normal[d] = self.gradient[d] / self.slope;
    return frc_norm(u, n) > FRC_SEARCH_REACH ? FRC_DESCENT_LOST : end;
}
