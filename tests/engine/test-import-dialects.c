/* Any table, written in any dialect, reads back equal. The tables are invented from a seed. */
#include "support.h"

#include "frc-import.h"

#include <string.h>

enum {
    TABLES = 300,
    MAX_TESTS = 12,
    N_COLUMNS = 4,
    NAME_COLUMN = 0,
};

#define PICK(random, choices) ((choices)[g_rand_int_range(random, 0, G_N_ELEMENTS(choices))])

static const char *const HEADINGS[N_COLUMNS] = {"Prüfkörper", "r_e", "r_t", "d"};
static const char *const UNITS[N_COLUMNS] = {"-", "kN", "N", "mm"};

typedef struct {
    GString *text;
    const char *separator;
    const char *decimal_sign;
    const char *thousands_mark;
    const char *line_end;
    gboolean quotes_all;
    gboolean has_units_row;
    guint first_column; /* the columns are rotated */
} Writer;

static Writer choose_dialect(GRand *random)
{
    static const char *const separators[] = {",", ";", "\t", "|", "  "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    const gboolean has_comma = g_rand_boolean(random);
    const char *const marks[] = {"", "'", " ", "\u00a0", has_comma ? "." : ","};
    Writer writer = {.text = g_string_new(NULL), .decimal_sign = has_comma ? "," : "."};
    writer.separator = PICK(random, separators);
    writer.thousands_mark = PICK(random, marks);
    writer.line_end = PICK(random, line_ends);
    writer.quotes_all = g_rand_boolean(random);
    writer.has_units_row = g_rand_boolean(random);
    writer.first_column = g_rand_int_range(random, 0, N_COLUMNS);
    return writer;
}

static void write_row(const Writer *writer, const char *const *cells)
{
    for (guint i = 0; i < N_COLUMNS; i++) {
        g_autoptr(GString) cell = g_string_new(cells[(writer->first_column + i) % N_COLUMNS]);
        const gboolean is_quoted = writer->quotes_all || strchr(cell->str, *writer->separator) ||
                                   strpbrk(cell->str, "\"\n");
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_append_printf(writer->text, is_quoted ? "\"%s\"%s" : "%s%s", cell->str,
                               i + 1 < N_COLUMNS ? writer->separator : writer->line_end);
    }
}

static void write_header(const Writer *writer)
{
    static const char *const with_units[N_COLUMNS] = {"Prüfkörper", "r_e [kN]", "r_t (N)",
                                                      "d [mm]"};
    write_row(writer, writer->has_units_row ? HEADINGS : with_units);
    if (writer->has_units_row)
        write_row(writer, UNITS);
}

static char *spell_number(const Writer *writer, int whole, int hundredths)
{
    if (whole < 1000)
        return g_strdup_printf("%d%s%02d", whole, writer->decimal_sign, hundredths);
    return g_strdup_printf("%d%s%03d%s%02d", whole / 1000, writer->thousands_mark, whole % 1000,
                           writer->decimal_sign, hundredths);
}

static void write_test(const Writer *writer, GRand *random, GPtrArray *expected)
{
    static const char *const names[] = {"B", "Träger ", "a,b;", "2\" bolt ", "two\nlines "};
    g_auto(GStrv) cells = g_new0(char *, N_COLUMNS + 1);
    cells[NAME_COLUMN] = g_strdup_printf("%s%u", PICK(random, names), expected->len);
    g_ptr_array_add(expected, g_strdup(cells[NAME_COLUMN]));
    for (guint column = NAME_COLUMN + 1; column < N_COLUMNS; column++) {
        const int whole = g_rand_int_range(random, 0, 3000);
        const int hundredths = g_rand_int_range(random, 0, 100);
        cells[column] = spell_number(writer, whole, hundredths);
        g_ptr_array_add(expected, g_strdup_printf("%d.%02d", whole, hundredths));
    }
    write_row(writer, (const char *const *)cells);
}

static void write_prose(const Writer *writer, GRand *random)
{
    static const char *const lines[] = {"",
                                        "Invented beams",
                                        "Series 7, May 2021",
                                        "# by hand",
                                        "Tested at 20 °C; cured for 28 days",
                                        "Year: 2021"};
    g_string_append_printf(writer->text, "%s%s", PICK(random, lines), writer->line_end);
}

static GBytes *write_table(const Writer *writer, GRand *random, GPtrArray *expected)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252"};
    write_prose(writer, random);
    write_header(writer);
    for (int tests = g_rand_int_range(random, 3, MAX_TESTS); tests > 0; tests--)
        write_test(writer, random, expected);
    g_string_append(writer->text, writer->line_end);
    write_prose(writer, random);

    gsize size;
    char *data =
        g_convert(writer->text->str, -1, PICK(random, encodings), "UTF-8", NULL, &size, NULL);
    return g_bytes_new_take(data, size);
}

static void assert_equal(const FrcTable *table, const Writer *writer, const GPtrArray *expected)
{
    g_assert_cmpuint(table->columns->len, ==, N_COLUMNS);
    g_assert_cmpuint(table->rows->len, ==, expected->len / N_COLUMNS);
    for (guint i = 0; i < N_COLUMNS; i++) {
        const guint column = (writer->first_column + i) % N_COLUMNS;
        g_assert_cmpstr(frc_table_get_column(table, i)->name, ==, HEADINGS[column]);
        g_assert_cmpstr(frc_table_get_column(table, i)->unit, ==,
                        column == NAME_COLUMN ? NULL : UNITS[column]);
        for (guint row = 0; row < table->rows->len; row++)
            g_assert_cmpstr(frc_table_get_cell(table, row, i), ==,
                            expected->pdata[row * N_COLUMNS + column]);
    }
}

static void test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    for (guint i = 0; i < TABLES; i++) {
        const Writer writer = choose_dialect(random);
        g_autoptr(GString) text = writer.text;
        g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(GBytes) contents = write_table(&writer, random, expected);
        if (g_test_verbose())
            g_printerr("%s\n", text->str);

        g_auto(FrcImport) import = {0};
        g_autoptr(GError) error = NULL;
        frc_import_read(&import, contents, NULL, NULL, &error);
        g_assert_no_error(error);
        assert_equal(import.table, &writer, expected);
    }
}

/* The reference is the C library's strtod(). */
static void test_short_numbers_are_exact(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1993);
    for (guint i = 0; i < 20000; i++) {
        char text[20] = "";
        const int length = g_rand_int_range(random, 2, sizeof text);
        for (int j = 0; j < length; j++)
            text[j] = (char)('0' + g_rand_int_range(random, 0, 10));
        text[g_rand_int_range(random, 0, length)] = '.';
        double value;
        g_assert_cmpint(frc_cell_read(text, &value), ==, FRC_CELL_NUMBER);
        g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/dialects/round-trip", test_round_trip);
    g_test_add_func("/dialects/short-numbers", test_short_numbers_are_exact);
    return g_test_run();
}
