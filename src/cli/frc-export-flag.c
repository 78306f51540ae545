#include "frc-export-flag.h"

#include "frc-console.h"
#include "frc-export.h"
#include "frc-file.h"
#include "frc-locale.h"

#include <glib/gi18n.h>
#include <string.h>

static guint count_requests(const FrcArguments *arguments)
{
    return arguments->exports ? g_strv_length(arguments->exports) : 0;
}

/* Empty if the request names none. */
static const char *get_path(const char *request)
{
    const char *sign = strchr(request, '=');
    return sign ? sign + 1 : "";
}

/* The same for every name and link of one file. NULL if there is no such file. */
static char *dup_identity(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info ? g_strdup(g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE)) : NULL;
}

/* A file that is still to be made is known by its folder and its name. */
static char *dup_place(const char *path)
{
    char *identity = dup_identity(path);
    if (identity)
        return identity;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *folder_identity = dup_identity(folder);
    g_autofree char *name = g_path_get_basename(path);
    return g_build_filename(folder_identity ? folder_identity : folder, name, NULL);
}

static gboolean is_same_file(const char *path, const char *other)
{
    if (!other)
        return FALSE;
    g_autofree char *place = dup_place(path);
    /* Standard input may be redirected from a file. */
    g_autofree char *other_place = dup_place(g_str_equal(other, "-") ? "/dev/stdin" : other);
    return g_str_equal(place, other_place);
}

/* NULL if there is none. */
static const char *find_fault(const FrcArguments *arguments, guint index)
{
    const char *path = get_path(arguments->exports[index]);
    if (*path == '\0' || g_str_equal(path, "-"))
        return _("--export needs a table and a file, as in: --export tests=checked.csv");
    if (is_same_file(path, arguments->table_path) || is_same_file(path, arguments->dossier_path))
        return _("--export would overwrite the input. Choose another file.");
    gboolean is_taken = is_same_file(path, arguments->save_path);
    for (guint i = 0; i < index; i++)
        is_taken |= is_same_file(path, get_path(arguments->exports[i]));
    return is_taken ? _("This file would be written twice. Give each --export a file of its own.")
                    : NULL;
}

gboolean frc_export_flag_check(const FrcArguments *arguments)
{
    for (guint i = 0; i < count_requests(arguments); i++) {
        const char *fault = find_fault(arguments, i);
        if (fault) {
            frc_console_complain(arguments->exports[i], 0, fault);
            return FALSE;
        }
    }
    return TRUE;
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
        if (!write_file(get_path(arguments->exports[i]), exports->pdata[i]))
            return FALSE;
    }
    return TRUE;
}
