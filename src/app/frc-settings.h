/* GLib ends the program at a schema or a key that it cannot find, so these look first. */
#pragma once

#include <gio/gio.h>

/* NULL if Fractile's schema is missing, damaged or that of another version. */
GSettings *frc_settings_new(void);

/* Whether GTK has the schemas without which its choosers of files and of emoji end the program. */
gboolean frc_settings_suffice_for_gtk(void);
