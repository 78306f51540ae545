#include "frc-error.h"

#include "frc-direction.h"

G_DEFINE_QUARK(FrcError, frc_error)

gboolean frc_fail(GError **error, FrcError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *isolated = frc_direction_dup_isolated(message);
    g_set_error_literal(error, FRC_ERROR, (int)code, isolated);
    return FALSE;
}
