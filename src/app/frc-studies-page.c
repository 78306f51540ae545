#include "frc-studies-page.h"

#include "frc-notice.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-step-view.h"

struct _FrcStudiesPage {
    GtkBox parent_instance;
    GtkStack *stack;
    GtkBox *controls;
    FrcNotice *notice;
    GtkScrolledWindow *scroller;
    FrcStepView *view;
    FrcDocument *document;
};

G_DEFINE_FINAL_TYPE(FrcStudiesPage, frc_studies_page, GTK_TYPE_BOX)

static void show_controls(FrcStudiesPage *self, gboolean has_sweep)
{
    if (!has_sweep) {
        frc_ui_remove_children(GTK_WIDGET(self->controls));
        return;
    }
    if (gtk_widget_get_first_child(GTK_WIDGET(self->controls)))
        return;
    for (FrcOptionId id = FRC_OPTION_SWEEP_VARIABLE; id <= FRC_OPTION_SWEEP_POINTS; id++) {
        GtkLabel *label = frc_ui_label_new(NULL);
        FrcOptionEditor *editor = g_object_new(FRC_TYPE_OPTION_EDITOR, NULL);
        frc_ui_set_text(label, _(frc_option_get(id)->label));
        gtk_label_set_wrap(label, FALSE);
        frc_option_editor_bind(editor, self->document, (FrcField){id, 0});
        gtk_box_append(self->controls, GTK_WIDGET(label));
        gtk_box_append(self->controls, GTK_WIDGET(editor));
    }
}

static void update(FrcStudiesPage *self)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const gboolean has_sweep = dossier->sweeps->len > 0;
    gtk_stack_set_visible_child_name(self->stack, has_sweep ? "sweep" : "empty");
    show_controls(self, has_sweep);
    frc_notice_show_problem(self->notice, frc_document_get_problem(self->document));

    FrcSheet *sheet = frc_calculator_get_last_solved(frc_document_get_calculator(self->document));
    const gboolean has_results = has_sweep && sheet->studies->len > 0;
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), has_results);
    if (has_results)
        frc_step_view_show(self->view, self->document, sheet, sheet->steps->len,
                           !frc_document_shows(self->document, sheet));
}

/* The last constant is most often the one that spans the rule's range, such as a slenderness. */
static const FrcVariable *suggest_variable(const FrcDossier *dossier)
{
    const FrcVariable *suggested = NULL;
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        if (variable->nominal > 0 && !variable->text &&
            (!suggested || variable->family == FRC_FAMILY_CONSTANT))
            suggested = variable;
    }
    return suggested;
}

static void add_sweep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcStudiesPage *self = FRC_STUDIES_PAGE(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const FrcVariable *variable = suggest_variable(draft);
    FrcSweep *sweep = (FrcSweep *)frc_dossier_add_record(draft, FRC_ELEMENT_SWEEP);
    if (variable) {
        sweep->variable = g_strdup(variable->name);
        sweep->from = variable->nominal / 2;
        sweep->to = variable->nominal * 2;
    }
    frc_document_commit(self->document, draft, _("Add sweep"));
    frc_option_editor_focus_field(widget, (FrcField){FRC_OPTION_SWEEP_VARIABLE, 0});
}

static void remove_sweep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_document_remove_record(FRC_STUDIES_PAGE(widget)->document, FRC_ELEMENT_SWEEP, 0,
                               _("Remove sweep"));
}

void frc_studies_page_bind(FrcStudiesPage *self, FrcDocument *document)
{
    self->document = document;
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_studies_page_class_init(FrcStudiesPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_NOTICE);
    g_type_ensure(FRC_TYPE_STEP_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-studies-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, stack);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, controls);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, view);
    gtk_widget_class_install_action(widget_class, "studies.add-sweep", NULL, add_sweep);
    gtk_widget_class_install_action(widget_class, "studies.remove-sweep", NULL, remove_sweep);
}

static void frc_studies_page_init(FrcStudiesPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_notice_offer(self->notice, _("Show"), "win.show-problem");
    frc_step_view_fill_screen(self->view, self->scroller);
}
