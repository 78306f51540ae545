#include "frc-reviewer.h"

#include "frc-analysis.h"

typedef struct {
    FrcDossier *dossier;
    FrcJob *job;
} Order;

struct _FrcReviewer {
    GObject parent_instance;
    const Order *order; /* that is being carried out, or NULL */
    FrcDossier *reviewed;
    FrcSheet *sheet;
};

G_DEFINE_FINAL_TYPE(FrcReviewer, frc_reviewer, G_TYPE_OBJECT)

static guint changed_signal;

static void order_free(Order *order)
{
    frc_dossier_unref(order->dossier);
    frc_job_unref(order->job);
    g_free(order);
}

static void carry_out(GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
    const Order *order = task_data;
    frc_job_wait_at_gate(order->job);
    g_task_return_pointer(task, frc_analyse(order->dossier, FRC_DEPTH_REVIEWED, order->job),
                          (GDestroyNotify)frc_sheet_unref);
}

static void on_reviewed(GObject *source, GAsyncResult *result, gpointer unused)
{
    FrcReviewer *self = FRC_REVIEWER(source);
    const Order *order = g_task_get_task_data(G_TASK(result));
    g_autoptr(FrcSheet) sheet = g_task_propagate_pointer(G_TASK(result), NULL);
    if (order != self->order)
        return;
    frc_reviewer_forget(self);
    self->reviewed = frc_dossier_ref(order->dossier);
    self->sheet = sheet->review ? g_steal_pointer(&sheet) : NULL;
    g_signal_emit(self, changed_signal, 0);
}

void frc_reviewer_request(FrcReviewer *self, const FrcDossier *dossier)
{
    if (self->order && self->order->dossier == dossier)
        return;
    frc_reviewer_cancel(self);
    if (self->reviewed == dossier)
        return;
    Order *order = g_new(Order, 1);
    *order = (Order){frc_dossier_ref((FrcDossier *)dossier), frc_job_new(0)};
    self->order = order;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_reviewed, NULL);
    g_task_set_task_data(task, order, (GDestroyNotify)order_free);
    g_task_run_in_thread(task, carry_out);
}

void frc_reviewer_cancel(FrcReviewer *self)
{
    if (self->order)
        frc_job_cancel(self->order->job);
    self->order = NULL;
}

void frc_reviewer_forget(FrcReviewer *self)
{
    frc_reviewer_cancel(self);
    g_clear_pointer(&self->reviewed, frc_dossier_unref);
    g_clear_pointer(&self->sheet, frc_sheet_unref);
}

FrcSheet *frc_reviewer_get_sheet(const FrcReviewer *self)
{
    return self->sheet;
}

gboolean frc_reviewer_has_reviewed(const FrcReviewer *self, const FrcDossier *dossier)
{
    return self->sheet && self->reviewed == dossier;
}

static void frc_reviewer_finalize(GObject *object)
{
    frc_reviewer_forget(FRC_REVIEWER(object));
    G_OBJECT_CLASS(frc_reviewer_parent_class)->finalize(object);
}

static void frc_reviewer_class_init(FrcReviewerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = frc_reviewer_finalize;
    changed_signal = g_signal_new("changed", FRC_TYPE_REVIEWER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void frc_reviewer_init(FrcReviewer *self)
{
}
