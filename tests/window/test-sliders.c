/* Results follow a slider while it is dragged, and are final once it is let go. */
#include "driver.h"

#include "frc-number.h"
#include "frc-slider-panel.h"

static const FrcDossier *get_dossier(void)
{
    return frc_document_get_dossier(get_document());
}

static double get_result(const char *key)
{
    const FrcResult *found =
        frc_result_resolve(frc_document_get_sheet(get_document())->results, key);
    g_assert_nonnull(found);
    return frc_result_get_number(found);
}

static GtkWidget *find_slider_beside(FrcOptionId option, guint index)
{
    GtkWidget *editor = gtk_widget_get_parent(find_control(option, index));
    return find_widget(gtk_widget_get_parent(editor), GTK_TYPE_SCALE);
}

static void slide_to(GtkWidget *slider, double share)
{
    point_at(slider, share * gtk_widget_get_width(slider), gtk_widget_get_height(slider) / 2.0);
}

static void test_drag_is_provisional_and_one_undo_step(void)
{
    open_example("ipe160-buckling");
    press("alt+3");
    click("Design value");
    GtkWidget *panel = find_widget(GTK_WIDGET(get_window()), FRC_TYPE_SLIDER_PANEL);
    GtkWidget *slider = find_widget(gtk_grid_get_child_at(GTK_GRID(panel), 1, 3), GTK_TYPE_SCALE);
    const double at_first = get_result("calibration.monte_carlo.gamma_m_star");

    slide_to(slider, 0.7);
    hold_button(TRUE);
    assert_shows("provisional|100 001");
    wait_for(get_result("calibration.monte_carlo.gamma_m_star") > at_first + 0.01);
    slide_to(slider, 0.2);
    wait_for(get_result("calibration.monte_carlo.gamma_m_star") < at_first - 0.01);
    assert_shows(FRC_NUM(get_result("calibration.monte_carlo.gamma_m_star")));
    g_assert_cmpint(get_dossier()->simulation.samples, ==, 845000);

    hold_button(FALSE);
    assert_shows("845 001");
    g_assert_false(shows("provisional"));
    g_assert_cmpfloat(get_dossier()->target.beta, <, 3);
    press("ctrl+z");
    assert_shows("β = 3.8|γM* = 1.050");
    g_assert_false(frc_document_can_undo(get_document()));
}

static void test_variable_sliders(void)
{
    open_example("steel-ties");
    press("alt+2");
    GtkWidget *slider = find_slider_beside(FRC_OPTION_COV, 0);
    slide_to(slider, 0.8);
    turn_wheel();
    g_assert_false(frc_document_is_modified(get_document()));

    slide_to(slider, 0.8);
    hold_button(TRUE);
    slide_to(slider, 2);
    hold_button(FALSE);
    /* √(0.3² + 0.009² + 0.03²) */
    assert_shows("0.3016");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(find_control(FRC_OPTION_COV, 0))), ==,
                    "0.3");
}

static void test_tail_and_samples(void)
{
    open_example("bond-tests");
    press("alt+3");
    click("Compatibility");
    GtkWidget *slider = find_slider_beside(FRC_OPTION_TAIL, 0);
    slide_to(slider, 0.5);
    hold_button(TRUE);
    assert_shows("The tail limit 1.4");
    slide_to(slider, 1.2);
    hold_button(FALSE);
    assert_shows("n = 38|γM = 1.338");

    click("Characteristic value");
    slider = find_slider_beside(FRC_OPTION_SAMPLES, 0);
    slide_to(slider, 0.2);
    hold_button(TRUE);
    slide_to(slider, -0.2);
    hold_button(FALSE);
    assert_shows("0.05·1001");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/sliders/drag", test_drag_is_provisional_and_one_undo_step);
    driver_add_test("/sliders/variable", test_variable_sliders);
    driver_add_test("/sliders/tail-and-samples", test_tail_and_samples);
    return g_test_run();
}
