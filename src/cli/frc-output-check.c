#include "frc-output-check.h"

#include "frc-console.h"
#include "frc-export-flag.h"
#include "frc-file.h"
#include "frc-system.h"

#include <glib/gi18n.h>

/* Standard input may be redirected from a file. */
static gboolean is_input(const char *path, const char *input)
{
    if (path && g_strcmp0(input, "-") == 0)
        return frc_system_is_standard_input(path);
    return frc_file_is_same(path, input);
}

/* NULL if there is none. */
static const char *find_export_fault(const FrcArguments *arguments, guint index)
{
    const char *path = frc_export_flag_get_path(arguments->exports[index]);
    if (!frc_arguments_is_output_name(path))
        return _("--export needs a table and a file, as in: --export tests=checked.csv");
    if (is_input(path, arguments->table_path) || is_input(path, arguments->dossier_path))
        return _("--export would overwrite the input. Choose another file.");
    gboolean is_taken = frc_file_is_same(path, arguments->save_path);
    for (guint i = 0; i < index; i++)
        is_taken |= frc_file_is_same(path, frc_export_flag_get_path(arguments->exports[i]));
    return is_taken ? _("This file would be written twice. Give each --export a file of its own.")
                    : NULL;
}

static gboolean refuse(const char *place, const char *fault)
{
    frc_console_complain(place, 0, fault);
    return FALSE;
}

gboolean frc_output_check(const FrcArguments *arguments)
{
    if (is_input(arguments->save_path, arguments->table_path))
        return refuse(arguments->save_path,
                      _("--save would overwrite the table. Choose a name that ends in .fractile."));
    if (is_input(arguments->report_path, arguments->dossier_path))
        return refuse(arguments->report_path,
                      _("--output would overwrite the dossier. Choose a name that ends in .pdf."));
    for (guint i = 0; arguments->exports && arguments->exports[i]; i++) {
        const char *fault = find_export_fault(arguments, i);
        if (fault)
            return refuse(arguments->exports[i], fault);
    }
    return TRUE;
}
