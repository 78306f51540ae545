#include "frc-warnings-button.h"

#include "frc-notice.h"

enum {
    MESSAGE_WIDTH_CHARS = 60
};

struct _FrcWarningsButton {
    AdwBin parent_instance;
    GtkLabel *count;
    GtkPopover *popover;
    GtkListBox *list;
    GtkLabel *overflow;
    FrcSheet *sheet;
};

G_DEFINE_FINAL_TYPE(FrcWarningsButton, frc_warnings_button, ADW_TYPE_BIN)

static GtkWidget *make_entry(const FrcSheet *sheet, const FrcWarning *warning)
{
    const FrcStep *step = frc_sheet_get_step(sheet, warning->step);
    g_autofree char *place = warning->step < sheet->steps->len
                                 ? g_strdup_printf(_("Step %u: %s"), warning->step + 1, step->name)
                                 : g_strdup(step->name);
    GtkLabel *heading = frc_ui_label_new("remark");
    GtkLabel *message = frc_ui_label_new(NULL);
    /* A popover asks for its height before it knows its width. */
    gtk_label_set_width_chars(message, MESSAGE_WIDTH_CHARS);
    gtk_label_set_max_width_chars(message, MESSAGE_WIDTH_CHARS);
    frc_ui_set_text(heading, place);
    frc_ui_set_text(message, warning->message);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(heading));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(message));
    return box;
}

static void fill_list(FrcWarningsButton *self)
{
    const GArray *warnings = self->sheet->warnings;
    frc_ui_remove_children(GTK_WIDGET(self->list));
    for (guint i = 0; i < MIN(warnings->len, FRC_MAX_LISTED_WARNINGS); i++)
        gtk_list_box_append(self->list,
                            make_entry(self->sheet, &g_array_index(warnings, FrcWarning, i)));
    g_autofree char *overflow =
        warnings->len > FRC_MAX_LISTED_WARNINGS
            ? frc_notice_dup_overflow(warnings->len - FRC_MAX_LISTED_WARNINGS)
            : NULL;
    frc_ui_set_text(self->overflow, overflow);
}

static void on_row_activated(FrcWarningsButton *self, GtkListBoxRow *row)
{
    const guint step =
        g_array_index(self->sheet->warnings, FrcWarning, gtk_list_box_row_get_index(row)).step;
    gtk_popover_popdown(self->popover);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-step", "u", step);
}

void frc_warnings_button_show(FrcWarningsButton *self, FrcSheet *sheet)
{
    if (sheet == self->sheet)
        return;
    frc_sheet_unref(self->sheet);
    self->sheet = frc_sheet_ref(sheet);
    const guint count = sheet->warnings->len;
    g_autofree char *text = g_strdup_printf(ngettext("%u warning", "%u warnings", count), count);
    frc_ui_set_text(self->count, text);
    frc_ui_set_name(adw_bin_get_child(ADW_BIN(self)), text);
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0);
    if (gtk_widget_get_visible(GTK_WIDGET(self->popover)))
        fill_list(self);
}

static void frc_warnings_button_finalize(GObject *object)
{
    frc_sheet_unref(FRC_WARNINGS_BUTTON(object)->sheet);
    G_OBJECT_CLASS(frc_warnings_button_parent_class)->finalize(object);
}

static void frc_warnings_button_class_init(FrcWarningsButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_warnings_button_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-warnings-button"));
    gtk_widget_class_bind_template_child(widget_class, FrcWarningsButton, count);
    gtk_widget_class_bind_template_child(widget_class, FrcWarningsButton, popover);
    gtk_widget_class_bind_template_child(widget_class, FrcWarningsButton, list);
    gtk_widget_class_bind_template_child(widget_class, FrcWarningsButton, overflow);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void fill_before_showing(GtkMenuButton *button, gpointer self)
{
    fill_list(self);
}

static void frc_warnings_button_init(FrcWarningsButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(adw_bin_get_child(ADW_BIN(self))),
                                          fill_before_showing, self, NULL);
}
