/* Chooses the sheet of a workbook that holds the tests. */
#pragma once

#include "frc-import.h"
#include "frc-needs.h"
#include "frc-workbook.h"

/* The sheet that the dialect names, or else the best one, which the dialect then names. */
FrcCells *frc_import_read_sheet(FrcImport *self, FrcWorkbook *workbook, const FrcNeeds *needs,
                                GError **error);
