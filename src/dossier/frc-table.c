#include "frc-table.h"

#include "frc-heading.h"
#include "frc-number.h"
#include "frc-text.h"

#include <float.h>
#include <math.h>
#include <string.h>

static gboolean is_dashes(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (g_unichar_type(character) != G_UNICODE_DASH_PUNCTUATION && character != 0x2212)
            return FALSE;
    }
    return TRUE;
}

/* Up to 15 digits and a power of ten are exact, so their quotient is rounded as strtod() would
 * round it , and much sooner. */
static gboolean read_short_number(const char *text, double *value)
{
    double digits = 0;
    double scale = 1;
    guint count = 0;
    gboolean is_after_point = FALSE;
    for (const char *at = text; *at; at++) {
        if (*at == '.' && !is_after_point) {
            is_after_point = TRUE;
            continue;
        }
        if (*at < '0' || *at > '9' || ++count > DBL_DIG)
            return FALSE;
        digits = 10 * digits + (*at - '0');
        scale *= is_after_point ? 10 : 1;
    }
    if (count > 0 && value)
        *value = digits / scale;
    return count > 0;
}

FrcCellKind frc_cell_read(const char *text, double *value)
{
    if (read_short_number(text, value) || frc_number_parse(text, value))
        return FRC_CELL_NUMBER;
    return frc_cell_is_blank(text) || frc_cell_is_missing_word(text) ? FRC_CELL_MISSING
                                                                     : FRC_CELL_TEXT;
}

gboolean frc_cell_is_blank(const char *text)
{
    return is_dashes(text) || g_ascii_strcasecmp(text, "n/a") == 0 ||
           g_ascii_strcasecmp(text, "#N/A") == 0;
}

gboolean frc_cell_is_missing_word(const char *text)
{
    static const char *const WORDS[] = {"NA", "NaN", "N.A.", "N.A", "N. A.", "null"};
    for (guint i = 0; g_ascii_tolower(*text) == 'n' && i < G_N_ELEMENTS(WORDS); i++) {
        if (g_ascii_strcasecmp(text, WORDS[i]) == 0)
            return TRUE;
    }
    return FALSE;
}

/* Fifteen digits keep what was measured, and drop the rounding of the product. */
char *frc_cell_dup_converted(double value, double factor)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(g_ascii_formatd(digits, sizeof digits, "%.15g", value * factor));
}

FrcColumn frc_column_from_heading(const char *heading)
{
    g_autofree char *clean = g_strdelimit(frc_text_dup_clean(heading), "\n\t", ' ');
    const char *opening = NULL;
    if (g_str_has_suffix(clean, "]"))
        opening = g_strrstr(clean, " [");
    else if (g_str_has_suffix(clean, ")"))
        opening = g_strrstr(clean, " (");
    if (!opening)
        return (FrcColumn){g_steal_pointer(&clean), NULL};

    g_autofree char *name = g_strndup(clean, opening - clean);
    g_autofree char *unit = g_strndup(opening + 2, strlen(opening) - 3);
    FrcColumn column = {frc_text_dup_clean(name), frc_text_dup_clean(unit)};
    if (*column.unit == '\0')
        g_clear_pointer(&column.unit, g_free);
    return column;
}

char *frc_column_dup_heading(const FrcColumn *self)
{
    return self->unit ? g_strdup_printf("%s [%s]", self->name, self->unit) : g_strdup(self->name);
}

char *frc_column_dup_title(const FrcColumn *self)
{
    g_autofree char *name = frc_text_dup_name(self->name);
    if (!self->unit)
        return g_steal_pointer(&name);
    g_autofree char *unit = frc_text_dup_excerpt(self->unit);
    return g_strdup_printf("%s [%s]", name, unit);
}

void frc_column_clear(FrcColumn *self)
{
    g_clear_pointer(&self->name, g_free);
    g_clear_pointer(&self->unit, g_free);
}

/* A row and the count of the tables that hold it. */
typedef struct {
    FrcRow row;
    gatomicrefcount holders;
    /* The cells of an imported row lie here, which saves an allocation for each. */
    gsize packed_size;
    char packed[];
} SharedRow;

static void free_cell(const SharedRow *shared, char *cell)
{
    if ((guintptr)cell - (guintptr)shared->packed >= shared->packed_size)
        g_free(cell);
}

static SharedRow *row_new(guint n_cells, gsize packed_size)
{
    SharedRow *shared = g_malloc0(sizeof(SharedRow) + packed_size);
    shared->row.cells = g_ptr_array_sized_new(n_cells);
    shared->packed_size = packed_size;
    g_atomic_ref_count_init(&shared->holders);
    return shared;
}

static SharedRow *row_new_packed(const char *const *cells, guint count, guint line)
{
    gsize size = 0;
    for (guint i = 0; i < count; i++)
        size += cells[i] ? strlen(cells[i]) + 1 : 0;
    SharedRow *shared = row_new(count, size);
    shared->row.line = line;
    g_ptr_array_set_size(shared->row.cells, (int)count);
    char *end = shared->packed;
    for (guint i = 0; i < count; i++) {
        if (cells[i]) {
            shared->row.cells->pdata[i] = end;
            end = g_stpcpy(end, cells[i]) + 1;
        }
    }
    return shared;
}

