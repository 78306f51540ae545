/* The reliability study and the factor check in the window. */
#include "driver.h"

#include "frc-option-editor.h"
#include "frc-option-slider.h"

static void enter_in_part(FrcPart part, FrcOptionId option, guint index, const char *text)
{
    g_assert_true(
        frc_option_editor_focus_field(GTK_WIDGET(get_window()), (FrcField){option, index, part}));
    let_draw();
    press("ctrl+a");
    type(text);
}

/* Graße 2003 */
static void test_tension_bar(void)
{
    open_example("tension-bar");
    assert_shows("β = 3.754|Importance sampling|1.197|1.241");
    click("Limit State");
    enter_in_part(FRC_PART_LIMIT_STATE, FRC_OPTION_SD, 1, "many\n");
    assert_shows("No result|“many” is not a number");
    enter_in_part(FRC_PART_LIMIT_STATE, FRC_OPTION_SD, 1, "40\n");
    /* 148.714/√(25.8692² + 40²) */
    assert_shows("β = 3.122");
    g_assert_cmpuint(frc_document_get_dossier(get_document())->variables->len, ==, 0);
    press("ctrl+z");
    assert_shows("β = 3.754");
}

static void test_slider(void)
{
    open_example("tension-bar");
    wait_for_results();
    GtkWidget *slider = find_widget(GTK_WIDGET(get_window()), FRC_TYPE_OPTION_SLIDER);
    const double middle = gtk_widget_get_height(slider) / 2.0;
    point_at(slider, gtk_widget_get_width(slider) / 2.0, middle);
    hold_button(TRUE);
    point_at(slider, gtk_widget_get_width(slider) - 1, middle);
    /* The mean of R ends 30 % up: (323.3 − 100)/√(25.8692² + 30²) */
    assert_shows("β = 5.637");
    g_assert_true(frc_document_get_sheet(get_document())->awaits_studies);
    hold_button(FALSE);
    assert_shows("Importance sampling");
}

static void test_new_limit_state(void)
{
    open_example("proof-load");
    click("Add a Study…");
    click("Reliability");
    assert_shows("There is no limit state");
    type("g = 1.5 - E ");
    click("Make “E” a Variable");
    enter_in_part(FRC_PART_LIMIT_STATE, FRC_OPTION_COV, 0, "0.1\n");
    click("Results");
    /* (ln 1.5 + ζ²/2)/ζ, with ζ² = ln 1.01 */
    assert_shows("Distance to the design point|β = 4.115");
}

static void test_factor_check_from_step_nine(void)
{
    open_example("steel-ties");
    frc_document_settle(get_document());
    click("Calibration");
    click("Partial factor");
    click("Factor check");
    assert_shows("gives a mean β of|The factor of Annex D");
    enter_option(FRC_OPTION_CHECKED_FACTOR, 0, "0.9");
    assert_shows("The given factor|under the floor");
    click("Retail (Graubner et al.)");
    click("Loads");
    assert_shows("Source: Graubner, Schmidt, Daus 2007");
    const FrcDossier *loads = frc_document_get_part(get_document(), FRC_PART_LOADS);
    g_assert_cmpfloat(frc_dossier_get_variable(loads, 1)->mean, ==, 1.159);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/reliability/tension-bar", test_tension_bar);
    driver_add_test("/reliability/slider", test_slider);
    driver_add_test("/reliability/new-limit-state", test_new_limit_state);
    driver_add_test("/reliability/factor-check", test_factor_check_from_step_nine);
    return g_test_run();
}
