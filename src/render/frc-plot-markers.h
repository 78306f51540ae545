/* The shapes of points, and quick ways with a crowd of them. */
#pragma once

#include "frc-plot.h"

#define FRC_CROWD_RADIUS 2.3
#define FRC_CROWD_OPACITY 0.7
#define FRC_HOLLOW_LINE_WIDTH 1.3

/* A position on the canvas. */
typedef struct {
    double x;
    double y;
} FrcSpot;

void frc_marker_trace(cairo_t *cr, const FrcLayer *layer, FrcSpot centre, double radius);

/* FrcSpot: the points in sight, but for those that would add nothing to the picture but time. */
GArray *frc_crowd_thin_out(const FrcLayer *layer, const FrcPlotFrame *frame);
/* Paints the spots in the present colour, many times faster than paths do, but as pixels. */
void frc_crowd_stamp(cairo_t *cr, const FrcLayer *layer, const GArray *spots,
                     const FrcPlotFrame *frame);
