/* Asks which column of the tests holds each variable of the model. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_MATCH_WINDOW (frc_match_window_get_type())
G_DECLARE_FINAL_TYPE(FrcMatchWindow, frc_match_window, FRC, MATCH_WINDOW, AdwWindow)

/* Commits `draft` with the user's answers as one edit, or nothing if they cancel. The draft must
 * satisfy frc_matching_applies(), and `label` is static. */
void frc_match_window_present(GtkWindow *parent, FrcDocument *document, FrcDossier *draft,
                              const char *label);
