#include "frc-form.h"

#include "frc-descent.h"
#include "frc-sorm.h"
#include "frc-stream.h"

#include <math.h>

enum {
    DIRECTIONS = 16,
    RAY_POINTS = 60,
    MAX_DESCENTS = 400,
    MAX_CORNERS = 16,
};
static const double START_RADIUS = 3;
/* What a coordinate may differ from 0 by and still be the same. */
static const double SAME = 1e-6;
static const double NEARER = 1e-3;
/* A further design point is kept down to this share of the nearest one's probability. */
static const double LEAST_SHARE = 1e-6;

typedef struct {
    FrcFormResult *result;
    FrcGauge *gauge;
    guint n;
    double side;      /* the sign of g at the origin */
    GPtrArray *known; /* arrays of double: minima and saddles */
    GQueue starts;    /* likewise */
    guint descents;
    guint checks_left;
} Search;

static void limit_point_free(FrcLimitPoint *point)
{
    g_free(point->u);
    g_free(point->alpha);
    g_free(point->curvatures);
    g_free(point);
}

void frc_form_free(FrcFormResult *self)
{
    if (!self)
        return;
    g_ptr_array_unref(self->points);
    g_ptr_array_unref(self->corners);
    g_free(self->crossing);
    g_free(self);
}

static FrcLimitPoint *get_point(const Search *self, guint index)
{
    return self->result->points->pdata[index];
}

static double get_least_distance(const Search *self)
{
    return self->result->points->len > 0 ? fabs(get_point(self, 0)->beta) : INFINITY;
}

static void plan_start(Search *self, const double *direction, double factor)
{
    double *start = frc_dup_vector(direction, self->n);
    frc_scale_vector(start, factor, self->n);
    g_queue_push_tail(&self->starts, start);
}

static void note_crossing(Search *self, const double *direction, double factor)
{
    FrcFormResult *result = self->result;
    const double distance = factor * frc_norm(direction, self->n);
    if (!(distance < result->bound))
        return;
    result->bound = distance;
    g_free(result->crossing);
    result->crossing = frc_dup_vector(direction, self->n);
    frc_scale_vector(result->crossing, factor, self->n);
}

/* The least factor, up to `last`, that takes `direction` across the limit state; or infinity. */
static double find_crossing(Search *self, const double *direction, double last)
{
    for (guint d = 0; d < self->n; d++) {
        for (guint i = 0; i < RAY_POINTS; i++)
            frc_gauge_get_row(self->gauge, d)[i] = direction[d] * (last * (i + 1) / RAY_POINTS);
    }
    frc_gauge_run(self->gauge, RAY_POINTS);
    for (guint i = 0; i < RAY_POINTS; i++) {
        if (self->side * self->gauge->g[i] < 0) {
            const double factor = last * (i + 1) / RAY_POINTS;
            note_crossing(self, direction, factor);
            return factor;
        }
    }
    return INFINITY;
}

/* A g that only touches 0, as x² does, has no other side. */
static gboolean has_other_side(Search *self, const double *u, const double *normal)
{
    g_autofree double *beyond = frc_dup_vector(u, self->n);
    frc_add_scaled(beyond, -self->side * NEARER, normal, self->n);
    return !(self->side * frc_gauge_measure(self->gauge, beyond) >= 0);
}

static void insert_point(Search *self, const double *u, const double *normal)
{
    FrcLimitPoint *point = g_new0(FrcLimitPoint, 1);
    const double distance = frc_norm(u, self->n);
    point->beta = self->side * distance;
    point->u = frc_dup_vector(u, self->n);
    point->alpha = frc_dup_vector(normal, self->n);
    for (guint d = 0; d < self->n; d++) {
        if (fabs(point->alpha[d]) < SAME) {
            point->alpha[d] = 0;
            point->u[d] = 0;
        }
    }
    /* Of mirror images, the first found stays first, whatever the rounding. */
    guint place = self->result->points->len;
    while (place > 0 && fabs(get_point(self, place - 1)->beta) > distance + FRC_SAME_BETA)
        place--;
    g_ptr_array_insert(self->result->points, (int)place, point);
}

