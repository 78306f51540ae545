/* The table of tests. Cells are text, as it was typed or read, so that nothing is lost.
 * Copies share their rows until one changes, which makes a snapshot for undo cheap. */
#pragma once

#include <glib.h>

#define FRC_MAX_ROWS 200000
#define FRC_MAX_COLUMNS 500
#define FRC_NO_COLUMN (-1)
#define FRC_NO_ROW (-1)

typedef struct {
    char *name;
    char *unit; /* or NULL */
} FrcColumn;

typedef struct {
    GPtrArray *cells; /* char *; may be shorter than the table is wide */
    char *excluded;   /* the reason, or NULL for a test that counts */
    guint line;       /* in the file that it was read from, or 0 */
} FrcRow;

typedef struct {
    GArray *columns; /* FrcColumn */
    GPtrArray *rows; /* FrcRow */
} FrcTable;

typedef enum {
    FRC_CELL_MISSING,
    FRC_CELL_NUMBER,
    FRC_CELL_TEXT,
} FrcCellKind;

/* `value` may be NULL. */
FrcCellKind frc_cell_read(const char *text, double *value);
/* Empty, dashes or "n/a": it holds neither a number nor a name. */
gboolean frc_cell_is_blank(const char *text);
/* "NA" and the like. It is a missing number, but it can be the name of a group or a test. */
gboolean frc_cell_is_missing_word(const char *text);
/* The text of a cell after a change of its unit. */
char *frc_cell_dup_converted(double value, double factor);

/* Splits a heading such as "f_y [MPa]" or "fy (MPa)" into name and unit. */
FrcColumn frc_column_from_heading(const char *heading);
char *frc_column_dup_heading(const FrcColumn *self);
/* As rich text, with the name typeset. */
char *frc_column_dup_title(const FrcColumn *self);
void frc_column_clear(FrcColumn *self);

FrcTable *frc_table_new(void);
FrcTable *frc_table_copy(const FrcTable *self);
void frc_table_free(FrcTable *self);

const FrcColumn *frc_table_get_column(const FrcTable *self, guint column);
const FrcRow *frc_table_get_row(const FrcTable *self, guint row);
const char *frc_table_get_cell(const FrcTable *self, guint row, guint column);
gboolean frc_table_row_is_empty(const FrcTable *self, guint row);
/* Whether at least as many of its cells are numbers as are text. */
gboolean frc_table_column_is_numeric(const FrcTable *self, guint column);
gboolean frc_table_column_is_running_number(const FrcTable *self, guint column);
/* Counts the columns with this name or whole heading; `column` receives the first. */
guint frc_table_find_columns(const FrcTable *self, const char *reference, int *column);
/* The shortest text by which frc_table_find_columns() finds the column. */
char *frc_table_dup_reference(const FrcTable *self, guint column);

/* Both take the column's strings. */
void frc_table_insert_column(FrcTable *self, guint position, FrcColumn column);
void frc_table_replace_column(FrcTable *self, guint position, FrcColumn column);
void frc_table_remove_column(FrcTable *self, guint position);

void frc_table_insert_rows(FrcTable *self, guint position, guint count);
/* Returns the index of the new, empty row. */
guint frc_table_append_row(FrcTable *self, guint line);
/* Copies one cell for each column: NULL, or text that frc_text_dup_clean() would not change. */
void frc_table_append_cells(FrcTable *self, guint line, const char *const *cells);
void frc_table_remove_rows(FrcTable *self, guint position, guint count);
void frc_table_set_cell(FrcTable *self, guint row, guint column, const char *text);
void frc_table_set_excluded(FrcTable *self, guint row, const char *reason);
/* Sorts by one key a row, stably. Numbers come before text, and missing values last in either
 * direction. */
void frc_table_sort(FrcTable *self, const char *const *keys, gboolean descending);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcTable, frc_table_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcColumn, frc_column_clear)
