#include "frc-plot-markers.h"
#include "frc-plot-private.h"

enum {
    CROWDED = 300,
    THRONGED = 1000,
};
static const double STALE_OPACITY = 0.35;
static const double BAND_OPACITY = 0.2;
/* Cairo's coordinates wrap around far outside the picture. */
static const double FAR_OUTSIDE = 1e4;

static FrcSpot locate(const FrcCanvas *self, const FrcPoint *point)
{
    return (FrcSpot){frc_scale_to_position(&self->frame.x, point->x),
                     frc_scale_to_position(&self->frame.y, point->y)};
}

static double tame(double position)
{
    return CLAMP(position, -FAR_OUTSIDE, FAR_OUTSIDE);
}

static void use_ink(const FrcCanvas *self, const FrcLayer *layer, double opacity)
{
    const gboolean is_stale = layer->is_simulated && self->figure->is_pending;
    frc_colour_use(self->cr, frc_palette_pick(self->style->palette, layer),
                   opacity * (is_stale ? STALE_OPACITY : 1));
}

static void stroke(const FrcCanvas *self, const FrcLayer *layer)
{
    static const double dashes[][2] = {[FRC_DASH_DASHED] = {7, 4}, [FRC_DASH_DOTTED] = {2, 3.5}};
    const gboolean is_thin = layer->ink == FRC_INK_NEUTRAL || self->style->is_sketch;
    use_ink(self, layer, 1);
    const double usual_width = is_thin ? 1.2 : 2;
    cairo_set_line_width(self->cr, layer->line_width > 0 ? layer->line_width : usual_width);
    cairo_set_dash(self->cr, dashes[layer->dash], layer->dash == FRC_DASH_SOLID ? 0 : 2, 0);
    cairo_stroke(self->cr);
    cairo_set_dash(self->cr, NULL, 0, 0);
}

static void draw_marker(const FrcCanvas *self, const FrcLayer *layer, FrcSpot centre,
                        gboolean is_crowded)
{
    cairo_t *cr = self->cr;
    /* Where the methods agree, Annex D's disc shows around Monte Carlo's diamond. */
    const double emblem_radius = layer->ink == FRC_INK_ANNEX_D ? 7.5 : 4.8;
    const double radius = layer->kind == FRC_LAYER_EMBLEM ? emblem_radius : 3.9;
    frc_marker_trace(cr, layer, centre, is_crowded ? FRC_CROWD_RADIUS : radius);
    if (layer->is_hollow) {
        use_ink(self, layer, 1);
        cairo_set_line_width(cr, FRC_HOLLOW_LINE_WIDTH);
        cairo_stroke(cr);
        return;
    }
    if (!is_crowded) {
        frc_colour_use(cr, self->style->palette->background, 1);
        cairo_set_line_width(cr, 1.8);
        cairo_stroke_preserve(cr);
    }
    use_ink(self, layer, is_crowded ? FRC_CROWD_OPACITY : 1);
    cairo_fill(cr);
}

static void draw_crowd(const FrcCanvas *self, const FrcLayer *layer)
{
    g_autoptr(GArray) spots = frc_crowd_thin_out(layer, &self->frame);
    if (spots->len > THRONGED && self->style->is_live) {
        use_ink(self, layer, 1);
        frc_crowd_stamp(self->cr, layer, spots, &self->frame);
        return;
    }
    for (guint i = 0; i < spots->len; i++)
        draw_marker(self, layer, g_array_index(spots, FrcSpot, i), TRUE);
}

static void draw_points(const FrcCanvas *self, const FrcLayer *layer)
{
    if (layer->points->len > CROWDED) {
        draw_crowd(self, layer);
        return;
    }
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcSpot spot = locate(self, frc_layer_get_point(layer, i));
        if (frc_plot_frame_contains(&self->frame, spot.x, spot.y))
            draw_marker(self, layer, spot, FALSE);
    }
}

