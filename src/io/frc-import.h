/* Reads users' tables, from a file or the clipboard. docs/tables.md has the rules. */
#pragma once

#include "frc-decimal.h"
#include "frc-dossier.h"

typedef struct {
    FrcTable *table;
    gboolean has_known_header; /* its headings name two of the columns in use */
    /* Plain sentences on what was guessed or passed over, or NULL. */
    char *summary_rows;
    char *remarks;
} FrcImport;

/* The dossier, which may be NULL, tells which columns are in use. With FRC_DECIMAL_UNKNOWN the
 * sign is found from the numbers, or FRC_ERROR_DECIMAL_SIGN asks for it. */
gboolean frc_import_table(FrcImport *self, const char *text, FrcDecimalSign sign,
                          const FrcDossier *dossier, GError **error);
void frc_import_clear(FrcImport *self);

/* Cells exactly where they stand, with no header and nothing passed over: for pasting into a grid.
 */
FrcTable *frc_import_block(const char *text, FrcDecimalSign sign, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImport, frc_import_clear)
