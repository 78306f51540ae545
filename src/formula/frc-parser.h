/* Turns one line into a tree. It knows the grammar, and nothing of what the names mean. */
#pragma once

#include "frc-syntax.h"

/* NULL for a blank line. Adds at most one fault, and the statement then has no expression. */
FrcStatement *frc_parse_line(const char *line, guint line_number, GArray *faults);
