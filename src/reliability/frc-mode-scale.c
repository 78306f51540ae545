#include "frc-mode-scale.h"

#include "frc-descent.h"

#include <math.h>

/* The knots go this far past the origin, where most samples start. */
static const double BEYOND_ORIGIN = 3;

/* The straight line on which the origin lies at this distance. */
static FrcModeScale make_linear(double at_origin, double distance)
{
    const double slope = fabs(at_origin) / fmin(distance, FRC_SEARCH_REACH);
    return (FrcModeScale){.step = 1, .n_knots = 1, .knots = {isnormal(slope) ? slope : 1}};
}

FrcModeScale frc_mode_scale_of_constant(double g)
{
    return make_linear(g, INFINITY);
}

FrcModeScale frc_mode_scale_make(const FrcLimitState *state, const FrcFormResult *form)
{
    const FrcLimitPoint *point = frc_form_get_nearest(form);
    if (!point)
        return make_linear(form->at_origin, form->bound);

    FrcModeScale self = {.step = (fabs(point->beta) + BEYOND_ORIGIN) / FRC_MODE_SCALE_KNOTS};
    g_autoptr(FrcGauge) gauge = frc_gauge_new(state);
    for (guint d = 0; d < state->dimension; d++) {
        for (guint i = 0; i < FRC_MODE_SCALE_KNOTS; i++)
            frc_gauge_get_row(gauge, d)[i] = point->u[d] + (i + 1) * self.step * point->alpha[d];
    }
    frc_gauge_run(gauge, FRC_MODE_SCALE_KNOTS);
    /* Where g levels off or falls again, the last clear rise is continued. */
    static const double least_rise = 1 + 1e-6;
    for (double last = 0;
         self.n_knots < FRC_MODE_SCALE_KNOTS && gauge->g[self.n_knots] > least_rise * last;
         self.n_knots++)
        last = self.knots[self.n_knots] = gauge->g[self.n_knots];
    return self.n_knots > 0 ? self : make_linear(form->at_origin, form->bound);
}

/* The first piece passes through 0 and serves all failures, so that FORM sees no kink there. */
void frc_mode_scale_apply(const FrcModeScale *self, double *g, guint count)
{
    for (guint i = 0; i < count; i++) {
        guint piece = 0;
        while (piece + 1 < self->n_knots && g[i] > self->knots[piece])
            piece++;
        const double start = piece > 0 ? self->knots[piece - 1] : 0;
        g[i] = self->step * (piece + (g[i] - start) / (self->knots[piece] - start));
    }
}
