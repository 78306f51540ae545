/* An ordinary table gives the same result as a clean one. All data here are invented. */
#include "support.h"

#include "frc-decode.h"
#include "frc-delimited.h"
#include "frc-error.h"
#include "frc-export.h"
#include "frc-import.h"

#include <string.h>

/* Every spelling below holds these four tests, and no other. */
#define CLEAN "r_e,r_t\n1200.5,1100\n150,130\n90,80.5\n96,80\n"
#define NAMED_ROWS "A;1200,5;1100\nB;150;130\nC;90;80,5\nD;96;80\n"
#define NAMED "test;r_e;r_t\n" NAMED_ROWS
static const double B = (1200.5 * 1100 + 150 * 130 + 90 * 80.5 + 96 * 80) /
                        (1100 * 1100 + 130 * 130 + 80.5 * 80.5 + 80 * 80);

typedef struct {
    const char *name;
    const char *text;
    const char *summary_rows; /* what the note on them says, or NULL for no note */
} Spelling;

static const Spelling SPELLINGS[] = {
    {"clean", CLEAN, NULL},
    {"semicolons", NAMED, NULL},
    {"tabs", "r_e\tr_t\t\n1200.5\t1100\t\n150\t130\t\n90\t80.5\t\n96\t80\t", NULL},
    {"blanks", "# r_e [kN]  r_t [kN]\n 1200.5 1100\n 150\t130 \n 90  80.5\n 96 80\n", NULL},
    {"declared-separator", "sep=:\nr_e:r_t\n1200.5:1100\n150:130\n90:80.5\n96:80\n", NULL},
    {"crlf", "r_e,r_t\r\n1200.5,1100\r\n150,130\r\r\n90,80.5\r\n96,80\r\n", NULL},
    {"cr", "r_e,r_t\r1200.5,1100\r\r\r150,130\r90,80.5\r96,80\r", NULL},
    {"quotes",
     "\"a, \"\"b\"\"\",\"r_e\", \"r_t\" \n\"two\nlines\",\"1,200.5\",\"1,100\"\n2\" bolt,150,130\n"
     "\"\",90,80.5\nx,96,80\n",
     NULL},
    {"thousands-points", "r_e;r_t\n1.200,5;1.100\n150;130\n90;80,5\n96;80\n", NULL},
    {"thousands-marks", "r_e;r_t\n1'200.5;1\u202f100\n+150;1.3E2\n90;805e−1\n96;80\n", NULL},
    {"numbered-tests", "Test;F_exp;F_calc\n1.1;1.200,5;1.100\n1.2;150;130\n2.1;90;80,5\n2.2;96;80",
     NULL},
    {"no-headings", "1200.5 1100\n150 130\n90 80.5\n96 80\n", NULL},
    {"predicted-first", "F_calc,F_exp\n1100,1200.5\n130,150\n80.5,90\n80,96\n", NULL},
    {"title-and-notes", "Series 7, May 2021\n\n" NAMED "\nTested at 20 °C\n", NULL},
    {"empty-rows-and-columns", ";;;\n;r_e;;r_t\n;1200,5;;1100\n;;;\n;150;;130\n;90;;80,5\n;96;;80",
     NULL},
    {"repeated-header", "r_e,r_t\n1200.5,1100\n150,130\nr_e,r_t\n90,80.5\n96,80\n", NULL},
    {"remark-beyond-headings", "r_e;r_t\n1200,5;1100;cracked\n150;130\n90;80,5\n96;80\n", NULL},
    {"units-row", "r_e,r_t\nMN,kN\n1.2005,1100\n0.15,130\n0.09,80.5\n0.096,80\n", NULL},
    {"units-row-of-dashes", "test;r_e;r_t\n;-;-\n" NAMED_ROWS, NULL},
    {"sum", NAMED "Summe;1536,5;1390,5\n", "Line 6"},
    {"unlabelled-sum", CLEAN "1536.5,1390.5\n", "Line 6"},
    {"unlabelled-mean-and-sd", NAMED ";384,1;347,6\n;545;502\n", "Lines 6, 7"},
    {"statistics", NAMED "Mean value;384;348\nSt. Dev.;545;502\nC.o.V. [%];142;144\nn;4;4\n",
     "Lines 6, 7, 8, 9"},
    {"spelt-out", NAMED "Coefficient of variation;1,42;1,44\n", "Line 6"},
    {"subtotals",
     "test;r_e;r_t\nA;1200,5;1100\nB;150;130\nC;90;80,5\nMean;480,2;436,8\nSD;625;575\nD;96;80\n",
     "Lines 5, 6"},
    {"specimens-like-summaries",
     "test;r_e;r_t\nM;1200,5;1100\nSD-1;150;130\nMax B;90;80,5\nN;96;80", NULL},
    {"two-levels", "id;Test;Model\n;F [kN];F [kN]\n" NAMED_ROWS, NULL},
    {"two-levels-and-units", "Beams\nid;Versuch;Rechnung\n;F;F\n;kN;kN\n" NAMED_ROWS, NULL},
    {"upper-level-not-needed", "id;Load;\n;measured;predicted\n" NAMED_ROWS, NULL},
    {"line-breaks-in-headings", "id;\"F_exp\r\n[kN]\";\"predicted \nload\nkN\"\n" NAMED_ROWS, NULL},
    {"settings-above", "Test;pull-out;Model;EC2\nYear;2021\nRig;3;4\n\n" NAMED, NULL},
    {"title-above-bare-pair", "Series 7\n1200.5 1100\n150 130\n90 80.5\n96 80\n", NULL},
    {"notes-with-numbers", NAMED "\nTested at;20;°C\nYears:;2019;2021\n1) cracked early\n", NULL},
    {"note-cut-at-commas", CLEAN "Tested in May, 2021, in hall 3\n", NULL},
    {"note-cut-at-blanks", "r_e r_t\n1200.5 1100\n150 130\n90 80.5\n96 80\nTested at 20 °C\n",
     NULL},
    {"side-notes", "r_e,r_t\n1200.5,1100,,b =,1.09\n150,130\n90,80.5,cracked\n96,80\n,,,by,2021\n",
     NULL},
    {"side-note-beside-sum", "r_e;r_t;;\n1200,5;1100\n150;130\n90;80,5\n96;80\n1536,5;1390,5;;ok\n",
     "Line 6"},
    {"sum-and-note", NAMED "\nTotal:;1536,5;1390,5\nChecked on 3 May\n", "Line 7"},
    {"unlabelled-mean", CLEAN "384.125,347.625\n", "Line 6"},
    {"numbered-with-hash", "id;r_e;r_t\n#1;1200,5;1100\n#2;150;130\n#3;90;80,5\n#4;96;80\n", NULL},
    {"group-called-max", "g;r_e;r_t\nmin;1200,5;1100\nmin;150;130\nmax;90;80,5\nmax;96;80", NULL},
    {"level-called-mean", "g;r_e;r_t\na;1200,5;1100\nb;150;130\nmean;90;80,5\nc;96;80", NULL},
};

