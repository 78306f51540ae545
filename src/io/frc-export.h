/* Tests and results as tables for a spreadsheet. docs/export.md describes them. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

#define FRC_EXPORT_TESTS "tests"
#define FRC_EXPORT_RESULTS "results"

typedef struct {
    const char *name;
    FrcTable *table;  /* plain text, and numbers as a dossier spells them */
    GPtrArray *notes; /* char *, plain: what stands below the table */
} FrcExport;

/* frc-export.c */

/* By the name of the tests, the results or one of the sheet's tables. The sheet must be the
 * dossier's. Refuses what does not exist or is still being calculated. */
FrcExport *frc_export_new(const FrcDossier *dossier, const FrcSheet *sheet, const char *name,
                          GError **error);
FrcExport *frc_export_new_for_table(const FrcSheet *sheet, const FrcSheetTable *table);
void frc_export_free(FrcExport *self);
gboolean frc_export_is_ready(const FrcDossier *dossier, const FrcSheet *sheet, const char *name);

/* frc-export-text.c */

/* The decimal sign is '.' or ','. */
GBytes *frc_export_to_csv(const FrcExport *self, char decimal_sign);
char *frc_export_to_clipboard_text(const FrcExport *self, char decimal_sign);
/* Appends a cell, as the grid shows it, to tab-separated text. */
void frc_export_append_cell(GString *text, const char *cell);
/* The cell without the apostrophe that keeps a spreadsheet from taking it for a formula. */
const char *frc_export_skip_guard(const char *cell);

/* frc-export-tests.c */

FrcTable *frc_export_add_outcomes(const FrcDossier *dossier, const FrcSheet *sheet);
/* Whether a column with this name shows that the table was exported. */
gboolean frc_export_is_status_heading(const char *name);
/* The reverse, for a table that has been read: restores its exclusions and drops what was
 * computed. Any other table stays as it is. `dossier` is the one that it is read for, or NULL. */
gboolean frc_export_restore_tests(FrcTable *table, const FrcDossier *dossier, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcExport, frc_export_free)
