#include "frc-surface.h"

#include <math.h>

enum {
    MAX_ROUNDS = 12
};
static const double FIRST_SPACING = 3;
static const double LAST_SPACING = 1;
/* Both in units of u. */
static const double SETTLED = 0.002;
static const double NEAR_TRUTH = 0.02;

static FrcProbe *new_probe(const FrcLimitState *state)
{
    return g_memdup2(&(FrcProbe){state}, sizeof(FrcProbe));
}

static void free_probe(FrcProbe *probe)
{
    g_free(probe);
}

static void evaluate(FrcProbe *probe, const double *block, guint count, double *g)
{
    const FrcSurface *self = (const FrcSurface *)probe->state;
    for (guint i = 0; i < count; i++)
        g[i] = self->at_centre;
    for (gsize d = 0; d < self->state.dimension; d++) {
        for (guint i = 0; i < count; i++) {
            const double offset = block[d * FRC_LIMIT_STRIDE + i] - self->centre[d];
            g[i] += offset * (self->slopes[d] + offset * self->bends[d]);
        }
    }
}

static void fit_about_centre(FrcSurface *self, FrcGauge *truth, double spacing)
{
    self->at_centre = frc_gauge_measure(truth, self->centre);
    for (guint d = 0; d < truth->dimension; d++) {
        frc_gauge_fill(truth, self->centre, 2);
        frc_gauge_get_row(truth, d)[0] -= spacing;
        frc_gauge_get_row(truth, d)[1] += spacing;
        frc_gauge_run(truth, 2);
        self->slopes[d] = (truth->g[1] - truth->g[0]) / (2 * spacing);
        self->bends[d] =
            (truth->g[1] + truth->g[0] - 2 * self->at_centre) / (2 * spacing * spacing);
    }
}

static gboolean has_settled(const FrcSurface *self)
{
    if (self->rounds->len < 2)
        return FALSE;
    const FrcSurfaceRound *last =
        &g_array_index(self->rounds, FrcSurfaceRound, self->rounds->len - 1);
    return last[-1].spacing == LAST_SPACING && fabs(last->beta - last[-1].beta) < SETTLED &&
           fabs(last->g) < NEAR_TRUTH * frc_norm(self->slopes, self->state.dimension);
}

/* NULL after a round that has no design point, and after the last. */
static FrcFormResult *run_rounds(FrcSurface *self, FrcGauge *truth)
{
    const double at_origin = frc_gauge_measure(truth, self->centre);
    for (guint round = 0; round < MAX_ROUNDS; round++) {
        const double spacing = fmax(LAST_SPACING, FIRST_SPACING - round);
        fit_about_centre(self, truth, spacing);
        g_autoptr(FrcFormResult) form = frc_form_search(&self->state, NULL);
        const FrcLimitPoint *point = frc_form_get_nearest(form);
        if (!point || (form->at_origin < 0) != (at_origin < 0))
            return NULL;
        const FrcSurfaceRound result = {spacing, point->beta, frc_gauge_measure(truth, point->u)};
        g_array_append_val(self->rounds, result);
        if (has_settled(self))
            return g_steal_pointer(&form);
        for (guint d = 0; d < truth->dimension; d++)
            self->centre[d] = point->u[d] * at_origin / (at_origin - result.g);
    }
    return NULL;
}

FrcSurface *frc_surface_fit(const FrcLimitState *state, FrcFormResult **form)
{
    const guint n = state->dimension;
    g_autoptr(FrcSurface) self = g_new(FrcSurface, 1);
    *self = (FrcSurface){.state = {n, new_probe, free_probe, evaluate, .cost = 0},
                         .centre = g_new0(double, n),
                         .slopes = g_new0(double, n),
                         .bends = g_new0(double, n),
                         .rounds = g_array_new(FALSE, FALSE, sizeof(FrcSurfaceRound))};
    g_autoptr(FrcGauge) truth = frc_gauge_new(state);
    *form = run_rounds(self, truth);
    self->evaluations = truth->evaluations;
    if (!*form)
        return NULL;
    /* Far from its centre the surface means nothing, and nor do its other design points. */
    g_ptr_array_set_size((*form)->points, 1);
    g_ptr_array_set_size((*form)->corners, 0);
    return g_steal_pointer(&self);
}

void frc_surface_free(FrcSurface *self)
{
    if (!self)
        return;
    g_free(self->centre);
    g_free(self->slopes);
    g_free(self->bends);
    g_array_unref(self->rounds);
    g_free(self);
}

FrcFormResult *frc_surface_search(const FrcLimitState *state)
{
    g_autoptr(FrcFormResult) rough = NULL;
    g_autoptr(FrcSurface) surface = state->cost > 0 ? frc_surface_fit(state, &rough) : NULL;
    g_autoptr(FrcFormResult) followed = surface ? frc_form_follow(state, rough) : NULL;
    if (followed && followed->status == FRC_FORM_FOUND)
        return g_steal_pointer(&followed);
    return frc_form_search(state, NULL);
}
