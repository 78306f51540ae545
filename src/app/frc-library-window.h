/* The library of resistance models: read one, use it, or add the present one. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_LIBRARY_WINDOW (frc_library_window_get_type())
G_DECLARE_FINAL_TYPE(FrcLibraryWindow, frc_library_window, FRC, LIBRARY_WINDOW, AdwWindow)

void frc_library_window_present(GtkWindow *parent, FrcDocument *document);
