#include "frc-library-private.h"

#include "frc-built-in-text.h"
#include "frc-error.h"
#include "frc-text.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <math.h>

static const char PRESETS_FILE[] = "presets.fractile";

static void translate(char **text)
{
    g_autofree char *english = *text;
    *text = g_strdup(frc_translate_preset_heading(english));
}

FrcDossier *frc_presets_list_built_in(void)
{
    FrcDossier *presets = frc_library_read_built_in(PRESETS_FILE);
    /* These two never reach a dossier. The source does, and is translated where it is shown. */
    for (guint i = 0; i < presets->variables->len; i++) {
        FrcVariable *preset = &g_array_index(presets->variables, FrcVariable, i);
        translate(&preset->name);
        translate(&preset->group);
    }
    return presets;
}

static gboolean check_titles(const FrcDossier *presets, GError **error)
{
    for (guint i = 0; i < presets->variables->len; i++) {
        const FrcVariable *preset = frc_dossier_get_variable(presets, i);
        if (!preset->name)
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("Line %u: the preset has no title. Give it the attribute “name”."),
                            preset->record.line);
    }
    return TRUE;
}

/* NULL if the file is there but cannot be read. */
static FrcDossier *read_users_presets(const char *path, GError **error)
{
    if (frc_library_is_absent(path))
        return frc_dossier_new();
    g_autoptr(FrcDossier) presets = frc_library_read(path, error);
    if (!presets || check_titles(presets, error))
        return g_steal_pointer(&presets);
    frc_library_name_file(error, path);
    return NULL;
}

FrcDossier *frc_presets_list_users(GError **error)
{
    g_autofree char *path = frc_library_dup_user_path(PRESETS_FILE);
    FrcDossier *presets = read_users_presets(path, error);
    if (!presets)
        return frc_dossier_new();
    for (guint i = 0; i < presets->variables->len; i++) {
        FrcVariable *preset = &g_array_index(presets->variables, FrcVariable, i);
        if (!preset->group)
            preset->group = g_strdup(_("Your own"));
    }
    return presets;
}

/* Whether it is stated by ratios alone, and so holds for any nominal value in any unit. */
static gboolean is_relative(const FrcVariable *variable)
{
    return variable->family != FRC_FAMILY_CONSTANT && isnan(variable->mean) &&
           isnan(variable->sd) && isnan(variable->lower) && isnan(variable->upper);
}

static void copy_option(const FrcVariable *from, FrcVariable *to, FrcOptionId option)
{
    g_autofree char *value = frc_record_dup(&from->record, option);
    frc_record_set(&to->record, option, value, NULL);
}

static void copy_distribution(const FrcVariable *from, FrcVariable *to)
{
    for (FrcOptionId option = FRC_OPTION_DISTRIBUTION; option <= FRC_OPTION_UPPER; option++)
        copy_option(from, to, option);
    copy_option(from, to, FRC_OPTION_VARIABLE_TEXT);
    copy_option(from, to, FRC_OPTION_VARIABLE_SOURCE);
}

static gboolean find_unit_factor(const FrcVariable *preset, const FrcVariable *variable,
                                 double *factor)
{
    const FrcUnitMatch match = frc_unit_match(preset->unit, variable->unit, factor);
    return match == FRC_UNITS_SAME || match == FRC_UNITS_CONVERTIBLE;
}

gboolean frc_preset_fits(const FrcVariable *preset, const FrcVariable *variable)
{
    double factor;
    return find_unit_factor(preset, variable, &factor);
}

void frc_preset_apply(const FrcVariable *preset, FrcVariable *variable)
{
    double factor;
    if (!find_unit_factor(preset, variable, &factor) || !variable->unit)
        copy_option(preset, variable, FRC_OPTION_VARIABLE_UNIT);
    /* A mean that stood in for the nominal value must outlast the old distribution. */
    if (isnan(frc_library_get_nominal(preset)))
        variable->nominal = frc_library_get_nominal(variable);
    else if (!isnan(preset->nominal))
        variable->nominal = frc_library_scale(preset->nominal, factor);
    copy_distribution(preset, variable);
    frc_library_scale_distribution(variable, factor);
}

static FrcVariable *add_blank_preset(FrcDossier *presets, const char *title, GError **error)
{
    const int index = frc_dossier_find_variable(presets, title);
    if (index >= 0)
        frc_dossier_remove_record(presets, FRC_ELEMENT_VARIABLE, index);
    if (presets->variables->len >= FRC_MAX_VARIABLES) {
        frc_fail(error, FRC_ERROR_LIMIT,
                 _("You have reached the limit of %d presets. Remove one first."),
                 FRC_MAX_VARIABLES);
        return NULL;
    }
    FrcVariable *preset = frc_dossier_add_variable(presets);
    preset->name = g_strdup(title);
    return preset;
}

gboolean frc_presets_save(const FrcVariable *variable, const char *title, GError **error)
{
    g_autofree char *clean_title = frc_text_dup_clean(title);
    if (!*clean_title)
        return frc_fail(error, FRC_ERROR_INVALID, _("The preset has no title. Enter one."));
    g_autofree char *path = frc_library_dup_user_path(PRESETS_FILE);
    g_autoptr(FrcDossier) presets = read_users_presets(path, error);
    FrcVariable *preset = presets ? add_blank_preset(presets, clean_title, error) : NULL;
    if (!preset)
        return FALSE;

    copy_distribution(variable, preset);
    /* A mean or an sd is known to hold only for the nominal value that it was stated with. */
    if (!is_relative(variable)) {
        copy_option(variable, preset, FRC_OPTION_NOMINAL);
        copy_option(variable, preset, FRC_OPTION_VARIABLE_UNIT);
    }
    return frc_library_write(path, presets, error);
}

gboolean frc_presets_remove(const char *title, GError **error)
{
    g_autofree char *clean_title = frc_text_dup_clean(title);
    g_autofree char *path = frc_library_dup_user_path(PRESETS_FILE);
    g_autoptr(FrcDossier) presets = read_users_presets(path, error);
    if (!presets)
        return FALSE;
    const int index = frc_dossier_find_variable(presets, clean_title);
    if (index < 0)
        return TRUE;
    frc_dossier_remove_record(presets, FRC_ELEMENT_VARIABLE, index);
    return frc_library_write(path, presets, error);
}
