#include "frc-application.h"
#include "frc-catalogue.h"
#include "frc-locale.h"
#include "frc-root.h"
#include "frc-settings.h"

#include <glib/gi18n.h>

enum {
    CARRY_ON = -1,
    EXIT_NO_SETTINGS = 4
};

/* Whoever starts Fractile from the desktop does not see standard error. */
static void show_until_closed(const char *title, const char *message)
{
    adw_init();
    GtkWidget *page = g_object_new(ADW_TYPE_STATUS_PAGE, "title", title, NULL);
    g_autofree char *markup = g_markup_escape_text(message, -1);
    adw_status_page_set_description(ADW_STATUS_PAGE(page), markup);
    GtkWindow *window =
        g_object_new(GTK_TYPE_WINDOW, "title", title, "child", page, "titlebar",
                     adw_header_bar_new(), "default-width", 640, "default-height", 320, NULL);
    gtk_window_present(window);
    while (g_list_model_get_n_items(gtk_window_get_toplevels()) > 0)
        g_main_context_iteration(NULL, TRUE);
}

/* Better now than by a crash when the user first saves their work. */
static int refuse_without_settings(void)
{
    if (frc_settings_suffice_for_gtk())
        return CARRY_ON;
    const char *message =
        _("GTK’s settings schemas are missing or damaged, so no file could be opened or saved. "
          "Run “sudo glib-compile-schemas /usr/share/glib-2.0/schemas”, and check that "
          "XDG_DATA_DIRS includes /usr/share.");
    g_printerr("%s\n", message);
    show_until_closed(_("Fractile Cannot Start"), message);
    return EXIT_NO_SETTINGS;
}

/* Without a GPU, OpenGL is emulated, which doubles the memory and the time to start. */
static void shun_emulated_opengl(void)
{
    if (!g_file_test("/dev/dri", G_FILE_TEST_IS_DIR))
        g_setenv("GSK_RENDERER", "cairo", FALSE);
}

int main(int argc, char **argv)
{
    frc_locale_init();
    frc_catalogue_shun_if_damaged();
    shun_emulated_opengl();
    frc_numeric_init();
    g_set_application_name("Fractile");
    g_autoptr(FrcApplication) application = frc_application_new();
    /* After the application has answered --version and found a display. */
    g_signal_connect_after(application, "handle-local-options", G_CALLBACK(refuse_without_settings),
                           NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
