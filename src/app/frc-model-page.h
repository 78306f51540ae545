/* The resistance model: its formula, its basic variables and their correlations. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_MODEL_PAGE (frc_model_page_get_type())
G_DECLARE_FINAL_TYPE(FrcModelPage, frc_model_page, FRC, MODEL_PAGE, GtkBox)

void frc_model_page_bind(FrcModelPage *self, FrcDocument *document);
void frc_model_page_show_place(FrcModelPage *self, const FrcPlace *place);