static void draw_cloud(const FrcCanvas *self, const FrcLayer *layer)
{
    use_ink(self, layer, layer->ink == FRC_INK_NEUTRAL ? 0.25 : 0.45);
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcSpot spot = locate(self, frc_layer_get_point(layer, i));
        if (!frc_plot_frame_contains(&self->frame, spot.x, spot.y))
            continue;
        /* Whole pixels fill several times faster than discs. */
        cairo_rectangle(self->cr, round(spot.x) - 1, round(spot.y) - 1, 2, 2);
        cairo_fill(self->cr);
    }
}

/* Narrows the part of a segment, from `enter` to `leave`, that lies between two positions. */
static void clip_to_band(double from, double to, double edge, double other_edge, double *enter,
                         double *leave)
{
    const double at_edge = (edge - from) / (to - from);
    const double at_other_edge = (other_edge - from) / (to - from);
    *enter = fmax(*enter, fmin(at_edge, at_other_edge));
    *leave = fmin(*leave, fmax(at_edge, at_other_edge));
}

/* Liang and Barsky 1984. FALSE if nothing of the segment can be seen. */
static gboolean clip_segment(const FrcPlotFrame *frame, FrcSpot *from, FrcSpot *to)
{
    double enter = 0;
    double leave = 1;
    clip_to_band(from->x, to->x, frame->x.start, frame->x.end, &enter, &leave);
    clip_to_band(from->y, to->y, frame->y.start, frame->y.end, &enter, &leave);
    const FrcSpot origin = *from;
    const FrcSpot way = {to->x - from->x, to->y - from->y};
    *from = (FrcSpot){origin.x + enter * way.x, origin.y + enter * way.y};
    *to = (FrcSpot){origin.x + leave * way.x, origin.y + leave * way.y};
    return enter < leave;
}

/* Returns where the visible part ends. */
static FrcSpot trace_curve(const FrcCanvas *self, const FrcLayer *layer)
{
    FrcSpot end = {NAN, NAN};
    for (guint i = 1; i < layer->points->len; i++) {
        FrcSpot from = locate(self, frc_layer_get_point(layer, i - 1));
        FrcSpot to = locate(self, frc_layer_get_point(layer, i));
        if (!clip_segment(&self->frame, &from, &to))
            continue;
        if (!(hypot(from.x - end.x, from.y - end.y) < 1e-6))
            cairo_move_to(self->cr, from.x, from.y);
        cairo_line_to(self->cr, to.x, to.y);
        end = to;
    }
    return end;
}

static void draw_arrowhead(const FrcCanvas *self, const FrcLayer *layer)
{
    /* The tip stops short of the emblem that it points at. A fine arrow is a load, and touches. */
    const gboolean is_fine = layer->line_width > 0;
    const double gap = is_fine ? 0 : 7;
    const double length = is_fine ? 7 : 12;
    const guint last = layer->points->len - 1;
    const FrcSpot tip = locate(self, frc_layer_get_point(layer, last));
    const FrcSpot from = locate(self, frc_layer_get_point(layer, last > 0 ? last - 1 : 0));
    if (!frc_plot_frame_contains(&self->frame, tip.x, tip.y))
        return;
    cairo_save(self->cr);
    cairo_translate(self->cr, tip.x, tip.y);
    cairo_rotate(self->cr, atan2(tip.y - from.y, tip.x - from.x));
    cairo_move_to(self->cr, -gap, 0);
    cairo_rel_line_to(self->cr, -length, -0.4 * length);
    cairo_rel_line_to(self->cr, 0, 0.8 * length);
    cairo_fill(self->cr);
    cairo_restore(self->cr);
}

