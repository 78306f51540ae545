/* The commands on the rows and columns that are selected in the grid. */
#include "frc-tests-page-private.h"

#include "frc-dialogs.h"
#include "frc-library-window.h"
#include "frc-matching.h"
#include "frc-number.h"
#include "frc-roles.h"
#include "frc-variable-edits.h"

static const char *const ROLE_NAMES[] = {
    [FRC_ROLE_MEASURED] = "measured", [FRC_ROLE_PREDICTED] = "predicted",
    [FRC_ROLE_RATIO] = "ratio",       [FRC_ROLE_GROUP] = "group",
    [FRC_ROLE_LABEL] = "none",        [FRC_ROLE_NONE] = "none",
};

static const char RIVAL[] = "rival";

static const FrcTable *get_table(const FrcTestsPage *self)
{
    return frc_document_get_dossier(self->document)->tests;
}

static guint count_selected_rows(const FrcTestsPage *self)
{
    return frc_range_count_rows(get_table(self), frc_grid_get_selection(self->grid));
}

static guint get_first_row(const FrcTestsPage *self)
{
    return frc_grid_get_selection(self->grid).first.row;
}

static guint get_column(const FrcTestsPage *self)
{
    return frc_grid_get_cursor(self->grid).column;
}

static void commit(FrcTestsPage *self, FrcDossier *draft, const char *label)
{
    frc_document_commit(self->document, draft, label);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

/* The whole table goes with its headings, so that it can be pasted elsewhere as it is. */
static void copy(FrcTestsPage *self)
{
    const FrcTable *table = get_table(self);
    const FrcCellRange range = frc_grid_get_selection(self->grid);
    const gboolean is_whole = count_selected_rows(self) == table->rows->len &&
                              range.last.column - range.first.column + 1 == table->columns->len;
    g_autofree char *text = frc_range_dup_text(table, range, is_whole && table->rows->len > 1);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void clear(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_range_clear(draft->tests, frc_grid_get_selection(self->grid));
    commit(self, draft, _("Clear cells"));
}

static void cut(FrcTestsPage *self)
{
    copy(self);
    clear(self);
}

static void paste(FrcTestsPage *self)
{
    frc_tests_page_paste(self, FALSE);
}

static void insert_rows(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const guint room = FRC_MAX_ROWS - draft->tests->rows->len;
    frc_table_insert_rows(draft->tests, get_first_row(self),
                          CLAMP(count_selected_rows(self), 1, room));
    commit(self, draft, _("Insert rows"));
}

static void delete_rows(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const FrcCell next = {get_first_row(self), get_column(self)};
    frc_table_remove_rows(draft->tests, next.row, count_selected_rows(self));
    commit(self, draft, _("Delete rows"));
    frc_grid_move_to(self->grid, next);
}

static gboolean are_all_excluded(const FrcTestsPage *self)
{
    const guint count = count_selected_rows(self);
    for (guint i = 0; i < count; i++) {
        if (!frc_table_get_row(get_table(self), get_first_row(self) + i)->excluded)
            return FALSE;
    }
    return count > 0;
}

/* A test that is excluded already keeps its own reason. */
static void set_reason(GtkWidget *page, const char *reason)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    for (guint i = 0; i < count_selected_rows(self); i++) {
        const guint row = get_first_row(self) + i;
        if (!reason || !frc_table_get_row(draft->tests, row)->excluded)
            frc_table_set_excluded(draft->tests, row, reason);
    }
    commit(self, draft, reason ? _("Exclude tests") : _("Include tests"));
}

static void toggle_exclusion(FrcTestsPage *self)
{
    frc_document_settle(self->document);
    if (are_all_excluded(self)) {
        set_reason(GTK_WIDGET(self), NULL);
        return;
    }
    const guint count = count_selected_rows(self);
    g_autofree char *heading =
        g_strdup_printf(ngettext("Exclude %u Test?", "Exclude %u Tests?", count), count);
    frc_dialog_prompt(GTK_WIDGET(self), heading,
                      _("Say why. An excluded test stays in the dossier with its reason, for a "
                        "reviewer to see."),
                      "", _("_Exclude"), set_reason);
}

static void sort_by_keys(FrcTestsPage *self, GPtrArray *keys, gboolean descending)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    /* A column that is put in order may come to look like a running number. */
    frc_roles_pin(draft);
    frc_table_sort(draft->tests, (const char *const *)keys->pdata, descending);
    commit(self, draft, _("Sort"));
    frc_grid_move_to(self->grid, (FrcCell){0, get_column(self)});
}

static void sort(FrcTestsPage *self, GVariant *direction)
{
    frc_document_settle(self->document);
    const FrcTable *table = get_table(self);
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (guint row = 0; row < table->rows->len; row++)
        g_ptr_array_add(keys, (char *)frc_table_get_cell(table, row, get_column(self)));
    sort_by_keys(self, keys, g_str_equal(g_variant_get_string(direction, NULL), "down"));
}

