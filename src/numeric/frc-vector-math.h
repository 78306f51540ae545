/* Elementary functions over blocks. `values` and `results` may be the same array. */
#pragma once

#include <glib.h>

void frc_vector_exp(const double *values, guint count, double *results);
void frc_vector_log(const double *values, guint count, double *results);
