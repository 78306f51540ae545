#include "frc-plot-private.h"

static const double MARGIN = 0.05;
/* Room beside bars for their values. */
static const double BAR_MARGIN = 0.22;
static const double MAX_DECADES = 6;

static void include(FrcScale *scale, double value)
{
    if (!isfinite(value) || (scale->is_logarithmic && value <= 0))
        return;
    scale->min = fmin(scale->min, value);
    scale->max = fmax(scale->max, value);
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

static void finish_range(FrcScale *scale, const FrcAxis *axis, double margin)
{
    if (axis->categories) {
        scale->min = -0.5;
        scale->max = axis->categories->len - 0.5;
        return;
    }
    open_up(scale, axis);
    if (scale->is_logarithmic)
        scale->min = fmax(scale->min, scale->max * pow(10, -MAX_DECADES));
    frc_scale_widen(scale, scale->min == 0 ? 0 : margin, scale->max == 0 ? MARGIN : margin);
}

void frc_plot_fit_ranges(const FrcFigure *figure, FrcPlotFrame *frame)
{
    frame->x =
        (FrcScale){.min = INFINITY, .max = -INFINITY, .is_logarithmic = figure->x.is_logarithmic};
    frame->y =
        (FrcScale){.min = INFINITY, .max = -INFINITY, .is_logarithmic = figure->y.is_logarithmic};
    gboolean has_bars = FALSE;
    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        has_bars |= layer->kind == FRC_LAYER_BARS;
        if (!layer->is_backdrop)
            include_layer(layer, frame);
    }
    finish_range(&frame->x, &figure->x, has_bars ? BAR_MARGIN : MARGIN);
    finish_range(&frame->y, &figure->y, MARGIN);
}
