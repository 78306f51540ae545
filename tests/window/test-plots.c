/* Plots are linked to the grid, zoom, set the tail limit and leave the window as pictures. */
#include "driver.h"

#include "frc-grid.h"
#include "frc-plot-view-private.h"

static FrcPlotView *get_plot(void)
{
    return FRC_PLOT_VIEW(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_PLOT_VIEW));
}

static graphene_point_t locate(double x, double y)
{
    let_draw();
    const FrcPlotFrame *frame = frc_plot_view_get_frame(get_plot());
    return GRAPHENE_POINT_INIT((float)frc_scale_to_position(&frame->x, x),
                               (float)frc_scale_to_position(&frame->y, y));
}

static void test_points_and_rows_are_linked(void)
{
    open_example("bond-tests");
    const graphene_point_t point = locate(96.104, 185.0);
    point_at(GTK_WIDGET(get_plot()), point.x, point.y);
    wait_for(get_plot()->hovered);
    g_assert_cmpstr(get_plot()->hovered->tip, ==, "Gent-BF2\n185.0 / 96.10 = 1.925");

    click_at(GTK_WIDGET(get_plot()), point.x, point.y);
    const FrcGrid *grid = FRC_GRID(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_GRID));
    g_assert_cmpuint(frc_grid_get_cursor(grid).row, ==, 27);
    press("Down shift+Down");
    g_assert_cmpint(get_plot()->first_marked, ==, 28);
    g_assert_cmpint(get_plot()->last_marked, ==, 29);
}

static void test_zoom(void)
{
    open_example("bond-tests");
    const FrcPlotFrame *frame = frc_plot_view_get_frame(get_plot());
    const double whole = frame->x.max;
    drag(GTK_WIDGET(get_plot()), locate(10, 100), locate(60, 20));
    /* A pixel is about a third of a kN. */
    g_assert_cmpfloat_with_epsilon(frame->x.min, 10, 1);
    g_assert_cmpfloat_with_epsilon(frame->y.max, 100, 1);

    frc_document_enter(get_document(), frc_field_of(FRC_OPTION_BETA, 0), "4.3");
    wait_for_results();
    g_assert_cmpfloat_with_epsilon(frame->x.max, 60, 1);
    gtk_widget_grab_focus(GTK_WIDGET(get_plot()));
    press("Right");
    g_assert_cmpfloat_with_epsilon(frame->x.max, 65, 1);
    press("0");
    g_assert_cmpfloat(frame->x.max, ==, whole);
}

static void test_dragging_the_tail_limit(void)
{
    open_example("bond-tests");
    press("alt+3");
    click("Compatibility");
    GtkWidget *plot = GTK_WIDGET(get_plot());
    graphene_point_t parked = locate(1, 0);
    parked.x = (float)frc_plot_view_get_frame(get_plot())->x.end - 5;
    drag(plot, parked, locate(1.45, 0));
    const double tail = frc_document_get_dossier(get_document())->calibration.tail;
    g_assert_cmpfloat_with_epsilon(tail, 1.45, 0.005);
    /* 29 of the published ratios lie below 1.45, and none between 1.43 and 1.46. */
    assert_shows("n = 29|drops 9 of 38 tests");

    drag(plot, locate(tail, 0), parked);
    assert_shows("n = 38|γM = 1.338");
    press("ctrl+z");
    assert_shows("n = 29");
    press("ctrl+z");
    g_assert_false(frc_document_can_undo(get_document()));
}

static void test_variants(void)
{
    open_example("bond-tests");
    press("alt+3");
    click("Design value");
    click("Whole, linear");
    click("Tail, logarithmic");
    g_assert_true(frc_plot_view_get_figure(get_plot())->y.is_logarithmic);
    choose_option(FRC_OPTION_DELTA, "Normal");
    wait_for_results();
    g_assert_true(frc_plot_view_get_figure(get_plot())->y.is_logarithmic);
}

static void test_copy_and_save(void)
{
    static const char *const signatures[][2] = {
        {"svg", "<?xml"}, {"pdf", "%PDF"}, {"png", "\x89PNG"}};
    open_example("bond-tests");
    GtkWidget *plot = GTK_WIDGET(get_plot());
    gtk_widget_activate_action(plot, "plot.copy", NULL);
    g_assert_true(gdk_content_formats_contain_mime_type(
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(plot)), "image/png"));

    for (guint i = 0; i < G_N_ELEMENTS(signatures); i++) {
        g_autofree char *typed = dup_scratch_path("picture");
        g_autofree char *path = g_strjoin(".", typed, signatures[i][0], NULL);
        g_autofree char *contents = NULL;
        gtk_widget_activate_action(plot, "plot.save", "s", signatures[i][0]);
        choose_file_without_suffix(path);
        wait_for(g_file_get_contents(path, &contents, NULL, NULL));
        g_assert_true(g_str_has_prefix(contents, signatures[i][1]));
    }
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/plots/points-and-rows-are-linked", test_points_and_rows_are_linked);
    driver_add_test("/plots/zoom", test_zoom);
    driver_add_test("/plots/dragging-the-tail-limit", test_dragging_the_tail_limit);
    driver_add_test("/plots/variants", test_variants);
    driver_add_test("/plots/copy-and-save", test_copy_and_save);
    return g_test_run();
}
