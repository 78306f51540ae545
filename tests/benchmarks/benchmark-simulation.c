/* The simulation of the IPE 160 column: its speed, its growth, its memory and how soon it stops.
 * Then the structural analyses. It judges nothing. */
#include "frc-analysis.h"
#include "frc-examples.h"
#include "frc-root.h"
#include "frc-simd.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

#ifdef G_OS_UNIX
#include <sys/resource.h>
#endif

enum {
    MOST_REPETITIONS = 11
};

typedef struct {
    const FrcDossier *dossier;
    FrcJob *job;
} Task;

static FrcDossier *open_column(const char *samples, gboolean is_swept)
{
    FrcDossier *dossier = frc_examples_open("ipe160-buckling");
    frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_SAMPLES, 0), samples, NULL);
    if (!is_swept)
        frc_dossier_remove_record(dossier, FRC_ELEMENT_SWEEP, 0);
    return dossier;
}

static const char *name_job(gboolean is_swept)
{
    return is_swept ? "11 points" : "1 point";
}

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static gpointer calibrate(gpointer data)
{
    const Task *task = data;
    g_autoptr(FrcSheet) sheet = frc_analyse(task->dossier, FRC_DEPTH_COMPLETE, task->job);
    g_assert(!sheet || sheet->problems->len == 0);
    return NULL;
}

static void measure_time(const char *samples, gboolean is_swept, guint repetitions)
{
    g_autoptr(FrcDossier) dossier = open_column(samples, is_swept);
    g_autoptr(FrcJob) job = frc_job_new(0);
    double milliseconds[MOST_REPETITIONS];
    for (guint i = 0; i < repetitions; i++) {
        const gint64 start = g_get_monotonic_time();
        calibrate(&(Task){dossier, job});
        milliseconds[i] = milliseconds_since(start);
    }
    const double median = gsl_stats_median(milliseconds, 1, repetitions);
    printf("%9s samples, %-9s %-8s %8.1f ms %6.1f ns a sample (median of %u, threads: %u)\n",
           samples, name_job(is_swept), frc_simd_get_name(frc_simd_get_level()), median,
           1e6 * median / (double)dossier->simulation.samples, repetitions,
           frc_job_get_threads(job));
}

/* The peak is that of the whole process so far. */
static void measure_memory(gboolean is_swept)
{
    measure_time("84500000", is_swept, 1);
#ifdef G_OS_UNIX
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    usage.ru_maxrss /= 1024;
#endif
    printf("          peak memory %.1f MB\n", (double)usage.ru_maxrss * 1024 / 1e6);
#endif
}

static void measure_levels(void)
{
    const FrcSimdLevel usual = frc_simd_get_level();
    for (FrcSimdLevel level = 0; level < FRC_N_SIMD_LEVELS && frc_simd_force_level(level);
         level++) {
        measure_time("845000", FALSE, MOST_REPETITIONS);
        measure_time("845000", TRUE, MOST_REPETITIONS);
    }
    frc_simd_force_level(usual);
}

/* At a progress of 1 the job starts to select its fractiles. The delay is in milliseconds. */
static void measure_stop(gboolean is_swept, double progress, gulong delay)
{
    g_autoptr(FrcDossier) dossier = open_column("1000000000", is_swept);
    g_autoptr(FrcJob) job = frc_job_new(0);
    Task task = {dossier, job};
    const gint64 start = g_get_monotonic_time();
    GThread *thread = g_thread_new("calibration", calibrate, &task);
    while (frc_job_get_progress(job) < progress)
        g_usleep(200);
    g_usleep(delay * G_TIME_SPAN_MILLISECOND);
    const double waited = milliseconds_since(start);

    const gint64 cancelled = g_get_monotonic_time();
    frc_job_cancel(job);
    g_thread_join(thread);
    printf("10⁹ samples, %-9s cancelled at %3.0f %% after %7.1f ms: stops in %5.1f ms\n",
           name_job(is_swept), 100 * progress, waited, milliseconds_since(cancelled));
}

static void measure_example(const char *name)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open(name);
    g_autoptr(FrcJob) job = frc_job_new(0);
    double milliseconds[5];
    for (guint i = 0; i < G_N_ELEMENTS(milliseconds); i++) {
        const gint64 start = g_get_monotonic_time();
        calibrate(&(Task){dossier, job});
        milliseconds[i] = milliseconds_since(start);
    }
    printf("The example %-14s %8.1f ms (median of %zu)\n", name,
           gsl_stats_median(milliseconds, 1, G_N_ELEMENTS(milliseconds)),
           G_N_ELEMENTS(milliseconds));
}

int main(void)
{
    static const double first_progress = 1e-12;
    frc_numeric_init();
    measure_memory(FALSE);
    measure_memory(TRUE);
    measure_levels();
    measure_time("100000", FALSE, MOST_REPETITIONS);
    measure_time("1000000", FALSE, MOST_REPETITIONS);
    measure_time("10000000", FALSE, 5);
    measure_time("100000000", FALSE, 3);
    for (gboolean is_swept = FALSE; is_swept <= TRUE; is_swept++) {
        measure_stop(is_swept, first_progress, 0);
        measure_stop(is_swept, 0.02, 0);
        measure_stop(is_swept, 1, 10);
    }
    measure_example("portal-frame");
    measure_example("virtual-tests");
    return 0;
}
