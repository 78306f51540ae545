/* Verifying claims, explaining wrong ones, and what the factor hangs on. */
#include "run-cli.h"
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-number.h"
#include "frc-statistics.h"
#include "frc-verification.h"

#include <string.h>

#define FACTOR "calibration.annex_d.gamma_m_star"

static FrcSheet *review(const FrcDossier *dossier)
{
    g_autoptr(FrcJob) job = frc_job_new(2);
    FrcSheet *sheet = frc_analyse(dossier, FRC_DEPTH_REVIEWED, job);
    g_assert_nonnull(sheet->review);
    return sheet;
}

static const FrcExplanation *get_explanation(const FrcSheet *sheet, guint index)
{
    g_assert_cmpuint(index, <, sheet->review->explanations->len);
    return &g_array_index(sheet->review->explanations, FrcExplanation, index);
}

/* As generate_review.py has them. */
static FrcDossier *make_twelve_bond_tests(JsonObject *reference)
{
    FrcDossier *dossier = make_bond_dossier(json_object_get_string_member(reference, "dossier"));
    frc_table_remove_rows(dossier->tests, 12, dossier->tests->rows->len - 12);
    set_option(dossier, FRC_OPTION_SAMPLES, "5000");
    return dossier;
}

static void test_misreading(JsonObject *reference)
{
    g_autoptr(FrcDossier) dossier = make_twelve_bond_tests(reference);
    JsonObject *claims = json_object_get_object_member(reference, "claims");
    g_autoptr(GList) keys = json_object_get_members(claims);
    for (const GList *key = keys; key; key = key->next)
        frc_claims_add(&dossier->claims, key->data,
                       json_object_get_string_member(claims, key->data));

    g_autoptr(FrcSheet) sheet = review(dossier);
    g_assert_cmpint(sheet->review->verdict, ==, FRC_VERDICT_FAILS);
    g_assert_cmpuint(sheet->review->explanations->len, ==, 1);
    const FrcExplanation *explanation = get_explanation(sheet, 0);
    g_autofree char *codes = g_strjoin("|", explanation->codes[0], explanation->codes[1], NULL);
    g_assert_cmpstr(codes, ==, json_object_get_string_member(reference, "codes"));
    g_assert_cmpint(explanation->side, ==,
                    json_object_get_boolean_member(reference, "unsafe") ? FRC_SIDE_UNSAFE
                                                                        : FRC_SIDE_SAFE);
    g_assert_false(explanation->is_weak);
}

static void test_sensitivity(JsonObject *reference)
{
    g_autoptr(FrcDossier) dossier = make_twelve_bond_tests(reference);
    g_autoptr(FrcSheet) sheet = review(dossier);
    JsonObject *expected = json_object_get_object_member(reference, "expected");
    g_autoptr(GList) keys = json_object_get_members(expected);
    const FrcResult *found = frc_result_resolve(sheet->review->results, "sensitivity");
    for (const GList *key = keys; key; key = key->next)
        assert_close(key->data, number_at(found, key->data), reference_number(expected, key->data),
                     TOLERANCE_DERIVATIVE);
}

static FrcVerdict judge_b(const char *stated, const char *claimed)
{
    g_autoptr(FrcDossier) dossier = make_dossier("<simulation samples='10'/>" STATED, NULL);
    set_option(dossier, FRC_OPTION_STATED_B, stated);
    frc_claims_add(&dossier->claims, "calibration.series.b", claimed);
    g_autoptr(FrcSheet) sheet = review(dossier);
    return sheet->review->verdict;
}

static void test_last_digit(void)
{
    static const char *const holding[][2] = {
        {"1.0625", "1.062"}, {"1.0625", "1.063"},  {"1.4", "1"},
        {"1234", "1.2e3"},   {"0.00126", "13E-4"}, {"1.0000000005", "1.000000000000"}};
    static const char *const failing[][2] = {
        {"1.06251", "1.062"}, {"1.06", "1.10"},  {"1234", "1200"},
        {"1234", "1.20e3"},   {"1.06", "-1.06"}, {"1.000000002", "1.000000000000"}};
    for (guint i = 0; i < G_N_ELEMENTS(holding); i++) {
        g_assert_cmpint(judge_b(holding[i][0], holding[i][1]), ==, FRC_VERDICT_HOLDS);
        g_assert_cmpint(judge_b(failing[i][0], failing[i][1]), ==, FRC_VERDICT_FAILS);
    }
}

