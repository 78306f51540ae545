/* Damaged, foreign and oversized workbooks. */
#include "support.h"

#include "frc-error.h"
#include "frc-workbook.h"
#include "workbook-maker.h"

#define ONE_CELL "<sheetData><row><c><v>1</v></c></row></sheetData>"
#define ZIP(...) make_zip((const char *const[]){__VA_ARGS__, NULL})
#define OLE(name, records) make_ole(name, (const guint8 *)(records), sizeof(records) - 1)

/* Offsets into an entry of a zip file's directory. */
enum {
    ENTRY_FLAGS = 8,
    ENTRY_DATE = 12,
    ENTRY_CRC = 16,
    ENTRY_UNPACKED_SIZE = 24,
    ENTRY_HEADER_OFFSET = 42,
};

/* Takes the file. NULL if every sheet can be read. */
static GError *read_all(GBytes *file)
{
    GError *error = NULL;
    g_autoptr(FrcWorkbook) workbook = frc_workbook_open(file, &error);
    for (guint i = 0; !error && frc_workbook_get_sheet_names(workbook)[i]; i++)
        frc_cells_free(frc_workbook_read_sheet(workbook, i, &error));
    g_bytes_unref(file);
    return error;
}

static void assert_refused(GBytes *file, FrcError code, const char *parts)
{
    g_autoptr(GError) error = read_all(file);
    g_assert_error(error, FRC_ERROR, (int)code);
    assert_contains_all(error->message, parts);
}

static GBytes *make_sheet(const char *sheet)
{
    return make_xlsx((XlsxParts){.sheet = sheet});
}

/* Changes a field in the last entry of the directory, which is the sheet's. */
static GBytes *change_entry(GBytes *file, gsize offset, guint32 value)
{
    gsize size;
    guint8 *data = g_bytes_unref_to_data(file, &size);
    gsize entry = size - 4;
    while (memcmp(data + entry, "PK\x01\x02", 4) != 0)
        entry--;
    for (guint i = 0; i < 4; i++)
        data[entry + offset + i] = (guint8)(value >> (8 * i));
    return g_bytes_new_take(data, size);
}

static void test_other_files(void)
{
    assert_refused(ZIP("tests.csv", "1,2"), FRC_ERROR_INVALID, "not a workbook|Unpack");
    assert_refused(ZIP("content.xml", "<document-content><body><text/></body></document-content>"),
                   FRC_ERROR_INVALID, "not a workbook");
    assert_refused(ZIP("_rels/.rels", XLSX_RELATIONSHIP("a", "officeDocument", "word.xml"),
                       "word.xml", "<document/>"),
                   FRC_ERROR_INVALID, "not a workbook");
    assert_refused(OLE("WordDocument", "text"), FRC_ERROR_INVALID, "not a workbook");
    assert_refused(ZIP("_rels/.rels", XLSX_RELATIONSHIP("a", "officeDocument", "xl/workbook.bin")),
                   FRC_ERROR_UNSUPPORTED, ".xlsb|.xlsx");
    assert_refused(OLE("Book", "\x09\x08\x02\0\0\x05"), FRC_ERROR_UNSUPPORTED, "Excel 95|.xlsx");
    assert_refused(make_xlsx((XlsxParts){.workbook = "<sheets/>"}), FRC_ERROR_INVALID, "no sheet");
}

#define XLS_START                                                                                  \
    "\x09\x08\x04\0\0\x06\x05\0\x85\0\x09\0\x19\0\0\0\0\0\x01\0A\x0a\0\0\0\x09\x08\x04\0\0\x06"    \
    "\x10\0"
#define XLS_CELL_A1 "\x7e\x02\x0a\0\0\0\0\0\0\0\x06\0\0\0"
#define XLS_END "\x0a\0\0\0"

static void test_unknown_cell_records(void)
{
    assert_refused(OLE("Workbook", XLS_START "\x02\0\x09\0\x04\0\x01\0\0\0\0\x07\0" XLS_END),
                   FRC_ERROR_UNSUPPORTED, "Cell B5|0x0002|.xlsx");
    assert_refused(
        OLE("Workbook", XLS_START XLS_CELL_A1 "\x77\x07\x08\0\0\0\x01\0\0\0\x07\0" XLS_END),
        FRC_ERROR_UNSUPPORTED, "Cell B1|0x0777");
    /* A link starts like a cell too. */
    g_assert_null(
        read_all(OLE("Workbook", XLS_START XLS_CELL_A1 "\xb8\x01\x08\0\0\0\0\0\0\0\0\0" XLS_END)));
}

