/* The import dialog: a preview of the table, with each guess of the reader open to change. */
#pragma once

#include "frc-import-trial.h"
#include "frc-ui.h"

#define FRC_TYPE_IMPORT_WINDOW (frc_import_window_get_type())
G_DECLARE_FINAL_TYPE(FrcImportWindow, frc_import_window, FRC, IMPORT_WINDOW, AdwWindow)

/* Not called if the user cancels. The trial has an outcome. */
typedef void (*FrcImportFunc)(GtkWidget *asker, const FrcImportTrial *trial);

typedef struct {
    const char *file_name;  /* NULL for the clipboard */
    gboolean accepts_plain; /* a table that leaves nothing to confirm needs no dialog */
    FrcImportFunc accepted;
} FrcImportTerms;

void frc_import_window_start(GtkWidget *asker, const FrcImportRequest *request,
                             FrcImportTerms terms);
/* Says why a table cannot be read at all. */
void frc_import_refuse(GtkWidget *asker, const char *file_name, const GError *error);
