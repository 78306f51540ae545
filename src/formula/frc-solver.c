/* Steps upwards until the utilisation reaches 1 or ends. On the way it walks up to every pole and
 * change of branch by bisection, and looks into every peak by golden section. Then it closes in by
 * the false position of Anderson and Björck (BIT 13, 1973, 253–264). docs/formulas.md tells users
 * these numbers. */
#include "frc-solver.h"

#include <float.h>
#include <math.h>

#define NEARLY_ZERO 1e-30
#define FIRST_STEP 1e-7
#define LAST_STEP 1e20
/* The steps turn fine once the utilisation has moved by this share of its distance from 1. */
#define STIRRING_SHARE 0.03
#define COARSE_RATIO 2.0
#define FINE_RATIO 1.125

/* Any closer, and a probe might hit the pole itself. */
#define POLE_TOLERANCE 1e-9
/* A branch is not expected to grow faster than this power of the load factor. */
#define STEEPEST_BRANCH 64
/* A periodic formula has no end of them. */
#define MOST_BREAKS 64

/* A smaller rise is the noise of rounding. */
#define LEAST_PEAK 1e-12
#define PEAK_TOLERANCE 1e-10
#define GOLDEN_SHARE 0.3819660112501051

#define ROOT_TOLERANCE (4 * DBL_EPSILON)
/* 1 − √(1 − Λ²) ends where it reaches 1, and rounding leaves it about this far short. */
#define EDGE_TOLERANCE 1e-7
#define MOST_SLOW_STEPS 3

static void finish(FrcSearch *self, FrcEvaluationStatus status, double load_factor)
{
    self->phase = FRC_SEARCH_DONE;
    self->status = status;
    self->load_factor = load_factor;
}

/* False for NaN. */
static gboolean is_below(FrcProbe probe)
{
    return probe.excess < 0;
}

static void finish_closing(FrcSearch *self)
{
    const double high = self->high.load_factor;
    if (!isnan(self->high.excess))
        finish(self, FRC_EVALUATION_DEFINED, high > NEARLY_ZERO ? high : 0);
    else if (self->low.excess > -EDGE_TOLERANCE)
        finish(self, FRC_EVALUATION_DEFINED, self->low.load_factor);
    else
        finish(self, FRC_EVALUATION_UNDEFINED, high);
}

/* As a share of the bracket. Jumps, poles and undefined ends are left to bisection. */
static double estimate_root(FrcSearch *self, double width)
{
    if (width <= self->width_to_beat) {
        self->width_to_beat = width / 2;
        self->slow_steps = 0;
    }
    const double rise = self->high.excess - self->low.excess;
    if (self->slow_steps++ >= MOST_SLOW_STEPS || !isfinite(rise) || rise == 0)
        return 0.5;
    return -self->low.excess / rise;
}

static void aim_at_root(FrcSearch *self)
{
    const double low = self->low.load_factor;
    const double high = self->high.load_factor;
    const double width = high - low;
    if (width <= ROOT_TOLERANCE * high || high <= NEARLY_ZERO) {
        finish_closing(self);
        return;
    }
    /* Keeping off the ends lands beyond a root that one of them has all but found. The margin
     * grows, because the utilisation may stay at exactly 1 for a long way. */
    const double aim = low + estimate_root(self, width) * width;
    const double margin = MIN(self->margin * high, width / 2);
    self->load_factor = CLAMP(aim, low + margin, high - margin);
    if (self->load_factor != aim)
        self->margin = MIN(4 * self->margin, 1);
}

static void start_closing(FrcSearch *self, FrcProbe low, FrcProbe high)
{
    self->phase = FRC_SEARCH_CLOSING;
    self->low = low;
    self->high = high;
    self->margin = ROOT_TOLERANCE / 2;
    self->width_to_beat = INFINITY;
    aim_at_root(self);
}

static void close_in(FrcSearch *self, FrcProbe probe)
{
    const int side = is_below(probe) ? -1 : 1;
    FrcProbe *moved = side < 0 ? &self->low : &self->high;
    FrcProbe *kept = side < 0 ? &self->high : &self->low;
    /* An end that stays loses weight. Beside an undefined end it must keep its true excess. */
    if (side == self->last_moved && isfinite(probe.excess) && isfinite(moved->excess)) {
        const double weight = 1 - probe.excess / moved->excess;
        kept->excess *= weight > 0 ? weight : 0.5;
    }
    *moved = probe;
    self->last_moved = side;
    aim_at_root(self);
}

static void step_up(FrcSearch *self)
{
    const double reached = self->last.load_factor;
    self->phase = FRC_SEARCH_RISING;
    if (reached >= LAST_STEP)
        finish(self, FRC_EVALUATION_NO_ROOT, reached);
    else if (reached < FIRST_STEP)
        self->load_factor = FIRST_STEP;
    else
        self->load_factor = reached * (self->has_stirred ? FINE_RATIO : COARSE_RATIO);
}

