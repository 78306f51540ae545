#include "random-input.h"

#include "frc-grid.h"
#include "frc-import-window-private.h"
#include "frc-plot-view.h"
#include "frc-window-private.h"

#include <gdk/x11/gdkx.h>

#define CHOOSE(random, table) (table)[g_rand_int_range(random, 0, G_N_ELEMENTS(table))]

static const char *const KEYS[] = {
    "Return",      "Return",    "Escape",   "Escape",       "space",    "Tab",    "shift+Tab",
    "Up",          "Down",      "Left",     "Right",        "Home",     "End",    "Page_Up",
    "Page_Down",   "ctrl+Home", "ctrl+End", "shift+Down",   "Delete",   "F1",     "BackSpace",
    "shift+Right", "F2",        "F5",       "F8",           "F10",      "Menu",   "alt+1",
    "alt+2",       "alt+3",     "alt+4",    "alt+5",        "alt+Down", "ctrl+a", "alt+Left",
    "alt+Right",   "ctrl+c",    "ctrl+v",   "ctrl+x",       "ctrl+e",   "ctrl+z", "ctrl+y",
    "ctrl+s",      "ctrl+r",    "ctrl+o",   "ctrl+shift+s", "ctrl+n",   "ctrl+w", "ctrl+plus",
    "ctrl+minus",  "Insert",
};
/* None of them opens a chooser, which the repeats would then go to. */
static const char *const HELD_KEYS[] = {"ctrl+z", "ctrl+z", "ctrl+y",    "Tab",    "Down",
                                        "Right",  "Delete", "alt+Right", "ctrl+v", "Escape"};
/* None of them could lead out of a folder, if a letter should open a chooser from a menu. */
static const char *const TEXTS[] = {"0",   "1",   "3",     "12", "0.1",   "0,5", "-2",
                                    "7%",  "150", "1e308", "x",  "f_y",   "r_e", "R=2*x",
                                    "<b>", "$_{", "nan",   "(",  "1e-300"};

void note_step(const char *kind, const char *detail)
{
    g_test_message("%s %s", kind, detail);
}

/* Stop, which comes after a time, is left out with all that it moves in the result bar. */
static gboolean is_target(GtkWidget *widget)
{
    if (GTK_IS_BUTTON(widget))
        return g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), "Stop") != 0;
    return GTK_IS_CHECK_BUTTON(widget) || GTK_IS_LIST_BOX_ROW(widget) || GTK_IS_TEXT(widget) ||
           GTK_IS_TEXT_VIEW(widget) || GTK_IS_SCALE(widget) || GTK_IS_SWITCH(widget) ||
           FRC_IS_GRID(widget) || FRC_IS_PLOT_VIEW(widget) ||
           GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget)) ||
           g_str_equal(gtk_widget_get_css_name(widget), "modelbutton");
}

/* Within its window or popover. FALSE if it is scrolled away or covered. */
static gboolean locate(GtkWidget *control, double share_x, double share_y, graphene_point_t *point)
{
    GtkWidget *native = GTK_WIDGET(gtk_widget_get_native(control));
    const graphene_point_t within = GRAPHENE_POINT_INIT(share_x * gtk_widget_get_width(control),
                                                        share_y * gtk_widget_get_height(control));
    if (!gtk_widget_compute_point(control, native, &within, point))
        return FALSE;
    GtkWidget *picked = gtk_widget_pick(native, point->x, point->y, GTK_PICK_DEFAULT);
    return picked && (picked == control || gtk_widget_is_ancestor(picked, control));
}

static gboolean is_menu(GtkWidget *widget)
{
    return GTK_IS_POPOVER(widget) && gtk_popover_get_autohide(GTK_POPOVER(widget));
}

/* Those of the menu that is open, if there is one. */
static GPtrArray *list_targets(void)
{
    g_autoptr(GPtrArray) widgets = list_visible_widgets(GTK_WIDGET(get_front()));
    GtkWidget *top = GTK_WIDGET(get_front());
    for (guint i = 0; i < widgets->len; i++) {
        if (is_menu(widgets->pdata[i]))
            top = widgets->pdata[i];
    }
    GPtrArray *targets = g_ptr_array_new();
    for (guint i = 0; i < widgets->len; i++) {
        GtkWidget *widget = widgets->pdata[i];
        graphene_point_t point;
        if (GTK_WIDGET(gtk_widget_get_native(widget)) == top && is_target(widget) &&
            locate(widget, 0.5, 0.5, &point))
            g_ptr_array_add(targets, widget);
    }
    return targets;
}

static void append_move(GString *command, GtkWidget *widget, GRand *random)
{
    const double share_x = g_rand_double_range(random, 0.05, 0.95);
    const double share_y = g_rand_double_range(random, 0.05, 0.95);
    const gboolean is_area = FRC_IS_GRID(widget) || FRC_IS_PLOT_VIEW(widget) ||
                             GTK_IS_SCALE(widget) || GTK_IS_TEXT_VIEW(widget);
    graphene_point_t point;
    if (!is_area || !locate(widget, share_x, share_y, &point))
        locate(widget, 0.5, 0.5, &point);
    GtkNative *native = gtk_widget_get_native(widget);
    double left;
    double top;
    gtk_native_get_surface_transform(native, &left, &top);
    g_string_append_printf(command, "mousemove --window %lu %d %d ",
                           gdk_x11_surface_get_xid(gtk_native_get_surface(native)),
                           (int)(left + point.x), (int)(top + point.y));
}

