#pragma once

#include "frc-field-chooser.h"
#include "frc-import-window.h"
#include "frc-notice.h"

/* The controls of one role. Only r_e and r_t have a unit. */
typedef struct {
    FrcImportWindow *window;
    FrcRole role;
    FrcFieldChooser *column;
    GtkEntry *unit;
    GtkLabel *description;
} FrcRoleControls;

struct _FrcImportWindow {
    AdwWindow parent_instance;
    GtkButton *import_button;
    GtkWidget *fates;
    GtkCheckButton *replace_button;
    GtkCheckButton *append_button;
    GtkSpinner *spinner;
    FrcFieldChooser *sheet;
    FrcFieldChooser *encoding;
    FrcFieldChooser *separator;
    FrcFieldChooser *decimal_sign;
    FrcFieldChooser *header_line;
    FrcFieldChooser *units_line;
    GtkBox *exclusions;
    GtkCheckButton *exclude_buttons[FRC_N_ROW_MARKS];
    GtkGrid *role_grid;
    GtkGrid *preview;
    FrcNotice *problem;
    FrcNotice *notes;
    GtkLabel *tally;
    FrcRoleControls roles[FRC_ROLE_LABEL];

    GtkWidget *asker;
    FrcImportFunc accepted;
    gboolean accepts_plain;
    char *file_name; /* NULL for the clipboard */
    FrcImportRequest request;
    FrcImportTrial *trial; /* the one on show, or NULL */
    gboolean is_reading;
    gboolean is_outdated; /* the request has changed since the reading began */
    gboolean is_showing;  /* controls are being set, and not by the user */
    gboolean is_closed;
    guint patience;
};

/* frc-import-window.c. Call after a change to the request. */
void frc_import_window_retry(FrcImportWindow *self);

/* frc-import-settings.c */
void frc_import_window_add_settings(FrcImportWindow *self);
void frc_import_window_show_settings(FrcImportWindow *self);

/* frc-import-roles.c */
void frc_import_window_add_roles(FrcImportWindow *self);
void frc_import_window_show_roles(FrcImportWindow *self);

/* frc-import-preview.c */
void frc_import_window_show_preview(FrcImportWindow *self);
