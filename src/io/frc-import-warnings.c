#include "frc-import-warnings.h"

static void warning_clear(FrcImportWarning *warning)
{
    g_free(warning->message);
}

GArray *frc_import_warnings_new(void)
{
    GArray *warnings = g_array_new(FALSE, FALSE, sizeof(FrcImportWarning));
    g_array_set_clear_func(warnings, (GDestroyNotify)warning_clear);
    return warnings;
}

void frc_import_warn(GArray *warnings, FrcImportSeverity severity, const char *code,
                     const char *format, ...)
{
    if (!warnings)
        return;
    va_list arguments;
    va_start(arguments, format);
    const FrcImportWarning warning = {severity, code, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(warnings, warning);
}

const char *frc_import_warnings_find(const GArray *warnings, const char *code)
{
    for (guint i = 0; warnings && i < warnings->len; i++) {
        const FrcImportWarning *warning = &g_array_index(warnings, FrcImportWarning, i);
        if (g_str_equal(warning->code, code))
            return warning->message;
    }
    return NULL;
}

char *frc_import_warnings_join(const GArray *warnings, FrcImportSeverity severity)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; warnings && i < warnings->len; i++) {
        const FrcImportWarning *warning = &g_array_index(warnings, FrcImportWarning, i);
        if (warning->severity == severity)
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", warning->message);
    }
    return g_string_free(text, text->len == 0);
}
