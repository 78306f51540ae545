/* The nine steps, their options and the result bar. */
#include "driver.h"

#include "frc-examples.h"
#include "frc-plot-view.h"
#include "frc-text.h"

enum {
    SMALLEST_WIDTH = 1024,
    SMALLEST_HEIGHT = 700
};

static void show_step(const char *name)
{
    press("alt+3");
    click(name);
}

static void test_nine_steps(void)
{
    static const char *const steps[] = {
        "Design model|g(X_m) = 1.000",
        "Tests that count|n = 38|Gent-BF5",
        "Mean correction|= 1.402|Least squares",
        "= 0.1784|Student with 37 degrees of freedom|unsafe side",
        "Probability plot|Residuals|No outlier|strip_plate",
        "Where the scatter comes from|Latin hypercube",
        "Characteristic value|= 1.019 r_t|Table D1",
        "One member in 845|= 0.7618 r_t|95 % interval",
        "1.019/0.7618 = 1.338|rd = rk/1.338 = 0.7618·rt|Monte Carlo gives the lower",
    };
    open_example("bond-tests");
    click("Calibration");
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        if (i > 0)
            click("Next");
        assert_shows(steps[i]);
    }
    press("alt+Left");
    assert_shows(steps[7]);
}

static void assert_fits_smallest_window(void)
{
    int width;
    int height;
    GtkWidget *window = GTK_WIDGET(get_window());
    gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    gtk_widget_measure(window, GTK_ORIENTATION_VERTICAL, SMALLEST_WIDTH, &height, NULL, NULL, NULL);
    g_assert_cmpint(width, <=, SMALLEST_WIDTH);
    g_assert_cmpint(height, <=, SMALLEST_HEIGHT);
}

static void assert_shows_card(const FrcCard *card)
{
    for (guint i = 0; i < card->lines->len; i++) {
        g_autofree char *formula = frc_line_dup_equation(&g_array_index(card->lines, FrcLine, i));
        g_autofree char *plain = frc_text_formula_to_plain(formula);
        assert_shows(plain);
    }
    for (guint i = 0; i < card->options->len; i++) {
        if (g_array_index(card->options, FrcOptionId, i) == FRC_OPTION_RIVAL_COLUMN) {
            assert_shows("Add Rival Model");
            continue;
        }
        g_assert_true(
            gtk_widget_get_mapped(find_control(g_array_index(card->options, FrcOptionId, i), 0)));
    }
}

static void walk_through_steps(void)
{
    const FrcSheet *sheet = frc_document_get_sheet(get_document());
    g_assert_cmpuint(sheet->steps->len, ==, sheet->lacks_calibration ? 0 : 9);
    for (guint i = 0; i < sheet->steps->len + sheet->studies->len; i++) {
        const FrcStep *step = frc_sheet_get_step(sheet, i);
        gtk_widget_activate_action(GTK_WIDGET(get_window()), "win.show-step", "u", i);
        let_draw();
        for (guint card = 0; card < step->cards->len; card++)
            assert_shows_card(step->cards->pdata[card]);
        g_assert_nonnull(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_PLOT_VIEW));
        assert_fits_smallest_window();
    }
}

static void test_whole_sheet_is_shown(void)
{
    AdwStyleManager *styles = adw_style_manager_get_default();
    adw_style_manager_set_color_scheme(styles, ADW_COLOR_SCHEME_FORCE_DARK);
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        assert_fits_smallest_window();
        open_example(example->name);
        assert_fits_smallest_window();
        press("alt+2");
        assert_fits_smallest_window();
        walk_through_steps();
        press("alt+4");
        assert_fits_smallest_window();
        press("ctrl+n");
    }
    adw_style_manager_set_color_scheme(styles, ADW_COLOR_SCHEME_DEFAULT);
}

static void test_target(void)
{
    open_example("bond-tests");
    click("RC2 · β = 3.8 · αR = 0.8");
    click("RC3");
    assert_shows("γM = 1.451|rd = 0.7027 rt|RC3 · β = 4.3");
    enter_option(FRC_OPTION_ALPHA_R, 0, "8");
    assert_shows("No result|8 is too large");
    press("Escape F8");
    assert_shows("Design value|8 is too large");
    type("0.8\n");
    assert_shows("γM = 1.451");
}

static void test_warning_leads_to_its_step(void)
{
    open_example("bond-tests");
    click("3 warnings");
    click("Step 4: Scatter");
    assert_shows("Distribution of the model’s error");
}

static void test_refused_option_stays_in_reach(void)
{
    open_example("bond-tests");
    show_step("Compatibility");
    enter_option(FRC_OPTION_TAIL, 0, "0.95");
    assert_shows("No result|keeps 1 of the tests");
    g_assert_false(shows("γM = 1.338"));
    enter_option(FRC_OPTION_TAIL, 0, "");
    assert_shows("γM = 1.338");
}

static void test_dossier_that_opens_refused(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("bond-tests");
    dossier->calibration.tail = 0.5;
    open_example("steel-ties");
    frc_document_replace(get_document(), dossier, NULL);
    click("Show");
    assert_shows("No Steps Yet|keeps 0 of the tests");
    enter_option(FRC_OPTION_TAIL, 0, "");
    assert_shows("γM = 1.338|Design model");
}

static void test_typing_is_one_undo_step(void)
{
    open_example("bond-tests");
    show_step("Design value");
    gtk_widget_grab_focus(find_control(FRC_OPTION_BETA, 0));
    type("4");
    assert_shows("β = 4 ·");
    type(".3");
    assert_shows("γM = 1.451");
    press("ctrl+z");
    assert_shows("γM = 1.338");
    g_assert_false(frc_document_is_modified(get_document()));
}

static char *dup_simulated_factor(void)
{
    g_autofree char *screen = dup_screen_text();
    const char *line = g_strrstr(screen, "Monte Carlo\n") + strlen("Monte Carlo\n");
    return g_str_has_prefix(line, "γM") ? g_strndup(line, strcspn(line, "\n")) : NULL;
}

static void test_old_simulation_is_dimmed(void)
{
    open_example("bond-tests");
    show_step("Characteristic value");
    g_autofree char *before = dup_simulated_factor();
    g_assert_nonnull(before);
    frc_job_set_gate_closed(TRUE);
    enter_option(FRC_OPTION_SAMPLES, 0, "2e4");
    assert_shows("γM = 1.338|Stop");
    g_assert_null(dup_simulated_factor());
    g_assert_false(shows("Rank among"));

    click("Stop");
    click("Resume");
    assert_shows("Stop");
    press("ctrl+z");
    frc_job_set_gate_closed(FALSE);
    assert_shows(before);
    g_assert_false(shows("Stop"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/calibration/nine-steps", test_nine_steps);
    driver_add_test("/calibration/whole-sheet-is-shown", test_whole_sheet_is_shown);
    driver_add_test("/calibration/target", test_target);
    driver_add_test("/calibration/warning-leads-to-its-step", test_warning_leads_to_its_step);
    driver_add_test("/calibration/refused-option-stays-in-reach",
                    test_refused_option_stays_in_reach);
    driver_add_test("/calibration/dossier-that-opens-refused", test_dossier_that_opens_refused);
    driver_add_test("/calibration/typing-is-one-undo-step", test_typing_is_one_undo_step);
    driver_add_test("/calibration/old-simulation-is-dimmed", test_old_simulation_is_dimmed);
    return g_test_run();
}
