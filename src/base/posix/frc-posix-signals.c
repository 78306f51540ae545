/* Any thread may get a signal while any other writes, so blocking the signals would not do. A
 * request and a write each announce themselves before they look for the other: one always sees. */
#include "frc-posix.h"

#include <glib-unix.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static const int END_SIGNALS[] = {SIGTERM, SIGHUP, SIGINT};

static atomic_int n_writes;
static atomic_int pending_signal;
static void (*work_before_ending)(void);

static void set_handler(int number, void (*handler)(int))
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

/* By the signal itself, so that a shell sees how the process ended. */
static void end_by(int number)
{
    set_handler(number, SIG_DFL);
    raise(number);
}

static void request_end(int number)
{
    pending_signal = number;
    if (n_writes == 0)
        end_by(number);
}

void frc_posix_defer_ending(void)
{
    /* A limit on the size of files would end the process too, rather than fail the write. */
    set_handler(SIGXFSZ, SIG_IGN);
    n_writes++;
}

void frc_posix_allow_ending(void)
{
    if (--n_writes == 0 && pending_signal != 0)
        end_by(pending_signal);
}

gboolean frc_posix_is_asked_to_end(void)
{
    return pending_signal != 0;
}

/* Such a signal stays ignored, as nohup needs. */
static gboolean is_ignored(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void frc_system_handle_end_requests(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(END_SIGNALS); i++) {
        if (!is_ignored(END_SIGNALS[i]))
            set_handler(END_SIGNALS[i], request_end);
    }
}

static gboolean on_signal_in_main_loop(gpointer number)
{
    work_before_ending();
    request_end(GPOINTER_TO_INT(number));
    return G_SOURCE_CONTINUE;
}

void frc_system_handle_end_requests_after(void (*last_work)(void))
{
    work_before_ending = last_work;
    for (guint i = 0; i < G_N_ELEMENTS(END_SIGNALS); i++) {
        if (!is_ignored(END_SIGNALS[i]))
            g_unix_signal_add(END_SIGNALS[i], on_signal_in_main_loop,
                              GINT_TO_POINTER(END_SIGNALS[i]));
    }
}
