/* Tests that a workbook hides or strikes through. They count unless the user excludes them. */
#pragma once

#include "frc-import-layout.h"

gboolean frc_marked_rows_has(const FrcImportLayout *layout, const FrcRawLine *line,
                             FrcRowMark mark);
/* Counts them, names them in the warnings, and excludes those that the dialect says. */
void frc_marked_rows_apply(FrcImport *import, const FrcImportLayout *layout);
