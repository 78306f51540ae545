/* The dossier's title, author and notes. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_DETAILS_WINDOW (frc_details_window_get_type())
G_DECLARE_FINAL_TYPE(FrcDetailsWindow, frc_details_window, FRC, DETAILS_WINDOW, AdwWindow)

void frc_details_window_present(GtkWindow *parent, FrcDocument *document);
