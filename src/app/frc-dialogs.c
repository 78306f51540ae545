#include "frc-dialogs.h"

#include "frc-direction.h"
#include "frc-file.h"

#include <glib/gi18n.h>
#include <string.h>

static const char CANCEL[] = "cancel";
static const char ACCEPT[] = "accept";

typedef struct {
    GtkWidget *asker; /* NULL once it is gone */
    FrcAnswerFunc answered;
    char *suffix; /* that a name without one is to be offered with, or NULL */
} Question;

static void question_free(Question *question)
{
    g_clear_weak_pointer(&question->asker);
    g_free(question->suffix);
    g_free(question);
}

/* The question lives as long as the dialog. */
static Question *attach_question(GObject *dialog, GtkWidget *asker, FrcAnswerFunc answered)
{
    Question *question = g_new0(Question, 1);
    g_set_weak_pointer(&question->asker, asker);
    question->answered = answered;
    g_object_set_data_full(dialog, "frc-question", question, (GDestroyNotify)question_free);
    return question;
}

static void answer(const Question *question, const char *text)
{
    if (question->asker)
        question->answered(question->asker, text);
}

static GtkWindow *get_window(GtkWidget *widget)
{
    return GTK_WINDOW(gtk_widget_get_root(widget));
}

static AdwMessageDialog *message_new(GtkWidget *asker, const char *heading, const char *body,
                                     const char *dismissal)
{
    /* Both may quote the name of a file or a column. */
    g_autofree char *own_heading = frc_direction_dup_isolated(heading);
    g_autofree char *own_body = frc_direction_dup_isolated(body ? body : "");
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(get_window(asker), own_heading, own_body));
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    adw_message_dialog_add_response(dialog, CANCEL, dismissal);
    adw_message_dialog_set_close_response(dialog, CANCEL);
    adw_message_dialog_set_default_response(dialog, CANCEL);
    return dialog;
}

static void add_response(AdwMessageDialog *dialog, const FrcResponse *response)
{
    adw_message_dialog_add_response(dialog, response->id, response->label);
    adw_message_dialog_set_response_appearance(dialog, response->id, response->appearance);
    if (response->appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response(dialog, response->id);
}

void frc_dialog_tell(GtkWidget *asker, const char *heading, const char *body)
{
    gtk_window_present(GTK_WINDOW(message_new(asker, heading, body, _("_Close"))));
}

static void on_response(AdwMessageDialog *dialog, const char *response, const Question *question)
{
    if (g_str_equal(response, CANCEL))
        return;
    /* The answer may close the parent, which GTK would still touch when the dialog goes. */
    gtk_window_set_transient_for(GTK_WINDOW(dialog), NULL);
    GtkWidget *entry = adw_message_dialog_get_extra_child(dialog);
    if (entry)
        answer(question, gtk_editable_get_text(GTK_EDITABLE(entry)));
    else
        answer(question, response);
}

static void present_question(AdwMessageDialog *dialog, GtkWidget *asker, FrcAnswerFunc answered)
{
    Question *question = attach_question(G_OBJECT(dialog), asker, answered);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), question);
    gtk_window_present(GTK_WINDOW(dialog));
}

void frc_dialog_ask(GtkWidget *asker, const char *heading, const char *body,
                    const FrcResponse *responses, FrcAnswerFunc answered)
{
    AdwMessageDialog *dialog = message_new(asker, heading, body, _("_Cancel"));
    for (const FrcResponse *response = responses; response->id; response++)
        add_response(dialog, response);
    present_question(dialog, asker, answered);
}

static void require_text(GtkEditable *entry, AdwMessageDialog *dialog)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    adw_message_dialog_set_response_enabled(dialog, ACCEPT, *text != '\0');
}

void frc_dialog_prompt(GtkWidget *asker, const char *heading, const char *body, const char *text,
                       const char *verb, FrcAnswerFunc answered)
{
    AdwMessageDialog *dialog = message_new(asker, heading, body, _("_Cancel"));
    add_response(dialog, &(FrcResponse){ACCEPT, verb, ADW_RESPONSE_SUGGESTED});
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                   -1);
    adw_message_dialog_set_extra_child(dialog, entry);
    g_signal_connect_object(entry, "changed", G_CALLBACK(require_text), dialog, G_CONNECT_DEFAULT);
    require_text(GTK_EDITABLE(entry), dialog);
    present_question(dialog, asker, answered);
    gtk_widget_grab_focus(entry);
}

