#include "frc-delimited.h"

#include "frc-decimal.h"
#include "frc-error.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    SAMPLED_LINES = 500,
    SAMPLED_BYTES = 1 << 18,
    /* Room for titles and notes around the largest table. */
    MAX_FILLED_LINES = FRC_MAX_ROWS + 1000,
    MAX_LINES = 10 * MAX_FILLED_LINES,
    MAX_CELLS_IN_LINE = 20000,
    /* More than a spreadsheet's cell can hold, and less than a saved dossier can. */
    MAX_CELL_KILOBYTES = 200,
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
    while (*at == ' ' || (*at == '\t' && scanner->separator != '\t'))
        at++;
    return at;
}

/* A cell as it stands in the text, with its quotes. */
typedef struct {
    const char *start;
    const char *closing_quote; /* or NULL */
    const char *end;
} Span;

/* NULL if the quotes do not enclose the cell, as in 2" bolts: then they are ordinary text. */
static const char *pass_quotes(Scanner *scanner)
{
    guint line_breaks = 0;
    for (const char *at = scanner->at + 1; *at; at++) {
        if (*at == '"' && at[1] != '"') {
            if (!ends_cell(scanner, at[1]) && !ends_cell(scanner, *skip_padding(scanner, at + 1)))
                return NULL;
            scanner->at = at + 1;
            scanner->line += line_breaks;
            return at;
        }
        line_breaks += *at == '\n';
        at += *at == '"';
    }
    return NULL;
}

/* Call with the cell's index in its line. FALSE at the end of the line. */
static gboolean scan_cell(Scanner *scanner, guint index, Span *cell)
{
    if (index > 0 && is_line_end(*scanner->at))
        return FALSE;
    scanner->at = skip_padding(scanner, index > 0 ? scanner->at + 1 : scanner->at);
    /* A separator at the end of a line is followed by an empty cell, but blanks are not. */
    if (is_line_end(*scanner->at) && (index == 0 || scanner->separator == FRC_SEPARATOR_BLANKS))
        return FALSE;

    cell->start = scanner->at;
    cell->closing_quote = *scanner->at == '"' ? pass_quotes(scanner) : NULL;
    while (!ends_cell(scanner, *scanner->at))
        scanner->at++;
    cell->end = scanner->at;
    return TRUE;
}

static gboolean span_is_filled(const Span *cell)
{
    return cell->closing_quote ? cell->closing_quote > cell->start + 1 : cell->end > cell->start;
}

static char *span_dup_text(const Span *cell, GString *scratch)
{
    g_string_truncate(scratch, 0);
    if (cell->closing_quote) {
        for (const char *at = cell->start + 1; at < cell->closing_quote; at += *at == '"' ? 2 : 1)
            g_string_append_c(scratch, *at);
    } else {
        g_string_append_len(scratch, cell->start, cell->end - cell->start);
    }
    return frc_text_dup_clean(scratch->str);
}

static void line_clear(FrcTextLine *line)
{
    g_ptr_array_unref(line->cells);
}

/* LF, CR or CRLF; some exporters double the CR. */
static void skip_line_end(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\r\n");
    if (strncmp(scanner->at, "\r\r\n", 3) == 0)
        scanner->at += 3;
    else if (strncmp(scanner->at, "\r\n", 2) == 0)
        scanner->at += 2;
    else if (*scanner->at)
        scanner->at++;
    scanner->line++;
}

