#pragma once

#include <glib.h>

/* A text file as UTF-8. With no encoding named it goes by a byte-order mark, then UTF-16 by its
 * zero bytes, then UTF-8, then Windows-1252. */
char *frc_decode_text(GBytes *contents, const char *encoding, GError **error);
