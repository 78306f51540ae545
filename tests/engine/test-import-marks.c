/* What a workbook says by its formatting, and files that only pass for workbooks. All data are
 * invented. */
#include "import-cases.h"
#include "run-cli.h"
#include "workbook-maker.h"

#include "frc-file.h"

#define TEXT(runs) "<c t='inlineStr'><is>" runs "</is></c>"
#define RUN(properties, text) "<r><rPr>" properties "</rPr><t>" text "</t></r>"
#define RAISED "<vertAlign val='superscript'/>"
#define HEADER "<row>" TEXT("<t>r_e</t>") TEXT("<t>r_t</t>") "</row>"
#define NUMBER(value) "<c><v>" #value "</v></c>"
#define ODS_NUMBERS                                                                                \
    "<table:table-cell office:value-type='float' office:value='5' "                                \
    "table:number-columns-repeated='2'/>"

static char *dup_sample_path(const char *suffix)
{
    g_autofree char *name = g_strconcat("tests/samples/workbooks/marked.", suffix, NULL);
    return dup_source_path(name);
}

/* Takes the file. */
static FrcImport read_file(GBytes *file, FrcDialect dialect)
{
    FrcImport import;
    g_autoptr(GError) error = NULL;
    frc_import_read(&import, file, &dialect, NULL, &error);
    g_assert_no_error(error);
    g_bytes_unref(file);
    return import;
}

static FrcImport read_sample(const char *suffix, FrcDialect dialect)
{
    g_autofree char *path = dup_sample_path(suffix);
    return read_file(frc_file_read(path, 1, NULL), dialect);
}

/* An x for each excluded test, and a point for each other. */
static void assert_excluded(const FrcTable *table, const char *expected)
{
    g_autoptr(GString) marks = g_string_new(NULL);
    for (guint row = 0; row < table->rows->len; row++)
        g_string_append_c(marks, frc_table_get_row(table, row)->excluded ? 'x' : '.');
    g_assert_cmpstr(marks->str, ==, expected);
}

static void test_marked_rows(gconstpointer suffix)
{
    g_auto(FrcImport) all = read_sample(suffix, (FrcDialect){0});
    assert_excluded(all.table, "........");
    assert_contains_all(frc_import_warnings_find(all.warnings, "hidden-rows"),
                        "Rows 3, 4 of|count");
    assert_contains_all(frc_import_warnings_find(all.warnings, "struck-rows"),
                        "Rows 5, 6, 7 of|count");

    g_auto(FrcImport) visible =
        read_sample(suffix, (FrcDialect){.excludes[FRC_ROW_MARK_HIDDEN] = TRUE});
    assert_excluded(visible.table, ".xx.....");
    assert_contains(frc_import_warnings_find(visible.warnings, "hidden-rows"), "were excluded");
    g_auto(FrcImport) unstruck =
        read_sample(suffix, (FrcDialect){.excludes[FRC_ROW_MARK_STRUCK] = TRUE});
    assert_excluded(unstruck.table, "...xxx..");
    assert_contains(frc_table_get_row(unstruck.table, 3)->excluded, "Struck through");
}

static void test_marked_cells(gconstpointer suffix)
{
    g_auto(FrcImport) import = read_sample(suffix, (FrcDialect){.sheet = (char *)"Cells"});
    g_autofree char *sketch = dup_sketch(import.table);
    g_assert_cmpstr(sketch, ==,
                    "lab|F|A [mm2]|fc28|rho [%]|share [-]\n"
                    "North|154¹|10|30|0.8|0.25\n"
                    "North|²160|20|31₃|1.1|0.5\n"
                    "South|170|20|32|1.25|1\n"
                    "South|180|40|33|2|1");
}

/* What LibreOffice does not write. */
static void test_inline_runs(void)
{
    /* clang-format off */
    static const char SHEET[] = "<sheetData>" HEADER
        "<row>" TEXT(RUN("<b/>", "1") RUN("<vertAlign val='baseline'/><strike val='0'/>", "12")) NUMBER(100) "</row>"
        "<row ht='0'>" TEXT(RUN("", "12.5") RUN(RAISED, "1,") RUN(RAISED, "2")) NUMBER(120) "</row>"
        "<row hidden='true'>" TEXT(RUN("<strike/>", "154")) NUMBER(140) "</row>"
        "<row hidden='0'>" NUMBER(187) NUMBER(160) "</row></sheetData>";
    /* clang-format on */
    g_auto(FrcImport) import = read_file(make_xlsx((XlsxParts){.sheet = SHEET}), (FrcDialect){0});
    g_autofree char *sketch = dup_sketch(import.table);
    g_assert_cmpstr(sketch, ==, "r_e|r_t\n112|100\n12.5¹,²|120\n154|140\n187|160");
    assert_contains(frc_import_warnings_find(import.warnings, "hidden-rows"), "Rows 3, 4 of");
    assert_contains(frc_import_warnings_find(import.warnings, "struck-rows"), "Row 4 of");
}

