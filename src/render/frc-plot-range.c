#include "frc-plot-private.h"

static const double MARGIN = 0.05;

static const double MAX_DECADES = 6;
static const double LABEL_GAP = 12;

static void include(FrcScale *scale, double value)
{
    if (!isfinite(value) || (scale->is_logarithmic && value <= 0))
        return;
    scale->min = MIN(scale->min, value);
    scale->max = MAX(scale->max, value);
}

static void include_layer(const FrcLayer *layer, FrcPlotFrame *frame)
{
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        include(&frame->x, point->x - layer->bin_width / 2);
        include(&frame->x, point->x + layer->bin_width / 2);
        if (layer->kind != FRC_LAYER_RULE)
            include(&frame->y, point->y);
    }
}

/* Gives a range without data, or without extent, some width. */
static void open_up(FrcScale *scale, const FrcAxis *axis)
{
    if (scale->min > scale->max) {
        scale->min = 1;
        scale->max = 1;
    }
    if (axis->includes_zero)
        include(scale, 0);
    if (scale->max - scale->min > 1e-9 * fabs(scale->max))
        return;
    const double reach = scale->max == 0 ? 1 : 0.1 * fabs(scale->max);
    scale->min -= reach;
    scale->max += reach;
}

static void finish_range(FrcScale *scale, const FrcAxis *axis)
{
    if (axis->categories) {
        scale->min = -0.5;
        scale->max = axis->categories->len - 0.5;
        return;
    }
    open_up(scale, axis);
    if (scale->is_logarithmic)
        scale->min = fmax(scale->min, scale->max * pow(10, -MAX_DECADES));
    frc_scale_widen(scale, scale->min == 0 ? 0 : MARGIN, MARGIN);
}

void frc_plot_fit_ranges(const FrcFigure *figure, FrcPlotFrame *frame)
{
    frame->x =
        (FrcScale){.min = INFINITY, .max = -INFINITY, .is_logarithmic = figure->x.is_logarithmic};
    frame->y =
        (FrcScale){.min = INFINITY, .max = -INFINITY, .is_logarithmic = figure->y.is_logarithmic};

    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];

        if (!layer->is_backdrop)
            include_layer(layer, frame);
    }
    finish_range(&frame->x, &figure->x);
    finish_range(&frame->y, &figure->y);
}

/* How far labels reach beyond the ends of the x axis. */
typedef struct {
    double left;
    double right;
} Overhang;

static void include_label(const FrcCanvas *canvas, const char *text, double value, gboolean is_left,
                          Overhang *overhang)
{
    const FrcScale *scale = &canvas->frame.x;
    const double reach = frc_canvas_set_text(canvas, text).width + LABEL_GAP;
    const double x = CLAMP(frc_scale_to_position(scale, value), scale->start, scale->end);
    if (is_left)
        overhang->left = fmax(overhang->left, scale->start - (x - reach));
    else
        overhang->right = fmax(overhang->right, x + reach - scale->end);
}

static void include_labels(const FrcCanvas *canvas, const FrcLayer *layer, Overhang *overhang)
{
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        const gboolean is_last = i + 1 == layer->points->len;
        if (layer->kind == FRC_LAYER_BARS)
            include_label(canvas, point->tip, point->x, point->x < layer->base, overhang);
        else if (layer->label && is_last)
            include_label(canvas, layer->label, point->x, layer->kind == FRC_LAYER_RULE, overhang);
        else if (!layer->label)
            return;
    }
}

void frc_canvas_make_room_for_labels(FrcCanvas *self)
{
    Overhang overhang = {0, 0};
    for (guint i = 0; i < self->figure->layers->len; i++) {
        const FrcLayer *layer = self->figure->layers->pdata[i];
        if (!layer->is_backdrop)
            include_labels(self, layer, &overhang);
    }
    const double length = self->frame.x.end - self->frame.x.start;
    const double left_for_data = length - overhang.left - overhang.right;
    if (left_for_data > length / 2)
        frc_scale_widen(&self->frame.x, overhang.left / left_for_data,
                        overhang.right / left_for_data);
}

void frc_plot_equalise_scales(FrcPlotFrame *frame)
{
    const double per_x = (frame->x.max - frame->x.min) / fabs(frame->x.end - frame->x.start);
    const double per_y = (frame->y.max - frame->y.min) / fabs(frame->y.end - frame->y.start);
    const double growth = (fmax(per_x, per_y) / fmin(per_x, per_y) - 1) / 2;
    if (isfinite(growth))
        frc_scale_widen(per_x < per_y ? &frame->x : &frame->y, growth, growth);
}
