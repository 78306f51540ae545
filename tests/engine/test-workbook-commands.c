/* Workbooks through fractile-cli. */
#include "support.h"

#include "workbook-maker.h"

#include <gio/gio.h>

enum {
    EXIT_BAD_INPUT = 2
};

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define PAIR(r_e, r_t) "<row><c><v>" #r_e "</v></c><c><v>" #r_t "</v></c></row>"
#define FIRST_ROWS                                                                                 \
    "<row>" TEXT("r_e") TEXT("r_t") "</row>" PAIR(112, 100) PAIR(125, 120) PAIR(154, 140)          \
        PAIR(187, 160)

/* Standard output on success, and otherwise standard error. `sheet` may be NULL. */
static char *dup_outcome(const char *path, const char *sheet, int expected_status)
{
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL,
                         g_getenv("FRACTILE_CLI"), "calibrate", path, "--json", "--samples", "5000",
                         sheet ? "--sheet" : NULL, sheet, NULL);
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &output, &errors, NULL));
    g_assert_cmpint(g_subprocess_get_exit_status(process), ==, expected_status);
    return expected_status == 0 ? g_steal_pointer(&output) : g_steal_pointer(&errors);
}

static void assert_twelve_tests(const char *path, const char *sheet)
{
    g_autofree char *output = dup_outcome(path, sheet, 0);
    g_autoptr(JsonNode) root = json_from_string(output, NULL);
    JsonObject *calibration =
        json_object_get_object_member(json_node_get_object(root), "calibration");
    JsonObject *series = json_object_get_object_member(calibration, "series");
    g_assert_cmpfloat(reference_number(series, "n"), ==, 12);
    /* EN 1990, (D.7), with the two sums of generate.py's tests worked out in Python. */
    assert_close("b", reference_number(series, "b"), 643640.0 / 586400, TOLERANCE_ROUNDING);
    assert_contains(output, "incomplete-rows");
}

/* The second sheet has a merged header of two levels, a number as text, formulas and an #N/A. */
static void test_saved_by_libreoffice(gconstpointer suffix)
{
    g_autofree char *name = g_strconcat("tests/samples/workbooks/invented.", suffix, NULL);
    g_autofree char *path = dup_source_path(name);
    assert_twelve_tests(path, NULL);
    assert_twelve_tests(path, "Tests");
    g_autofree char *no_table = dup_outcome(path, "Notes", EXIT_BAD_INPUT);
    assert_contains(no_table, "Notes");
    g_autofree char *no_sheet = dup_outcome(path, "Absent", EXIT_BAD_INPUT);
    assert_contains_all(no_sheet, "Absent|Tests");
}

static void assert_last_cell_refused(const char *cell, const char *parts)
{
    g_autofree char *sheet = g_strconcat("<sheetData>" FIRST_ROWS "<row><c><v>194</v></c>", cell,
                                         "</row></sheetData>", NULL);
    g_autoptr(GBytes) file = make_xlsx((XlsxParts){.sheet = sheet});
    g_autofree char *path = dup_scratch_path("tests.xlsx");
    g_assert_true(g_file_set_contents(path, g_bytes_get_data(file, NULL),
                                      (gssize)g_bytes_get_size(file), NULL));
    g_autofree char *errors = dup_outcome(path, NULL, EXIT_BAD_INPUT);
    assert_contains_all(errors, parts);
}

static void test_cells_with_no_number(void)
{
    assert_last_cell_refused("<c><f>B5+20</f></c>", "tests.xlsx|=B5+20|formula");
    assert_last_cell_refused("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "tests.xlsx|#DIV/0!");
    assert_last_cell_refused("<c t='d'><v>2024-02-29</v></c>", "tests.xlsx|2024-02-29");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/workbook-commands/xlsx", "xlsx", test_saved_by_libreoffice);
    g_test_add_data_func("/workbook-commands/ods", "ods", test_saved_by_libreoffice);
    g_test_add_data_func("/workbook-commands/xls", "xls", test_saved_by_libreoffice);
    g_test_add_func("/workbook-commands/cells-with-no-number", test_cells_with_no_number);
    return g_test_run();
}
