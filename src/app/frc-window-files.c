/* The recent dossiers, saving, and the question before unsaved work is dropped. */
#include "frc-window-private.h"

#include "frc-dialogs.h"
#include "frc-dossier-xml.h"
#include "frc-file.h"
#include "frc-recent.h"
#include "frc-text.h"

void frc_window_show_recent(FrcWindow *self)
{
    g_auto(GStrv) paths = frc_recent_list();
    /* Any program can change the desktop's list, and a row must not vanish under a click. */
    if (self->recent && g_strv_equal((const char *const *)self->recent, (const char *const *)paths))
        return;
    g_strfreev(self->recent);
    self->recent = g_strdupv(paths);
    frc_start_page_show_recent(self->start_page, (const char *const *)paths);
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        /* A single underscore would make a mnemonic. */
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target_value(item, "win.open-path",
                                                g_variant_new_bytestring(paths[i]));
        g_menu_append_item(self->recent_menu, item);
    }
    if (!paths[0])
        g_menu_append(self->recent_menu, _("No Recent Dossiers"), "win.nothing");
}

static void save(FrcWindow *self, gboolean asks_for_name);

static void on_other_name_wanted(GtkWidget *window, const char *response)
{
    frc_window_save_as(FRC_WINDOW(window));
}

/* Whatever has waited for this save does not happen. */
static void report_failure(FrcWindow *self, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *heading = g_strdup_printf(_("“%s” Was Not Saved"), name);
    g_autofree char *body = g_strdup_printf(_("%s Your work is still open."), error->message);
    const FrcResponse ways[] = {{"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED}, {NULL}};
    self->after_saving = NULL;
    frc_dialog_ask(GTK_WIDGET(self), heading, body, ways, on_other_name_wanted);
}

/* A dossier is saved with its results, so the save waits until they are there or are stopped. */
static void save_over(FrcWindow *self, const char *path, const char *checksum)
{
    g_free(self->path_to_save);
    g_free(self->checksum_to_replace);
    self->path_to_save = g_strdup(path);
    self->checksum_to_replace = g_strdup(checksum);
    if (frc_calculator_is_busy(frc_document_get_calculator(self->document)))
        frc_window_toast(self, _("Saving when the simulation ends. Stop it to save at once."));
    frc_window_continue_saving(self);
}

/* The consent is to the version that was asked about, and not to a still newer one. */
static void on_conflict_settled(GtkWidget *window, const char *way)
{
    FrcWindow *self = FRC_WINDOW(window);
    g_autofree char *path = g_steal_pointer(&self->path_in_conflict);
    g_autofree char *checksum = g_steal_pointer(&self->checksum_to_replace);
    if (g_str_equal(way, "overwrite"))
        save_over(self, path, checksum);
    else
        save(self, TRUE);
}

static void ask_about_conflict(FrcWindow *self, const char *path, const char *checksum)
{
    g_free(self->path_in_conflict);
    g_free(self->checksum_to_replace);
    self->path_in_conflict = g_strdup(path);
    self->checksum_to_replace = g_strdup(checksum);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body =
        g_strdup_printf(_("Another person, program or window has changed “%s” in the meantime. "
                          "Overwriting loses those changes. Save under another name to keep both."),
                        name);
    const FrcResponse ways[] = {{"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
                                {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
                                {NULL}};
    frc_dialog_ask(GTK_WIDGET(self), _("The File Has Changed"), body, ways, on_conflict_settled);
}

static void on_claims_settled(GtkWidget *window, const char *way)
{
    FrcWindow *self = FRC_WINDOW(window);
    g_autofree char *path = g_steal_pointer(&self->path_in_conflict);
    g_autofree char *checksum = g_steal_pointer(&self->checksum_to_replace);
    frc_document_set_standing(self->document,
                              g_str_equal(way, "keep") ? FRC_STANDING_KEPT : FRC_STANDING_OWN);
    save_over(self, path, checksum);
}

static void ask_about_claims(FrcWindow *self, const char *path)
{
    g_free(self->path_in_conflict);
    self->path_in_conflict = g_strdup(path);
    const FrcResponse ways[] = {{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE},
                                {"keep", _("_Keep Them"), ADW_RESPONSE_SUGGESTED},
                                {NULL}};
    frc_dialog_ask(GTK_WIDGET(self), _("Replace the Author’s Results?"),
                   _("The results that came with this dossier differ from the recomputed ones. "
                     "Keep them if you are reviewing it. Replace them if the work is your own."),
                   ways, on_claims_settled);
}

static void finish_saving(FrcWindow *self, const char *path, FrcDossier *saved, GBytes *contents)
{
    const FrcWindowFunc next = g_steal_pointer(&self->after_saving);
    g_autofree char *checksum = frc_file_dup_checksum_of(contents);
    frc_document_mark_saved(self->document, saved, path, checksum);
    frc_recent_add(path);
    /* Something may have been typed while the save waited. */
    if (next)
        frc_window_guard_work(self, next);
    else
        frc_window_toast(self, _("Saved"));
}

void frc_window_continue_saving(FrcWindow *self)
{
    if (!self->path_to_save || frc_calculator_is_busy(frc_document_get_calculator(self->document)))
        return;
    g_autofree char *path = g_steal_pointer(&self->path_to_save);
    const FrcStanding standing = frc_document_get_standing(self->document);
    if (standing == FRC_STANDING_UNPROVEN) {
        ask_about_claims(self, path);
        return;
    }
    g_autoptr(FrcDossier) saved = frc_dossier_copy(frc_document_get_dossier(self->document));
    if (standing == FRC_STANDING_OWN)
        frc_dossier_adopt_results(saved, frc_document_get_sheet(self->document));
    g_autoptr(GBytes) contents = frc_dossier_write(saved, NULL);
    g_autofree char *found = frc_file_dup_checksum(path);
    g_autoptr(GError) error = NULL;
    if (found && g_strcmp0(found, self->checksum_to_replace) != 0)
        ask_about_conflict(self, path, found);
    else if (frc_file_write(path, contents, &error))
        finish_saving(self, path, saved, contents);
    else
        report_failure(self, path, error);
}

/* The user has agreed to replace another file as it is now, but may not know that the document's
 * own has changed. */
static void save_to(GtkWidget *window, const char *path)
{
    FrcWindow *self = FRC_WINDOW(window);
    g_autofree char *checksum = frc_file_is_same(path, frc_document_get_path(self->document))
                                    ? g_strdup(frc_document_get_checksum(self->document))
                                    : frc_file_dup_checksum(path);
    save_over(self, path, checksum);
}

/* A file cannot hold what could not be read, and must not silently hold the older value. */
static gboolean check_can_save(FrcWindow *self)
{
    frc_document_settle(self->document);
    frc_document_end_gesture(self->document);
    if (!frc_document_has_typo(self->document))
        return TRUE;
    g_autofree char *reason = frc_text_to_plain(frc_document_get_problem(self->document)->message);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-problem", NULL);
    frc_dialog_tell(GTK_WIDGET(self), _("Correct This Before Saving"), reason);
    return FALSE;
}

static void save(FrcWindow *self, gboolean asks_for_name)
{
    const char *path = frc_document_get_path(self->document);
    if (!check_can_save(self))
        return;
    if (path && !asks_for_name) {
        save_to(GTK_WIDGET(self), path);
        return;
    }
    const char *name = self->suggested_name ? self->suggested_name : _("calibration");
    frc_dialog_save_file(GTK_WIDGET(self), _("Save Dossier"), path ? path : name,
                         FRC_DOSSIER_SUFFIX, save_to);
}

void frc_window_save(FrcWindow *self)
{
    self->after_saving = NULL;
    save(self, FALSE);
}

void frc_window_save_as(FrcWindow *self)
{
    self->after_saving = NULL;
    save(self, TRUE);
}

static void on_fate_chosen(GtkWidget *window, const char *fate)
{
    FrcWindow *self = FRC_WINDOW(window);
    if (g_str_equal(fate, "save")) {
        save(self, FALSE);
        return;
    }
    const FrcWindowFunc next = g_steal_pointer(&self->after_saving);
    g_clear_pointer(&self->path_to_save, g_free);
    next(self);
}

void frc_window_guard_work(FrcWindow *self, FrcWindowFunc next)
{
    frc_document_settle(self->document);
    if (!frc_document_is_modified(self->document) && !self->path_to_save) {
        next(self);
        return;
    }
    self->after_saving = next;
    /* A save that was asked for must not be lost to a simulation that nobody will wait for. */
    if (self->path_to_save) {
        frc_calculator_stop(frc_document_get_calculator(self->document));
        return;
    }
    g_autofree char *name = frc_window_dup_name(self);
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless they are saved."), name);
    const FrcResponse fates[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                 {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
                                 {NULL}};
    frc_dialog_ask(GTK_WIDGET(self), _("Save Changes?"), body, fates, on_fate_chosen);
}
