/* Saves and prints the report, which is worked out and laid out off the main thread. */
#include "frc-window-private.h"

#include "frc-analysis.h"
#include "frc-dialogs.h"
#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-report-pdf.h"
#include "frc-text.h"

typedef struct {
    FrcDossier *dossier;
    FrcJob *job;
    char *path;        /* NULL for printing */
    FrcReport *report; /* the outcome, for printing */
} Order;

static void order_free(Order *order)
{
    frc_dossier_unref(order->dossier);
    frc_job_unref(order->job);
    g_free(order->path);
    frc_report_free(order->report);
    g_free(order);
}

static gboolean check_sheet(const FrcSheet *sheet, GError **error)
{
    const FrcProblem *problem = frc_sheet_get_main_problem(sheet);
    if (!problem && sheet->review->verdict != FRC_VERDICT_UNKNOWN_KEY)
        return TRUE;
    g_autofree char *reason = frc_text_to_plain(problem ? problem->message : sheet->review->detail);
    return frc_fail(error, FRC_ERROR_INVALID, "%s", reason);
}

static gboolean make_report(Order *order, GError **error)
{
    frc_job_wait_at_gate(order->job);
    g_autoptr(FrcSheet) sheet = frc_analyse(order->dossier, FRC_DEPTH_REPORTED, order->job);
    if (!sheet || !check_sheet(sheet, error))
        return FALSE;
    if (!order->path) {
        order->report = frc_report_new(order->dossier, sheet);
        return TRUE;
    }
    g_autoptr(GBytes) contents = frc_report_write_pdf(order->dossier, sheet, order->job, error);
    return contents && frc_file_write(order->path, contents, error);
}

static void carry_out(GTask *task, gpointer source, gpointer order, GCancellable *cancellable)
{
    GError *error = NULL;
    const gboolean is_made = make_report(order, &error);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, is_made);
}

static void draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                      const FrcReport *report)
{
    frc_report_draw_page(report, page, gtk_print_context_get_cairo_context(context),
                         gtk_print_context_get_width(context),
                         gtk_print_context_get_height(context));
}

static void on_printed(FrcWindow *self, GtkPrintOperationResult result,
                       GtkPrintOperation *operation)
{
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (error)
        frc_dialog_tell(GTK_WIDGET(self), _("The Report Was Not Printed"), error->message);
}

/* Takes the report. */
static void print(FrcWindow *self, FrcReport *report)
{
    g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    g_autofree char *name = frc_window_dup_name(self);
    GtkPaperSize *a4 = gtk_paper_size_new(GTK_PAPER_NAME_A4);
    gtk_page_setup_set_paper_size(setup, a4);
    gtk_paper_size_free(a4);
    gtk_print_operation_set_default_page_setup(operation, setup);
    gtk_print_operation_set_embed_page_setup(operation, TRUE);
    gtk_print_operation_set_use_full_page(operation, TRUE);
    gtk_print_operation_set_job_name(operation, name);
    gtk_print_operation_set_n_pages(operation, (int)frc_report_count_pages(report));
    gtk_print_operation_set_allow_async(operation, TRUE);
    g_object_set_data_full(G_OBJECT(operation), "report", report, (GDestroyNotify)frc_report_free);
    g_signal_connect(operation, "draw-page", G_CALLBACK(draw_page), report);
    g_signal_connect_object(operation, "done", G_CALLBACK(on_printed), self, G_CONNECT_SWAPPED);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self),
                            NULL);
}

static void on_made(GObject *window, GAsyncResult *result, gpointer unused)
{
    FrcWindow *self = FRC_WINDOW(window);
    Order *order = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    g_application_release(g_application_get_default());
    if (order->job != self->report_job)
        return;
    g_clear_pointer(&self->report_job, frc_job_unref);
    frc_toast_hide(self->toast);
    if (error) {
        frc_dialog_tell(GTK_WIDGET(self),
                        order->path ? _("The Report Was Not Saved")
                                    : _("The Report Was Not Printed"),
                        error->message);
    } else if (order->path) {
        g_free(self->report_path);
        self->report_path = g_strdup(order->path);
        frc_toast_offer(self->toast, _("Report saved"), _("Open"), "win.open-report");
    } else {
        print(self, g_steal_pointer(&order->report));
    }
}

/* The report is that of the dossier as a save would write it, so results that the author's own
 * edits have outdated are not held against it. */
static FrcDossier *dup_reported_dossier(const FrcWindow *self)
{
    FrcDossier *dossier = frc_dossier_copy(frc_document_get_dossier(self->document));
    if (frc_document_get_standing(self->document) != FRC_STANDING_OWN ||
        !frc_document_is_modified(self->document))
        return dossier;
    frc_claims_reset(&dossier->claims, NULL, NULL);
    if (frc_document_is_finished(self->document))
        frc_dossier_adopt_results(dossier, frc_document_get_sheet(self->document));
    return dossier;
}

static void start(GtkWidget *window, const char *path)
{
    FrcWindow *self = FRC_WINDOW(window);
    if (frc_file_is_same(path, frc_document_get_path(self->document))) {
        frc_dialog_tell(window, _("The Report Was Not Saved"),
                        _("It would overwrite the dossier. Choose a name that ends in .pdf."));
        return;
    }
    frc_window_cancel_report(self);
    self->report_job = frc_job_new(0);
    Order *order = g_new(Order, 1);
    *order =
        (Order){dup_reported_dossier(self), frc_job_ref(self->report_job), g_strdup(path), NULL};
    frc_toast_offer(self->toast, _("Preparing the report…"), _("Cancel"), "win.cancel-report");
    g_autoptr(GTask) task = g_task_new(self, NULL, on_made, NULL);
    g_task_set_task_data(task, order, (GDestroyNotify)order_free);
    /* The program must not end in the middle of the write if its last window is closed. */
    g_application_hold(g_application_get_default());
    g_task_run_in_thread(task, carry_out);
}

static gboolean check_has_results(FrcWindow *self)
{
    frc_document_settle(self->document);
    frc_document_end_gesture(self->document);
    const FrcProblem *problem = frc_document_get_problem(self->document);
    if (!problem)
        return TRUE;
    g_autofree char *reason = frc_text_to_plain(problem->message);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-problem", NULL);
    frc_dialog_tell(GTK_WIDGET(self), _("There Is No Result to Report Yet"), reason);
    return FALSE;
}

static char *suggest_path(const FrcWindow *self)
{
    const char *path = frc_document_get_path(self->document);
    const char *name = self->suggested_name ? self->suggested_name : _("calibration");
    GString *stem = g_string_new(path ? path : name);
    if (g_str_has_suffix(stem->str, FRC_DOSSIER_SUFFIX))
        g_string_truncate(stem, stem->len - strlen(FRC_DOSSIER_SUFFIX));
    return g_string_free(stem, FALSE);
}

void frc_window_save_report(FrcWindow *self)
{
    if (!check_has_results(self))
        return;
    g_autofree char *suggestion = suggest_path(self);
    frc_dialog_save_file(GTK_WIDGET(self), _("Save Report"), suggestion, ".pdf", start);
}

void frc_window_print_report(FrcWindow *self)
{
    if (check_has_results(self))
        start(GTK_WIDGET(self), NULL);
}

void frc_window_cancel_report(FrcWindow *self)
{
    if (!self->report_job)
        return;
    frc_job_cancel(self->report_job);
    g_clear_pointer(&self->report_job, frc_job_unref);
    frc_toast_hide(self->toast);
}

void frc_window_open_report(FrcWindow *self)
{
    if (self->report_path)
        frc_dialog_launch_file(GTK_WIDGET(self), self->report_path);
}
