/* Tests and result tables leave the window, but never while they are out of date. */
#include "driver.h"

#include "frc-table-view.h"

#include <string.h>

static void assert_copies(GtkWidget *widget, const char *action, const char *part)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), "nothing");
    gtk_widget_activate_action(widget, action, NULL);
    g_autofree char *copied = read_clipboard();
    g_assert_nonnull(strstr(copied, part));
}

static void assert_saves(GtkWidget *widget, const char *action, const char *prefix)
{
    g_autofree char *path = dup_scratch_path(strstr(action, "tests") ? "tests.csv" : "table.csv");
    g_autofree char *contents = NULL;
    gtk_widget_activate_action(widget, action, NULL);
    choose_file_without_suffix(path);
    wait_for(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, prefix));
}

static void test_copy_and_save(void)
{
    open_example("bond-tests");
    GtkWidget *window = GTK_WIDGET(get_window());
    /* 185.0/96.104 */
    assert_copies(window, "export.copy-tests", "\tused\t\t1.92499791892");
    assert_copies(window, "export.copy-results", "\ncalibration.series.n\t38\n");
    assert_saves(window, "export.save-tests", "\ufeff");

    press("alt+3");
    click("Compatibility");
    GtkWidget *table = find_widget(window, FRC_TYPE_TABLE_VIEW);
    assert_copies(table, "table.copy", "Assumption\tHolds\tStatistic\tLimit\n");
    assert_saves(table, "table.save", "\ufeffAssumption,Holds,Statistic,Limit\r\n");

    frc_document_enter(get_document(), frc_field_of(FRC_OPTION_BETA, 0), "four");
    let_draw();
    assert_copies(table, "table.copy", "nothing");
    assert_copies(window, "export.copy-tests", "nothing");
    assert_copies(window, "export.copy-results", "nothing");
}

static void test_added_tests_stay_excluded(void)
{
    copy_to_clipboard("r_e\tr_t\n12\t11\n13\t11\n15\t14\n");
    press("ctrl+v");
    assert_shows("3 of 3 tests count");
    copy_to_clipboard("r_e\tr_t\tresult: status\n16\t14\tused\n3\t14\texcluded\n");
    press("ctrl+v");
    click("Add below them");
    assert_shows("4 will count.");
    click("Import");
    assert_shows("4 of 5 tests count");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/export/copy-and-save", test_copy_and_save);
    driver_add_test("/export/added-tests-stay-excluded", test_added_tests_stay_excluded);
    return g_test_run();
}
