#include "frc-import-window-private.h"

#include "frc-dialogs.h"
#include "frc-direction.h"
#include "frc-error.h"
#include "frc-test-set.h"
#include "frc-text.h"

enum {
    PATIENCE_MILLISECONDS = 300
};

G_DEFINE_FINAL_TYPE(FrcImportWindow, frc_import_window, ADW_TYPE_WINDOW)

void frc_import_refuse(GtkWidget *asker, const char *file_name, const GError *error)
{
    g_autofree char *heading = file_name ? g_strdup_printf(_("“%s” Cannot Be Read"), file_name)
                                         : g_strdup(_("The Clipboard Cannot Be Pasted"));
    frc_dialog_tell(asker, heading, error->message);
}

static gboolean may_have_wrong_encoding(const FrcImportTrial *trial, const FrcProblem *problem)
{
    if (problem->place.kind != FRC_PLACE_ROLE ||
        !frc_import_warnings_find(trial->import.warnings, "guessed-encoding"))
        return FALSE;
    const FrcTable *tests = trial->incoming->tests;
    for (guint column = 0; column < tests->columns->len; column++) {
        if (!g_str_is_ascii(frc_table_get_column(tests, column)->name))
            return trial->roles.columns[FRC_ROLE_MEASURED] == FRC_NO_COLUMN;
    }
    return FALSE;
}

static void show_problem(FrcImportWindow *self)
{
    const FrcImportTrial *trial = self->trial;
    if (trial->error) {
        const gboolean asks = g_error_matches(trial->error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN);
        g_autofree char *plain = g_strjoin(" ", trial->error->message,
                                           asks ? _("Choose the decimal sign above.") : NULL, NULL);
        g_autofree char *message = frc_text_escape(plain);
        frc_notice_show(self->problem, asks ? FRC_NOTICE_WARNING : FRC_NOTICE_ERROR, message);
        return;
    }
    const FrcProblem *problem = frc_sheet_get_main_problem(trial->sheet);
    const FrcWarning *units = frc_sheet_find_warning(trial->sheet, "units");
    if (!problem)
        frc_notice_show(self->problem, FRC_NOTICE_WARNING, units ? units->message : NULL);
    else if (may_have_wrong_encoding(trial, problem))
        frc_notice_show(self->problem, FRC_NOTICE_WARNING,
                        _("A column that is needed was not found. If the headings in the preview "
                          "look wrong, choose another encoding above. Otherwise choose the "
                          "columns."));
    else if (problem->place.kind != FRC_PLACE_ROLE || !problem->is_incomplete)
        frc_notice_show_problem(self->problem, problem);
    else if (problem->place.option == FRC_OPTION_R_T)
        frc_notice_show(self->problem, FRC_NOTICE_HINT,
                        _("No column is known to hold $r_t$. Choose one above, or import the tests "
                          "as they are and let a model compute it."));
    else
        frc_notice_show(self->problem, FRC_NOTICE_WARNING,
                        _("Choose the column of the measured resistance $r_e$ above, or that of "
                          "the ratio if the table has nothing else. Tests without a model need "
                          "neither: import them, and add a study."));
}

static char *dup_tally(const FrcImportTrial *trial)
{
    if (!trial->incoming)
        return NULL;
    const guint rows = trial->incoming->tests->rows->len;
    GString *tally = g_string_new(NULL);
    g_string_printf(tally, ngettext("%u test found.", "%u tests found.", rows), rows);
    if (trial->sheet && trial->sheet->problems->len == 0) {
        const guint used = frc_sheet_count_rows(trial->sheet, FRC_ROW_USED);
        g_string_append_c(tally, ' ');
        g_string_append_printf(tally, ngettext("%u will count.", "%u will count.", used), used);
    }
    return g_string_free(tally, FALSE);
}

static void show_busy(FrcImportWindow *self)
{
    const gboolean can_import = !self->is_reading && self->trial && self->trial->outcome;
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "import.accept", can_import);
    gtk_spinner_set_spinning(self->spinner, self->is_reading);
    frc_ui_set_stale(GTK_WIDGET(self->preview), self->is_reading);
    if (self->is_reading)
        frc_ui_set_text(self->tally, _("Reading…"));
}

static void show_trial(FrcImportWindow *self)
{
    self->is_showing = TRUE;
    frc_import_window_show_settings(self);
    frc_import_window_show_roles(self);
    self->is_showing = FALSE;
    frc_import_window_show_preview(self);
    show_problem(self);
    g_autofree char *notes = frc_import_trial_dup_notes(self->trial);
    frc_notice_show(self->notes, self->trial->cautions ? FRC_NOTICE_WARNING : FRC_NOTICE_HINT,
                    notes);
    g_autofree char *tally = dup_tally(self->trial);
    frc_ui_set_text(self->tally, tally);
    show_busy(self);
}

static void accept(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(FrcImportWindow) self = g_object_ref(FRC_IMPORT_WINDOW(widget));
    gtk_window_destroy(GTK_WINDOW(self));
    if (self->asker)
        self->accepted(self->asker, self->trial);
}

static gboolean is_beyond_settings(const FrcImportTrial *trial)
{
    const FrcImport *import = &trial->import;
    if (!trial->error || import->preview ||
        (import->sheets && import->sheets[0] && import->sheets[1]))
        return FALSE;
    return !import->dialect.encoding ||
           !g_error_matches(trial->error, FRC_ERROR, FRC_ERROR_INVALID);
}

