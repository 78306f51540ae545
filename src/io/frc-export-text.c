/* An export as delimited text, quoted as in RFC 4180. */
#include "frc-export.h"

#include "frc-cells.h"
#include "frc-decimal.h"
#include "frc-number.h"

#include <string.h>

#define DIGITS "0123456789"

typedef struct {
    GString *text;
    char decimal_sign;
    char separator;
    const char *line_end;
    const char *quoted_characters;
} Writer;

/* Looks past apostrophes, so that a guard can be told from a text that starts with one. */
static gboolean needs_guard(const char *cell)
{
    const char *start = cell + strspn(cell, "'");
    /* Without a guard, it would come back as the cell above it. */
    if (frc_cells_is_ditto_mark(start) || (!*start && start - cell >= 2))
        return TRUE;
    /* A sign alone, such as the dash of a missing value, is no formula. */
    return *start && strchr("=+-@\t\r", *start) && start[1];
}

const char *frc_export_skip_guard(const char *cell)
{
    return *cell == '\'' && needs_guard(cell + 1) ? cell + 1 : cell;
}

static void append_text(const Writer *writer, const char *cell)
{
    const char *quote = strpbrk(cell, writer->quoted_characters) ? "\"" : "";
    g_string_append(writer->text, quote);
    if (needs_guard(cell))
        g_string_append_c(writer->text, '\'');
    for (const char *at = cell; *at; at++) {
        if (*at == '"')
            g_string_append_c(writer->text, '"');
        g_string_append_c(writer->text, *at);
    }
    g_string_append(writer->text, quote);
}

void frc_export_append_cell(GString *text, const char *cell)
{
    if (frc_decimal_is_number(cell))
        g_string_append(text, cell);
    else
        append_text(&(Writer){.text = text, .quoted_characters = "\"\n\t"}, cell);
}

/* Such as 1.125, whose point could also group thousands. */
static gboolean is_ambiguous(const char *number)
{
    const char *digits = number + strspn(number, "+-");
    const size_t whole = strspn(digits, DIGITS);
    if (whole < 1 || whole > 3 || *digits == '0' || digits[whole] != '.')
        return FALSE;
    return strspn(digits + whole + 1, DIGITS) == 3;
}

/* Whether a reader can tell the decimal sign from some number of the column. */
static gboolean shows_decimal_sign(const FrcTable *table, guint column)
{
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        if (strchr(cell, '.') && !is_ambiguous(cell) && frc_number_parse(cell, NULL))
            return TRUE;
    }
    return FALSE;
}

static void append_number(const Writer *writer, const char *number, gboolean needs_fourth_decimal)
{
    const size_t mantissa = strcspn(number, "eE");
    for (size_t i = 0; i < mantissa; i++)
        g_string_append_c(writer->text, number[i] == '.' ? writer->decimal_sign : number[i]);
    if (needs_fourth_decimal)
        g_string_append_c(writer->text, '0');
    g_string_append(writer->text, number + mantissa);
}

static void end_cell(const Writer *writer, guint column, guint width)
{
    if (column + 1 < width)
        g_string_append_c(writer->text, writer->separator);
    else
        g_string_append(writer->text, writer->line_end);
}

static void append_rows(const Writer *writer, const FrcTable *table)
{
    const guint width = table->columns->len;
    g_autofree gboolean *is_clear = g_new(gboolean, width);
    for (guint column = 0; column < width; column++)
        is_clear[column] = writer->separator == ',' || shows_decimal_sign(table, column);

    for (guint row = 0; row < table->rows->len; row++) {
        if (frc_table_row_is_empty(table, row))
            continue;
        for (guint column = 0; column < width; column++) {
            const char *cell = frc_table_get_cell(table, row, column);
            if (frc_number_parse(cell, NULL))
                append_number(writer, cell, !is_clear[column] && is_ambiguous(cell));
            else
                append_text(writer, cell);
            end_cell(writer, column, width);
        }
    }
}

/* As wide as the table, for readers that expect a rectangle. */
static void append_lone_cell(const Writer *writer, const char *cell, guint width)
{
    append_text(writer, cell);
    for (guint column = 0; column < width; column++)
        end_cell(writer, column, width);
}

static void append_export(const Writer *writer, const FrcExport *export)
{
    const guint width = export->table->columns->len;
    for (guint column = 0; column < width; column++) {
        const FrcColumn *named = frc_table_get_column(export->table, column);
        g_autofree char *heading = frc_column_dup_heading(named);
        append_text(writer, heading);
        end_cell(writer, column, width);
    }
    append_rows(writer, export->table);

    /* An empty row keeps the notes out of the range that a spreadsheet sorts and filters. */
    if (export->notes->len > 0)
        append_lone_cell(writer, "", width);
    for (guint i = 0; i < export->notes->len; i++) {
        g_autofree char *comment = g_strconcat("# ", export->notes->pdata[i], NULL);
        append_lone_cell(writer, comment, width);
    }
}

GBytes *frc_export_to_csv(const FrcExport *self, char decimal_sign)
{
    const Writer writer = {
        /* Without the byte-order mark, Excel takes the file for the system's code page. */
        .text = g_string_new("\ufeff"),
        .decimal_sign = decimal_sign,
        .separator = decimal_sign == ',' ? ';' : ',',
        .line_end = "\r\n",
        /* Whatever a reader might take for the separator, or for the start of XML. */
        .quoted_characters = "\"\r\n\t,;|<",
    };
    append_export(&writer, self);
    return g_string_free_to_bytes(writer.text);
}

char *frc_export_to_clipboard_text(const FrcExport *self, char decimal_sign)
{
    const Writer writer = {
        .text = g_string_new(NULL),
        .decimal_sign = decimal_sign,
        .separator = '\t',
        .line_end = "\n",
        /* A spreadsheet may be set to split pasted text at commas and semicolons too. */
        .quoted_characters = "\"\r\n\t,;",
    };
    append_export(&writer, self);
    return g_string_free(writer.text, FALSE);
}
