/* The formula, variables and correlations that a study has of its own. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_PART_EDITOR (frc_part_editor_get_type())
G_DECLARE_FINAL_TYPE(FrcPartEditor, frc_part_editor, FRC, PART_EDITOR, GtkBox)

GtkWidget *frc_part_editor_new(FrcDocument *document, FrcPart part);
/* For the button that leads to it. */
const char *frc_part_editor_get_title(FrcPart part);
void frc_part_editor_show_place(FrcPartEditor *self, const FrcPlace *place);
