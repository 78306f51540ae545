/* Every command of the window, and the one function that decides which are enabled. */
#include "frc-window-private.h"

#include "frc-details-window.h"
#include "frc-examples.h"
#include "frc-export-commands.h"
#include "frc-option-editor.h"
#include "frc-table-edits.h"
#include "frc-text.h"

static void start_anew(FrcWindow *self)
{
    frc_window_guard_work(self, frc_window_show_start);
}

static void open_path(FrcWindow *self, GVariant *path)
{
    frc_window_open(self, g_variant_get_bytestring(path));
}

static void open_example(FrcWindow *self, GVariant *parameter)
{
    const char *name = g_variant_get_string(parameter, NULL);
    g_autoptr(FrcDossier) dossier = frc_examples_open(name);
    g_return_if_fail(dossier != NULL);
    g_free(self->suggested_name);
    self->suggested_name = g_strdup(name);
    frc_document_replace(self->document, dossier, NULL);
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        if (g_str_equal(example->name, name))
            frc_document_set_open_study(self->document, example->study);
    }
    frc_window_show_subject(self);
    /* An example with a study or a rule is about that, rather than about its tests. */
    const gboolean has_study = frc_document_get_open_study(self->document) != NULL;
    if (has_study || frc_dossier_has_rule(dossier)) {
        frc_window_show_page(self, has_study ? FRC_PAGE_STUDIES : FRC_PAGE_MODEL);
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    }
}

static void type_in(FrcWindow *self)
{
    g_autoptr(FrcDossier) blank = frc_dossier_new();
    frc_table_add_usual_columns(blank->tests);
    frc_document_replace(self->document, blank, NULL);
    frc_window_show_document(self);
}

static void state_statistics(FrcWindow *self)
{
    frc_window_show_document(self);
    frc_tests_page_show_statement(self->tests_page);
}

static void paste(FrcWindow *self)
{
    frc_tests_page_paste(self->tests_page, !frc_window_has_document(self));
}

static void undo(FrcWindow *self)
{
    const char *label = frc_document_undo(self->document);
    g_autofree char *message = label ? g_strdup_printf(_("Undone: %s"), label) : NULL;
    if (message)
        frc_window_toast(self, message);
}

static void redo(FrcWindow *self)
{
    const char *label = frc_document_redo(self->document);
    g_autofree char *message = label ? g_strdup_printf(_("Redone: %s"), label) : NULL;
    if (message)
        frc_window_toast(self, message);
}

static void show_page(FrcWindow *self, GVariant *name)
{
    adw_view_stack_set_visible_child_name(self->pages, g_variant_get_string(name, NULL));
}

static void show_step(FrcWindow *self, GVariant *index)
{
    const guint step = g_variant_get_uint32(index);
    const FrcSheet *sheet = frc_document_get_sheet(self->document);
    const gboolean is_study = sheet->studies->len > 0 && step >= sheet->steps->len;
    frc_window_show_page(self, is_study ? FRC_PAGE_STUDIES : FRC_PAGE_CALIBRATION);
    if (!is_study)
        frc_calibration_page_show_step(self->calibration_page, step);
    else if (step < sheet->steps->len + sheet->studies->len)
        frc_studies_page_show_study(self->studies_page,
                                    frc_study_find_kind(frc_sheet_get_step(sheet, step)->id));
}

static void turn_step(FrcWindow *self, GVariant *action)
{
    gtk_widget_activate_action(GTK_WIDGET(self->calibration_page),
                               g_variant_get_string(action, NULL), NULL);
}

static void show_problem(FrcWindow *self)
{
    const FrcProblem *problem = frc_document_get_problem(self->document);
    if (!problem)
        return;
    const FrcPlace place = problem->place;
    const FrcPage page = frc_page_of_place(&place);
    frc_window_show_page(self, page);
    if (page == FRC_PAGE_TESTS)
        frc_tests_page_show_place(self->tests_page, &place);
    else if (page == FRC_PAGE_CALIBRATION)
        frc_calibration_page_show_option(self->calibration_page, place.option);
    else if (page == FRC_PAGE_MODEL)
        frc_model_page_show_place(self->model_page, &place);
    else
        frc_studies_page_show_place(self->studies_page, &place);
}

static void show_study(FrcWindow *self, GVariant *id)
{
    frc_window_show_page(self, FRC_PAGE_STUDIES);
    gtk_widget_activate_action_variant(GTK_WIDGET(self->studies_page), "studies.add", id);
}

static void show_details(FrcWindow *self)
{
    frc_details_window_present(GTK_WINDOW(self), self->document);
}

