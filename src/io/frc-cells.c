#include "frc-cells.h"

#include "frc-decimal.h"
#include "frc-error.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    /* Room for titles and notes around the largest table. */
    MAX_LINES = FRC_MAX_ROWS + 1000,
    /* Spreadsheets end at column 16384. */
    MAX_WIDTH = 1 << 16,
    /* More than a spreadsheet's cell can hold, and less than a saved dossier can. */
    MAX_CELL_KILOBYTES = 200,
    /* A workbook can repeat one long text in every cell at no cost to its own size. */
    MAX_TEXT_MEGABYTES = 128,
};

/* A cell with content. */
typedef struct {
    guint32 offset; /* of its text */
    guint16 column;
    guint8 origin;
    guint8 kind : 7;
    guint8 is_struck : 1;
} Slot;

/* Slots and texts grow by hand: a call into GArray for each of 30 million cells takes a second. */
struct FrcCells {
    GArray *lines; /* FrcRawLine */
    Slot *slots;   /* line by line, and by column within a line */
    gsize n_slots;
    gsize room_for_slots;
    char *texts;
    gsize text_size;
    gsize room_for_text;
    GArray *merges;
    gboolean has_percentages;
    gboolean has_dittos;
    guint line_breaks; /* within cells */
    guint ended_rows;
    guint widest_row;
    guint width;
    guint n_filled_columns;
    guint8 column_is_filled[MAX_WIDTH];
};

FrcCells *frc_cells_new(void)
{
    FrcCells *self = g_new0(FrcCells, 1);
    self->lines = g_array_new(FALSE, FALSE, sizeof(FrcRawLine));
    self->merges = g_array_new(FALSE, FALSE, sizeof(FrcMerge));
    return self;
}

void frc_cells_free(FrcCells *self)
{
    if (!self)
        return;
    g_array_unref(self->lines);
    g_array_unref(self->merges);
    g_free(self->slots);
    g_free(self->texts);
    g_free(self);
}

gboolean frc_cells_refuse_size(GError **error)
{
    return frc_fail(error, FRC_ERROR_LIMIT,
                    _("The table is beyond the limit of %d rows and %d columns. Keep only the "
                      "tests and columns that you need."),
                    FRC_MAX_ROWS, FRC_MAX_COLUMNS);
}

char *frc_cells_dup_name(guint row, guint column)
{
    enum {
        LETTERS = 26
    };
    GString *name = g_string_new(NULL);
    for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / LETTERS)
        g_string_prepend_c(name, (char)('A' + (rest - 1) % LETTERS));
    g_string_append_printf(name, "%u", row + 1);
    return g_string_free(name, FALSE);
}

static FrcRawLine *get_last_line(const FrcCells *self)
{
    const GArray *lines = self->lines;
    return lines->len > 0 ? &g_array_index(lines, FrcRawLine, lines->len - 1) : NULL;
}

static FrcRawLine *open_line(FrcCells *self, guint row, GError **error)
{
    FrcRawLine *last = get_last_line(self);
    if (last && last->number - 1 == row)
        return last;
    if (last && last->number - 1 > row) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("Row %u is stored after row %u. Save the file again with a spreadsheet."),
                 row + 1, last->number);
        return NULL;
    }
    if (self->lines->len == MAX_LINES || row >= G_MAXINT) {
        frc_cells_refuse_size(error);
        return NULL;
    }
    const FrcRawLine line = {.cells = self,
                             .first_slot = (guint)self->n_slots,
                             .number = row + 1,
                             .position = row - self->line_breaks};
    g_array_append_val(self->lines, line);
    return get_last_line(self);
}

static gboolean admit_column(FrcCells *self, guint column, GError **error)
{
    if (column < MAX_WIDTH && self->column_is_filled[column])
        return TRUE;
    if (column >= MAX_WIDTH || self->n_filled_columns == FRC_MAX_COLUMNS)
        return frc_cells_refuse_size(error);
    self->column_is_filled[column] = TRUE;
    self->n_filled_columns++;
    self->width = MAX(self->width, column + 1);
    return TRUE;
}

static gboolean check_text_size(gsize size, GError **error)
{
    return size <= (gsize)MAX_TEXT_MEGABYTES << 20 ||
           frc_fail(error, FRC_ERROR_LIMIT,
                    _("The cells hold more text than the limit of %d MB. Keep only the tests "
                      "and columns that you need."),
                    MAX_TEXT_MEGABYTES);
}

static gboolean make_room(FrcCells *self, gsize length, GError **error)
{
    const gsize needed = self->text_size + length + 1;
    if (!check_text_size(needed, error))
        return FALSE;
    if (needed > self->room_for_text) {
        self->room_for_text = needed + needed / 2;
        self->texts = g_realloc(self->texts, self->room_for_text);
    }
    if (self->n_slots == self->room_for_slots) {
        self->room_for_slots += self->room_for_slots / 2 + 1;
        self->slots = g_renew(Slot, self->slots, self->room_for_slots);
    }
    return TRUE;
}