static void sort_by_ratio(FrcTestsPage *self)
{
    frc_document_settle(self->document);
    const GArray *outcomes = frc_document_get_sheet(self->document)->rows;
    if (!frc_document_is_current(self->document) || outcomes->len != get_table(self)->rows->len)
        return;
    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    for (guint row = 0; row < outcomes->len; row++) {
        const double ratio = g_array_index(outcomes, FrcRowOutcome, row).ratio;
        g_ptr_array_add(keys, g_strdup(ratio > 0 ? frc_number_exact(ratio).text : ""));
    }
    sort_by_keys(self, keys, self->sorts_ratio_down);
    self->sorts_ratio_down = !self->sorts_ratio_down;
}

static void set_role(FrcTestsPage *self, GVariant *name)
{
    FrcRole role = 0;
    while (role < FRC_ROLE_NONE && !g_str_equal(ROLE_NAMES[role], g_variant_get_string(name, NULL)))
        role++;
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_roles_assign(draft, get_column(self), role);
    const int rival = frc_find_rival(draft, get_column(self));
    if (rival >= 0)
        frc_dossier_remove_record(draft, FRC_ELEMENT_RIVAL, rival);
    if (g_str_equal(g_variant_get_string(name, NULL), RIVAL))
        ((FrcRival *)frc_dossier_add_record(draft, FRC_ELEMENT_RIVAL))->column =
            frc_table_dup_reference(draft->tests, get_column(self));
    commit(self, draft, _("Choose role"));
}

static void add_named_column(GtkWidget *page, const char *heading)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const guint position = MIN(get_column(self) + 1, draft->tests->columns->len);
    frc_roles_pin(draft);
    frc_table_insert_column(draft->tests, position, frc_column_from_heading(heading));
    commit(self, draft, _("Add column"));
    frc_grid_move_to(self->grid, (FrcCell){0, position});
}

static const char *explain_headings(void)
{
    return _("An underscore starts a subscript, and the unit goes in brackets: f_y [MPa].");
}

static void add_column(FrcTestsPage *self)
{
    frc_dialog_prompt(GTK_WIDGET(self), _("Add Column"), explain_headings(), "", _("_Add"),
                      add_named_column);
}

static void set_heading(GtkWidget *page, const char *heading)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_roles_pin(draft);
    frc_dossier_rename_column(draft, get_column(self), heading);
    commit(self, draft, _("Rename column"));
}

static void rename_column(FrcTestsPage *self)
{
    g_autofree char *heading =
        frc_column_dup_heading(frc_table_get_column(get_table(self), get_column(self)));
    frc_dialog_prompt(GTK_WIDGET(self), _("Rename Column"), explain_headings(), heading,
                      _("_Rename"), set_heading);
}

static void delete_column(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const guint filters = draft->filters->len;
    const gboolean was_measured = frc_column_holds_variable(draft, get_column(self));
    frc_dossier_remove_column(draft, get_column(self));
    if (draft->filters->len < filters)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s",
                                   _("The filter on this column was removed with it"));
    else if (was_measured)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s",
                                   _("A variable has lost its measured values"));
    commit(self, draft, _("Delete column"));
    frc_grid_move_to(self->grid, frc_grid_get_cursor(self->grid));
}

static void use_tests(FrcTestsPage *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    self->wants_statement = FALSE;
    const gboolean changes =
        frc_dossier_has_stated_statistics(draft) || draft->tests->columns->len == 0;
    for (FrcOptionId option = FRC_OPTION_STATED_N; option <= FRC_OPTION_STATED_DELTA_SD; option++) {
        frc_dossier_set_value(draft, frc_field_of(option, 0), NULL, NULL);
        frc_document_drop_typo(self->document, frc_field_of(option, 0));
    }
    frc_table_add_usual_columns(draft->tests);
    if (changes)
        frc_document_commit(self->document, draft, _("Use tests"));
    frc_tests_page_show_place(self, &(FrcPlace){.kind = FRC_PLACE_TESTS});
}

static void open_library(FrcTestsPage *self)
{
    /* The button that was pressed will be gone by then. */
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    frc_library_window_present(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->document);
}

static void add_filter(FrcTestsPage *self, const char *value)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    const guint index = draft->filters->len;
    const gboolean is_range = !value && frc_table_column_is_numeric(draft->tests, get_column(self));
    FrcFilter *filter = frc_dossier_add_filter(draft);
    filter->column = frc_table_dup_reference(draft->tests, get_column(self));
    filter->equals = value && *value ? g_strdup(value) : NULL;
    frc_document_commit(self->document, draft, _("Add Filter"));
    const FrcPlace place =
        frc_place_of_option(is_range ? FRC_OPTION_FILTER_MIN : FRC_OPTION_FILTER_EQUALS, index);
    frc_tests_page_show_place(self, &place);
}

