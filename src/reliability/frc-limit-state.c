#include "frc-limit-state.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static const double GRADIENT_STEP = 1e-5;

double *frc_block_new(guint dimension)
{
    return g_new0(double, dimension *FRC_LIMIT_STRIDE);
}

void frc_block_set(double *block, guint dimension, guint index, const double *point)
{
    for (guint d = 0; d < dimension; d++)
        block[d * FRC_LIMIT_STRIDE + index] = point[d];
}

void frc_block_get(const double *block, guint dimension, guint index, double *point)
{
    for (guint d = 0; d < dimension; d++)
        point[d] = block[d * FRC_LIMIT_STRIDE + index];
}

FrcGauge *frc_gauge_new(const FrcLimitState *state)
{
    FrcGauge *self = g_new0(FrcGauge, 1);
    self->probe = state->new_probe(state);
    self->dimension = state->dimension;
    self->block = frc_block_new(state->dimension);
    return self;
}

void frc_gauge_free(FrcGauge *self)
{
    if (!self)
        return;
    self->probe->state->free_probe(self->probe);
    g_free(self->block);
    g_free(self);
}

void frc_gauge_fill(FrcGauge *self, const double *point, guint count)
{
    for (guint d = 0; d < self->dimension; d++) {
        double *row = frc_gauge_get_row(self, d);
        const double value = point[d];
        for (guint i = 0; i < count; i++)
            row[i] = value;
    }
}

void frc_gauge_run(FrcGauge *self, guint count)
{
    self->probe->state->evaluate(self->probe, self->block, count, self->g);
    self->evaluations += count;
    for (guint i = 0; i < count; i++)
        self->g[i] = fabs(self->g[i]) <= G_MAXDOUBLE ? self->g[i] : NAN;
}

double frc_gauge_measure(FrcGauge *self, const double *point)
{
    frc_gauge_fill(self, point, 1);
    frc_gauge_run(self, 1);
    return self->g[0];
}

/* At the edge of g's domain, one side will do. */
static double find_slope(double below, double value, double above)
{
    if (isnan(below))
        return (above - value) / GRADIENT_STEP;
    if (isnan(above))
        return (value - below) / GRADIENT_STEP;
    return (above - below) / (2 * GRADIENT_STEP);
}

gboolean frc_gauge_find_gradient(FrcGauge *self, const double *point, double value,
                                 double *gradient)
{
    for (guint first = 0; first < self->dimension; first += FRC_LIMIT_BLOCK / 2) {
        const guint count = MIN(FRC_LIMIT_BLOCK / 2, self->dimension - first);
        frc_gauge_fill(self, point, 2 * count);
        for (gsize i = 0; i < count; i++) {
            frc_gauge_get_row(self, first + i)[2 * i] -= GRADIENT_STEP;
            frc_gauge_get_row(self, first + i)[2 * i + 1] += GRADIENT_STEP;
        }
        frc_gauge_run(self, 2 * count);
        for (gsize i = 0; i < count; i++)
            gradient[first + i] = find_slope(self->g[2 * i], value, self->g[2 * i + 1]);
    }
    return isnormal(frc_norm(gradient, self->dimension));
}

double frc_probability_of_index(double beta)
{
    return erfc(beta * M_SQRT1_2) / 2;
}

double frc_index_of_probability(double probability)
{
    return probability > 0 && probability < 1 ? gsl_cdf_ugaussian_Qinv(probability) : NAN;
}
