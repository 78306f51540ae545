/* What every analysis needs to write its sheet. */
#pragma once

#include "frc-number.h"
#include "frc-sheet.h"

#include <glib/gi18n.h>
#include <math.h>

/* Text that lives as long as the sheet. `analysis` is anything with a member `sheet`. */
#define TEXT(analysis, ...) frc_sheet_printf((analysis)->sheet, __VA_ARGS__)
#define NUMBER(analysis, value) TEXT(analysis, "%s", FRC_NUM(value))

/* Cells of a table. A number is shown rounded, and keeps its value for an export. */
FrcSheetCell frc_text_cell(const char *text);
FrcSheetCell frc_number_cell(FrcSheet *sheet, double value);
FrcSheetCell frc_count_cell(FrcSheet *sheet, guint count);
FrcSheetCell frc_percent_cell(FrcSheet *sheet, double share);
FrcSheetCell frc_digits_cell(FrcSheet *sheet, double value, const char *digits);
/* `name` is the user's text that the title shortens, or NULL. */
FrcSheetCell frc_name_cell(FrcSheet *sheet, const char *title, const char *name);

/* Where the factor comes from, without symbol and key. `table` is its clause. */
FrcLine frc_write_factor(FrcSheet *sheet, const FrcFractileFactor *k, FrcCovKnowledge knowledge,
                         const char *table);

/* Adds the histogram of `n` values in ascending order, of which at least two differ. */
void frc_add_test_histogram(FrcSheet *sheet, FrcFigure *figure, const double *sorted, guint n);
