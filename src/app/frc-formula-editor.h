/* The formula as text: highlighted, completed, and with its faults underlined. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FORMULA_EDITOR (frc_formula_editor_get_type())
G_DECLARE_FINAL_TYPE(FrcFormulaEditor, frc_formula_editor, FRC, FORMULA_EDITOR, AdwBin)

GtkWidget *frc_formula_editor_new(FrcDocument *document, FrcPart part);
/* Takes the focus, and selects the place if that is one within the formula. */
void frc_formula_editor_show_place(FrcFormulaEditor *self, const FrcPlace *place);
