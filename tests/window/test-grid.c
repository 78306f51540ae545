/* The grid behaves like a spreadsheet. */
#include "driver.h"

#include "frc-grid.h"

static FrcGrid *get_grid(void)
{
    return FRC_GRID(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_GRID));
}

static const FrcTable *get_table(void)
{
    return frc_document_get_dossier(get_document())->tests;
}

static void assert_cursor(guint row, guint column)
{
    g_assert_cmpuint(frc_grid_get_cursor(get_grid()).row, ==, row);
    g_assert_cmpuint(frc_grid_get_cursor(get_grid()).column, ==, column);
}

static void assert_cell(guint row, guint column, const char *text)
{
    g_assert_cmpstr(frc_table_get_cell(get_table(), row, column), ==, text);
}

static graphene_point_t locate(guint row, guint column)
{
    const GdkRectangle area = frc_grid_get_cell_area(get_grid(), (FrcCell){row, column});
    return GRAPHENE_POINT_INIT((float)area.x + 10, (float)area.y + 10);
}

static void choose_from_heading(guint column, const char *item)
{
    click_at(GTK_WIDGET(get_grid()), locate(0, column).x, 10);
    click(item);
}

static void type_four_tests(void)
{
    click("Type Them In");
    assert_shows("needs at least 3 tests, and the table has 0");
    type("10,5\t10\n12\t11\n");
    assert_shows("needs at least 3 tests, and the table has 2");
    type("13\t11\n14\t12.1\n");
    assert_shows("γM = 1.608|rd = 0.6059 rt");
}

static void test_typing(void)
{
    type_four_tests();
    assert_cursor(4, 0);
    assert_cell(0, 0, "10.5");

    press("Up");
    type("99");
    press("Escape");
    assert_cell(3, 0, "14");
    press("F2 Left");
    type("0");
    press("Up");
    assert_cell(3, 0, "104");
    assert_cursor(2, 0);

    type("7");
    press("Right");
    assert_cell(2, 0, "7");
    assert_cursor(2, 1);
    type("8");
    press("ctrl+z ctrl+z ctrl+z");
    assert_shows("γM = 1.608");
}

static void test_leaving_commits(void)
{
    type_four_tests();
    type("15");
    click("Model");
    assert_cell(4, 0, "15");
}

static void test_bad_cells(void)
{
    type_four_tests();
    press("ctrl+Home");
    type("1o.5\n");
    assert_shows("No result|row 1|“1o.5” is not a number");
    g_assert_false(shows("γM ="));
    assert_cell(0, 0, "1o.5");

    press("alt+3 F8");
    assert_cursor(0, 0);
    type("-10.5\n");
    assert_shows("“-10.5” is not positive");
    press("Up Delete");
    assert_shows("This test lacks a value");
    type("10.5\n");
    assert_shows("γM = 1.608");
}

static void test_copy_and_paste_cells(void)
{
    type_four_tests();
    copy_to_clipboard("15,5\t14\r\n17\t16,5\r\n");
    press("ctrl+v");
    assert_shows("γM = 1.250|6 of 6 tests count.");

    drag(GTK_WIDGET(get_grid()), locate(0, 0), locate(1, 1));
    press("ctrl+c");
    g_autofree char *range = read_clipboard();
    g_assert_cmpstr(range, ==, "10.5\t10\n12\t11\n");
    press("ctrl+a ctrl+c");
    g_autofree char *whole = read_clipboard();
    g_assert_true(g_str_has_prefix(whole, "r_e\tr_t\n10.5\t10\n"));

    press("ctrl+Home ctrl+x Down shift+Down shift+Down ctrl+v");
    wait_for(g_str_equal(frc_table_get_cell(get_table(), 3, 0), "10.5"));
    assert_cell(0, 0, "");
    assert_cell(1, 0, "10.5");
    press("ctrl+z ctrl+z ctrl+z");
    assert_shows("γM = 1.608");
}

static void test_doubtful_decimal_sign(void)
{
    copy_to_clipboard("r_e\tr_t\n1.121\t980\n1.250\t1.100\n990\t900\n1.400\t1.190\n");
    press("ctrl+v");
    assert_shows("“1.121” means|Choose the decimal sign above.");
    choose_in_field("Decimal sign", "Comma: 1.234,5");
    assert_shows("990 to 1400|4 tests found.");
    click("Import");
    assert_shows("γM = 1.274");
    assert_cell(0, 0, "1121");
}

static void test_bare_column_of_ratios(void)
{
    copy_to_clipboard("1,15\n1,12\n0,98\n1,21\n");
    press("ctrl+v");
    assert_shows("Single property");
    press("alt+1");
    assert_cell(2, 0, "0.98");
    choose_from_heading(0, "Ratio of the Two");
    assert_shows("4 of 4 tests count.|1.115");
}

static void test_clipboard_without_tests(void)
{
    copy_to_clipboard("Dear colleague");
    click("Paste Tests");
    assert_shows("The Clipboard Cannot Be Pasted|no tests");
    press("Escape");
    assert_shows("Examples");
}

static void test_second_table(void)
{
    paste_bond_tests();
    press("ctrl+v");
    click("Add below them");
    assert_shows("39 new tests equal present ones|78 will count.");
    click("Import");
    assert_shows("78 of 78 tests count.|γM = 1.358");
    press("ctrl+v");
    assert_shows("Replace the 78 present tests|39 will count.");
    click("Import");
    assert_shows("39 of 39 tests count.|γM = 1.394");
}

