/* Rich text as Pango markup, for labels that wrap and that a screen reader can read. */
#pragma once

#include <glib.h>

#define FRC_MATH_FONT "DejaVu Serif"

/* Symbols stay in the font of the sentence. */
char *frc_markup_from_text(const char *rich);
/* Variables stand in the italics of formulas, as in a textbook's figures. */
char *frc_markup_from_text_with_italics(const char *rich);
