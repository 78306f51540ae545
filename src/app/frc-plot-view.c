#include "frc-plot-view-private.h"

#include <math.h>

enum {
    MIN_WIDTH = 220,
    MIN_HEIGHT = 190,
    CATEGORY_HEIGHT = 22,
    AXIS_HEIGHT = 80,
    RING_RADIUS = 9,
    MAX_RINGS = 300,
    TIP_PADDING = 6
};
/* Beyond this size of type, lines and markers grow with it. */
static const double GREATEST_PLAIN_TYPE = 14.5;
static const double LEAST_RELATIVE_SPAN = 1e-7;
static const double GREATEST_MAGNITUDE = 1e60;

G_DEFINE_FINAL_TYPE(FrcPlotView, frc_plot_view, GTK_TYPE_WIDGET)

static void redraw(FrcPlotView *self)
{
    g_clear_pointer(&self->picture, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean are_alike(const FrcFigure *first, const FrcFigure *second)
{
    return first && second && g_str_equal(first->id, second->id) &&
           g_strcmp0(first->variant, second->variant) == 0 &&
           g_strcmp0(first->x.title, second->x.title) == 0;
}

static int find_least_height(const FrcFigure *figure)
{
    const guint categories = figure && figure->y.categories ? figure->y.categories->len : 0;
    return MAX(MIN_HEIGHT, AXIS_HEIGHT + CATEGORY_HEIGHT * (int)categories);
}

void frc_plot_view_show(FrcPlotView *self, FrcDocument *document, FrcSheet *sheet,
                        const FrcFigure *figure)
{
    if (!self->document)
        frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(frc_plot_view_reset_zoom));
    self->document = document;
    if (figure == self->figure)
        return;
    if (!are_alike(figure, self->figure)) {
        frc_plot_view_reset_zoom(self);
        frc_ui_set_name(GTK_WIDGET(self), figure ? figure->description : "");
    }
    if (find_least_height(figure) != find_least_height(self->figure))
        gtk_widget_queue_resize(GTK_WIDGET(self));
    g_autoptr(FrcSheet) earlier = self->sheet;
    self->sheet = frc_sheet_ref(sheet);
    self->figure = figure;
    self->hovered = NULL;
    redraw(self);
}

const FrcFigure *frc_plot_view_get_figure(const FrcPlotView *self)
{
    return self->figure;
}

void frc_plot_view_make_sketch(FrcPlotView *self)
{
    self->is_sketch = TRUE;
    gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
    gtk_widget_set_focusable(GTK_WIDGET(self), FALSE);
}

void frc_plot_view_mark_rows(FrcPlotView *self, int first, int last)
{
    self->first_marked = first;
    self->last_marked = last;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const FrcPlotFrame *frc_plot_view_get_frame(const FrcPlotView *self)
{
    return &self->frame;
}

gboolean frc_plot_view_is_zoomed(const FrcPlotView *self)
{
    return self->is_zoomed;
}

static gboolean can_be_drawn(const FrcScale *scale)
{
    const double magnitude = fmax(fabs(scale->min), fabs(scale->max));
    if (scale->is_logarithmic && scale->min < 1 / GREATEST_MAGNITUDE)
        return FALSE;
    return magnitude < GREATEST_MAGNITUDE && magnitude > 1 / GREATEST_MAGNITUDE &&
           scale->max - scale->min > LEAST_RELATIVE_SPAN * magnitude;
}

static void set_zoomed(FrcPlotView *self, gboolean is_zoomed)
{
    self->is_zoomed = is_zoomed;
    self->hovered = NULL;
    redraw(self);
    g_signal_emit_by_name(self, "zoomed");
}

void frc_plot_view_zoom_to(FrcPlotView *self, FrcPlotFrame frame)
{
    if (!self->figure || self->figure->placeholder || !can_be_drawn(&frame.x) ||
        !can_be_drawn(&frame.y))
        return;
    if (!self->figure->x.categories)
        self->frame.x = frame.x;
    if (!self->figure->y.categories)
        self->frame.y = frame.y;
    set_zoomed(self, TRUE);
}

static void magnify(FrcScale *scale, double factor, double position)
{
    const double share_below = (position - scale->start) / (scale->end - scale->start);
    const double growth = 1 / factor - 1;
    frc_scale_widen(scale, growth * share_below, growth * (1 - share_below));
}

void frc_plot_view_zoom_about(FrcPlotView *self, double factor, graphene_point_t centre)
{
    FrcPlotFrame frame = self->frame;
    magnify(&frame.x, factor, centre.x);
    magnify(&frame.y, factor, centre.y);
    frc_plot_view_zoom_to(self, frame);
}

void frc_plot_view_zoom_by(FrcPlotView *self, double factor)
{
    const graphene_point_t middle = {(float)(self->frame.x.start + self->frame.x.end) / 2,
                                     (float)(self->frame.y.start + self->frame.y.end) / 2};
    frc_plot_view_zoom_about(self, factor, middle);
}

void frc_plot_view_reset_zoom(FrcPlotView *self)
{
    if (self->is_zoomed)
        set_zoomed(self, FALSE);
}

/* Not a texture: without a GPU, GTK 4.8 converts each of its pixels to floats in every frame. */
static GskRenderNode *wrap_surface(cairo_surface_t *surface, int width, int height)
{
    GskRenderNode *node = gsk_cairo_node_new(&GRAPHENE_RECT_INIT(0, 0, width, height));
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    return node;
}

static double find_magnification(FrcPlotView *self)
{
    return fmax(1, frc_ui_get_font_size(GTK_WIDGET(self)) / GREATEST_PLAIN_TYPE);
}

static FrcPlotFrame magnify_frame(FrcPlotFrame frame, double factor)
{
    frame.x.start *= factor;
    frame.x.end *= factor;
    frame.y.start *= factor;
    frame.y.end *= factor;
    return frame;
}

/* The figure is drawn once into a picture, so that tooltips and rings cost next to nothing. */
static GskRenderNode *draw_picture(FrcPlotView *self, int width, int height)
{
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * scale, height * scale);
    const double factor = find_magnification(self);
    cairo_surface_set_device_scale(surface, scale * factor, scale * factor);
    self->font_size = frc_ui_get_font_size(GTK_WIDGET(self));
    const FrcPlotStyle style = {frc_ui_get_typesetter(), frc_ui_get_palette(),
                                self->font_size / factor, self->is_sketch, TRUE};
    /* The axes must not move under a rule that is being dragged. */
    const gboolean keeps_ranges = self->is_zoomed || self->drag == FRC_PLOT_DRAG_RULE;
    cairo_t *cr = cairo_create(surface);
    const FrcPlotFrame kept = magnify_frame(self->frame, 1 / factor);
    const FrcPlotFrame drawn = frc_plot_draw(cr, self->figure, &style, keeps_ranges ? &kept : NULL,
                                             width / factor, height / factor);
    self->frame = magnify_frame(drawn, factor);
    cairo_destroy(cr);
    self->scale_factor = scale;
    cairo_surface_set_device_scale(surface, scale, scale);
    GskRenderNode *picture = wrap_surface(surface, width, height);
    cairo_surface_destroy(surface);
    return picture;
}

static graphene_point_t locate(const FrcPlotView *self, const FrcPoint *point)
{
    return GRAPHENE_POINT_INIT((float)frc_scale_to_position(&self->frame.x, point->x),
                               (float)frc_scale_to_position(&self->frame.y, point->y));
}

static void draw_ring(const FrcPlotView *self, cairo_t *cr, graphene_point_t centre)
{
    frc_colour_use(cr, frc_ui_get_palette()->text, 1);
    cairo_set_line_width(cr, 1.5);
    cairo_new_path(cr);
    cairo_arc(cr, centre.x, centre.y, RING_RADIUS, 0, 2 * G_PI);
    cairo_stroke(cr);
}

/* Returns the last point that it has ringed, or NULL. */
static const FrcPoint *draw_rings(const FrcPlotView *self, cairo_t *cr)
{
    const FrcPoint *ringed = NULL;
    guint count = 0;
    for (guint i = 0; self->first_marked != FRC_NO_ROW && i < self->figure->layers->len; i++) {
        const FrcLayer *layer = self->figure->layers->pdata[i];
        for (guint j = 0; j < layer->points->len && count < MAX_RINGS; j++) {
            const FrcPoint *point = frc_layer_get_point(layer, j);
            if (point->row < self->first_marked || point->row > self->last_marked)
                continue;
            const graphene_point_t centre = locate(self, point);
            if (!frc_plot_frame_contains(&self->frame, centre.x, centre.y))
                continue;
            draw_ring(self, cr, centre);
            ringed = point;
            count++;
        }
    }
    return ringed;
}

static void trace_rounded_box(cairo_t *cr, double x, double y, double width, double height)
{
    const double radius = TIP_PADDING;
    cairo_new_path(cr);
    cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI / 2, 0);
    cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI / 2);
    cairo_arc(cr, x + radius, y + height - radius, radius, G_PI / 2, G_PI);
    cairo_arc(cr, x + radius, y + radius, radius, G_PI, 1.5 * G_PI);
}

