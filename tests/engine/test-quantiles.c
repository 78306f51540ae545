#include "support.h"

#include "frc-root.h"

#define HALF_OF_THIRD_DECIMAL 0.0005

static void test_against_scipy(JsonObject *reference)
{
    const gboolean is_student =
        g_str_equal(json_object_get_string_member(reference, "law"), "student");
    const double parameter = reference_number(reference, "parameter");
    g_autoptr(FrcQuantileTable) table = is_student ? frc_quantile_table_new_student(parameter)
                                                   : frc_quantile_table_new_gamma(parameter);
    g_autoptr(GArray) scores = reference_numbers(reference, "z");
    g_autoptr(GArray) values = reference_numbers(reference, "x");
    for (guint i = 0; i < scores->len; i++) {
        const double z = g_array_index(scores, double, i);
        const double expected = g_array_index(values, double, i);
        const double solved =
            is_student ? frc_student_at(z, parameter) : frc_gamma_at(z, parameter);
        assert_close("quantile", solved, expected, TOLERANCE_LIBRARY);
        assert_close("table", frc_quantile_table_at(table, z), expected, TOLERANCE_INTERPOLATED);
    }
}

/* NIST/SEMATECH e-Handbook of Statistical Methods, 1.3.6.7.2 and 1.3.6.7.4 */
static void test_printed_tables(void)
{
    assert_within("t", frc_student_quantile(0.975, 2), 4.303, HALF_OF_THIRD_DECIMAL);
    assert_within("t", frc_student_quantile(0.025, 10), -2.228, HALF_OF_THIRD_DECIMAL);
    assert_within("t", frc_student_quantile(0.999, 30), 3.385, HALF_OF_THIRD_DECIMAL);
    assert_within("χ²", frc_chi_square_quantile(0.025, 2), 0.051, HALF_OF_THIRD_DECIMAL);
    assert_within("χ²", frc_chi_square_quantile(0.025, 10), 3.247, HALF_OF_THIRD_DECIMAL);
    assert_within("χ²", frc_chi_square_quantile(0.95, 100), 124.342, HALF_OF_THIRD_DECIMAL);
}

/* Stated statistics may claim a billion tests. Fisher 1925: t = z + (z³ + z)/(4ν) + … */
static void test_student_tends_to_normal(void)
{
    g_assert_cmpfloat(frc_student_at(0, 5), ==, 0);
    assert_close("t", frc_student_at(3, 1e9), 3 + 30 / 4e9, TOLERANCE_LIBRARY);
    assert_close("t", frc_student_at(-10, 1e9), -10 - 1010 / 4e9, TOLERANCE_LIBRARY);
}

static double exponential_less(double x, void *data)
{
    const double *level = data;
    return exp(x) - *level;
}

static void test_roots(void)
{
    double level = 1000;
    gsl_function function = {exponential_less, &level};
    assert_close("from below", frc_root_of_rising(&function, -3, 0.1), log(1000),
                 TOLERANCE_ROUNDING);
    assert_close("from above", frc_root_of_rising(&function, 40, 0.1), log(1000),
                 TOLERANCE_ROUNDING);
    level = -1;
    g_assert_true(isnan(frc_root_of_rising(&function, 0, 0.1)));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/quantiles/scipy", "quantiles", test_against_scipy);
    g_test_add_func("/quantiles/printed-tables", test_printed_tables);
    g_test_add_func("/quantiles/student-tends-to-normal", test_student_tends_to_normal);
    g_test_add_func("/quantiles/roots", test_roots);
    return g_test_run();
}