static void note_target(const char *kind, GtkWidget *widget)
{
    GtkWidget *label = find_widget(widget, GTK_TYPE_LABEL);
    const char *text =
        label ? gtk_label_get_text(GTK_LABEL(label)) : gtk_widget_get_tooltip_text(widget);
    g_autofree char *detail = g_strjoin(" ", G_OBJECT_TYPE_NAME(widget), text, NULL);
    note_step(kind, detail);
}

static void append_click(GString *command, GRand *random)
{
    g_autoptr(GPtrArray) targets = list_targets();
    if (targets->len == 0) {
        note_step("key", "Escape");
        g_string_append(command, "key Escape");
        return;
    }
    GtkWidget *widget = targets->pdata[g_rand_int_range(random, 0, (int)targets->len)];
    const int draw = g_rand_int_range(random, 0, 10);
    append_move(command, widget, random);
    if (draw == 0) {
        note_target("right click", widget);
        g_string_append(command, "click --delay 0 3");
    } else if (draw == 1) {
        note_target("two clicks", widget);
        g_string_append(command, "click --delay 0 --repeat 2 1");
    } else {
        note_target("click or drag", widget);
        g_string_append(command, "mousedown 1 ");
        append_move(command, widget, random);
        g_string_append(command, "mouseup 1");
    }
}

static void append_typing(GString *command, GRand *random)
{
    const char *text = CHOOSE(random, TEXTS);
    note_step("type", text);
    g_string_append_printf(command, "type --delay 0 --args 1 -- %s ", text);
}

void send_random_input(GRand *random)
{
    g_autoptr(GString) command = g_string_new(NULL);
    focus_front();
    if (g_rand_int_range(random, 0, 4) == 0)
        append_typing(command, random);
    const int draw = g_rand_int_range(random, 0, 10);
    if (draw == 0) {
        const char *key = CHOOSE(random, HELD_KEYS);
        note_step("hold", key);
        g_string_append_printf(command, "key --delay 0 --repeat 6 %s", key);
    } else if (draw < 5) {
        const char *key = CHOOSE(random, KEYS);
        note_step("key", key);
        g_string_append_printf(command, "key --delay 0 %s", key);
    } else {
        append_click(command, random);
    }
    xdotool("%s", command->str);
}

static gboolean is_importing(void)
{
    GListModel *toplevels = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(toplevels); i++) {
        g_autoptr(GtkWindow) toplevel = g_list_model_get_item(toplevels, i);
        if (FRC_IS_IMPORT_WINDOW(toplevel) && FRC_IMPORT_WINDOW(toplevel)->is_reading)
            return TRUE;
    }
    return FALSE;
}

/* A button that a key has pressed stays down for a moment before it acts. */
static gboolean is_moving(GtkWidget *widget)
{
    if (GTK_IS_REVEALER(widget))
        return gtk_revealer_get_reveal_child(GTK_REVEALER(widget)) !=
               gtk_revealer_get_child_revealed(GTK_REVEALER(widget));
    if (GTK_IS_STACK(widget))
        return gtk_stack_get_transition_running(GTK_STACK(widget));
    return gtk_widget_has_css_class(widget, "keyboard-activating");
}

/* NULL while something moves. */
static char *dup_layout(void)
{
    g_autoptr(GPtrArray) widgets = list_visible_widgets(GTK_WIDGET(get_front()));
    g_autoptr(GString) layout = g_string_new(NULL);
    for (guint i = 0; i < widgets->len; i++) {
        GtkWidget *widget = widgets->pdata[i];
        if (is_moving(widget))
            return NULL;
        if (!GTK_IS_SCROLLED_WINDOW(widget))
            continue;
        GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(widget));
        g_string_append_printf(layout, "%g ", gtk_adjustment_get_value(place));
    }
    g_string_append_printf(layout, "%p", (void *)get_front());
    return g_string_free(g_steal_pointer(&layout), FALSE);
}

/* A report that waits at the gate keeps a window alive after it is closed. */
static void let_closed_window_go(void)
{
    if (!get_window() || gtk_widget_get_visible(GTK_WIDGET(get_window())))
        return;
    const gboolean was_closed = frc_job_is_gate_closed();
    frc_job_set_gate_closed(FALSE);
    wait_for(!get_window());
    frc_job_set_gate_closed(was_closed);
}

static gboolean is_still(void)
{
    let_closed_window_go();
    if (!get_window())
        return TRUE;
    if (get_window()->opening || is_importing())
        return FALSE;
    g_autofree char *before = dup_layout();
    wait_for_rest();
    g_autofree char *after = get_window() ? dup_layout() : NULL;
    return before && g_strcmp0(before, after) == 0;
}

void wait_for_stillness(void)
{
    let_closed_window_go();
    /* The pause in the typing would do this at a time of its own. */
    if (get_window())
        frc_document_settle(get_document());
    wait_for(is_still());
}
