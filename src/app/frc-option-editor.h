/* The control for one option, made from its row in the option table: an entry or a drop-down. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_OPTION_EDITOR (frc_option_editor_get_type())
G_DECLARE_FINAL_TYPE(FrcOptionEditor, frc_option_editor, FRC, OPTION_EDITOR, AdwBin)

/* May be called again with another field, but not with another document. */
void frc_option_editor_bind(FrcOptionEditor *self, FrcDocument *document, FrcField field);
/* Gives the focus to the visible editor of this field, if there is one inside `ancestor`. */
gboolean frc_option_editor_focus_field(GtkWidget *ancestor, FrcField field);
/* That editor, or NULL. */
FrcOptionEditor *frc_option_editor_find(GtkWidget *ancestor, FrcField field);