static void draw_tip(FrcPlotView *self, cairo_t *cr, const FrcPoint *point)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const FrcLabel label =
        frc_typesetter_set_text(frc_ui_get_typesetter(), point->tip, frc_ui_get_font_size(widget));
    const double width = label.width + 2 * TIP_PADDING;
    const double height = label.height + TIP_PADDING;
    const graphene_point_t anchor = locate(self, point);
    const double gap = RING_RADIUS + 4;
    const double x = round(MAX(0, MIN(anchor.x - width / 2, gtk_widget_get_width(widget) - width)));
    const double y =
        round(anchor.y - gap >= height ? anchor.y - gap - height : MAX(anchor.y, 0) + gap);

    trace_rounded_box(cr, x, y, width, height);
    frc_colour_use(cr, frc_ui_get_palette()->text, 0.92);
    cairo_fill(cr);
    frc_colour_use(cr, frc_ui_get_palette()->background, 1);
    frc_label_show(&label, cr, x + TIP_PADDING, y + TIP_PADDING / 2.0);
}

static void draw_band(const FrcPlotView *self, cairo_t *cr)
{
    const graphene_rect_t *band = &self->band;
    cairo_rectangle(cr, band->origin.x, band->origin.y, band->size.width, band->size.height);
    frc_colour_use(cr, frc_ui_get_palette()->neutral, 0.2);
    cairo_fill(cr);
}

