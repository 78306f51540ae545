#include "frc-console.h"

#include "frc-direction.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

static const gint64 METER_INTERVAL = 300 * G_TIME_SPAN_MILLISECOND;

gboolean frc_console_print(const char *text)
{
    return fputs(text, stdout) >= 0 && fflush(stdout) == 0;
}

void frc_console_complain(const char *file, guint line, const char *message)
{
    g_autoptr(GString) text = g_string_new("fractile-cli: ");
    g_autofree char *name = file ? frc_direction_dup_isolated(file) : NULL;
    g_autofree char *isolated = frc_direction_dup_isolated(message);
    if (name && line > 0)
        g_string_append_printf(text, _("%s, line %u: "), name, line);
    else if (name)
        g_string_append_printf(text, "%s: ", name);
    g_string_append(text, isolated);

    /* Names from strangers must not reach the terminal as control sequences. */
    g_autofree char *clean = frc_text_dup_clean(text->str);
    fprintf(stderr, "%s\n", clean);
}

struct FrcProgressMeter {
    FrcJob *job;
    GThread *thread;
    GAsyncQueue *stop_signal;
};

static gpointer show_progress(gpointer data)
{
    FrcProgressMeter *self = data;
    gboolean has_shown = FALSE;
    while (!g_async_queue_timeout_pop(self->stop_signal, METER_INTERVAL)) {
        fprintf(stderr, "\r%s %3.0f %%", _("Simulating…"), 100 * frc_job_get_progress(self->job));
        has_shown = TRUE;
    }
    if (has_shown)
        fputs("\r\033[K", stderr);
    return NULL;
}

FrcProgressMeter *frc_progress_meter_start(FrcJob *job)
{
    if (!isatty(STDERR_FILENO))
        return NULL;
    FrcProgressMeter *self = g_new0(FrcProgressMeter, 1);
    self->job = job;
    self->stop_signal = g_async_queue_new();
    self->thread = g_thread_new("frc-progress", show_progress, self);
    return self;
}

void frc_progress_meter_stop(FrcProgressMeter *self)
{
    if (!self)
        return;
    g_async_queue_push(self->stop_signal, self);
    g_thread_join(self->thread);
    g_async_queue_unref(self->stop_signal);
    g_free(self);
}
