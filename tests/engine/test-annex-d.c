#include "support.h"

#include "frc-examples.h"
#include "frc-json.h"

/* The printed inputs have four digits, and V_δ only two. */
#define TOLERANCE_CIUPACK 0.004
#define HALF_OF_SECOND_DECIMAL 0.005
#define HALF_OF_THIRD_DECIMAL 0.0005

static void test_against_scipy(JsonObject *reference)
{
    g_autoptr(FrcDossier) dossier =
        make_bond_dossier(json_object_get_string_member(reference, "dossier"));
    g_autoptr(GArray) excluded = reference_numbers(reference, "excluded");
    for (guint i = 0; i < excluded->len; i++)
        frc_table_set_excluded(dossier->tests, (guint)g_array_index(excluded, double, i), "");

    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    JsonObject *expected = json_object_get_object_member(reference, "expected");
    g_autoptr(GList) keys = json_object_get_members(expected);
    g_assert_nonnull(keys);
    for (const GList *key = keys; key; key = key->next)
        assert_close(key->data, result(sheet, key->data), reference_number(expected, key->data),
                     TOLERANCE_LIBRARY);
}

/* Graubner, Schmidt and Daus, report T 3154, TU Darmstadt 2007, Tables 5.2 and 5.3. They leave
 * out the test Gent-BF5. */
static void test_published_bond_statistics(void)
{
    static const struct {
        const char *key;
        double value;
        double distance;
    } printed[] = {
        {"groups[strip_plate].series.ratio_mean", 1.464, HALF_OF_THIRD_DECIMAL},
        {"groups[strip_plate].series.ratio_sd", 0.220, HALF_OF_THIRD_DECIMAL},
        {"groups[strip_plate].series.ratio_mean_lower", 1.36, HALF_OF_SECOND_DECIMAL},
        {"groups[strip_plate].series.ratio_sd_upper", 0.33, HALF_OF_SECOND_DECIMAL},
        {"groups[sheet].series.ratio_mean", 1.126, HALF_OF_THIRD_DECIMAL},
        {"groups[sheet].series.ratio_sd", 0.093, HALF_OF_THIRD_DECIMAL},
        {"groups[sheet].series.ratio_mean_lower", 1.08, HALF_OF_SECOND_DECIMAL},
        {"groups[sheet].series.ratio_sd_upper", 0.14, HALF_OF_SECOND_DECIMAL},
    };
    g_autoptr(FrcDossier) dossier = make_bond_dossier("<calibration group='group'/>");
    g_assert_cmpstr(frc_table_get_cell(dossier->tests, 30, 0), ==, "Gent-BF5");
    frc_table_set_excluded(dossier->tests, 30, "left out in the report");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(printed); i++)
        assert_within(printed[i].key, result(sheet, printed[i].key), printed[i].value,
                      printed[i].distance);
}

/* Ciupack, dissertation, BTU Cottbus-Senftenberg 2016, Table 7.9 */
static void test_published_facade(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("facade-connection");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("r_k", result(sheet, "annex_d.r_k"), 28.2, TOLERANCE_CIUPACK);
    assert_close("r_d", result(sheet, "annex_d.r_d"), 15.91, TOLERANCE_CIUPACK);
    assert_close("γ_M", result(sheet, "annex_d.gamma_m"), 1.772, TOLERANCE_CIUPACK);
}

static void test_no_scatter_at_all(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(FEW_SAMPLES, "r_e,r_t\n0.11,0.1\n0.77,0.7\n3.3,3\n14.3,13\n");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "series.v_delta"), ==, 0);
    g_assert_cmpfloat(result(sheet, "annex_d.gamma_m"), ==, 1);
    assert_close("r_d", result(sheet, "annex_d.r_d"), 1.1, TOLERANCE_ROUNDING);
    assert_close("simulated r_d", result(sheet, "monte_carlo.r_d"), 1.1, TOLERANCE_ROUNDING);
}

