#include "frc-tests-page-private.h"

#include "frc-key-figures.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-record-list.h"
#include "frc-roles.h"

G_DEFINE_FINAL_TYPE(FrcTestsPage, frc_tests_page, GTK_TYPE_BOX)

static gboolean shows_statement(const FrcTestsPage *self)
{
    return self->wants_statement ||
           frc_dossier_has_stated_statistics(frc_document_get_dossier(self->document));
}

static char *dup_tally(const FrcTestsPage *self)
{
    const FrcSheet *sheet = frc_document_get_sheet(self->document);
    guint used = 0;
    guint total = 0;
    for (guint row = 0; row < sheet->rows->len; row++) {
        const FrcRowState state = g_array_index(sheet->rows, FrcRowOutcome, row).state;
        used += state == FRC_ROW_USED;
        total += state != FRC_ROW_EMPTY;
    }
    if (total == 0 && frc_document_get_dossier(self->document)->tests->rows->len > 0)
        return g_strdup(_("No test counts yet."));
    if (total == 0)
        return g_strdup(_("Type a test into each row, or paste them with Ctrl+V."));
    return g_strdup_printf(ngettext("%u of %u test counts.", "%u of %u tests count.", total), used,
                           total);
}

static void on_selection_changed(FrcTestsPage *self)
{
    if (!self->document)
        return;
    const FrcCellRange selection = frc_grid_get_selection(self->grid);
    const FrcTable *table = frc_document_get_dossier(self->document)->tests;
    const gboolean marks =
        frc_grid_has_moved(self->grid) && frc_range_count_rows(table, selection) < table->rows->len;
    frc_plot_view_mark_rows(frc_plot_card_get_view(self->diagram),
                            marks ? (int)selection.first.row : FRC_NO_ROW, (int)selection.last.row);
    g_autofree char *remark = frc_grid_dup_remark(self->grid, frc_grid_get_cursor(self->grid));
    g_autofree char *tally = dup_tally(self);
    g_autofree char *status = g_strjoin(" ", tally, remark, NULL);
    frc_ui_set_text(self->remark, status);
    frc_tests_page_update_actions(self);
}

static void on_row_picked(FrcTestsPage *self, guint row)
{
    frc_grid_move_to(self->grid, (FrcCell){row, frc_grid_get_cursor(self->grid).column});
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

/* A database of measured values alone needs a model, rather than another column. */
static gboolean lacks_predictions(const FrcTestsPage *self, const FrcProblem *problem)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    return problem->place.kind == FRC_PLACE_ROLE && problem->place.option == FRC_OPTION_R_T &&
           !dossier->calibration.r_t && frc_roles_find(dossier).candidates[FRC_ROLE_PREDICTED] == 0;
}

static void show_problem(FrcTestsPage *self, const FrcProblem *problem)
{
    if (lacks_predictions(self, problem)) {
        frc_notice_show(self->notice, FRC_NOTICE_HINT,
                        _("The tests still need a prediction $r_t$. Let a model compute it, or "
                          "click the heading of the column that holds it."));
        frc_notice_offer(self->notice, _("Choose a Model…"), "tests.library");
        return;
    }
    const FrcPlaceKind kind = problem->place.kind;
    const gboolean has_place = kind != FRC_PLACE_TESTS && kind != FRC_PLACE_ROLE;
    frc_notice_show_problem(self->notice, problem);
    frc_notice_offer(self->notice, _("Show"), has_place ? "win.show-problem" : NULL);
}

static void show_notice(FrcTestsPage *self, const FrcSheet *sheet)
{
    const FrcProblem *problem = frc_document_get_problem(self->document);
    const FrcWarning *unbound = frc_sheet_find_warning(sheet, "unbound-variable");
    const FrcWarning *computed = frc_sheet_find_warning(sheet, "computed-tests");
    if (problem) {
        show_problem(self, problem);
    } else if (unbound) {
        frc_notice_show(self->notice, FRC_NOTICE_WARNING, unbound->message);
        frc_notice_offer(self->notice, _("Match Columns…"), "tests.match-columns");
    } else if (computed) {
        frc_notice_show(self->notice, FRC_NOTICE_WARNING, computed->message);
        frc_notice_offer(self->notice, NULL, NULL);
    } else if (frc_sheet_find_warning(sheet, "no-basic-variables")) {
        frc_notice_show(self->notice, FRC_NOTICE_WARNING,
                        _("No basic variables yet, so the factor covers the model’s error only."));
        frc_notice_offer(self->notice, _("Add Variables"), "win.page::model");
    } else {
        frc_notice_show(self->notice, FRC_NOTICE_HINT, NULL);
    }
}

