#pragma once

#include "frc-plot.h"

#include <math.h>

/* One drawing in progress. */
typedef struct {
    cairo_t *cr;
    const FrcFigure *figure;
    const FrcPlotStyle *style;
    FrcPlotFrame frame;
    GArray *taken; /* cairo_rectangle_t: where labels stand already */
} FrcCanvas;

/* Sets the ranges of both scales so that they hold the data. */
void frc_plot_fit_ranges(const FrcFigure *figure, FrcPlotFrame *frame);
/* Widens the x range until the labels of rules, bars and curves fit beside them. */
void frc_plot_equalise_scales(FrcPlotFrame *frame);
void frc_canvas_make_room_for_labels(FrcCanvas *self);

void frc_canvas_draw_layer(const FrcCanvas *self, const FrcLayer *layer);
void frc_canvas_label_layer(const FrcCanvas *self, const FrcLayer *layer);
/* The layer's sign for a legend, centred on x, y. */
void frc_canvas_draw_swatch(const FrcCanvas *self, const FrcLayer *layer, double x, double y);

/* The legend stands above the axes, where it can cover no data. Returns its height. */
double frc_canvas_measure_legend(const FrcCanvas *self, double left, double right);
void frc_canvas_draw_legend(const FrcCanvas *self, double left, double right);

static inline FrcLabel frc_canvas_set_text(const FrcCanvas *self, const char *rich)
{
    return frc_typesetter_set_text(self->style->typesetter, rich, self->style->font_size);
}