static void show_toast(FrcWindow *self, GVariant *text)
{
    g_autofree char *message = frc_text_escape(g_variant_get_string(text, NULL));
    frc_window_toast(self, message);
}

static void show_about(FrcWindow *self)
{
    adw_show_about_window(
        GTK_WINDOW(self), "application-name", "Fractile", "application-icon", FRC_APP_ID, "version",
        FRC_VERSION, "developer-name", _("The Fractile developers"), "license-type",
        GTK_LICENSE_GPL_3_0, "translator-credits", _("translator-credits"), "comments",
        _("Calibrates Eurocode partial factors from tests, by EN 1990:2002, Annex D, and by Monte "
          "Carlo.\n\nThe bond tests are from Graubner, Schmidt and Daus, report T 3154, TU "
          "Darmstadt 2007. The facade’s statistics, the epoxy series and the steel coupons are "
          "from Ciupack 2016. The steel models, the IPE 160, the frame and the virtual tests "
          "follow "
          "Huemer, TU Graz, and the tension bar Graße 2003. The other examples are invented."),
        NULL);
}

void frc_window_update_actions(FrcWindow *self)
{
    GActionMap *map = G_ACTION_MAP(self);
    const gboolean has_document = frc_window_has_document(self);
    static const char *const on_document[] = {"new",          "save",    "save-as",
                                              "page",         "details", "show-step",
                                              "show-problem", "report",  "print"};
    static const char *const on_start[] = {"open-example", "type-in", "state-statistics"};
    for (guint i = 0; i < G_N_ELEMENTS(on_document); i++)
        frc_ui_enable_command(map, on_document[i], has_document);
    for (guint i = 0; i < G_N_ELEMENTS(on_start); i++)
        frc_ui_enable_command(map, on_start[i], !has_document);
    frc_ui_enable_command(map, "paste",
                          !has_document || frc_window_is_on_page(self, FRC_PAGE_TESTS));
    frc_ui_enable_command(map, "turn-step", frc_window_is_on_page(self, FRC_PAGE_CALIBRATION));
    frc_ui_enable_command(map, "undo", frc_document_can_undo(self->document));
    frc_ui_enable_command(map, "redo", frc_document_can_redo(self->document));
}

void frc_window_add_actions(FrcWindow *self)
{
    const FrcCommand commands[] = {
        {"new", G_CALLBACK(start_anew), NULL, NULL},
        {"open", G_CALLBACK(frc_window_choose_file), NULL, NULL},
        {"open-path", G_CALLBACK(open_path), "ay", NULL},
        {"open-example", G_CALLBACK(open_example), "s", NULL},
        {"type-in", G_CALLBACK(type_in), NULL, NULL},
        {"state-statistics", G_CALLBACK(state_statistics), NULL, NULL},
        {"paste", G_CALLBACK(paste), NULL, NULL},
        {"save", G_CALLBACK(frc_window_save), NULL, NULL},
        {"save-as", G_CALLBACK(frc_window_save_as), NULL, NULL},
        {"undo", G_CALLBACK(undo), NULL, NULL},
        {"redo", G_CALLBACK(redo), NULL, NULL},
        {"study", G_CALLBACK(show_study), "s", NULL},
        {"page", G_CALLBACK(show_page), "s", NULL},
        {"show-step", G_CALLBACK(show_step), "u", NULL},
        {"turn-step", G_CALLBACK(turn_step), "s", NULL},
        {"show-problem", G_CALLBACK(show_problem), NULL, NULL},
        {"report", G_CALLBACK(frc_window_save_report), NULL, NULL},
        {"print", G_CALLBACK(frc_window_print_report), NULL, NULL},
        {"cancel-report", G_CALLBACK(frc_window_cancel_report), NULL, NULL},
        {"open-report", G_CALLBACK(frc_window_open_report), NULL, NULL},
        {"details", G_CALLBACK(show_details), NULL, NULL},
        {"toast", G_CALLBACK(show_toast), "s", NULL},
        {"present", G_CALLBACK(frc_window_present_steps), NULL, NULL},
        {"experiment", G_CALLBACK(frc_window_present_experiment), "u", NULL},
        {"help", G_CALLBACK(frc_window_show_help), NULL, NULL},
        {"help-on", G_CALLBACK(frc_window_show_help_on), "s", NULL},
        {"about", G_CALLBACK(show_about), NULL, NULL},
    };
    frc_ui_add_commands(GTK_WIDGET(self), G_ACTION_MAP(self), commands, G_N_ELEMENTS(commands));
    frc_export_add_commands(GTK_WIDGET(self), self->document);
}
