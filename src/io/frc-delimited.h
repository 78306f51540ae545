/* Splits CSV, TSV and blank-separated text into cells, and joins cells for the clipboard. */
#pragma once

#include "frc-cells.h"

/* Runs of blanks and tabs. */
#define FRC_SEPARATOR_BLANKS ' '
/* Each line is one cell. */
#define FRC_SEPARATOR_NONE '\n'

/* By a "sep=" line, or else by what gives a regular table. */
char frc_delimited_find_separator(const char *text);
/* After a refusal, `cells` holds the lines before it. */
gboolean frc_delimited_split(const char *text, char separator, FrcCells *cells, GError **error);
/* For a text with more lines than a table may have: stores only its ends, where titles and notes
 * stand, and returns the count of the tests between them. 0 for a shorter text. */
guint frc_delimited_skim(const char *text, char separator, FrcCells *cells);
