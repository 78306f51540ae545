#include "frc-window-private.h"

#include "frc-analysis.h"
#include "frc-built-in-text.h"
#include "frc-direction.h"
#include "frc-dossier-xml.h"
#include "frc-flow.h"
#include "frc-settings.h"
#include "frc-symbol-tips.h"
#include "frc-verification.h"

static const char SHOW_REVIEW[] = "win.page::review";

G_DEFINE_FINAL_TYPE(FrcWindow, frc_window, ADW_TYPE_APPLICATION_WINDOW)

FrcWindow *frc_window_new(GtkApplication *application)
{
    return g_object_new(FRC_TYPE_WINDOW, "application", application, NULL);
}

FrcDocument *frc_window_get_document(const FrcWindow *self)
{
    return self->document;
}

gboolean frc_window_has_document(const FrcWindow *self)
{
    return g_str_equal(gtk_stack_get_visible_child_name(self->screens), "document");
}

gboolean frc_window_is_on_page(const FrcWindow *self, FrcPage page)
{
    return frc_window_has_document(self) &&
           g_strcmp0(adw_view_stack_get_visible_child_name(self->pages), frc_page_get_name(page)) ==
               0;
}

char *frc_window_dup_name(const FrcWindow *self)
{
    const char *path = frc_document_get_path(self->document);
    const char *title = frc_translate_title(frc_document_get_dossier(self->document));
    if (path)
        return g_filename_display_basename(path);
    return g_strdup(title ? title : _("New dossier"));
}

static void update(FrcWindow *self)
{
    const gboolean has_document = frc_window_has_document(self);
    g_autofree char *given = frc_window_dup_name(self);
    g_autofree char *name = frc_direction_dup_isolated(given);
    g_autofree char *marked =
        g_strconcat(frc_document_is_modified(self->document) ? "• " : "", name, NULL);
    g_autofree char *title =
        has_document ? g_strdup_printf("%s – Fractile", marked) : g_strdup("Fractile");
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0) {
        gtk_window_set_title(GTK_WINDOW(self), title);
        /* The header has little room, and the extension says nothing. */
        if (g_str_has_suffix(marked, FRC_DOSSIER_SUFFIX))
            marked[strlen(marked) - strlen(FRC_DOSSIER_SUFFIX)] = '\0';
        gtk_label_set_text(self->name, has_document ? marked : "");
    }
    gtk_widget_set_visible(self->save_button, has_document);
    gtk_widget_set_visible(self->report_button, has_document);
    gtk_widget_set_visible(self->history_buttons, has_document);
    frc_window_update_actions(self);
}

static void show_screen(FrcWindow *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->screens, name);
    gtk_stack_set_visible_child_name(self->titles, name);
    update(self);
}

void frc_window_show_start(FrcWindow *self)
{
    g_autoptr(FrcDossier) nothing = frc_dossier_new();
    show_screen(self, "start");
    frc_document_replace(self->document, nothing, NULL);
    g_clear_pointer(&self->suggested_name, g_free);
    frc_toast_hide(self->toast);
    frc_window_show_drafts(self);
}

void frc_window_show_page(FrcWindow *self, FrcPage page)
{
    adw_view_stack_set_visible_child_name(self->pages, frc_page_get_name(page));
    show_screen(self, "document");
}

void frc_window_show_document(FrcWindow *self)
{
    frc_window_show_page(self, FRC_PAGE_TESTS);
    frc_tests_page_show_place(self->tests_page, &(FrcPlace){.kind = FRC_PLACE_TESTS});
}

void frc_window_show_subject(FrcWindow *self)
{
    frc_window_show_document(self);
    if (!frc_analysis_calibrates(frc_document_get_dossier(self->document))) {
        frc_window_show_page(self, FRC_PAGE_STUDIES);
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    }
}

void frc_window_toast(FrcWindow *self, const char *message)
{
    frc_toast_show(self->toast, message);
}

/* Whoever opens a dossier learns at once if its results are not what its inputs give. */
static void warn_of_claims(FrcWindow *self)
{
    const FrcSheet *sheet = frc_document_get_sheet(self->document);
    if (!self->checks_claims || !frc_document_is_finished(self->document))
        return;
    self->checks_claims = FALSE;
    if (!frc_document_is_modified(self->document) && sheet->problems->len == 0 &&
        !frc_claims_hold(&frc_document_get_dossier(self->document)->claims, sheet->results))
        frc_toast_offer(self->toast, _("The results in this dossier do not hold."), _("Review"),
                        SHOW_REVIEW);
}

static void on_document_replaced(FrcWindow *self)
{
    frc_window_cancel_opening(self);
    frc_window_cancel_report(self);
    self->checks_claims = TRUE;
}

static void on_document_changed(FrcWindow *self)
{
    update(self);
    warn_of_claims(self);
    frc_window_continue_saving(self);
}

static void on_page_turned(FrcWindow *self)
{
    const gboolean is_review =
        adw_view_stack_get_visible_child(self->pages) == GTK_WIDGET(self->review_page);
    if (is_review && frc_toast_is_offering(self->toast, SHOW_REVIEW))
        frc_toast_hide(self->toast);
    frc_document_settle(self->document);
    frc_window_update_actions(self);
}

