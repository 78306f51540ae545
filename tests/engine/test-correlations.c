/* Nataf's conversion, and the correlations that the simulation really gives. */
#include "support.h"

#include "frc-nataf.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

/* The kink in a triangular variable's density slows the Gauss-Hermite sum down. */
#define TOLERANCE_NATAF 1e-4
#define SAMPLES 200000
#define EXACT_MODEL "<simulation samples='200000'/><calibration n='200' b='1' v-delta='0'/>"
#define NORMAL(name) "<variable name='" name "' distribution='normal' nominal='10' sd='1'/>"

static FrcHermiteSeries expand(const char *family, double cov)
{
    g_autoptr(FrcDossier) dossier = make_dossier("<model><variable/></model>", NULL);
    set_option(dossier, FRC_OPTION_DISTRIBUTION, family);
    FrcDistribution distribution;
    g_assert_true(frc_distribution_from_moments(
        &distribution, frc_dossier_get_variable(dossier, 0)->family, 10, 10 * cov, 0));
    return frc_hermite_series_of(&distribution);
}

static void test_against_scipy(JsonObject *reference)
{
    const FrcHermiteSeries a =
        expand(json_object_get_string_member(reference, "a"), reference_number(reference, "a_cov"));
    const FrcHermiteSeries b =
        expand(json_object_get_string_member(reference, "b"), reference_number(reference, "b_cov"));
    assert_close("normal ρ", frc_nataf_find_normal_rho(&a, &b, reference_number(reference, "rho")),
                 reference_number(reference, "normal_rho"), TOLERANCE_NATAF);
}

/* Liu and Der Kiureghian 1986 give these three exactly. */
static void test_closed_forms(void)
{
    const FrcHermiteSeries normal = expand("normal", 0.1);
    const FrcHermiteSeries narrow = expand("lognormal", 0.3);
    const FrcHermiteSeries wide = expand("lognormal", 1.5);
    const FrcHermiteSeries uniform = expand("uniform", 0.1);
    assert_close("two lognormal", frc_nataf_find_normal_rho(&narrow, &wide, -0.5),
                 log(1 - 0.5 * 0.3 * 1.5) / (frc_log_sd_of_cov(0.3) * frc_log_sd_of_cov(1.5)),
                 TOLERANCE_LIBRARY);
    assert_close("normal and lognormal", frc_nataf_find_normal_rho(&normal, &wide, 0.6),
                 0.6 * 1.5 / frc_log_sd_of_cov(1.5), TOLERANCE_LIBRARY);
    assert_close("two uniform", frc_nataf_find_normal_rho(&uniform, &uniform, 0.7),
                 2 * sin(G_PI * 0.7 / 6), TOLERANCE_LIBRARY);
}

static void test_perfect_correlation_needs_one_shape(void)
{
    const FrcOption *families = frc_option_get(FRC_OPTION_DISTRIBUTION);
    const FrcHermiteSeries other = expand("lognormal", 0.5);
    for (FrcFamily family = FRC_FAMILY_NORMAL; family < FRC_N_FAMILIES; family++) {
        const FrcHermiteSeries series = expand(families->choices[family].name, 0.2);
        const gboolean is_symmetric = family == FRC_FAMILY_NORMAL || family >= FRC_FAMILY_UNIFORM;
        assert_within("ρ = 1", frc_nataf_find_normal_rho(&series, &series, 1), 1, 0);
        assert_within("ρ = −1", frc_nataf_find_normal_rho(&series, &series, -1),
                      is_symmetric ? -1 : NAN, 0);
        g_assert_true(isnan(frc_nataf_find_normal_rho(&series, &other, 1)));
    }
}

/* A product of correlated lognormal variables is lognormal. */
static void test_product_of_lognormals(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<model><variable name='a' distribution='lognormal' cov='0.6'/>"
        "<variable name='c' nominal='2'/><variable name='b' distribution='lognormal' cov='0.9'/>"
        "<correlation a='b' b='a' rho='-0.5'/></model>" EXACT_MODEL,
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double independent = log1p(0.6 * 0.6) + log1p(0.9 * 0.9);
    const double sd = sqrt(independent + 2 * log1p(-0.5 * 0.6 * 0.9));
    const double z = gsl_cdf_ugaussian_Pinv(0.05);
    const double error = sd * sqrt(0.05 * 0.95 / SAMPLES) / gsl_ran_ugaussian_pdf(z);
    assert_within("ln r_k", log(result(sheet, "monte_carlo.r_k") / 2), z * sd - independent / 2,
                  TOLERANCE_STANDARD_ERRORS * error);
    assert_close("V_rt", result(sheet, "annex_d.v_rt"), sqrt(0.36 + 0.81 - 0.54),
                 TOLERANCE_ROUNDING);
}

/* Whatever the distributions, Annex D's variance of a sum is exact. */
static void test_variance_of_a_sum(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        MODEL("<variable name='a' distribution='gumbel' nominal='10' sd='1'/>"
              "<variable name='b' distribution='uniform' nominal='10' sd='3'/>"
              "<variable name='c' distribution='gamma' nominal='10' sd='2'/>"
              "<correlation a='a' b='b' rho='-0.8'/><correlation a='c' b='b' rho='0.4'/>",
              "R = a + b + c") EXACT_MODEL,
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_close("V_rt", result(sheet, "annex_d.v_rt"), sqrt(14) / 30, TOLERANCE_DERIVATIVE);
    assert_close("share", result(sheet, "annex_d.variables[a].share"), -0.1, TOLERANCE_DERIVATIVE);
    assert_close("sd", result(sheet, "monte_carlo.sd"), sqrt(14),
                 TOLERANCE_STANDARD_ERRORS / sqrt(2 * SAMPLES));
}

static void test_singular_matrix(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        MODEL(NORMAL("a") NORMAL("b") NORMAL(
                  "c") "<correlation a='a' b='b' rho='-1'/><correlation a='a' b='c' rho='0.5'/>"
                       "<correlation a='b' b='c' rho='-0.5'/>",
              "R = a + b + 0*c") EXACT_MODEL,
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "annex_d.v_rt"), ==, 0);
    assert_close("r_d", result(sheet, "monte_carlo.r_d"), 20, TOLERANCE_ROUNDING);
}

static void test_zero_changes_no_digit(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(STEEL_MODEL FEW_SAMPLES STATED, NULL);
    g_autoptr(FrcSheet) independent = calibrate(dossier);
    frc_dossier_add_record(dossier, FRC_ELEMENT_CORRELATION);
    set_option(dossier, FRC_OPTION_CORRELATION_A, "t");
    set_option(dossier, FRC_OPTION_CORRELATION_B, "f_y");
    set_option(dossier, FRC_OPTION_RHO, "0");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), ==, result(independent, "monte_carlo.r_d"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/correlations/nataf/scipy", "nataf", test_against_scipy);
    g_test_add_func("/correlations/nataf/closed-forms", test_closed_forms);
    g_test_add_func("/correlations/nataf/perfect", test_perfect_correlation_needs_one_shape);
    g_test_add_func("/correlations/product-of-lognormals", test_product_of_lognormals);
    g_test_add_func("/correlations/variance-of-a-sum", test_variance_of_a_sum);
    g_test_add_func("/correlations/singular-matrix", test_singular_matrix);
    g_test_add_func("/correlations/zero", test_zero_changes_no_digit);
    return g_test_run();
}