static void test_tail_limit_is_included(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<calibration tail='1.3'/>", "r_e,r_t\n14.3,11\n12,11\n9,8\n20,19\n30,20\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "series.n"), ==, 4);
}

static void test_tail_fit_of_tiny_ratios(void)
{
    g_autoptr(FrcDossier) plain =
        make_dossier("<calibration tail='4'/>", "r_e,r_t\n1,1\n3,1\n2,1\n7,1\n2.5,1\n");
    g_autoptr(FrcDossier) tiny = make_dossier(
        "<calibration tail='4e-20'/>", "r_e,r_t\n1,1e20\n3,1e20\n2,1e20\n7,1e20\n2.5,1e20\n");
    g_autoptr(FrcSheet) expected = calibrate_closed_form(plain);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(tiny);
    assert_close("γ_M", result(sheet, "annex_d.gamma_m"), result(expected, "annex_d.gamma_m"),
                 TOLERANCE_LIBRARY);
}

static void test_small_group_has_no_results(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(FEW_SAMPLES "<calibration group='source'/>");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "groups[Zilch2000].series.n"), ==, 1);
    g_assert_true(isnan(result(sheet, "groups[Zilch2000].series.b")));
    g_assert_true(isnan(result(sheet, "groups[Zilch2000].annex_d.r_k")));
    g_assert_true(isnan(result(sheet, "groups[Zilch2000].monte_carlo.r_k")));
    g_assert_cmpfloat(result(sheet, "groups[Seim1999].annex_d.k_n"), ==, 2.18);
}

static void test_groups_borrow_the_switch_at_100(void)
{
    g_autofree char *rows = dup_repeated("A,11,10\nA,25,20\nB,31,30\nB,47,40\n", 25);
    g_autofree char *table = g_strconcat("g,r_e,r_t\n", rows, NULL);
    g_autoptr(FrcDossier) dossier = make_dossier("<calibration group='g'/>", table);
    g_autoptr(FrcSheet) own = calibrate_closed_form(dossier);
    assert_close("own", result(own, "groups[A].annex_d.k_dn"), 3.28, TOLERANCE_ROUNDING);

    set_option(dossier, FRC_OPTION_SUBSET_FACTORS, "whole");
    g_autoptr(FrcSheet) borrowed = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(borrowed, "groups[A].annex_d.k_dn"), ==, 3.04);
    g_assert_cmpfloat(result(borrowed, "groups[A].series.n"), ==, 50);
}

static void assert_rule_holds(const char *elements, const char *key)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(elements);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_autofree char *json = frc_json_from_sheet(sheet);
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    JsonObject *calibration =
        json_object_get_object_member(json_node_get_object(root), "calibration");
    g_autofree char *division = g_strdup_printf("/%.3f", result(sheet, key));
    assert_contains(json_object_get_string_member(calibration, "design_rule"), division);
}

static void test_design_rule_divides_by_the_right_factor(void)
{
    assert_rule_holds("", "annex_d.gamma_m");
    assert_rule_holds(STEEL_MODEL, "annex_d.gamma_m_star");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/annex-d/scipy", "annex-d", test_against_scipy);
    g_test_add_func("/annex-d/published/bond-statistics", test_published_bond_statistics);
    g_test_add_func("/annex-d/published/facade", test_published_facade);
    g_test_add_func("/annex-d/no-scatter", test_no_scatter_at_all);
    g_test_add_func("/annex-d/tail/limit-is-included", test_tail_limit_is_included);
    g_test_add_func("/annex-d/tail/tiny-ratios", test_tail_fit_of_tiny_ratios);
    g_test_add_func("/annex-d/groups/too-small", test_small_group_has_no_results);
    g_test_add_func("/annex-d/groups/switch-at-100", test_groups_borrow_the_switch_at_100);
    g_test_add_func("/annex-d/design-rule", test_design_rule_divides_by_the_right_factor);
    return g_test_run();
}
