/* The table in a workbook: its sheet, its numbers and its merged cells. All data are invented. */
#include "import-cases.h"
#include "workbook-maker.h"

#include "frc-import.h"
#include "frc-number.h"

#include <string.h>

#define PAIRS "r_e|r_t\n12|11\n15|13\n9|8"

/* A plain number is stored as one, "=" starts a formula, and the rest is text, without its "'". */
static void write_cell(GString *xml, const char *cell)
{
    const char *span = strchr(cell, '^');
    g_autofree char *text = g_strndup(cell, strcspn(cell, "^"));
    g_string_append(xml, "<table:table-cell");
    if (span)
        g_string_append_printf(xml,
                               " table:number-rows-spanned='%c' table:number-columns-spanned='%c'",
                               span[1], span[2]);
    if (frc_number_parse(text, NULL))
        g_string_append_printf(xml, " office:value-type='float' office:value='%s'/>", text);
    else if (*text == '=')
        g_string_append_printf(xml, " table:formula='of:%s'/>", text);
    else
        g_string_append_printf(xml,
                               " office:value-type='string'><text:p>%s</text:p></table:table-cell>",
                               text + (*text == '\''));
}

/* Cells between "|", "^" with the rows and columns of a merge, and "@B" to start the sheet B. */
static GBytes *make_workbook(const char *sketch)
{
    g_autoptr(GString) xml = g_string_new(NULL);
    g_auto(GStrv) rows = g_strsplit(sketch, "\n", -1);
    for (guint row = 0; rows[row]; row++) {
        if (*rows[row] == '@') {
            g_string_append_printf(xml, "</table:table><table:table table:name='%s'>",
                                   rows[row] + 1);
            continue;
        }
        g_auto(GStrv) cells = g_strsplit(rows[row], "|", -1);
        g_string_append(xml, "<table:table-row>");
        for (guint column = 0; cells[column]; column++)
            write_cell(xml, cells[column]);
        g_string_append(xml, "</table:table-row>");
    }
    return make_ods(xml->str);
}

typedef struct {
    const char *name;
    const char *workbook;
    const char *sheet;
    const char *table; /* NULL if it is refused */
    const char *says;  /* in the refusal or the remarks */
} Case;

static const Case CASES[] = {
    {"cover-sheet", "Report\nYear|2021\n@B\n@C\n" PAIRS, NULL, PAIRS, "“C” was read|“A”, “B”"},
    {"columns-in-use", "x|y\n1|2\n3|5\n7|6\n@B\n" PAIRS, NULL, PAIRS, "“B” was read"},
    {"first-table", "Year|2021\n@B\nx|y\n1|2\n3|5\n7|6\n@C\nu|v\n1|2\n3|5\n7|6", NULL,
     "x|y\n1|2\n3|5\n7|6", "“B” was read"},
    {"named", PAIRS "\n@Beams\nr_e|r_t\n2|1", "beams", "r_e|r_t\n2|1", NULL},
    {"unknown", PAIRS "\n@B", "C", NULL, "no sheet “C”|“A”, “B”"},
    {"numbers-as-text", "r_e|r_t\n1.121|'1,5\n2|'1.200", NULL, "r_e|r_t\n1.121|1.5\n2|1200", NULL},
    {"doubtful-text", "r_e|r_t\n'1.121|980", NULL, NULL, "Sheet “A”|“1.121”"},
    {"uncalculated", "r_e|r_t\n12|11\n15|=1+1", NULL, NULL, "Cell B3|=1+1|save it again"},
    {"uncalculated-aside", "r_e|r_t|q\n12|11|=1+1", NULL, "r_e|r_t|q\n12|11|=1+1", NULL},
    {"merged-header", "id^21|Test^12||Model [N]^12|\n|F|s|F|s\nA|12|1|11|2", NULL,
     "id|Test F|Test s|Model F [N]|Model s [N]\nA|12|1|11|2", NULL},
    {"merged-over-units", "id^21|r_e|r_t\n|kN^12|\nA|12|11", NULL, "id|r_e [kN]|r_t [kN]\nA|12|11",
     NULL},
    {"merged-groups", "g|r_e|r_t\na^21|12|11^21\n|15|\nb|9|8\n|7|6", NULL,
     "g|r_e|r_t\na|12|11\na|15|11\nb|9|8\n|7|6", NULL},
    {"merged-test-counts-once", "r_e|r_t|d\n12^21|11^21|1\n||2\n9|8|3", NULL,
     "r_e|r_t|d\n12|11|1\n|11|2\n9|8|3", NULL},
};

#define SLAB MODEL("<variable name='d' nominal='2'/><variable name='f' nominal='3'/>", "V = d*f")

static void assert_choice(const char *workbook, const char *sheet, const char *warning)
{
    g_autoptr(GBytes) contents = make_workbook(workbook);
    g_autoptr(FrcDossier) dossier = make_dossier(SLAB, NULL);
    g_auto(FrcImport) import = {0};
    g_assert_true(frc_import_read(&import, contents, NULL, dossier, NULL));
    g_assert_cmpstr(import.dialect.sheet, ==, sheet);
    const char *found = frc_import_warnings_find(import.warnings, "ambiguous-sheet");
    if (warning)
        assert_contains_all(found, warning);
    else
        g_assert_null(found);
}

static void test_sheet_that_supplies_most(void)
{
    assert_choice("r_e|d\n7|2\n8|2\n9|3\n@B\nr_e|d|f\n7|2|3\n8|2|4\n9|3|3", "B", NULL);
    assert_choice("r_e|d|f\n7|2|3\n8|2|4\n9|3|3\n@B\nr_e|d\n7|2\n8|2\n9|3", "A", NULL);
    assert_choice("r_e|f\n7|2\n8|2\n9|3\n@B\nr_e|d\n7|2\n8|2\n9|3", "A", "“B”|“A”|comes first");
}

static void test_case(gconstpointer data)
{
    const Case *expected = data;
    g_autoptr(GBytes) contents = make_workbook(expected->workbook);
    g_auto(FrcDialect) dialect = {.sheet = g_strdup(expected->sheet)};
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    const gboolean is_read = frc_import_read(&import, contents, &dialect, NULL, &error);
    g_autofree char *table = is_read ? dup_sketch(import.table) : NULL;
    g_assert_cmpstr(table, ==, expected->table);
    g_assert_cmpstr(import.sheets[0], ==, "A");
    g_autofree char *remarks = frc_import_warnings_join(import.warnings, FRC_IMPORT_REMARK);
    if (expected->says)
        assert_contains_all(is_read ? remarks : error->message, expected->says);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/sheets", CASES, test_case);
    g_test_add_func("/sheets/supplies-most", test_sheet_that_supplies_most);
    return g_test_run();
}
