/* The lines on which a function over a square grid has one value, by marching triangles. */
#pragma once

#include <glib.h>

/* In steps of the grid. */
typedef struct {
    double x;
    double y;
    gboolean is_on_rim; /* where a loop runs round the grid, and the function has other values */
} FrcContourPoint;

/* Closed loops, each an array of FrcContourPoint that ends where it starts. They all have the
 * values below the level on the same side, and NaN counts as below. `values` goes by rows. */
GPtrArray *frc_contour_trace(const double *values, guint size, double level);
