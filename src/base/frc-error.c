#include "frc-error.h"

G_DEFINE_QUARK(FrcError, frc_error)

gboolean frc_fail(GError **error, FrcError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(FRC_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return FALSE;
}