static void test_spelling(gconstpointer data)
{
    const Spelling *spelling = data;
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    frc_import_table(&import, spelling->text, FRC_DECIMAL_UNKNOWN, NULL, &error);
    g_assert_no_error(error);
    const char *summary_rows = frc_import_warnings_find(import.warnings, "summary-rows");
    if (spelling->summary_rows)
        assert_contains(summary_rows, spelling->summary_rows);
    else
        g_assert_cmpstr(summary_rows, ==, NULL);

    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    frc_dossier_set_tests(dossier, g_steal_pointer(&import.table));
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpuint(dossier->tests->rows->len, ==, 4);
    assert_close("b", result(sheet, "series.b"), B, TOLERANCE_ROUNDING);
}

typedef struct {
    const char *name;
    const char *text;
    FrcError code;
    const char *says;
} Refusal;

static const Refusal REFUSALS[] = {
    {"empty", "", FRC_ERROR_INVALID, "no tests"},
    {"headings-only", "r_e,r_t\n", FRC_ERROR_INVALID, "no tests"},
    {"point-or-thousands", "r_e;r_t\n1.121;980\n990;870\n", FRC_ERROR_DECIMAL_SIGN, "1.121|1121"},
    {"numbered-tests-prove-nothing", "Versuch;F_exp;F_calc\n1.1;1.121;980\n1.2;990;870\n",
     FRC_ERROR_DECIMAL_SIGN, "1.121"},
    {"comma-in-both-parts", "r_e,r_t\n12,11\n15,5,13\n", FRC_ERROR_INVALID, "Line 3|3 cells"},
    {"gap-between-blanks", "d r_e r_t\n8 12 11\n15 13\n8 9 8\n", FRC_ERROR_INVALID, "Line 3"},
    {"semicolon-in-a-name", NAMED "E;2;150;130\n", FRC_ERROR_INVALID, "Line 6|4 cells"},
    {"row-numbers-without-heading", "r_e\tr_t\n1\t12\t11\n2\t15\t13\n3\t9\t8\n", FRC_ERROR_INVALID,
     "Line 2|heading"},
};

