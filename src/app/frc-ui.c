#include "frc-ui.h"

#include "frc-markup.h"
#include "frc-symbol-tips.h"
#include "frc-text.h"

GtkLabel *frc_ui_label_new(const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, NULL);
    if (style_class)
        gtk_widget_add_css_class(label, style_class);
    return GTK_LABEL(label);
}

void frc_ui_set_text(GtkLabel *label, const char *rich)
{
    g_autofree char *markup = frc_markup_from_text(rich ? rich : "");
    if (!g_str_equal(markup, gtk_label_get_label(label))) {
        gtk_label_set_markup(label, markup);
        frc_symbol_tips_offer(GTK_WIDGET(label), rich ? rich : "");
    }
    gtk_widget_set_visible(GTK_WIDGET(label), rich != NULL);
}

void frc_ui_show_problem(GtkLabel *label, const FrcProblem *problem)
{
    frc_ui_set_text(label, problem ? problem->message : NULL);
    frc_ui_set_class(GTK_WIDGET(label), "error", problem && !problem->is_incomplete);
}

GtkWidget *frc_ui_icon_button_new(const char *icon, const char *name)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                     "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(button, "flat");
    frc_ui_set_name(button, name);
    return button;
}

static gboolean scroll_into_sight(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    static const float margin = 48;
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t bounds;
    if (gtk_widget_get_height(widget) == 0)
        return gtk_widget_get_mapped(widget);
    if (viewport &&
        gtk_widget_compute_bounds(widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &bounds))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  bounds.origin.y - margin,
                                  bounds.origin.y + bounds.size.height + margin);
    return G_SOURCE_REMOVE;
}

void frc_ui_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(widget);
    gtk_widget_add_tick_callback(widget, scroll_into_sight, NULL, NULL);
}

void frc_ui_set_name(GtkWidget *widget, const char *rich)
{
    g_autofree char *plain = frc_text_to_plain(rich);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, plain,
                                   -1);
    /* The focus goes to a button inside it. */
    if (GTK_IS_MENU_BUTTON(widget))
        frc_ui_set_name(gtk_widget_get_first_child(widget), rich);
}

void frc_ui_set_tooltip(GtkWidget *widget, const char *rich)
{
    g_autofree char *markup = rich ? frc_markup_from_text(rich) : NULL;
    if (g_strcmp0(markup, gtk_widget_get_tooltip_markup(widget)) != 0)
        gtk_widget_set_tooltip_markup(widget, markup);
}

void frc_ui_set_class(GtkWidget *widget, const char *style_class, gboolean has_it)
{
    if (has_it == gtk_widget_has_css_class(widget, style_class))
        return;
    if (has_it)
        gtk_widget_add_css_class(widget, style_class);
    else
        gtk_widget_remove_css_class(widget, style_class);
}

void frc_ui_set_stale(GtkWidget *widget, gboolean is_stale)
{
    frc_ui_set_class(widget, "stale", is_stale);
}

GtkWidget *frc_ui_fit_children(GtkBox *box, GType type, guint count)
{
    GtkWidget *parent = GTK_WIDGET(box);
    guint present = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(parent); child;
         child = gtk_widget_get_next_sibling(child))
        present++;
    for (; present > count; present--)
        gtk_box_remove(box, gtk_widget_get_last_child(parent));
    for (; present < count; present++)
        gtk_box_append(box, g_object_new(type, NULL));
    gtk_widget_set_visible(parent, count > 0);
    return gtk_widget_get_first_child(parent);
}

void frc_ui_remove_children(GtkWidget *container)
{
    for (GtkWidget *child = gtk_widget_get_first_child(container); child;
         child = gtk_widget_get_first_child(container)) {
        if (GTK_IS_LIST_BOX(container))
            gtk_list_box_remove(GTK_LIST_BOX(container), child);
        else if (GTK_IS_GRID(container))
            gtk_grid_remove(GTK_GRID(container), child);
        else
            gtk_box_remove(GTK_BOX(container), child);
    }
}

void frc_ui_listen(GtkWidget *view, FrcDocument *document, const char *signal, GCallback handler)
{
    g_signal_connect_object(document, signal, handler, view, G_CONNECT_SWAPPED);
}

typedef struct {
    FrcDocument *document;
    void (*update)(GtkWidget *view);
    gulong handler;
} Following;

static void start_following(GtkWidget *view, Following *following)
{
    following->handler = g_signal_connect_swapped(following->document, "changed",
                                                  G_CALLBACK(following->update), view);
    following->update(view);
}

static void stop_following(GtkWidget *view, Following *following)
{
    g_clear_signal_handler(&following->handler, following->document);
}

void frc_ui_follow(GtkWidget *view, FrcDocument *document, GCallback update)
{
    Following *following = g_new0(Following, 1);
    following->document = document;
    following->update = (void (*)(GtkWidget *))update;
    g_object_set_data_full(G_OBJECT(view), "frc-following", following, g_free);
    g_signal_connect(view, "map", G_CALLBACK(start_following), following);
    g_signal_connect(view, "unmap", G_CALLBACK(stop_following), following);
    if (gtk_widget_get_mapped(view))
        start_following(view, following);
}

void frc_ui_add_commands(GtkWidget *owner, GActionMap *map, const FrcCommand *commands, guint count)
{
    for (guint i = 0; i < count; i++) {
        const FrcCommand *command = &commands[i];
        const GActionEntry entry = {.name = command->name,
                                    .parameter_type = command->parameter_type,
                                    .state = command->state};
        g_action_map_add_action_entries(map, &entry, 1, NULL);
        g_signal_connect_object(g_action_map_lookup_action(map, command->name), "activate",
                                command->activate, owner, G_CONNECT_SWAPPED);
    }
}

void frc_ui_enable_command(GActionMap *map, const char *name, gboolean is_enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), is_enabled);
}

FrcTypesetter *frc_ui_get_typesetter(void)
{
    static FrcTypesetter *typesetter;
    if (!typesetter) {
        g_autofree char *name = NULL;
        g_object_get(gtk_settings_get_default(), "gtk-font-name", &name, NULL);
        g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name);
        const char *family = pango_font_description_get_family(font);
        typesetter = frc_typesetter_new(family ? family : "Sans");
    }
    return typesetter;
}

const FrcPalette *frc_ui_get_palette(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    const gboolean is_dark = adw_style_manager_get_dark(style);
    return adw_style_manager_get_high_contrast(style) ? frc_palette_get_high_contrast(is_dark)
                                                      : frc_palette_get(is_dark);
}

double frc_ui_get_font_size(GtkWidget *widget)
{
    PangoContext *context = gtk_widget_get_pango_context(widget);
    const PangoFontDescription *font = pango_context_get_font_description(context);
    const double size = pango_units_to_double(pango_font_description_get_size(font));
    if (pango_font_description_get_size_is_absolute(font))
        return size;
    return size * pango_cairo_context_get_resolution(context) / 72;
}

GdkRGBA frc_ui_get_text_colour(GtkWidget *widget)
{
    GdkRGBA colour;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    return colour;
}
