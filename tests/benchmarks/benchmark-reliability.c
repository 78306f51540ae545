/* FORM and importance sampling on a member with ten variables, for peers.py to set beside
 * OpenTURNS. It prints the time and the result of each, and judges nothing. */
#include "frc-dossier-xml.h"
#include "frc-estimate.h"
#include "frc-root.h"
#include "frc-standard-model.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum {
    REPETITIONS = 21
};

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static void measure(const FrcLimitState *state)
{
    g_autoptr(FrcJob) job = frc_job_new(0);
    double searching[REPETITIONS];
    double sampling[REPETITIONS];
    for (guint i = 0; i < REPETITIONS; i++) {
        gint64 start = g_get_monotonic_time();
        g_autoptr(FrcFormResult) form = frc_form_search(state, NULL);
        searching[i] = milliseconds_since(start);
        start = g_get_monotonic_time();
        const FrcEstimateOrder order = {state, form, 0.01, FRC_MAX_EVALUATIONS, i, job};
        g_autoptr(FrcEstimate) estimate = frc_estimate_failure(&order);
        sampling[i] = milliseconds_since(start);
        if (i + 1 == REPETITIONS)
            printf("%g %g %g %g\n", gsl_stats_median(searching, 1, REPETITIONS),
                   frc_form_get_beta(form), gsl_stats_median(sampling, 1, REPETITIONS),
                   estimate->pf);
    }
}

int main(int argc, char **argv)
{
    frc_numeric_init();
    g_autoptr(GMappedFile) file = argc == 2 ? g_mapped_file_new(argv[1], FALSE, NULL) : NULL;
    g_autoptr(GBytes) contents = file ? g_mapped_file_get_bytes(file) : NULL;
    g_autoptr(FrcDossier) dossier = contents ? frc_dossier_read(contents, NULL) : NULL;
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    FrcModel model;
    if (!dossier || !frc_model_read(&model, frc_dossier_get_part(dossier, FRC_PART_LIMIT_STATE),
                                    FALSE, sheet)) {
        fputs("usage: benchmark-reliability DOSSIER\n", stderr);
        return 2;
    }
    FrcStandardModel *space = frc_standard_model_new(&model);
    measure(&space->state);
    frc_standard_model_free(space);
    frc_model_clear(&model);
    return 0;
}
