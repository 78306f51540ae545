/* Finds the symbols in rich text. Each comes in one spelling, without a power, so that equal
 * symbols are equal strings: r_d, r_{d} and r_\text{d}^2 all give r_\text{d}. */
#pragma once

#include <glib.h>

/* Formulas, each once, in the order of the text. */
GStrv frc_symbols_find(const char *rich);
/* Whether the formula is this symbol, in whatever spelling, and nothing more. */
gboolean frc_symbol_is(const char *symbol, const char *formula);
