/* A rule is typed, bound to the tests, taken from the library and swept. */
#include "driver.h"

#include "frc-plot-view.h"
#include "frc-section-chooser.h"
#include "frc-variable-row.h"

#include <gtksourceview/gtksource.h>

/* Invented. */
static const char PLATES[] = "test\tr_e [kN]\tt [mm]\tcoupon [MPa]\n"
                             "P1\t171\t10.2\t505\nP2\t226\t12.1\t512\nP3\t118\t7.9\t498\n"
                             "P4\t305\t15.2\t490\nP5\t158\t9.8\t521\nP6\t240\t11.9\t530\n";

static const FrcDossier *get_dossier(void)
{
    return frc_document_get_dossier(get_document());
}

static GtkWidget *get_editor(void)
{
    return find_widget(GTK_WIDGET(get_window()), GTK_SOURCE_TYPE_VIEW);
}

static GtkTextBuffer *get_buffer(void)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(get_editor()));
}

static gboolean editor_holds(const char *expected)
{
    g_autofree char *text = NULL;
    g_object_get(get_buffer(), "text", &text, NULL);
    return g_str_equal(text, expected);
}

static gboolean is_underlined(const char *expected)
{
    GtkTextTag *fault =
        gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(get_buffer()), "fault");
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(get_buffer(), &start);
    gtk_text_iter_forward_to_tag_toggle(&start, fault);
    GtkTextIter end = start;
    gtk_text_iter_forward_to_tag_toggle(&end, fault);
    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    return g_str_equal(text, expected);
}

static void show_option(FrcOptionId option, guint index)
{
    GtkWidget *row = gtk_widget_get_ancestor(find_control(FRC_OPTION_VARIABLE_NAME, index),
                                             FRC_TYPE_VARIABLE_ROW);
    frc_variable_row_show_option(FRC_VARIABLE_ROW(row), option);
    let_draw();
}

static void enter_plate_rule(void)
{
    copy_to_clipboard(PLATES);
    press("ctrl+v");
    assert_shows("which column holds the predicted resistance");
    press("alt+2");
    click("Write a Formula");
    type("A = t^1.5\nR = A*f_u/100");
    assert_shows("t is not defined");
    click("Make the 2 Undefined Names Variables");
    type("10\t\t3%\n");
    enter_option(FRC_OPTION_NOMINAL, 1, "490\t520\t5%");
    assert_shows("Measured in column t [mm]|Not measured|155.0|164.4|γM* = 1.296");

    show_option(FRC_OPTION_VARIABLE_COLUMN, 1);
    press("space");
    click("coupon [MPa]");
    assert_shows("γM* = 1.196");
}

static void test_formula_to_factor(void)
{
    enter_plate_rule();
    press("alt+1");
    assert_shows("6 of 6 tests count.|1.053|0.03589");

    press("alt+2");
    click("Add Correlation");
    choose_option(FRC_OPTION_CORRELATION_A, "t");
    choose_option(FRC_OPTION_CORRELATION_B, "fu");
    enter_option(FRC_OPTION_RHO, 0, "0,5");
    assert_shows("γM* = 1.237");
    gtk_widget_activate_action(find_control(FRC_OPTION_NOMINAL, 0), "variable.remove", NULL);
    g_assert_cmpuint(get_dossier()->correlations->len, ==, 0);
}

static void test_fault_is_underlined_and_text_stays(void)
{
    static const char typed[] = "\n\n   A = t^1.5\n   R = A*f_uu/100 ";
    enter_plate_rule();
    gtk_widget_grab_focus(get_editor());
    press("ctrl+a");
    type(typed);
    assert_shows("No result|f_uu is not defined|Make “f_uu” a Variable");
    wait_for(is_underlined("f_uu"));
    g_assert_true(editor_holds(typed));

    press("alt+1 F8");
    type("f_u");
    assert_shows("γM* = 1.196");
    wait_for(is_underlined(""));
    press("ctrl+z");
    wait_for(is_underlined("f_uu"));
}

static void test_highlighting_and_completion(void)
{
    open_example("steel-ties");
    press("alt+2");
    click("Write a Formula");
    type("R = w*t*sq");
    assert_shows("sqrt(x)|Square root");
    press("Down Return");
    type("f_y^2) # sq");
    g_assert_true(editor_holds("R = w*t*sqrt(f_y^2) # sq"));
    assert_shows("639 000|γM* = 1.058");

    GtkTextIter comment;
    gtk_text_buffer_get_iter_at_offset(get_buffer(), &comment, 22);
    wait_for(gtk_source_buffer_iter_has_context_class(GTK_SOURCE_BUFFER(get_buffer()), &comment,
                                                      "comment"));
    g_assert_false(shows("sqrt(x)"));
}

static void test_renaming_keeps_the_column(void)
{
    enter_plate_rule();
    enter_option(FRC_OPTION_VARIABLE_NAME, 0, "t_p");
    gtk_widget_grab_focus(get_editor());
    press("ctrl+a");
    type("R = t_p^1.5*f_u/100");
    assert_shows("t_p^1.5|Measured in column t [mm]|γM* = 1.196");
}