static void fill_area(const FrcCanvas *self, const FrcLayer *layer)
{
    const double base = tame(frc_scale_to_position(&self->frame.y, 0));
    FrcSpot spot = locate(self, frc_layer_get_point(layer, 0));
    cairo_move_to(self->cr, tame(spot.x), base);
    for (guint i = 0; i < layer->points->len; i++) {
        spot = locate(self, frc_layer_get_point(layer, i));
        cairo_line_to(self->cr, tame(spot.x), tame(spot.y));
    }
    cairo_line_to(self->cr, tame(spot.x), base);
    use_ink(self, layer, 0.16);
    cairo_fill(self->cr);
}

static void fill_band(const FrcCanvas *self, const FrcLayer *layer)
{
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcSpot spot = locate(self, frc_layer_get_point(layer, i));
        cairo_line_to(self->cr, tame(spot.x), tame(spot.y));
    }
    use_ink(self, layer, BAND_OPACITY);
    cairo_fill(self->cr);
}

static void draw_histogram(const FrcCanvas *self, const FrcLayer *layer)
{
    const double base = self->frame.y.start;
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        const double left =
            round(tame(frc_scale_to_position(&self->frame.x, point->x - layer->bin_width / 2)));
        const double right =
            round(tame(frc_scale_to_position(&self->frame.x, point->x + layer->bin_width / 2)));
        const double top = MIN(base, tame(locate(self, point).y));
        cairo_rectangle(self->cr, left, top, right - left - (right - left > 3 ? 1 : 0), base - top);
    }
    use_ink(self, layer, 0.36);
    cairo_fill(self->cr);
}

static void draw_bars(const FrcCanvas *self, const FrcLayer *layer)
{
    const double base = tame(frc_scale_to_position(&self->frame.x, layer->base));
    const double pitch =
        fabs(frc_scale_to_position(&self->frame.y, 1) - frc_scale_to_position(&self->frame.y, 0));
    const double thickness = MIN(0.6 * pitch, 3 * self->style->font_size);
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        const FrcSpot end = {tame(locate(self, point).x), locate(self, point).y};
        use_ink(self, layer, 1);
        cairo_rectangle(self->cr, base, end.y - thickness / 2, end.x - base, thickness);
        cairo_fill(self->cr);

        const FrcLabel label = frc_canvas_set_text(self, point->tip);
        frc_colour_use(self->cr, self->style->palette->text,
                       self->figure->is_pending ? STALE_OPACITY : 1);
        frc_label_show(&label, self->cr,
                       point->x < layer->base ? end.x - label.width - 5 : end.x + 5,
                       end.y - label.height / 2);
    }
}

double frc_plot_locate_rule(const FrcLayer *rule, const FrcPlotFrame *frame)
{
    const double x = frc_scale_to_position(&frame->x, frc_layer_get_point(rule, 0)->x);
    return rule->is_draggable ? CLAMP(x, frame->x.start + 5, frame->x.end - 5) : tame(x);
}

static FrcSpot locate_rule_top(const FrcCanvas *self, const FrcLayer *layer)
{
    const FrcScale *y = &self->frame.y;
    return (FrcSpot){round(frc_plot_locate_rule(layer, &self->frame)),
                     y->start + frc_layer_get_point(layer, 0)->y * (y->end - y->start)};
}

