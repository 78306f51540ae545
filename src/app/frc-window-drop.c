/* A dossier that is dropped on the window is opened. A table goes into the open dossier. */
#include "frc-window-private.h"

#include "frc-dialogs.h"
#include "frc-dossier-xml.h"
#include "frc-file.h"

enum {
    SNIFFED_BYTES = 1024
};

/* A file that cannot be read counts as one, so that importing it says why. */
static gboolean is_table(GFile *file)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    g_autoptr(GBytes) start =
        stream ? g_input_stream_read_bytes(G_INPUT_STREAM(stream), SNIFFED_BYTES, NULL, NULL)
               : NULL;
    return !g_str_has_suffix(g_file_peek_path(file), FRC_DOSSIER_SUFFIX) &&
           !(start && frc_file_looks_like_xml(start));
}

static gboolean on_drop(FrcWindow *self, const GValue *value)
{
    g_autoptr(GSList) files = gdk_file_list_get_files(g_value_get_boxed(value));
    if (!files || files->next || !g_file_peek_path(files->data)) {
        frc_dialog_tell(GTK_WIDGET(self), _("Nothing Was Opened"),
                        _("Drop one file at a time, from this computer or a mounted drive."));
        return FALSE;
    }
    GFile *file = files->data;
    if (frc_window_has_document(self) && is_table(file))
        frc_tests_page_import(self->tests_page, g_file_peek_path(file), FALSE);
    else
        frc_window_open(self, g_file_peek_path(file));
    return TRUE;
}

void frc_window_accept_drops(FrcWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