static void test_keys(void)
{
    static const struct {
        const char *key;
        FrcVerdict verdict;
    } cases[] = {
        {"calibration.groups[sheet].series.n", FRC_VERDICT_HOLDS},
        {"calibration.groups[1].series.n", FRC_VERDICT_HOLDS},
        {"calibration.groups[0].series.n", FRC_VERDICT_FAILS},
        {FACTOR, FRC_VERDICT_FAILS},
        {FACTOR ".x", FRC_VERDICT_UNKNOWN_KEY},
        {"calibration.groups[2].series.n", FRC_VERDICT_UNKNOWN_KEY},
        {"calibration.series", FRC_VERDICT_UNKNOWN_KEY},
        {"calibration.series.nn", FRC_VERDICT_UNKNOWN_KEY},
        {"calibration.design_rule", FRC_VERDICT_UNKNOWN_KEY},
        {"verify.matches", FRC_VERDICT_UNKNOWN_KEY},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FrcDossier) dossier =
            make_bond_dossier("<simulation samples='10'/><calibration group='group'/>");
        frc_claims_add(&dossier->claims, cases[i].key, "19");
        g_autoptr(FrcSheet) sheet = review(dossier);
        g_assert_cmpint(sheet->review->verdict, ==, cases[i].verdict);
    }
}

static void adopt_results_of(FrcDossier *dossier, const FrcDossier *other)
{
    g_autoptr(FrcSheet) sheet = calibrate(other);
    frc_dossier_adopt_results(dossier, sheet);
}

static void test_saved_results_hold(void)
{
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        adopt_results_of(dossiers->pdata[i], dossiers->pdata[i]);
        g_autoptr(FrcSheet) sheet = review(dossiers->pdata[i]);
        g_assert_cmpint(sheet->review->verdict, ==, FRC_VERDICT_HOLDS);
    }
}

/* The reference is the scatter over many seeds, which is itself known to 9 %. */
static void test_standard_errors(void)
{
    enum {
        SEEDS = 60
    };
    static const char *const members[] = {"mean",
                                          "sd",
                                          "r_k",
                                          "r_d",
                                          "gamma_m",
                                          "gamma_m_star",
                                          "design_point.g",
                                          "design_point.delta"};
    double values[G_N_ELEMENTS(members)][SEEDS];
    double errors[G_N_ELEMENTS(members)][SEEDS];
    g_autoptr(FrcDossier) dossier =
        make_dossier(STEEL_MODEL "<simulation samples='30000' sampling='random'/>", TWELVE_TESTS);
    for (guint seed = 0; seed < SEEDS; seed++) {
        dossier->simulation.seed = seed;
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        const FrcResult *simulated = frc_result_resolve(sheet->results, "calibration.monte_carlo");
        for (guint i = 0; i < G_N_ELEMENTS(members); i++) {
            values[i][seed] = number_at(simulated, members[i]);
            errors[i][seed] = frc_result_resolve(simulated, members[i])->standard_error;
        }
    }
    for (guint i = 0; i < G_N_ELEMENTS(members); i++)
        assert_close(members[i], frc_moments(values[i], SEEDS).sd,
                     frc_moments(errors[i], SEEDS).mean,
                     TOLERANCE_STANDARD_ERRORS / sqrt(2 * SEEDS));
}

static void test_four_standard_errors(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(STEEL_MODEL "<simulation samples='50000'/>", TWELVE_TESTS);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double error =
        (result(sheet, "monte_carlo.r_d_upper") - result(sheet, "monte_carlo.r_d_lower")) / 3.92;
    static const double distances[] = {-4.1, -3.9, 3.9, 4.1};
    for (guint i = 0; i < G_N_ELEMENTS(distances); i++) {
        frc_claims_reset(&dossier->claims, "0.0.1", "0");
        frc_claims_add(
            &dossier->claims, "calibration.monte_carlo.r_d",
            frc_number_exact(result(sheet, "monte_carlo.r_d") + distances[i] * error).text);
        g_assert_cmpint(frc_claims_hold(&dossier->claims, sheet->results), ==,
                        fabs(distances[i]) < 4);
    }
}

#define MEASURED_MODEL                                                                             \
    MODEL("<variable name='f' nominal='100' distribution='lognormal' bias='1.1' cov='0.06' "       \
          "column='r_t'/>",                                                                        \
          "R = f^2/(f + 150)")

typedef struct {
    const char *name;
    const char *elements;
} Setup;

