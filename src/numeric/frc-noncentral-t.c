/* GSL has no noncentral t. Its distribution function is the mean of Φ(t·s − δ) over s = √(χ²/ν). */
#include "frc-noncentral-t.h"

#include "frc-root.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>

enum {
    NODES = 128
};

typedef struct {
    double s[NODES];
    double weights[NODES];
    double total_weight;
    double noncentrality;
    double probability;
} Mixture;

static void place_nodes(Mixture *self, double dof)
{
    /* Ten standard deviations of s to either side. */
    const double reach = 10 / sqrt(2 * dof);
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(NODES);
    for (size_t i = 0; i < NODES; i++) {
        gsl_integration_glfixed_point(fmax(0, 1 - reach), 1 + reach, i, &self->s[i],
                                      &self->weights[i], rule);
        const double s = self->s[i];
        self->weights[i] *= exp((dof - 1) * log(s) - dof * (s * s - 1) / 2);
        self->total_weight += self->weights[i];
    }
    gsl_integration_glfixed_table_free(rule);
}

static double excess_probability(double t, void *mixture)
{
    const Mixture *self = mixture;
    double sum = 0;
    for (size_t i = 0; i < NODES; i++)
        sum += self->weights[i] * gsl_cdf_ugaussian_P(t * self->s[i] - self->noncentrality);
    return sum / self->total_weight - self->probability;
}

double frc_noncentral_t_quantile(double probability, double degrees_of_freedom,
                                 double noncentrality)
{
    if (!(degrees_of_freedom >= 1))
        return NAN;
    Mixture mixture = {.noncentrality = noncentrality, .probability = probability};
    place_nodes(&mixture, degrees_of_freedom);
    gsl_function function = {excess_probability, &mixture};
    return frc_root_of_rising(&function, noncentrality, 1);
}
