/* The import dialog, the matching of columns and the filters. All data are invented. */
#include "driver.h"

/* Its four pairs give γ_M = 1.608, as references.py prints. */
#define LAB_RECORD                                                                                 \
    "Record 7\nid;series;Last;Ansatz\n;;kN;N\nA;dry;10,5;10000\nB;dry;12;11000\nC;wet;13;11000\n"  \
    "D;wet;14;12100\nSumme;;49,5;44100\n"

static char *write_table(const char *name, const char *text)
{
    char *path = dup_scratch_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

/* The drag itself is GTK's. */
static void drop(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_init(&value, GDK_TYPE_FILE_LIST);
    g_value_take_boxed(&value, gdk_file_list_new_from_array(&file, 1));
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(get_window()));
    gboolean is_taken = FALSE;
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &value, 0.0, 0.0, &is_taken);
    }
    g_assert_true(is_taken);
}

static void test_guesses_can_be_changed(void)
{
    g_autofree char *path = write_table("record.csv", LAB_RECORD);
    drop(path);
    assert_shows("Semicolon|Comma: 1.234,5|Row 2|Row 3|summary|skipped|4 tests found.|"
                 "Choose the column of the measured resistance");
    choose_in_field("Measured resistance re", "Last [kN]");
    assert_shows("10.5 to 14|No column is known to hold");
    choose_in_field("Predicted resistance rt", "Ansatz [N]");
    assert_shows("4 will count.");
    choose_in_field("Row of units", "None");
    assert_shows("5 tests found.|is not a number");
    choose_in_field("Row of units", "Row 3");
    assert_shows("4 will count.");
    click("Import");
    assert_shows("γM = 1.608|4 of 4 tests count.|sums up the tests");
}

static void test_plain_file_needs_no_dialog(void)
{
    g_autofree char *path = write_table("plain.csv", "r_e,r_t\n10.5,10\n12,11\n13,11\n14,12.1\n");
    drop(path);
    wait_for(frc_document_get_dossier(get_document())->tests->rows->len == 4 ||
             shows("4 will count."));
    /* On a busy machine the dialog comes up while the file is being read. */
    if (get_front() != GTK_WINDOW(get_window()))
        click("Import");
    assert_shows("4 of 4 tests count.|γM = 1.608");
}

static void test_append_and_cancel(void)
{
    g_autofree char *first =
        write_table("first.csv", "Series 1\nr_e [kN],r_t [kN]\n10.5,10\n12,11\n");
    g_autofree char *second =
        write_table("second.csv", "F_calc [N];F_exp [kN]\n11000;13\n12100;14\n");
    drop(first);
    assert_shows("2 tests found.");
    click("Import");
    assert_shows("2 of 2 tests count.");

    drop(second);
    assert_shows("Replace the 2 present tests|2 tests found.");
    press("Escape");
    assert_shows("2 of 2 tests count.");
    drop(second);
    assert_shows("2 tests found.");
    click("Add below them");
    assert_shows("“F_calc” is converted from N to kN.|4 will count.");
    click("Import");
    assert_shows("4 of 4 tests count.|γM = 1.608");
    press("ctrl+z");
    assert_shows("2 of 2 tests count.");
}

static void test_marked_rows_can_be_excluded(void)
{
    g_autofree char *path = dup_source_path("tests/samples/workbooks/marked.xlsx");
    drop(path);
    assert_shows("Rows 3, 4 of the sheet are hidden|struck through|8 will count.");
    click("Exclude the 2 hidden tests");
    assert_shows("were excluded|6 will count.");
    click("Exclude the 3 tests that are struck through");
    assert_shows("3 will count.");
    click("Exclude the 2 hidden tests");
    assert_shows("5 will count.");
    click("Import");
    assert_shows("5 of 8 tests count.");
}

static void test_database_with_library_model(void)
{
    copy_to_clipboard("Nr\td\tStütze\tc1\tc2\trho_l\tfcm,cyl\tV_test\n"
                      "1\t200\tq\t300\t-\t1\t27\t0.9\n2\t200\tk\t250\t-\t1\t27\t0.7\n"
                      "3\t200\tr\t200\t400\t1\t27\t0.85\n4\t150\tq\t200\t-\t1\t64\t0.6\n"
                      "5\t90\tq\t200\t-\t1\t27\t0.2\n");
    press("ctrl+v");
    click("Choose a Model…");
    click("Punching of a flat slab");
    click("Use Model");
    assert_shows("fcm,cyl|q (3), k (1), r (1)|MN|the unit is guessed|“circular” is written");
    choose_in_field("“circular” is written", "q");
    assert_shows("“q” cannot stand for both");
    choose_in_field("“circular” is written", "k");
    click("Use These Columns");
    assert_shows("5 of 5 tests count.|γM* =");
    /* EN 1992-1-1, (6.47): 0.18·2·27^(1/3) MPa on (1200 + 4π·200)·200 mm² */
    const GArray *rows = frc_document_get_sheet(get_document())->rows;
    g_assert_cmpfloat_with_epsilon(g_array_index(rows, FrcRowOutcome, 0).r_t, 802.07, 0.005);

    press("Right alt+Down");
    click("Filter by This Column");
    assert_shows("In the table: 90 to 200");
    type("100\n");
    assert_shows("4 of 5 tests count.");
    const GArray *filters = frc_document_get_dossier(get_document())->filters;
    g_assert_cmpstr(g_array_index(filters, FrcFilter, 0).column, ==, "d");
    g_assert_cmpfloat(g_array_index(filters, FrcFilter, 0).min, ==, 100);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/import/guesses-can-be-changed", test_guesses_can_be_changed);
    driver_add_test("/import/plain-file-needs-no-dialog", test_plain_file_needs_no_dialog);
    driver_add_test("/import/append-and-cancel", test_append_and_cancel);
    driver_add_test("/import/marked-rows", test_marked_rows_can_be_excluded);
    driver_add_test("/import/database-with-library-model", test_database_with_library_model);
    return g_test_run();
}
