/* Exports: what a spreadsheet is given, and what the table reader makes of it. */
#include "support.h"

#include "frc-export.h"
#include "frc-import.h"
#include "frc-number.h"

#include <string.h>

/* Invented, so that b = (2·1 + 1·1 + 3·2)/(1 + 1 + 4) = 1.5. */
#define SMALL_TABLE                                                                                \
    "test,r_e [kN],r_t [kN],t\nA,2,1,5\nB,1,1,5\nC,3,2,5\nD,9,2,5\nE,,2,5\nF,1,2,7\n"
#define SMALL_FILTER "<tests><filter column='t' max='6'/></tests>"

static FrcExport *export(const FrcDossier *dossier, const FrcSheet *sheet, const char *name)
{
    g_autoptr(GError) error = NULL;
    FrcExport *made = frc_export_new(dossier, sheet, name, &error);
    g_assert_no_error(error);
    return made;
}

static FrcExport *export_tests(const FrcDossier *dossier)
{
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    return export(dossier, sheet, FRC_EXPORT_TESTS);
}

static char *dup_csv(const FrcExport *made, char decimal_sign)
{
    g_autoptr(GBytes) contents = frc_export_to_csv(made, decimal_sign);
    return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

static FrcTable *read_back(const char *text, const FrcDossier *dossier, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    g_auto(FrcImport) import = {0};
    if (!frc_import_read(&import, contents, NULL, dossier, error))
        return NULL;
    return g_steal_pointer(&import.table);
}

static FrcDossier *reimport(const FrcDossier *from, const FrcDossier *into)
{
    g_autoptr(FrcExport) made = export_tests(from);
    g_autofree char *text = dup_csv(made, ',');
    FrcDossier *copy = frc_dossier_copy(into);
    g_autoptr(GError) error = NULL;
    FrcTable *table = read_back(text, into, &error);
    g_assert_no_error(error);
    frc_dossier_set_tests(copy, table);
    return copy;
}

static FrcDossier *make_small_dossier(void)
{
    FrcDossier *dossier = make_dossier(SMALL_FILTER, SMALL_TABLE);
    frc_table_set_excluded(dossier->tests, 3, "=slipped; \"twice\"");
    return dossier;
}

/* The logarithms are Python's math.log(4/3) and math.log(2/3), to 14 digits. */
static void test_tests(void)
{
    g_autoptr(FrcDossier) dossier = make_small_dossier();
    g_autoptr(FrcExport) made = export_tests(dossier);
    g_autofree char *csv = dup_csv(made, ',');
    g_assert_true(g_str_has_prefix(csv, "\ufefftest;r_e [kN];r_t [kN];t;result: status;"
                                        "result: reason;result: r_e/r_t;result: δ;"
                                        "result: Δ = ln δ\r\n"));
    assert_contains(csv, "\r\nA;2;1;5;used;;2;1,3333333333333333;0,28768207245178");
    assert_contains(csv, "\r\nB;1;1;5;used;;1;0,6666666666666666;-0,40546510810816");
    assert_contains(csv, "\r\nC;3;2;5;used;;1,5;1;0\r\n"
                         "D;9;2;5;excluded;\"'=slipped; \"\"twice\"\"\";4,5;;\r\n"
                         "E;;2;5;incomplete;A needed value is missing;;;\r\n"
                         "F;1;2;7;filtered;A filter leaves it out;0,5;;\r\n"
                         ";;;;;;;;\r\n");
    assert_contains(csv, "# Warning (incomplete-rows): ");

    g_autofree char *with_point = dup_csv(made, '.');
    assert_contains(with_point, "\r\nC,3,2,5,used,,1.5,1,0\r\n");
    g_autofree char *copied = frc_export_to_clipboard_text(made, ',');
    g_assert_true(g_str_has_prefix(copied, "test\tr_e [kN]\t"));
    assert_contains(copied, "\nC\t3\t2\t5\tused\t\t1,5\t1\t0\n");
}

static void assert_tests_export(const char *elements, const char *table, const char *parts)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, table);
    g_autoptr(FrcExport) made = export_tests(dossier);
    g_autofree char *csv = dup_csv(made, '.');
    assert_contains_all(csv, parts);
}

