#include "support.h"

#include "frc-statistics.h"

#define LAST_OF_FOUR_DECIMALS 0.0001

static void assert_reference(JsonObject *reference, const char *member, double actual)
{
    assert_close(member, actual, reference_number(reference, member), TOLERANCE_LIBRARY);
}

static void test_against_scipy(JsonObject *reference)
{
    g_autoptr(GArray) x_array = reference_numbers(reference, "x");
    g_autoptr(GArray) y_array = reference_numbers(reference, "y");
    const double *x = &g_array_index(x_array, double, 0);
    const double *y = &g_array_index(y_array, double, 0);
    const guint n = y_array->len;

    assert_reference(reference, "mean", frc_moments(y, n).mean);
    assert_reference(reference, "sd", frc_moments(y, n).sd);
    assert_reference(reference, "anderson_darling", frc_anderson_darling_test(y, n).statistic);

    guint suspect;
    assert_reference(reference, "grubbs", frc_grubbs_test(y, n, &suspect).statistic);
    assert_reference(reference, "suspect", suspect);

    const double rho = frc_correlation(x, y, n);
    assert_reference(reference, "rho", rho);
    assert_reference(reference, "t", frc_correlation_test(rho, n).statistic);
    assert_reference(reference, "t_limit", frc_correlation_test(rho, n).limit);
}

/* The data of Tietjen and Moore 1972, as in the NIST/SEMATECH e-Handbook, 1.3.5.17.1. The
 * two-sided limit for n = 8 is from Grubbs and Beck 1972, Table I. */
static void test_published_outlier(void)
{
    static const double masses[] = {199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57};
    guint suspect;
    const FrcTestOutcome outcome = frc_grubbs_test(masses, G_N_ELEMENTS(masses), &suspect);
    assert_within("G", outcome.statistic, 2.4687, LAST_OF_FOUR_DECIMALS);
    assert_within("limit", outcome.limit, 2.126, 10 * LAST_OF_FOUR_DECIMALS);
    g_assert_cmpuint(suspect, ==, 7);
    g_assert_true(frc_test_rejects(outcome));
    g_assert_false(frc_test_rejects(frc_grubbs_test(masses, 7, &suspect)));
}

static void test_normality_needs_eight_values(void)
{
    static const double two_heaps[] = {1, 1.01, 1.02, 1.03, 5, 5.01, 5.02, 5.03};
    g_assert_true(frc_test_rejects(frc_anderson_darling_test(two_heaps, 8)));
    /* D'Agostino and Stephens 1986, at 5 % with both moments estimated */
    g_assert_cmpfloat(frc_anderson_darling_test(two_heaps, 8).limit, ==, 0.752);
    g_assert_true(isnan(frc_anderson_darling_test(two_heaps, 7).statistic));

    double scores[20];
    for (guint i = 0; i < G_N_ELEMENTS(scores); i++)
        scores[i] = frc_normal_score(i + 1, G_N_ELEMENTS(scores));
    g_assert_false(frc_test_rejects(frc_anderson_darling_test(scores, G_N_ELEMENTS(scores))));
}

static void test_rounding_is_no_scatter(void)
{
    const double ratios[] = {1, nextafter(1, 0), nextafter(1, 2), 1, 1, 1, 1, 1};
    static const double rising[] = {1, 2, 3, 4, 5, 6, 7, 8};
    const guint n = G_N_ELEMENTS(ratios);
    g_autofree double *logarithms = frc_dup_logarithms(ratios, n);
    guint suspect;
    g_assert_cmpfloat(frc_moments(ratios, n).sd, ==, 0);
    g_assert_cmpfloat(frc_moments(logarithms, n).sd, ==, 0);
    g_assert_false(frc_test_rejects(frc_grubbs_test(logarithms, n, &suspect)));
    g_assert_false(frc_test_rejects(frc_anderson_darling_test(logarithms, n)));
    g_assert_true(isnan(frc_correlation(rising, logarithms, n)));
}

static void test_small_values_keep_their_scatter(void)
{
    static const double tiny[] = {1e-20, 2e-20, 3e-20};
    static const double falling[] = {6, 4, 2};
    assert_close("sd", frc_moments(tiny, 3).sd, 1e-20, TOLERANCE_ROUNDING);
    assert_close("ρ", frc_correlation(tiny, falling, 3), -1, TOLERANCE_ROUNDING);
    g_assert_true(frc_test_rejects(frc_correlation_test(-1, 3)));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/statistics/scipy", "statistics", test_against_scipy);
    g_test_add_func("/statistics/published-outlier", test_published_outlier);
    g_test_add_func("/statistics/normality", test_normality_needs_eight_values);
    g_test_add_func("/statistics/rounding-is-no-scatter", test_rounding_is_no_scatter);
    g_test_add_func("/statistics/small-values", test_small_values_keep_their_scatter);
    return g_test_run();
}
