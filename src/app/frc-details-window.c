#include "frc-details-window.h"

#include "frc-built-in-text.h"
#include "frc-option-row.h"
#include "frc-text.h"

struct _FrcDetailsWindow {
    AdwWindow parent_instance;
    GtkBox *options;
    GtkTextBuffer *notes;
    FrcDocument *document;
};

G_DEFINE_FINAL_TYPE(FrcDetailsWindow, frc_details_window, ADW_TYPE_WINDOW)

static void copy_notes(const FrcDetailsWindow *self, FrcDossier *dossier)
{
    g_autofree char *typed = NULL;
    g_object_get(self->notes, "text", &typed, NULL);
    g_autofree char *notes = frc_text_dup_clean(typed);
    g_free(dossier->notes);
    dossier->notes = *notes ? g_steal_pointer(&notes) : NULL;
}

static void commit_notes(FrcDetailsWindow *self)
{
    if (!gtk_text_buffer_get_modified(self->notes))
        return;
    gtk_text_buffer_set_modified(self->notes, FALSE);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    copy_notes(self, draft);
    frc_document_commit(self->document, draft, _("Notes"));
}

static void collect_notes(FrcDetailsWindow *self, FrcWork *work)
{
    if (gtk_text_buffer_get_modified(self->notes))
        copy_notes(self, frc_work_edit_dossier(work));
}

void frc_details_window_present(GtkWindow *parent, FrcDocument *document)
{
    FrcDetailsWindow *self = g_object_new(FRC_TYPE_DETAILS_WINDOW, "transient-for", parent, NULL);
    const char *notes = frc_translate_prose(frc_document_get_dossier(document)->notes);
    self->document = g_object_ref(document);
    frc_option_rows_append(self->options, document, FRC_OPTION_TITLE, FRC_OPTION_DATE);
    gtk_text_buffer_set_text(self->notes, notes ? notes : "", -1);
    gtk_text_buffer_set_modified(self->notes, FALSE);
    frc_ui_listen(GTK_WIDGET(self), document, "settle", G_CALLBACK(commit_notes));
    frc_ui_listen(GTK_WIDGET(self), document, "collect", G_CALLBACK(collect_notes));
    g_signal_connect_object(self->notes, "changed", G_CALLBACK(frc_document_touch), document,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(self));
}

static gboolean frc_details_window_close_request(GtkWindow *window)
{
    frc_document_settle(FRC_DETAILS_WINDOW(window)->document);
    return GTK_WINDOW_CLASS(frc_details_window_parent_class)->close_request(window);
}

static void frc_details_window_finalize(GObject *object)
{
    g_clear_object(&FRC_DETAILS_WINDOW(object)->document);
    G_OBJECT_CLASS(frc_details_window_parent_class)->finalize(object);
}

static void frc_details_window_class_init(FrcDetailsWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_details_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = frc_details_window_close_request;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-details-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcDetailsWindow, options);
    gtk_widget_class_bind_template_child(widget_class, FrcDetailsWindow, notes);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_details_window_init(FrcDetailsWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
