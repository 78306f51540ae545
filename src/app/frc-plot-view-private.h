#pragma once

#include "frc-plot-view.h"

typedef enum {
    FRC_PLOT_DRAG_NONE,
    FRC_PLOT_DRAG_BAND, /* a rectangle to zoom into */
    FRC_PLOT_DRAG_RULE,
} FrcPlotDrag;

struct _FrcPlotView {
    GtkWidget parent_instance;
    FrcDocument *document;
    FrcSheet *sheet;
    const FrcFigure *figure;
    gboolean is_sketch;

    GskRenderNode *picture; /* or NULL if it must be drawn anew */
    double font_size;       /* that the picture was drawn with */
    int scale_factor;       /* likewise */
    FrcPlotFrame frame;
    gboolean is_zoomed;

    int first_marked;
    int last_marked;
    const FrcPoint *hovered;
    graphene_point_t pointer;
    FrcPlotDrag drag;
    graphene_rect_t band;
};

/* Shows the ranges of this frame, unless they are too narrow or too wide to draw. */
void frc_plot_view_zoom_to(FrcPlotView *self, FrcPlotFrame frame);
void frc_plot_view_zoom_about(FrcPlotView *self, double factor, graphene_point_t centre);
void frc_plot_view_add_controllers(FrcPlotView *self);
