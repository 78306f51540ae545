#include "frc-delimited.h"

#include "frc-decimal.h"
#include "frc-error.h"
#include "frc-table.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    SAMPLED_LINES = 500,
    /* Room for titles and notes around the largest table. */
    MAX_FILLED_LINES = FRC_MAX_ROWS + 1000,
    MAX_CELLS_IN_LINE = 20000,
};

typedef struct {
    const char *at;
    char separator;
    guint line;
} Scanner;

static gboolean is_line_end(char character)
{
    return character == '\n' || character == '\r' || character == '\0';
}

static gboolean ends_cell(const Scanner *scanner, char character)
{
    if (scanner->separator == FRC_SEPARATOR_BLANKS && character == '\t')
        return TRUE;
    return character == scanner->separator || is_line_end(character);
}

static const char *skip_padding(const Scanner *scanner, const char *at)
{
    return at + strspn(at, scanner->separator == '\t' ? " " : " \t");
}

/* FALSE if the quotes do not enclose the cell, as in 2" bolts: then they are ordinary text. */
static gboolean scan_quoted(Scanner *scanner, GString *cell)
{
    guint line_breaks = 0;
    for (const char *at = scanner->at + 1; *at; at++) {
        if (*at == '"' && at[1] != '"') {
            if (!ends_cell(scanner, at[1]) && !ends_cell(scanner, *skip_padding(scanner, at + 1)))
                return FALSE;
            scanner->at = at + 1;
            scanner->line += line_breaks;
            return TRUE;
        }
        line_breaks += *at == '\n';
        g_string_append_c(cell, *at);
        at += *at == '"';
    }
    return FALSE;
}

static char *scan_cell(Scanner *scanner)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    scanner->at = skip_padding(scanner, scanner->at);
    if (*scanner->at != '"' || !scan_quoted(scanner, cell))
        g_string_truncate(cell, 0);
    while (!ends_cell(scanner, *scanner->at))
        g_string_append_c(cell, *scanner->at++);
    return frc_text_dup_clean(cell->str);
}

static void line_clear(FrcTextLine *line)
{
    g_ptr_array_unref(line->cells);
}

/* LF, CR or CRLF; some exporters double the CR. */
static void skip_line_end(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\r\n");
    const size_t returns = strspn(scanner->at, "\r");
    if (scanner->at[returns] == '\n')
        scanner->at += returns;
    if (*scanner->at)
        scanner->at++;
    scanner->line++;
}

static FrcTextLine scan_line(Scanner *scanner)
{
    const FrcTextLine line = {scanner->line, g_ptr_array_new_with_free_func(g_free)};
    while (!is_line_end(*skip_padding(scanner, scanner->at)) &&
           line.cells->len <= MAX_CELLS_IN_LINE) {
        g_ptr_array_add(line.cells, scan_cell(scanner));
        if (is_line_end(*scanner->at))
            break;
        scanner->at++;
        if (scanner->separator != FRC_SEPARATOR_BLANKS &&
            is_line_end(*skip_padding(scanner, scanner->at)))
            g_ptr_array_add(line.cells, g_strdup(""));
    }
    skip_line_end(scanner);
    return line;
}

/* Excel's first line "sep=;", or 0. */
static char read_declared_separator(const char *text)
{
    if (g_ascii_strncasecmp(text, "sep=", 4) != 0 || is_line_end(text[4]) || !is_line_end(text[5]))
        return '\0';
    return text[4];
}

static gboolean is_filled(const FrcTextLine *line)
{
    for (guint i = 0; i < line->cells->len; i++) {
        if (*frc_text_line_get_cell(line, i))
            return TRUE;
    }
    return FALSE;
}

