/* Columns that give the unit of their neighbour row by row, as "P_units" does for "P". */
#pragma once

#include "frc-needs.h"

/* Converts each such neighbour to one unit. `headings` holds the FrcColumn of each column as the
 * file has it, where a name may be "". */
gboolean frc_unit_columns_apply(FrcTable *table, const GArray *headings, const FrcNeeds *needs,
                                GArray *warnings, GError **error);
