/* A drop-down under a caption, whose choices stand for values that the owner names. It emits
 * "chosen" with the value when the user, and only the user, has picked another. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FIELD_CHOOSER (frc_field_chooser_get_type())
G_DECLARE_FINAL_TYPE(FrcFieldChooser, frc_field_chooser, FRC, FIELD_CHOOSER, GtkBox)

/* Rich text. A caption that is not shown still names the drop-down for a screen reader. */
void frc_field_chooser_set_caption(FrcFieldChooser *self, const char *caption, gboolean is_shown);
/* Marks a choice that the user has yet to make. */
void frc_field_chooser_set_needed(FrcFieldChooser *self, gboolean is_needed);

/* Add every choice, as rich or as plain text, and then show them with one of them picked. */
void frc_field_chooser_add(FrcFieldChooser *self, const char *value, const char *label);
void frc_field_chooser_add_plain(FrcFieldChooser *self, const char *value, const char *label);
void frc_field_chooser_add_columns(FrcFieldChooser *self, const FrcTable *table);
void frc_field_chooser_show(FrcFieldChooser *self, const char *value);

/* For choices that stand for numbers, such as those of frc_field_chooser_add_columns(). */
void frc_field_chooser_add_number(FrcFieldChooser *self, int value, const char *label);
void frc_field_chooser_show_number(FrcFieldChooser *self, int value);
int frc_field_chooser_read_number(const char *value);
