/* The engine's share of the two waits that follow an edit, on invented tests. It judges nothing. */
#include "invented.h"

#include "frc-calibration.h"
#include "frc-root.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum {
    REPETITIONS = 11
};

static void measure(const char *title, const FrcDossier *dossier, FrcDepth depth, guint threads)
{
    g_autoptr(FrcJob) job = frc_job_new(threads);
    double milliseconds[REPETITIONS];
    for (guint i = 0; i < REPETITIONS; i++) {
        const gint64 start = g_get_monotonic_time();
        g_autoptr(FrcSheet) sheet = frc_calibrate(dossier, depth, job);
        milliseconds[i] = (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
        g_assert(sheet->problems->len == 0);
    }
    printf("%-45s %7.1f ms (median of %d, threads: %u)\n", title,
           gsl_stats_median(milliseconds, 1, REPETITIONS), REPETITIONS, frc_job_get_threads(job));
}

int main(void)
{
    frc_numeric_init();
    g_autoptr(FrcDossier) dossier = invent_dossier();

    measure("Annex D with its figures, 1000 tests", dossier, FRC_DEPTH_CLOSED_FORM, 1);
    measure("The same and a million samples, 3 variables", dossier, FRC_DEPTH_COMPLETE, 1);
    measure("The same on all processors", dossier, FRC_DEPTH_COMPLETE, 0);
    return 0;
}
