/* What is left to do once a table that has been read meets its dossier. */
#pragma once

#include "frc-import.h"

/* Where the dossier names a column by a heading that was split, such as "d_mm", it gets the new
 * name. Call it before the dossier takes the table. */
void frc_import_update_references(const FrcImport *self, FrcDossier *dossier);
/* Says which columns the calculation will convert. Call it once the dossier has the table. */
void frc_import_warn_of_conversions(FrcImport *self, const FrcDossier *dossier);
