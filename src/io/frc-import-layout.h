/* Finds the table among the titles, notes and sums of a sheet. */
#pragma once

#include "frc-import-header.h"

typedef struct {
    const FrcCells *cells;
    char separator; /* 0 in a workbook */
    FrcSurvey survey;
    FrcHeader header;
    GArray *places;       /* guint: the columns of the sheet that become those of the table */
    GArray *columns;      /* FrcColumn for each place; the name is "" where it has no heading */
    GArray *in_use;       /* guint: the places whose numbers are needed */
    GPtrArray *tests;     /* const FrcRawLine, in the order of the file */
    GPtrArray *summaries; /* likewise: sums, means and the like */
    GPtrArray *doubtful;  /* likewise: a last test that might be such a row */
    GPtrArray *notes;     /* likewise: titles, comments and notes */
    GPtrArray *repeats;   /* likewise: repeats of the header */
    guint side_columns;   /* of notes beside the table */
} FrcImportLayout;

/* The dialect gives the separator, and perhaps the lines of header and units. */
void frc_import_layout_init(FrcImportLayout *self, const FrcCells *cells, const FrcDialect *dialect,
                            const FrcNeeds *needs);
void frc_import_layout_clear(FrcImportLayout *self);

/* Refuses a line of text whose cells have slipped into other columns. */
gboolean frc_import_layout_check_alignment(const FrcImportLayout *self, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImportLayout, frc_import_layout_clear)
