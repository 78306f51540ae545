#include "frc-library-private.h"

#include "frc-admission.h"
#include "frc-config.h"
#include "frc-data-resources.h"
#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-study-edits.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

enum {
    /* Leaves room for a number, the suffix and a temporary name within 255 bytes. */
    MAX_STEM_BYTES = 100
};

static const char *const BUILT_IN_MODELS[] = {
    "section-all-forces-rise",
    "section-moments-rise",
    "flexural-buckling-y",
    "flexural-buckling-z",
    "lateral-torsional-buckling",
    "beam-column",
    "portal-frame",
    "punching",
    "bonded-strip",
    "lap-joint",
    "facade-angle",
};

GBytes *frc_library_get_built_in(const char *path)
{
    g_autofree char *resource = g_strconcat(FRC_RESOURCE_PATH "/", path, NULL);
    GBytes *contents = g_resource_lookup_data(frc_data_get_resource(), resource, 0, NULL);
    g_assert(contents);
    return contents;
}

char *frc_library_dup_user_path(const char *path)
{
    return g_build_filename(g_get_user_data_dir(), "fractile", path, NULL);
}

char *frc_library_dup_user_folder(void)
{
    return frc_library_dup_user_path("models");
}

FrcDossier *frc_library_read_built_in(const char *path)
{
    g_autoptr(GBytes) contents = frc_library_get_built_in(path);
    FrcDossier *dossier = frc_dossier_read(contents, NULL);
    g_assert(dossier);
    return dossier;
}

gboolean frc_library_is_absent(const char *path)
{
    GStatBuf status;
    return g_lstat(path, &status) != 0 && errno == ENOENT;
}

void frc_library_name_file(GError **error, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

FrcDossier *frc_library_read(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_DOSSIER_MEGABYTES, error);
    FrcDossier *dossier = contents ? frc_dossier_read(contents, error) : NULL;
    if (!dossier)
        frc_library_name_file(error, path);
    return dossier;
}

static gboolean create_folder_of(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return g_mkdir_with_parents(folder, 0700) == 0 ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("Its folder cannot be created (%s). Check the permissions, and that no file "
                      "has the folder's name."),
                    g_strerror(errno));
}

gboolean frc_library_write(const char *path, const FrcDossier *dossier, GError **error)
{
    g_autoptr(GBytes) contents = frc_dossier_write(dossier, NULL);
    if (create_folder_of(path, error) && frc_file_write(path, contents, error))
        return TRUE;
    frc_library_name_file(error, path);
    return FALSE;
}

/* Twelve digits, so that an entry does not show the rounding error of a product. */
double frc_library_scale(double value, double factor)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (isnan(value) || factor == 1)
        return value;
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.12g", value * factor), NULL);
}

void frc_library_scale_distribution(FrcVariable *variable, double factor)
{
    variable->mean = frc_library_scale(variable->mean, factor);
    variable->sd = frc_library_scale(variable->sd, factor);
    variable->lower = frc_library_scale(variable->lower, factor);
    variable->mode = frc_library_scale(variable->mode, factor);
    variable->upper = frc_library_scale(variable->upper, factor);
}

double frc_library_get_nominal(const FrcVariable *variable)
{
    if (!isnan(variable->nominal))
        return variable->nominal;
    if (!isnan(variable->mean))
        return variable->mean;
    if (isnan(variable->mode))
        return (variable->lower + variable->upper) / 2;
    return (variable->lower + variable->mode + variable->upper) / 3;
}

static void model_free(FrcLibraryModel *self)
{
    g_free(self->id);
    frc_dossier_unref(self->dossier);
    g_free(self->error);
    g_free(self);
}

static FrcLibraryModel *read_built_in_model(const char *id)
{
    g_autofree char *path = g_strconcat("models/", id, FRC_DOSSIER_SUFFIX, NULL);
    FrcLibraryModel *self = g_new0(FrcLibraryModel, 1);
    self->id = g_strdup(id);
    self->dossier = frc_library_read_built_in(path);
    return self;
}