/* The index in the line of the first cell that is not left of the column. */
static guint find_slot(const FrcRawLine *line, guint column)
{
    const Slot *slots = line->cells->slots + line->first_slot;
    if (column < line->n_filled && slots[column].column == column)
        return column;
    guint low = 0;
    guint high = line->n_filled;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (slots[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A cell that comes twice replaces the earlier one. */
static void add_slot(FrcCells *self, FrcRawLine *line, Slot slot)
{
    Slot *slots = self->slots + line->first_slot;
    guint index = line->n_filled;
    if (slot.column < line->width) {
        index = find_slot(line, slot.column);
        if (index < line->n_filled && slots[index].column == slot.column) {
            line->n_numbers -= slots[index].kind == FRC_CELL_NUMBER;
            line->n_texts -= slots[index].kind == FRC_CELL_TEXT;
            line->n_filled--;
        } else {
            memmove(slots + index + 1, slots + index, (line->n_filled - index) * sizeof(Slot));
        }
    }
    slots[index] = slot;
    line->n_filled++;
    line->n_numbers += slot.kind == FRC_CELL_NUMBER;
    line->n_texts += slot.kind == FRC_CELL_TEXT;
    line->width = MAX(line->width, slot.column + 1U);
    self->n_slots = line->first_slot + line->n_filled;
}

/* Word processors and spreadsheets turn a typed quote into the typographic ones. */
gboolean frc_cells_is_ditto_mark(const char *text)
{
    static const char *const MARKS[] = {"\"", "''", "“", "”", "„", "″", "〃", "-\"-", NULL};
    return !g_ascii_isalnum(*text) && g_strv_contains(MARKS, text);
}

static gboolean put_clean(FrcCells *self, guint row, guint column, const char *text, gsize length,
                          FrcCellOrigin origin, GError **error)
{
    if (length == 0)
        return TRUE;
    if (!admit_column(self, column, error) || !make_room(self, length, error))
        return FALSE;
    FrcRawLine *line = open_line(self, row, error);
    if (!line)
        return FALSE;

    char *copy = memcpy(self->texts + self->text_size, text, length);
    copy[length] = '\0';
    const FrcCellKind kind =
        origin == FRC_ORIGIN_UNCALCULATED ? FRC_CELL_NUMBER : frc_decimal_classify(copy);
    self->has_percentages |= origin == FRC_ORIGIN_PERCENTAGE ||
                             (kind == FRC_CELL_NUMBER && !g_ascii_isdigit(copy[length - 1]) &&
                              frc_decimal_is_percentage(copy));
    self->has_dittos |= kind == FRC_CELL_TEXT && frc_cells_is_ditto_mark(copy);
    add_slot(self, line, (Slot){(guint32)self->text_size, (guint16)column, origin, kind, FALSE});
    self->text_size += length + 1;
    return TRUE;
}

static gboolean is_clean_ascii(const char *text, gsize length)
{
    for (gsize i = 0; i < length; i++) {
        if ((guchar)text[i] < ' ' || (guchar)text[i] > '~')
            return FALSE;
    }
    return length == 0 || (text[0] != ' ' && text[length - 1] != ' ');
}

gboolean frc_cells_put_span(FrcCells *self, guint row, guint column, const char *text, gsize length,
                            FrcCellOrigin origin, GError **error)
{
    if (length >= (gsize)MAX_CELL_KILOBYTES * 1000)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("A cell is longer than the limit of %d kB. Shorten it, or look for a "
                          "quotation mark that is not closed."),
                        MAX_CELL_KILOBYTES);
    if (is_clean_ascii(text, length))
        return put_clean(self, row, column, text, length, origin, error);
    g_autofree char *whole = g_strndup(text, length);
    g_autofree char *clean = frc_text_dup_clean(whole);
    return put_clean(self, row, column, clean, strlen(clean), origin, error);
}

gboolean frc_cells_put(FrcCells *self, guint row, guint column, const char *text,
                       FrcCellOrigin origin, GError **error)
{
    return frc_cells_put_span(self, row, column, text, strlen(text), origin, error);
}

void frc_cells_end_row(FrcCells *self, guint row, guint width, guint line_breaks)
{
    FrcRawLine *last = get_last_line(self);
    if (last && last->number - 1 == row)
        last->width = MAX(last->width, width);
    self->ended_rows = row + 1 - self->line_breaks;
    self->line_breaks += line_breaks;
    self->widest_row = MAX(self->widest_row, width);
}

void frc_cells_get_extent(const FrcCells *self, guint *rows, guint *columns)
{
    *rows = self->ended_rows;
    *columns = self->widest_row;
}

void frc_cells_merge(FrcCells *self, FrcMerge range)
{
    g_array_append_val(self->merges, range);
}

/* NULL where the cell is empty. */
static Slot *get_slot(const FrcRawLine *line, guint column)
{
    const guint index = find_slot(line, column);
    Slot *slots = line->cells->slots + line->first_slot;
    return index < line->n_filled && slots[index].column == column ? &slots[index] : NULL;
}

void frc_cells_strike(FrcCells *self, guint row, guint column)
{
    FrcRawLine *last = get_last_line(self);
    Slot *slot = last && last->number - 1 == row ? get_slot(last, column) : NULL;
    if (!slot)
        return;
    slot->is_struck = TRUE;
    last->has_struck_cell = TRUE;
}

void frc_cells_hide_rows_from(FrcCells *self, guint first_row)
{
    for (guint i = self->lines->len; i-- > 0;) {
        FrcRawLine *line = &g_array_index(self->lines, FrcRawLine, i);
        if (line->number <= first_row)
            break;
        line->is_hidden = TRUE;
    }
}

/* Returns the size of the repeated text. */
static gsize repeat_from_above(FrcCells *self, FrcRawLine *line, const FrcRawLine *above)
{
    gsize size = 0;
    for (guint i = 0; i < line->n_filled; i++) {
        Slot *slot = &self->slots[line->first_slot + i];
        const gboolean is_ditto = frc_cells_is_ditto_mark(self->texts + slot->offset);
        const Slot *source = is_ditto ? get_slot(above, slot->column) : NULL;
        if (!source || frc_cells_is_ditto_mark(self->texts + source->offset))
            continue;
        *slot = (Slot){source->offset, slot->column, source->origin, source->kind, slot->is_struck};
        line->n_texts -= slot->kind != FRC_CELL_TEXT;
        line->n_numbers += slot->kind == FRC_CELL_NUMBER;
        line->has_ditto = TRUE;
        size += strlen(self->texts + slot->offset);
    }
    return size;
}

gboolean frc_cells_resolve_dittos(FrcCells *self, GError **error)
{
    const FrcRawLine *above = NULL;
    gsize size = self->text_size;
    for (guint i = 0; self->has_dittos && i < self->lines->len; i++) {
        FrcRawLine *line = &g_array_index(self->lines, FrcRawLine, i);
        size += above ? repeat_from_above(self, line, above) : 0;
        if (!check_text_size(size, error))
            return FALSE;
        /* A heading is never repeated. */
        if (line->n_numbers > 0)
            above = line;
    }
    return TRUE;
}

const GArray *frc_cells_get_merges(const FrcCells *self)
{
    return self->merges;
}

gboolean frc_cells_has_percentages(const FrcCells *self)
{
    return self->has_percentages;
}

const char *frc_cells_get(const FrcCells *self, guint row, guint column, FrcCellOrigin *origin)
{
    const FrcRawCell cell = frc_raw_line_get(frc_cells_find_line(self, row + 1), column);
    if (origin)
        *origin = cell.origin;
    return cell.text;
}

guint frc_cells_count_rows(const FrcCells *self)
{
    const FrcRawLine *last = get_last_line(self);
    return last ? last->number : 0;
}

guint frc_cells_count_columns(const FrcCells *self)
{
    return self->width;
}

guint frc_cells_count_lines(const FrcCells *self)
{
    return self->lines->len;
}

const FrcRawLine *frc_cells_get_line(const FrcCells *self, guint index)
{
    g_assert(index < self->lines->len);
    return &g_array_index(self->lines, FrcRawLine, index);
}

static int compare_lines(gconstpointer first, gconstpointer second)
{
    const FrcRawLine *a = first;
    const FrcRawLine *b = second;
    return (a->number > b->number) - (a->number < b->number);
}

const FrcRawLine *frc_cells_find_line(const FrcCells *self, guint number)
{
    const FrcRawLine wanted = {.number = number};
    guint index;
    if (!g_array_binary_search(self->lines, &wanted, compare_lines, &index))
        return NULL;
    return frc_cells_get_line(self, index);
}

FrcRawCell frc_raw_line_get_filled(const FrcRawLine *self, guint index)
{
    g_assert(index < self->n_filled);
    const Slot slot = self->cells->slots[self->first_slot + index];
    return (FrcRawCell){self->cells->texts + slot.offset, slot.column, slot.origin, slot.kind,
                        slot.is_struck};
}

FrcRawCell frc_raw_line_get(const FrcRawLine *self, guint column)
{
    const guint index = self ? find_slot(self, column) : 0;
    if (self && index < self->n_filled &&
        self->cells->slots[self->first_slot + index].column == column)
        return frc_raw_line_get_filled(self, index);
    return (FrcRawCell){"", column, FRC_ORIGIN_TEXT, FRC_CELL_MISSING, FALSE};
}

guint frc_raw_line_count(const FrcRawLine *self, const GArray *columns, FrcCellKind kind)
{
    guint count = 0;
    for (guint i = 0; i < columns->len; i++)
        count += frc_raw_line_get(self, g_array_index(columns, guint, i)).kind == kind;
    return count;
}
