/* The formula's editor beside its typeset form, with what is wrong in it and the way out. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FORMULA_CARD (frc_formula_card_get_type())
G_DECLARE_FINAL_TYPE(FrcFormulaCard, frc_formula_card, FRC, FORMULA_CARD, GtkBox)

GtkWidget *frc_formula_card_new(FrcDocument *document, FrcPart part);
void frc_formula_card_show_place(FrcFormulaCard *self, const FrcPlace *place);
