/* The texts with which a formula compares a variable, such as "square" in shape == "square". */
#pragma once

#include <glib.h>

/* Each once, in the order of the source. */
GStrv frc_literals_list(const char *source, const char *name);
/* The source with to[i] for each from[i] that the variable is compared with. Both end with NULL. */
char *frc_literals_replace(const char *source, const char *name, const char *const *from,
                           const char *const *to);
/* Whether a formula can hold this text between quotes. */
gboolean frc_literal_can_be(const char *text);
