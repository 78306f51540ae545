#include "support.h"

#include "frc-json.h"

#include <gsl/gsl_cdf.h>

/* The interval's width is a difference of two ranks, whose relative error is about 1/√60. */
#define TOLERANCE_INTERVAL_WIDTH 0.5
/* The median of some 240 samples, each of which scatters by up to 8 percent. */
#define TOLERANCE_DESIGN_POINT 0.02

/* ln r is normal here, with mean ln(b·20) − Q²/2, so Annex D's formula is exact. */
#define ALL_LOGNORMAL                                                                              \
    "<model><variable name='X' distribution='lognormal' nominal='18' mean='20' cov='0.06'/>"       \
    "</model><simulation samples='200000'/>"                                                       \
    "<calibration n='100' b='1.1' v-delta='0.08' delta='lognormal' combination='product'/>"

static const double DESIGN_Z = 3.04;

static void assert_simulated(const FrcSheet *sheet, JsonObject *expected, const char *member)
{
    g_autofree char *key = g_strconcat("monte_carlo.", member, NULL);
    g_autoptr(GArray) value_and_error = reference_numbers(expected, member);
    assert_within(key, result(sheet, key), g_array_index(value_and_error, double, 0),
                  TOLERANCE_STANDARD_ERRORS * g_array_index(value_and_error, double, 1));
}

static void test_against_integrals(JsonObject *reference)
{
    g_autoptr(FrcDossier) dossier =
        make_bond_dossier(json_object_get_string_member(reference, "dossier"));
    dossier->simulation.samples = json_object_get_int_member(reference, "samples");
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        dossier->simulation.sampling = sampling;
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        JsonObject *expected = json_object_get_object_member(reference, "expected");
        assert_simulated(sheet, expected, "r_k");
        assert_simulated(sheet, expected, "r_d");

        const double r_d = result(sheet, "monte_carlo.r_d");
        g_assert_cmpfloat(result(sheet, "monte_carlo.gamma_m"), ==,
                          result(sheet, "monte_carlo.r_k") / r_d);
        g_assert_cmpfloat(result(sheet, "monte_carlo.gamma_m_star"), ==,
                          result(sheet, "annex_d.r_nom") / r_d);
    }
}