static void draw_rule(const FrcCanvas *self, const FrcLayer *layer)
{
    const FrcSpot top = locate_rule_top(self, layer);
    cairo_move_to(self->cr, top.x, self->frame.y.start);
    cairo_line_to(self->cr, top.x, top.y);
    stroke(self, layer);
    if (!layer->is_draggable || !self->style->is_live)
        return;
    const double middle = (top.y + self->frame.y.start) / 2;
    cairo_move_to(self->cr, top.x, middle - 12);
    cairo_line_to(self->cr, top.x, middle + 12);
    cairo_set_line_width(self->cr, 8);
    cairo_set_line_cap(self->cr, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(self->cr);
    cairo_set_line_cap(self->cr, CAIRO_LINE_CAP_BUTT);
}

static void draw_level(const FrcCanvas *self, const FrcLayer *layer)
{
    const double y = round(tame(locate(self, frc_layer_get_point(layer, 0)).y));
    cairo_move_to(self->cr, self->frame.x.start, y);
    cairo_line_to(self->cr, self->frame.x.end, y);
    stroke(self, layer);
}

/* A rule that only waits to be dragged means nothing on paper. */
static gboolean is_blank(const FrcCanvas *self, const FrcLayer *layer)
{
    return layer->points->len == 0 || (layer->is_draggable && !self->style->is_live &&
                                       isinf(frc_layer_get_point(layer, 0)->x));
}

void frc_canvas_draw_layer(const FrcCanvas *self, const FrcLayer *layer)
{
    if (is_blank(self, layer))
        return;
    switch (layer->kind) {
    case FRC_LAYER_POINTS:
    case FRC_LAYER_EMBLEM:
        draw_points(self, layer);
        break;
    case FRC_LAYER_CLOUD:
        draw_cloud(self, layer);
        break;
    case FRC_LAYER_AREA:
        fill_area(self, layer);
        G_GNUC_FALLTHROUGH;
    case FRC_LAYER_CURVE:
        trace_curve(self, layer);
        stroke(self, layer);
        break;
    case FRC_LAYER_ARROW:
        trace_curve(self, layer);
        stroke(self, layer);
        draw_arrowhead(self, layer);
        break;
    case FRC_LAYER_BAND:
        fill_band(self, layer);
        break;
    case FRC_LAYER_HISTOGRAM:
        draw_histogram(self, layer);
        break;
    case FRC_LAYER_BARS:
        draw_bars(self, layer);
        break;
    case FRC_LAYER_RULE:
        draw_rule(self, layer);
        break;
    case FRC_LAYER_LEVEL:
        draw_level(self, layer);
        break;
    case FRC_LAYER_NOTES:
    case FRC_LAYER_EXTENT:
        break;
    }
}

static gboolean overlap(const cairo_rectangle_t *a, const cairo_rectangle_t *b)
{
    const double slack = 3;
    return a->x < b->x + b->width && b->x < a->x + a->width && a->y + slack < b->y + b->height &&
           b->y + slack < a->y + a->height;
}

static gboolean is_free(const FrcCanvas *self, const cairo_rectangle_t *place)
{
    for (guint i = 0; i < self->taken->len; i++) {
        if (overlap(place, &g_array_index(self->taken, cairo_rectangle_t, i)))
            return FALSE;
    }
    return TRUE;
}

/* Moves a label up or down, whichever is nearer, until it covers no other. */
static void claim_place(const FrcCanvas *self, cairo_rectangle_t *place)
{
    const double wanted = place->y;
    for (int step = 1; step < 100 && !is_free(self, place); step++)
        place->y = wanted + (step % 2 == 0 ? -step : step);
    g_array_append_vals(self->taken, place, 1);
}

static cairo_rectangle_t place_rule_label(const FrcCanvas *self, const FrcLayer *layer,
                                          const FrcLabel *label)
{
    const FrcSpot top = locate_rule_top(self, layer);
    const gboolean fits_left = top.x - label->width - 6 >= self->frame.x.start;
    const gboolean is_visible = top.x >= self->frame.x.start && top.x <= self->frame.x.end;
    const double x = fits_left ? top.x - label->width - 5 : top.x + 5;
    /* On probability paper the tests crowd the top right, where such a rule waits. */
    const double y = layer->is_draggable ? self->frame.y.start - label->height - 2 : top.y;
    return (cairo_rectangle_t){is_visible ? x : NAN, y, label->width, label->height};
}

static cairo_rectangle_t place_curve_label(const FrcCanvas *self, const FrcLayer *layer,
                                           const FrcLabel *label)
{
    const FrcSpot end = trace_curve(self, layer);
    cairo_new_path(self->cr);
    const double last_x = self->frame.x.end - label->width;
    return (cairo_rectangle_t){end.x + 6 > last_x ? last_x : end.x + 6, end.y - label->height / 2,
                               label->width, label->height};
}

static cairo_rectangle_t place_label(const FrcCanvas *self, const FrcLayer *layer,
                                     const FrcLabel *label)
{
    if (layer->kind == FRC_LAYER_RULE)
        return place_rule_label(self, layer, label);
    if (layer->kind != FRC_LAYER_LEVEL)
        return place_curve_label(self, layer, label);
    const double y = locate(self, frc_layer_get_point(layer, 0)).y;
    return (cairo_rectangle_t){self->frame.x.start + 6, y - label->height - 1, label->width,
                               label->height};
}

static void clear_behind(const FrcCanvas *self, const cairo_rectangle_t *place)
{
    frc_colour_use(self->cr, self->style->palette->background, 0.85);
    cairo_rectangle(self->cr, place->x - 2, place->y, place->width + 4, place->height);
    cairo_fill(self->cr);
}

static void write_notes(const FrcCanvas *self, const FrcLayer *layer)
{
    const FrcPlotFrame *frame = &self->frame;
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        const FrcSpot spot = locate(self, point);
        if (spot.x < frame->x.start || spot.x > frame->x.end || spot.y > frame->y.start ||
            spot.y < frame->y.end)
            continue;
        const FrcLabel label = frc_canvas_set_text(self, point->tip);
        const double left = MIN(spot.x - label.width / 2, frame->x.end - label.width);
        cairo_rectangle_t place = {MAX(left, frame->x.start + 2), spot.y - label.height / 2,
                                   label.width, label.height};
        claim_place(self, &place);
        clear_behind(self, &place);
        use_ink(self, layer, 1);
        frc_label_show(&label, self->cr, place.x, place.y);
    }
}

