/* What the sheets of an .xls file share. */
#pragma once

#include "frc-biff.h"
#include "frc-stored-number.h"
#include "frc-workbook-private.h"

typedef struct {
    FrcWorkbook workbook;
    GBytes *stream;
    gsize sheet_starts[FRC_MAX_SHEETS];
    GStringChunk *string_store;
    GPtrArray *strings; /* const char *, in the store */
    GByteArray *string_is_struck;
    FrcNumberFormats formats;
    FrcFonts fonts;
} FrcXls;

gboolean frc_xls_read_sheet(FrcXls *self, FrcBiff records, FrcCells *cells, GError **error);
