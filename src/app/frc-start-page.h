/* The ways to begin, the recent dossiers and the examples. Each is an action of the window. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_START_PAGE (frc_start_page_get_type())
G_DECLARE_FINAL_TYPE(FrcStartPage, frc_start_page, FRC, START_PAGE, AdwBin)

void frc_start_page_show_recent(FrcStartPage *self, const char *const *paths);