static gboolean check_has_model(const FrcDossier *dossier, GError **error)
{
    return dossier->variables->len > 0 || frc_dossier_has_rule(dossier) ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("The dossier has no model. Give it variables or a formula."));
}

static FrcDossier *read_model_file(const char *path, GError **error)
{
    g_autoptr(FrcDossier) dossier = frc_library_read(path, error);
    if (!dossier || check_has_model(dossier, error))
        return g_steal_pointer(&dossier);
    frc_library_name_file(error, path);
    return NULL;
}

static FrcLibraryModel *read_users_model(const char *folder, const char *file_name)
{
    g_autofree char *path = g_build_filename(folder, file_name, NULL);
    g_autofree char *stem = g_strndup(file_name, strlen(file_name) - strlen(FRC_DOSSIER_SUFFIX));
    g_autoptr(GError) error = NULL;
    FrcLibraryModel *self = g_new0(FrcLibraryModel, 1);
    self->id = g_filename_display_name(stem);
    self->is_users = TRUE;
    self->dossier = read_model_file(path, &error);
    if (!self->dossier)
        self->error = g_strdup(error->message);
    else if (!self->dossier->about.title)
        frc_record_set(&self->dossier->about.record, FRC_OPTION_TITLE, self->id, NULL);
    return self;
}

static FrcLibraryModel *describe_unreadable_folder(const GError *cause)
{
    FrcLibraryModel *self = g_new0(FrcLibraryModel, 1);
    self->id = g_strdup("models");
    self->is_users = TRUE;
    self->error =
        g_strdup_printf(_("%s. Check that it is a folder which you may read."), cause->message);
    return self;
}

static int compare_ids(gconstpointer a, gconstpointer b)
{
    const FrcLibraryModel *const *first = a;
    const FrcLibraryModel *const *second = b;
    return g_utf8_collate((*first)->id, (*second)->id);
}

static GPtrArray *list_users_models(void)
{
    GPtrArray *models = g_ptr_array_new();
    g_autofree char *folder = frc_library_dup_user_folder();
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) entries = g_dir_open(folder, 0, &error);
    if (!entries) {
        if (!frc_library_is_absent(folder))
            g_ptr_array_add(models, describe_unreadable_folder(error));
        return models;
    }
    for (const char *name = g_dir_read_name(entries); name; name = g_dir_read_name(entries)) {
        if (g_str_has_suffix(name, FRC_DOSSIER_SUFFIX))
            g_ptr_array_add(models, read_users_model(folder, name));
    }
    g_ptr_array_sort(models, compare_ids);
    return models;
}

GPtrArray *frc_library_list(void)
{
    GPtrArray *models = g_ptr_array_new_with_free_func((GDestroyNotify)model_free);
    for (guint i = 0; i < G_N_ELEMENTS(BUILT_IN_MODELS); i++)
        g_ptr_array_add(models, read_built_in_model(BUILT_IN_MODELS[i]));
    g_ptr_array_extend_and_steal(models, list_users_models());
    return models;
}

/* The copies stand in no line of the file that their new dossier came from. */
static void replace_records(GArray *records, GArray *originals)
{
    const guint size = g_array_get_element_size(records);
    g_array_set_size(records, 0);
    g_array_append_vals(records, originals->data, originals->len);
    for (guint i = 0; i < records->len; i++) {
        FrcRecord *record = (FrcRecord *)(records->data + (gsize)i * size);
        frc_record_unshare(record);
        record->line = 0;
    }
}

static void copy_model(const FrcDossier *from, FrcDossier *to)
{
    replace_records(to->variables, from->variables);
    replace_records(to->correlations, from->correlations);
    replace_records(to->sweeps, from->sweeps);
    replace_records(to->lists[FRC_ELEMENT_PORTAL_FRAME], from->lists[FRC_ELEMENT_PORTAL_FRAME]);
    frc_dossier_set_formula(to, from->formula);
    frc_record_set(&to->model.record, FRC_OPTION_MODEL_UNIT, from->model.unit, NULL);
    frc_record_set(&to->model.record, FRC_OPTION_SOLVE, from->model.solve, NULL);
}