static void aim_at_peak(FrcSearch *self)
{
    const double peak = self->peak.load_factor;
    const double left = peak - self->low.load_factor;
    const double right = self->high.load_factor - peak;
    if (left + right <= PEAK_TOLERANCE * MAX(peak, FIRST_STEP))
        step_up(self);
    else
        self->load_factor = peak + GOLDEN_SHARE * (right > left ? right : -left);
}

static void climb(FrcSearch *self, FrcProbe probe)
{
    const gboolean is_right = probe.load_factor > self->peak.load_factor;
    if (!is_below(probe)) {
        start_closing(self, is_right ? self->peak : self->low, probe);
        return;
    }
    if (probe.excess > self->peak.excess) {
        *(is_right ? &self->low : &self->high) = self->peak;
        self->peak = probe;
    } else {
        *(is_right ? &self->high : &self->low) = probe;
    }
    aim_at_peak(self);
}

static void take_step(FrcSearch *self, FrcProbe probe)
{
    if (!is_below(probe)) {
        start_closing(self, self->last, probe);
        return;
    }
    const FrcProbe first = self->before_last;
    const FrcProbe middle = self->last;
    self->before_last = middle;
    self->last = probe;
    if (fabs(probe.excess - self->unloaded_excess) >= -STIRRING_SHARE * self->unloaded_excess)
        self->has_stirred = TRUE;

    if (middle.excess - MAX(first.excess, probe.excess) > LEAST_PEAK) {
        self->phase = FRC_SEARCH_CLIMBING;
        self->low = first;
        self->peak = middle;
        self->high = probe;
        aim_at_peak(self);
    } else {
        step_up(self);
    }
}

static gboolean has_break_between(FrcProbe a, FrcProbe b)
{
    return a.poles != b.poles || a.branches != b.branches;
}

/* Whether no root can hide between the low end and the break. */
static gboolean is_break_located(const FrcSearch *self)
{
    const double gap = 1 - self->low.load_factor / self->high.load_factor;
    if (gap <= POLE_TOLERANCE)
        return TRUE;
    return self->low.poles == self->high.poles && STEEPEST_BRANCH * gap < MIN(-self->low.excess, 1);
}

static void aim_at_break(FrcSearch *self)
{
    if (!is_break_located(self)) {
        self->load_factor = (self->low.load_factor + self->high.load_factor) / 2;
        return;
    }
    self->breaks_located++;
    if (self->low.load_factor > self->last.load_factor)
        take_step(self, self->low);
    /* After a peak, the next step meets the break again. */
    if (self->phase != FRC_SEARCH_CLIMBING)
        take_step(self, self->high);
}

static void locate(FrcSearch *self, FrcProbe probe)
{
    if (has_break_between(self->low, probe)) {
        self->high = probe;
    } else if (is_below(probe)) {
        self->low = probe;
    } else {
        start_closing(self, self->low, probe);
        return;
    }
    aim_at_break(self);
}

static void rise(FrcSearch *self, FrcProbe probe)
{
    if (!has_break_between(self->last, probe) || self->last.load_factor < FIRST_STEP ||
        self->breaks_located == MOST_BREAKS) {
        take_step(self, probe);
        return;
    }
    self->phase = FRC_SEARCH_LOCATING;
    self->low = self->last;
    self->high = probe;
    aim_at_break(self);
}

static void start(FrcSearch *self, FrcProbe probe)
{
    if (is_below(probe)) {
        self->unloaded_excess = probe.excess;
        self->before_last = probe;
        self->last = probe;
        step_up(self);
    } else if (!isnan(probe.excess)) {
        finish(self, FRC_EVALUATION_DEFINED, 0);
    } else if (probe.load_factor == 0) {
        /* An eccentricity M/N is 0/0 without any load, and sound under the least. */
        self->load_factor = NEARLY_ZERO;
    } else {
        finish(self, FRC_EVALUATION_UNDEFINED, probe.load_factor);
    }
}

gboolean frc_search_advance(FrcSearch *self, const FrcReading *reading)
{
    const FrcProbe probe = {self->load_factor, reading->utilisation - 1, reading->poles,
                            reading->branches};
    if (self->phase == FRC_SEARCH_RISING)
        rise(self, probe);
    else if (self->phase == FRC_SEARCH_CLOSING)
        close_in(self, probe);
    else if (self->phase == FRC_SEARCH_LOCATING)
        locate(self, probe);
    else if (self->phase == FRC_SEARCH_CLIMBING)
        climb(self, probe);
    else
        start(self, probe);
    return self->phase != FRC_SEARCH_DONE;
}
