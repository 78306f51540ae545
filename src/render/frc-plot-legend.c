#include "frc-plot-private.h"

/* Proportions of the font size. */
static const double ROW_HEIGHT = 1.5;
static const double ENTRY_GAP = 1.1;

static double get_swatch_width(const FrcCanvas *self, const FrcLayer *layer)
{
    const gboolean is_marker = layer->kind == FRC_LAYER_POINTS || layer->kind == FRC_LAYER_CLOUD;
    if (layer->kind == FRC_LAYER_EMBLEM)
        return 1.8 * self->style->font_size;
    return (is_marker ? 1.3 : 2.2) * self->style->font_size;
}

static double flow_entries(const FrcCanvas *self, double left, double right, gboolean draws)
{
    const double row_height = ROW_HEIGHT * self->style->font_size;
    double x = left;
    guint rows = 0;
    for (guint i = 0; i < self->figure->layers->len; i++) {
        const FrcLayer *layer = self->figure->layers->pdata[i];
        if (!layer->legend || layer->points->len == 0)
            continue;
        const FrcLabel label = frc_canvas_set_text(self, layer->legend);
        const double swatch_width = get_swatch_width(self, layer);
        if (rows == 0 || x + swatch_width + label.width > right) {
            rows++;
            x = left;
        }
        if (draws) {
            const double middle = (rows - 0.5) * row_height;
            frc_canvas_draw_swatch(self, layer, x + swatch_width / 2 - 2, middle);
            frc_colour_use(self->cr, self->style->palette->text, 1);
            frc_label_show(&label, self->cr, x + swatch_width,
                           round(middle + 0.35 * self->style->font_size - label.baseline));
        }
        x += swatch_width + label.width + ENTRY_GAP * self->style->font_size;
    }
    return rows * row_height;
}

double frc_canvas_measure_legend(const FrcCanvas *self, double left, double right)
{
    return flow_entries(self, left, right, FALSE);
}

void frc_canvas_draw_legend(const FrcCanvas *self, double left, double right)
{
    flow_entries(self, left, right, TRUE);
}
