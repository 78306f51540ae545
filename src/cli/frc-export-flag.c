#include "frc-export-flag.h"

#include "frc-console.h"
#include "frc-export.h"
#include "frc-file.h"
#include "frc-locale.h"

#include <string.h>

static guint count_requests(const FrcArguments *arguments)
{
    return arguments->exports ? g_strv_length(arguments->exports) : 0;
}

const char *frc_export_flag_get_path(const char *request)
{
    const char *sign = strchr(request, '=');
    return sign ? sign + 1 : "";
}

static gboolean write_file(const char *path, const FrcExport *export)
{
    g_autoptr(GBytes) contents = frc_export_to_csv(export, *frc_locale_get_decimal_sign());
    g_autoptr(GError) error = NULL;
    if (frc_file_write(path, contents, &error))
        return TRUE;
    frc_console_complain(path, 0, error->message);
    return FALSE;
}

gboolean frc_export_flag_write(const FrcArguments *arguments, const FrcDossier *dossier,
                               const FrcSheet *sheet)
{
    g_autoptr(GPtrArray) exports = g_ptr_array_new_with_free_func((GDestroyNotify)frc_export_free);
    for (guint i = 0; i < count_requests(arguments); i++) {
        const char *request = arguments->exports[i];
        g_autofree char *name = g_strndup(request, strcspn(request, "="));
        g_autoptr(GError) error = NULL;
        FrcExport *export = frc_export_new(dossier, sheet, name, &error);
        if (!export) {
            frc_console_complain("--export", 0, error->message);
            return FALSE;
        }
        g_ptr_array_add(exports, export);
    }
    for (guint i = 0; i < exports->len; i++) {
        if (!write_file(frc_export_flag_get_path(arguments->exports[i]), exports->pdata[i]))
            return FALSE;
    }
    return TRUE;
}
