#include "frc-delimited.h"

#include "frc-decimal.h"
#include "frc-summary-labels.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    LINES_AT_ENDS = 1000,
    MIN_DATA_LINES = 3,
    MOST_SWALLOWED_LINES = 20,
    SAMPLED_LINES = 500,
    SAMPLED_BYTES = 1 << 18,
};

typedef struct {
    const char *at;
    char separator;
    guint line;
    guint width_above;   /* the cells of the last line that had more than one */
    gboolean has_dittos; /* in this line, a quote that is alone in its cell opens no quotation */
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

static gboolean is_lone_quote(const Scanner *scanner, const char *at)
{
    return *at == '"' &&
           (ends_cell(scanner, at[1]) || ends_cell(scanner, *skip_padding(scanner, at + 1)));
}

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
        line_breaks += *at == '\n' || (*at == '\r' && at[1] != '\n');
        at += *at == '"';
    }
    return NULL;
}

static void pass_word(Scanner *scanner, const char *at)
{
    while (!ends_cell(scanner, *at))
        at++;
    scanner->at = at;
}

/* Between blanks, "# r_e" and "r_e [kN]" are one cell each. */
static void join_next_word(Scanner *scanner, const Span *cell, guint index)
{
    const char *next = skip_padding(scanner, scanner->at);
    const gboolean is_comment_sign =
        index == 0 && *cell->start == '#' && scanner->at == cell->start + 1;
    if (is_comment_sign) {
        pass_word(scanner, next);
        next = skip_padding(scanner, scanner->at);
    }
    const gboolean is_name = is_comment_sign || g_unichar_isalpha(g_utf8_get_char(cell->start));
    if (is_name && (*next == '[' || *next == '(')) {
        pass_word(scanner, next);
    }
}

/* Call with the cell's index in its line. FALSE at the end of the line. */
static gboolean scan_cell(Scanner *scanner, guint index, Span *cell)
{
    if (index > 1)
        scanner->width_above = index;
    if (index > 0 && is_line_end(*scanner->at))
        return FALSE;
    scanner->at = skip_padding(scanner, index > 0 ? scanner->at + 1 : scanner->at);
    /* A separator at the end of a line is followed by an empty cell, but blanks are not. */
    if (is_line_end(*scanner->at) && (index == 0 || scanner->separator == FRC_SEPARATOR_BLANKS))
        return FALSE;

    cell->start = scanner->at;
    const gboolean is_ditto = scanner->has_dittos && is_lone_quote(scanner, scanner->at);
    cell->closing_quote = *scanner->at == '"' && !is_ditto ? pass_quotes(scanner) : NULL;
    pass_word(scanner, scanner->at);
    if (scanner->separator == FRC_SEPARATOR_BLANKS && !cell->closing_quote)
        join_next_word(scanner, cell, index);
    cell->end = scanner->at;
    return TRUE;
}

static void span_copy_text(const Span *cell, GString *text)
{
    g_string_truncate(text, 0);
    if (!cell->closing_quote) {
        g_string_append_len(text, cell->start, cell->end - cell->start);
        return;
    }
    for (const char *at = cell->start + 1; at < cell->closing_quote; at += *at == '"' ? 2 : 1)
        g_string_append_c(text, *at == '\r' && at[1] != '\n' ? '\n' : *at);
}

/* LF, CR or CRLF; some exporters double the CR. */
static void skip_line_end(Scanner *scanner)
{
    while (!is_line_end(*scanner->at))
        scanner->at++;
    if (strncmp(scanner->at, "\r\r\n", 3) == 0)
        scanner->at += 3;
    else if (strncmp(scanner->at, "\r\n", 2) == 0)
        scanner->at += 2;
    else if (*scanner->at)
        scanner->at++;
    scanner->line++;
}

typedef struct {
    guint cells;
    guint numbers;
    gboolean cuts_quotes; /* a sign that the separator is the wrong one */
} Tally;

static Tally tally_line(Scanner *scanner)
{
    g_autoptr(GString) scratch = g_string_new(NULL);
    Tally tally = {0};
    for (Span cell; scan_cell(scanner, tally.cells, &cell); tally.cells++) {
        span_copy_text(&cell, scratch);
        g_autofree char *clean = frc_text_dup_clean(scratch->str);
        tally.numbers += frc_decimal_is_number(clean);
        tally.cuts_quotes |= !cell.closing_quote && !g_str_equal(clean, "\"") &&
                             (*clean == '"' || strchr(clean, '"') != strrchr(clean, '"'));
    }
    skip_line_end(scanner);
    return tally;
}

