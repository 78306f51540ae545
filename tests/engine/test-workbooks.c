/* What the readers make of sound workbooks. A sheet is compared as a list such as "A1=5 B1'text":
 * an equals sign marks a number, a percent sign one that is shown as a percentage, an apostrophe
 * text, and a question mark a formula with no result. */
#include "support.h"

#include "frc-number.h"
#include "frc-workbook.h"
#include "workbook-maker.h"

#define ROW(cells) "<sheetData><row>" cells "</row></sheetData>"
#define STYLED(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define SHEETS "<sheets><sheet name='A' r:id='a'/></sheets>"
#define DATE_STYLES                                                                                \
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"                                             \
    "<cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='46'/><xf numFmtId='9'/></cellXfs>"
#define ODS_ROW(cells) "<table:table-row>" cells "</table:table-row>"
#define ODS_CELL(attributes, inside)                                                               \
    "<table:table-cell " attributes ">" inside "</table:table-cell>"
#define ODS_TEXT(text) ODS_CELL("office:value-type='string'", "<text:p>" text "</text:p>")

enum {
    LISTED_COLUMNS = 26
};

static char *dup_listing(FrcWorkbook *workbook, guint sheet)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcCells) cells = frc_workbook_read_sheet(workbook, sheet, &error);
    g_assert_no_error(error);
    GString *listing = g_string_new(NULL);
    for (guint row = 0; row < frc_cells_count_rows(cells); row++) {
        for (guint column = 0; column < LISTED_COLUMNS; column++) {
            FrcCellOrigin origin;
            const char *text = frc_cells_get(cells, row, column, &origin);
            if (*text)
                g_string_append_printf(listing, "%c%u%c%s ", 'A' + column, row + 1, "'=?%"[origin],
                                       text);
        }
    }
    const GArray *merges = frc_cells_get_merges(cells);
    for (guint i = 0; i < merges->len; i++) {
        const FrcMerge range = g_array_index(merges, FrcMerge, i);
        g_string_append_printf(listing, "%c%u:%c%u ", 'A' + range.first_column, range.first_row + 1,
                               'A' + range.last_column, range.last_row + 1);
    }
    return g_strchomp(g_string_free(listing, FALSE));
}

/* Takes the file. */
static FrcWorkbook *open_file(GBytes *file)
{
    g_autoptr(GError) error = NULL;
    g_assert_true(frc_workbook_is_one(file));
    FrcWorkbook *workbook = frc_workbook_open(file, &error);
    g_assert_no_error(error);
    g_bytes_unref(file);
    return workbook;
}

static void assert_sheet(FrcWorkbook *workbook, guint sheet, const char *expected)
{
    g_autofree char *listing = dup_listing(workbook, sheet);
    g_assert_cmpstr(listing, ==, expected);
}

static void assert_first_sheet(GBytes *file, const char *expected)
{
    g_autoptr(FrcWorkbook) workbook = open_file(file);
    assert_sheet(workbook, 0, expected);
}

typedef struct {
    const char *name;
    XlsxParts parts;
    const char *expected;
} XlsxCase;