static void show_filters(FrcTestsPage *self)
{
    const guint count = frc_document_get_dossier(self->document)->filters->len;
    g_autofree char *label =
        count > 0 ? g_strdup_printf(_("Filters (%u)"), count) : g_strdup(_("Filter"));
    gtk_button_set_label(GTK_BUTTON(self->filter_button), label);
    gtk_widget_set_visible(GTK_WIDGET(self->filters),
                           gtk_toggle_button_get_active(self->filter_button));
}

static void update(FrcTestsPage *self)
{
    FrcSheet *sheet = frc_document_get_sheet(self->document);
    const gboolean is_stale = !frc_document_is_current(self->document);
    gtk_stack_set_visible_child_name(self->source, shows_statement(self) ? "statement" : "grid");
    frc_plot_card_set_stale(self->diagram, is_stale);
    if (sheet->diagram)
        frc_plot_card_show(self->diagram, self->document, sheet, &sheet->diagram, 1);
    frc_key_figures_show(self->key_figures, sheet->test_figures);
    frc_ui_set_stale(GTK_WIDGET(self->key_figures), is_stale);
    const gboolean uses_tests = sheet->rows->len > 0;
    frc_notice_show(self->statement_notice, FRC_NOTICE_HINT,
                    uses_tests
                        ? _("Until you enter a value, the results are still those of the tests.")
                        : NULL);
    show_notice(self, sheet);
    show_filters(self);
    on_selection_changed(self);
}

static void on_replaced(FrcTestsPage *self)
{
    self->wants_statement = FALSE;
    gtk_toggle_button_set_active(self->filter_button,
                                 frc_document_get_dossier(self->document)->filters->len > 0);
    frc_notice_show(self->import_notice, FRC_NOTICE_HINT, NULL);
}

static void drop_what_needs_tests(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcCalibrationOptions *options = &draft->calibration;
    if (!options->group && frc_record_is_default(&options->record, FRC_OPTION_TAIL))
        return;
    frc_record_set(&options->record, FRC_OPTION_GROUP, NULL, NULL);
    frc_record_set(&options->record, FRC_OPTION_TAIL, NULL, NULL);
    frc_document_commit(self->document, draft, _("Remove groups and tail limit"));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s",
                               _("Groups and a tail limit need tests, and were switched off"));
}

void frc_tests_page_show_statement(FrcTestsPage *self)
{
    drop_what_needs_tests(self);
    self->wants_statement = TRUE;
    update(self);
    frc_option_editor_focus_field(GTK_WIDGET(self), frc_field_of(FRC_OPTION_STATED_N, 0));
}

void frc_tests_page_show_place(FrcTestsPage *self, const FrcPlace *place)
{
    update(self);
    if (place->kind == FRC_PLACE_OPTION) {
        if (frc_option_get(place->option)->element == FRC_ELEMENT_FILTER)
            gtk_toggle_button_set_active(self->filter_button, TRUE);
        frc_option_editor_focus_field(GTK_WIDGET(self), frc_field_of(place->option, place->row));
        return;
    }
    if (place->kind == FRC_PLACE_CELL)
        frc_grid_move_to(self->grid, (FrcCell){place->row, place->column});
    if (!shows_statement(self))
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

void frc_tests_page_bind(FrcTestsPage *self, FrcDocument *document)
{
    frc_grid_bind(self->grid, document, self->cell_menu, self->column_menu);
    self->document = document;
    frc_option_rows_append(self->statement, document, FRC_OPTION_STATED_N,
                           FRC_OPTION_STATED_DELTA_SD);
    adw_bin_set_child(self->filters,
                      frc_record_list_new(document, FRC_PART_MAIN, FRC_ELEMENT_FILTER));
    frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(on_replaced));
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_tests_page_finalize(GObject *object)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(object);
    g_object_unref(self->actions);
    g_free(self->intake.text);
    G_OBJECT_CLASS(frc_tests_page_parent_class)->finalize(object);
}

static void frc_tests_page_class_init(FrcTestsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_tests_page_finalize;
    g_type_ensure(FRC_TYPE_GRID);
    g_type_ensure(FRC_TYPE_NOTICE);
    g_type_ensure(FRC_TYPE_PLOT_CARD);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-tests-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, source);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, grid);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, exclude_button);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, filter_button);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, filters);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, statement_notice);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, remark);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, statement);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, diagram);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, import_notice);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, cell_menu);
    gtk_widget_class_bind_template_child(widget_class, FrcTestsPage, column_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
    gtk_widget_class_bind_template_callback(widget_class, update);
    g_signal_new("received", FRC_TYPE_TESTS_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void frc_tests_page_init(FrcTestsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_tests_page_add_actions(self);
    self->key_figures = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    gtk_box_append(GTK_BOX(self->diagram), GTK_WIDGET(self->key_figures));
    g_signal_connect_swapped(frc_plot_card_get_view(self->diagram), "row-picked",
                             G_CALLBACK(on_row_picked), self);
    frc_notice_offer(self->import_notice, _("Dismiss"), "tests.dismiss");
}
