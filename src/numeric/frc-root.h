#pragma once

#include <gsl/gsl_math.h>

/* Switches GSL's aborting error handler off. Call once before any calculation. */
void frc_numeric_init(void);

/* The root of a rising function, searched outwards from a guess in steps that start at `step`.
 * NaN if there is none. */
double frc_root_of_rising(gsl_function *function, double guess, double step);