static void filter_by_column(FrcTestsPage *self)
{
    add_filter(self, NULL);
}

static void filter_by_value(FrcTestsPage *self)
{
    frc_document_settle(self->document);
    const FrcCell cell = frc_grid_get_cursor(self->grid);
    if (cell.row < get_table(self)->rows->len)
        add_filter(self, frc_table_get_cell(get_table(self), cell.row, cell.column));
}

static void dismiss(FrcTestsPage *self)
{
    frc_notice_show(self->import_notice, FRC_NOTICE_HINT, NULL);
}

void frc_tests_page_update_actions(FrcTestsPage *self)
{
    GActionMap *map = G_ACTION_MAP(self->actions);
    const FrcTable *table = get_table(self);
    const gboolean has_columns = table->columns->len > 0;
    const gboolean has_cells = has_columns && count_selected_rows(self) > 0;
    static const char *const on_cells[] = {"cut",         "copy",    "clear",
                                           "delete-rows", "exclude", "filter-by-value"};
    for (guint i = 0; i < G_N_ELEMENTS(on_cells); i++)
        frc_ui_enable_command(map, on_cells[i], has_cells);
    frc_ui_enable_command(map, "insert-rows", has_columns && table->rows->len < FRC_MAX_ROWS);
    frc_ui_enable_command(map, "add-column", table->columns->len < FRC_MAX_COLUMNS);
    frc_ui_enable_command(map, "delete-column", table->columns->len > 1);
    frc_ui_enable_command(map, "rename-column", has_columns);
    frc_ui_enable_command(map, "sort", has_columns);
    frc_ui_enable_command(map, "role", has_columns);
    frc_ui_enable_command(map, "filter-by-column", has_columns);
    frc_ui_enable_command(map, "match-columns",
                          frc_document_get_sheet(self->document)->computes_r_t &&
                              frc_matching_applies(frc_document_get_dossier(self->document)));

    const FrcRole role = frc_grid_get_role(self->grid, get_column(self));
    const gboolean is_rival =
        frc_find_rival(frc_document_get_dossier(self->document), get_column(self)) >= 0;
    GAction *role_action = g_action_map_lookup_action(map, "role");
    g_simple_action_set_state(G_SIMPLE_ACTION(role_action),
                              g_variant_new_string(is_rival ? RIVAL : ROLE_NAMES[role]));
    gtk_button_set_label(self->exclude_button,
                         are_all_excluded(self) ? _("Include") : _("Exclude…"));
}

void frc_tests_page_add_actions(FrcTestsPage *self)
{
    const FrcCommand commands[] = {
        {"cut", G_CALLBACK(cut), NULL, NULL},
        {"copy", G_CALLBACK(copy), NULL, NULL},
        {"paste", G_CALLBACK(paste), NULL, NULL},
        {"clear", G_CALLBACK(clear), NULL, NULL},
        {"import", G_CALLBACK(frc_tests_page_choose_table), NULL, NULL},
        {"import-clipboard", G_CALLBACK(frc_tests_page_import_clipboard), NULL, NULL},
        {"library", G_CALLBACK(open_library), NULL, NULL},
        {"match-columns", G_CALLBACK(frc_tests_page_match_columns), NULL, NULL},
        {"filter-by-column", G_CALLBACK(filter_by_column), NULL, NULL},
        {"filter-by-value", G_CALLBACK(filter_by_value), NULL, NULL},
        {"insert-rows", G_CALLBACK(insert_rows), NULL, NULL},
        {"delete-rows", G_CALLBACK(delete_rows), NULL, NULL},
        {"exclude", G_CALLBACK(toggle_exclusion), NULL, NULL},
        {"sort", G_CALLBACK(sort), "s", NULL},
        {"sort-by-ratio", G_CALLBACK(sort_by_ratio), NULL, NULL},
        {"role", G_CALLBACK(set_role), "s", "'none'"},
        {"add-column", G_CALLBACK(add_column), NULL, NULL},
        {"rename-column", G_CALLBACK(rename_column), NULL, NULL},
        {"delete-column", G_CALLBACK(delete_column), NULL, NULL},
        {"state-statistics", G_CALLBACK(frc_tests_page_show_statement), NULL, NULL},
        {"use-tests", G_CALLBACK(use_tests), NULL, NULL},
        {"dismiss", G_CALLBACK(dismiss), NULL, NULL},
    };
    self->actions = g_simple_action_group_new();
    frc_ui_add_commands(GTK_WIDGET(self), G_ACTION_MAP(self->actions), commands,
                        G_N_ELEMENTS(commands));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "tests", G_ACTION_GROUP(self->actions));
}