static void test_passwords(void)
{
    assert_refused(OLE("EncryptedPackage", "secret"), FRC_ERROR_UNSUPPORTED, "password");
    assert_refused(OLE("Workbook", "\x09\x08\x02\0\0\x06\x2f\0\0\0"), FRC_ERROR_UNSUPPORTED,
                   "password");
    assert_refused(ZIP("content.xml", "secret", "META-INF/manifest.xml",
                       "<manifest><file-entry><encryption-data/></file-entry></manifest>"),
                   FRC_ERROR_UNSUPPORTED, "password");
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_FLAGS, 1), FRC_ERROR_UNSUPPORTED,
                   "password");
}

static void test_damage(void)
{
    g_assert_null(read_all(change_entry(make_sheet(ONE_CELL), ENTRY_DATE, G_MAXUINT32)));
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_HEADER_OFFSET, 1), FRC_ERROR_INVALID,
                   "damaged");
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_CRC, 0), FRC_ERROR_INVALID,
                   "damaged|sheet1.xml");
    assert_refused(make_sheet("<sheetData>"), FRC_ERROR_INVALID, "damaged|sheet1.xml");
    assert_refused(make_sheet("<sheetData><row><c r='AB7' t='s'><v>0</v></c></row></sheetData>"),
                   FRC_ERROR_INVALID, "damaged|AB7");
    assert_refused(make_sheet("<sheetData><row r='2'><c><v>1</v></c></row>"
                              "<row r='1'><c><v>1</v></c></row></sheetData>"),
                   FRC_ERROR_INVALID, "damaged|A1");
    assert_refused(make_xlsx((XlsxParts){.workbook = "<sheets><sheet name='A' r:id='a'/>"
                                                     "<sheet name='B' r:id='a'/></sheets>"}),
                   FRC_ERROR_INVALID, "damaged");
}

static void test_cut_and_changed(gconstpointer suffix)
{
    g_autofree char *name = g_strconcat("tests/samples/workbooks/invented.", suffix, NULL);
    g_autofree char *path = dup_source_path(name);
    g_autofree char *contents = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    for (gsize kept = 8; kept < size; kept += 97)
        assert_refused(g_bytes_new(contents, kept), FRC_ERROR_INVALID, "cut off");

    /* A change may hit what is never read, so not each one is refused. */
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint n_refused = 0;
    for (guint i = 0; i < 60; i++) {
        guint8 *changed = g_memdup2(contents, size);
        for (guint j = 0; j < 20; j++)
            changed[g_rand_int_range(random, 8, (int)size)] = (guint8)g_rand_int(random);
        g_autoptr(GError) error = read_all(g_bytes_new_take(changed, size));
        g_assert_true(!error || error->domain == FRC_ERROR);
        n_refused += error != NULL;
    }
    g_assert_cmpuint(n_refused, >, 0);
}

static void test_dtd(void)
{
    assert_refused(ZIP("content.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"),
                   FRC_ERROR_INVALID, "DTD");
    assert_refused(ZIP("xl/workbook.xml", "<!DOCTYPE workbook SYSTEM 'absent.dtd'><workbook/>"),
                   FRC_ERROR_INVALID, "DTD");
    assert_refused(make_sheet("&undeclared;"), FRC_ERROR_INVALID, "damaged");
}

static void test_unpacked_size(void)
{
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_UNPACKED_SIZE, 513 << 20),
                   FRC_ERROR_LIMIT, "512 MB");
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_UNPACKED_SIZE, 100), FRC_ERROR_INVALID,
                   "damaged");
    assert_refused(change_entry(make_sheet(ONE_CELL), ENTRY_UNPACKED_SIZE, 500 << 20),
                   FRC_ERROR_INVALID, "damaged");
}

static GBytes *make_parts(guint count, int name_length)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = g_strdup_printf("%0*u", name_length, i);
        g_strv_builder_add_many(builder, name, "", NULL);
    }
    g_auto(GStrv) parts = g_strv_builder_end(builder);
    return make_zip((const char *const *)parts);
}

static void test_directory_limits(void)
{
    assert_refused(make_parts(5000, 512), FRC_ERROR_INVALID, "not a workbook");
    assert_refused(make_parts(5001, 4), FRC_ERROR_LIMIT, "5000 parts");
    assert_refused(make_parts(1, 513), FRC_ERROR_INVALID, "damaged");
    /* The reading of a directory stops at a size that 5000 parts cannot have. */
    assert_refused(make_parts(100, 60000), FRC_ERROR_LIMIT, "5000 parts");
    g_autofree char *deep = dup_repeated("a/", 21);
    assert_refused(ZIP(deep, ""), FRC_ERROR_INVALID, "damaged");
}