static void test_rows(void)
{
    paste_bond_tests();
    press("Down Insert");
    assert_cell(1, 0, "");
    assert_cell(2, 0, "Lodz-B-08S");
    press("ctrl+minus");
    assert_cell(1, 0, "Lodz-B-08S");

    frc_grid_move_to(get_grid(), (FrcCell){30, 0});
    click("Exclude…");
    type("\n");
    assert_shows("Exclude 1 Test?");
    type("debonded early\n");
    assert_shows("γM = 1.338");
    click("Include");
    assert_shows("γM = 1.394");
    press("ctrl+minus");
    assert_shows("38 of 38 tests count.|γM = 1.338");
}

static void test_sorting(void)
{
    open_example("bond-tests");
    choose_from_heading(2, "Sort Descending");
    assert_cell(0, 0, "Gent-BF3");
    wait_for_results();
    click_at(GTK_WIDGET(get_grid()), gtk_widget_get_width(GTK_WIDGET(get_grid())) - 30, 10);
    assert_cell(0, 0, "ICD-II-7");
    g_assert_nonnull(frc_table_get_row(get_table(), 38)->excluded);
    assert_shows("γM = 1.338|rd = 0.7618 rt");
}

static void test_columns(void)
{
    paste_bond_tests();
    choose_from_heading(2, "Rename…");
    assert_shows("Rename Column");
    type("F <b> [kN]\n");
    wait_for(g_str_equal(frc_table_get_column(get_table(), 2)->name, "F <b>"));
    assert_shows("rd = 0.7221 rt");

    choose_from_heading(3, "Measured Resistance");
    assert_shows("0.6585|rd = 0.3270 rt");
    press("ctrl+z ctrl+Home alt+Down");
    click("Add Column…");
    assert_shows("underscore");
    type("f_c [MPa]\n");
    wait_for(get_table()->columns->len == 6);
    assert_cursor(0, 1);
    g_assert_cmpstr(frc_table_get_column(get_table(), 1)->unit, ==, "MPa");

    choose_from_heading(3, "Delete Column");
    assert_shows("which column holds the measured resistance|Click a column’s heading");
}

static void test_filter(void)
{
    paste_bond_tests();
    click("Filter");
    click("Add Filter");
    assert_shows("Filters (1)|γM = 1.394");
    choose_option(FRC_OPTION_FILTER_COLUMN, "rt [kN]");
    enter_option(FRC_OPTION_FILTER_MAX, 0, "60");
    assert_shows("32 of 39 tests count.|γM = 1.341|Filters (1)");
    gtk_widget_activate_action(find_control(FRC_OPTION_FILTER_MAX, 0), "records.remove", "u", 0);
    assert_shows("γM = 1.394");
}

static void test_stated_statistics(void)
{
    click("State Statistics");
    type("20\t1,1\t");
    assert_shows("Still missing: Scatter");
    type("8 %\n");
    assert_shows("γM = 1.162|rd = 0.8199 rt");
    click("Use Tests Instead");
    type("10,5\t10\n12\t11\n13\t11\n14\t12.1\n");
    assert_shows("γM = 1.608");
}

static void test_statistics_in_place_of_grouped_tests(void)
{
    paste_bond_tests();
    gtk_widget_activate_action(GTK_WIDGET(get_grid()), "tests.state-statistics", NULL);
    assert_shows("still those of the tests");
    type("20\t1.1\t0.08\n");
    assert_shows("γM = 1.162");
}

/* The tests bring the column of ratios, which changes the scrollbars but not the grid's size. */
static void test_is_drawn_after_a_new_column(void)
{
    open_example("tension-bar");
    press("alt+1");
    copy_to_clipboard("r_e\tr_t\n12\t11\n13\t11\n15\t14\n");
    press("ctrl+v");
    assert_shows("3 of 3 tests count.");
    wait_for_results();
    /* GTK warns if it skips the grid. */
    GtkWidget *grid = find_widget(GTK_WIDGET(get_window()), FRC_TYPE_GRID);
    gtk_widget_queue_allocate(grid);
    gtk_widget_queue_draw(grid);
    let_draw();
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/grid/typing", test_typing);
    driver_add_test("/grid/leaving-commits", test_leaving_commits);
    driver_add_test("/grid/bad-cells", test_bad_cells);
    driver_add_test("/grid/copy-and-paste-cells", test_copy_and_paste_cells);
    driver_add_test("/grid/doubtful-decimal-sign", test_doubtful_decimal_sign);
    driver_add_test("/grid/clipboard-without-tests", test_clipboard_without_tests);
    driver_add_test("/grid/bare-column-of-ratios", test_bare_column_of_ratios);
    driver_add_test("/grid/second-table", test_second_table);
    driver_add_test("/grid/rows", test_rows);
    driver_add_test("/grid/sorting", test_sorting);
    driver_add_test("/grid/columns", test_columns);
    driver_add_test("/grid/filter", test_filter);
    driver_add_test("/grid/stated-statistics", test_stated_statistics);
    driver_add_test("/grid/statistics-in-place-of-tests",
                    test_statistics_in_place_of_grouped_tests);
    driver_add_test("/grid/is-drawn-after-a-new-column", test_is_drawn_after_a_new_column);
    return g_test_run();
}
