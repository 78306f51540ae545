/* The keys of a presentation. A clicker sends Page Up and Down or arrows, B or a full stop to blank
 * the screen, and F5 and Escape in turn. */
#include "frc-lecture-window-private.h"

static gboolean act_on_arrow(FrcLectureWindow *self, guint key, gboolean is_shifted)
{
    const gboolean is_forward = key == GDK_KEY_Right || key == GDK_KEY_Down ||
                                key == GDK_KEY_space || key == GDK_KEY_Page_Down;
    const gboolean is_back = key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_BackSpace ||
                             key == GDK_KEY_Page_Up;
    if (!is_forward && !is_back)
        return FALSE;
    if (is_shifted)
        frc_lecture_window_turn(self, is_forward);
    else
        frc_lecture_window_advance(self, is_forward);
    return TRUE;
}

static gboolean act_on_other(FrcLectureWindow *self, guint key)
{
    if (key == GDK_KEY_Home || key == GDK_KEY_End)
        frc_lecture_window_reveal(self, key == GDK_KEY_End ? G_MAXUINT : 0);
    else if (key >= GDK_KEY_1 && key <= GDK_KEY_9)
        frc_lecture_window_show_step(self, key - GDK_KEY_1);
    else if (key == GDK_KEY_b || key == GDK_KEY_period)
        gtk_widget_show(self->curtain);
    else if (key == GDK_KEY_F5)
        gtk_window_fullscreen(GTK_WINDOW(self));
    else
        return FALSE;
    return TRUE;
}

static gboolean is_in_popover(FrcLectureWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    return focus && gtk_widget_get_mapped(focus) && GTK_IS_POPOVER(gtk_widget_get_native(focus));
}

static gboolean on_key(FrcLectureWindow *self, guint key, guint code, GdkModifierType modifiers)
{
    if (gtk_widget_get_visible(self->curtain)) {
        gtk_widget_hide(self->curtain);
        return GDK_EVENT_STOP;
    }
    if (is_in_popover(self) || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
        self->is_tabbing = TRUE;
    if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up || key == GDK_KEY_F5)
        self->is_tabbing = FALSE;
    if (self->is_tabbing)
        return GDK_EVENT_PROPAGATE;
    const gboolean is_taken = act_on_arrow(self, key, (modifiers & GDK_SHIFT_MASK) != 0) ||
                              act_on_other(self, gdk_keyval_to_lower(key));
    /* Otherwise a ring would mark a control that the keys do not act on. */
    if (is_taken)
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    return is_taken;
}

/* A slider that was dragged has the focus, but must not take the clicker's arrows. */
static void on_pressed(FrcLectureWindow *self)
{
    self->is_tabbing = FALSE;
    gtk_widget_hide(self->curtain);
}

void frc_lecture_window_add_keys(FrcLectureWindow *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    GtkEventController *clicks = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    gtk_event_controller_set_propagation_phase(clicks, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(clicks, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), clicks);
}
