/* Below a variable's row: its column and source, what is wrong with it, and its rarer options. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_VARIABLE_DETAILS (frc_variable_details_get_type())
G_DECLARE_FINAL_TYPE(FrcVariableDetails, frc_variable_details, FRC, VARIABLE_DETAILS, GtkBox)

void frc_variable_details_show(FrcVariableDetails *self, FrcDocument *document, FrcPart part,
                               guint index, gboolean is_open);