static void row_release(SharedRow *shared)
{
    if (!g_atomic_ref_count_dec(&shared->holders))
        return;
    for (guint i = 0; i < shared->row.cells->len; i++)
        free_cell(shared, shared->row.cells->pdata[i]);
    g_ptr_array_unref(shared->row.cells);
    g_free(shared->row.excluded);
    g_free(shared);
}

static FrcRow *get_row_to_change(FrcTable *self, guint row)
{
    SharedRow *shared = self->rows->pdata[row];
    if (g_atomic_ref_count_compare(&shared->holders, 1))
        return &shared->row;

    const GPtrArray *cells = shared->row.cells;
    SharedRow *own =
        row_new_packed((const char *const *)cells->pdata, cells->len, shared->row.line);
    own->row.excluded = g_strdup(shared->row.excluded);
    self->rows->pdata[row] = own;
    row_release(shared);
    return &own->row;
}

FrcTable *frc_table_new(void)
{
    FrcTable *self = g_new0(FrcTable, 1);
    self->columns = g_array_new(FALSE, FALSE, sizeof(FrcColumn));
    g_array_set_clear_func(self->columns, (GDestroyNotify)frc_column_clear);
    self->rows = g_ptr_array_new_with_free_func((GDestroyNotify)row_release);
    return self;
}

FrcTable *frc_table_copy(const FrcTable *self)
{
    FrcTable *copy = frc_table_new();
    for (guint i = 0; i < self->columns->len; i++) {
        const FrcColumn *column = frc_table_get_column(self, i);
        frc_table_insert_column(copy, i,
                                (FrcColumn){g_strdup(column->name), g_strdup(column->unit)});
    }
    for (guint i = 0; i < self->rows->len; i++) {
        SharedRow *shared = self->rows->pdata[i];
        g_atomic_ref_count_inc(&shared->holders);
        g_ptr_array_add(copy->rows, shared);
    }
    return copy;
}

void frc_table_free(FrcTable *self)
{
    if (!self)
        return;
    g_array_unref(self->columns);
    g_ptr_array_unref(self->rows);
    g_free(self);
}

const FrcColumn *frc_table_get_column(const FrcTable *self, guint column)
{
    g_assert(column < self->columns->len);
    return &g_array_index(self->columns, FrcColumn, column);
}

const FrcRow *frc_table_get_row(const FrcTable *self, guint row)
{
    g_assert(row < self->rows->len);
    return self->rows->pdata[row];
}

const char *frc_table_get_cell(const FrcTable *self, guint row, guint column)
{
    const GPtrArray *cells = frc_table_get_row(self, row)->cells;
    return column < cells->len && cells->pdata[column] ? cells->pdata[column] : "";
}

gboolean frc_table_row_is_empty(const FrcTable *self, guint row)
{
    for (guint column = 0; column < self->columns->len; column++) {
        if (*frc_table_get_cell(self, row, column))
            return FALSE;
    }
    return TRUE;
}

gboolean frc_table_column_is_numeric(const FrcTable *self, guint column)
{
    guint numbers = 0;
    guint texts = 0;
    gboolean has_word = FALSE;
    for (guint row = 0; row < self->rows->len; row++) {
        const char *cell = frc_table_get_cell(self, row, column);
        const FrcCellKind kind = frc_cell_read(cell, NULL);
        numbers += kind == FRC_CELL_NUMBER;
        texts += kind == FRC_CELL_TEXT;
        has_word |= kind == FRC_CELL_MISSING && frc_cell_is_missing_word(cell);
    }
    return numbers >= texts && (numbers > 0 || !has_word);
}

/* Tests get deleted and series start anew, so it is enough that most rows count on by one. */
gboolean frc_table_column_is_running_number(const FrcTable *self, guint column)
{
    guint count = 0;
    guint steps_of_one = 0;
    double previous = NAN;
    for (guint row = 0; row < self->rows->len; row++) {
        double value;
        if (frc_cell_read(frc_table_get_cell(self, row, column), &value) != FRC_CELL_NUMBER)
            continue;
        if (value != floor(value))
            return FALSE;
        steps_of_one += value == previous + 1;
        previous = value;
        count++;
    }
    return count >= 3 && 2 * steps_of_one >= count;
}

static guint count_columns(const FrcTable *self, const char *name, FrcColumn heading, int *column)
{
    guint count = 0;
    *column = FRC_NO_COLUMN;
    for (guint i = 0; i < self->columns->len; i++) {
        const FrcColumn *candidate = frc_table_get_column(self, i);
        const gboolean by_heading = g_str_equal(candidate->name, heading.name) &&
                                    g_strcmp0(candidate->unit, heading.unit) == 0;
        if (!by_heading && !g_str_equal(candidate->name, name))
            continue;
        if (count == 0)
            *column = (int)i;
        count++;
    }
    return count;
}

