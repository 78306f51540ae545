/* The load factor at which a frame's first check reaches 1: secants, kept within a bracket. */
#include "frc-portal.h"

#include <math.h>

enum {
    MAX_TRIALS = 200,
    MAX_PASSES = 100,
    /* After so many trials every other one halves the bracket. */
    PATIENCE = 12,
};
/* Of the utilisation. Derivatives of the load factor need most digits. */
static const double CLOSE_ENOUGH = 1e-12;
static const double NARROWEST_BRACKET = 1e-11;
static const double GREATEST_FACTOR = 1e6;
static const double GREATEST_GROWTH = 8;

typedef struct {
    double factor;
    double excess; /* the utilisation less 1 */
    double tensions[FRC_MAX_BEAMS];
} Trial;

typedef struct {
    FrcPortal *portal;
    Trial trials[2]; /* the last two that had a result */
    guint n_trials;
    double low; /* the greatest factor that is known to be carried */
    double high;
    FrcPortalStatus at_high;
} Search;

static const Trial *get_trial(const Search *self, guint age)
{
    return &self->trials[(self->n_trials - 1 - age) % 2];
}

/* They are nearly linear in the load, so one pass mostly confirms them. */
static void predict_tensions(const Search *self, double factor)
{
    if (self->n_trials == 0)
        return;
    const Trial *last = get_trial(self, 0);
    const Trial *earlier = get_trial(self, self->n_trials > 1);
    const double run = last->factor - earlier->factor;
    const double share = run != 0 ? (factor - last->factor) / run : 0;
    FrcChain *chain = &self->portal->chain;
    for (guint i = 0; i < chain->n_beams; i++)
        chain->beams[i].tension =
            last->tensions[i] + share * (last->tensions[i] - earlier->tensions[i]);
}

static void remember(Search *self, double factor, double excess)
{
    if (isinf(excess))
        return;
    Trial *trial = &self->trials[self->n_trials++ % 2];
    trial->factor = factor;
    trial->excess = excess;
    for (guint i = 0; i < self->portal->chain.n_beams; i++)
        trial->tensions[i] = self->portal->chain.beams[i].tension;
}

/* The tensions need be only as exact as the trial is near the limit. */
static FrcPortalStatus try_factor(Search *self, double factor, double *excess)
{
    predict_tensions(self, factor);
    *excess = INFINITY;
    for (guint pass = 0; pass < MAX_PASSES; pass++) {
        if (!frc_portal_analyse(self->portal, factor))
            return FRC_PORTAL_BUCKLES;
        const double found = self->portal->governing.utilisation - 1;
        const double change = frc_chain_adopt_tensions(&self->portal->chain);
        if (change <= 0.01 * MIN(1, fabs(found)) + 100 * CLOSE_ENOUGH) {
            *excess = found;
            remember(self, factor, found);
            return FRC_PORTAL_SOUND;
        }
    }
    return FRC_PORTAL_NOT_CONVERGED;
}

static double choose_factor(const Search *self, guint trial)
{
    double secant = NAN;
    if (self->n_trials > 1) {
        const Trial *last = get_trial(self, 0);
        const Trial *earlier = get_trial(self, 1);
        secant = last->factor -
                 last->excess * (last->factor - earlier->factor) / (last->excess - earlier->excess);
    }
    if (isinf(self->high)) {
        const double farthest = self->low > 0 ? GREATEST_GROWTH * self->low : 1;
        return secant > self->low && secant < farthest ? secant : farthest;
    }
    const gboolean trusts_secant = trial < PATIENCE || trial % 2 == 0;
    return trusts_secant && secant > self->low && secant < self->high
               ? secant
               : (self->low + self->high) / 2;
}

/* A check may jump past 1, as where a moment changes its sign. That is a resistance too. */
static FrcPortalStatus end_at_jump(Search *self)
{
    double excess;
    return self->at_high == FRC_PORTAL_SOUND ? try_factor(self, self->high, &excess)
                                             : self->at_high;
}

FrcPortalStatus frc_portal_find_resistance(FrcPortal *self)
{
    Search search = {.portal = self, .high = INFINITY, .at_high = FRC_PORTAL_SOUND};
    double excess;
    if (try_factor(&search, 0, &excess) == FRC_PORTAL_NOT_CONVERGED)
        return FRC_PORTAL_NOT_CONVERGED;
    if (excess >= -CLOSE_ENOUGH)
        return FRC_PORTAL_FAILS_UNLOADED;
    for (guint trial = 0; trial < MAX_TRIALS; trial++) {
        const double factor = choose_factor(&search, trial);
        if (factor > GREATEST_FACTOR)
            return FRC_PORTAL_NEVER_FAILS;
        const FrcPortalStatus status = try_factor(&search, factor, &excess);
        if (fabs(excess) < CLOSE_ENOUGH)
            return FRC_PORTAL_SOUND;
        if (excess < 0) {
            search.low = factor;
        } else {
            search.high = factor;
            search.at_high = status;
        }
        if (search.high - search.low < NARROWEST_BRACKET * search.low)
            return end_at_jump(&search);
    }
    return FRC_PORTAL_NOT_CONVERGED;
}
