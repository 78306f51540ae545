/* The error domain of all bad input. Messages are translated plain text. */
#pragma once

#include <glib.h>

#define FRC_ERROR (frc_error_quark())

typedef enum {
    FRC_ERROR_INVALID,
    FRC_ERROR_LIMIT,
    /* Valid by the public contract, but beyond this version. */
    FRC_ERROR_UNSUPPORTED,
    /* A table reads differently with a decimal point and with a decimal comma. */
    FRC_ERROR_DECIMAL_SIGN,
} FrcError;

GQuark frc_error_quark(void);

/* Sets the error and returns FALSE, so that a refusal is one statement. */
gboolean frc_fail(GError **error, FrcError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
