/* A window holds one document, or else the start page. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_WINDOW (frc_window_get_type())
G_DECLARE_FINAL_TYPE(FrcWindow, frc_window, FRC, WINDOW, AdwApplicationWindow)

FrcWindow *frc_window_new(GtkApplication *application);
FrcDocument *frc_window_get_document(const FrcWindow *self);
/* A dossier or a table. Asks first if there is unsaved work. */
void frc_window_open(FrcWindow *self, const char *path);
/* For a window that opens this file at once, so that nobody sees the drafts on its start page. */
void frc_window_mention_other_drafts(FrcWindow *self, const char *path);
/* Before the process ends without asking: writes the last draft. */
void frc_window_leave_draft(FrcWindow *self);