static void assert_refused(const char *text, FrcError code, const char *says)
{
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(frc_import_table(&import, text, FRC_DECIMAL_UNKNOWN, NULL, &error));
    g_assert_error(error, FRC_ERROR, (int)code);
    assert_contains_all(error->message, says);
}

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    assert_refused(refusal->text, refusal->code, refusal->says);
}

static void test_limits(void)
{
    g_autofree char *too_long = dup_repeated("2;1\n", FRC_MAX_ROWS + 1);
    assert_refused(too_long, FRC_ERROR_LIMIT, "200000 rows");
    g_autofree char *too_wide = dup_repeated("2;", FRC_MAX_COLUMNS + 1);
    assert_refused(too_wide, FRC_ERROR_LIMIT, "Line 1|500 columns");
    g_autofree char *endless_cell = dup_repeated("x", 200000);
    assert_refused(endless_cell, FRC_ERROR_LIMIT, "Line 1|200 kB");

    g_autofree char *empty_columns = dup_repeated(";", 2 * FRC_MAX_COLUMNS);
    g_autofree char *widest = g_strconcat(empty_columns, too_wide + strlen("2;"), NULL);
    g_autoptr(FrcDossier) dossier = make_dossier("", widest);
    g_assert_cmpuint(dossier->tests->columns->len, ==, FRC_MAX_COLUMNS);
}

static void assert_first_cell(const char *text, FrcDecimalSign sign, const char *expected)
{
    g_auto(FrcImport) import = {0};
    g_assert_true(frc_import_table(&import, text, sign, NULL, NULL));
    g_assert_cmpstr(frc_table_get_cell(import.table, 0, 0), ==, expected);
}

static void test_decimal_sign(void)
{
    assert_first_cell("r_e;r_t\n1.121;980\n", FRC_DECIMAL_COMMA, "1121");
    assert_first_cell("r_e;r_t\n1.121;980\n", FRC_DECIMAL_POINT, "1.121");
    assert_first_cell("r_e,r_t\n1.121,980\n", FRC_DECIMAL_UNKNOWN, "1.121");
    assert_first_cell("r_e;r_t\n1,121;1,005\n", FRC_DECIMAL_UNKNOWN, "1.121");
}

static void test_ratios_alone(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<calibration ratio='q'/>", "q\n1,1\n# second day\n1,2\n1,6\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "series.b"), 1.3, TOLERANCE_ROUNDING);
}

/* Passing these over as notes or headings would hide a test. */
static void test_broken_tests_stay(void)
{
    static const char *const texts[] = {
        CLEAN "\n15B,130\n",
        CLEAN "#DIV/0!,#DIV/0!\n",
        NAMED "E;failed;failed\n",
        "r_e,r_t\nfailed,failed\n1,2\n3,5\n7,6\n9,8\n",
        "q\n1.1\n1.2\n1.3\n1.5\n1.O5\n",
        "15B 11\n12 11\n15 13\n9 8\n7 6\n",
        "r_e,r_t\n110,100\n90,100\n100,100\n100,100\n100,100\n",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_auto(FrcImport) import = {0};
        g_test_message("%s", texts[i]);
        g_assert_true(frc_import_table(&import, texts[i], FRC_DECIMAL_UNKNOWN, NULL, NULL));
        g_assert_cmpuint(import.table->rows->len, ==, 5);
    }
}

