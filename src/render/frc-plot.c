#include "frc-plot-private.h"

static const double TICK_LENGTH = 4;
static const double PICK_RADIUS = 9;
/* Proportions of the font size. */
static const double TITLE_HEIGHT = 1.6;
static const double TICK_LABEL_HEIGHT = 1.7;
static const double X_TICK_SPACING = 4.2;
static const double Y_TICK_SPACING = 2.3;

/* A tick with its label set. */
typedef struct {
    double value;
    FrcLabel label;
} Mark;

static GArray *make_marks(const FrcCanvas *self, const FrcAxis *axis, const FrcScale *scale,
                          double spacing)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    for (guint i = 0; axis->categories && i < axis->categories->len; i++) {
        const Mark mark = {i, frc_canvas_set_text(self, axis->categories->pdata[i])};
        if (i >= scale->min && i <= scale->max)
            g_array_append_val(marks, mark);
    }
    if (axis->categories)
        return marks;

    g_autoptr(GArray) ticks = frc_scale_make_ticks(scale, spacing * self->style->font_size);
    for (guint i = 0; i < ticks->len; i++) {
        const FrcTick *tick = &g_array_index(ticks, FrcTick, i);
        const Mark mark = {tick->value, frc_canvas_set_text(self, tick->label.text)};
        g_array_append_val(marks, mark);
    }
    return marks;
}

static double find_widest(const GArray *marks)
{
    double widest = 0;
    for (guint i = 0; i < marks->len; i++)
        widest = MAX(widest, g_array_index(marks, Mark, i).label.width);
    return widest;
}

static void set_vertical_extent(FrcCanvas *self, double top, double bottom)
{
    /* Categories read from the top down. */
    const gboolean is_list = self->figure->y.categories != NULL;
    self->frame.y.start = round(is_list ? top : bottom);
    self->frame.y.end = round(is_list ? bottom : top);
}

static void arrange(FrcCanvas *self, double width, double height)
{
    const double size = self->style->font_size;
    const double bottom = height - (TITLE_HEIGHT + TICK_LABEL_HEIGHT) * size;
    set_vertical_extent(self, 2 * size, bottom);
    g_autoptr(GArray) marks = make_marks(self, &self->figure->y, &self->frame.y, Y_TICK_SPACING);
    const double labels = MIN(find_widest(marks), 0.45 * width);
    self->frame.x.start =
        round((self->figure->y.title ? TITLE_HEIGHT * size : 0) + labels + 2 * TICK_LENGTH + 2);
    self->frame.x.end = round(MAX(width - size, self->frame.x.start + 1));

    const double top = frc_canvas_measure_legend(self, self->frame.x.start, width) + 0.6 * size;
    set_vertical_extent(self, MIN(top, bottom - 1), bottom);
}

static double get_top(const FrcPlotFrame *frame)
{
    return MIN(frame->y.start, frame->y.end);
}

static double get_bottom(const FrcPlotFrame *frame)
{
    return MAX(frame->y.start, frame->y.end);
}

static void draw_hairline(const FrcCanvas *self, FrcColour colour, double x, double y, double dx,
                          double dy)
{
    frc_colour_use(self->cr, colour, 1);
    cairo_set_line_width(self->cr, 1);
    cairo_move_to(self->cr, round(x) + 0.5, round(y) + 0.5);
    cairo_rel_line_to(self->cr, dx, dy);
    cairo_stroke(self->cr);
}

static void draw_x_axis(const FrcCanvas *self, double width)
{
    const FrcPalette *palette = self->style->palette;
    const FrcScale *scale = &self->frame.x;
    const double bottom = get_bottom(&self->frame);
    g_autoptr(GArray) trial = make_marks(self, &self->figure->x, scale, X_TICK_SPACING);
    const double spacing = MAX(X_TICK_SPACING, find_widest(trial) / self->style->font_size + 1.5);
    g_autoptr(GArray) marks = make_marks(self, &self->figure->x, scale, spacing);

    double free_from = 0;
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        const double x = frc_scale_to_position(scale, mark->value);
        const double left = MIN(x - mark->label.width / 2, width - mark->label.width);
        draw_hairline(self, palette->grid, x, bottom, 0, get_top(&self->frame) - bottom);
        draw_hairline(self, palette->neutral, x, bottom, 0, TICK_LENGTH);
        if (left < free_from)
            continue;
        frc_colour_use(self->cr, palette->text, 1);
        frc_label_show(&mark->label, self->cr, left, bottom + TICK_LENGTH + 2);
        free_from = left + mark->label.width + 6;
    }
}

static void draw_y_axis(const FrcCanvas *self)
{
    const FrcPalette *palette = self->style->palette;
    const double left = self->frame.x.start;
    g_autoptr(GArray) marks = make_marks(self, &self->figure->y, &self->frame.y, Y_TICK_SPACING);
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        const double y = frc_scale_to_position(&self->frame.y, mark->value);
        draw_hairline(self, palette->grid, left, y, self->frame.x.end - left, 0);
        draw_hairline(self, palette->neutral, left, y, -TICK_LENGTH, 0);
        frc_colour_use(self->cr, palette->text, 1);
        /* A long name is shrunk to the room that it has. */
        const double room = left - 2 * TICK_LENGTH;
        const double shrinkage = CLAMP(room / MAX(mark->label.width, 1), 0.1, 1);
        cairo_save(self->cr);
        cairo_translate(self->cr, room, round(y + 0.35 * self->style->font_size));
        cairo_scale(self->cr, shrinkage, shrinkage);
        frc_label_show(&mark->label, self->cr, -mark->label.width, -round(mark->label.baseline));
        cairo_restore(self->cr);
    }
}

