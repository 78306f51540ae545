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

static void show_result(FrcStepEntry *self, const char *name, const char *summary,
                        gboolean has_warning)
{
    frc_ui_set_text(self->name, name);
    frc_ui_set_text(self->summary, summary);
    gtk_widget_set_visible(self->mark, has_warning);
    g_autofree char *spoken =
        g_strjoin(", ", name, summary, has_warning ? _("has a warning") : NULL, NULL);
    frc_ui_set_name(GTK_WIDGET(self), spoken);
}

void frc_step_entry_show(FrcStepEntry *self, const FrcSheet *sheet, guint index, gboolean is_stale)
{
    const FrcStep *step = frc_sheet_get_step(sheet, index);
    frc_ui_set_text(self->number, step->id ? NULL : FRC_COUNT(index + 1));
    frc_ui_set_stale(GTK_WIDGET(self->summary), is_stale);
    show_result(self, step->name, step->summary, frc_sheet_count_warnings(sheet, index) > 0);
}

void frc_step_entry_show_study(FrcStepEntry *self, const FrcSheet *sheet, const FrcStudyKind *kind,
                               gboolean is_stale)
{
    const int index = frc_sheet_find_study(sheet, kind->id);
    if (index != FRC_NO_STEP) {
        frc_step_entry_show(self, sheet, index, is_stale);
        return;
    }
    frc_ui_set_text(self->number, NULL);
    show_result(self, _(kind->name), _("no result yet"), FALSE);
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