static void test_moments_and_interval(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(ALL_LOGNORMAL, NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double n = result(sheet, "monte_carlo.samples");
    const double cov = sqrt((1 + 0.06 * 0.06) * (1 + 0.08 * 0.08) - 1);
    const double reach = TOLERANCE_STANDARD_ERRORS * 22 * cov / sqrt(n);
    g_assert_cmpfloat(n, ==, 200000);
    assert_within("mean", result(sheet, "monte_carlo.mean"), 22, reach);
    assert_within("sd", result(sheet, "monte_carlo.sd"), 22 * cov, reach / G_SQRT2);

    const double q = sqrt(log1p(cov * cov));
    const double r_d = 22 * exp(-DESIGN_Z * q - q * q / 2);
    const double p = gsl_cdf_ugaussian_P(-DESIGN_Z);
    const double density = exp(-DESIGN_Z * DESIGN_Z / 2) / sqrt(2 * G_PI) / (q * r_d);
    const double standard_error = sqrt(p * (1 - p) / n) / density;
    const double lower = result(sheet, "monte_carlo.r_d_lower");
    const double upper = result(sheet, "monte_carlo.r_d_upper");
    assert_close("width", upper - lower, 2 * 1.96 * standard_error, TOLERANCE_INTERVAL_WIDTH);
    assert_within("model", result(sheet, "difference.model"), 1,
                  TOLERANCE_STANDARD_ERRORS * standard_error / r_d);
    g_assert_cmpfloat(result(sheet, "difference.delta"), ==, 1);
    g_assert_cmpfloat(result(sheet, "difference.sample_size"), ==, 1);
}

/* The squared coefficients of independent factors combine as 1 + V² = Π(1 + V_i²). */
static void test_variables_are_independent(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<model><variable name='a' distribution='normal' cov='0.05'/><variable name='c' mean='3'/>"
        "<variable name='b' distribution='normal' cov='0.05'/></model>" FEW_SAMPLES
        "<calibration n='50' b='1' v-delta='0.05' delta='normal'/>",
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_close("sd", result(sheet, "monte_carlo.sd"), 3 * sqrt(pow(1 + 0.05 * 0.05, 3) - 1),
                 TOLERANCE_STANDARD_ERRORS / sqrt(2 * result(sheet, "monte_carlo.samples")));
}

/* With δ alone, a Latin hypercube has sample j between the probabilities (j − 1)/N and j/N. */
static void assert_at_rank(const FrcSheet *sheet, const char *key, double rank)
{
    const double n = result(sheet, "monte_carlo.samples");
    const double probability = gsl_cdf_gaussian_P(result(sheet, key) - 1, 0.1);
    assert_within(key, probability * n, rank - 0.5, 0.5);
}

static void test_ranks(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<simulation samples='100000'/><calibration n='9' b='1' v-delta='0.1' delta='normal'/>",
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double n = 100000;
    const double p = gsl_cdf_ugaussian_P(-DESIGN_Z);
    assert_at_rank(sheet, "monte_carlo.r_k", 0.05 * (n + 1));
    assert_at_rank(sheet, "monte_carlo.r_d", p * (n + 1));
    assert_at_rank(sheet, "monte_carlo.r_d_lower", n * p - 1.96 * sqrt(n * p * (1 - p)));
    assert_at_rank(sheet, "monte_carlo.r_d_upper", n * p + 1.96 * sqrt(n * p * (1 - p)));
    g_assert_cmpfloat(result(sheet, "monte_carlo.design_point.g"), ==, 1);
    g_assert_cmpfloat(result(sheet, "monte_carlo.design_point.delta"), ==,
                      result(sheet, "monte_carlo.r_d"));
}

/* With two lognormal factors the design point is known in closed form. */
static void test_design_points(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(ALL_LOGNORMAL, NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double variance_g = log1p(0.06 * 0.06);
    const double variance_delta = log1p(0.08 * 0.08);
    const double exponent = -DESIGN_Z / sqrt(variance_g + variance_delta) - 0.5;
    const double g = 20 * exp(exponent * variance_g);
    const double delta = exp(exponent * variance_delta);
    assert_close("g", result(sheet, "annex_d.design_point.g"), g, TOLERANCE_ROUNDING);
    assert_close("δ", result(sheet, "annex_d.design_point.delta"), delta, TOLERANCE_ROUNDING);
    assert_close("simulated g", result(sheet, "monte_carlo.design_point.g"), g,
                 TOLERANCE_DESIGN_POINT);
    assert_close("simulated δ", result(sheet, "monte_carlo.design_point.delta"), delta,
                 TOLERANCE_DESIGN_POINT);
    /* The medians alone lie below the curve, so this shows that they were scaled onto it. */
    assert_close("on its curve",
                 1.1 * result(sheet, "monte_carlo.design_point.g") *
                     result(sheet, "monte_carlo.design_point.delta"),
                 result(sheet, "monte_carlo.r_d"), TOLERANCE_ROUNDING);
}

static double simulate_with(const FrcDossier *dossier, FrcDeltaModel model)
{
    g_autoptr(FrcDossier) changed = frc_dossier_copy(dossier);
    changed->calibration.delta = model;
    g_autoptr(FrcSheet) sheet = calibrate(changed);
    return result(sheet, "monte_carlo.r_d");
}

/* Each factor against its definition, from simulations of their own with the same seed. */
static void test_difference_factors(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(STEEL_MODEL FEW_SAMPLES);
    const double with_lognormal = simulate_with(dossier, FRC_DELTA_LOGNORMAL);
    for (FrcDeltaModel model = 0; model <= FRC_DELTA_CONFIDENCE; model++) {
        dossier->calibration.delta = model;
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        const gboolean allows_for_n =
            model == FRC_DELTA_PREDICTIVE || model == FRC_DELTA_CONFIDENCE;
        const double without_n = simulate_with(dossier, allows_for_n ? FRC_DELTA_PLUG_IN : model);
        const double q = sqrt(log1p(pow(result(sheet, "annex_d.v_r"), 2)));
        const double of_many_tests = result(sheet, "annex_d.r_m") * exp(-DESIGN_Z * q - q * q / 2);
        assert_close("model", result(sheet, "difference.model"), with_lognormal / of_many_tests,
                     TOLERANCE_ROUNDING);
        assert_close("delta", result(sheet, "difference.delta"), without_n / with_lognormal,
                     TOLERANCE_ROUNDING);
        assert_close("sample size", result(sheet, "difference.sample_size"),
                     of_many_tests / result(sheet, "annex_d.r_d") *
                         result(sheet, "monte_carlo.r_d") / without_n,
                     TOLERANCE_ROUNDING);

        /* The fitted distribution is the assumed one times its mean. */
        const double fitted_mean = exp(result(sheet, "series.log_delta_mean") +
                                       pow(result(sheet, "series.log_delta_sd"), 2) / 2);
        if (model != FRC_DELTA_NORMAL)
            assert_close("delta", result(sheet, "difference.delta"),
                         model == FRC_DELTA_LOGNORMAL ? 1 : fitted_mean, TOLERANCE_ROUNDING);
    }
}

static void test_predictive_moments_are_the_fitted_ones(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(STEEL_MODEL FEW_SAMPLES);
    g_autoptr(FrcSheet) predictive = calibrate(dossier);
    set_option(dossier, FRC_OPTION_DELTA, "plug-in");
    g_autoptr(FrcSheet) fitted = calibrate(dossier);
    g_assert_cmpfloat(result(predictive, "monte_carlo.mean"), ==,
                      result(fitted, "monte_carlo.mean"));
    g_assert_cmpfloat(result(predictive, "monte_carlo.sd"), ==, result(fitted, "monte_carlo.sd"));
    g_assert_cmpfloat(result(predictive, "monte_carlo.r_d"), <, result(fitted, "monte_carlo.r_d"));
}

static void test_group_keeps_its_own_n(void)
{
    g_autoptr(FrcDossier) grouped = make_bond_dossier(
        STEEL_MODEL FEW_SAMPLES "<calibration group='group' subset-factors='whole'/>");
    g_autoptr(FrcDossier) alone = make_bond_dossier(
        STEEL_MODEL FEW_SAMPLES "<tests><filter column='group' equals='sheet'/></tests>");
    g_autoptr(FrcSheet) of_groups = calibrate(grouped);
    g_autoptr(FrcSheet) of_one = calibrate(alone);
    g_assert_cmpfloat(result(of_groups, "groups[sheet].monte_carlo.r_d"), ==,
                      result(of_one, "monte_carlo.r_d"));
}

static void test_rank_below_one_is_null(void)
{
    static const struct {
        const char *samples;
        gboolean has_r_k;
        gboolean has_r_d;
    } cases[] = {{"1", FALSE, FALSE},
                 {"18", FALSE, FALSE},
                 {"19", TRUE, FALSE},
                 {"844", TRUE, FALSE},
                 {"845", TRUE, TRUE}};
    g_autoptr(FrcDossier) dossier = make_bond_dossier(STEEL_MODEL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        set_option(dossier, FRC_OPTION_SAMPLES, cases[i].samples);
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        g_assert_cmpint(!isnan(result(sheet, "monte_carlo.r_k")), ==, cases[i].has_r_k);
        g_assert_cmpint(!isnan(result(sheet, "monte_carlo.r_d")), ==, cases[i].has_r_d);
        g_assert_cmpint(!isnan(result(sheet, "monte_carlo.gamma_m")), ==, cases[i].has_r_d);
        g_assert_true(isnan(result(sheet, "monte_carlo.r_d_lower")));
    }
}

static void test_negative_design_value_has_no_factor(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        STEEL_MODEL FEW_SAMPLES "<calibration n='30' b='1' v-delta='0.5' delta='normal'/>", NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), <, 0);
    g_assert_true(isnan(result(sheet, "monte_carlo.gamma_m")));
    g_assert_true(isnan(result(sheet, "monte_carlo.gamma_m_star")));
    g_assert_true(isnan(result(sheet, "difference.sample_size")));
}