/* A build that is run where it lies may have no schema, and then forgets its size. */
static void remember_size(FrcWindow *self)
{
    g_autoptr(GSettings) settings = frc_settings_new();
    if (!settings)
        return;
    const GSettingsBindFlags flags =
        G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES;
    g_settings_bind(settings, "window-width", self, "default-width", flags);
    g_settings_bind(settings, "window-height", self, "default-height", flags);
    g_settings_bind(settings, "window-maximized", self, "maximized", flags);
}

/* libadwaita 1.2 gives the arrow of a split button a tooltip, but no name. */
static void name_recent_button(FrcWindow *self)
{
    frc_ui_set_name(gtk_widget_get_last_child(self->open_button), _("Recent Dossiers"));
}

static void destroy(FrcWindow *self)
{
    frc_window_cancel_opening(self);
    frc_window_cancel_report(self);
    frc_autosave_discard(self->autosave);
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean frc_window_close_request(GtkWindow *window)
{
    frc_window_guard_work(FRC_WINDOW(window), destroy);
    return GDK_EVENT_STOP;
}

static void frc_window_dispose(GObject *object)
{
    FrcWindow *self = FRC_WINDOW(object);
    frc_window_cancel_opening(self);
    frc_window_cancel_report(self);
    frc_window_leave_draft(self);
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_signal_handlers_disconnect_by_data(gtk_recent_manager_get_default(), self);
    frc_calculator_forget(frc_document_get_calculator(self->document));
    G_OBJECT_CLASS(frc_window_parent_class)->dispose(object);
}

static void frc_window_finalize(GObject *object)
{
    FrcWindow *self = FRC_WINDOW(object);
    g_object_unref(self->autosave);
    g_object_unref(self->document);
    g_free(self->chosen_draft);
    g_free(self->suggested_name);
    g_strfreev(self->recent);
    g_free(self->path_to_open);
    g_free(self->path_to_save);
    g_free(self->report_path);
    g_free(self->path_in_conflict);
    g_free(self->checksum_to_replace);
    G_OBJECT_CLASS(frc_window_parent_class)->finalize(object);
}

static void frc_window_class_init(FrcWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_window_dispose;
    G_OBJECT_CLASS(class)->finalize = frc_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = frc_window_close_request;
    g_type_ensure(FRC_TYPE_FLOW);
    g_type_ensure(FRC_TYPE_NOTICE);
    g_type_ensure(FRC_TYPE_TOAST);
    g_type_ensure(FRC_TYPE_START_PAGE);
    g_type_ensure(FRC_TYPE_TESTS_PAGE);
    g_type_ensure(FRC_TYPE_MODEL_PAGE);
    g_type_ensure(FRC_TYPE_CALIBRATION_PAGE);
    g_type_ensure(FRC_TYPE_STUDIES_PAGE);
    g_type_ensure(FRC_TYPE_REVIEW_PAGE);
    g_type_ensure(FRC_TYPE_RESULT_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, screens);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, titles);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, save_button);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, history_buttons);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, name);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, opening_bar);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, opening_label);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, draft_notice);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, toast);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, start_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, tests_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, model_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, calibration_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, studies_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, review_page);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, report_button);
    gtk_widget_class_bind_template_child(widget_class, FrcWindow, result_bar);
    gtk_widget_class_bind_template_callback(widget_class, frc_window_show_document);
    gtk_widget_class_bind_template_callback(widget_class, frc_window_cancel_opening);
    /* Not an accelerator of the application, which would take the key from every entry. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                        NULL);
}

static void frc_window_init(FrcWindow *self)
{
    self->document = g_object_new(FRC_TYPE_DOCUMENT, NULL);
    frc_window_add_actions(self);
    frc_window_keep_drafts(self);
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_symbol_tips_bind(GTK_WINDOW(self), self->document);
    frc_tests_page_bind(self->tests_page, self->document);
    frc_model_page_bind(self->model_page, self->document);
    frc_calibration_page_bind(self->calibration_page, self->document);
    frc_studies_page_bind(self->studies_page, self->document);
    frc_review_page_bind(self->review_page, self->document);
    frc_result_bar_bind(self->result_bar, self->document);
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_document_changed), self);
    g_signal_connect_swapped(self->document, "replaced", G_CALLBACK(on_document_replaced), self);
    g_signal_connect_swapped(self->pages, "notify::visible-child", G_CALLBACK(on_page_turned),
                             self);
    g_signal_connect_swapped(gtk_recent_manager_get_default(), "changed",
                             G_CALLBACK(frc_window_show_recent), self);

    /* Not at dispose, which the presentation puts off by holding on to the commands. */
    g_signal_connect(self, "unrealize", G_CALLBACK(frc_window_close_companions), NULL);
    frc_window_accept_drops(self);
    name_recent_button(self);
    remember_size(self);
    frc_window_show_recent(self);
    show_screen(self, "start");
    frc_window_show_drafts(self);
}