/* The serial numbers of dates are Excel's: 1 is 1900-01-01, and 0 is 1904-01-01 from 1904. */
static const XlsxCase XLSX_CASES[] = {
    {"numbers",
     {.sheet = ROW("<c><v>0.10000000000000001</v></c><c t='n'><v>1.50E2</v></c><c><v> -2.5 </v></c>"
                   "<c><v>0.30000000000000004</v></c><c><v>NaN</v></c>")},
     "A1=0.1 B1=150 C1=-2.5 D1=0.30000000000000004 E1'#NUM!"},
    {"omitted-places",
     {.sheet = "<dimension ref='A1:XFD1048576'/><sheetData><row/><row><c r='C2'><v>1</v></c><c/>"
               "<c><v>2</v></c></row><row r='5'><c><v>3</v></c></row><row><c><v>4</v></c></row>"
               "<row r='1048576'><c r='XFD1048576' s='1'/></row></sheetData>"},
     "C2=1 E2=2 A5=3 A6=4"},
    {"strings",
     {.sheet =
          ROW("<c t='s'><v>1</v></c><c t='s'><v>2</v></c><c t='s'><v>0</v></c>"
              "<c t='inlineStr'><is><r><t>1</t></r><r><t>,5</t></r><rPh><t>x</t></rPh></is></c>"
              "<c t='inlineStr'><is><t><![CDATA[<b>]]>&amp;&#956;</t></is></c>"),
      .strings = "<si/><si><r><t>r</t></r>\n<r><rPr><b/></rPr><t>e</t></r><rPh><t>x</t></rPh></si>"
                 "<si><t>a_x000A_b_x005F_x0041__xD835__xDC53__x12_</t></si>"},
     "A1're B1'a\nb_x0041_𝑓_x12_ D1'1,5 E1'<b>&μ"},
    {"formulas",
     {.sheet = ROW("<c><f>1+1</f><v>2</v></c><c><f>A1*2</f><v/></c><c><f t='shared' si='0'/></c>"
                   "<c t='str'><f>X</f><v></v></c><c t='str'><f>X</f><v>a</v></c>"
                   "<c t='e'><f>1/0</f><v>#DIV/0!</v></c><c t='b'><v>0</v></c>"
                   "<c t='b'><v>1</v></c><c><f>0</f><v>0</v></c>")},
     "A1=2 B1?=A1*2 C1?= E1'a F1'#DIV/0! G1'FALSE H1'TRUE I1=0"},
    {"zeros-in-place-of-results",
     {.sheet = ROW("<c><f>2*3</f><v>0</v></c><c><f>2*3</f><v>6</v></c><c><v>0</v></c>"),
      .workbook = SHEETS "<calcPr fullCalcOnLoad='1'/>"},
     "A1?=2*3 B1=6 C1=0"},
    {"dates",
     {.sheet = ROW(STYLED(0, 59) STYLED(1, 59) STYLED(1, 61) STYLED(1, 36526.75) STYLED(1, -1)
                       STYLED(2, 1.5) STYLED(3, 0.25) "<c t='d'><v>2020-01-02</v></c>"),
      .styles = DATE_STYLES},
     "A1=59 B1'1900-02-28 C1'1900-03-01 D1'2000-01-01T18:00:00 E1'######## F1'36:00:00 G1%0.25 "
     "H1'2020-01-02"},
    {"dates-from-1904",
     {.sheet = ROW(STYLED(1, 0) STYLED(1, 35064)),
      .styles = DATE_STYLES,
      .workbook = "<workbookPr date1904='true'/>" SHEETS},
     "A1'1904-01-01 B1'2000-01-01"},
    {"merges",
     {.sheet = ROW("<c><v>1</v></c>") "<mergeCells count='4000000000'><mergeCell ref='A1:C2'/>"
                                      "</mergeCells>"},
     "A1=1 A1:C2"},
};

static void test_xlsx(gconstpointer data)
{
    const XlsxCase *test = data;
    assert_first_sheet(make_xlsx(test->parts), test->expected);
}

