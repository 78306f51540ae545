/* Each study in the window. The expected numbers are published, or worked out in a comment. */
#include "driver.h"

static void test_pasted_column(void)
{
    copy_to_clipboard("f [MPa]\n100\n110\n90\n105\n95\n");
    click("Paste Tests");
    assert_shows("Use it when the tests measure one property|floor on V governs");
    choose_option(FRC_OPTION_PROPERTY_DISTRIBUTION, "Normal");
    enter_option(FRC_OPTION_COV_FLOOR, 0, "0");
    /* 100 − 2.33·√62.5 and 100 − 7.85·√62.5 */
    assert_shows("xk = 81.58\u00a0MPa|xd = 37.94\u00a0MPa");
    click("Fits");
    assert_shows("Probability paper|not rejected");
    click("Normal variable");
    const FrcVariable *variable =
        frc_dossier_get_variable(frc_document_get_dossier(get_document()), 0);
    g_assert_cmpstr(variable->name, ==, "f");
    g_assert_cmpfloat(variable->mean, ==, 100);
    press("ctrl+z");
    g_assert_cmpuint(frc_document_get_dossier(get_document())->variables->len, ==, 0);
}

/* Ciupack 2016 prints 0.46·0.89 = 0.41, and a mean of 42.81. */
static void test_conversion_factors(void)
{
    open_example("epoxy-series");
    assert_shows("Conversion factor|η = 0.41|= 0.46|= 0.89");
    choose_option(FRC_OPTION_REFERENCE, "80 °C, 0.2 mm");
    assert_shows("η = 1.000");
    click("Add Group to an Influence");
    assert_shows("No result|an influence has no name");
    press("ctrl+z ctrl+z");
    click("Single property");
    assert_shows("Characteristic value|= 42.81");
}

static void test_prior(void)
{
    open_example("concrete-cores");
    assert_shows("Prior, sample and posterior|with the prior");
    click("fck = 35");
    click("Single property");
    enter_option(FRC_OPTION_PROPERTY_N, 0, "3");
    enter_option(FRC_OPTION_PROPERTY_MEAN, 0, "20");
    enter_option(FRC_OPTION_PROPERTY_COV, 0, "0.04");
    click("Prior");
    /* exp(3.85) */
    assert_shows("median of 46.99|is contradicted");
    click("Single property");
    gtk_widget_activate_action(find_control(FRC_OPTION_PROPERTY_N, 0), "studies.remove", NULL);
    assert_shows("No Studies Yet");
}

static void test_further_tests_and_proof_load(void)
{
    open_example("concrete-cores");
    click("Add a Study…");
    click("Further tests");
    assert_shows("No result|is missing");
    enter_option(FRC_OPTION_FURTHER_COV, 0, "0.11");
    /* exp(−0.22 − 0.11²/2), times the mean of 37.73 */
    assert_shows("ηk = 0.7977|rk = 30.10\u00a0MPa");

    click("Add a Study…");
    click("Proof load");
    click("Concrete in compression: 0.167");
    enter_option(FRC_OPTION_MEMBERS, 0, "2");
    /* Marx, Grünberg and Schacht 2019 print 1.47. */
    assert_shows("γ = 1.468|1 of 2|holds no β");
    enter_option(FRC_OPTION_TESTED, 0, "3");
    press("alt+1");
    assert_shows("No result|there are only 2");
    press("F8");
    assert_shows("Tested n");
}

static void test_review_of_a_study(void)
{
    open_example("proof-load");
    assert_shows("Transfer factor|2 of 20");
    click("Review");
    assert_shows("Both claims hold");
    click("Calibration");
    click("Show the Studies");
    assert_shows("How many members, at what load");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/studies/pasted-column", test_pasted_column);
    driver_add_test("/studies/conversion-factors", test_conversion_factors);
    driver_add_test("/studies/prior", test_prior);
    driver_add_test("/studies/further-tests-and-proof-load", test_further_tests_and_proof_load);
    driver_add_test("/studies/review", test_review_of_a_study);
    return g_test_run();
}