static void give_up(FrcImportWindow *self)
{
    gtk_window_destroy(GTK_WINDOW(self));
    if (self->asker)
        frc_import_refuse(self->asker, self->file_name, self->trial->error);
}

static gboolean appear(gpointer window)
{
    FrcImportWindow *self = window;
    self->patience = 0;
    self->accepts_plain = FALSE;
    gtk_window_present(GTK_WINDOW(self));
    return G_SOURCE_REMOVE;
}

static void on_trial_run(GObject *window, GAsyncResult *result, gpointer unused)
{
    FrcImportWindow *self = FRC_IMPORT_WINDOW(window);
    g_autoptr(FrcImportTrial) trial = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_reading = FALSE;
    if (self->is_closed || !gtk_window_get_transient_for(GTK_WINDOW(self)))
        return;
    if (self->is_outdated) {
        frc_import_window_retry(self);
        return;
    }
    const gboolean is_first = !self->trial;
    frc_import_trial_free(self->trial);
    self->trial = g_steal_pointer(&trial);
    g_clear_handle_id(&self->patience, g_source_remove);
    if (self->accepts_plain && frc_import_trial_is_plain(self->trial)) {
        accept(GTK_WIDGET(self), NULL, NULL);
        return;
    }
    if (is_first && is_beyond_settings(self->trial)) {
        give_up(self);
        return;
    }
    show_trial(self);
    if (is_first) {
        appear(self);
        gtk_widget_grab_focus(GTK_WIDGET(self->import_button));
    }
}

static void run_trial(GTask *task, gpointer window, gpointer trial, GCancellable *cancellable)
{
    frc_import_trial_run(trial);
    g_task_return_pointer(task, trial, (GDestroyNotify)frc_import_trial_free);
}

void frc_import_window_retry(FrcImportWindow *self)
{
    self->is_outdated = self->is_reading;
    if (self->is_reading)
        return;
    self->is_reading = TRUE;
    show_busy(self);
    g_autoptr(GTask) task = g_task_new(self, NULL, on_trial_run, NULL);
    g_task_set_task_data(task, frc_import_trial_new(&self->request), NULL);
    g_task_run_in_thread(task, run_trial);
}

static void on_fate_toggled(FrcImportWindow *self)
{
    self->request.appends = gtk_check_button_get_active(self->append_button);
    frc_import_window_retry(self);
}

static void offer_fates(FrcImportWindow *self)
{
    const FrcDossier *present = self->request.present;
    const guint rows = present->tests->rows->len;
    g_autofree char *label = g_strdup_printf(
        ngettext("_Replace the %u present test", "_Replace the %u present tests", rows), rows);
    gtk_check_button_set_label(self->replace_button, label);
    gtk_widget_set_visible(self->fates, rows > 0 && !frc_dossier_has_stated_statistics(present));
}

void frc_import_window_start(GtkWidget *asker, const FrcImportRequest *request,
                             FrcImportTerms terms)
{
    g_autofree char *name = terms.file_name ? frc_direction_dup_isolated(terms.file_name) : NULL;
    g_autofree char *title =
        name ? g_strdup_printf(_("Import “%s”"), name) : g_strdup(_("Import from the Clipboard"));
    FrcImportWindow *self = g_object_new(FRC_TYPE_IMPORT_WINDOW, "transient-for",
                                         gtk_widget_get_root(asker), "title", title, NULL);
    g_set_weak_pointer(&self->asker, asker);
    self->accepted = terms.accepted;
    self->accepts_plain = terms.accepts_plain;
    self->file_name = g_strdup(terms.file_name);
    self->request = frc_import_request_copy(request);
    self->patience = g_timeout_add(PATIENCE_MILLISECONDS, appear, self);
    offer_fates(self);
    frc_import_window_retry(self);
}

/* A reading holds the window, so it may be destroyed long before it is disposed of. */
static void frc_import_window_hide(GtkWidget *widget)
{
    FRC_IMPORT_WINDOW(widget)->is_closed = TRUE;
    GTK_WIDGET_CLASS(frc_import_window_parent_class)->hide(widget);
}

static void frc_import_window_finalize(GObject *object)
{
    FrcImportWindow *self = FRC_IMPORT_WINDOW(object);
    g_clear_handle_id(&self->patience, g_source_remove);
    g_clear_weak_pointer(&self->asker);
    g_free(self->file_name);
    frc_import_request_clear(&self->request);
    frc_import_trial_free(self->trial);
    G_OBJECT_CLASS(frc_import_window_parent_class)->finalize(object);
}

static void frc_import_window_class_init(FrcImportWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_import_window_finalize;
    widget_class->hide = frc_import_window_hide;
    g_type_ensure(FRC_TYPE_FIELD_CHOOSER);
    g_type_ensure(FRC_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-import-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, import_button);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, fates);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, replace_button);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, append_button);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, spinner);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, sheet);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, encoding);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, separator);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, decimal_sign);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, header_line);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, units_line);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, exclusions);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, role_grid);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, preview);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, problem);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, notes);
    gtk_widget_class_bind_template_child(widget_class, FrcImportWindow, tally);
    gtk_widget_class_bind_template_callback(widget_class, on_fate_toggled);
    gtk_widget_class_install_action(widget_class, "import.accept", NULL, accept);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_import_window_init(FrcImportWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_import_window_add_settings(self);
    frc_import_window_add_roles(self);
}
