/* The standard normal distribution over blocks, with the same digits on every processor. */
#pragma once

#include <glib.h>

/* Turns probabilities strictly between 0 and 1 into their z, good to 1e-14 relative. */
void frc_normal_invert(double *values, guint count);
