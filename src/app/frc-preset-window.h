/* Published distributions and the user's own, for one variable to take or to join. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_PRESET_WINDOW (frc_preset_window_get_type())
G_DECLARE_FINAL_TYPE(FrcPresetWindow, frc_preset_window, FRC, PRESET_WINDOW, AdwWindow)

void frc_preset_window_present(GtkWindow *parent, FrcDocument *document, FrcPart part,
                               guint variable);
