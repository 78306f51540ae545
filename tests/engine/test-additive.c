/* r = g(X) + b + ε, against the normal and Student distributions that it leads to. */
#include "support.h"

#include "frc-json.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#define SAMPLES 200000
#define MANY_SAMPLES "<simulation samples='200000'/>"
#define LOAD "<variable name='R' distribution='normal' nominal='200' mean='220' sd='12'/>"
#define IN_KILONEWTONS "<model unit='kN'>" LOAD "</model>"

static void test_sum_of_normals(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(IN_KILONEWTONS MANY_SAMPLES
                     "<calibration form='additive' n='150' b='-15' delta-sd='5' delta='plug-in'/>",
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_close("r_k", result(sheet, "annex_d.r_k"), 205 - 1.64 * 13, TOLERANCE_ROUNDING);
    assert_close("r_d", result(sheet, "annex_d.r_d"), 205 - 3.04 * 13, TOLERANCE_ROUNDING);
    const double p = gsl_cdf_ugaussian_P(-3.04);
    assert_within("simulated r_d", result(sheet, "monte_carlo.r_d"), 205 - 3.04 * 13,
                  TOLERANCE_STANDARD_ERRORS * 13 * sqrt(p / SAMPLES) / gsl_ran_ugaussian_pdf(3.04));
    assert_close("design point",
                 result(sheet, "annex_d.design_point.g") +
                     result(sheet, "annex_d.design_point.delta") - 15,
                 result(sheet, "annex_d.r_d"), TOLERANCE_ROUNDING);
    assert_close("simulated design point",
                 result(sheet, "monte_carlo.design_point.g") +
                     result(sheet, "monte_carlo.design_point.delta") - 15,
                 result(sheet, "monte_carlo.r_d"), TOLERANCE_ROUNDING);

    g_autofree char *json = frc_json_from_sheet(sheet);
    assert_contains_all(json, "\"v_delta\" : null|\"log_delta_sd\" : null|\"difference\" : null|"
                              "r_d = r_nom/1.209 where r_nom = 200.0");
}

static void test_predictive_error_is_student(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<model><variable name='R' nominal='220'/></model>" MANY_SAMPLES
                     "<calibration form='additive' n='8' b='10' delta-sd='5' factors='exact'/>",
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double expected = 230 + 5 * sqrt(1 + 1 / 8.0) * gsl_cdf_tdist_Pinv(0.05, 7);
    assert_close("r_k", result(sheet, "annex_d.r_k"), expected, TOLERANCE_LIBRARY);
    /* With ε alone, the Latin hypercube is off by one stratum at most. */
    assert_within("simulated r_k", result(sheet, "monte_carlo.r_k"), expected, 0.001);
}

static void test_undefined_sample_has_no_resistance(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(LOAD, "r = 50*sqrt(R - 196)") FEW_SAMPLES
                     "<calibration form='additive' n='50' b='80' delta-sd='1'/>",
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), ==, 0);
}

static void test_tests_take_the_model_unit(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(IN_KILONEWTONS "<calibration form='additive'/>",
                     "r_e [N],r_t [MN]\n210000,0.2\n320000,0.3\n130000,0.1\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "series.b"), 20, TOLERANCE_ROUNDING);
    assert_close("s", result(sheet, "series.delta_sd"), 10, TOLERANCE_ROUNDING);
}

static void test_warnings(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(IN_KILONEWTONS "<calibration form='additive'/>", TWELVE_TESTS "T13,300,200\n");
    g_autoptr(FrcSheet) quiet = calibrate_closed_form(dossier);
    g_assert_cmpuint(quiet->warnings->len, ==, 0);

    g_autoptr(FrcDossier) in_newtons =
        make_dossier("<model>" LOAD "</model><calibration form='additive'/>",
                     "r_e,r_t\n210,200000\n320,300000\n130,100000\n190,200000\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(in_newtons);
    assert_warns(sheet, "units", "mean of r_e/r_t");
    assert_warns(sheet, "outside-tests", "220.0");
    assert_warns(sheet, "no-design-value", "no partial factor");
    g_assert_true(isnan(result(sheet, "annex_d.gamma_m")));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/additive/sum-of-normals", test_sum_of_normals);
    g_test_add_func("/additive/student", test_predictive_error_is_student);
    g_test_add_func("/additive/undefined-samples", test_undefined_sample_has_no_resistance);
    g_test_add_func("/additive/units", test_tests_take_the_model_unit);
    g_test_add_func("/additive/warnings", test_warnings);
    return g_test_run();
}