static gboolean may_have_ditto(const Scanner *scanner)
{
    for (const char *at = scanner->at; *(at += strcspn(at, "\"\r\n")) == '"'; at++) {
        const gboolean starts_cell =
            at == scanner->at || at[-1] == ' ' || ends_cell(scanner, at[-1]);
        if (starts_cell && is_lone_quote(scanner, at))
            return TRUE;
    }
    return FALSE;
}

/* Whether lone quotes in the line that starts here are ditto marks. They are if a quotation would
 * swallow a line that looks like a test, or some of the cells that the line above has. */
static gboolean has_dittos(const Scanner *scanner)
{
    if (!may_have_ditto(scanner))
        return FALSE;
    Scanner quoting = *scanner;
    Scanner repeating = *scanner;
    quoting.has_dittos = FALSE;
    repeating.has_dittos = TRUE;
    const Tally quoted = tally_line(&quoting);
    const Tally first = tally_line(&repeating);
    if (quoting.at == repeating.at)
        return first.cells == scanner->width_above && quoted.cells != first.cells;
    for (guint i = 0; i < MOST_SWALLOWED_LINES && repeating.at < quoting.at; i++) {
        const Tally next = tally_line(&repeating);
        const gboolean is_alike = next.cells == first.cells && next.cells == scanner->width_above;
        if (next.cells > 1 && first.cells >= scanner->width_above / 2 + 1 &&
            (is_alike || (first.numbers > 0 && next.numbers >= MIN(first.numbers, 2))))
            return TRUE;
    }
    return FALSE;
}

/* Excel's first line "sep=;", or 0. */
static char read_declared_separator(const char *text)
{
    if (g_ascii_strncasecmp(text, "sep=", 4) != 0 || is_line_end(text[4]) || !is_line_end(text[5]))
        return '\0';
    return text[4];
}

static gboolean put_span(FrcCells *cells, guint row, guint column, const Span *cell,
                         GString *scratch, GError **error)
{
    if (cell->closing_quote) {
        span_copy_text(cell, scratch);
        return frc_cells_put_span(cells, row, column, scratch->str, scratch->len, FRC_ORIGIN_TEXT,
                                  error);
    }
    const char *end = cell->end;
    while (end > cell->start && end[-1] == ' ')
        end--;
    return frc_cells_put_span(cells, row, column, cell->start, end - cell->start, FRC_ORIGIN_TEXT,
                              error);
}

static gboolean split_line(Scanner *scanner, FrcCells *cells, GString *scratch, GError **error)
{
    scanner->has_dittos = has_dittos(scanner);
    const guint row = scanner->line - 1;
    guint column = 0;
    for (Span cell; scan_cell(scanner, column, &cell); column++) {
        if (cell.end > cell.start && !put_span(cells, row, column, &cell, scratch, error)) {
            g_prefix_error(error, _("Line %u: "), row + 1);
            return FALSE;
        }
    }
    frc_cells_end_row(cells, row, column, scanner->line - 1 - row);
    skip_line_end(scanner);
    return TRUE;
}

static Scanner start_scanner(const char *text, char separator)
{
    Scanner scanner = {.at = text, .separator = separator, .line = 1};
    if (read_declared_separator(text))
        skip_line_end(&scanner);
    return scanner;
}

gboolean frc_delimited_split(const char *text, char separator, FrcCells *cells, GError **error)
{
    Scanner scanner = start_scanner(text, separator);
    g_autoptr(GString) scratch = g_string_new(NULL);
    while (*scanner.at) {
        if (!split_line(&scanner, cells, scratch, error))
            return FALSE;
    }
    return TRUE;
}

/* Whether the line has a number, and no text before it that makes it a comment or a subtotal. */
static gboolean skim_line(Scanner *scanner, GString *scratch)
{
    scanner->has_dittos = has_dittos(scanner);
    gboolean has_number = FALSE;
    gboolean is_no_test = FALSE;
    guint column = 0;
    Span cell;
    for (; !has_number && scan_cell(scanner, column, &cell); column++) {
        span_copy_text(&cell, scratch);
        has_number = frc_decimal_is_number(scratch->str);
        is_no_test |= !has_number && scratch->len > 0 &&
                      (scratch->str[0] == '#' || frc_summary_labels_is_known(scratch->str));
    }
    const char *stop = scanner->at + strcspn(scanner->at, "\"\r\n");
    if (*stop != '"')
        scanner->at = stop;
    while (scan_cell(scanner, column, &cell))
        column++;
    skip_line_end(scanner);
    return has_number && !is_no_test;
}

static gboolean has_more_lines_than_a_table(const char *text)
{
    guint count = 0;
    for (const char *at = strchr(text, '\n'); at && count < FRC_MAX_ROWS; at = strchr(at + 1, '\n'))
        count++;
    return count == FRC_MAX_ROWS;
}

