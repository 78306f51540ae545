/* The help: a topic for each page, and the list of symbols. It needs no file and no network. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_HELP_WINDOW (frc_help_window_get_type())
G_DECLARE_FINAL_TYPE(FrcHelpWindow, frc_help_window, FRC, HELP_WINDOW, AdwWindow)

/* An id of frc-help-topics.h. */
void frc_help_window_show_topic(FrcHelpWindow *self, const char *id);
