#include "support.h"

#include "frc-bracket.h"

#include <gsl/gsl_sort.h>

enum {
    SAMPLES = 20000,
    FIRST_PART = 7777,
};

typedef struct {
    const char *name;
    int distinct_values;
    double probability;
} Case;

static const Case CASES[] = {
    {"design-value", G_MAXINT, 0.00118},
    {"characteristic-value", G_MAXINT, 0.05},
    {"median", G_MAXINT, 0.5},
    {"many-ties", 30, 0.05},
    {"two-values", 2, 0.5},
    {"constant", 1, 0.05},
};

static double *draw(int distinct_values)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    double *values = g_new(double, SAMPLES);
    for (guint i = 0; i < SAMPLES; i++)
        values[i] = g_rand_int_range(random, 0, distinct_values);
    return values;
}

/* In two parts, as two threads would. */
static void fill_bracket(FrcBracket *bracket, const double *values, double probability)
{
    FrcBracket part;
    frc_bracket_init(bracket, probability, 6);
    frc_bracket_init(&part, probability, 6);
    frc_bracket_add(bracket, values, FIRST_PART);
    frc_bracket_add(&part, values + FIRST_PART, SAMPLES - FIRST_PART);
    frc_bracket_merge(bracket, &part);
}

static void test_against_sorting(gconstpointer data)
{
    const Case *test = data;
    g_autofree double *values = draw(test->distinct_values);
    FrcBracket bracket;
    fill_bracket(&bracket, values, test->probability);
    gsl_sort(values, 1, SAMPLES);

    double value;
    g_assert_true(frc_bracket_get(&bracket, test->probability * (SAMPLES + 1), &value));
    g_assert_cmpuint(bracket.n_inside, <, SAMPLES / 4);
    /* A bracket may decline a rank, but must never give a wrong value. */
    for (guint rank = 1; rank < SAMPLES; rank++) {
        if (frc_bracket_get(&bracket, rank + 0.25, &value))
            g_assert_cmpfloat(value, ==, 0.75 * values[rank - 1] + 0.25 * values[rank]);
    }
    frc_bracket_clear(&bracket);
}

static void test_ranks_out_of_reach(void)
{
    g_autofree double *values = draw(G_MAXINT);
    FrcBracket bracket;
    fill_bracket(&bracket, values, 0.5);
    double value;
    g_assert_false(frc_bracket_get(&bracket, 1, &value));
    g_assert_false(frc_bracket_get(&bracket, SAMPLES, &value));
    g_assert_true(frc_bracket_get(&bracket, 0.99, &value));
    g_assert_true(isnan(value));
    g_assert_true(frc_bracket_get(&bracket, SAMPLES + 0.5, &value));
    g_assert_true(isnan(value));
    frc_bracket_clear(&bracket);
}

static void test_parts_that_disagree(void)
{
    g_autofree double *values = draw(G_MAXINT);
    gsl_sort(values, 1, SAMPLES);
    FrcBracket bracket;
    fill_bracket(&bracket, values, 0.5);
    double value;
    for (guint rank = 1; rank <= SAMPLES; rank++)
        g_assert_false(frc_bracket_get(&bracket, rank, &value));
    frc_bracket_clear(&bracket);
}

static void test_selection(gconstpointer data)
{
    const Case *test = data;
    g_autofree double *values = draw(test->distinct_values);
    for (gsize count = 1; count < SAMPLES; count = 3 * count + 1) {
        g_autofree double *sorted = g_memdup2(values, count * sizeof(double));
        gsl_sort(sorted, 1, count);
        const gsize index = (gsize)(test->probability * (double)count);
        g_assert_cmpfloat(frc_select(values, count, index), ==, sorted[index]);
        g_assert_cmpfloat(frc_select_median(values, count), ==,
                          (sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/brackets/sorting", CASES, test_against_sorting);
    g_test_add_func("/brackets/out-of-reach", test_ranks_out_of_reach);
    g_test_add_func("/brackets/parts-that-disagree", test_parts_that_disagree);
    add_table_tests("/brackets/selection", CASES, test_selection);
    return g_test_run();
}