static FrcTextLine scan_line(Scanner *scanner)
{
    const FrcTextLine line = {scanner->line, g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(GString) scratch = g_string_new(NULL);
    Span cell;
    while (scan_cell(scanner, line.cells->len, &cell))
        g_ptr_array_add(line.cells, span_dup_text(&cell, scratch));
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

typedef struct {
    guint filled_lines;
    guint filled_columns;
    guint8 column_is_filled[MAX_CELLS_IN_LINE];
} Census;

static gboolean refuse_size(guint line, GError **error)
{
    return frc_fail(error, FRC_ERROR_LIMIT,
                    _("Line %u: the table is beyond the limit of %d rows and %d columns. Keep only "
                      "the tests and columns that you need."),
                    line, FRC_MAX_ROWS, FRC_MAX_COLUMNS);
}

static gboolean count_line(Scanner *scanner, Census *census, GError **error)
{
    const guint line = scanner->line;
    gboolean is_filled = FALSE;
    Span cell;
    for (guint column = 0; scan_cell(scanner, column, &cell); column++) {
        if (column == MAX_CELLS_IN_LINE)
            return refuse_size(line, error);
        if (!span_is_filled(&cell))
            continue;
        if ((cell.end - cell.start) / 1000 >= MAX_CELL_KILOBYTES)
            return frc_fail(error, FRC_ERROR_LIMIT,
                            _("Line %u: a cell is longer than the limit of %d kB. Shorten it, or "
                              "look for a quotation mark that is not closed."),
                            line, MAX_CELL_KILOBYTES);
        is_filled = TRUE;
        census->filled_columns += !census->column_is_filled[column];
        census->column_is_filled[column] = TRUE;
    }
    skip_line_end(scanner);

    census->filled_lines += is_filled;
    if (census->filled_lines > MAX_FILLED_LINES || census->filled_columns > FRC_MAX_COLUMNS ||
        line > MAX_LINES)
        return refuse_size(line, error);
    return TRUE;
}

/* Copies no cell, so an oversized table is refused before it fills the memory. */
static gboolean check_limits(Scanner scanner, GError **error)
{
    Census census = {0};
    while (*scanner.at) {
        if (!count_line(&scanner, &census, error))
            return FALSE;
    }
    return TRUE;
}

GArray *frc_delimited_split(const char *text, char separator, GError **error)
{
    Scanner scanner = {text, separator, 1};
    if (read_declared_separator(text))
        skip_line_end(&scanner);
    if (!check_limits(scanner, error))
        return NULL;

    GArray *lines = g_array_new(FALSE, FALSE, sizeof(FrcTextLine));
    g_array_set_clear_func(lines, (GDestroyNotify)line_clear);
    while (*scanner.at) {
        const FrcTextLine line = scan_line(&scanner);
        g_array_append_val(lines, line);
    }
    return lines;
}

const char *frc_text_line_get_cell(const FrcTextLine *self, guint column)
{
    return column < self->cells->len ? self->cells->pdata[column] : "";
}

FrcCellKind frc_text_line_classify(const FrcTextLine *self, guint column)
{
    const char *cell = frc_text_line_get_cell(self, column);
    return frc_decimal_is_number(cell) ? FRC_CELL_NUMBER : frc_cell_read(cell, NULL);
}

guint frc_text_line_count(const FrcTextLine *self, FrcCellKind kind)
{
    guint count = 0;
    for (guint column = 0; column < self->cells->len; column++)
        count += frc_text_line_classify(self, column) == kind;
    return count;
}

guint frc_text_line_count_filled(const FrcTextLine *self)
{
    guint count = 0;
    for (guint column = 0; column < self->cells->len; column++)
        count += *frc_text_line_get_cell(self, column) != '\0';
    return count;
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
        const guint numbers = frc_text_line_count(&line, FRC_CELL_NUMBER);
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

/* No pair of resistances is written "1,05", and a column of "1,12" and "0,98" holds none either. */
static gboolean looks_like_decimals(const char *text)
{
    return g_regex_match_simple(",0[0-9]", text, G_REGEX_RAW, 0) ||
           !g_regex_match_simple("[0-9][0-9],|,[0-9](?![0-9])", text, G_REGEX_RAW, 0);
}

static char guess_separator(const char *text)
{
    const Score none = try_separator(text, FRC_SEPARATOR_NONE);
    const Score comma = try_separator(text, ',');
    const Score blanks = try_separator(text, FRC_SEPARATOR_BLANKS);
    /* Commas and blanks also stand inside cells, so the others have the first word. */
    for (const char *separator = "\t;|"; *separator; separator++) {
        const guint data_lines = try_separator(text, *separator).data_lines;
        if (data_lines > 0 && 2 * data_lines >= MAX(comma.data_lines, blanks.data_lines))
            return *separator;
    }
    /* "1,12" under one heading is one number, and not the pair 1 and 12. */
    const gboolean is_one_column =
        comma.has_lone_heading || (comma.data_lines > 0 && looks_like_decimals(text));
    if (is_one_column && none.lone_numbers >= MAX(comma.data_lines, blanks.data_lines))
        return FRC_SEPARATOR_NONE;
    if (blanks.data_lines > 2 * comma.data_lines ||
        (blanks.data_lines >= comma.data_lines && blanks.text_cells < comma.text_cells))
        return FRC_SEPARATOR_BLANKS;
    if (comma.data_lines == 0 && strchr(text, '\t'))
        return '\t';
    return ',';
}

char frc_delimited_find_separator(const char *text)
{
    if (read_declared_separator(text))
        return read_declared_separator(text);
    g_autofree char *sample = g_strndup(text, SAMPLED_BYTES);
    return guess_separator(sample);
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