static gboolean read_as(FrcImport *import, const char *text, FrcDialect dialect, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(text, strlen(text));
    return frc_import_read(import, contents, &dialect, NULL, error);
}

static void test_given_dialect(void)
{
    const char *text = "r_e:r_t\na:b\nstone:stone\n1.500:2\n";
    g_auto(FrcImport) given = {0};
    const FrcDialect dialect = {
        .separator = ':', .decimal_sign = FRC_DECIMAL_COMMA, .header_line = 2, .units_line = 3};
    g_assert_true(read_as(&given, text, dialect, NULL));
    g_assert_cmpstr(frc_table_get_column(given.table, 1)->name, ==, "b");
    g_assert_cmpstr(frc_table_get_column(given.table, 1)->unit, ==, "stone");
    g_assert_cmpstr(frc_table_get_cell(given.table, 0, 0), ==, "1500");

    g_auto(FrcImport) no_units = {0};
    g_assert_true(
        read_as(&no_units, "r_e;r_t\nN;N\n2;1\n", (FrcDialect){.units_line = FRC_LINE_NONE}, NULL));
    g_assert_cmpstr(frc_table_get_cell(no_units.table, 0, 0), ==, "N");

    g_auto(FrcImport) beyond = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(read_as(&beyond, CLEAN, (FrcDialect){.header_line = 9}, &error));
    assert_contains(error->message, "Row 9 is empty");
}

static void test_preview_of_a_failure(void)
{
    g_autofree char *rows = dup_repeated("A;1.121;980\n", 60);
    g_autofree char *text =
        g_strconcat("Beams;2021\n\nid;r_e;r_t\n;kN;kN\n", rows, "Mean;1;1\n", NULL);
    g_auto(FrcImport) import = {0};
    g_assert_false(read_as(&import, text, (FrcDialect){0}, NULL));
    g_assert_cmpint(import.dialect.separator, ==, ';');
    g_assert_cmpint(import.dialect.header_line, ==, 3);
    g_assert_cmpint(import.dialect.units_line, ==, 4);
    g_assert_cmpstr(import.dialect.encoding, ==, "UTF-8");

    const FrcPreviewLine *lines = &g_array_index(import.preview, FrcPreviewLine, 0);
    g_assert_cmpuint(import.preview->len, ==, 3 + 40 + 5 + 1);
    g_assert_cmpstr(lines[0].note, ==, "Beams 2021");
    g_assert_cmpint(lines[2].use, ==, FRC_LINE_UNITS);
    g_assert_cmpstr(lines[3].cells[1], ==, "1.121");
    g_assert_cmpuint(lines[43].number, ==, 60);
    g_assert_cmpint(lines[48].use, ==, FRC_LINE_SUMMARY);
}

static void test_says_what_it_guessed(void)
{
    g_auto(FrcImport) import = {0};
    g_assert_true(frc_import_table(&import, "Beams\n\n12\t11\n15\t13\n9\t8\n", FRC_DECIMAL_UNKNOWN,
                                   NULL, NULL));
    assert_contains(frc_import_warnings_find(import.warnings, "guessed-columns"), "first column");
    assert_contains(frc_import_warnings_find(import.warnings, "skipped-notes"), "Line 1 was");
    g_assert_false(import.has_known_header);
    g_assert_cmpuint(frc_table_get_row(import.table, 0)->line, ==, 3);
}

static char *decode(const char *data, gsize size, const char *encoding, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    return frc_decode_text(contents, encoding, error);
}

static void assert_decodes(const char *text, const char *encoding, const char *named)
{
    gsize size;
    g_autofree char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autofree char *decoded = decode(data, size, named, NULL);
    g_assert_cmpstr(decoded, ==, strchr(text, 'P'));
}

