/* Tells the rows that sum up a table, such as "Mean" and "CoV", from its tests. */
#pragma once

#include "frc-cells.h"

/* Moves them from `tests` to `summaries`. Both hold const FrcRawLine, in the order of the file.
 * Only `columns` are looked at, of which `in_use` are needed; both hold guint. Returns the last
 * test if it has either the numbers or the label of a summary but stays, or NULL. */
const FrcRawLine *frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries,
                                             const GArray *columns, const GArray *in_use);
