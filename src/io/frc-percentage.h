/* Cells such as "0.8%", which become 0.008, or 0.8 in a column that is in %. */
#pragma once

#include "frc-import-layout.h"

typedef struct {
    gboolean converts;
    const char *unit; /* that the column gets; the layout's, a constant or NULL */
} FrcPercentagePlan;

/* Decides on the percentages in the layout's column with this index, and says what it does. */
FrcPercentagePlan frc_percentage_plan(const FrcImportLayout *layout, guint index,
                                      const FrcNeeds *needs, GArray *warnings);
/* Rewrites the number in the plan's unit. Only its decimal point moves, so nothing is rounded. */
void frc_percentage_convert(FrcPlainNumber *number, const char *unit);
/* For cells that were pasted into the tests. Both rows are included. */
void frc_percentage_convert_cells(FrcDossier *dossier, guint column, guint first_row,
                                  guint last_row);
