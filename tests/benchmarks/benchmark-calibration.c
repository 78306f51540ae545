/* The two waits that follow an edit in the window, on invented tests. It judges nothing. */
#include "frc-calibration.h"
#include "frc-number.h"
#include "frc-root.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum {
    TESTS = 1000,
    REPETITIONS = 11
};

static void invent_tests(FrcTable *table)
{
    frc_table_insert_column(table, 0, frc_column_from_heading("r_e [kN]"));
    frc_table_insert_column(table, 1, frc_column_from_heading("r_t [kN]"));
    double z[TESTS];
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_RANDOM, 1, 0, TESTS);
    frc_stream_draw_normal(&stream, 0, TESTS, z);
    for (guint i = 0; i < TESTS; i++) {
        const double r_t = 100 + i;
        const guint row = frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, 0, frc_number_exact(r_t * exp(0.1 + 0.08 * z[i])).text);
        frc_table_set_cell(table, row, 1, frc_number_exact(r_t).text);
    }
}

static void add_variable(FrcDossier *dossier, const char *name, FrcFamily family, double cov)
{
    FrcVariable *variable = frc_dossier_add_variable(dossier);
    variable->name = g_strdup(name);
    variable->family = family;
    variable->nominal = 1;
    variable->cov = cov;
}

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
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    invent_tests(dossier->tests);
    add_variable(dossier, "f_y", FRC_FAMILY_LOGNORMAL, 0.06);
    add_variable(dossier, "w", FRC_FAMILY_NORMAL, 0.01);
    add_variable(dossier, "t", FRC_FAMILY_NORMAL, 0.03);

    measure("Annex D with its figures, 1000 tests", dossier, FRC_DEPTH_CLOSED_FORM, 1);
    measure("The same and a million samples, 3 variables", dossier, FRC_DEPTH_COMPLETE, 1);
    measure("The same on all processors", dossier, FRC_DEPTH_COMPLETE, 0);
    return 0;
}