static void draw_overlay(FrcPlotView *self, cairo_t *cr)
{
    const FrcPoint *ringed = draw_rings(self, cr);
    const FrcPoint *described = self->first_marked == self->last_marked ? ringed : NULL;
    if (self->hovered)
        described = self->hovered;
    if (self->drag == FRC_PLOT_DRAG_BAND)
        draw_band(self, cr);
    else if (described && described->tip)
        draw_tip(self, cr, described);
}

static void frc_plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    FrcPlotView *self = FRC_PLOT_VIEW(widget);
    const int width = gtk_widget_get_width(widget);
    const int height = gtk_widget_get_height(widget);
    if (!self->figure || width <= 0 || height <= 0)
        return;
    if (self->font_size != frc_ui_get_font_size(widget) ||
        self->scale_factor != gtk_widget_get_scale_factor(widget))
        g_clear_pointer(&self->picture, gsk_render_node_unref);
    if (!self->picture)
        self->picture = draw_picture(self, width, height);
    const graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height);
    gtk_snapshot_append_node(snapshot, self->picture);

    if (self->first_marked == FRC_NO_ROW && !self->hovered && self->drag != FRC_PLOT_DRAG_BAND)
        return;
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    draw_overlay(self, cr);
    cairo_destroy(cr);
}

static void frc_plot_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline)
{
    if (FRC_PLOT_VIEW(widget)->is_sketch)
        *minimum = 0;
    else
        *minimum = orientation == GTK_ORIENTATION_HORIZONTAL
                       ? MIN_WIDTH
                       : find_least_height(FRC_PLOT_VIEW(widget)->figure);
    *minimum = (int)(*minimum * find_magnification(FRC_PLOT_VIEW(widget)));
    *natural = *minimum;
}

static void frc_plot_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    FrcPlotView *self = FRC_PLOT_VIEW(widget);
    if (!self->picture)
        return;
    graphene_rect_t drawn;
    gsk_render_node_get_bounds(self->picture, &drawn);
    if ((int)drawn.size.width != width || (int)drawn.size.height != height)
        g_clear_pointer(&self->picture, gsk_render_node_unref);
}

static void frc_plot_view_finalize(GObject *object)
{
    FrcPlotView *self = FRC_PLOT_VIEW(object);
    g_clear_pointer(&self->picture, gsk_render_node_unref);
    frc_sheet_unref(self->sheet);
    G_OBJECT_CLASS(frc_plot_view_parent_class)->finalize(object);
}

static void frc_plot_view_class_init(FrcPlotViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_plot_view_finalize;
    widget_class->measure = frc_plot_view_measure;
    widget_class->size_allocate = frc_plot_view_size_allocate;
    widget_class->snapshot = frc_plot_view_snapshot;
    gtk_widget_class_set_css_name(widget_class, "plot");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("zoomed", FRC_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("row-picked", FRC_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void frc_plot_view_init(FrcPlotView *self)
{
    self->first_marked = FRC_NO_ROW;
    self->last_marked = FRC_NO_ROW;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    frc_plot_view_add_controllers(self);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(redraw), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(redraw), self,
                            G_CONNECT_SWAPPED);
}
