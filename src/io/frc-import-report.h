/* Shows and says what the reader made of a file. */
#pragma once

#include "frc-import-layout.h"

/* FrcPreviewLine */
GArray *frc_import_make_preview(const FrcImportLayout *layout);
/* Says which lines were skipped, and which tests the user should look at. */
void frc_import_warn_of_layout(const FrcImportLayout *layout, GArray *warnings);
/* "Line 7" or "Rows 7, 8 of the sheet", for const FrcRawLine. */
char *frc_import_list_lines(const FrcImportLayout *layout, const GPtrArray *lines);
/* Each in quotes, but for `except`, which may be NULL. */
char *frc_import_list_sheets(const char *const *names, const char *except);
