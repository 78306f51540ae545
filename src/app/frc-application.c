#include "frc-application.h"

#include "frc-dossier-xml.h"
#include "frc-system.h"
#include "frc-ui-resources.h"
#include "frc-window.h"

struct _FrcApplication {
    AdwApplication parent_instance;
    GStrv arguments; /* the files on the command line, until they are opened */
};

G_DEFINE_FINAL_TYPE(FrcApplication, frc_application, ADW_TYPE_APPLICATION)

/* ui/help-overlay.ui lists them for the user. */
static const struct {
    const char *action;
    const char *keys[3];
} ACCELERATORS[] = {
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.page::tests", {"<Alt>1"}},
    {"win.page::model", {"<Alt>2"}},
    {"win.page::calibration", {"<Alt>3"}},
    {"win.page::studies", {"<Alt>4"}},
    {"win.page::review", {"<Alt>5"}},
    {"win.report", {"<Control>r"}},
    {"win.print", {"<Control>p"}},
    {"win.turn-step::steps.back", {"<Alt>Left"}},
    {"win.turn-step::steps.next", {"<Alt>Right"}},
    {"win.show-problem", {"F8"}},
    {"win.present", {"F5"}},
    {"win.help", {"F1"}},
    {"window.close", {"<Control>w", "<Control>q"}},
};

FrcApplication *frc_application_new(void)
{
    return g_object_new(FRC_TYPE_APPLICATION, "application-id", FRC_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}

static FrcWindow *present_window(GApplication *application)
{
    FrcWindow *window = frc_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void open_in_window(GApplication *application, const char *path, gboolean is_first)
{
    FrcWindow *window = present_window(application);
    if (is_first)
        frc_window_mention_other_drafts(window, path);
    frc_window_open(window, path);
}

static char *dup_location(GFile *file)
{
    return g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file);
}

/* A path must not pass through GFile, which would drop each ".." as text. */
static char *dup_argument_location(const char *argument)
{
    if (!g_uri_peek_scheme(argument) || g_file_test(argument, G_FILE_TEST_EXISTS))
        return g_strdup(argument);
    g_autoptr(GFile) file = g_file_new_for_uri(argument);
    return dup_location(file);
}

static void frc_application_activate(GApplication *application)
{
    g_auto(GStrv) arguments = g_steal_pointer(&FRC_APPLICATION(application)->arguments);
    if (!arguments)
        present_window(application);
    for (guint i = 0; arguments && arguments[i]; i++) {
        g_autofree char *location = dup_argument_location(arguments[i]);
        open_in_window(application, location, i == 0);
    }
}

static void frc_application_open(GApplication *application, GFile **files, int count,
                                 const char *hint)
{
    for (int i = 0; i < count; i++) {
        g_autofree char *location = dup_location(files[i]);
        open_in_window(application, location, i == 0);
    }
}

static int frc_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        g_print("Fractile %s\n", FRC_VERSION);
        return EXIT_SUCCESS;
    }
    if (!gtk_init_check()) {
        g_printerr("%s\n",
                   _("Fractile found no display for its window. Start it from a desktop, or "
                     "use fractile-cli."));
        return FRC_EXIT_NO_DISPLAY;
    }
    g_variant_dict_lookup(options, G_OPTION_REMAINING, "^aay",
                          &FRC_APPLICATION(application)->arguments);
    return -1;
}

/* A logout leaves no time for questions. */
static void leave_drafts(void)
{
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    for (const GList *item = gtk_application_get_windows(application); item; item = item->next) {
        if (FRC_IS_WINDOW(item->data))
            frc_window_leave_draft(item->data);
    }
}

static void frc_application_startup(GApplication *application)
{
    G_APPLICATION_CLASS(frc_application_parent_class)->startup(application);
    frc_dossier_xml_init();
    frc_system_handle_end_requests_after(leave_drafts);
    gtk_window_set_default_icon_name(FRC_APP_ID);
    for (guint i = 0; i < G_N_ELEMENTS(ACCELERATORS); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), ACCELERATORS[i].action,
                                              ACCELERATORS[i].keys);
}

static void frc_application_finalize(GObject *object)
{
    g_strfreev(FRC_APPLICATION(object)->arguments);
    G_OBJECT_CLASS(frc_application_parent_class)->finalize(object);
}

static void frc_application_class_init(FrcApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_application_finalize;
    application_class->handle_local_options = frc_application_handle_local_options;
    application_class->startup = frc_application_startup;
    application_class->activate = frc_application_activate;
    application_class->open = frc_application_open;
    /* Resources in a static library are linked only if something names them. */
    g_resources_register(frc_ui_get_resource());
}

static void frc_application_init(FrcApplication *self)
{
    g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Print the version"), NULL);
    g_application_add_main_option(G_APPLICATION(self), G_OPTION_REMAINING, 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_FILENAME_ARRAY, "", NULL);
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[DOSSIER | TABLE]"));
}
