#include "frc-figure.h"

#include <math.h>

static void layer_free(FrcLayer *layer)
{
    g_array_unref(layer->points);
    g_free(layer);
}

FrcFigure *frc_figure_new(FrcFigure properties)
{
    FrcFigure *self = g_memdup2(&properties, sizeof properties);
    self->layers = g_ptr_array_new_with_free_func((GDestroyNotify)layer_free);
    return self;
}

void frc_figure_free(FrcFigure *self)
{
    if (!self)
        return;
    g_clear_pointer(&self->x.categories, g_ptr_array_unref);
    g_clear_pointer(&self->y.categories, g_ptr_array_unref);
    g_ptr_array_unref(self->layers);
    g_free(self);
}

FrcLayer *frc_figure_add_layer(FrcFigure *self, FrcLayer properties)
{
    FrcLayer *layer = g_memdup2(&properties, sizeof properties);
    layer->points = g_array_new(FALSE, FALSE, sizeof(FrcPoint));
    g_ptr_array_add(self->layers, layer);
    return layer;
}

void frc_figure_add_rule(FrcFigure *self, FrcLayer properties, double x, double height)
{
    if (isnan(x))
        return;
    properties.kind = FRC_LAYER_RULE;
    const FrcPoint point = {x, height, FRC_NO_ROW, NULL};
    g_array_append_val(frc_figure_add_layer(self, properties)->points, point);
}

void frc_figure_borrow_simulated(FrcFigure *self, const FrcFigure *earlier)
{
    int position = 0;
    for (guint i = 0; i < earlier->layers->len; i++) {
        const FrcLayer *layer = earlier->layers->pdata[i];
        if (!layer->is_simulated)
            continue;
        FrcLayer *shared = g_memdup2(layer, sizeof *layer);
        g_array_ref(shared->points);
        g_ptr_array_insert(self->layers, position++, shared);
    }
    if (!self->caption)
        self->caption = earlier->caption;
}

double frc_axis_add_category(FrcAxis *self, const char *name)
{
    if (!self->categories)
        self->categories = g_ptr_array_new();
    g_ptr_array_add(self->categories, (char *)name);
    return self->categories->len - 1;
}

void frc_layer_add_point(FrcLayer *self, FrcPoint point)
{
    if (isfinite(point.x) && isfinite(point.y))
        g_array_append_val(self->points, point);
}

void frc_layer_add(FrcLayer *self, double x, double y)
{
    frc_layer_add_point(self, (FrcPoint){x, y, FRC_NO_ROW, NULL});
}

const FrcPoint *frc_layer_get_point(const FrcLayer *self, guint index)
{
    return &g_array_index(self->points, FrcPoint, index);
}
