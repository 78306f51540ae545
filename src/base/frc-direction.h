/* Keeps a user's right-to-left text, and Unicode's direction controls, from reordering the words
 * and numbers around it. See Unicode Standard Annex 9. */
#pragma once

#include <glib.h>

#define FRC_LEFT_TO_RIGHT_MARK "\u200e"

/* An embedding, an override, an isolate, or the end of one. */
gboolean frc_direction_is_control(gunichar character);
gboolean frc_direction_has_right_to_left(const char *text);

/* The text without direction controls. Right-to-left text is closed by a left-to-right mark at the
 * end and before each quotation mark, so this also serves for a message that quotes a user's text.
 */
char *frc_direction_dup_isolated(const char *text);
