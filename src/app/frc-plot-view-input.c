/* What the pointer and the keys do in a plot. */
#include "frc-plot-view-private.h"

#include "frc-number.h"
#include "frc-symbol-tips.h"

#include <math.h>

enum {
    GRIP_RADIUS = 8,
    LEAST_BAND = 10,
    DRAGGED_DIGITS = 4
};
static const double ZOOM_STEP = 1.25;
static const double PAN_STEP = 0.1;

static const FrcLayer *find_draggable_rule(const FrcPlotView *self)
{
    for (guint i = 0; self->figure && i < self->figure->layers->len; i++) {
        const FrcLayer *layer = self->figure->layers->pdata[i];
        if (layer->is_draggable)
            return layer;
    }
    return NULL;
}

static gboolean is_on_rule(const FrcPlotView *self, double x, double y)
{
    const FrcLayer *rule = find_draggable_rule(self);
    if (!rule)
        return FALSE;
    const double rule_x = frc_plot_locate_rule(rule, &self->frame);
    return fabs(x - rule_x) <= GRIP_RADIUS && frc_plot_frame_contains(&self->frame, rule_x, y);
}

static void hover(FrcPlotView *self, const FrcPoint *point)
{
    if (point == self->hovered)
        return;
    self->hovered = point;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const FrcPoint *find_point(const FrcPlotView *self, double x, double y)
{
    return self->figure ? frc_plot_find_point(self->figure, &self->frame, x, y) : NULL;
}

static void on_motion(FrcPlotView *self, double x, double y)
{
    self->pointer = GRAPHENE_POINT_INIT((float)x, (float)y);
    if (self->drag != FRC_PLOT_DRAG_NONE)
        return;
    hover(self, find_point(self, x, y));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), is_on_rule(self, x, y) ? "col-resize" : NULL);
}

static void on_leave(FrcPlotView *self)
{
    hover(self, NULL);
}

static void on_pressed(FrcPlotView *self, int n_presses, double x, double y)
{
    const FrcPoint *point = find_point(self, x, y);
    if (n_presses == 2)
        frc_plot_view_reset_zoom(self);
    else if (point && point->row != FRC_NO_ROW)
        g_signal_emit_by_name(self, "row-picked", point->row);
}

static void on_drag_begin(FrcPlotView *self, double x, double y)
{
    graphene_rect_init(&self->band, (float)x, (float)y, 0, 0);
    if (is_on_rule(self, x, y))
        self->drag = FRC_PLOT_DRAG_RULE;
    else if (frc_plot_frame_contains(&self->frame, x, y))
        self->drag = FRC_PLOT_DRAG_BAND;
}

/* Dragging the rule out to the right takes the option away. */
static void drag_rule_to(FrcPlotView *self, double x)
{
    const FrcLayer *rule = find_draggable_rule(self);
    if (!rule)
        return;
    const double value = frc_scale_to_value(&self->frame.x, MAX(x, self->frame.x.start));
    const gboolean is_parked = x >= self->frame.x.end - GRIP_RADIUS;
    frc_document_drag(self->document, frc_field_of(rule->option, 0),
                      is_parked ? NULL : frc_number_brief(value, DRAGGED_DIGITS).text);
}

static void on_drag_update(FrcPlotView *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x;
    double y;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    if (self->drag == FRC_PLOT_DRAG_RULE)
        drag_rule_to(self, x + dx);
    graphene_rect_init(&self->band, (float)x, (float)y, (float)dx, (float)dy);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static FrcScale narrow(FrcScale scale, double position, double length)
{
    const double first = frc_scale_to_value(&scale, position);
    const double second = frc_scale_to_value(&scale, position + length);
    scale.min = fmin(first, second);
    scale.max = fmax(first, second);
    return scale;
}

static void on_drag_end(FrcPlotView *self)
{
    const graphene_rect_t band = self->band;
    if (self->drag == FRC_PLOT_DRAG_RULE)
        frc_document_end_gesture(self->document);
    if (self->drag == FRC_PLOT_DRAG_BAND && MIN(band.size.width, band.size.height) >= LEAST_BAND)
        frc_plot_view_zoom_to(
            self, (FrcPlotFrame){narrow(self->frame.x, band.origin.x, band.size.width),
                                 narrow(self->frame.y, band.origin.y, band.size.height)});
    self->drag = FRC_PLOT_DRAG_NONE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Without Ctrl the wheel scrolls the page. */
static gboolean on_scroll(FrcPlotView *self, double dx, double dy, GtkEventController *controller)
{
    if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    frc_plot_view_zoom_about(self, pow(ZOOM_STEP, -CLAMP(dy, -1, 1)), self->pointer);
    return GDK_EVENT_STOP;
}

static gboolean pan(FrcPlotView *self, double right, double up)
{
    if (!self->is_zoomed)
        return GDK_EVENT_PROPAGATE;
    FrcPlotFrame frame = self->frame;
    frc_scale_widen(&frame.x, -right, right);
    frc_scale_widen(&frame.y, -up, up);
    frc_plot_view_zoom_to(self, frame);
    return GDK_EVENT_STOP;
}

static gboolean on_key(FrcPlotView *self, guint key)
{
    switch (key) {
    case GDK_KEY_Left:
        return pan(self, -PAN_STEP, 0);
    case GDK_KEY_Right:
        return pan(self, PAN_STEP, 0);
    case GDK_KEY_Up:
        return pan(self, 0, PAN_STEP);
    case GDK_KEY_Down:
        return pan(self, 0, -PAN_STEP);
    default:
        break;
    }
    const gunichar character = gdk_keyval_to_unicode(key);
    if (character == '+' || character == '-')
        frc_plot_view_zoom_by(self, character == '+' ? ZOOM_STEP : 1 / ZOOM_STEP);
    else if (character == '0')
        frc_plot_view_reset_zoom(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

/* Among the data, the points have tips of their own. */
static gboolean explain_margins(FrcPlotView *self, int x, int y, gboolean is_by_key,
                                GtkTooltip *tooltip)
{
    const FrcFigure *figure = self->figure;
    if (!figure || frc_plot_frame_contains(&self->frame, x, y))
        return FALSE;
    g_autoptr(GString) words = g_string_new(figure->y.title);
    g_string_append_printf(words, " %s", figure->x.title ? figure->x.title : "");
    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        g_string_append_printf(words, " %s %s", layer->legend ? layer->legend : "",
                               layer->label ? layer->label : "");
    }
    return frc_symbol_tips_fill(GTK_WIDGET(self), words->str, tooltip);
}

void frc_plot_view_add_controllers(FrcPlotView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);

    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(explain_margins), NULL);
}
