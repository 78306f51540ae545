/* The standard normal distribution over blocks, with the same digits on every processor. */
#pragma once

#include <glib.h>

/* Turns probabilities strictly between 0 and 1 into their z, good to 1e-14 relative. */
void frc_normal_invert(double *values, guint count);
/* The lesser of Φ(z) and 1 − Φ(z), good to 1e-13 relative for |z| ≤ 20. The arrays must not
 * overlap. */
void frc_normal_tail(const double *z, guint count, double *tails);