static void test_names_take_after_their_columns(void)
{
    copy_to_clipboard(
        "id\tshape\td [cm]\tr_e [kN]\tnote\tlab\nA\tround\t2\t51\tfirst of a long series\tnorth\n"
        "B\tflat\t3\t46\t\tnorth\nC\tround\t4\t104\t\tsouth\nD\tflat\t5\t76\t\tsouth\n");
    press("ctrl+v");
    assert_shows("predicted resistance");
    press("alt+2");
    click("Write a Formula");
    type("R = if(shape == \"round\", 25, 15)*d ");
    click("Make the 2 Undefined Names Variables");
    g_assert_cmpstr(frc_dossier_get_variable(get_dossier(), 0)->text, ==, "round");
    g_assert_cmpstr(frc_dossier_get_variable(get_dossier(), 1)->unit, ==, "cm");
    enter_option(FRC_OPTION_NOMINAL, 1, "2\t\t2%");
    assert_shows("50.00|γM* = ");

    /* b = (51·50 + 46·45 + 104·100 + 76·75)/(50² + 45² + 100² + 75²) */
    press("alt+1");
    assert_shows("4 of 4 tests count.|1.028");
}

static void test_undefined_test_is_named(void)
{
    enter_plate_rule();
    gtk_widget_grab_focus(get_editor());
    press("ctrl+End");
    type("*sqrt(t - 8)");
    assert_shows("No result|row 3 (P3)");
}

/* Huemer, TU Graz: HEA 300 in S235 has N_pl = 2644.4 kN, and so A = 11 250 mm². */
static void test_library_and_section(void)
{
    open_example("bond-tests");
    press("alt+2");
    click("Library…");
    click("Flexural buckling about the weak axis");
    assert_shows("Source:|Valid for:");
    click("Use Model");
    assert_shows("γM* = |Section");
    GtkWidget *sections = find_widget(
        find_widget(GTK_WIDGET(get_window()), FRC_TYPE_SECTION_CHOOSER), GTK_TYPE_DROP_DOWN);
    GListModel *names = gtk_drop_down_get_model(GTK_DROP_DOWN(sections));
    guint index = 0;
    while (!g_str_equal(gtk_string_list_get_string(GTK_STRING_LIST(names), index), "HEA 300"))
        index++;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(sections), index);
    assert_shows("HEA 300|11 250");

    click("Library…");
    click("Add Present Model…");
    assert_shows("Add to Your Library");
    type("<My> column\n");
    click("<My> column (yours)");
    press("Escape ctrl+z ctrl+z");
    assert_shows("γM = 1.338");
}

static void test_presets(void)
{
    open_example("steel-ties");
    press("alt+2");
    gtk_widget_activate_action(find_control(FRC_OPTION_NOMINAL, 0), "variable.presets", NULL);
    assert_shows("Yield strength, S235|Huemer");
    g_assert_false(shows("Concrete dimension"));
    click("Save This Variable…");
    assert_shows("Save as Preset");
    type("Our <mill>\n");
    click("Yield strength, S235");
    assert_shows("300.0 ± 20.00|Source: Huemer");
    enter_option(FRC_OPTION_NOMINAL, 1, "100");
    assert_shows("Source: Huemer");

    gtk_widget_activate_action(find_control(FRC_OPTION_NOMINAL, 0), "variable.presets", NULL);
    click("Our <mill>");
    wait_for(frc_dossier_get_variable(get_dossier(), 0)->bias == 1.15);
    g_assert_false(shows("Source: Huemer"));
}

static void test_rival(void)
{
    copy_to_clipboard("r_e\tr_t\tother\n10.5\t10\t20\n12\t11\t22\n13\t11\t22\n14\t12.1\t24.2\n");
    press("ctrl+v");
    assert_shows("γM = 1.608");
    press("End alt+Down");
    click("Rival Prediction");
    press("alt+3");
    click("Compatibility");
    /* Twice the prediction halves b = 549.4/488.41. */
    assert_shows("other|0.5624|Add Rival Model");
}

/* Huemer, TU Graz, Table 10.2, simulates r_d = 261.3 kN, with a standard error of 0.2 kN. */
static void test_published_study(void)
{
    click("Buckling of an IPE 160");
    assert_shows("281.9|311.1|γM* = 1.050");
    press("alt+3");
    click("Design value");
    assert_shows("= 268.5 kN|= 261.");
    click("Studies");
    wait_for_results();
    const FrcPlotView *plot =
        FRC_PLOT_VIEW(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_PLOT_VIEW));
    g_assert_false(frc_plot_view_get_figure(plot)->is_pending);
    assert_shows("0.9670");
}

static void test_sweep(void)
{
    enter_plate_rule();
    click("Studies");
    click("Sweep");
    enter_option(FRC_OPTION_SWEEP_POINTS, 0, "3");
    wait_for_results();
    /* r_nom = 4.9·t^1.5 at 5, 12.5 and 20 mm. A power law has one factor throughout. */
    assert_shows("54.78|216.6|438.3|1.196");
    enter_option(FRC_OPTION_SWEEP_POINTS, 0, "5000");
    press("alt+1");
    assert_shows("No result|The limit is 1000");
    press("F8");
    gtk_widget_activate_action(find_control(FRC_OPTION_SWEEP_POINTS, 0), "studies.remove", NULL);
    assert_shows("No Studies Yet|γM* = 1.196");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/formula/formula-to-factor", test_formula_to_factor);
    driver_add_test("/formula/fault-is-underlined", test_fault_is_underlined_and_text_stays);
    driver_add_test("/formula/highlighting-and-completion", test_highlighting_and_completion);
    driver_add_test("/formula/renaming-keeps-the-column", test_renaming_keeps_the_column);
    driver_add_test("/formula/names-take-after-columns", test_names_take_after_their_columns);
    driver_add_test("/formula/undefined-test-is-named", test_undefined_test_is_named);
    driver_add_test("/formula/library-and-section", test_library_and_section);
    driver_add_test("/formula/presets", test_presets);
    driver_add_test("/formula/rival", test_rival);
    driver_add_test("/formula/published-study", test_published_study);
    driver_add_test("/formula/sweep", test_sweep);
    return g_test_run();
}
