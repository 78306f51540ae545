/* A live figure: tooltips, zoom, points that can be picked and a rule that can be dragged.
 * Emits "zoomed", and "row-picked" with the row of a test that was clicked. */
#pragma once

#include "frc-plot.h"
#include "frc-ui.h"

#define FRC_TYPE_PLOT_VIEW (frc_plot_view_get_type())
G_DECLARE_FINAL_TYPE(FrcPlotView, frc_plot_view, FRC, PLOT_VIEW, GtkWidget)

/* The document receives what is dragged. The zoom lasts while the figure is of the same kind. */
void frc_plot_view_show(FrcPlotView *self, FrcDocument *document, FrcSheet *sheet,
                        const FrcFigure *figure);
const FrcFigure *frc_plot_view_get_figure(const FrcPlotView *self);
/* A sketch has no axes, and does not respond. */
void frc_plot_view_make_sketch(FrcPlotView *self);
/* Rings the points of these rows, or none with FRC_NO_ROW. */
void frc_plot_view_mark_rows(FrcPlotView *self, int first, int last);

/* Where values lie in the widget, as last drawn. */
const FrcPlotFrame *frc_plot_view_get_frame(const FrcPlotView *self);
gboolean frc_plot_view_is_zoomed(const FrcPlotView *self);
/* About the middle. A factor above 1 magnifies. */
void frc_plot_view_zoom_by(FrcPlotView *self, double factor);
void frc_plot_view_reset_zoom(FrcPlotView *self);
