/* Drop-downs of rich text. */
#include "frc-ui.h"

static gboolean is_chosen(GtkListItem *item)
{
    GtkWidget *drop_down =
        gtk_widget_get_ancestor(gtk_list_item_get_child(item), GTK_TYPE_DROP_DOWN);
    return drop_down &&
           gtk_list_item_get_position(item) == gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down));
}

static gboolean focus_row(GtkWidget *row, GdkFrameClock *clock, gpointer unused)
{
    gtk_widget_grab_focus(row);
    return G_SOURCE_REMOVE;
}

/* GTK opens the list at its first item, and marks none where the factory is not its own. */
static void on_choice_mapped(GtkListItem *item, GtkWidget *label)
{
    frc_ui_set_class(label, "chosen", is_chosen(item));
    if (is_chosen(item))
        gtk_widget_add_tick_callback(gtk_widget_get_parent(label), focus_row, NULL, NULL);
}

static void set_up_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    gtk_list_item_set_child(item, label);
    g_signal_connect_object(label, "map", G_CALLBACK(on_choice_mapped), item, G_CONNECT_SWAPPED);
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

static GtkWidget *find_list(GtkWidget *widget)
{
    GtkWidget *list = GTK_IS_LIST_VIEW(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !list;
         child = gtk_widget_get_next_sibling(child))
        list = find_list(child);
    return list;
}

static void scroll_to_choice(GtkWidget *list, GtkDropDown *drop_down)
{
    gtk_widget_activate_action(list, "list.scroll-to-item", "u",
                               gtk_drop_down_get_selected(drop_down));
}

void frc_ui_prepare_drop_down(GtkDropDown *drop_down)
{
    GtkWidget *list = find_list(GTK_WIDGET(drop_down));
    if (list)
        g_signal_connect(list, "map", G_CALLBACK(scroll_to_choice), drop_down);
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
