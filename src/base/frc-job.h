/* What a long calculation shares with whoever waits for it: threads, progress and a way to stop. */
#pragma once

#include <glib.h>

#define FRC_MAX_THREADS 256

typedef struct FrcJob FrcJob;

/* With 0 threads the job uses every processor. All calls are safe from any thread. */
FrcJob *frc_job_new(guint threads);
FrcJob *frc_job_ref(FrcJob *self);
void frc_job_unref(FrcJob *self);

guint frc_job_get_threads(const FrcJob *self);
void frc_job_cancel(FrcJob *self);
gboolean frc_job_is_cancelled(const FrcJob *self);

/* Runs `work` on the caller's thread and on others, at most `most` in all, and waits for them. */
void frc_job_run_on_threads(const FrcJob *self, guint most, GThreadFunc work, gpointer data);

void frc_job_begin(FrcJob *self, guint units_of_work);
void frc_job_advance(FrcJob *self);
/* From 0 to 1. */
double frc_job_get_progress(const FrcJob *self);

/* All work in the background starts at one gate, which only tests close: they can then act while
 * that work is under way, however fast the machine is. */
void frc_job_set_gate_closed(gboolean is_closed);
gboolean frc_job_is_gate_closed(void);
/* Returns when the gate is open or the job is cancelled. Work that has no job passes NULL. */
void frc_job_wait_at_gate(const FrcJob *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcJob, frc_job_unref)
