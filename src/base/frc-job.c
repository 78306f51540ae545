#include "frc-job.h"

struct FrcJob {
    guint threads;
    int cancelled;
    int total;
    int done;
};

static struct {
    GMutex mutex;
    GCond changed;
    gboolean is_closed;
} gate;

FrcJob *frc_job_new(guint threads)
{
    FrcJob *self = g_atomic_rc_box_new0(FrcJob);
    self->threads = threads > 0 ? threads : g_get_num_processors();
    return self;
}

FrcJob *frc_job_ref(FrcJob *self)
{
    return g_atomic_rc_box_acquire(self);
}

void frc_job_unref(FrcJob *self)
{
    if (self)
        g_atomic_rc_box_release(self);
}

guint frc_job_get_threads(const FrcJob *self)
{
    return MIN(self->threads, FRC_MAX_THREADS);
}

void frc_job_cancel(FrcJob *self)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate.mutex);
    g_atomic_int_set(&self->cancelled, TRUE);
    g_cond_broadcast(&gate.changed);
}

gboolean frc_job_is_cancelled(const FrcJob *self)
{
    return g_atomic_int_get(&self->cancelled);
}

void frc_job_run_on_threads(const FrcJob *self, guint most, GThreadFunc work, gpointer data)
{
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (guint i = 1; i < MIN(frc_job_get_threads(self), most); i++)
        g_ptr_array_add(others, g_thread_new("frc-worker", work, data));
    work(data);
    for (guint i = 0; i < others->len; i++)
        g_thread_join(others->pdata[i]);
}

void frc_job_begin(FrcJob *self, guint units_of_work)
{
    g_atomic_int_set(&self->done, 0);
    g_atomic_int_set(&self->total, (int)units_of_work);
}

void frc_job_advance(FrcJob *self)
{
    g_atomic_int_inc(&self->done);
}

double frc_job_get_progress(const FrcJob *self)
{
    const int total = g_atomic_int_get(&self->total);
    const int done = g_atomic_int_get(&self->done);
    return total > 0 ? MIN(1.0, (double)done / total) : 0.0;
}

void frc_job_set_gate_closed(gboolean is_closed)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate.mutex);
    gate.is_closed = is_closed;
    g_cond_broadcast(&gate.changed);
}

gboolean frc_job_is_gate_closed(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate.mutex);
    return gate.is_closed;
}

void frc_job_wait_at_gate(const FrcJob *self)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&gate.mutex);
    while (gate.is_closed && !(self && frc_job_is_cancelled(self)))
        g_cond_wait(&gate.changed, &gate.mutex);
}