void frc_library_apply(const FrcLibraryModel *model, FrcDossier *dossier)
{
    g_return_if_fail(model->dossier);
    copy_model(model->dossier, dossier);
    /* A frame takes thousands of times as long as a formula. */
    if (frc_dossier_get_frame(dossier))
        dossier->simulation.samples =
            MIN(dossier->simulation.samples, model->dossier->simulation.samples);
}

void frc_library_admit_specimens(const FrcDossier *offer, FrcDossier *dossier)
{
    g_autoptr(FrcDossier) weak =
        frc_library_read_built_in("models/flexural-buckling-z" FRC_DOSSIER_SUFFIX);
    g_autoptr(FrcDossier) strong =
        frc_library_read_built_in("models/flexural-buckling-y" FRC_DOSSIER_SUFFIX);
    const FrcVirtualTests *options =
        (const FrcVirtualTests *)frc_dossier_find_record(dossier, FRC_ELEMENT_VIRTUAL_TESTS);
    const FrcDossier *rule = options->axis == FRC_BUCKLING_WEAK ? weak : strong;
    if (!dossier->formula)
        copy_model(rule, dossier);
    else if (g_str_equal(dossier->formula, weak->formula) ||
             g_str_equal(dossier->formula, strong->formula))
        frc_dossier_set_formula(dossier, rule->formula);
    frc_dossier_merge(dossier, offer);
    frc_dossier_admit_tests(dossier, frc_table_copy(offer->tests), NULL);
}

/* Letters and digits with hyphens between them, so that no title can lead out of the folder. */
static char *dup_file_stem(const char *title)
{
    g_autoptr(GString) stem = g_string_new(NULL);
    gboolean is_after_gap = FALSE;
    for (const char *at = title; *at && stem->len < MAX_STEM_BYTES; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const gboolean is_kept = g_unichar_isalnum(character);
        if (is_kept && is_after_gap && stem->len > 0)
            g_string_append_c(stem, '-');
        if (is_kept)
            g_string_append_unichar(stem, g_unichar_tolower(character));
        is_after_gap = !is_kept;
    }
    char *name = stem->len > 0 ? g_filename_from_utf8(stem->str, -1, NULL, NULL, NULL) : NULL;
    return name ? name : g_strdup("model");
}

static char *dup_free_path(const char *title)
{
    g_autofree char *folder = frc_library_dup_user_folder();
    g_autofree char *stem = dup_file_stem(title);
    g_autofree char *base = g_build_filename(folder, stem, NULL);
    char *path = g_strconcat(base, FRC_DOSSIER_SUFFIX, NULL);
    GStatBuf status;
    for (guint number = 2; g_lstat(path, &status) == 0; number++) {
        g_free(path);
        path = g_strdup_printf("%s-%u" FRC_DOSSIER_SUFFIX, base, number);
    }
    return path;
}

gboolean frc_library_save(const FrcDossier *dossier, const char *title, GError **error)
{
    g_autoptr(FrcDossier) saved = frc_dossier_new();
    frc_record_set(&saved->about.record, FRC_OPTION_TITLE, title, NULL);
    if (!saved->about.title)
        return frc_fail(error, FRC_ERROR_INVALID, _("The model has no title. Enter one."));
    if (!check_has_model(dossier, error))
        return FALSE;

    saved->notes = g_strdup(dossier->notes);
    copy_model(dossier, saved);
    /* The columns stay behind with the tests. */
    frc_dossier_forget_lost_columns(saved);
    g_autofree char *path = dup_free_path(saved->about.title);
    return frc_library_write(path, saved, error);
}
