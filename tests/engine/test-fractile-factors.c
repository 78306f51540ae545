#include "support.h"

/* The table prints two decimals, and some of them are rounded the wrong way. */
#define LAST_PRINTED_DIGIT 0.01
/* Table D2 follows p = 0.001 where α_R·β = 3.04 means 0.00118. */
#define GREATEST_EXCESS_OF_TABLE 1.065

/* EN 1990:2002, Tables D1 and D2, V unknown */
static const struct {
    double n;
    double k_n;
    double k_dn;
} PRINTED[] = {
    {3, 3.37, NAN},   {4, 2.63, 11.40}, {5, 2.33, 7.85},  {6, 2.18, 6.36},        {8, 2.00, 5.07},
    {10, 1.92, 4.51}, {20, 1.76, 3.64}, {30, 1.73, 3.44}, {INFINITY, 1.64, 3.04},
};

static double characteristic(FrcFactors factors, double n)
{
    return frc_characteristic_factor(factors, FRC_COV_UNKNOWN, n).value;
}

static double design(FrcFactors factors, double n)
{
    return frc_design_factor(factors, FRC_COV_UNKNOWN, n, 0.8 * 3.8).value;
}

static void test_printed_columns(void)
{
    for (FrcFactors factors = FRC_FACTORS_TABLE; factors <= FRC_FACTORS_NEXT_LOWER; factors++) {
        for (guint i = 0; i < G_N_ELEMENTS(PRINTED); i++) {
            assert_within("k_n", characteristic(factors, PRINTED[i].n), PRINTED[i].k_n, 0);
            assert_within("k_d,n", design(factors, PRINTED[i].n), PRINTED[i].k_dn, 0);
        }
    }
    g_assert_true(isnan(characteristic(FRC_FACTORS_TABLE, 2)));
}

static void test_interpolation(void)
{
    /* 1/15 lies two thirds of the way from 1/10 to 1/20, and 1/60 half-way from 1/30 to 0. */
    assert_close("k_n", characteristic(FRC_FACTORS_TABLE, 15), 1.92 - 0.16 * 2 / 3,
                 TOLERANCE_ROUNDING);
    assert_close("k_d,n", design(FRC_FACTORS_TABLE, 15), 3.93, TOLERANCE_ROUNDING);
    assert_close("k_d,n", design(FRC_FACTORS_TABLE, 60), 3.24, TOLERANCE_ROUNDING);

    const FrcFractileFactor factor =
        frc_characteristic_factor(FRC_FACTORS_TABLE, FRC_COV_UNKNOWN, 15);
    g_assert_cmpfloat(factor.n_below, ==, 10);
    g_assert_cmpfloat(factor.n_above, ==, 20);
    g_assert_false(factor.is_exact);
}

static void test_next_lower(void)
{
    g_assert_cmpfloat(characteristic(FRC_FACTORS_NEXT_LOWER, 19), ==, 1.92);
    g_assert_cmpfloat(design(FRC_FACTORS_NEXT_LOWER, 7), ==, 6.36);
    g_assert_cmpfloat(design(FRC_FACTORS_NEXT_LOWER, 99), ==, 3.44);
}

static void test_exact_lies_behind_tables(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(PRINTED); i++) {
        /* The table prints 1.76 where t(0.95; 19)·√(1 + 1/20) = 1.729·1.025 gives 1.77. */
        const double expected = PRINTED[i].n == 20 ? 1.77 : PRINTED[i].k_n;
        assert_within("k_n", characteristic(FRC_FACTORS_EXACT, PRINTED[i].n), expected,
                      LAST_PRINTED_DIGIT);
    }
    for (guint n = 4; n < 100; n++) {
        const double excess = design(FRC_FACTORS_TABLE, n) / design(FRC_FACTORS_EXACT, n);
        g_assert_cmpfloat(excess, >, 1);
        g_assert_cmpfloat(excess, <, GREATEST_EXCESS_OF_TABLE);
    }
}

static void test_other_targets_are_exact(void)
{
    /* With two degrees of freedom, t = (2p − 1)/√(2p·(1 − p)). */
    const double z = 0.8 * 4.3;
    const double tail = erfc(z / G_SQRT2) / 2;
    const double expected = (1 - 2 * tail) / sqrt(2 * tail * (1 - tail)) * sqrt(1 + 1.0 / 3);
    for (FrcFactors factors = 0; factors <= FRC_FACTORS_EXACT; factors++) {
        const FrcFractileFactor factor = frc_design_factor(factors, FRC_COV_UNKNOWN, 3, z);
        g_assert_true(factor.is_exact);
        assert_close("k_d,n", factor.value, expected, TOLERANCE_LIBRARY);
        g_assert_cmpfloat(frc_design_factor(factors, FRC_COV_UNKNOWN, INFINITY, z).value, ==, z);
    }
}

static void test_more_tests_never_cost(void)
{
    for (FrcFactors factors = 0; factors <= FRC_FACTORS_EXACT; factors++) {
        for (guint n = 4; n < 100; n++) {
            g_assert_cmpfloat(characteristic(factors, n + 1), <=, characteristic(factors, n));
            g_assert_cmpfloat(design(factors, n + 1), <=, design(factors, n));
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/fractile-factors/printed-columns", test_printed_columns);
    g_test_add_func("/fractile-factors/interpolation", test_interpolation);
    g_test_add_func("/fractile-factors/next-lower", test_next_lower);
    g_test_add_func("/fractile-factors/exact-lies-behind-tables", test_exact_lies_behind_tables);
    g_test_add_func("/fractile-factors/other-targets-are-exact", test_other_targets_are_exact);
    g_test_add_func("/fractile-factors/more-tests-never-cost", test_more_tests_never_cost);
    return g_test_run();
}
