/* Tells the rows that sum up a table, such as "Mean" and "CoV", from its tests. */
#pragma once

#include "frc-delimited.h"

/* Moves them from `tests` to `summaries`. Both hold const FrcTextLine, in the order of the file. */
void frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries);
