/* The rows and cells inside one table of an .ods file. */
#pragma once

#include "frc-ods-styles.h"
#include "frc-workbook-private.h"

/* What the repeat counts of a whole file have added to what it spells out. */
typedef struct {
    guint64 cells;
    guint64 bytes;
} FrcOdsRepeats;

typedef struct FrcOdsSheet FrcOdsSheet;

FrcOdsSheet *frc_ods_sheet_new(FrcCells *cells, const FrcOdsStyles *styles, FrcOdsRepeats *repeats);
void frc_ods_sheet_free(FrcOdsSheet *self);

/* For each element inside the table. */
gboolean frc_ods_sheet_start(FrcOdsSheet *self, FrcXmlStream *stream, const char *name,
                             GError **error);
gboolean frc_ods_sheet_end(FrcOdsSheet *self, FrcXmlStream *stream, GError **error);
