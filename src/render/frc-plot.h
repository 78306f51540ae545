/* Draws a figure on any Cairo target: the window, an image or a page. */
#pragma once

#include "frc-palette.h"
#include "frc-scale.h"
#include "frc-typesetter.h"

typedef struct {
    FrcTypesetter *typesetter;
    const FrcPalette *palette;
    double font_size;
    gboolean is_sketch; /* only the layers, as a thumbnail */
    gboolean is_live;   /* shows the handles of what can be dragged */
} FrcPlotStyle;

/* Where a figure's values went. */
typedef struct {
    FrcScale x;
    FrcScale y;
} FrcPlotFrame;

/* Shows the ranges of `zoom` or, if that is NULL, all the data. Leaves the background alone. */
FrcPlotFrame frc_plot_draw(cairo_t *cr, const FrcFigure *figure, const FrcPlotStyle *style,
                           const FrcPlotFrame *zoom, double width, double height);

gboolean frc_plot_frame_contains(const FrcPlotFrame *self, double x, double y);
/* The point with a tip that lies at this position, or NULL. */
const FrcPoint *frc_plot_find_point(const FrcFigure *figure, const FrcPlotFrame *frame, double x,
                                    double y);
/* Where a rule stands. One that can be dragged waits at the edge while it is out of sight. */
double frc_plot_locate_rule(const FrcLayer *rule, const FrcPlotFrame *frame);
