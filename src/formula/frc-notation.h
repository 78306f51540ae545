/* Writes an expression as an engineer would, in the notation of frc-math.h. */
#pragma once

#include "frc-syntax.h"

/* The expression may have faults. */
char *frc_notation_dup(const FrcNode *expression);
/* Plain text in which a spelled-out Greek name is its letter: "alpha_LT" gives "α_LT". */
char *frc_notation_dup_greek(const char *name);
