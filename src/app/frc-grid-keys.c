/* The keys of a spreadsheet. Copy, paste and the like are actions of the page. */
#include "frc-grid-private.h"

static guint shift_by(guint position, int distance, guint count)
{
    return (guint)CLAMP((int)position + distance, 0, (int)count - 1);
}

/* With Ctrl a key goes all the way, and stops at the last test rather than the blank row. */
static gboolean find_destination(const FrcGrid *self, guint key, gboolean is_leap, FrcCell *cell)
{
    const int all = FRC_MAX_ROWS;
    const int step = is_leap ? all : 1;
    const int leap = is_leap ? all : 0;
    const int page = MAX(1, frc_grid_get_body(self).height / self->row_height - 1);
    const struct {
        guint key;
        int down;
        int right;
    } moves[] = {
        {GDK_KEY_Up, -step, 0},      {GDK_KEY_Down, step, 0},     {GDK_KEY_Left, 0, -step},
        {GDK_KEY_Right, 0, step},    {GDK_KEY_Page_Up, -page, 0}, {GDK_KEY_Page_Down, page, 0},
        {GDK_KEY_Home, -leap, -all}, {GDK_KEY_End, leap, all},
    };
    const guint rows =
        is_leap ? MAX(frc_grid_get_table(self)->rows->len, 1) : frc_grid_count_rows(self);
    for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key != key)
            continue;
        if (moves[i].down != 0)
            cell->row = shift_by(cell->row, moves[i].down, rows);
        cell->column = shift_by(cell->column, moves[i].right, self->columns->len);
        return TRUE;
    }
    return FALSE;
}

static gboolean navigate(FrcGrid *self, guint key, GdkModifierType state)
{
    const gboolean is_leap = (state & GDK_CONTROL_MASK) != 0;
    const gboolean extends = (state & GDK_SHIFT_MASK) != 0;
    FrcCell cell = self->cursor;
    if (!find_destination(self, key, is_leap, &cell))
        return GDK_EVENT_PROPAGATE;
    /* Committing may add a row to move into. */
    frc_grid_commit_edit(self);
    cell = extends ? self->far_corner : self->cursor;
    find_destination(self, key, is_leap, &cell);
    if (extends)
        frc_grid_extend_to(self, cell);
    else
        frc_grid_move_to(self, cell);
    return GDK_EVENT_STOP;
}

/* After a row was typed with Tab, Enter goes to where the next one begins. */
static gboolean press_enter(FrcGrid *self, gboolean is_backward)
{
    frc_grid_commit_edit(self);
    const guint row = shift_by(self->cursor.row, is_backward ? -1 : 1, frc_grid_count_rows(self));
    const gboolean returns = self->tab_origin != FRC_NO_COLUMN;
    frc_grid_move_to(self, (FrcCell){row, returns ? (guint)self->tab_origin : self->cursor.column});
    return GDK_EVENT_STOP;
}

/* Past the first or the last cell, Tab leaves the grid. */
static gboolean press_tab(FrcGrid *self, gboolean is_backward)
{
    frc_grid_commit_edit(self);
    const int width = (int)self->columns->len;
    const int index =
        (int)(self->cursor.row * width + self->cursor.column) + (is_backward ? -1 : 1);
    if (index < 0 || index >= (int)frc_grid_count_rows(self) * width)
        return GDK_EVENT_PROPAGATE;
    const int origin =
        self->tab_origin == FRC_NO_COLUMN ? (int)self->cursor.column : self->tab_origin;
    const guint old_row = self->cursor.row;
    frc_grid_move_to(self, (FrcCell){index / width, index % width});
    if (self->cursor.row == old_row)
        self->tab_origin = origin;
    return GDK_EVENT_STOP;
}

static gboolean press_while_editing(FrcGrid *self, guint key, GdkModifierType state)
{
    if (key == GDK_KEY_Escape) {
        frc_grid_cancel_edit(self);
        return GDK_EVENT_STOP;
    }
    const gboolean is_vertical = key == GDK_KEY_Up || key == GDK_KEY_Down;
    const gboolean is_sideways = key == GDK_KEY_Left || key == GDK_KEY_Right;
    if (state == 0 && (is_vertical || (is_sideways && self->mode == FRC_GRID_OVERTYPING)))
        return navigate(self, key, state);
    return GDK_EVENT_PROPAGATE;
}

static gboolean press_selection_key(FrcGrid *self, guint key, GdkModifierType state)
{
    const FrcCell last = {MAX(frc_grid_get_table(self)->rows->len, 1) - 1, self->columns->len - 1};
    const FrcCell cursor = self->cursor;
    if (state == GDK_CONTROL_MASK && gdk_keyval_to_lower(key) == GDK_KEY_a)
        frc_grid_set_corners(self, (FrcCell){0, 0}, last);
    else if (state == GDK_CONTROL_MASK && key == GDK_KEY_space)
        frc_grid_set_corners(self, (FrcCell){0, cursor.column}, (FrcCell){last.row, cursor.column});
    else if (state == GDK_SHIFT_MASK && key == GDK_KEY_space)
        frc_grid_set_corners(self, (FrcCell){cursor.row, 0}, (FrcCell){cursor.row, last.column});
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static gboolean press_menu_key(FrcGrid *self, guint key, GdkModifierType state)
{
    GdkRectangle target = frc_grid_get_cell_area(self, self->cursor);
    if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && state == GDK_SHIFT_MASK)) {
        frc_grid_pop_up_menu(self, FRC_GRID_CELLS, target);
    } else if (key == GDK_KEY_Down && state == GDK_ALT_MASK) {
        target.y = self->header_height - target.height;
        frc_grid_pop_up_menu(self, FRC_GRID_HEADER, target);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static gboolean start_typing(FrcGrid *self, guint key, GdkModifierType state)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    char typed[8] = {0};
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (g_unichar_isprint(character))
        g_unichar_to_utf8(character, typed);
    else if (key != GDK_KEY_F2 && key != GDK_KEY_BackSpace)
        return GDK_EVENT_PROPAGATE;
    frc_grid_begin_edit(self, key == GDK_KEY_F2 ? NULL : typed);
    return GDK_EVENT_STOP;
}

static gboolean on_key(FrcGrid *self, guint key, guint code, GdkModifierType all_modifiers)
{
    const GdkModifierType state = all_modifiers & gtk_accelerator_get_default_mod_mask();
    const gboolean has_focus =
        gtk_widget_is_focus(GTK_WIDGET(self)) || gtk_widget_is_focus(self->editor);
    if (!has_focus || self->columns->len == 0)
        return GDK_EVENT_PROPAGATE;

    const gboolean is_shifted = state == GDK_SHIFT_MASK;
    if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && (state == 0 || is_shifted))
        return press_enter(self, is_shifted);
    if ((key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) && (state == 0 || is_shifted))
        return press_tab(self, is_shifted);
    if (self->mode != FRC_GRID_BROWSING)
        return press_while_editing(self, key, state);
    return press_menu_key(self, key, state) || press_selection_key(self, key, state) ||
           navigate(self, key, state) || start_typing(self, key, state);
}

void frc_grid_add_key_controller(FrcGrid *self)
{
    /* Captured, so that the grid sees Enter, Tab and the arrows before its entry does. */
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
