/* Shows and says what the reader made of a file. */
#pragma once

#include "frc-import-layout.h"

/* FrcPreviewLine */
GArray *frc_import_make_preview(const FrcImportLayout *layout);
/* NULL if there are none. */
char *frc_import_describe_summaries(const FrcImportLayout *layout);
/* Appends sentences, each with a blank after it. */
void frc_import_describe_notes(const FrcImportLayout *layout, GString *remarks);
/* Each in quotes, but for `except`, which may be NULL. */
char *frc_import_list_sheets(const char *const *names, const char *except);
