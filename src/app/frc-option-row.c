#include "frc-option-row.h"

#include "frc-option-editor.h"
#include "frc-option-slider.h"
#include "frc-record-list.h"

struct _FrcOptionRow {
    GtkBox parent_instance;
    FrcDocument *document;
    FrcField field;
    GtkLabel *label;
    FrcOptionEditor *editor;
    FrcOptionSlider *slider;
    GtkLabel *remark;
};

G_DEFINE_FINAL_TYPE(FrcOptionRow, frc_option_row, GTK_TYPE_BOX)

static const char *get_help(const FrcOptionRow *self)
{
    const FrcOption *option = frc_option_get(self->field.option);
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const char *help = option->help;
    if (option->type == FRC_TYPE_CHOICE) {
        const FrcRecord *record = frc_dossier_get_holder(dossier, self->field);
        help = option->choices[frc_record_get_choice(record, self->field.option)].help;
    }
    return help ? _(help) : NULL;
}

static void update(FrcOptionRow *self)
{
    /* A row hears of its record's removal before it is removed itself. */
    if (!frc_dossier_has_field(frc_document_get_dossier(self->document), self->field))
        return;
    const FrcProblem *problem = frc_document_find_problem(self->document, self->field);
    const gboolean is_wrong = problem && !problem->is_incomplete;
    frc_ui_set_text(self->remark, is_wrong ? problem->message : get_help(self));
    frc_ui_set_class(GTK_WIDGET(self->remark), "error", is_wrong);
    frc_option_slider_show(self->slider, self->document, self->field);
}

GtkWidget *frc_option_row_new(FrcDocument *document, FrcField field)
{
    if (field.option == FRC_OPTION_RIVAL_COLUMN)
        return frc_record_list_new(document, FRC_PART_MAIN, FRC_ELEMENT_RIVAL);
    FrcOptionRow *self = g_object_new(FRC_TYPE_OPTION_ROW, NULL);
    self->document = document;
    self->field = field;
    frc_ui_set_text(self->label, frc_option_get_label(field.option));
    frc_option_editor_bind(self->editor, document, field);
    gtk_widget_set_hexpand(GTK_WIDGET(self->editor),
                           frc_option_get(field.option)->type == FRC_TYPE_TEXT);
    update(self);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

void frc_option_rows_append(GtkBox *box, FrcDocument *document, FrcOptionId first, FrcOptionId last)
{
    g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    for (FrcOptionId option = first; option <= last; option++) {
        GtkWidget *row = frc_option_row_new(document, frc_field_of(option, 0));
        gtk_size_group_add_widget(labels, GTK_WIDGET(FRC_OPTION_ROW(row)->label));
        gtk_box_append(box, row);
    }
}

static void frc_option_row_class_init(FrcOptionRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_OPTION_EDITOR);
    g_type_ensure(FRC_TYPE_OPTION_SLIDER);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-option-row"));
    gtk_widget_class_bind_template_child(widget_class, FrcOptionRow, label);
    gtk_widget_class_bind_template_child(widget_class, FrcOptionRow, editor);
    gtk_widget_class_bind_template_child(widget_class, FrcOptionRow, slider);
    gtk_widget_class_bind_template_child(widget_class, FrcOptionRow, remark);
}

static void frc_option_row_init(FrcOptionRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
