#include "support.h"

#include "frc-statistics.h"

enum {
    LENGTH = 20000,
    GRID = 10,
};

static double *draw_all(FrcSampling sampling, guint64 seed, guint32 number, guint32 length)
{
    const FrcStream stream = frc_stream_make(sampling, seed, number, length);
    double *values = g_new(double, length);
    frc_stream_draw_uniform(&stream, 0, length, values);
    return values;
}

static void test_one_sample_in_each_stratum(void)
{
    static const guint lengths[] = {1, 2, 3, 5, 64, 65, 1000, 4097};
    for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
        const guint length = lengths[i];
        g_autofree double *values = draw_all(FRC_SAMPLING_LATIN_HYPERCUBE, 1, 3, length);
        g_autofree gboolean *is_taken = g_new0(gboolean, length);
        for (guint j = 0; j < length; j++) {
            g_assert_true(values[j] > 0 && values[j] < 1);
            const guint stratum = (guint)(values[j] * length);
            g_assert_false(is_taken[stratum]);
            is_taken[stratum] = TRUE;
        }
    }
}

static void test_draws_can_be_split_anywhere(void)
{
    static const guint cuts[] = {0, 1, 2, 333, 1024, LENGTH};
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        g_autofree double *whole = draw_all(sampling, 9, 1, LENGTH);
        g_autofree double *pieces = g_new(double, LENGTH);
        const FrcStream stream = frc_stream_make(sampling, 9, 1, LENGTH);
        for (guint i = G_N_ELEMENTS(cuts) - 1; i-- > 0;)
            frc_stream_draw_uniform(&stream, cuts[i], cuts[i + 1] - cuts[i], pieces + cuts[i]);
        g_assert_cmpmem(pieces, LENGTH * sizeof(double), whole, LENGTH * sizeof(double));
    }
}

/* Pearson's χ² of the pairs on a grid has about one degree of freedom a cell. */
static void assert_independent(const double *x, const double *y, guint n)
{
    guint counts[GRID * GRID] = {0};
    for (guint i = 0; i < n; i++)
        counts[GRID * (guint)(GRID * x[i]) + (guint)(GRID * y[i])]++;

    const double cells = GRID * GRID;
    double chi_square = 0;
    for (guint cell = 0; cell < GRID * GRID; cell++)
        chi_square += pow(counts[cell] - n / cells, 2) / (n / cells);
    g_assert_cmpfloat(chi_square, <, cells + TOLERANCE_STANDARD_ERRORS * sqrt(2 * cells));
    assert_within("ρ", frc_correlation(x, y, n), 0, TOLERANCE_STANDARD_ERRORS / sqrt(n));
}

static void test_independence(void)
{
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        g_autofree double *values = draw_all(sampling, 1, 0, LENGTH);
        g_autofree double *next_stream = draw_all(sampling, 1, 1, LENGTH);
        g_autofree double *next_seed = draw_all(sampling, 2, 0, LENGTH);
        g_autofree double *high_seed = draw_all(sampling, 1 + (1ULL << 32), 0, LENGTH);
        assert_independent(values, next_stream, LENGTH);
        assert_independent(values, next_seed, LENGTH);
        assert_independent(values, high_seed, LENGTH);
        assert_independent(values, values + 1, LENGTH - 1);
    }
}

/* The simulation's pilot is the start of the stream. */
static void test_start_of_longest_stream_is_standard_normal(void)
{
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        const FrcStream stream = frc_stream_make(sampling, 5, 2, 1000000000);
        g_autofree double *z = g_new(double, LENGTH);
        frc_stream_draw_normal(&stream, 0, LENGTH, z);
        const FrcMoments moments = frc_moments(z, LENGTH);
        assert_within("mean", moments.mean, 0, TOLERANCE_STANDARD_ERRORS / sqrt(LENGTH));
        assert_within("sd", moments.sd, 1, TOLERANCE_STANDARD_ERRORS / sqrt(2 * LENGTH));
    }
}

/* Random123's known answer for Philox4x32-10 with counter and key 0 starts 6627e8d5 e169c58d. */
static void test_known_answer(void)
{
    g_autofree double *values = draw_all(FRC_SAMPLING_RANDOM, 0, 0, 1);
    g_assert_cmpfloat(values[0], ==, 0x0.6627e8d5e169c8p0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/streams/strata", test_one_sample_in_each_stratum);
    g_test_add_func("/streams/split-anywhere", test_draws_can_be_split_anywhere);
    g_test_add_func("/streams/independence", test_independence);
    g_test_add_func("/streams/longest", test_start_of_longest_stream_is_standard_normal);
    g_test_add_func("/streams/known-answer", test_known_answer);
    return g_test_run();
}
