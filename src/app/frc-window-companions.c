/* The windows that stand beside a dossier's: its presentation and the help. */
#include "frc-window-private.h"

static void forget(FrcWindow *self, GtkWidget *closed)
{
    if (closed == GTK_WIDGET(self->lecture))
        self->lecture = NULL;
    if (closed == GTK_WIDGET(self->help))
        self->help = NULL;
}

static FrcLectureWindow *get_lecture(FrcWindow *self)
{
    frc_document_settle(self->document);
    /* It is not transient, because some desktops refuse such a window the full screen. */
    if (!self->lecture) {
        self->lecture = frc_lecture_window_new(self->document, G_ACTION_GROUP(self));
        g_signal_connect_object(self->lecture, "unrealize", G_CALLBACK(forget), self,
                                G_CONNECT_SWAPPED);
    }
    return self->lecture;
}

static guint find_step_at_hand(const FrcWindow *self)
{
    const int study = frc_sheet_find_study(frc_document_get_sheet(self->document),
                                           frc_document_get_open_study(self->document));
    if (frc_window_is_on_page(self, FRC_PAGE_STUDIES) && study != FRC_NO_STEP)
        return study;
    if (frc_window_is_on_page(self, FRC_PAGE_CALIBRATION))
        return frc_calibration_page_get_step(self->calibration_page);
    return 0;
}

void frc_window_present_steps(FrcWindow *self)
{
    FrcLectureWindow *lecture = get_lecture(self);
    frc_lecture_window_show_step(lecture, find_step_at_hand(self));
    gtk_window_fullscreen(GTK_WINDOW(lecture));
    gtk_window_present(GTK_WINDOW(lecture));
}

void frc_window_present_experiment(FrcWindow *self, GVariant *index)
{
    FrcLectureWindow *lecture = get_lecture(self);
    frc_lecture_window_show_experiment(lecture, g_variant_get_uint32(index));
    gtk_window_present(GTK_WINDOW(lecture));
}

static void show_topic(FrcWindow *self, const char *id)
{
    if (!self->help) {
        self->help = g_object_new(FRC_TYPE_HELP_WINDOW, NULL);
        g_signal_connect_object(self->help, "unrealize", G_CALLBACK(forget), self,
                                G_CONNECT_SWAPPED);
    }
    const gboolean is_presenting = self->lecture && g_str_equal(id, "lecture");
    gtk_window_set_transient_for(GTK_WINDOW(self->help),
                                 is_presenting ? GTK_WINDOW(self->lecture) : GTK_WINDOW(self));
    frc_help_window_show_topic(self->help, id);
    gtk_window_present(GTK_WINDOW(self->help));
}

void frc_window_show_help_on(FrcWindow *self, GVariant *topic)
{
    show_topic(self, g_variant_get_string(topic, NULL));
}

void frc_window_show_help(FrcWindow *self)
{
    show_topic(self, frc_window_has_document(self)
                         ? adw_view_stack_get_visible_child_name(self->pages)
                         : "start");
}

void frc_window_close_companions(FrcWindow *self)
{
    if (self->help)
        gtk_window_destroy(GTK_WINDOW(g_steal_pointer(&self->help)));
    if (self->lecture)
        gtk_window_destroy(GTK_WINDOW(g_steal_pointer(&self->lecture)));
}
