#pragma once

#include <glib.h>

#define FRC_FALLBACK_ENCODING "WINDOWS-1252"

/* By a byte-order mark, then UTF-16 by its zero bytes, then UTF-8, then Windows-1252. */
const char *frc_decode_find_encoding(GBytes *contents);
/* A text file as UTF-8. With no encoding named it takes the one that is found. */
char *frc_decode_text(GBytes *contents, const char *encoding, GError **error);