static Question *show_save_chooser(GtkWidget *asker, const char *title, const char *beside,
                                   const char *name, FrcAnswerFunc answered);

/* In a sandbox only the name that a chooser gave can be written: a file of any other name seems to
 * be saved, but is hidden and later deleted. So the suffix goes through a chooser too. */
static void ask_again_with_suffix(const Question *question, const char *typed_path)
{
    g_autofree char *stem = g_filename_display_basename(typed_path);
    g_autofree char *name = frc_file_dup_fitting_name(stem, question->suffix);
    g_autofree char *title = g_strdup_printf(_("Confirm the Name with “%s”"), question->suffix);
    show_save_chooser(question->asker, title, typed_path, name, question->answered);
}

static void on_file_chosen(GtkFileChooserNative *chooser, int response, const Question *question)
{
    g_autoptr(GtkFileChooserNative) finished = chooser;
    if (response != GTK_RESPONSE_ACCEPT || !question->asker)
        return;
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(finished));
    const char *path = file ? g_file_peek_path(file) : NULL;
    if (!path) {
        frc_dialog_tell(question->asker, _("Not a Local File"),
                        _("Choose a file on this computer or on a mounted drive."));
        return;
    }
    g_autofree char *name = g_path_get_basename(path);
    /* If the file exists, the user has just agreed to replace that very one. */
    if (question->suffix && !strchr(name, '.') && !g_file_test(path, G_FILE_TEST_EXISTS))
        ask_again_with_suffix(question, path);
    else
        answer(question, path);
}

static Question *show_chooser(GtkFileChooserNative *chooser, GtkWidget *asker,
                              FrcAnswerFunc answered)
{
    Question *question = attach_question(G_OBJECT(chooser), asker, answered);
    g_signal_connect(chooser, "response", G_CALLBACK(on_file_chosen), question);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    return question;
}

static void add_filter(GtkFileChooserNative *chooser, const FrcFileKind *kind)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, kind->name);
    for (guint i = 0; kind->patterns[i]; i++)
        gtk_file_filter_add_pattern(filter, kind->patterns[i]);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), filter);
}

void frc_dialog_open_file(GtkWidget *asker, const char *title, const FrcFileKind *kind,
                          FrcAnswerFunc answered)
{
    static const char *const everything[] = {"*", NULL};
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, get_window(asker), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    add_filter(chooser, kind);
    add_filter(chooser, &(FrcFileKind){_("All files"), everything});
    show_chooser(chooser, asker, answered);
}

/* Such a folder stands for one file alone. Older portals would show it, and lose what is saved. */
static gboolean is_in_document_portal(const char *path)
{
    g_autofree char *mount = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);
    return g_str_has_prefix(path, mount) || g_str_has_prefix(path, "/run/flatpak/doc/");
}

/* It starts in the folder of `beside`, if that is an absolute path. */
static Question *show_save_chooser(GtkWidget *asker, const char *title, const char *beside,
                                   const char *name, FrcAnswerFunc answered)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, get_window(asker), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    if (g_path_is_absolute(beside) && !is_in_document_portal(beside)) {
        g_autofree char *folder_path = g_path_get_dirname(beside);
        g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    }
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    return show_chooser(chooser, asker, answered);
}

void frc_dialog_save_file(GtkWidget *asker, const char *title, const char *suggestion,
                          const char *suffix, FrcAnswerFunc answered)
{
    g_autofree char *stem = g_filename_display_basename(suggestion);
    if (g_str_has_suffix(stem, suffix))
        stem[strlen(stem) - strlen(suffix)] = '\0';
    g_autofree char *name = frc_file_dup_fitting_name(stem, suffix);
    show_save_chooser(asker, title, suggestion, name, answered)->suffix = g_strdup(suffix);
}

void frc_dialog_launch_file(GtkWidget *asker, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    gtk_show_uri(GTK_WINDOW(gtk_widget_get_root(asker)), uri, GDK_CURRENT_TIME);
}
