/* What all analyses do alike with the table: find a column, apply the filters, and name a row. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

/* Their names, for a message. */
const char *frc_rows_list_columns(const FrcTable *table, FrcSheet *sheet);
/* FRC_NO_COLUMN once the sheet has a problem at this place. */
int frc_rows_find_column(const FrcTable *table, const char *name, FrcPlace place, FrcSheet *sheet);

/* Appends the column of each filter, as an int. */
void frc_rows_find_filtered(const FrcDossier *dossier, GArray *columns, FrcSheet *sheet);
/* A cell that cannot be read matters only if no other filter removes its row. */
FrcRowState frc_rows_apply_filters(const FrcDossier *dossier, const GArray *columns, guint row,
                                   int *unreadable_column);

/* Such as "row 7 (T7)", as rich text. */
const char *frc_rows_name(const FrcTable *table, int label_column, guint row, FrcSheet *sheet);
/* The reason is a sentence that lacks its subject, the cell. */
void frc_rows_refuse_cell(const FrcTable *table, const char *row_name, FrcPlace place,
                          const char *reason, FrcSheet *sheet);
const char *frc_rows_get_unreadable_reason(void);
