/* What the sheets of an .xlsx file share. */
#pragma once

#include "frc-stored-number.h"
#include "frc-workbook-private.h"

typedef struct {
    FrcWorkbook workbook;
    FrcZip *zip;
    GPtrArray *sheet_paths;
    GStringChunk *string_store;
    GPtrArray *strings; /* const char *, in the store */
    FrcNumberFormats formats;
    /* A program that cannot calculate asks for it, and stores 0 for each formula. */
    gboolean asks_for_calculation;
} FrcXlsx;

gboolean frc_xlsx_read_sheet(FrcXlsx *self, const char *path, FrcCells *cells, GError **error);
/* Replaces each _xHHHH_ by its character. */
void frc_xlsx_unescape(GString *text);
