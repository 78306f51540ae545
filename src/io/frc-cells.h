/* The cells of a sheet or a text file as they stand there, before any table is looked for. */
#pragma once

#include "frc-delimited.h"

typedef enum {
    FRC_ORIGIN_TEXT,         /* may spell a number, with the file's decimal sign */
    FRC_ORIGIN_NUMBER,       /* stored as a number, and spelt with a point and no marks */
    FRC_ORIGIN_UNCALCULATED, /* a formula with no stored result; the text is "=" and the formula */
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

/* "" where there is none. `origin` may be NULL. */
const char *frc_cells_get(const FrcCells *self, guint row, guint column, FrcCellOrigin *origin);
/* Up to the last row with content. */
guint frc_cells_count_rows(const FrcCells *self);
/* FrcMerge */
const GArray *frc_cells_get_merges(const FrcCells *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcCells, frc_cells_free)
