/* Basic variables are entered, restated and removed. */
#include "driver.h"

#include "frc-variable-edits.h"

#include <math.h>

static const FrcVariable *get_variable(guint index)
{
    return frc_dossier_get_variable(frc_document_get_dossier(get_document()), index);
}

static void enter_yield_strength(void)
{
    paste_bond_tests();
    click("Add Variables");
    click("Add Variable");
    assert_shows("give its coefficient of variation");
    type("f_y\tMPa\t\t355\t400\t0,07\n");
    assert_shows("γM* = 1.274|400.0 ± 28.00");
}

static void test_one_bias_and_cov(void)
{
    paste_bond_tests();
    press("alt+2");
    click("Enter One Bias and CoV");
    type("1.15\t7%\n");
    assert_shows("γM* = 1.248");
    enter_option(FRC_OPTION_COV, 0, "7");
    assert_shows("larger than the mean itself");
    press("ctrl+z ctrl+z ctrl+z ctrl+z");
    assert_shows("No Basic Variables Yet|γM = 1.394");
}

static void test_restating_keeps_the_result(void)
{
    enter_yield_strength();
    click("Mean");
    click("Fractile");
    assert_shows("γM* = 1.274|400.0 ± 28.00");
    click("Fractile");
    click("Bias");
    click("CoV");
    click("Std. dev.");
    g_assert_cmpfloat(get_variable(0)->bias, ==, 1.12676);
    g_assert_true(isnan(get_variable(0)->mean) && isnan(get_variable(0)->cov));
    assert_shows("γM* = 1.274|400.0 ± 28.00");

    click("Lognormal");
    click("Triangular");
    assert_shows("Lower limit|Upper limit|Mode|γM* = 1.274|400.0 ± 28.00");
    click("Triangular");
    click("Constant");
    wait_for(!shows("CoV"));
    assert_shows("400.0");
    click("Constant");
    click("Lognormal");
    enter_option(FRC_OPTION_SD, 0, "28");
    assert_shows("Std. dev.|γM* = 1.274");
}

/* The limits follow from the variances (b − a)²/12 and (b − a)²/24. */
static void test_every_change_of_family(void)
{
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    FrcVariable *variable = frc_variable_append(dossier);
    variable->mean = 100;
    variable->sd = 5;
    frc_variable_change_family(dossier, 0, FRC_FAMILY_UNIFORM);
    g_assert_cmpfloat(variable->upper, ==, 108.66);
    frc_variable_change_family(dossier, 0, FRC_FAMILY_TRIANGULAR);
    g_assert_cmpfloat_with_epsilon(variable->lower, 87.753, 1e-3);

    for (FrcFamily family = FRC_FAMILY_NORMAL; family < FRC_N_FAMILIES; family++) {
        frc_variable_change_family(dossier, 0, family);
        frc_variable_change_family(dossier, 0, FRC_FAMILY_NORMAL);
        frc_variable_restate(dossier, 0, FRC_OPTION_SD);
        g_assert_cmpfloat_with_epsilon(variable->mean, 100, 1e-3);
        g_assert_cmpfloat_with_epsilon(variable->sd, 5, 1e-3);
    }
}

static void test_typo_follows_its_variable(void)
{
    open_example("steel-ties");
    press("alt+2");
    enter_option(FRC_OPTION_NOMINAL, 2, "twelve");
    assert_shows("No result|“twelve” is not a number");
    gtk_widget_activate_action(find_control(FRC_OPTION_NOMINAL, 0), "variable.remove", NULL);
    wait_for_results();
    GtkWidget *entry = find_control(FRC_OPTION_NOMINAL, 1);
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(entry)), ==, "twelve");
    g_assert_true(gtk_widget_has_css_class(entry, "wrong"));

    press("ctrl+z");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(entry)), ==, "12");
    press("ctrl+z");
    g_assert_cmpstr(get_variable(0)->name, ==, "f_y");
}

static void test_long_typo_is_shortened(void)
{
    g_autoptr(GString) table = g_string_new(NULL);
    for (guint i = 0; i < 200; i++)
        g_string_append(table, "472.1457\t628.9141\n");
    open_example("steel-ties");
    press("alt+2");
    copy_to_clipboard(table->str);
    GtkWidget *entry = find_control(FRC_OPTION_NOMINAL, 2);
    gtk_widget_grab_focus(entry);
    press("ctrl+a ctrl+v");
    wait_for(g_str_equal(gtk_editable_get_text(GTK_EDITABLE(entry)), table->str));
    press("Return alt+1");
    assert_shows("No result|…” is not a number. Write digits");
}

static void test_refusal_leads_to_its_field(void)
{
    enter_yield_strength();
    enter_option(FRC_OPTION_MEAN, 0, "-400");
    press("alt+1");
    assert_shows("No result|needs one above 0");
    click("Show");
    type("400\n");
    assert_shows("γM* = 1.274");
}

static void test_names_stay_text(void)
{
    enter_yield_strength();
    enter_option(FRC_OPTION_VARIABLE_NAME, 0, "<b>$\\frac&");
    enter_option(FRC_OPTION_MODEL_UNIT, 0, "<i>}");
    press("alt+3");
    assert_shows("g(X) = <b>$\\frac&|400.0 <i>}");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/model/one-bias-and-cov", test_one_bias_and_cov);
    driver_add_test("/model/restating-keeps-the-result", test_restating_keeps_the_result);
    g_test_add_func("/model/every-change-of-family", test_every_change_of_family);
    driver_add_test("/model/typo-follows-its-variable", test_typo_follows_its_variable);
    driver_add_test("/model/long-typo-is-shortened", test_long_typo_is_shortened);
    driver_add_test("/model/refusal-leads-to-its-field", test_refusal_leads_to_its_field);
    driver_add_test("/model/names-stay-text", test_names_stay_text);
    return g_test_run();
}
