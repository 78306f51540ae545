/* Tells the rows that sum up a table, such as "Mean" and "CoV", from its tests. */
#pragma once

#include "frc-cells.h"

/* Moves them from `tests` to `summaries`. Both hold const FrcRawLine, in the order of the file.
 * Only `columns`, which holds guint, are looked at. */
void frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries, const GArray *columns);
gboolean frc_summary_rows_is_label(const char *label);