static void test_negative_characteristic_value_has_no_factor(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        FEW_SAMPLES "<target beta='1'/><calibration n='30' b='1' v-delta='0.9' delta='normal'/>",
        NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_k"), <, 0);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), >, 0);
    g_assert_true(isnan(result(sheet, "monte_carlo.gamma_m")));
}

static void test_moments_of_extreme_magnitudes(void)
{
    static const char *const magnitudes[] = {"1e-200", "1e200"};
    g_autoptr(FrcDossier) dossier =
        make_dossier(FEW_SAMPLES "<calibration n='9' b='1' v-delta='0.1'/>", NULL);
    g_autoptr(FrcSheet) plain = calibrate(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(magnitudes); i++) {
        set_option(dossier, FRC_OPTION_STATED_B, magnitudes[i]);
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        assert_close("sd", result(sheet, "monte_carlo.sd"),
                     result(sheet, "series.b") * result(plain, "monte_carlo.sd"),
                     TOLERANCE_ROUNDING);
    }
}

static char *dup_json(const FrcDossier *dossier, guint threads)
{
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, threads);
    return frc_json_from_sheet(sheet);
}

static void test_digits_do_not_depend_on_threads(void)
{
    /* More blocks than parts, and a last block that is not full. */
    g_autoptr(FrcDossier) dossier =
        make_bond_dossier(STEEL_MODEL "<simulation samples='270001'/><calibration group='group'/>");
    g_autofree char *on_one = dup_json(dossier, 1);
    g_autofree char *on_two = dup_json(dossier, 2);
    g_autofree char *on_seven = dup_json(dossier, 7);
    assert_contains(on_one, "270001");
    g_assert_cmpstr(on_two, ==, on_one);
    g_assert_cmpstr(on_seven, ==, on_one);
}

