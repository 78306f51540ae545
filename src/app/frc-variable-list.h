/* A row for each variable of one part of the dossier. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_VARIABLE_LIST (frc_variable_list_get_type())
G_DECLARE_FINAL_TYPE(FrcVariableList, frc_variable_list, FRC, VARIABLE_LIST, GtkBox)

/* One list always shows the same part. */
void frc_variable_list_show(FrcVariableList *self, FrcDocument *document, FrcPart part);
/* FALSE if the place is not in a variable. */
gboolean frc_variable_list_show_place(FrcVariableList *self, const FrcPlace *place);