#define DOUBLING_MODEL                                                                             \
    "<model unit='kN'><variable name='t' nominal='1'/><formula>R = 2*t</formula></model>"
#define DOUBLING_TABLE "r_e [N],t\n3000,1\n5000,2\n4000,2\n"

static void test_other_forms(void)
{
    /* The differences are 1, 2 and 6, so b = 3. */
    assert_tests_export("<model><variable name='R' nominal='100'/></model>"
                        "<calibration form='additive'/>",
                        "r_e [kN],r_t [kN]\n101,100\n102,100\n106,100\n",
                        "result: r_e/r_t,result: ε [kN]\r\n101,100,used,,1.01,-2\r\n");
    assert_tests_export(DOUBLING_MODEL, DOUBLING_TABLE,
                        "result: r_t [kN],result: r_e/r_t|\n3000,1,used,,2,1.5,");
    assert_tests_export("<calibration tail='1.15'/>", TWELVE_TESTS,
                        "\nT4,187,160,above-tail,Its ratio lies above the tail limit,1.16875,,\r");
    assert_tests_export(STATED, TWELVE_TESTS, "result: reason\r\nT1,112,100,unused,");
}

static void assert_same_series(const FrcDossier *dossier, const FrcDossier *original)
{
    static const char *const keys[] = {"series.n", "series.b", "series.v_delta"};
    g_autoptr(FrcSheet) expected = calibrate_closed_form(original);
    g_autoptr(FrcSheet) actual = calibrate_closed_form(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        assert_close(keys[i], result(actual, keys[i]), result(expected, keys[i]), 0);
}

static void test_read_without_its_dossier(void)
{
    g_autoptr(FrcDossier) blank = frc_dossier_new();
    g_autoptr(FrcDossier) filtered = make_small_dossier();
    g_autoptr(FrcDossier) unfiltered = reimport(filtered, blank);
    assert_same_series(unfiltered, filtered);
    g_assert_cmpstr(frc_table_get_row(unfiltered->tests, 5)->excluded, ==,
                    "A filter leaves it out");

    g_autoptr(FrcDossier) computed = make_dossier(DOUBLING_MODEL, DOUBLING_TABLE);
    g_autoptr(FrcDossier) without_model = reimport(computed, blank);
    assert_same_series(without_model, computed);
}

static void test_edited_status(void)
{
    g_autoptr(FrcTable) table =
        read_back("r_e,r_t,result: status\n2,1,Excluded\n3,2,\n4,3,used\n", NULL, NULL);
    g_assert_cmpuint(table->columns->len, ==, 2);
    g_assert_cmpstr(frc_table_get_row(table, 0)->excluded, ==, "");
    g_assert_null(frc_table_get_row(table, 1)->excluded);

    g_autoptr(GError) error = NULL;
    g_assert_null(read_back("r_e,r_t,result: status\n2,1,used\n3,2,exluded\n", NULL, &error));
    assert_contains_all(error->message, "Line 3|“exluded”|“excluded”");
}

static void assert_same_cell(const char *actual, const char *expected)
{
    double actual_value;
    double expected_value;
    if (frc_number_parse(actual, &actual_value) && frc_number_parse(expected, &expected_value))
        g_assert_cmpfloat(actual_value, ==, expected_value);
    else
        g_assert_cmpstr(actual, ==, expected);
}

static void assert_reads_back(const char *text, const FrcDossier *dossier)
{
    const FrcTable *expected = dossier->tests;
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcTable) actual = read_back(text, dossier, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(actual->columns->len, ==, expected->columns->len);
    g_assert_cmpuint(actual->rows->len, ==, expected->rows->len);
    for (guint column = 0; column < expected->columns->len; column++) {
        const FrcColumn *heading = frc_table_get_column(actual, column);
        g_assert_cmpstr(heading->name, ==, frc_table_get_column(expected, column)->name);
        g_assert_cmpstr(heading->unit, ==, frc_table_get_column(expected, column)->unit);
        for (guint row = 0; row < expected->rows->len; row++)
            assert_same_cell(frc_table_get_cell(actual, row, column),
                             frc_table_get_cell(expected, row, column));
    }
    for (guint row = 0; row < expected->rows->len; row++)
        g_assert_cmpstr(frc_table_get_row(actual, row)->excluded, ==,
                        frc_table_get_row(expected, row)->excluded);
}

static void assert_tests_read_back(const FrcDossier *dossier)
{
    g_autoptr(FrcExport) made = export_tests(dossier);
    for (const char *sign = ".,"; *sign; sign++) {
        g_autofree char *csv = dup_csv(made, *sign);
        assert_reads_back(csv, dossier);
        g_autofree char *copied = frc_export_to_clipboard_text(made, *sign);
        assert_reads_back(copied, dossier);
    }
}

static const char *const AWKWARD_TEXTS[] = {
    "=1+1",       "+A1",  "-x",  "@SUM(A1)", "'=1+1",      "''-x", "'quoted",
    "a;b",        "a, b", "a|b", "\"",       "<b>ü",       "試験", "a\"b",
    HOSTILE_TEXT, "-",    "",    "a\tb",     "two\nlines",
};
enum {
    N_AWKWARD_HEADINGS = 15
};

static FrcDossier *invent_dossier(GRand *random)
{
    /* Three decimals look like a group of thousands. */
    static const char *const numbers[] = {"1.125", "980", "12.500", "7", "1.5e3", "0.25"};
    FrcDossier *dossier = frc_dossier_new();
    FrcTable *table = dossier->tests;
    const char *label = AWKWARD_TEXTS[g_rand_int_range(random, 0, N_AWKWARD_HEADINGS)];
    const char *const headings[] = {label, "r_e [kN]", "r_t", "t"};
    for (guint column = 0; column < G_N_ELEMENTS(headings); column++)
        frc_table_insert_column(table, column, frc_column_from_heading(headings[column]));

    const int n_numbers = g_rand_int_range(random, 2, G_N_ELEMENTS(numbers) + 1);
    for (guint row = 0; row < 8; row++) {
        const char *text = AWKWARD_TEXTS[g_rand_int_range(random, 0, G_N_ELEMENTS(AWKWARD_TEXTS))];
        frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, 0, text);
        for (guint column = 1; column < G_N_ELEMENTS(headings); column++)
            frc_table_set_cell(table, row, column, numbers[g_rand_int_range(random, 0, n_numbers)]);
        if (row % 2 == 0 && g_rand_boolean(random))
            frc_table_set_excluded(table, row, text);
    }
    return dossier;
}