static const Setup SETUPS[] = {
    {"groups", STEEL_MODEL "<calibration group='group' subset-factors='whole'/>"},
    {"tail", STEEL_MODEL "<calibration tail='1.6'/>"},
    {"additive", "<model><variable name='x' nominal='60' distribution='normal' "
                 "cov='0.05'/></model><calibration form='additive'/>"},
    {"per-test", MEASURED_MODEL "<calibration v-rt='per-test'><sweep variable='f' from='50' "
                                "to='90' points='2'/></calibration>"},
};

/* The whole calculation without one test is the reference for the quick one that explains. */
static void test_omission_among_saved_results(gconstpointer data)
{
    const Setup *setup = data;
    g_autoptr(FrcDossier) dossier = make_bond_dossier(setup->elements);
    set_option(dossier, FRC_OPTION_SAMPLES, "5000");
    g_autoptr(FrcDossier) shorter = frc_dossier_copy(dossier);
    frc_table_set_excluded(shorter->tests, 8, "");
    adopt_results_of(dossier, shorter);

    g_autoptr(FrcSheet) sheet = review(dossier);
    g_assert_cmpuint(sheet->review->explanations->len, ==, 1);
    assert_contains(get_explanation(sheet, 0)->message, "row 9 (ICD-CS2)");

    g_autoptr(FrcSheet) of_shorter = review(shorter);
    assert_close(
        "put back",
        number_at(of_shorter->review->results, "sensitivity.alternatives[exclusions-back].factor"),
        number_at(sheet->results, FACTOR), TOLERANCE_LIBRARY);
}

static void test_alternatives_equal_the_choices(void)
{
    static const struct {
        const char *name;
        FrcOptionId option;
        const char *value;
        const char *key;
    } choices[] = {
        {"no-tail", FRC_OPTION_TAIL, NULL, FACTOR},
        {"tail-method=cut", FRC_OPTION_TAIL_METHOD, "cut", FACTOR},
        {"v-rt=measured", FRC_OPTION_V_RT, "measured", FACTOR},
        {"v-rt=per-test", FRC_OPTION_V_RT, "per-test", FACTOR},
        {"beta=4.3", FRC_OPTION_BETA, "4.3", FACTOR},
        {"delta=normal", FRC_OPTION_DELTA, "normal", "calibration.monte_carlo.gamma_m_star"},
    };
    g_autoptr(FrcDossier) dossier =
        make_bond_dossier(MEASURED_MODEL FEW_SAMPLES "<calibration tail='1.6'/>");
    g_autoptr(FrcSheet) sheet = review(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
        g_autoptr(FrcDossier) other = frc_dossier_copy(dossier);
        set_option(other, choices[i].option, choices[i].value);
        g_autoptr(FrcSheet) expected = calibrate(other);
        g_autofree char *key =
            g_strdup_printf("sensitivity.alternatives[%s].factor", choices[i].name);
        assert_close(key, number_at(sheet->review->results, key),
                     number_at(expected->results, choices[i].key), TOLERANCE_LIBRARY);
    }
}

static double get_shift(const FrcResult *sensitivity, const FrcResult *alternative)
{
    return fabs(number_at(alternative, "design_factor") - number_at(sensitivity, "design_factor"));
}

/* Without nominal values, b moves r_d and leaves γ_M where it is. */
static void test_ranking_by_design_value(void)
{
    static const char table[] = TWELVE_TESTS "T13,2500,2000\n";
    g_autoptr(FrcDossier) dossier = make_dossier(FEW_SAMPLES, table);
    g_autoptr(FrcSheet) sheet = review(dossier);
    g_autoptr(FrcDossier) other = make_dossier("<calibration b-method='mean-ratio'/>", table);
    g_autoptr(FrcSheet) expected = calibrate_closed_form(other);
    const FrcResult *found = frc_result_resolve(sheet->review->results, "sensitivity");
    const FrcResult *choice = frc_result_resolve(found, "alternatives[b-method=mean-ratio]");
    assert_close("γ_M", number_at(choice, "factor"), result(sheet, "annex_d.gamma_m"),
                 TOLERANCE_LIBRARY);
    assert_close("r_t/r_d", number_at(choice, "design_factor"), 1 / result(expected, "annex_d.r_d"),
                 TOLERANCE_LIBRARY);

    const GPtrArray *alternatives = frc_result_resolve(found, "alternatives")->children;
    /* Only the confidence limits of δ lower r_d by more. */
    g_assert_true(alternatives->pdata[1] == choice);
    for (guint i = 1; i < alternatives->len; i++)
        g_assert_cmpfloat(get_shift(found, alternatives->pdata[i]), <=,
                          get_shift(found, alternatives->pdata[i - 1]));
}

