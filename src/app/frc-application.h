#pragma once

#include <adwaita.h>

/* The exit status when there is no display to open a window on. */
#define FRC_EXIT_NO_DISPLAY 3

#define FRC_TYPE_APPLICATION (frc_application_get_type())
G_DECLARE_FINAL_TYPE(FrcApplication, frc_application, FRC, APPLICATION, AdwApplication)

FrcApplication *frc_application_new(void);
