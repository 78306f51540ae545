/* The cells of a sheet or a text file as they stand there, before any table is looked for. */
#pragma once

#include "frc-table.h"

typedef enum {
    FRC_ORIGIN_TEXT,         /* may spell a number, with the file's decimal sign */
    FRC_ORIGIN_NUMBER,       /* stored as a number, and spelt with a point and no marks */
    FRC_ORIGIN_UNCALCULATED, /* a formula with no stored result; the text is "=" and the formula */
    FRC_ORIGIN_PERCENTAGE,   /* a stored number too, such as 0.25, that is shown as 25 % */
} FrcCellOrigin;

/* Rows and columns count from 0, and both corners are included. */
typedef struct {
    guint first_row;
    guint first_column;
    guint last_row;
    guint last_column;
} FrcMerge;

typedef struct FrcCells FrcCells;

FrcCells *frc_cells_new(void);
void frc_cells_free(FrcCells *self);

/* Cleans and copies the text; blank text is dropped. Rows must come in rising order. Refuses with
 * FRC_ERROR_LIMIT as soon as the sheet has more rows, columns or text than a table may. */
gboolean frc_cells_put(FrcCells *self, guint row, guint column, const char *text,
                       FrcCellOrigin origin, GError **error);
/* At any time. The first cell of the range holds its content. */
void frc_cells_merge(FrcCells *self, FrcMerge range);
/* Both come after the cells that they mark, and before those of a later row. */
void frc_cells_strike(FrcCells *self, guint row, guint column);
void frc_cells_hide_rows_from(FrcCells *self, guint first_row);
gboolean frc_cells_is_ditto_mark(const char *text);
/* Lets each ditto mark below a row with numbers repeat the cell above it. Call it last. */
gboolean frc_cells_resolve_dittos(FrcCells *self, GError **error);

/* "" where there is none. `origin` may be NULL. */
const char *frc_cells_get(const FrcCells *self, guint row, guint column, FrcCellOrigin *origin);
/* Up to the last row with content. */
guint frc_cells_count_rows(const FrcCells *self);
gboolean frc_cells_has_percentages(const FrcCells *self);
/* FrcMerge */
const GArray *frc_cells_get_merges(const FrcCells *self);

/* The same for text that does not end with a zero. */
gboolean frc_cells_put_span(FrcCells *self, guint row, guint column, const char *text, gsize length,
                            FrcCellOrigin origin, GError **error);
/* A text file also tells how many cells a row has, empty ones included, and how many
 * line breaks they hold. */
void frc_cells_end_row(FrcCells *self, guint row, guint width, guint line_breaks);
/* The rows that were ended, and the cells of the widest. */
void frc_cells_get_extent(const FrcCells *self, guint *rows, guint *columns);
/* As spreadsheets write it, such as AB12. */
char *frc_cells_dup_name(guint row, guint column);
/* Always FALSE. */
gboolean frc_cells_refuse_size(GError **error);

typedef struct {
    const char *text;
    guint column;
    FrcCellOrigin origin;
    FrcCellKind kind; /* a number under either decimal sign is one, and so is a formula */
    gboolean is_struck;
} FrcRawCell;

/* A row with content. It lasts until the next cell is put. */
typedef struct {
    const FrcCells *cells;
    guint first_slot;
    guint number;   /* from 1 */
    guint position; /* from 0, and with no regard to line breaks within cells */
    guint width;
    guint n_filled;
    guint n_numbers;
    guint n_texts;
    gboolean is_hidden; /* by hand, by a filter or in a closed outline */
    gboolean has_struck_cell;
    gboolean has_ditto;
} FrcRawLine;

guint frc_cells_count_lines(const FrcCells *self);
const FrcRawLine *frc_cells_get_line(const FrcCells *self, guint index);
/* NULL if the row with this number, from 1, has no content. */
const FrcRawLine *frc_cells_find_line(const FrcCells *self, guint number);
/* Up to the last column with content. */
guint frc_cells_count_columns(const FrcCells *self);

/* An empty cell where there is none, or where `self` is NULL. */
FrcRawCell frc_raw_line_get(const FrcRawLine *self, guint column);
/* Counts only the cells with content. */
FrcRawCell frc_raw_line_get_filled(const FrcRawLine *self, guint index);
/* `columns` holds guint. */
guint frc_raw_line_count(const FrcRawLine *self, const GArray *columns, FrcCellKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcCells, frc_cells_free)
