/* What a spreadsheet does with a range of cells. A range may reach into the blank row that
 * follows the last test. */
#pragma once

#include "frc-dossier.h"

typedef struct {
    guint row;
    guint column;
} FrcCell;

/* Both corners are included. */
typedef struct {
    FrcCell first;
    FrcCell last;
} FrcCellRange;

/* The cell as the user would type it, with their decimal sign. */
char *frc_cell_dup_shown(const FrcTable *table, FrcCell cell);
/* Reads a number with either decimal sign, and adds the row if it is the blank one. */
void frc_cell_type(FrcTable *table, FrcCell cell, const char *typed);

gboolean frc_range_contains(FrcCellRange range, FrcCell cell);
/* How many of its rows the table has. */
guint frc_range_count_rows(const FrcTable *table, FrcCellRange range);
/* Tab-separated, as spreadsheets paste it. */
char *frc_range_dup_text(const FrcTable *table, FrcCellRange range, gboolean with_headings);
void frc_range_clear(FrcTable *table, FrcCellRange range);
/* From the range's first cell on, growing the table; a single cell fills the whole range.
 * The range becomes that of the pasted cells. */
gboolean frc_range_paste(FrcTable *table, FrcCellRange *range, const FrcTable *block,
                         GError **error);

/* Gives a table that has no columns the ones that every calibration needs. */
void frc_table_add_usual_columns(FrcTable *table);
/* The index of the rival model that this column holds, or -1. */
int frc_find_rival(const FrcDossier *dossier, guint column);
