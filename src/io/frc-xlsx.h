/* What the sheets of an .xlsx file share. */
#pragma once

#include "frc-fonts.h"
#include "frc-stored-number.h"
#include "frc-workbook-private.h"
#include "frc-xml-stream.h"

typedef struct {
    FrcWorkbook workbook;
    FrcZip *zip;
    GPtrArray *sheet_paths;
    GStringChunk *string_store;
    GPtrArray *strings; /* const char *, in the store */
    GByteArray *string_is_struck;
    FrcNumberFormats formats;
    FrcFonts fonts;
    /* A program that cannot calculate asks for it, and stores 0 for each formula. */
    gboolean asks_for_calculation;
} FrcXlsx;

gboolean frc_xlsx_read_sheet(FrcXlsx *self, const char *path, FrcCells *cells, GError **error);
/* For any element inside a text of runs, of which `text` holds what has been read. */
void frc_xlsx_read_run(FrcXmlStream *stream, const char *name, const GString *text, GArray *runs);
/* Replaces each _xHHHH_ by its character. */
void frc_xlsx_unescape(GString *text);