static void test_any_table_reads_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    for (guint i = 0; i < 60; i++) {
        g_autoptr(FrcDossier) dossier = invent_dossier(random);
        assert_tests_read_back(dossier);
    }
}

static void test_formulas_stay_text(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier("<calibration group='@g'/>",
                                                 "@g,r_e,r_t\n=A1,2,1\n+A1,1,1\n-A1,3,2\n-5,3,2\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_autoptr(FrcExport) tests = export(dossier, sheet, FRC_EXPORT_TESTS);
    g_autofree char *csv = dup_csv(tests, '.');
    assert_contains_all(csv, "\ufeff'@g,|\n'=A1,|\n'+A1,|\n'-A1,|\n-5,");
    g_autoptr(FrcExport) groups = export(dossier, sheet, "groups");
    g_autofree char *copied = frc_export_to_clipboard_text(groups, '.');
    assert_contains_all(copied, "Group\tn\tb\tV_δ\tMean of δ\n|\n'=A1\t1\t\t\t\n");
}

/* A column of numbers shows no digits that its export lacks. */
static void assert_table_is_exported(const FrcSheet *sheet, const FrcSheetTable *table)
{
    g_autoptr(FrcExport) made = frc_export_new_for_table(sheet, table);
    g_assert_cmpuint(made->notes->len, ==, 1 + sheet->warnings->len);
    for (guint i = table->n_columns; i < table->cells->len; i++) {
        const FrcSheetCell *cell = frc_sheet_table_get_cell(table, i);
        const guint column = i % table->n_columns;
        const char *text = frc_table_get_cell(made->table, i / table->n_columns - 1, column);
        if (column < table->n_text_columns || cell->full_text || !*cell->text)
            continue;
        g_assert_true(cell->is_number);
        double value = NAN;
        g_assert_true(frc_number_parse(text, &value) || !*text);
        assert_close(table->name, value, isfinite(cell->value) ? cell->value : NAN, 0);
    }
}

static void test_varied_dossiers(void)
{
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        const FrcDossier *dossier = dossiers->pdata[i];
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        g_autoptr(GPtrArray) tables = frc_sheet_list_tables(sheet);
        g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
        for (guint j = 0; j < tables->len; j++) {
            const FrcSheetTable *table = tables->pdata[j];
            g_assert_true(g_hash_table_add(names, (char *)table->name));
            assert_table_is_exported(sheet, table);
        }
        if (dossier->tests->rows->len > 0)
            assert_tests_read_back(dossier);
    }
}