static void admit(Search *self, const double *u, const double *normal)
{
    g_ptr_array_add(self->known, frc_dup_vector(u, self->n));
    if (!has_other_side(self, u, normal))
        return;
    const double distance = frc_norm(u, self->n);
    self->result->bound = fmin(self->result->bound, distance);
    const double crossing = distance > NEARER ? find_crossing(self, u, 1 - NEARER) : INFINITY;
    if (crossing < 1)
        plan_start(self, u, crossing);
    else if (self->side * frc_dot(u, normal, self->n) <= SAME)
        insert_point(self, u, normal);
}

static void keep_corner(Search *self, const double *u)
{
    const double apart = 0.5 * frc_norm(u, self->n);
    static const double overshoot = 1.2;
    GPtrArray *corners = self->result->corners;
    if (isinf(find_crossing(self, u, overshoot)))
        return;
    for (guint i = 0; i < corners->len; i++) {
        if (frc_distance(u, corners->pdata[i], self->n) < apart)
            return;
    }
    if (corners->len < MAX_CORNERS)
        g_ptr_array_add(corners, frc_dup_vector(u, self->n));
}

static void run_starts(Search *self)
{
    g_autofree double *normal = g_new(double, self->n);
    while (!g_queue_is_empty(&self->starts) && self->descents++ < MAX_DESCENTS) {
        g_autofree double *u = g_queue_pop_head(&self->starts);
        const FrcDescentEnd end = frc_descend(self->gauge, self->known, u, normal);
        if (end == FRC_DESCENT_CONVERGED)
            admit(self, u, normal);
        else if (end == FRC_DESCENT_STALLED)
            keep_corner(self, u);
    }
}

/* The same for every seed, so that β does not depend on it. They come in opposite pairs. */
static double *dup_directions(guint n)
{
    double *directions = g_new(double, (gsize)DIRECTIONS *n);
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_RANDOM, 0, 0, DIRECTIONS * n);
    for (gsize i = 0; i < DIRECTIONS; i += 2) {
        double *direction = &directions[i * n];
        frc_stream_draw_normal(&stream, i * n, n, direction);
        frc_scale_vector(direction, 1 / frc_norm(direction, n), n);
        for (guint d = 0; d < n; d++)
            direction[n + d] = -direction[d];
    }
    return directions;
}

/* A way of failing that does not govern near the origin has no slope there to follow. */
static void look_along(Search *self, const double *direction)
{
    const double distance = find_crossing(self, direction, FRC_SEARCH_REACH);
    if (distance < 1.5 * get_least_distance(self) + 1)
        plan_start(self, direction, distance);
    run_starts(self);
}

static void search_everywhere(Search *self)
{
    g_autofree double *directions = dup_directions(self->n);
    plan_start(self, directions, 0);
    for (gsize i = 0; i < DIRECTIONS; i++)
        plan_start(self, &directions[i * self->n], START_RADIUS);
    run_starts(self);
    for (gsize i = 0; i < DIRECTIONS; i++)
        look_along(self, &directions[i * self->n]);
    g_autofree double *axis = g_new0(double, self->n);
    for (guint i = 0; i < 2 * self->n; i++) {
        axis[i / 2] = i % 2 == 0 ? 1 : -1;
        look_along(self, axis);
        axis[i / 2] = 0;
    }
}

static void leave_saddle(Search *self, guint index)
{
    static const double sidestep = 0.5;
    FrcLimitPoint *saddle = get_point(self, index);
    g_autofree double *way = g_new0(double, self->n);
    frc_find_curvatures(self->gauge, saddle->u, saddle->curvatures, way);
    for (int sign = -1; sign <= 1; sign += 2) {
        double *start = frc_dup_vector(saddle->u, self->n);
        frc_add_scaled(start, sign * sidestep, way, self->n);
        g_queue_push_tail(&self->starts, start);
    }
    g_ptr_array_remove_index(self->result->points, index);
    run_starts(self);
}

static gboolean is_saddle(const FrcLimitPoint *point, guint n)
{
    if (!point->curvatures || n < 2)
        return FALSE;
    const double least =
        fmin(point->beta * point->curvatures[0], point->beta * point->curvatures[n - 2]);
    return 1 + least < -FRC_CURVATURE_NOISE;
}

static void find_curvatures(FrcLimitPoint *point, FrcGauge *gauge)
{
    point->is_checked = TRUE;
    point->curvatures = g_new0(double, gauge->dimension);
    if (!frc_find_curvatures(gauge, point->u, point->curvatures, NULL))
        g_clear_pointer(&point->curvatures, g_free);
}

