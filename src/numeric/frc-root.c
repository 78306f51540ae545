#include "frc-root.h"

#include <glib.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

enum {
    MAX_EXPANSIONS = 40,
    MAX_ITERATIONS = 200
};
static const double TOLERANCE = 1e-14;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_root_fsolver, gsl_root_fsolver_free)

void frc_numeric_init(void)
{
    gsl_set_error_handler_off();
}

static double refine(gsl_function *function, double lower, double upper)
{
    g_autoptr(gsl_root_fsolver) solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (gsl_root_fsolver_set(solver, function, lower, upper) != GSL_SUCCESS)
        return NAN;

    for (int i = 0; i < MAX_ITERATIONS; i++) {
        if (gsl_root_fsolver_iterate(solver) != GSL_SUCCESS)
            return NAN;
        lower = gsl_root_fsolver_x_lower(solver);
        upper = gsl_root_fsolver_x_upper(solver);
        if (gsl_root_test_interval(lower, upper, TOLERANCE, TOLERANCE) == GSL_SUCCESS)
            return gsl_root_fsolver_root(solver);
    }
    return NAN;
}

double frc_root_of_rising(gsl_function *function, double guess, double step)
{
    const double at_guess = GSL_FN_EVAL(function, guess);
    if (at_guess == 0)
        return guess;

    const double direction = at_guess < 0 ? 1 : -1;
    double near = guess;
    for (int i = 0; i < MAX_EXPANSIONS; i++) {
        const double far = near + direction * ldexp(step, i);
        if (direction * GSL_FN_EVAL(function, far) >= 0)
            return refine(function, MIN(near, far), MAX(near, far));
        near = far;
    }
    return NAN;
}
