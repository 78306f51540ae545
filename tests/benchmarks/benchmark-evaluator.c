/* The evaluator alone, on one thread and with the samples ready. It judges nothing. */
#include "../engine/steel-formulas.h"

#include "frc-evaluator.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum {
    REPETITIONS = 11,
    LARGEST_BLOCK = 4000
};

typedef struct {
    const char *title;
    const char *source;
    const char *solve;
    const double *section;
    guint calls;
    guint block; /* 0 for frc_evaluator_run() */
} Workload;

static const Workload workloads[] = {
    {"Buckling, a million samples", BUCKLING_FORMULA, NULL, ipe_160, 250, LARGEST_BLOCK},
    {"Buckling, 10000 blocks of 12", BUCKLING_FORMULA, NULL, ipe_160, 10000, 12},
    {"Buckling, 10000 single points", BUCKLING_FORMULA, NULL, ipe_160, 10000, 0},
    {"Solving as all forces rise, 200000 samples", INTERACTION_FORMULA(ALL_FORCES_RISE), "Lambda",
     hea_300, 50, LARGEST_BLOCK},
    {"Solving as the moments rise, 200000 samples", INTERACTION_FORMULA(MOMENTS_RISE), "Lambda",
     hea_300, 50, LARGEST_BLOCK},
    {"Solving, 1000 single points", INTERACTION_FORMULA(ALL_FORCES_RISE), "Lambda", hea_300, 1000,
     0},
};

static double time_once(const Workload *workload, FrcEvaluator *evaluator,
                        const double *const *samples)
{
    const FrcFormulaPoint point = {workload->section, workload->section};
    double results[LARGEST_BLOCK];
    const gint64 start = g_get_monotonic_time();
    for (guint i = 0; i < workload->calls; i++) {
        if (workload->block > 0)
            frc_evaluator_run_block(evaluator, point, samples, workload->block, results);
        else
            frc_evaluator_run(evaluator, point);
    }
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static void measure(const Workload *workload)
{
    static double columns[STEEL_RANDOM_INPUTS][LARGEST_BLOCK];
    const double *samples[STEEL_INPUTS] = {NULL};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint input = 0; input < STEEL_RANDOM_INPUTS; input++) {
        for (guint i = 0; i < LARGEST_BLOCK; i++)
            columns[input][i] = workload->section[input] * g_rand_double_range(random, 0.9, 1.1);
        samples[input] = columns[input];
    }

    g_autoptr(FrcFormula) formula =
        frc_formula_compile(workload->source, steel_inputs, STEEL_INPUTS, workload->solve);
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(formula);
    double milliseconds[REPETITIONS];
    for (guint i = 0; i < REPETITIONS; i++)
        milliseconds[i] = time_once(workload, evaluator, samples);
    printf("%-45s %7.1f ms (median of %d)\n", workload->title,
           gsl_stats_median(milliseconds, 1, REPETITIONS), REPETITIONS);
}

int main(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(workloads); i++)
        measure(&workloads[i]);
    return 0;
}