static void test_repeated_and_grouped_rows(void)
{
    /* clang-format off */
    static const char ROWS[] =
        "<table:table-row>" ODS_NUMBERS "</table:table-row>"
        "<table:table-row table:visibility='collapse' table:number-rows-repeated='2'>" ODS_NUMBERS "</table:table-row>"
        "<table:table-row-group table:display='false'><table:table-row-group>"
        "<table:table-row>" ODS_NUMBERS "</table:table-row></table:table-row-group>"
        "<table:table-row>" ODS_NUMBERS "</table:table-row></table:table-row-group>"
        "<table:table-row>" ODS_NUMBERS "</table:table-row>";
    /* clang-format on */
    g_auto(FrcImport) import =
        read_file(make_ods(ROWS), (FrcDialect){.excludes[FRC_ROW_MARK_HIDDEN] = TRUE});
    assert_excluded(import.table, ".xxxx.");
}

static void test_flags(void)
{
    g_autofree char *path = dup_sample_path("xlsx");
    g_autofree char *plain = g_strdup_printf("calibrate '%s' --json --samples 5000", path);
    g_auto(Outcome) all = run_with(plain, (Setting){0});
    assert_contains_all(all.output, "hidden-rows|--exclude-hidden|struck-rows|--exclude-struck");

    g_autofree char *flagged = g_strconcat(plain, " --exclude-hidden --exclude-struck", NULL);
    g_auto(Outcome) rest = run_with(flagged, (Setting){0});
    g_autoptr(JsonNode) root = json_from_string(rest.output, NULL);
    JsonObject *whole = json_object_get_object_member(json_node_get_object(root), "calibration");
    assert_close("b", reference_number(json_object_get_object_member(whole, "series"), "b"),
                 (112.0 * 100 + 249 * 220 + 262 * 240) / (100 * 100 + 220 * 220 + 240 * 240),
                 TOLERANCE_ROUNDING);
}

static void assert_file_refused(const char *text, const char *says)
{
    put_file("tests.xls", text);
    g_auto(Outcome) outcome = run_with("calibrate tests.xls", (Setting){0});
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    assert_contains_all(outcome.errors, says);
}

static void test_markup(void)
{
    static const char *const TEXTS[] = {
        "<!DOCTYPE HTML><HTML><TABLE><TR><TD>1</TD></TR></TABLE></HTML>",
        "\ufeff\n<table><tr><td>1</td></tr></table>",
        "<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>",
        "<?xml version='1.0'?><office:document/>",
        "MIME-Version: 1.0\nX-Document-Type: Workbook\n",
    };
    for (guint i = 0; i < G_N_ELEMENTS(TEXTS); i++)
        assert_file_refused(TEXTS[i], "tests.xls|save it as .xlsx");
}

/* The headings are Russian, in Windows-1251. */
static void test_wrong_encoding(void)
{
    assert_file_refused("\xee\xef\xfb\xf2;\xf0\xe0\xf1\xf7\xe5\xf2\n12;11\n15;13\n9;8\n",
                        "--encoding");
}

int main(int argc, char **argv)
{
    static const char *const SUFFIXES[] = {"xlsx", "ods", "xls"};
    test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(SUFFIXES); i++) {
        g_autofree char *rows = g_strconcat("/import-marks/rows/", SUFFIXES[i], NULL);
        g_autofree char *cells = g_strconcat("/import-marks/cells/", SUFFIXES[i], NULL);
        g_test_add_data_func(rows, SUFFIXES[i], test_marked_rows);
        g_test_add_data_func(cells, SUFFIXES[i], test_marked_cells);
    }
    g_test_add_func("/import-marks/inline-runs", test_inline_runs);
    g_test_add_func("/import-marks/repeated-and-grouped-rows", test_repeated_and_grouped_rows);
    g_test_add_func("/import-marks/flags", test_flags);
    g_test_add_func("/import-marks/markup", test_markup);
    g_test_add_func("/import-marks/wrong-encoding", test_wrong_encoding);
    return g_test_run();
}
