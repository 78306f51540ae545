/* Offers the drafts that other windows have left behind, and says if this one can keep none. */
#include "frc-window-private.h"

#include "frc-dialogs.h"
#include "frc-file.h"
#include "frc-text.h"

void frc_window_show_drafts(FrcWindow *self)
{
    if (frc_window_has_document(self))
        return;
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    frc_start_page_show_drafts(self->start_page, orphans);
}

static FrcDraftFile *claim(FrcWindow *self, const char *id)
{
    g_autoptr(GError) error = NULL;
    frc_window_cancel_opening(self);
    FrcDraftFile *draft = frc_draft_file_claim(id, &error);
    if (!draft) {
        frc_window_show_drafts(self);
        frc_dialog_tell(GTK_WIDGET(self), _("The Draft Is Not Available"), error->message);
    }
    return draft;
}

static void recover_chosen(FrcWindow *self)
{
    g_autoptr(FrcDraftFile) draft = claim(self, self->chosen_draft);
    if (draft)
        frc_window_read_draft(self, draft);
}

static void on_fate_chosen(GtkWidget *window, const char *fate)
{
    FrcWindow *self = FRC_WINDOW(window);
    if (g_str_equal(fate, "recover")) {
        frc_window_guard_work(self, recover_chosen);
        return;
    }
    g_autoptr(FrcDraftFile) draft = claim(self, self->chosen_draft);
    if (draft)
        frc_draft_file_remove(draft);
    frc_window_show_drafts(self);
}

static void choose(FrcWindow *self, const char *id)
{
    g_free(self->chosen_draft);
    self->chosen_draft = g_strdup(id);
}

static void recover(FrcWindow *self, GVariant *id)
{
    choose(self, g_variant_get_bytestring(id));
    frc_window_guard_work(self, recover_chosen);
}

static void ask_whether_to_discard(FrcWindow *self, GVariant *id)
{
    const FrcResponse fates[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    choose(self, g_variant_get_bytestring(id));
    frc_dialog_ask(GTK_WIDGET(self), _("Discard the Unsaved Work?"),
                   _("It cannot be recovered afterwards. What you had saved stays as it is."),
                   fates, on_fate_chosen);
}

void frc_window_take_draft(FrcWindow *self, FrcDraftFile *draft, const FrcWork *work)
{
    frc_document_recover(self->document, work);
    frc_autosave_adopt(self->autosave, draft);
    frc_window_show_document(self);
    frc_window_toast(self, _("Recovered. Save to keep it."));
}

void frc_window_refuse_draft(FrcWindow *self, const FrcDraftFile *draft, const GError *error)
{
    g_autofree char *path = g_filename_display_name(frc_draft_file_get_path(draft));
    g_autofree char *body =
        g_strdup_printf(_("%s\n\nThe draft is kept as %s"), error->message, path);
    frc_dialog_tell(GTK_WIDGET(self), _("The Draft Cannot Be Recovered"), body);
}

static const FrcOrphan *find_draft_of(const GPtrArray *orphans, const char *path)
{
    for (guint i = 0; i < orphans->len; i++) {
        const FrcOrphan *orphan = orphans->pdata[i];
        if (frc_file_is_same(orphan->work.path, path))
            return orphan;
    }
    return NULL;
}

void frc_window_offer_draft_of_file(FrcWindow *self)
{
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    const FrcOrphan *orphan = find_draft_of(orphans, frc_document_get_path(self->document));
    if (!orphan)
        return;
    const gboolean has_changed =
        g_strcmp0(orphan->work.checksum, frc_document_get_checksum(self->document)) != 0;
    g_autofree char *name = frc_window_dup_name(self);
    g_autofree char *facts = frc_start_page_describe_draft(orphan);
    g_autofree char *body = g_strdup_printf(
        has_changed ? _("Fractile ended before your changes to “%s” were saved, and the file has "
                        "been changed since.\n\n%s")
                    : _("Fractile ended before your changes to “%s” were saved.\n\n%s"),
        name, facts);
    const FrcResponse fates[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                 {"recover", _("_Recover"), ADW_RESPONSE_SUGGESTED},
                                 {NULL}};
    choose(self, orphan->id);
    frc_dialog_ask(GTK_WIDGET(self), _("Recover Unsaved Work?"), body, fates, on_fate_chosen);
}

void frc_window_mention_other_drafts(FrcWindow *self, const char *path)
{
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    const guint n_offered_anyway = find_draft_of(orphans, path) ? 1 : 0;
    if (orphans->len == n_offered_anyway)
        return;
    frc_toast_offer(self->toast, _("Other unsaved work can be recovered"), _("_Show"), "win.new");
}

static void warn_of_failure(FrcWindow *self, const char *reason)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autofree char *folder_name = g_filename_display_name(folder);
    g_autofree char *plain =
        g_strdup_printf(_("Unsaved work would not survive a crash, because no draft can be written "
                          "to %s (%s). Save often."),
                        folder_name, reason);
    g_autofree char *message = frc_text_escape(plain);
    frc_notice_show(self->draft_notice, FRC_NOTICE_WARNING, message);
    frc_notice_offer(self->draft_notice, _("Dismiss"), "win.dismiss-draft-notice");
}

static void dismiss_notice(FrcWindow *self)
{
    frc_notice_show(self->draft_notice, FRC_NOTICE_WARNING, NULL);
}

void frc_window_leave_draft(FrcWindow *self)
{
    frc_autosave_leave(self->autosave);
}

/* Another window may have crashed, or recovered a draft, while this one was behind it. */
static void on_activity_changed(FrcWindow *self)
{
    if (gtk_window_is_active(GTK_WINDOW(self)) && !self->opening)
        frc_window_show_drafts(self);
}

void frc_window_keep_drafts(FrcWindow *self)
{
    const FrcCommand commands[] = {
        {"recover-draft", G_CALLBACK(recover), "ay", NULL},
        {"discard-draft", G_CALLBACK(ask_whether_to_discard), "ay", NULL},
        {"dismiss-draft-notice", G_CALLBACK(dismiss_notice), NULL, NULL},
    };
    frc_ui_add_commands(GTK_WIDGET(self), G_ACTION_MAP(self), commands, G_N_ELEMENTS(commands));
    self->autosave = frc_autosave_new(self->document);
    g_signal_connect_swapped(self->autosave, "failed", G_CALLBACK(warn_of_failure), self);
    g_signal_connect(self, "notify::is-active", G_CALLBACK(on_activity_changed), NULL);
}
