#include "frc-step-entry.h"

#include "frc-number.h"

struct _FrcStepEntry {
    GtkListBoxRow parent_instance;
    GtkLabel *number;
    GtkLabel *name;
    GtkLabel *summary;
    GtkWidget *mark;
};

G_DEFINE_FINAL_TYPE(FrcStepEntry, frc_step_entry, GTK_TYPE_LIST_BOX_ROW)

void frc_step_entry_show(FrcStepEntry *self, const FrcSheet *sheet, guint index, gboolean is_stale)
{
    const FrcStep *step = sheet->steps->pdata[index];
    const gboolean has_warning = frc_sheet_count_warnings(sheet, index) > 0;
    frc_ui_set_text(self->number, FRC_COUNT(index + 1));
    frc_ui_set_text(self->name, step->name);
    frc_ui_set_text(self->summary, step->summary);
    frc_ui_set_stale(GTK_WIDGET(self->summary), is_stale);
    gtk_widget_set_visible(self->mark, has_warning);

    g_autofree char *spoken =
        g_strjoin(", ", step->name, step->summary, has_warning ? _("has a warning") : NULL, NULL);
    frc_ui_set_name(GTK_WIDGET(self), spoken);
}

static void frc_step_entry_class_init(FrcStepEntryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-step-entry"));
    gtk_widget_class_bind_template_child(widget_class, FrcStepEntry, number);
    gtk_widget_class_bind_template_child(widget_class, FrcStepEntry, name);
    gtk_widget_class_bind_template_child(widget_class, FrcStepEntry, summary);
    gtk_widget_class_bind_template_child(widget_class, FrcStepEntry, mark);
}

static void frc_step_entry_init(FrcStepEntry *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
