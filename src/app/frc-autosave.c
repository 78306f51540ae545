#include "frc-autosave.h"

#include "frc-job.h"

#include <gio/gio.h>

/* Counted from the first edit that the draft lacks, so that further edits cannot put it off. */
enum {
    DELAY_MS = 1000
};

struct _FrcAutosave {
    GObject parent_instance;
    FrcDocument *document; /* NULL once the service has ended */
    FrcDraftFile *file;    /* NULL while there is no draft */
    guint delay;
    gboolean is_writing;
    gboolean is_due; /* as soon as that write ends */
    gboolean has_failed;
};

G_DEFINE_FINAL_TYPE(FrcAutosave, frc_autosave, G_TYPE_OBJECT)

typedef struct {
    FrcDraftFile *file;
    FrcWork *work;
} Writing;

static void writing_free(Writing *writing)
{
    frc_draft_file_unref(writing->file);
    frc_work_free(writing->work);
    g_free(writing);
}

static void remove_draft(FrcAutosave *self)
{
    if (self->file)
        frc_draft_file_remove(self->file);
    g_clear_pointer(&self->file, frc_draft_file_unref);
}

static void write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Writing *writing = data;
    GError *error = NULL;
    frc_job_wait_at_gate(NULL);
    if (frc_draft_file_write(writing->file, writing->work, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void update_draft(FrcAutosave *self);

static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
    FrcAutosave *self = FRC_AUTOSAVE(source);
    g_autoptr(GError) error = NULL;
    self->is_writing = FALSE;
    if (!self->document)
        return;
    if (!g_task_propagate_boolean(G_TASK(result), &error) && !self->has_failed) {
        self->has_failed = TRUE;
        g_signal_emit_by_name(self, "failed", error->message);
    }
    if (self->is_due)
        update_draft(self);
}

static void update_draft(FrcAutosave *self)
{
    self->is_due = self->is_writing;
    if (self->is_writing)
        return;
    FrcWork *work = frc_document_dup_unsaved_work(self->document);
    if (!work) {
        remove_draft(self);
        return;
    }
    if (!self->file)
        self->file = frc_draft_file_new();
    Writing *writing = g_new(Writing, 1);
    *writing = (Writing){frc_draft_file_ref(self->file), work};
    self->is_writing = TRUE;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_written, NULL);
    g_task_set_task_data(task, writing, (GDestroyNotify)writing_free);
    g_task_run_in_thread(task, write_in_thread);
}

static gboolean on_delay_over(FrcAutosave *self)
{
    self->delay = 0;
    update_draft(self);
    return G_SOURCE_REMOVE;
}

static void on_touched(FrcAutosave *self)
{
    if (!self->delay)
        self->delay = g_timeout_add(DELAY_MS, G_SOURCE_FUNC(on_delay_over), self);
}

/* Without delay, or a crash would bring back what has been saved or given up. */
static void remove_needless_draft(FrcAutosave *self)
{
    if (!self->file || frc_document_is_modified(self->document))
        return;
    g_autoptr(FrcWork) typing = frc_document_dup_unsaved_work(self->document);
    if (!typing)
        remove_draft(self);
}

FrcAutosave *frc_autosave_new(FrcDocument *document)
{
    FrcAutosave *self = g_object_new(FRC_TYPE_AUTOSAVE, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_swapped(document, "touched", G_CALLBACK(on_touched), self);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(remove_needless_draft), self);
    return self;
}

void frc_autosave_adopt(FrcAutosave *self, FrcDraftFile *file)
{
    remove_draft(self);
    self->file = frc_draft_file_ref(file);
}

static void end_service(FrcAutosave *self)
{
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_handle_id(&self->delay, g_source_remove);
    g_clear_pointer(&self->file, frc_draft_file_unref);
}

void frc_autosave_leave(FrcAutosave *self)
{
    g_autoptr(FrcWork) work = self->document ? frc_document_dup_unsaved_work(self->document) : NULL;
    if (work && !self->file)
        self->file = frc_draft_file_new();
    if (work)
        frc_draft_file_leave(self->file, work);
    else
        remove_draft(self);
    end_service(self);
}

void frc_autosave_discard(FrcAutosave *self)
{
    remove_draft(self);
    end_service(self);
}

static void frc_autosave_dispose(GObject *object)
{
    end_service(FRC_AUTOSAVE(object));
    G_OBJECT_CLASS(frc_autosave_parent_class)->dispose(object);
}

static void frc_autosave_class_init(FrcAutosaveClass *class)
{
    G_OBJECT_CLASS(class)->dispose = frc_autosave_dispose;
    g_signal_new("failed", FRC_TYPE_AUTOSAVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void frc_autosave_init(FrcAutosave *self)
{
}