GArray *frc_delimited_split(const char *text, char separator, GError **error)
{
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(FrcTextLine));
    g_array_set_clear_func(lines, (GDestroyNotify)line_clear);
    Scanner scanner = {text, separator, 1};
    if (read_declared_separator(text)) {
        FrcTextLine declaration = scan_line(&scanner);
        line_clear(&declaration);
    }

    for (guint filled = 0; *scanner.at;) {
        const FrcTextLine line = scan_line(&scanner);
        g_array_append_val(lines, line);
        filled += is_filled(&line);
        if (filled > MAX_FILLED_LINES || lines->len > 10 * MAX_FILLED_LINES ||
            line.cells->len > MAX_CELLS_IN_LINE) {
            frc_fail(
                error, FRC_ERROR_LIMIT,
                _("Line %u: the table is beyond the limit of %d rows and %d columns. Keep only the "
                  "tests and columns that you need."),
                line.number, FRC_MAX_ROWS, FRC_MAX_COLUMNS);
            return NULL;
        }
    }
    return g_steal_pointer(&lines);
}

const char *frc_text_line_get_cell(const FrcTextLine *self, guint column)
{
    return column < self->cells->len ? self->cells->pdata[column] : "";
}

typedef struct {
    guint data_lines; /* with a number among two cells or more */
    guint text_cells; /* in those lines */
    guint lone_numbers;
    gboolean has_lone_heading; /* one cell of text just above the first number */
} Score;

static Score try_separator(const char *text, char separator)
{
    Score score = {0};
    Scanner scanner = {text, separator, 1};
    for (guint i = 0; i < SAMPLED_LINES && *scanner.at; i++) {
        FrcTextLine line = scan_line(&scanner);
        guint numbers = 0;
        for (guint column = 0; column < line.cells->len; column++)
            numbers += frc_decimal_is_number(line.cells->pdata[column]);
        if (numbers > 0 && line.cells->len > 1) {
            score.data_lines++;
            score.text_cells += line.cells->len - numbers;
        }
        score.lone_numbers += numbers == 1 && line.cells->len == 1;
        if (score.data_lines == 0 && numbers == 0 && line.cells->len > 0)
            score.has_lone_heading = line.cells->len == 1;
        line_clear(&line);
    }
    return score;
}

char frc_delimited_find_separator(const char *text)
{
    if (read_declared_separator(text))
        return read_declared_separator(text);

    const Score none = try_separator(text, FRC_SEPARATOR_NONE);
    const Score comma = try_separator(text, ',');
    const Score blanks = try_separator(text, FRC_SEPARATOR_BLANKS);
    /* Commas and blanks also stand inside cells, so the other two have the first word. */
    for (const char *separator = "\t;|"; *separator; separator++) {
        const guint data_lines = try_separator(text, *separator).data_lines;
        if (data_lines > 0 && 2 * data_lines >= MAX(comma.data_lines, blanks.data_lines))
            return *separator;
    }
    /* "1,12" under one heading is one number, and not the pair 1 and 12. */
    if (comma.has_lone_heading && none.lone_numbers >= MAX(comma.data_lines, blanks.data_lines))
        return FRC_SEPARATOR_NONE;
    if (blanks.data_lines > 2 * comma.data_lines ||
        (blanks.data_lines >= comma.data_lines && blanks.text_cells < comma.text_cells))
        return FRC_SEPARATOR_BLANKS;
    if (comma.data_lines == 0 && strchr(text, '\t'))
        return '\t';
    return ',';
}

static gboolean would_be_formula(const char *cell)
{
    return *cell && strchr("=+-@", *cell) && cell[1] && !frc_decimal_is_number(cell);
}

void frc_delimited_append_cell(GString *text, const char *cell)
{
    g_autoptr(GString) safe = g_string_new(would_be_formula(cell) ? "'" : "");
    g_string_append(safe, cell);
    if (strpbrk(cell, "\t\n\"")) {
        g_string_replace(safe, "\"", "\"\"", 0);
        g_string_append_printf(text, "\"%s\"", safe->str);
    } else {
        g_string_append(text, safe->str);
    }
}

const char *frc_delimited_skip_guard(const char *cell)
{
    return *cell == '\'' && would_be_formula(cell + 1) ? cell + 1 : cell;
}