#define LONG_NAME "a group whose name is so much longer than sixty characters that it is cut"

static void test_unrounded_and_uncut(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(STEEL_MODEL FEW_SAMPLES "<calibration group='g'/>",
                     "g,r_e,r_t\n" LONG_NAME ",12,11\nb,13,11\nb,14,12\nb,15,14\nb,16,14\n");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const FrcDigits r_k = frc_number_exact(result(sheet, "groups[b].monte_carlo.r_k"));

    g_autoptr(FrcExport) factors = export(dossier, sheet, "group-factors");
    g_assert_cmpstr(frc_table_get_column(factors->table, 3)->name, ==, "r_k [N]");
    g_assert_cmpstr(frc_table_get_cell(factors->table, 3, 0), ==, LONG_NAME);
    g_assert_cmpstr(frc_table_get_cell(factors->table, 5, 3), ==, r_k.text);

    g_autoptr(FrcExport) results = export(dossier, sheet, FRC_EXPORT_RESULTS);
    g_autofree char *csv = dup_csv(results, '.');
    g_autofree char *line =
        g_strdup_printf("\ncalibration.groups[b].monte_carlo.r_k,%s\r", r_k.text);
    assert_contains(csv, line);
}

static void assert_refused(const char *elements, const char *table, const char *name,
                           const char *says)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, table);
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_CLOSED_FORM, job);
    g_autoptr(GError) error = NULL;
    g_assert_null(frc_export_new(dossier, sheet, name, &error));
    assert_contains_all(error->message, says);
}

static void test_refusals(void)
{
    assert_refused("", TWELVE_TESTS, "sweep", "“sweep”|tests, results, |checks");
    assert_refused(STATED, NULL, "tests", "“tests”|of: results");
    assert_refused("", "r_e,r_t\n1,2\n3,x\n4,5\n", "tests", "no finished results");
    assert_refused("", TWELVE_TESTS, "results", "no finished results");
    assert_refused("<calibration group='test'/>", TWELVE_TESTS, "group-factors",
                   "no finished results");
    assert_refused(STEEL_MODEL SWEEP("variable='t' from='5' to='9'"), NULL, "sweep",
                   "no finished results");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/export/tests", test_tests);
    g_test_add_func("/export/other-forms", test_other_forms);
    g_test_add_func("/export/read-without-its-dossier", test_read_without_its_dossier);
    g_test_add_func("/export/edited-status", test_edited_status);
    g_test_add_func("/export/any-table-reads-back", test_any_table_reads_back);
    g_test_add_func("/export/formulas-stay-text", test_formulas_stay_text);
    g_test_add_func("/export/varied-dossiers", test_varied_dossiers);
    g_test_add_func("/export/unrounded-and-uncut", test_unrounded_and_uncut);
    g_test_add_func("/export/refusals", test_refusals);
    return g_test_run();
}