static void test_seed_changes_only_the_simulation(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(STEEL_MODEL FEW_SAMPLES);
    g_autoptr(FrcSheet) first = calibrate(dossier);
    set_option(dossier, FRC_OPTION_SEED, "2");
    g_autoptr(FrcSheet) second = calibrate(dossier);
    g_assert_cmpfloat(result(first, "monte_carlo.r_d"), !=, result(second, "monte_carlo.r_d"));
    g_assert_cmpfloat(result(first, "annex_d.r_d"), ==, result(second, "annex_d.r_d"));
}

static void test_cancelled_before_start(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(STEEL_MODEL);
    g_autoptr(FrcJob) job = frc_job_new(2);
    frc_job_cancel(job);
    g_assert_null(frc_analyse(dossier, FRC_DEPTH_COMPLETE, job));
}

static gpointer cancel_once_under_way(gpointer job)
{
    while (frc_job_get_progress(job) == 0)
        g_usleep(G_TIME_SPAN_MILLISECOND);
    frc_job_cancel(job);
    return NULL;
}

static void test_cancelled_under_way(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier("<simulation samples='100000000'/>");
    g_autoptr(FrcJob) job = frc_job_new(2);
    GThread *canceller = g_thread_new("canceller", cancel_once_under_way, job);
    g_assert_null(frc_analyse(dossier, FRC_DEPTH_COMPLETE, job));
    g_thread_join(canceller);
    g_assert_cmpfloat(frc_job_get_progress(job), <, 1);
}

static void test_progress_ends_at_one(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(FEW_SAMPLES);
    g_autoptr(FrcJob) job = frc_job_new(0);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_COMPLETE, job);
    g_assert_false(sheet->is_pending);
    g_assert_cmpfloat(frc_job_get_progress(job), ==, 1);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/monte-carlo/integrals", "monte-carlo", test_against_integrals);
    g_test_add_func("/monte-carlo/moments-and-interval", test_moments_and_interval);
    g_test_add_func("/monte-carlo/independent-variables", test_variables_are_independent);
    g_test_add_func("/monte-carlo/ranks", test_ranks);
    g_test_add_func("/monte-carlo/design-points", test_design_points);
    g_test_add_func("/monte-carlo/difference-factors", test_difference_factors);
    g_test_add_func("/monte-carlo/predictive-moments", test_predictive_moments_are_the_fitted_ones);
    g_test_add_func("/monte-carlo/group-keeps-its-n", test_group_keeps_its_own_n);
    g_test_add_func("/monte-carlo/rank-below-one", test_rank_below_one_is_null);
    g_test_add_func("/monte-carlo/negative-design-value", test_negative_design_value_has_no_factor);
    g_test_add_func("/monte-carlo/negative-characteristic-value",
                    test_negative_characteristic_value_has_no_factor);
    g_test_add_func("/monte-carlo/extreme-magnitudes", test_moments_of_extreme_magnitudes);
    g_test_add_func("/monte-carlo/threads", test_digits_do_not_depend_on_threads);
    g_test_add_func("/monte-carlo/seed", test_seed_changes_only_the_simulation);
    g_test_add_func("/monte-carlo/cancelled/before-start", test_cancelled_before_start);
    g_test_add_func("/monte-carlo/cancelled/under-way", test_cancelled_under_way);
    g_test_add_func("/monte-carlo/progress", test_progress_ends_at_one);
    return g_test_run();
}
