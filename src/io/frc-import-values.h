/* Turns the cells of the tests into a table: the decimal sign, merged cells and formulas. */
#pragma once

#include "frc-import-layout.h"

/* Finds `sign` if it is unknown. It stays so if no number in use depends on it. */
FrcTable *frc_import_make_table(const FrcImportLayout *layout, const FrcNeeds *needs,
                                FrcDecimalSign *sign, GArray *warnings, GError **error);
