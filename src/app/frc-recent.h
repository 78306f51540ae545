/* The dossiers that were opened or saved lately, in the desktop's own list. */
#pragma once

#include <gtk/gtk.h>

void frc_recent_add(const char *path);
/* The paths of a few that still exist, the latest first. */
GStrv frc_recent_list(void);
