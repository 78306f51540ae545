/* The engine's share of the two waits that follow an edit, on invented tests. It judges nothing. */
#include "invented.h"

#include "frc-analysis.h"
#include "frc-examples.h"
#include "frc-number.h"
#include "frc-report-pdf.h"
#include "frc-root.h"
#include "frc-study.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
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
        g_autoptr(FrcSheet) sheet = frc_analyse(dossier, depth, job);
        g_autoptr(GBytes) report =
            depth == FRC_DEPTH_REPORTED ? frc_report_write_pdf(dossier, sheet, NULL, NULL) : NULL;
        milliseconds[i] = (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
        g_assert(sheet->problems->len == 0);
    }
    printf("%-45s %7.1f ms (median of %d, threads: %u)\n", title,
           gsl_stats_median(milliseconds, 1, REPETITIONS), REPETITIONS, frc_job_get_threads(job));
}

static void add_column(FrcTable *table, const char *heading, double middle)
{
    const guint column = table->columns->len;
    frc_table_insert_column(table, column, frc_column_from_heading(heading));
    for (guint row = 0; row < table->rows->len; row++)
        frc_table_set_cell(table, row, column,
                           frc_number_exact(middle * (1 + 0.1 * sin(row * column))).text);
}

/* The buckling formula gives r_t for each of the invented tests. */
static FrcDossier *put_to_the_test(const FrcDossier *column, const FrcDossier *invented)
{
    FrcDossier *dossier = frc_dossier_copy(column);
    frc_dossier_set_tests(dossier, frc_table_copy(invented->tests));
    frc_dossier_remove_column(dossier, 1);
    add_column(dossier->tests, "t_f [mm]", 7.4);
    add_column(dossier->tests, "f_y [MPa]", 300);
    for (FrcOptionId id = FRC_OPTION_STATED_N; id <= FRC_OPTION_STATED_DELTA_SD; id++)
        frc_dossier_set_value(dossier, frc_field_of(id, 0), NULL, NULL);
    return dossier;
}

static void measure_buckling(const FrcDossier *invented)
{
    g_autoptr(FrcDossier) column = frc_examples_open("ipe160-buckling");
    measure("IPE 160, its sweep by Annex D", column, FRC_DEPTH_CLOSED_FORM, 1);
    measure("The same with all 11 points simulated", column, FRC_DEPTH_COMPLETE, 0);

    g_autoptr(FrcDossier) tested = put_to_the_test(column, invented);
    measure("IPE 160 by Annex D, r_t of 1000 tests", tested, FRC_DEPTH_CLOSED_FORM, 1);
    frc_dossier_set_value(tested, frc_field_of(FRC_OPTION_V_RT, 0), "per-test", NULL);
    measure("The same with a factor for each test", tested, FRC_DEPTH_CLOSED_FORM, 1);
    frc_dossier_remove_record(tested, FRC_ELEMENT_SWEEP, 0);
    measure("The same without the sweep", tested, FRC_DEPTH_CLOSED_FORM, 1);
    measure("Its review", tested, FRC_DEPTH_REVIEWED, 0);
}

static void measure_review(const FrcDossier *invented)
{
    measure("Review of 1000 tests", invented, FRC_DEPTH_REVIEWED, 0);
    g_autoptr(FrcDossier) wrong = frc_dossier_copy(invented);
    frc_claims_add(&wrong->claims, "calibration.series.b", "2.500");
    frc_claims_add(&wrong->claims, "calibration.annex_d.gamma_m", "2.500");
    measure("The same with claims that nothing explains", wrong, FRC_DEPTH_REVIEWED, 0);
    g_autoptr(FrcDossier) shorter = invent_dossier(400);
    measure("Report of 400 tests", shorter, FRC_DEPTH_REPORTED, 0);
}

static void measure_studies(const FrcDossier *invented)
{
    g_autoptr(FrcDossier) dossier = frc_dossier_copy(invented);
    frc_dossier_rename_column(dossier, 1, "length");
    frc_table_insert_column(dossier->tests, 2, frc_column_from_heading("condition"));
    for (guint row = 0; row < dossier->tests->rows->len; row++)
        frc_table_set_cell(dossier->tests, row, 2, frc_number_exact(row % 5).text);
    frc_study_property.add(dossier);
    measure("A property of 1000 values, with its fits", dossier, FRC_DEPTH_COMPLETE, 1);
    frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_PROPERTY_GROUP, 0), "condition", NULL);
    frc_study_conversion.add(dossier);
    frc_study_prior.add(dossier);
    frc_study_proof_load.add(dossier);
    measure("The same with 5 groups, a prior, a proof load", dossier, FRC_DEPTH_COMPLETE, 1);
}

int main(void)
{
    frc_numeric_init();
    g_autoptr(FrcDossier) dossier = invent_dossier(1000);

    measure("Annex D with its figures, 1000 tests", dossier, FRC_DEPTH_CLOSED_FORM, 1);
    measure("The same and a million samples, 3 variables", dossier, FRC_DEPTH_COMPLETE, 1);
    measure("The same on all processors", dossier, FRC_DEPTH_COMPLETE, 0);
    measure_buckling(dossier);
    measure_studies(dossier);
    measure_review(dossier);
    return 0;
}
