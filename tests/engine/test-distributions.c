#include "support.h"

/* The trapezoidal rule over z, where the kink of a triangle costs the most. */
#define TOLERANCE_QUADRATURE 1e-6
#define TOLERANCE_DIFFERENCE_QUOTIENT 1e-6

static FrcFamily find_family(const char *name)
{
    const FrcOption *option = frc_option_get(FRC_OPTION_DISTRIBUTION);
    FrcFamily family = 0;
    while (family < FRC_N_FAMILIES && g_strcmp0(option->choices[family].name, name) != 0)
        family++;
    g_assert_cmpuint(family, <, FRC_N_FAMILIES);
    return family;
}

static void test_against_scipy(JsonObject *reference)
{
    const double mean = reference_number(reference, "mean");
    FrcDistribution distribution;
    g_assert_true(frc_distribution_from_moments(
        &distribution, find_family(json_object_get_string_member(reference, "family")), mean,
        reference_number(reference, "sd"), reference_number(reference, "lower")));
    assert_close("density", frc_distribution_density(&distribution, mean),
                 reference_number(reference, "density_at_mean"), TOLERANCE_LIBRARY);

    g_autoptr(GArray) z = reference_numbers(reference, "z");
    g_autoptr(GArray) x = reference_numbers(reference, "x");
    FrcSampler sampler;
    frc_sampler_init(&sampler, &distribution);
    for (guint i = 0; i < z->len; i++) {
        const double expected = g_array_index(x, double, i);
        double drawn = g_array_index(z, double, i);
        assert_close("quantile", frc_distribution_at(&distribution, drawn), expected,
                     TOLERANCE_LIBRARY);
        frc_sampler_transform(&sampler, &drawn, 1);
        assert_close("sample", drawn, expected, TOLERANCE_INTERPOLATED);
    }
    frc_sampler_clear(&sampler);
}

static double normal_density(double z)
{
    return exp(-z * z / 2) / sqrt(2 * G_PI);
}

static void assert_moments(const FrcDistribution *distribution, double mean, double sd)
{
    static const int nodes_per_unit = 128;
    double first = 0;
    double second = 0;
    for (int node = -8 * nodes_per_unit; node <= 8 * nodes_per_unit; node++) {
        const double z = (double)node / nodes_per_unit;
        const double x = frc_distribution_at(distribution, z);
        first += x * normal_density(z) / nodes_per_unit;
        second += (x - mean) * (x - mean) * normal_density(z) / nodes_per_unit;
    }
    assert_close("mean", first, mean, TOLERANCE_QUADRATURE);
    assert_close("sd", sqrt(second), sd, TOLERANCE_QUADRATURE);
    assert_close("stated mean", distribution->mean, mean, TOLERANCE_ROUNDING);
    assert_close("stated sd", distribution->sd, sd, TOLERANCE_ROUNDING);
}

/* f(x)·dx = φ(z)·dz */
static void assert_density_fits_quantiles(const FrcDistribution *distribution)
{
    static const double step = 1e-4;
    static const double scores[] = {-3, -0.7, 0.4, 3};
    for (guint i = 0; i < G_N_ELEMENTS(scores); i++) {
        const double z = scores[i];
        const double rise = frc_distribution_at(distribution, z + step) -
                            frc_distribution_at(distribution, z - step);
        assert_close("density",
                     frc_distribution_density(distribution, frc_distribution_at(distribution, z)),
                     normal_density(z) * 2 * step / rise, TOLERANCE_DIFFERENCE_QUOTIENT);
    }
}

static void test_every_family(void)
{
    for (FrcFamily family = FRC_FAMILY_NORMAL; family < FRC_N_FAMILIES; family++) {
        g_test_message("family %u", family);
        FrcDistribution distribution;
        g_assert_true(frc_distribution_from_moments(&distribution, family, 355, 25, 0));
        assert_moments(&distribution, 355, 25);
        assert_density_fits_quantiles(&distribution);
    }
}

static void test_no_scatter_is_a_constant(void)
{
    for (FrcFamily family = 0; family < FRC_N_FAMILIES; family++) {
        FrcDistribution distribution;
        g_assert_true(frc_distribution_from_moments(&distribution, family, 7, 0, 0));
        g_assert_cmpfloat(frc_distribution_at(&distribution, -5), ==, 7);
        g_assert_cmpfloat(frc_distribution_at(&distribution, 5), ==, 7);
    }
}

static void test_limits(void)
{
    const FrcDistribution uniform = frc_distribution_uniform(2, 8);
    assert_moments(&uniform, 5, sqrt(3));
    g_assert_cmpfloat(frc_distribution_density(&uniform, 8.1), ==, 0);

    /* The variance of a triangle is (a² + b² + c² − ab − ac − bc)/18. */
    const FrcDistribution skewed = frc_distribution_triangular(1, 2, 6);
    assert_moments(&skewed, 3, sqrt(21.0 / 18));
    assert_density_fits_quantiles(&skewed);
    const FrcDistribution falling = frc_distribution_triangular(0, 0, 3);
    assert_moments(&falling, 1, sqrt(0.5));
    const FrcDistribution rising = frc_distribution_triangular(0, 3, 3);
    assert_moments(&rising, 2, sqrt(0.5));
}

static void test_impossible_members(void)
{
    FrcDistribution distribution;
    g_assert_false(frc_distribution_from_moments(&distribution, FRC_FAMILY_LOGNORMAL, -1, 1, 0));
    g_assert_false(frc_distribution_from_moments(&distribution, FRC_FAMILY_LOGNORMAL, 5, 1, 5));
    g_assert_false(frc_distribution_from_moments(&distribution, FRC_FAMILY_WEIBULL, -1, 1, 0));
    g_assert_false(frc_distribution_from_moments(&distribution, FRC_FAMILY_GAMMA, 1, 7, 0));
    g_assert_false(frc_distribution_from_moments(&distribution, FRC_FAMILY_NORMAL, 1, -1, 0));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/distributions/scipy", "distributions", test_against_scipy);
    g_test_add_func("/distributions/every-family", test_every_family);
    g_test_add_func("/distributions/no-scatter", test_no_scatter_is_a_constant);
    g_test_add_func("/distributions/limits", test_limits);
    g_test_add_func("/distributions/impossible-members", test_impossible_members);
    return g_test_run();
}