void frc_canvas_label_layer(const FrcCanvas *self, const FrcLayer *layer)
{
    if (layer->kind == FRC_LAYER_NOTES)
        write_notes(self, layer);
    if (!layer->label || is_blank(self, layer))
        return;
    const FrcLabel label = frc_canvas_set_text(self, layer->label);
    cairo_rectangle_t place = place_label(self, layer, &label);
    if (isnan(place.x))
        return;
    claim_place(self, &place);
    if (layer->kind == FRC_LAYER_RULE || layer->is_backdrop)
        clear_behind(self, &place);
    use_ink(self, layer, 1);
    frc_label_show(&label, self->cr, place.x, place.y);
}

void frc_canvas_draw_swatch(const FrcCanvas *self, const FrcLayer *layer, double x, double y)
{
    const double reach = 0.8 * self->style->font_size;
    if (layer->kind == FRC_LAYER_POINTS || layer->kind == FRC_LAYER_EMBLEM) {
        draw_marker(self, layer, (FrcSpot){x, y}, FALSE);
    } else if (layer->kind == FRC_LAYER_BAND) {
        use_ink(self, layer, BAND_OPACITY);
        cairo_rectangle(self->cr, x - reach, y - reach / 2, 2 * reach, reach);
        cairo_fill(self->cr);
    } else if (layer->kind == FRC_LAYER_HISTOGRAM || layer->kind == FRC_LAYER_CLOUD) {
        const double half_width = layer->kind == FRC_LAYER_CLOUD ? 2 : reach;
        const double half_height = layer->kind == FRC_LAYER_CLOUD ? 2 : reach / 2;
        use_ink(self, layer, layer->kind == FRC_LAYER_CLOUD ? 0.7 : 0.36);
        cairo_rectangle(self->cr, x - half_width, y - half_height, 2 * half_width, 2 * half_height);
        cairo_fill(self->cr);
    } else {
        cairo_move_to(self->cr, x - reach, y);
        cairo_line_to(self->cr, x + reach, y);
        stroke(self, layer);
    }
}
