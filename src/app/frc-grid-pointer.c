/* Clicks, drags, tooltips and menus in the grid. */
#include "frc-grid-private.h"

#include "frc-markup.h"

enum {
    LONG_CELL = 24
};

void frc_grid_pop_up_menu(FrcGrid *self, FrcGridRegion region, GdkRectangle target)
{
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    self->menu = gtk_popover_menu_new_from_model(region == FRC_GRID_HEADER ? self->column_menu
                                                                           : self->cell_menu);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &target);
    g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), self);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void select_at(FrcGrid *self, FrcGridRegion region, FrcCell cell, gboolean extends)
{
    const FrcCell last = {MAX(frc_grid_get_table(self)->rows->len, 1) - 1, self->columns->len - 1};
    const FrcCell start = extends ? self->cursor : cell;
    self->tab_origin = FRC_NO_COLUMN;
    if (region == FRC_GRID_CELLS)
        frc_grid_set_corners(self, start, cell);
    else if (region == FRC_GRID_GUTTER)
        frc_grid_set_corners(self, (FrcCell){start.row, 0}, (FrcCell){cell.row, last.column});
    else if (region == FRC_GRID_HEADER)
        frc_grid_set_corners(self, (FrcCell){0, start.column}, (FrcCell){last.row, cell.column});
    else if (region == FRC_GRID_CORNER)
        frc_grid_set_corners(self, (FrcCell){0, 0}, last);
}

static gboolean is_for_grid(FrcGrid *self, double x, double y)
{
    return self->columns->len > 0 &&
           gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) == GTK_WIDGET(self);
}

static gboolean holds_shift(GtkGesture *gesture)
{
    return (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
            GDK_SHIFT_MASK) != 0;
}

static void on_pressed(FrcGrid *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    self->dragged = FRC_GRID_CORNER;
    if (!is_for_grid(self, x, y))
        return;
    const FrcGridRegion region = frc_grid_get_region_at(self, x, y);
    const FrcCell cell = frc_grid_get_cell_at(self, x, y);
    const gboolean asks_for_menu =
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_SECONDARY;
    frc_grid_commit_edit(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!asks_for_menu || region == FRC_GRID_HEADER ||
        !frc_range_contains(frc_grid_get_selection(self), cell))
        select_at(self, region, cell, holds_shift(gesture));

    if (n_presses == 2 && region == FRC_GRID_CELLS && !asks_for_menu)
        frc_grid_begin_edit(self, NULL);
    else if (!asks_for_menu)
        self->dragged = region;
}

/* Menus open on release, so that the button that opens one cannot choose from it. */
static void on_released(FrcGrid *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    if (!is_for_grid(self, x, y))
        return;
    const FrcGridRegion region = frc_grid_get_region_at(self, x, y);
    if (region == FRC_GRID_RATIO_HEADER) {
        gtk_widget_activate_action(GTK_WIDGET(self), "tests.sort-by-ratio", NULL);
    } else if (region == FRC_GRID_HEADER && !holds_shift(gesture)) {
        const int left = frc_grid_get_cell_area(self, frc_grid_get_cell_at(self, x, y)).x;
        frc_grid_pop_up_menu(self, region, (GdkRectangle){MAX(left, 0), 0, 1, self->header_height});
    } else if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) ==
               GDK_BUTTON_SECONDARY) {
        frc_grid_pop_up_menu(self, region, (GdkRectangle){(int)x, (int)y, 1, 1});
    }
}

static void on_dragged(FrcGrid *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x;
    double y;
    if (self->dragged != FRC_GRID_CELLS && self->dragged != FRC_GRID_GUTTER)
        return;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    const FrcCell cell = frc_grid_get_cell_at(self, x + dx, y + dy);
    select_at(self, self->dragged, cell, TRUE);
    frc_grid_reveal(self, cell);
}

/* An edit that is scrolled out of sight would be forgotten. */
static gboolean on_scroll(FrcGrid *self)
{
    frc_grid_commit_edit(self);
    return GDK_EVENT_PROPAGATE;
}

static char *dup_tooltip_markup(const FrcGrid *self, double x, double y)
{
    const FrcGridRegion region = frc_grid_get_region_at(self, x, y);
    if (region == FRC_GRID_RATIO_HEADER)
        return g_markup_escape_text(_("Click to sort by the ratio"), -1);
    if (region != FRC_GRID_CELLS)
        return NULL;
    const FrcCell cell = frc_grid_get_cell_at(self, x, y);
    g_autofree char *remark = frc_grid_dup_remark(self, cell);
    if (remark)
        return frc_markup_from_text(remark);
    g_autofree char *text = frc_cell_dup_shown(frc_grid_get_table(self), cell);
    return g_utf8_strlen(text, -1) > LONG_CELL ? g_markup_escape_text(text, -1) : NULL;
}

static gboolean on_query_tooltip(FrcGrid *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    if (by_keyboard || self->columns->len == 0)
        return FALSE;
    g_autofree char *markup = dup_tooltip_markup(self, x, y);
    gtk_tooltip_set_markup(tooltip, markup);
    return markup != NULL;
}

void frc_grid_add_pointer_controllers(FrcGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_dragged), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
