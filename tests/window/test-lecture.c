/* The presentation, the experiments and the help. */
#include "driver.h"

#include "frc-equation-view.h"
#include "frc-lecture-window.h"
#include "frc-slider-panel.h"

static gboolean is_presenting(void)
{
    return FRC_IS_LECTURE_WINDOW(get_front());
}

static void present(const char *example)
{
    open_example(example);
    press("F5");
    wait_for(is_presenting());
}

static double get_beta(void)
{
    return frc_document_get_dossier(get_document())->target.beta;
}

static void test_lines_come_one_by_one(void)
{
    open_example("bond-tests");
    press("alt+3");
    click("Design value");
    press("F5");
    assert_shows("0/5|Design value rd|γM = 1.338");
    g_assert_false(shows("p = Φ"));
    press("Right");
    assert_shows("1/5|p = Φ");
    g_assert_false(shows("k_d,n ="));
    press("Page_Down");
    assert_shows("2/5|p = Φ|k_d,n =");
    press("Page_Up Left Left");
    assert_shows("Characteristic value rk|r_k = r_(j)");
    press("9 End");
    assert_shows("8/8|Design rule|The groups compared");
    press("Right");
    assert_shows("The same tests, again and again");
    press("Escape");
    wait_for(!is_presenting());
    g_assert_false(frc_document_is_modified(get_document()));
}

/* The lines may scroll, but the slide as a whole must not. */
static void assert_fits(void)
{
    let_draw();
    GtkScrolledWindow *whole =
        GTK_SCROLLED_WINDOW(find_widget(GTK_WIDGET(get_front()), GTK_TYPE_SCROLLED_WINDOW));
    GtkAdjustment *both[] = {gtk_scrolled_window_get_hadjustment(whole),
                             gtk_scrolled_window_get_vadjustment(whole)};
    for (guint i = 0; i < G_N_ELEMENTS(both); i++)
        g_assert_cmpfloat(gtk_adjustment_get_upper(both[i]), <=,
                          gtk_adjustment_get_page_size(both[i]));
}

static void test_large_type_fits_a_projector(void)
{
    present("steel-ties");
    gtk_window_unfullscreen(get_front());
    wait_for(gtk_widget_get_allocated_width(GTK_WIDGET(get_front())) <= 1280);
    wait_for(frc_ui_get_font_size(GTK_WIDGET(get_front())) >= 21);
    for (guint slide = 0; slide < 12; slide++) {
        press("End");
        assert_fits();
        press("shift+Right");
    }
    assert_shows("Load and resistance share the index");
}

static void test_slider_leaves_the_clicker_alone(void)
{
    present("steel-ties");
    press("8");
    assert_shows("0/5");
    GtkWidget *panel = find_widget(GTK_WIDGET(get_front()), FRC_TYPE_SLIDER_PANEL);
    GtkWidget *slider = find_widget(gtk_grid_get_child_at(GTK_GRID(panel), 1, 3), GTK_TYPE_SCALE);
    click_at(slider, 0.9 * gtk_widget_get_width(slider), gtk_widget_get_height(slider) / 2.0);
    wait_for(get_beta() > 4.5);
    const double dragged = get_beta();
    press("Right b");
    /* The higher target has brought a warning, which counts as a line. */
    assert_shows("1/6");
    press("Right");
    let_draw();
    g_assert_true(shows("1/6"));
    g_assert_cmpfloat(get_beta(), ==, dragged);
    press("ctrl+z");
    assert_shows("β = 3.8|γM* = 1.058");
}

static void test_experiments(void)
{
    click("The same tests, again and again");
    assert_shows("Series drawn: 1.|The true law has γM = 1.156|p = 0.1183 %");
    click("Draw a Series");
    assert_shows("Series drawn: 2.");
    press("Right Right Right Right");
    assert_shows("Series drawn: 10.");
    click("Lognormal");
    click("Weibull");
    assert_shows("Series drawn: 10.|γM = 1.364");

    press("shift+Right Right Right Right Right Right Right Right");
    assert_shows("Samples drawn: 50 of 200");
    click("Play");
    assert_shows("All 200 strata have been hit once");
    press("Page_Down");
    assert_shows("β = 3.485");
    gtk_widget_grab_focus(find_widget(GTK_WIDGET(get_front()), GTK_TYPE_SCALE));
    press("Tab shift+Tab End");
    /* 3.8·(0.7·20 + 0.8)/√401 */
    assert_shows("20.00|β = 2.808|C7(4)");
}

static gboolean shows_tooltip(const char *text)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(get_front())); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *label = GTK_IS_NATIVE(child) ? find_widget(child, GTK_TYPE_LABEL) : NULL;
        g_string_append(all, label ? gtk_label_get_text(GTK_LABEL(label)) : "");
    }
    return strstr(all->str, text) != NULL;
}

static void test_help(void)
{
    press("F1");
    assert_shows("What Fractile does");
    press("Escape");
    open_example("bond-tests");
    press("alt+5 F1");
    assert_shows("The verdict");
    click("Symbols");
    assert_shows("Fractile factor for the design value|Proof load");
    press("Escape");
    wait_for(get_front() == GTK_WINDOW(get_window()));

    press("alt+3");
    click("Design value");
    GtkWidget *equation = find_widget(GTK_WIDGET(get_window()), FRC_TYPE_EQUATION_VIEW);
    point_at(equation, 20, 10);
    wait_for(shows_tooltip("Mean value correction: how much"));
    press("ctrl+question");
    assert_shows("Presentation|Go to the problem");
    press("Escape");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/lecture/lines", test_lines_come_one_by_one);
    driver_add_test("/lecture/projector", test_large_type_fits_a_projector);
    driver_add_test("/lecture/slider", test_slider_leaves_the_clicker_alone);
    driver_add_test("/lecture/experiments", test_experiments);
    driver_add_test("/lecture/help", test_help);
    return g_test_run();
}
