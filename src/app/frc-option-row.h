/* An option with its label, a sentence on when to choose it, and what is wrong with it. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_OPTION_ROW (frc_option_row_get_type())
G_DECLARE_FINAL_TYPE(FrcOptionRow, frc_option_row, FRC, OPTION_ROW, GtkBox)

/* For the rival models it is their whole list. */
GtkWidget *frc_option_row_new(FrcDocument *document, FrcField field);
/* Adds a row for each option from `first` to `last`, with their controls in line. */
void frc_option_rows_append(GtkBox *box, FrcDocument *document, FrcOptionId first,
                            FrcOptionId last);
