#include "support.h"

#include "frc-statistics.h"

enum {
    LENGTH = 20000,
    LONG_LENGTH = 200000,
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
    static const guint lengths[] = {1,    2,    3,    5,    64,    65,    255,    256,    257,
                                    1000, 1023, 1025, 4097, 65536, 65537, 845000, 1048577};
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

/* The count must be binomial. Its spread over many cases is tested as well as its mean. */
static void assert_binomial(const GArray *counts, double trials, double probability)
{
    const FrcMoments moments = frc_moments(&g_array_index(counts, double, 0), counts->len);
    const double sd = sqrt(trials * probability * (1 - probability));
    assert_within("mean", moments.mean, trials * probability,
                  TOLERANCE_STANDARD_ERRORS * sd / sqrt(counts->len));
    assert_close("sd", moments.sd, sd, TOLERANCE_STANDARD_ERRORS / sqrt(2 * counts->len));
}

/* Low x with low y, and low x with high y. */
static void count_joint_tails(const double *x, const double *y, double tail, GArray *counts)
{
    double both[2] = {0};
    for (guint i = 0; i < LONG_LENGTH; i++) {
        if (x[i] < tail) {
            both[0] += y[i] < tail;
            both[1] += y[i] > 1 - tail;
        }
    }
    g_array_append_vals(counts, both, G_N_ELEMENTS(both));
}

static void test_tails_are_independent(void)
{
    static const double tail = 0.01;
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        g_autoptr(GPtrArray) streams = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(GArray) counts = g_array_new(FALSE, FALSE, sizeof(double));
        for (guint number = 0; number < 16; number++) {
            double *values = draw_all(sampling, 1, number, LONG_LENGTH);
            for (guint earlier = 0; earlier < number; earlier++)
                count_joint_tails(values, g_ptr_array_index(streams, earlier), tail, counts);
            g_ptr_array_add(streams, values);
        }
        assert_binomial(counts, LONG_LENGTH, tail * tail);
    }
}

/* Where each value lies within one of `parts` equal parts of 0…1. */
static double *dup_fine_structure(const double *values, double parts)
{
    double *fine = g_new(double, LONG_LENGTH);
    for (guint i = 0; i < LONG_LENGTH; i++)
        fine[i] = fmod(values[i] * parts, 1);
    return fine;
}

/* The shuffle works on rows and columns, so a flaw would show along them. */
static void test_no_pattern_between_index_and_stratum(void)
{
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_LATIN_HYPERCUBE, 1, 0, LONG_LENGTH);
    const double rows = (double)LONG_LENGTH / stream.columns;
    g_autofree double *index = g_new(double, LONG_LENGTH);
    for (guint i = 0; i < LONG_LENGTH; i++)
        index[i] = (i + 0.5) / LONG_LENGTH;
    g_autofree double *index_column = dup_fine_structure(index, rows);
    g_autofree double *values = draw_all(FRC_SAMPLING_LATIN_HYPERCUBE, 1, 0, LONG_LENGTH);
    g_autofree double *column = dup_fine_structure(values, rows);
    g_autofree double *place = dup_fine_structure(values, LONG_LENGTH);

    const double *const views[] = {values, column, place};
    for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
        assert_independent(views[i], index, LONG_LENGTH);
        assert_independent(views[i], index_column, LONG_LENGTH);
        assert_independent(views[i], views[i] + 1, LONG_LENGTH - 1);
        assert_independent(views[i], views[i] + stream.columns, LONG_LENGTH - stream.columns);
    }
    assert_independent(values, place, LONG_LENGTH);
}

static void test_short_streams_take_every_order(void)
{
    static const guint seeds = 6000;
    guint counts[3][3] = {{0}};
    for (guint seed = 0; seed < seeds; seed++) {
        g_autofree double *values = draw_all(FRC_SAMPLING_LATIN_HYPERCUBE, seed, 0, 3);
        counts[(guint)(3 * values[0])][(guint)(3 * values[1])]++;
    }
    for (guint first = 0; first < 3; first++) {
        for (guint second = 0; second < 3; second++) {
            const double expected = first == second ? 0 : seeds / 6.0;
            assert_within("count", counts[first][second], expected,
                          TOLERANCE_STANDARD_ERRORS * sqrt(expected));
        }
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
    g_test_add_func("/streams/tails", test_tails_are_independent);
    g_test_add_func("/streams/no-pattern", test_no_pattern_between_index_and_stratum);
    g_test_add_func("/streams/short", test_short_streams_take_every_order);
    g_test_add_func("/streams/longest", test_start_of_longest_stream_is_standard_normal);
    g_test_add_func("/streams/known-answer", test_known_answer);
    return g_test_run();
}