static void test_number_formats(void)
{
    static const char *const FORMATS[][2] = {
        {"General", "A1=2"},
        {"0.00E+00", "A1=2"},
        {"[Red][&lt;5]0.0", "A1=2"},
        {"&quot;d = &quot;0", "A1=2"},
        {"\\d_m*s0", "A1=2"},
        {"0.0 mm", "A1=2"},
        {"General\\ \\m", "A1=2"},
        {"[$-407]DD.MM.YYYY", "A1'1900-01-02"},
        {"mmm", "A1'1900-01-02"},
        {"[h]", "A1'48:00:00"},
        {"mm:ss.0", "A1'48:00:00"},
        {"0.0\\ %", "A1%2"},
        {"[Red]#,##0%;-0", "A1%2"},
        {"0.0&quot;%&quot;", "A1=2"},
        {"0\\%", "A1=2"},
        {"0.0_%", "A1=2"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_autofree char *styles =
            g_strdup_printf("<numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
                            "<cellXfs><xf numFmtId='164'/></cellXfs>",
                            FORMATS[i][0]);
        assert_first_sheet(make_xlsx((XlsxParts){.sheet = ROW(STYLED(0, 2)), .styles = styles}),
                           FORMATS[i][1]);
    }
}

static void test_strict_package(void)
{
#define STRICT "http://purl.oclc.org/ooxml/"
#define LINK(id, type, target)                                                                     \
    "<Relationship Id='" id "' Type='" STRICT "officeDocument/relationships/" type                 \
    "' Target='" target "'/>"
    /* clang-format off */
    g_autoptr(FrcWorkbook) workbook = open_file(make_zip((const char *const[]){
        "_rels/.rels", "<Relationships>" LINK("a", "officeDocument", "/book/main.xml")
            "</Relationships>",
        "book/_rels/main.xml.rels", "<Relationships>"
            LINK("a", "worksheet", "/One.xml")
            LINK("b", "worksheet", "../book/./my%20two.xml")
            LINK("c", "chartsheet", "chart.xml") "</Relationships>",
        "book/main.xml", "<x:workbook xmlns:x='" STRICT "spreadsheetml/main' xmlns:l='" STRICT
            "officeDocument/relationships'><x:sheets><x:sheet name='Chart' l:id='c'/>"
            "<x:sheet name='R&amp;D' state='veryHidden' l:id='b'/>"
            "<x:sheet name='One' l:id='a'/></x:sheets></x:workbook>",
        "one.xml", "<x:worksheet xmlns:x='" STRICT "spreadsheetml/main'><x:sheetData><x:row><x:c>"
            "<x:v>1</x:v></x:c></x:row></x:sheetData></x:worksheet>",
        "book/my two.xml", "<worksheet>" ROW("<c><v>2</v></c>") "</worksheet>",
        NULL}));
    /* clang-format on */
    g_assert_cmpstrv(frc_workbook_get_sheet_names(workbook),
                     ((const char *[]){"R&D", "One", NULL}));
    g_assert_true(frc_workbook_sheet_is_hidden(workbook, 0));
    g_assert_false(frc_workbook_sheet_is_hidden(workbook, 1));
    assert_sheet(workbook, 0, "A1=2");
    assert_sheet(workbook, 1, "A1=1");
}

static void test_backslashes(void)
{
    /* clang-format off */
    assert_first_sheet(make_zip((const char *const[]){
        "_rels\\.rels", XLSX_RELATIONSHIP("a", "officeDocument", "xl/workbook.xml"),
        "xl\\_rels\\workbook.xml.rels", XLSX_RELATIONSHIP("a", "worksheet", "sheets\\1.xml"),
        "xl\\workbook.xml", "<workbook><sheets><sheet name='A' id='a'/></sheets></workbook>",
        "xl/sheets\\1.xml", "<worksheet>" ROW("<c><v>2</v></c>") "</worksheet>",
        NULL}), "A1=2");
    /* clang-format on */
}

typedef struct {
    const char *name;
    const char *rows;
    const char *expected;
} OdsCase;

/* clang-format off */
static const OdsCase ODS_CASES[] = {
    {"values",
     ODS_ROW(ODS_CELL("office:value-type='float' office:value='1.2340'", "<text:p>1,2</text:p>")
             ODS_CELL("office:value-type='percentage' office:value='0.05'", "<text:p>5%</text:p>")
             ODS_CELL("office:value-type='currency' office:value='3'", "")
             ODS_CELL("office:value-type='date' office:date-value='2020-01-02T00:00:00'", "")
             ODS_CELL("office:value-type='time' office:time-value='PT36H5M07.5S'", "")
             ODS_CELL("office:value-type='boolean' office:boolean-value='false'", "")
             ODS_CELL("office:value-type='string' office:string-value='a'", "<text:p>b</text:p>")),
     "A1=1.234 B1%0.05 C1=3 D1'2020-01-02 E1'36:05:07 F1'FALSE G1'a"},
    {"text",
     ODS_ROW(ODS_CELL("", "<office:annotation><text:p>note</text:p></office:annotation>"
                          "<text:p>a<text:s text:c='2'/>b<text:tab/><text:span>c</text:span>"
                          "<text:line-break/>d</text:p>\n<text:p>e<text:s/>f</text:p>")),
     "A1'a  b\tc\nd\ne f"},
    {"formulas",
     ODS_ROW(ODS_CELL("table:formula='of:=[.B1]*2'", "")
             ODS_CELL("table:formula='of:=X'", "<text:p/>")
             ODS_CELL("table:formula='of:=1/0' office:value-type='string' office:string-value='' "
                      "calcext:value-type='error'", "<text:p>#DIV/0!</text:p>")
             ODS_CELL("table:formula='of:=NA()' office:value-type='float' office:value='0'",
                      "<text:p>#N/A</text:p>")),
     "A1?=[.B1]*2 C1'#DIV/0! D1'#N/A"},
    {"repeats",
     "<table:table-row table:number-rows-repeated='2'/>"
     "<table:table-row table:number-rows-repeated='2'>"
         ODS_CELL("table:number-columns-repeated='2'", "")
         ODS_CELL("table:number-columns-repeated='2'", "<text:p>x</text:p>") ODS_TEXT("y")
     "</table:table-row>" ODS_ROW(ODS_TEXT("z"))
     "<table:table-row table:number-rows-repeated='99999999999'>"
         ODS_CELL("table:number-columns-repeated='99999999999'", "<text:p> </text:p>")
     "</table:table-row>",
     "C3'x D3'x E3'y C4'x D4'x E4'y A5'z"},
    {"groups-and-spans",
     "<table:table-header-rows>"
         ODS_ROW(ODS_CELL("table:number-columns-spanned='3' table:number-rows-spanned='2'",
                          "<text:p>a</text:p>")
                 "<table:covered-table-cell table:number-columns-repeated='2'>"
                 "<text:p>hidden</text:p></table:covered-table-cell>" ODS_TEXT("b"))
     "</table:table-header-rows><table:table-row-group><table:table-row-group>"
         ODS_ROW("") ODS_ROW(ODS_TEXT("c"))
     "</table:table-row-group></table:table-row-group>",
     "A1'a D1'b A3'c A1:C2"},
};
/* clang-format on */

static void test_ods(gconstpointer data)
{
    const OdsCase *test = data;
    assert_first_sheet(make_ods(test->rows), test->expected);
}

/* Formulas under three numbers, and a label whose runs follow it, with a raised second font. */
static void test_xls_older_records(void)
{
    static const char RECORDS[] = "\x09\x08\x04\0\0\x06\x05\0"
                                  "\x85\0\x09\0\x35\0\0\0\0\0\x01\0A"
                                  "\x31\0\x0a\0\0\0\0\0\0\0\0\0\0\0"
                                  "\x31\0\x0a\0\0\0\0\0\0\0\0\0\x01\0"
                                  "\x0a\0\0\0"
                                  "\x09\x08\x04\0\0\x06\x10\0"
                                  "\x06\0\x0e\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0\x3f"
                                  "\x06\x02\x0e\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\x40"
                                  "\x06\x04\x0e\0\0\0\x02\0\0\0\0\0\0\0\0\0\x08\x40"
                                  "\xd6\0\x11\0\0\0\x03\0\0\0\x02\0\0"
                                  "71\x01\0\x01\0\x01\0"
                                  "\x0a\0\0\0";
    assert_first_sheet(make_ole("Workbook", (const guint8 *)RECORDS, sizeof RECORDS - 1),
                       "A1=1 B1=2 C1=3 D1'7¹");
}

/* What LibreOffice does not write: rows out of order, a label, a lone RK and a constant error. The
 * stream is short enough for the small sectors of the container. */
static void test_xls_records(void)
{
    static const char RECORDS[] = "\x09\x08\x04\0\0\x06\x05\0"
                                  "\x85\0\x09\0\x19\0\0\0\0\0\x01\0A"
                                  "\x0a\0\0\0"
                                  "\x09\x08\x04\0\0\x06\x10\0"
                                  "\x7e\x02\x0a\0\x01\0\0\0\0\0\xef\xff\xff\xff"
                                  "\x04\x02\x0a\0\0\0\0\0\0\0\x02\0\0\xe4"
                                  "\x3c\0\x03\0\x01\xb2\x03"
                                  "\x05\x02\x08\0\0\0\x01\0\0\0\x2a\x01"
                                  "\x05\x02\x08\0\0\0\x02\0\0\0\x01\0"
                                  "\x0a\0\0\0";
    assert_first_sheet(make_ole("Workbook", (const guint8 *)RECORDS, sizeof RECORDS - 1),
                       "A1'äβ B1'#N/A C1'TRUE A2=-0.05");

    /* From 7 MB on, the container's header cannot list all the sectors of its table. */
    const gsize large_size = 8 << 20;
    g_autofree guint8 *large = g_malloc0(large_size);
    memcpy(large, RECORDS, sizeof RECORDS);
    assert_first_sheet(make_ole("Workbook", large, large_size), "A1'äβ B1'#N/A C1'TRUE A2=-0.05");
}

/* What is expected is what generate.py, beside the files, has put in. */
static void test_saved_by_libreoffice(gconstpointer suffix)
{
    g_autofree char *name = g_strconcat("tests/samples/workbooks/invented.", suffix, NULL);
    g_autofree char *path = dup_source_path(name);
    char *contents;
    gsize size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    g_autoptr(FrcWorkbook) workbook = open_file(g_bytes_new_take(contents, size));
    g_assert_cmpstrv(frc_workbook_get_sheet_names(workbook),
                     ((const char *[]){"Notes", "Tests", "Größen & kinds", "Hidden", NULL}));
    for (guint i = 0; i < 4; i++)
        g_assert_cmpint(frc_workbook_sheet_is_hidden(workbook, i), ==, i == 3);

    assert_sheet(workbook, 2,
                 "A1=0.1 B1=-7 C1=1234.56 D1=1.5e-09 E1=123456789012 F1%0.25 G1=12.5 "
                 "A2'σ  ≤ 𝑓 & <ü> B2'two\nlines C2'1,5 D2'_x0041_ "
                 "A3'2024-02-29 B3'1999-12-31T23:59:30 C3'06:30:00 A4=0.25 B4'ab C4'#DIV/0! "
                 "D4'#N/A A6=5 B6=5 C6=5 A7=5 B7=5 C7=5");
    g_autofree char *tests = dup_listing(workbook, 1);
    assert_contains(tests, "A1'Test B1'Resistance B2'r_e C2'r_t A3'T1 B3=112 C3=100 A4'T2 B4=125 "
                           "C4=120 A5'T3 B5'154 C5=140 ");
    assert_contains(tests, "C14=320 A15'T13 B15'#N/A C15=340 A1:A2 B1:C1");
    assert_sheet(workbook, 1, tests);

    g_autofree char *long_texts = dup_listing(workbook, 3);
    g_autofree char *wide = dup_repeated("δ", 5000);
    g_assert_cmpint(g_utf8_strlen(long_texts, -1), ==, 4 * (5000 + 4) - 1);
    g_assert_true(g_str_has_suffix(long_texts, wide));
}

typedef struct {
    GString *xlsx;
    GString *ods;
    GString *expected;
} Writing;

static void write_number(Writing *writing, GRand *random, const char *place)
{
    const double scale = pow(10, g_rand_int_range(random, -8, 18));
    const double digits = pow(10, g_rand_int_range(random, 1, 18));
    const double value = round(g_rand_double_range(random, -1, 1) * digits) / digits * scale;
    char text[64];
    g_ascii_formatd(text, sizeof text, g_rand_boolean(random) ? "%.17g" : "%.16E", value);
    if (g_rand_boolean(random))
        g_strlcpy(text, frc_number_exact(value).text, sizeof text);
    g_string_append_printf(writing->xlsx, "<c r='%s'><v>%s</v></c>", place, text);
    g_string_append_printf(writing->ods,
                           ODS_CELL("office:value-type='float' office:value='%s'", ""), text);
    g_string_append_printf(writing->expected, "%s=%s ", place, frc_number_exact(value).text);
}

static void write_text(Writing *writing, GRand *random, const char *place)
{
    static const char *const PIECES[] = {"7", "1.5", "a b", "<", "&", "'", "ü", "𝑓", "_x", "]]>"};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int count = g_rand_int_range(random, 1, 5); count > 0; count--)
        g_string_append(text, PIECES[g_rand_int_range(random, 0, G_N_ELEMENTS(PIECES))]);
    g_autofree char *escaped = g_markup_escape_text(text->str, -1);
    g_string_append_printf(writing->xlsx, "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>", place,
                           escaped);
    g_string_append_printf(writing->ods, ODS_TEXT("%s"), escaped);
    g_string_append_printf(writing->expected, "%s'%s ", place, text->str);
}

