/* Counts the warnings, and opens them as a list that leads to their steps. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_WARNINGS_BUTTON (frc_warnings_button_get_type())
G_DECLARE_FINAL_TYPE(FrcWarningsButton, frc_warnings_button, FRC, WARNINGS_BUTTON, AdwBin)

void frc_warnings_button_show(FrcWarningsButton *self, FrcSheet *sheet);
