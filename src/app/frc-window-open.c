/* Reads a dossier or a draft off the main thread, and puts it into the window. */
#include "frc-window-private.h"

#include "frc-dialogs.h"
#include "frc-direction.h"
#include "frc-dossier-xml.h"
#include "frc-file.h"
#include "frc-recent.h"
#include "frc-system.h"

#include <string.h>

enum {
    PROGRESS_DELAY_MS = 300
};

/* Shared with its thread, which cannot be stopped and may outlive the window. */
struct FrcOpening {
    FrcWindow *window; /* NULL once the window has lost interest */
    char *path;
    FrcDraftFile *draft; /* NULL unless that is what is read */
    guint revision;      /* of the document that the user agreed to give up */
    guint progress_delay;
    /* The thread sets one of these, or neither for a table. */
    FrcWork *work;
    GError *error;
};

static void opening_clear(FrcOpening *opening)
{
    g_free(opening->path);
    frc_draft_file_unref(opening->draft);
    frc_work_free(opening->work);
    g_clear_error(&opening->error);
}

static void opening_unref(FrcOpening *opening)
{
    g_atomic_rc_box_release_full(opening, (GDestroyNotify)opening_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcOpening, opening_unref)

static void hide_progress(FrcWindow *self)
{
    g_clear_handle_id(&self->opening->progress_delay, g_source_remove);
    gtk_widget_set_visible(self->opening_bar, FALSE);
}

static FrcOpening *steal_opening(FrcWindow *self)
{
    hide_progress(self);
    self->opening->window = NULL;
    return g_steal_pointer(&self->opening);
}

void frc_window_cancel_opening(FrcWindow *self)
{
    if (!self->opening)
        return;
    g_autoptr(FrcOpening) opening = steal_opening(self);
    if (opening->draft)
        frc_draft_file_leave(opening->draft, NULL);
}

static void suggest_name_after(FrcWindow *self, const char *path)
{
    g_free(self->suggested_name);
    self->suggested_name = g_strdup(path);
    char *suffix = strrchr(self->suggested_name, '.');
    if (suffix && !strchr(suffix, G_DIR_SEPARATOR))
        *suffix = '\0';
}

static void take_what_was_read(FrcWindow *self)
{
    if (!self->opening)
        return;
    g_autoptr(FrcOpening) opening = steal_opening(self);
    if (opening->draft) {
        frc_window_take_draft(self, opening->draft, opening->work);
    } else if (opening->work) {
        frc_document_open(self->document, opening->work);
        frc_recent_add(opening->path);
        frc_window_show_subject(self);
        frc_window_offer_draft_of_file(self);
    } else {
        suggest_name_after(self, opening->path);
        frc_tests_page_import(self->tests_page, opening->path, TRUE);
    }
}

static void refuse(FrcWindow *self, const FrcOpening *opening)
{
    if (opening->draft) {
        frc_window_refuse_draft(self, opening->draft, opening->error);
        return;
    }
    g_autofree char *name = g_filename_display_basename(opening->path);
    g_autofree char *heading = g_strdup_printf(_("“%s” Cannot Be Opened"), name);
    frc_dialog_tell(GTK_WIDGET(self), heading, opening->error->message);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data)
{
    const FrcOpening *opening = g_task_get_task_data(G_TASK(result));
    FrcWindow *self = opening->window;
    if (!self)
        return;
    hide_progress(self);
    if (opening->error) {
        refuse(self, opening);
        frc_window_cancel_opening(self);
    } else if (opening->revision == frc_document_get_revision(self->document) &&
               !self->path_to_save) {
        take_what_was_read(self);
    } else {
        /* The user has worked on in the meantime. */
        frc_window_guard_work(self, take_what_was_read);
    }
}

static FrcWork *read_unless_table(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_DOSSIER_MEGABYTES, error);
    if (!contents ||
        (!frc_file_looks_like_xml(contents) && !g_str_has_suffix(path, FRC_DOSSIER_SUFFIX)))
        return NULL;
    g_autoptr(FrcDossier) dossier = frc_dossier_read(contents, error);
    if (!dossier)
        return NULL;
    g_autofree char *checksum = frc_file_dup_checksum_of(contents);
    return frc_work_new(dossier, path, checksum);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    FrcOpening *opening = data;
    opening->work = opening->draft ? frc_draft_file_read(opening->draft, &opening->error)
                                   : read_unless_table(opening->path, &opening->error);
    g_task_return_boolean(task, TRUE);
}

static gboolean show_progress(FrcWindow *self)
{
    g_autofree char *given = g_filename_display_basename(self->opening->path);
    g_autofree char *name = frc_direction_dup_isolated(given);
    g_autofree char *text = self->opening->draft ? g_strdup(_("Recovering the draft…"))
                                                 : g_strdup_printf(_("Opening “%s”…"), name);
    self->opening->progress_delay = 0;
    gtk_label_set_text(self->opening_label, text);
    gtk_widget_set_visible(self->opening_bar, TRUE);
    return G_SOURCE_REMOVE;
}

static void start_reading(FrcWindow *self, const char *path, FrcDraftFile *draft)
{
    frc_window_cancel_opening(self);
    self->opening = g_atomic_rc_box_new(FrcOpening);
    *self->opening = (FrcOpening){
        .window = self,
        .path = g_strdup(path),
        .draft = draft ? frc_draft_file_ref(draft) : NULL,
        .revision = frc_document_get_revision(self->document),
        .progress_delay = g_timeout_add(PROGRESS_DELAY_MS, G_SOURCE_FUNC(show_progress), self),
    };
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, NULL);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(self->opening),
                         (GDestroyNotify)opening_unref);
    g_task_run_in_thread(task, read_in_thread);
}

void frc_window_read_draft(FrcWindow *self, FrcDraftFile *draft)
{
    start_reading(self, frc_draft_file_get_path(draft), draft);
}

static void open_waiting_path(FrcWindow *self)
{
    g_autofree char *path = g_steal_pointer(&self->path_to_open);
    start_reading(self, path, NULL);
}

void frc_window_open(FrcWindow *self, const char *path)
{
    frc_window_cancel_opening(self);
    g_free(self->path_to_open);
    self->path_to_open = frc_system_dup_absolute_path(path);
    frc_window_guard_work(self, open_waiting_path);
}

static void on_file_chosen(GtkWidget *window, const char *path)
{
    frc_window_open(FRC_WINDOW(window), path);
}

void frc_window_choose_file(FrcWindow *self)
{
    static const char *const patterns[] = {("*" FRC_DOSSIER_SUFFIX), FRC_TABLE_PATTERNS, NULL};
    frc_dialog_open_file(GTK_WIDGET(self), _("Open"),
                         &(FrcFileKind){_("Dossiers and tables"), patterns}, on_file_chosen);
}
