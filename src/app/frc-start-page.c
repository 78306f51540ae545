#include "frc-start-page.h"

#include "frc-examples.h"
#include "frc-markup.h"

struct _FrcStartPage {
    AdwBin parent_instance;
    GtkListBox *examples;
    GtkWidget *recent_section;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(FrcStartPage, frc_start_page, ADW_TYPE_BIN)

static AdwActionRow *add_row(GtkListBox *list, const char *title_markup,
                             const char *subtitle_markup, const char *action, GVariant *target)
{
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle",
                                     subtitle_markup, "activatable", TRUE, NULL);
    adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("go-next-symbolic"));
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action);
    gtk_list_box_append(list, GTK_WIDGET(row));
    return row;
}

void frc_start_page_show_recent(FrcStartPage *self, const char *const *paths)
{
    frc_ui_remove_children(GTK_WIDGET(self->recent));
    for (guint i = 0; paths[i]; i++) {
        g_autofree char *folder = g_path_get_dirname(paths[i]);
        g_autofree char *folder_name = g_filename_display_name(folder);
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autofree char *title = g_markup_escape_text(name, -1);
        g_autofree char *subtitle = g_markup_escape_text(folder_name, -1);
        AdwActionRow *row = add_row(self->recent, title, subtitle, "win.open-path",
                                    g_variant_new_bytestring(paths[i]));
        adw_action_row_set_title_lines(row, 1);
        adw_action_row_set_subtitle_lines(row, 1);
    }
    gtk_widget_set_visible(self->recent_section, paths[0] != NULL);
}

static void frc_start_page_class_init(FrcStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-start-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, examples);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, recent_section);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, recent);
}

static void frc_start_page_init(FrcStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        g_autofree char *title = frc_markup_from_text(_(example->title));
        g_autofree char *lesson = frc_markup_from_text(_(example->lesson));
        add_row(self->examples, title, lesson, "win.open-example",
                g_variant_new_string(example->name));
    }
}
