#pragma once

#include "frc-field-chooser.h"
#include "frc-match-window.h"
#include "frc-matching.h"
#include "frc-notice.h"

#define FRC_MATCH_MEASURED (-1)

/* The controls of one variable, or of r_e. */
typedef struct {
    FrcMatchWindow *window;
    int variable; /* or FRC_MATCH_MEASURED */
    FrcFieldChooser *column;
    FrcFieldChooser *unit;
    GtkLabel *description;
    GtkBox *spellings;
} FrcMatchRow;

struct _FrcMatchWindow {
    AdwWindow parent_instance;
    GtkButton *accept_button;
    GtkGrid *grid;
    FrcNotice *notice;
    GtkBox *key_figures;

    FrcDocument *document;
    FrcDossier *draft;
    const char *label;
    FrcMatching matching;
    GPtrArray *rows;         /* FrcMatchRow */
    gboolean is_unit_chosen; /* that of r_e, by the user */
};

/* frc-match-window.c */
void frc_match_window_show_outcome(FrcMatchWindow *self);

/* frc-match-rows.c */
void frc_match_window_add_rows(FrcMatchWindow *self);