static void test_encodings(void)
{
    static const char *const unicode[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (guint i = 0; i < G_N_ELEMENTS(unicode); i++)
        assert_decodes("\ufeffPrüfung;σ\n", unicode[i], NULL);
    assert_decodes("Prüfung;σ\n", "UTF-16LE", NULL);
    assert_decodes("Prüfung;σ\n", "UTF-16BE", NULL);
    assert_decodes("Prüfung;N/mm²\n", "WINDOWS-1252", NULL);
    g_autofree char *czech = decode("\x9d;1", 3, NULL, NULL);
    g_assert_cmpstr(czech, ==, "?;1");
    assert_decodes("Próba;Łódź\n", "CP1250", "CP1250");
}

static void assert_undecodable(const char *data, gsize size, const char *named, const char *says)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(decode(data, size, named, &error));
    assert_contains(error->message, says);
}

static void test_what_is_no_text(void)
{
    assert_undecodable("r_e,r_t\n12\0,11\n", 15, NULL, "not text");
    assert_undecodable("\xfc", 1, "UTF-8", "encoding UTF-8");
    assert_undecodable("r_e", 3, "no-such-encoding", "not known");
}

static void test_clipboard_round_trip(void)
{
    static const char *const cells[] = {"=1+1", "-1.5", "a\tb", "two\nlines",
                                        "\"",   "",     "a, b", "-"};
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        frc_export_append_cell(text, cells[i]);
        g_string_append_c(text, i % 2 ? '\n' : '\t');
    }
    g_assert_true(g_str_has_prefix(text->str, "'=1+1\t-1.5\n"));

    g_autoptr(FrcTable) block = frc_import_block(text->str, FRC_DECIMAL_UNKNOWN, NULL);
    g_assert_cmpuint(block->rows->len, ==, G_N_ELEMENTS(cells) / 2);
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++)
        g_assert_cmpstr(frc_table_get_cell(block, i / 2, i % 2), ==, cells[i]);
}

/* Seeded slips of the finger: each table is read or refused in words, and nothing else. */
static void test_damaged_tables(void)
{
    static const char slips[] = ",;\t \"\n\r#-.(1e";
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    for (guint i = 0; i < 30 * G_N_ELEMENTS(SPELLINGS); i++) {
        g_autofree char *text = g_str_to_ascii(SPELLINGS[i % G_N_ELEMENTS(SPELLINGS)].text, "C");
        for (guint slip = 0; slip < 3; slip++)
            text[g_rand_int_range(random, 0, (int)strlen(text))] =
                slips[g_rand_int_range(random, 0, (int)strlen(slips))];

        g_auto(FrcImport) import = {0};
        g_autoptr(GError) error = NULL;
        if (frc_import_table(&import, text, FRC_DECIMAL_UNKNOWN, NULL, &error))
            g_assert_cmpuint(import.table->rows->len, >, 0);
        else
            g_assert_true(error->domain == FRC_ERROR && g_str_has_suffix(error->message, "."));
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/import/read", SPELLINGS, test_spelling);
    add_table_tests("/import/refused", REFUSALS, test_refusal);
    g_test_add_func("/import/broken-tests-stay", test_broken_tests_stay);
    g_test_add_func("/import/given-dialect", test_given_dialect);
    g_test_add_func("/import/preview", test_preview_of_a_failure);
    g_test_add_func("/import/limits", test_limits);
    g_test_add_func("/import/decimal-sign", test_decimal_sign);
    g_test_add_func("/import/ratios-alone", test_ratios_alone);
    g_test_add_func("/import/says-what-it-guessed", test_says_what_it_guessed);
    g_test_add_func("/import/encodings", test_encodings);
    g_test_add_func("/import/no-text", test_what_is_no_text);
    g_test_add_func("/import/clipboard", test_clipboard_round_trip);
    g_test_add_func("/import/damaged-tables", test_damaged_tables);
    return g_test_run();
}
