/* Takes an export to the clipboard or to a file, in the user's locale. */
#pragma once

#include "frc-export.h"
#include "frc-ui.h"

/* Whether the sheet belongs to what the user has entered, and is no preview of a drag. */
gboolean frc_export_is_allowed(const FrcDocument *document);
void frc_export_copy(const FrcExport *export, GtkWidget *asker);
/* Saves the table as it is now, whatever is edited while the file is being chosen. */
void frc_export_save(const FrcExport *export, GtkWidget *asker);

/* Gives the window the actions export.copy-tests, save-tests, copy-results and save-results. */
void frc_export_add_commands(GtkWidget *window, FrcDocument *document);