guint frc_table_find_columns(const FrcTable *self, const char *reference, int *column)
{
    g_auto(FrcColumn) heading = frc_column_from_heading(reference);
    const guint count = count_columns(self, reference, heading, column);
    if (count > 0)
        return count;
    /* Only now, since a saved dossier may have both "d(mm)" and "d [mm]". */
    g_auto(FrcColumn) split = frc_heading_read(reference);
    return count_columns(self, reference, split, column);
}

char *frc_table_dup_reference(const FrcTable *self, guint column)
{
    const FrcColumn *wanted = frc_table_get_column(self, column);
    int first;
    if (frc_table_find_columns(self, wanted->name, &first) == 1)
        return g_strdup(wanted->name);
    return frc_column_dup_heading(wanted);
}

void frc_table_insert_column(FrcTable *self, guint position, FrcColumn column)
{
    g_array_insert_val(self->columns, position, column);
    for (guint row = 0; row < self->rows->len; row++) {
        if (position < frc_table_get_row(self, row)->cells->len)
            g_ptr_array_insert(get_row_to_change(self, row)->cells, (int)position, NULL);
    }
}

void frc_table_replace_column(FrcTable *self, guint position, FrcColumn column)
{
    FrcColumn *old = &g_array_index(self->columns, FrcColumn, position);
    frc_column_clear(old);
    *old = column;
}

void frc_table_remove_column(FrcTable *self, guint position)
{
    g_array_remove_index(self->columns, position);
    for (guint row = 0; row < self->rows->len; row++) {
        if (position >= frc_table_get_row(self, row)->cells->len)
            continue;
        char *cell = g_ptr_array_remove_index(get_row_to_change(self, row)->cells, position);
        free_cell(self->rows->pdata[row], cell);
    }
}

void frc_table_insert_rows(FrcTable *self, guint position, guint count)
{
    for (guint i = 0; i < count; i++)
        g_ptr_array_insert(self->rows, (int)(position + i), row_new(0, 0));
}

guint frc_table_append_row(FrcTable *self, guint line)
{
    SharedRow *shared = row_new(0, 0);
    shared->row.line = line;
    g_ptr_array_add(self->rows, shared);
    return self->rows->len - 1;
}

void frc_table_append_cells(FrcTable *self, guint line, const char *const *cells)
{
    guint count = self->columns->len;
    while (count > 0 && !cells[count - 1])
        count--;
    g_ptr_array_add(self->rows, row_new_packed(cells, count, line));
}

void frc_table_remove_rows(FrcTable *self, guint position, guint count)
{
    g_ptr_array_remove_range(self->rows, position, count);
}

void frc_table_set_cell(FrcTable *self, guint row, guint column, const char *text)
{
    g_assert(column < self->columns->len);
    GPtrArray *cells = get_row_to_change(self, row)->cells;
    if (column >= cells->len)
        g_ptr_array_set_size(cells, (int)column + 1);
    char *clean = frc_text_dup_clean(text);
    free_cell(self->rows->pdata[row], cells->pdata[column]);
    cells->pdata[column] = clean;
}

void frc_table_set_excluded(FrcTable *self, guint row, const char *reason)
{
    FrcRow *changed = get_row_to_change(self, row);
    char *clean = reason ? frc_text_dup_clean(reason) : NULL;
    g_free(changed->excluded);
    changed->excluded = clean;
}

typedef struct {
    SharedRow *row;
    FrcCellKind kind;
    double number;
    char *collated;
    int direction;
} SortEntry;

static void sort_entry_clear(SortEntry *entry)
{
    g_free(entry->collated);
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const SortEntry *a = first;
    const SortEntry *b = second;
    if (a->kind == FRC_CELL_MISSING || b->kind == FRC_CELL_MISSING)
        return (a->kind == FRC_CELL_MISSING) - (b->kind == FRC_CELL_MISSING);
    if (a->kind != b->kind)
        return a->kind == FRC_CELL_NUMBER ? -1 : 1;
    if (a->kind == FRC_CELL_TEXT)
        return a->direction * g_strcmp0(a->collated, b->collated);
    return a->direction * ((a->number > b->number) - (a->number < b->number));
}

void frc_table_sort(FrcTable *self, const char *const *keys, gboolean descending)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(SortEntry));
    g_array_set_clear_func(entries, (GDestroyNotify)sort_entry_clear);
    for (guint row = 0; row < self->rows->len; row++) {
        SortEntry entry = {.row = self->rows->pdata[row], .direction = descending ? -1 : 1};
        entry.kind = frc_cell_read(keys[row], &entry.number);
        /* The order of file names puts T2 before T10. */
        if (entry.kind == FRC_CELL_TEXT)
            entry.collated = g_utf8_collate_key_for_filename(keys[row], -1);
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, compare_entries);
    for (guint row = 0; row < self->rows->len; row++)
        self->rows->pdata[row] = g_array_index(entries, SortEntry, row).row;
}
