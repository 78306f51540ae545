#include "frc-filter-list.h"

#include "frc-option-editor.h"

enum {
    N_FIELDS = FRC_OPTION_FILTER_MAX - FRC_OPTION_FILTER_COLUMN + 1,
    COLUMN_CHOOSER_WIDTH = 130
};

struct _FrcFilterList {
    GtkBox parent_instance;
    GtkGrid *grid;
    FrcDocument *document;
    guint n_rows;
};

G_DEFINE_FINAL_TYPE(FrcFilterList, frc_filter_list, GTK_TYPE_BOX)

static void add_row(FrcFilterList *self)
{
    const guint index = self->n_rows++;
    for (int i = 0; i < N_FIELDS; i++) {
        FrcOptionEditor *editor = g_object_new(FRC_TYPE_OPTION_EDITOR, NULL);
        frc_option_editor_bind(editor, self->document,
                               (FrcField){FRC_OPTION_FILTER_COLUMN + i, index});
        gtk_grid_attach(self->grid, GTK_WIDGET(editor), i, (int)index + 1, 1, 1);
    }
    GtkWidget *button = gtk_button_new_from_icon_name("user-trash-symbolic");
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_tooltip_text(button, _("Remove Filter"));
    frc_ui_set_name(button, _("Remove Filter"));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "filters.remove");
    gtk_grid_attach(self->grid, button, N_FIELDS, (int)index + 1, 1, 1);
}

static void update(FrcFilterList *self)
{
    const guint count = frc_document_get_dossier(self->document)->filters->len;
    while (self->n_rows > count)
        gtk_grid_remove_row(self->grid, (int)self->n_rows--);
    while (self->n_rows < count)
        add_row(self);
    gtk_widget_set_visible(GTK_WIDGET(self->grid), count > 0);
}

static void add_filter(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcFilterList *self = FRC_FILTER_LIST(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcFilter *filter = frc_dossier_add_filter(draft);
    /* With a column and no condition it keeps every test, so the results stay. */
    if (draft->tests->columns->len > 0)
        filter->column = frc_table_dup_reference(draft->tests, 0);
    frc_document_commit(self->document, draft, _("Add filter"));
    frc_option_editor_focus_field(widget,
                                  (FrcField){FRC_OPTION_FILTER_COLUMN, draft->filters->len - 1});
}

static void remove_filter(GtkWidget *widget, const char *action, GVariant *index)
{
    frc_document_remove_record(FRC_FILTER_LIST(widget)->document, FRC_ELEMENT_FILTER,
                               g_variant_get_uint32(index), _("Remove filter"));
}

GtkWidget *frc_filter_list_new(FrcDocument *document)
{
    FrcFilterList *self = g_object_new(FRC_TYPE_FILTER_LIST, NULL);
    self->document = document;
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_filter_list_class_init(FrcFilterListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-filter-list"));
    gtk_widget_class_bind_template_child(widget_class, FrcFilterList, grid);
    gtk_widget_class_install_action(widget_class, "filters.add", NULL, add_filter);
    gtk_widget_class_install_action(widget_class, "filters.remove", "u", remove_filter);
}

static void frc_filter_list_init(FrcFilterList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < N_FIELDS; i++) {
        GtkLabel *label = frc_ui_label_new("remark");
        frc_ui_set_text(label, _(frc_option_get(FRC_OPTION_FILTER_COLUMN + i)->label));
        gtk_widget_set_size_request(GTK_WIDGET(label), i == 0 ? COLUMN_CHOOSER_WIDTH : -1, -1);
        gtk_grid_attach(self->grid, GTK_WIDGET(label), i, 0, 1, 1);
    }
}
