#include "frc-match-window-private.h"

#include "frc-analysis.h"
#include "frc-key-figures.h"
#include "frc-text.h"

G_DEFINE_FINAL_TYPE(FrcMatchWindow, frc_match_window, ADW_TYPE_WINDOW)

static FrcDossier *make_outcome(const FrcMatchWindow *self)
{
    FrcDossier *outcome = frc_dossier_copy(self->draft);
    frc_matching_apply(&self->matching, outcome);
    return outcome;
}

static void show_results(FrcMatchWindow *self)
{
    static const char *const telling[] = {"units", "incomplete-rows", "unknown-units"};
    g_autoptr(FrcDossier) outcome = make_outcome(self);
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(outcome, FRC_DEPTH_CLOSED_FORM, job);
    frc_key_figures_show(self->key_figures, sheet->test_figures);
    const FrcWarning *warning = NULL;
    for (guint i = 0; !warning && i < G_N_ELEMENTS(telling); i++)
        warning = frc_sheet_find_warning(sheet, telling[i]);
    if (sheet->problems->len > 0)
        frc_notice_show_problem(self->notice, frc_sheet_get_main_problem(sheet));
    else
        frc_notice_show(self->notice, FRC_NOTICE_WARNING, warning ? warning->message : NULL);
}

void frc_match_window_show_outcome(FrcMatchWindow *self)
{
    g_autoptr(GError) error = NULL;
    const gboolean is_sound = frc_matching_check(&self->matching, self->draft, &error);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "match.accept", is_sound);
    if (is_sound) {
        show_results(self);
        return;
    }
    g_autofree char *message = frc_text_escape(error->message);
    frc_notice_show(self->notice, FRC_NOTICE_WARNING, message);
    gtk_widget_set_visible(GTK_WIDGET(self->key_figures), FALSE);
}

static void accept(GtkWidget *widget, const char *action, GVariant *parameter)
{
    FrcMatchWindow *self = FRC_MATCH_WINDOW(widget);
    g_autoptr(FrcDossier) outcome = make_outcome(self);
    frc_document_drop_typos(self->document);
    frc_document_commit(self->document, outcome, self->label);
    gtk_window_close(GTK_WINDOW(self));
}

void frc_match_window_present(GtkWindow *parent, FrcDocument *document, FrcDossier *draft,
                              const char *label)
{
    FrcMatchWindow *self = g_object_new(FRC_TYPE_MATCH_WINDOW, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    self->draft = frc_dossier_ref(draft);
    self->label = label;
    self->matching = frc_matching_propose(draft);
    frc_match_window_add_rows(self);
    frc_match_window_show_outcome(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->accept_button));
}

static void frc_match_window_finalize(GObject *object)
{
    FrcMatchWindow *self = FRC_MATCH_WINDOW(object);
    g_clear_object(&self->document);
    frc_dossier_unref(self->draft);
    frc_matching_clear(&self->matching);
    g_ptr_array_unref(self->rows);
    G_OBJECT_CLASS(frc_match_window_parent_class)->finalize(object);
}

static void frc_match_window_class_init(FrcMatchWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_match_window_finalize;
    g_type_ensure(FRC_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-match-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcMatchWindow, accept_button);
    gtk_widget_class_bind_template_child(widget_class, FrcMatchWindow, grid);
    gtk_widget_class_bind_template_child(widget_class, FrcMatchWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcMatchWindow, key_figures);
    gtk_widget_class_install_action(widget_class, "match.accept", NULL, accept);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_match_window_init(FrcMatchWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_ptr_array_new_with_free_func(g_free);
}