/* With n ≥ 100 and no variables, ln γ_M = 1.4·s_Δ, and a normal sample's s has the standard error
 * s/√(2n). */
static void test_bootstrap(void)
{
    static const guint n = 400;
    g_autoptr(GString) table = g_string_new("r_e,r_t\n");
    for (guint i = 1; i <= n; i++)
        g_string_append_printf(table, "%s,1.0\n",
                               frc_number_exact(exp(0.1 * frc_normal_score(i, n))).text);
    g_autoptr(FrcDossier) dossier = make_dossier(FEW_SAMPLES, table->str);
    g_autoptr(FrcSheet) sheet = review(dossier);
    const double reach = 1.96 * 1.4 * 0.1 / sqrt(2 * n);
    const double centre = log(result(sheet, "annex_d.gamma_m"));
    assert_within("lower", log(number_at(sheet->review->results, "sensitivity.bootstrap.lower")),
                  centre - reach, reach / 8);
    assert_within("upper", log(number_at(sheet->review->results, "sensitivity.bootstrap.upper")),
                  centre + reach, reach / 8);
}

static void test_lone_claim_is_weak(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(FEW_SAMPLES);
    /* That of the published evaluation, which leaves out Gent-BF5. */
    frc_claims_add(&dossier->claims, "calibration.annex_d.gamma_m", "1.338");
    g_autoptr(FrcSheet) sheet = review(dossier);
    assert_contains_all(get_explanation(sheet, 0)->message, "Gent-BF5|weak");
}

static void test_examples_verify(void)
{
    g_autofree char *folder = dup_source_path("data/examples");
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(files));) {
        if (!g_str_has_suffix(name, FRC_DOSSIER_SUFFIX))
            continue;
        g_autofree char *arguments = g_strdup_printf("verify '%s/%s' --json", folder, name);
        g_autofree char *json = dup_output(arguments);
        assert_contains(json, "\"verify\" : {\n    \"matches\" : true");
        count++;
    }
    g_assert_cmpuint(count, >=, 10);
}

static void assert_verify_ends(const char *dossier, int status, const char *says)
{
    g_auto(Outcome) outcome = run_with("verify -", (Setting){.input = dossier});
    g_assert_cmpint(outcome.status, ==, status);
    assert_contains_all(status == EXIT_BAD_INPUT ? outcome.errors : outcome.output, says);
}

static void test_command(void)
{
    put_file("t.csv", TWELVE_TESTS);
    g_free(dup_output("calibrate t.csv --samples 5000 --save t.fractile"));
    g_autoptr(GString) saved = g_string_new(NULL);
    g_autofree char *text = dup_file("t.fractile");
    g_string_assign(saved, text);
    assert_verify_ends(saved->str, 0, "claims hold|Fingerprint|Samples|most influential");
    g_string_replace(saved, "<c>187</c>", "<c>187.1</c>", 1);
    assert_verify_ends(saved->str, EXIT_DIFFERENCE, "do not hold|unexplained|changed since");
    g_string_replace(saved, "series.v_delta", "series.v_dleta", 1);
    assert_verify_ends(saved->str, EXIT_BAD_INPUT,
                       "“calibration.series.v_dleta”|“calibration.series.v_delta”?");
    assert_verify_ends("<dossier format='1'>" STATED "</dossier>", EXIT_BAD_INPUT,
                       "no results|--save");
    assert_verify_ends(
        "<dossier format='1'>" STATED
        "<results><value key='calibration.monte_carlo.gamma_m'>1.5</value></results></dossier>",
        EXIT_DIFFERENCE, "four standard errors");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/review/misreading", "misreadings", test_misreading);
    add_reference_tests("/review/sensitivity", "sensitivity", test_sensitivity);
    g_test_add_func("/review/last-digit", test_last_digit);
    g_test_add_func("/review/keys", test_keys);
    g_test_add_func("/review/saved-results", test_saved_results_hold);
    g_test_add_func("/review/standard-errors", test_standard_errors);
    g_test_add_func("/review/four-standard-errors", test_four_standard_errors);
    add_table_tests("/review/omission", SETUPS, test_omission_among_saved_results);
    g_test_add_func("/review/alternatives", test_alternatives_equal_the_choices);
    g_test_add_func("/review/ranking", test_ranking_by_design_value);
    g_test_add_func("/review/bootstrap", test_bootstrap);
    g_test_add_func("/review/weak", test_lone_claim_is_weak);
    g_test_add_func("/review/examples", test_examples_verify);
    g_test_add_func("/review/command", test_command);
    return g_test_run();
}
