#include "frc-plot-markers.h"

#include <math.h>

enum {
    N_SHAPES = 4,
    /* One point is drawn in each square of this side. */
    MESH = 2,
    /* From the centre of a crowded marker to beyond its edge. */
    STAMP_REACH = 4,
    OPAQUE = 255,
};

static void trace_polygon(cairo_t *cr, FrcSpot centre, double radius, guint corners, double turn)
{
    cairo_new_sub_path(cr);
    for (guint i = 0; i < corners; i++) {
        const double angle = turn + 2 * G_PI * i / corners;
        cairo_line_to(cr, centre.x + radius * sin(angle), centre.y - radius * cos(angle));
    }
    cairo_close_path(cr);
}

void frc_marker_trace(cairo_t *cr, const FrcLayer *layer, FrcSpot centre, double radius)
{
    const guint shape = layer->ink == FRC_INK_MONTE_CARLO ? N_SHAPES - 1 : layer->series % N_SHAPES;
    if (shape == 0) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    } else {
        trace_polygon(cr, centre, 1.25 * radius, shape == 1 ? 3 : 4, shape == 2 ? G_PI / 4 : 0);
    }
}

/* From the canvas's origin to the frame's far corner. */
static FrcSpot find_extent(const FrcPlotFrame *frame)
{
    return (FrcSpot){MAX(frame->x.end, 0), MAX(MAX(frame->y.start, frame->y.end), 0)};
}

GArray *frc_crowd_thin_out(const FrcLayer *layer, const FrcPlotFrame *frame)
{
    const FrcSpot extent = find_extent(frame);
    const gsize columns = (gsize)(extent.x / MESH) + 1;
    g_autofree guint8 *is_taken = g_new0(guint8, columns * ((gsize)(extent.y / MESH) + 1));
    GArray *spots = g_array_new(FALSE, FALSE, sizeof(FrcSpot));
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        const FrcSpot spot = {frc_scale_to_position(&frame->x, point->x),
                              frc_scale_to_position(&frame->y, point->y)};
        if (!frc_plot_frame_contains(frame, spot.x, spot.y) || spot.x < 0 || spot.y < 0)
            continue;
        const gsize square = (gsize)(spot.y / MESH) * columns + (gsize)(spot.x / MESH);
        if (!is_taken[square])
            g_array_append_val(spots, spot);
        is_taken[square] = TRUE;
    }
    return spots;
}

static cairo_surface_t *make_mask(double width, double height, double scale)
{
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, (int)ceil(width * scale),
                                                       (int)ceil(height * scale));
    cairo_surface_set_device_scale(mask, scale, scale);
    return mask;
}

static cairo_surface_t *make_stamp(const FrcLayer *layer, double scale)
{
    cairo_surface_t *stamp = make_mask(2 * STAMP_REACH, 2 * STAMP_REACH, scale);
    cairo_t *cr = cairo_create(stamp);
    frc_marker_trace(cr, layer, (FrcSpot){STAMP_REACH, STAMP_REACH}, FRC_CROWD_RADIUS);
    cairo_set_line_width(cr, FRC_HOLLOW_LINE_WIDTH);
    cairo_set_source_rgba(cr, 0, 0, 0, layer->is_hollow ? 1 : FRC_CROWD_OPACITY);
    if (layer->is_hollow)
        cairo_stroke(cr);
    else
        cairo_fill(cr);
    cairo_destroy(cr);
    cairo_surface_flush(stamp);
    return stamp;
}

static void press(cairo_surface_t *stamp, cairo_surface_t *mask, gsize left, gsize top)
{
    const gsize side = cairo_image_surface_get_width(stamp);
    const gsize stamp_stride = cairo_image_surface_get_stride(stamp);
    const gsize mask_stride = cairo_image_surface_get_stride(mask);
    const guint8 *ink = cairo_image_surface_get_data(stamp);
    guint8 *paper = cairo_image_surface_get_data(mask) + top * mask_stride + left;
    for (gsize y = 0; y < side; y++, ink += stamp_stride, paper += mask_stride) {
        for (gsize x = 0; x < side; x++)
            paper[x] += ink[x] * (OPAQUE - paper[x]) / OPAQUE;
    }
}

void frc_crowd_stamp(cairo_t *cr, const FrcLayer *layer, const GArray *spots,
                     const FrcPlotFrame *frame)
{
    double scale;
    cairo_surface_get_device_scale(cairo_get_target(cr), &scale, NULL);
    const FrcSpot extent = find_extent(frame);
    const double margin = 2 * STAMP_REACH + 2;
    cairo_surface_t *mask = make_mask(extent.x + margin, extent.y + margin, scale);
    cairo_surface_t *stamp = make_stamp(layer, scale);
    const gboolean has_pixels =
        cairo_image_surface_get_data(mask) && cairo_image_surface_get_data(stamp);
    for (guint i = 0; has_pixels && i < spots->len; i++) {
        const FrcSpot spot = g_array_index(spots, FrcSpot, i);
        press(stamp, mask, lround(spot.x * scale), lround(spot.y * scale));
    }
    cairo_surface_mark_dirty(mask);
    cairo_mask_surface(cr, mask, -STAMP_REACH, -STAMP_REACH);
    cairo_surface_destroy(stamp);
    cairo_surface_destroy(mask);
}
