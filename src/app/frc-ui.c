#include "frc-ui.h"

#include "frc-markup.h"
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
    if (!g_str_equal(markup, gtk_label_get_label(label)))
        gtk_label_set_markup(label, markup);
    gtk_widget_set_visible(GTK_WIDGET(label), rich != NULL);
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

void frc_ui_remove_children(GtkWidget *box_or_list)
{
    for (GtkWidget *child = gtk_widget_get_first_child(box_or_list); child;
         child = gtk_widget_get_first_child(box_or_list)) {
        if (GTK_IS_LIST_BOX(box_or_list))
            gtk_list_box_remove(GTK_LIST_BOX(box_or_list), child);
        else
            gtk_box_remove(GTK_BOX(box_or_list), child);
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

static void set_up_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL));
}

static void set_up_chosen(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(
        item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void bind_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    frc_ui_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                    gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *make_factory(GCallback set_up)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", set_up, NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), NULL);
    return factory;
}

/* The focus goes to a button inside the drop-down, which GTK leaves without a name. */
static void name_after_choice(GtkDropDown *drop_down)
{
    GtkStringObject *chosen = gtk_drop_down_get_selected_item(drop_down);
    frc_ui_set_name(gtk_widget_get_first_child(GTK_WIDGET(drop_down)),
                    chosen ? gtk_string_object_get_string(chosen) : "");
}

void frc_ui_prepare_drop_down(GtkDropDown *drop_down)
{
    g_signal_connect(drop_down, "notify::selected-item", G_CALLBACK(name_after_choice), NULL);
    g_autoptr(GtkListItemFactory) for_button = make_factory(G_CALLBACK(set_up_chosen));
    g_autoptr(GtkListItemFactory) for_list = make_factory(G_CALLBACK(set_up_choice));
    gtk_drop_down_set_factory(drop_down, for_button);
    gtk_drop_down_set_list_factory(drop_down, for_list);
}

static gboolean holds_choices(GListModel *model, const char *const *choices)
{
    if (!model || g_list_model_get_n_items(model) != g_strv_length((char **)choices))
        return FALSE;
    for (guint i = 0; choices[i]; i++) {
        if (!g_str_equal(choices[i], gtk_string_list_get_string(GTK_STRING_LIST(model), i)))
            return FALSE;
    }
    return TRUE;
}

void frc_ui_fill_drop_down(GtkDropDown *drop_down, const char *const *choices, guint selected)
{
    if (!holds_choices(gtk_drop_down_get_model(drop_down), choices)) {
        g_autoptr(GtkStringList) list = gtk_string_list_new(choices);
        gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
    }
    gtk_drop_down_set_selected(drop_down, selected);
}

void frc_ui_fill_with_choices(GtkDropDown *drop_down, FrcOptionId id, guint selected)
{
    const FrcOption *option = frc_option_get(id);
    g_autofree const char **labels = g_new0(const char *, option->n_choices + 1);
    for (guint i = 0; i < option->n_choices; i++)
        labels[i] = _(option->choices[i].label);
    frc_ui_fill_drop_down(drop_down, labels, selected);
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
    return frc_palette_get(adw_style_manager_get_dark(adw_style_manager_get_default()));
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