static void test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    g_autoptr(GString) xlsx = g_string_new("<sheetData>");
    g_autoptr(GString) ods = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    Writing writing = {xlsx, ods, expected};
    for (guint row = 1; row <= 600; row++) {
        g_string_append_printf(xlsx, "<row r='%u'>", row);
        g_string_append(ods, "<table:table-row>");
        for (int column = 0, count = g_rand_int_range(random, 0, 20); column < count; column++) {
            g_autofree char *place = g_strdup_printf("%c%u", 'A' + column, row);
            const int kind = g_rand_int_range(random, 0, 4);
            if (kind == 0)
                g_string_append(ods, "<table:table-cell/>");
            else if (kind == 1)
                write_text(&writing, random, place);
            else
                write_number(&writing, random, place);
        }
        g_string_append(xlsx, "</row>");
        g_string_append(ods, "</table:table-row>");
    }
    g_string_append(xlsx, "</sheetData>");
    assert_first_sheet(make_xlsx((XlsxParts){.sheet = xlsx->str}), g_strchomp(expected->str));
    assert_first_sheet(make_ods(ods->str), expected->str);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/workbooks/xlsx", XLSX_CASES, test_xlsx);
    g_test_add_func("/workbooks/xlsx/number-formats", test_number_formats);
    g_test_add_func("/workbooks/xlsx/strict-package", test_strict_package);
    g_test_add_func("/workbooks/xlsx/backslashes", test_backslashes);
    add_table_tests("/workbooks/ods", ODS_CASES, test_ods);
    g_test_add_func("/workbooks/xls/records", test_xls_records);
    g_test_add_data_func("/workbooks/libreoffice/xlsx", "xlsx", test_saved_by_libreoffice);
    g_test_add_data_func("/workbooks/libreoffice/ods", "ods", test_saved_by_libreoffice);
    g_test_add_data_func("/workbooks/libreoffice/xls", "xls", test_saved_by_libreoffice);
    g_test_add_func("/workbooks/round-trip", test_round_trip);
    g_test_add_func("/workbooks/xls-older-records", test_xls_older_records);
    return g_test_run();
}
