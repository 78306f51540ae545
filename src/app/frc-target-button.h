/* Names the target reliability, and opens the class, β and α_R. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_TARGET_BUTTON (frc_target_button_get_type())
G_DECLARE_FINAL_TYPE(FrcTargetButton, frc_target_button, FRC, TARGET_BUTTON, AdwBin)

void frc_target_button_bind(FrcTargetButton *self, FrcDocument *document);