guint frc_delimited_skim(const char *text, char separator, FrcCells *cells)
{
    if (!has_more_lines_than_a_table(text))
        return 0;
    Scanner scanner = start_scanner(text, separator);
    g_autoptr(GString) scratch = g_string_new(NULL);
    guint skimmed = 0;
    while (*scanner.at) {
        if (frc_cells_count_lines(cells) >= LINES_AT_ENDS &&
            skimmed < FRC_MAX_ROWS - 2 * LINES_AT_ENDS)
            skimmed += skim_line(&scanner, scratch);
        else if (frc_cells_count_lines(cells) > 4 * LINES_AT_ENDS ||
                 !split_line(&scanner, cells, scratch, NULL))
            break;
    }
    return skimmed;
}

typedef struct {
    guint data_lines; /* with a number among two cells or more */
    guint numbers;    /* in those lines */
    guint text_cells; /* likewise */
    guint lone_numbers;
    gboolean has_lone_heading; /* one cell of text just above the longest run of numbers */
} Score;

static Score try_separator(const char *text, char separator)
{
    Score score = {0};
    Scanner scanner = {.at = text, .separator = separator, .line = 1};
    gboolean is_below_lone_text = FALSE;
    guint run = 0;
    guint longest_run = 0;
    for (guint i = 0; i < SAMPLED_LINES && *scanner.at; i++) {
        scanner.has_dittos = has_dittos(&scanner);
        const Tally line = tally_line(&scanner);
        if (line.numbers > 0 && line.cells > 1 && !line.cuts_quotes) {
            score.numbers += line.numbers;
            score.data_lines++;
            score.text_cells += line.cells - line.numbers;
        }
        score.lone_numbers += line.numbers == 1 && line.cells == 1;
        if (line.numbers == 0 && line.cells > 0) {
            /* Lone text amid the numbers is a comment, and says nothing of the columns. */
            if (run >= MIN_DATA_LINES)
                continue;
            is_below_lone_text = line.cells == 1;
            run = 0;
        } else if (line.numbers > 0 && ++run > longest_run) {
            longest_run = run;
            score.has_lone_heading = is_below_lone_text;
        }
    }
    return score;
}

/* No pair of resistances is written "1,05", and a column of "1,12" and "0,98" holds none either. */
static gboolean looks_like_decimals(const char *text)
{
    return g_regex_match_simple(",0[0-9]", text, G_REGEX_RAW, 0) ||
           !g_regex_match_simple("[0-9][0-9],|,[0-9](?![0-9])", text, G_REGEX_RAW, 0);
}

static gboolean is_outdone(Score score, Score other)
{
    if (other.data_lines > 2 * score.data_lines)
        return TRUE;
    /* A semicolon in each name leaves one number a line, where the true separator leaves more. */
    return score.numbers == score.data_lines && other.numbers > 2 * other.data_lines &&
           other.text_cells <= other.data_lines + other.data_lines / 2;
}

/* The wrong separator leaves scraps of text where the right one leaves numbers. */
static gboolean splits_cleaner(Score score, Score other)
{
    if (score.data_lines >= other.data_lines && score.text_cells < other.text_cells)
        return TRUE;
    return 2 * score.data_lines > other.data_lines && score.numbers > other.numbers &&
           score.numbers + other.text_cells > other.numbers + score.text_cells;
}

static char guess_separator(const char *text)
{
    const Score none = try_separator(text, FRC_SEPARATOR_NONE);
    const Score comma = try_separator(text, ',');
    const Score blanks = try_separator(text, FRC_SEPARATOR_BLANKS);
    Score best = {0};
    char best_separator = '\0';
    /* Commas and blanks also stand inside cells, so the others have the first word. */
    for (const char *separator = "\t;|"; *separator; separator++) {
        const Score score = try_separator(text, *separator);
        if (score.numbers > best.numbers) {
            best = score;
            best_separator = *separator;
        }
    }
    if (best.data_lines > 0 && !is_outdone(best, comma) && !is_outdone(best, blanks))
        return best_separator;
    /* "1,12" under one heading is one number, and not the pair 1 and 12. */
    const gboolean is_one_column =
        comma.has_lone_heading || (comma.data_lines > 0 && looks_like_decimals(text));
    if (is_one_column && none.lone_numbers >= MAX(comma.data_lines, blanks.data_lines))
        return FRC_SEPARATOR_NONE;
    if (blanks.data_lines > 2 * comma.data_lines || splits_cleaner(blanks, comma))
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
    /* The cut may have gone through a character. */
    const char *valid_end;
    g_utf8_validate(sample, -1, &valid_end);
    sample[valid_end - sample] = '\0';
    return guess_separator(sample);
}
