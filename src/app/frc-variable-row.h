/* One basic variable: its distribution, its parameters and a sketch of its density. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_VARIABLE_ROW (frc_variable_row_get_type())
G_DECLARE_FINAL_TYPE(FrcVariableRow, frc_variable_row, FRC, VARIABLE_ROW, GtkBox)

void frc_variable_row_show(FrcVariableRow *self, FrcDocument *document, FrcPart part, guint index);
void frc_variable_row_show_option(FrcVariableRow *self, FrcOptionId option);