void frc_form_check_nearest(FrcFormResult *self, const FrcLimitState *state)
{
    FrcLimitPoint *point = self->points->pdata[0];
    if (point->is_checked)
        return;
    g_autoptr(FrcGauge) gauge = frc_gauge_new(state);
    find_curvatures(point, gauge);
}

/* Always the nearest, and of the others as many as is quick. */
static void check_points(Search *self)
{
    guint index = 0;
    while (index < self->result->points->len && (index == 0 || self->checks_left > 0)) {
        FrcLimitPoint *point = get_point(self, index++);
        if (point->is_checked)
            continue;
        self->checks_left -= self->checks_left > 0;
        find_curvatures(point, self->gauge);
        if (is_saddle(point, self->n)) {
            leave_saddle(self, index - 1);
            index = 0;
        }
    }
}

static FrcFormResult *conclude(Search *self)
{
    FrcFormResult *result = self->result;
    const double least = LEAST_SHARE * frc_probability_of_index(get_least_distance(self));
    guint kept = 0;
    while (kept < result->points->len &&
           frc_probability_of_index(fabs(get_point(self, kept)->beta)) >= least)
        kept++;
    g_ptr_array_set_size(result->points, (int)kept);

    if (isnan(result->at_origin))
        result->status = FRC_FORM_UNDEFINED;
    else if (isinf(self->result->bound))
        result->status = FRC_FORM_NO_CROSSING;
    else if (get_least_distance(self) > self->result->bound + NEARER)
        result->status = FRC_FORM_NOT_CONVERGED;
    result->evaluations = self->gauge->evaluations;
    frc_gauge_free(self->gauge);
    g_ptr_array_unref(self->known);
    g_queue_clear_full(&self->starts, g_free);
    return result;
}

static Search begin(const FrcLimitState *state)
{
    /* The work of one check grows with the cube of the dimension. */
    static const double work_of_checks = 2e7;
    const guint n = state->dimension;
    Search self = {
        .result = g_new0(FrcFormResult, 1),
        .gauge = frc_gauge_new(state),
        .n = n,
        .known = g_ptr_array_new_with_free_func(g_free),
        .checks_left = (guint)(work_of_checks / n / n / n),
    };
    g_autofree double *origin = g_new0(double, n);
    self.result->points = g_ptr_array_new_with_free_func((GDestroyNotify)limit_point_free);
    self.result->corners = g_ptr_array_new_with_free_func(g_free);
    self.result->bound = INFINITY;
    self.result->at_origin = frc_gauge_measure(self.gauge, origin);
    self.side = self.result->at_origin < 0 ? -1 : 1;
    return self;
}

/* They leave half of the descents to the search itself. */
static void run_given_starts(Search *self, const GPtrArray *starts)
{
    for (guint i = 0; starts && i < MIN(starts->len, MAX_DESCENTS / 2); i++) {
        find_crossing(self, starts->pdata[i], 1);
        plan_start(self, starts->pdata[i], 1);
    }
    run_starts(self);
}

FrcFormResult *frc_form_search(const FrcLimitState *state, const double *hint)
{
    return frc_form_search_from(state, NULL, hint);
}

FrcFormResult *frc_form_search_from(const FrcLimitState *state, const GPtrArray *starts,
                                    const double *hint)
{
    Search self = begin(state);
    if (isnan(self.result->at_origin))
        return conclude(&self);
    run_given_starts(&self, starts);
    if (hint) {
        find_crossing(&self, hint, 1);
        plan_start(&self, hint, 1);
    }
    search_everywhere(&self);
    check_points(&self);
    return conclude(&self);
}

FrcFormResult *frc_form_descend_from(const FrcLimitState *state, const GPtrArray *starts)
{
    Search self = begin(state);
    if (isnan(self.result->at_origin))
        return conclude(&self);
    run_given_starts(&self, starts);
    check_points(&self);
    return conclude(&self);
}

FrcFormResult *frc_form_follow(const FrcLimitState *state, const FrcFormResult *earlier)
{
    Search self = begin(state);
    for (guint i = 0; !isnan(self.result->at_origin) && i < earlier->points->len; i++) {
        const FrcLimitPoint *point = earlier->points->pdata[i];
        plan_start(&self, point->u, 1);
    }
    run_starts(&self);
    return conclude(&self);
}
