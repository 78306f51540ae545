/* Finds and reads what is on the screen. */
#include "driver.h"

#include "frc-equation-view.h"
#include "frc-option-editor.h"

static void list_visible(GtkWidget *widget, GPtrArray *widgets)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    g_ptr_array_add(widgets, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        list_visible(child, widgets);
}

GPtrArray *list_visible_widgets(GtkWidget *ancestor)
{
    GPtrArray *widgets = g_ptr_array_new();
    list_visible(ancestor, widgets);
    return widgets;
}

GtkWidget *find_widget(GtkWidget *ancestor, GType type)
{
    g_autoptr(GPtrArray) widgets = list_visible_widgets(ancestor);
    for (guint i = 0; i < widgets->len; i++) {
        if (G_OBJECT_TYPE(widgets->pdata[i]) == type)
            return widgets->pdata[i];
    }
    return NULL;
}

GtkWidget *find_label(GtkWidget *ancestor, const char *text)
{
    g_autoptr(GPtrArray) widgets = list_visible_widgets(ancestor);
    GtkWidget *found = NULL;
    for (guint i = 0; i < widgets->len; i++) {
        GtkWidget *widget = widgets->pdata[i];
        /* What has popped up lies on top of the rest. */
        if (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text) &&
            (!found || GTK_IS_POPOVER(gtk_widget_get_native(widget))))
            found = widget;
    }
    return found;
}

GtkWidget *find_control(FrcOptionId option, guint index)
{
    const FrcField field = frc_field_of(option, index);
    /* The options of a step appear with its results. */
    wait_for(frc_option_editor_find(GTK_WIDGET(get_front()), field));
    return adw_bin_get_child(ADW_BIN(frc_option_editor_find(GTK_WIDGET(get_front()), field)));
}

static gboolean is_dimmed(GtkWidget *widget)
{
    for (; widget; widget = gtk_widget_get_parent(widget)) {
        if (gtk_widget_has_css_class(widget, "stale"))
            return TRUE;
    }
    return FALSE;
}

static char *dup_text(GtkWidget *widget)
{
    if (FRC_IS_EQUATION_VIEW(widget))
        return frc_equation_view_dup_text(FRC_EQUATION_VIEW(widget));
    return GTK_IS_LABEL(widget) ? g_strdup(gtk_label_get_text(GTK_LABEL(widget))) : NULL;
}

static void make_blanks_plain(GString *text)
{
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u202f", " ", 0);
}

char *dup_screen_text(void)
{
    g_autoptr(GPtrArray) widgets = g_ptr_array_new();
    if (get_front())
        list_visible(GTK_WIDGET(get_front()), widgets);
    GString *screen = g_string_new(NULL);
    for (guint i = 0; i < widgets->len; i++) {
        g_autofree char *text = dup_text(widgets->pdata[i]);
        if (text && !is_dimmed(widgets->pdata[i]))
            g_string_append_printf(screen, "%s\n", text);
    }
    make_blanks_plain(screen);
    return g_string_free(screen, FALSE);
}

gboolean shows(const char *parts)
{
    g_autofree char *screen = dup_screen_text();
    g_autoptr(GString) plain = g_string_new(parts);
    make_blanks_plain(plain);
    g_auto(GStrv) wanted = g_strsplit(plain->str, "|", -1);
    for (guint i = 0; wanted[i]; i++) {
        if (!strstr(screen, wanted[i]))
            return FALSE;
    }
    return TRUE;
}
