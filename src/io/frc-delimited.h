/* Splits CSV, TSV and blank-separated text into cells, and joins cells for the clipboard. */
#pragma once

#include "frc-table.h"

/* Runs of blanks and tabs. */
#define FRC_SEPARATOR_BLANKS ' '
/* Each line is one cell. */
#define FRC_SEPARATOR_NONE '\n'

typedef struct {
    guint number;     /* in the file, from 1 */
    GPtrArray *cells; /* char *, trimmed */
} FrcTextLine;

/* By a "sep=" line, or else by what gives a regular table. */
char frc_delimited_find_separator(const char *text);
/* An array of FrcTextLine, empty ones included. */
GArray *frc_delimited_split(const char *text, char separator, GError **error);
/* "" past the end of the line. */
const char *frc_text_line_get_cell(const FrcTextLine *self, guint column);
/* A number under either decimal sign counts as a number. */
FrcCellKind frc_text_line_classify(const FrcTextLine *self, guint column);
guint frc_text_line_count(const FrcTextLine *self, FrcCellKind kind);
guint frc_text_line_count_filled(const FrcTextLine *self);

/* Appends a cell to tab-separated text, so that a spreadsheet takes text as text. */
void frc_delimited_append_cell(GString *text, const char *cell);
/* The cell without the apostrophe that frc_delimited_append_cell() may have put before it. */
const char *frc_delimited_skip_guard(const char *cell);
