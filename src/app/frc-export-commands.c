#include "frc-export-commands.h"

#include "frc-dialogs.h"
#include "frc-file.h"
#include "frc-locale.h"

#define CONTENTS_KEY "frc-export-contents"
#define COMMANDS_KEY "frc-export-commands"

typedef struct {
    FrcDocument *document;
    GSimpleActionGroup *actions;
} Commands;

typedef void (*Delivery)(const FrcExport *export, GtkWidget *asker);

gboolean frc_export_is_allowed(const FrcDocument *document)
{
    const FrcCalculator *calculator = frc_document_get_calculator(document);
    return frc_document_is_current(document) &&
           frc_calculator_get_state(calculator) != FRC_CALCULATOR_PROVISIONAL;
}

void frc_export_copy(const FrcExport *export, GtkWidget *asker)
{
    g_autofree char *text = frc_export_to_clipboard_text(export, *frc_locale_get_decimal_sign());
    gdk_clipboard_set_text(gtk_widget_get_clipboard(asker), text);
    gtk_widget_activate_action(asker, "win.toast", "s", _("Table copied"));
}

static void on_path_chosen(GtkWidget *asker, const char *path)
{
    g_autoptr(GBytes) contents = g_object_steal_data(G_OBJECT(asker), CONTENTS_KEY);
    g_autoptr(GError) error = NULL;
    if (frc_file_write(path, contents, &error))
        gtk_widget_activate_action(asker, "win.toast", "s", _("Table saved"));
    else
        frc_dialog_tell(asker, _("The Table Was Not Saved"), error->message);
}

void frc_export_save(const FrcExport *export, GtkWidget *asker)
{
    g_object_set_data_full(G_OBJECT(asker), CONTENTS_KEY,
                           frc_export_to_csv(export, *frc_locale_get_decimal_sign()),
                           (GDestroyNotify)g_bytes_unref);
    frc_dialog_save_file(asker, _("Save Table"), export->name, ".csv", on_path_chosen);
}

static const Commands *get_commands(GtkWidget *window)
{
    return g_object_get_data(G_OBJECT(window), COMMANDS_KEY);
}

static gboolean is_ready(const FrcDocument *document, const char *name)
{
    return frc_export_is_allowed(document) &&
           frc_export_is_ready(frc_document_get_dossier(document), frc_document_get_sheet(document),
                               name);
}

static void deliver(GtkWidget *window, const char *name, Delivery delivery)
{
    FrcDocument *document = get_commands(window)->document;
    /* What is still being typed may put the results out of date. */
    frc_document_settle(document);
    if (!is_ready(document, name)) {
        gtk_widget_activate_action(window, "win.toast", "s",
                                   _("Nothing was exported, as the results are not up to date"));
        return;
    }
    g_autoptr(FrcExport) export = frc_export_new(frc_document_get_dossier(document),
                                                 frc_document_get_sheet(document), name, NULL);
    delivery(export, window);
}

static void copy_tests(GtkWidget *window)
{
    deliver(window, FRC_EXPORT_TESTS, frc_export_copy);
}

static void save_tests(GtkWidget *window)
{
    deliver(window, FRC_EXPORT_TESTS, frc_export_save);
}

static void copy_results(GtkWidget *window)
{
    deliver(window, FRC_EXPORT_RESULTS, frc_export_copy);
}

static void save_results(GtkWidget *window)
{
    deliver(window, FRC_EXPORT_RESULTS, frc_export_save);
}

static void update_commands(GtkWidget *window)
{
    const Commands *commands = get_commands(window);
    GActionMap *map = G_ACTION_MAP(commands->actions);
    const gboolean has_tests = is_ready(commands->document, FRC_EXPORT_TESTS);
    const gboolean has_results = is_ready(commands->document, FRC_EXPORT_RESULTS);
    frc_ui_enable_command(map, "copy-tests", has_tests);
    frc_ui_enable_command(map, "save-tests", has_tests);
    frc_ui_enable_command(map, "copy-results", has_results);
    frc_ui_enable_command(map, "save-results", has_results);
}

static void commands_free(Commands *commands)
{
    g_object_unref(commands->actions);
    g_free(commands);
}

void frc_export_add_commands(GtkWidget *window, FrcDocument *document)
{
    const FrcCommand list[] = {
        {"copy-tests", G_CALLBACK(copy_tests), NULL, NULL},
        {"save-tests", G_CALLBACK(save_tests), NULL, NULL},
        {"copy-results", G_CALLBACK(copy_results), NULL, NULL},
        {"save-results", G_CALLBACK(save_results), NULL, NULL},
    };
    Commands *commands = g_new(Commands, 1);
    *commands = (Commands){document, g_simple_action_group_new()};
    g_object_set_data_full(G_OBJECT(window), COMMANDS_KEY, commands, (GDestroyNotify)commands_free);
    frc_ui_add_commands(window, G_ACTION_MAP(commands->actions), list, G_N_ELEMENTS(list));
    gtk_widget_insert_action_group(window, "export", G_ACTION_GROUP(commands->actions));
    frc_ui_listen(window, document, "changed", G_CALLBACK(update_commands));
    update_commands(window);
}