/* Centred on the origin's x, and shrunk if it is longer than the room. */
static void draw_title(const FrcCanvas *self, const char *title, double room)
{
    const FrcLabel label = frc_canvas_set_text(self, title);
    const double shrinkage = CLAMP(room / MAX(label.width, 1), 0.5, 1);
    frc_colour_use(self->cr, self->style->palette->text, 1);
    cairo_scale(self->cr, shrinkage, shrinkage);
    frc_label_show(&label, self->cr, -round(label.width / 2), 0);
}

static void draw_axes(const FrcCanvas *self, double width, double height)
{
    const FrcPlotFrame *frame = &self->frame;
    const double bottom = get_bottom(frame);
    draw_x_axis(self, width);
    draw_y_axis(self);
    draw_hairline(self, self->style->palette->neutral, frame->x.start, bottom,
                  frame->x.end - frame->x.start, 0);
    draw_hairline(self, self->style->palette->neutral, frame->x.start, bottom, 0,
                  get_top(frame) - bottom);

    const double middle_x = round((frame->x.start + frame->x.end) / 2);
    cairo_save(self->cr);
    cairo_translate(self->cr, middle_x,
                    round(height - (TITLE_HEIGHT - 0.1) * self->style->font_size));
    draw_title(self, self->figure->x.title ? self->figure->x.title : "", 2 * (width - middle_x));
    cairo_restore(self->cr);

    const double middle_y = round((get_top(frame) + bottom) / 2);
    cairo_save(self->cr);
    cairo_translate(self->cr, 0, middle_y);
    cairo_rotate(self->cr, -G_PI / 2);
    draw_title(self, self->figure->y.title ? self->figure->y.title : "", 2 * middle_y);
    cairo_restore(self->cr);
}

static void draw_layers(const FrcCanvas *self)
{
    const FrcPlotFrame *frame = &self->frame;
    const GPtrArray *layers = self->figure->layers;
    cairo_save(self->cr);
    cairo_rectangle(self->cr, frame->x.start, frame->y.start, frame->x.end - frame->x.start,
                    frame->y.end - frame->y.start);
    cairo_clip(self->cr);
    for (guint i = 0; i < layers->len; i++)
        frc_canvas_draw_layer(self, layers->pdata[i]);
    cairo_restore(self->cr);
    for (guint i = 0; i < layers->len; i++)
        frc_canvas_label_layer(self, layers->pdata[i]);
}

static void draw_placeholder(const FrcCanvas *self, double width, double height)
{
    cairo_save(self->cr);
    cairo_translate(self->cr, round(width / 2), round(height / 2 - self->style->font_size));
    draw_title(self, self->figure->placeholder, width);
    cairo_restore(self->cr);
}

FrcPlotFrame frc_plot_draw(cairo_t *cr, const FrcFigure *figure, const FrcPlotStyle *style,
                           const FrcPlotFrame *zoom, double width, double height)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(cairo_rectangle_t));
    FrcCanvas self = {.cr = cr, .figure = figure, .style = style, .taken = taken};
    frc_typesetter_trim(style->typesetter);
    if (zoom)
        self.frame = *zoom;
    else
        frc_plot_fit_ranges(figure, &self.frame);

    if (figure->placeholder) {
        draw_placeholder(&self, width, height);
        return self.frame;
    }
    if (style->is_sketch) {
        self.frame.x.end = width;
        set_vertical_extent(&self, 0, height);
    } else {
        arrange(&self, width, height);
        if (!zoom && figure->has_equal_scales)
            frc_plot_equalise_scales(&self.frame);
        else if (!zoom)
            frc_canvas_make_room_for_labels(&self);
        draw_axes(&self, width, height);
        frc_canvas_draw_legend(&self, self.frame.x.start, width);
    }
    draw_layers(&self);
    return self.frame;
}

gboolean frc_plot_frame_contains(const FrcPlotFrame *self, double x, double y)
{
    return x >= self->x.start && x <= self->x.end && y >= get_top(self) && y <= get_bottom(self);
}

static double measure_distance(const FrcLayer *layer, const FrcPoint *point,
                               const FrcPlotFrame *frame, double x, double y)
{
    const double dy = y - frc_scale_to_position(&frame->y, point->y);
    if (layer->kind != FRC_LAYER_HISTOGRAM && fabs(dy) > PICK_RADIUS)
        return INFINITY;
    if (layer->kind != FRC_LAYER_HISTOGRAM)
        return hypot(x - frc_scale_to_position(&frame->x, point->x), dy);
    const gboolean is_in_bin =
        fabs(frc_scale_to_value(&frame->x, x) - point->x) <= layer->bin_width / 2;
    return is_in_bin && dy > -PICK_RADIUS ? PICK_RADIUS : INFINITY;
}

const FrcPoint *frc_plot_find_point(const FrcFigure *figure, const FrcPlotFrame *frame, double x,
                                    double y)
{
    const FrcPoint *nearest = NULL;
    double nearest_distance = PICK_RADIUS;
    for (guint i = 0; frc_plot_frame_contains(frame, x, y) && i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        const gboolean is_stale = layer->is_simulated && figure->is_pending;
        for (guint j = 0; !is_stale && layer->kind != FRC_LAYER_BARS && j < layer->points->len;
             j++) {
            const FrcPoint *point = frc_layer_get_point(layer, j);
            const double distance =
                point->tip ? measure_distance(layer, point, frame, x, y) : INFINITY;
            if (distance <= nearest_distance) {
                nearest = point;
                nearest_distance = distance;
            }
        }
    }
    return nearest;
}