static void test_xml_limits(void)
{
    g_autofree char *nested = dup_repeated("<a>", 1000);
    assert_refused(make_sheet(nested), FRC_ERROR_LIMIT, "100 levels");
    g_autofree char *letters = dup_repeated("abcdefghij", 30000);
    g_autofree char *tag = g_strconcat("<a b='", letters, "'/>", NULL);
    assert_refused(make_sheet(tag), FRC_ERROR_LIMIT, "128 kB");
    g_autofree char *string = g_strconcat("<si><t>", letters, "</t></si>", NULL);
    assert_refused(make_xlsx((XlsxParts){.strings = string}), FRC_ERROR_LIMIT, "200 kB");
}

static GBytes *make_repeats(guint rows, guint columns, const char *text)
{
    g_autofree char *row =
        g_strdup_printf("<table:table-row table:number-rows-repeated='%u'><table:table-cell "
                        "table:number-columns-repeated='%u'><text:p>%s</text:p></table:table-cell>"
                        "</table:table-row>",
                        rows, columns, text);
    return make_ods(row);
}

static void test_repeats(void)
{
    assert_refused(make_repeats(G_MAXUINT, 1, "1"), FRC_ERROR_LIMIT, "200000 rows");
    assert_refused(make_repeats(1, G_MAXUINT, "1"), FRC_ERROR_LIMIT, "500 columns");
    assert_refused(make_repeats(200000, 500, "1"), FRC_ERROR_LIMIT, "repeated cells");
    assert_refused(make_repeats(100000, 1, "a<text:s text:c='100000'/>b"), FRC_ERROR_LIMIT,
                   "repeated text");
    assert_refused(make_repeats(1, 1, "<text:s text:c='4000000000'/>"), FRC_ERROR_LIMIT, "200 kB");
}

static void test_one_string_many_times(void)
{
    g_autofree char *letters = dup_repeated("abcdefghij", 19000);
    g_autofree char *string = g_strconcat("<si><t>", letters, "</t></si>", NULL);
    g_autofree char *rows = dup_repeated("<row><c t='s'><v>0</v></c></row>", 20000);
    assert_refused(make_xlsx((XlsxParts){.sheet = rows, .strings = string}), FRC_ERROR_LIMIT,
                   "128 MB");
}

static void test_other_sheets_stay_readable(void)
{
    g_autoptr(GBytes) file =
        make_ods("<table:table-row table:number-rows-repeated='900000'><table:table-cell>"
                 "<text:p>1</text:p></table:table-cell></table:table-row></table:table>"
                 "<table:table table:name='B'><table:table-row><table:table-cell>"
                 "<text:p>2</text:p></table:table-cell></table:table-row>");
    g_autoptr(FrcWorkbook) workbook = frc_workbook_open(file, NULL);
    g_assert_null(frc_workbook_read_sheet(workbook, 0, NULL));
    g_autoptr(FrcCells) cells = frc_workbook_read_sheet(workbook, 1, NULL);
    g_assert_cmpstr(frc_cells_get(cells, 0, 0, NULL), ==, "2");

    g_autofree char *rows = dup_repeated("<table:table-row/>", 50001);
    g_autofree char *long_sheet =
        g_strconcat("<table:table-row table:number-rows-repeated='900000'><table:table-cell>"
                    "<text:p>1</text:p></table:table-cell></table:table-row>",
                    rows, NULL);
    g_autoptr(GBytes) long_file = make_ods(long_sheet);
    g_autoptr(GError) error = NULL;
    g_assert_null(frc_workbook_open(long_file, &error));
    g_assert_error(error, FRC_ERROR, FRC_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/workbook-refusals/other-files", test_other_files);
    g_test_add_func("/workbook-refusals/passwords", test_passwords);
    g_test_add_func("/workbook-refusals/damage", test_damage);
    g_test_add_data_func("/workbook-refusals/cut-and-changed/xlsx", "xlsx", test_cut_and_changed);
    g_test_add_data_func("/workbook-refusals/cut-and-changed/ods", "ods", test_cut_and_changed);
    g_test_add_data_func("/workbook-refusals/cut-and-changed/xls", "xls", test_cut_and_changed);
    g_test_add_func("/workbook-refusals/dtd", test_dtd);
    g_test_add_func("/workbook-refusals/unpacked-size", test_unpacked_size);
    g_test_add_func("/workbook-refusals/directory-limits", test_directory_limits);
    g_test_add_func("/workbook-refusals/xml-limits", test_xml_limits);
    g_test_add_func("/workbook-refusals/repeats", test_repeats);
    g_test_add_func("/workbook-refusals/one-string-many-times", test_one_string_many_times);
    g_test_add_func("/workbook-refusals/other-sheets", test_other_sheets_stay_readable);
    g_test_add_func("/workbook-refusals/unknown-cell-records", test_unknown_cell_records);
    return g_test_run();
}
