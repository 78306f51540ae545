/* Reads the cells of .xlsx, .ods and .xls files: stored values only, nothing outside the file. */
#pragma once

#include "frc-cells.h"

typedef struct FrcWorkbook FrcWorkbook;

/* By its first bytes, whatever the file is called. */
gboolean frc_workbook_is_one(GBytes *contents);
FrcWorkbook *frc_workbook_open(GBytes *contents, GError **error);
void frc_workbook_free(FrcWorkbook *self);

/* The worksheets in the order of their tabs. Ends with NULL. */
const char *const *frc_workbook_get_sheet_names(const FrcWorkbook *self);
gboolean frc_workbook_sheet_is_hidden(const FrcWorkbook *self, guint sheet);
FrcCells *frc_workbook_read_sheet(FrcWorkbook *self, guint sheet, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcWorkbook, frc_workbook_free)
