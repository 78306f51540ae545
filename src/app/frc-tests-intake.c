/* Takes tests from the clipboard or a file: as a whole table, or as cells at the cursor. */
#include "frc-tests-page-private.h"

#include "frc-decode.h"
#include "frc-dialogs.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-roles.h"
#include "frc-text.h"

void frc_intake_clear(FrcIntake *self)
{
    g_free(self->text);
    g_free(self->file_name);
    frc_import_clear(&self->import);
    *self = (FrcIntake){0};
}

static const FrcDossier *get_dossier(const FrcTestsPage *self)
{
    return frc_document_get_dossier(self->document);
}

static void take_in(FrcTestsPage *self);

static void on_sign_chosen(GtkWidget *page, const char *sign)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    self->intake.sign = g_str_equal(sign, "point") ? FRC_DECIMAL_POINT : FRC_DECIMAL_COMMA;
    take_in(self);
}

static void refuse(FrcTestsPage *self, const GError *error)
{
    if (g_error_matches(error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN)) {
        const FrcResponse signs[] = {{"point", _("Decimal _Point"), ADW_RESPONSE_DEFAULT},
                                     {"comma", _("Decimal Co_mma"), ADW_RESPONSE_DEFAULT},
                                     {NULL}};
        frc_dialog_ask(GTK_WIDGET(self), _("Which Is the Decimal Sign?"), error->message, signs,
                       on_sign_chosen);
        return;
    }
    const char *name = self->intake.file_name;
    g_autofree char *heading = name ? g_strdup_printf(_("“%s” Cannot Be Read"), name)
                                    : g_strdup(_("The Clipboard Cannot Be Pasted"));
    frc_dialog_tell(GTK_WIDGET(self), heading, error->message);
}

static void finish(FrcTestsPage *self)
{
    const FrcImport *import = &self->intake.import;
    g_autofree char *plain = import->summary_rows
                                 ? g_strjoin(" ", import->summary_rows, import->remarks, NULL)
                                 : g_strdup(import->remarks);
    g_autofree char *remarks = plain ? frc_text_escape(plain) : NULL;
    frc_notice_show(self->import_notice,
                    import->summary_rows ? FRC_NOTICE_WARNING : FRC_NOTICE_HINT, remarks);
    frc_intake_clear(&self->intake);
    self->wants_statement = FALSE;
    g_signal_emit_by_name(self, "received");
}

static void paste_block(FrcTestsPage *self, FrcCellRange range, const FrcTable *block)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    if (!frc_range_paste(draft->tests, &range, block, &error)) {
        refuse(self, error);
        return;
    }
    frc_document_commit(self->document, draft, _("Paste"));
    finish(self);
    frc_grid_select(self->grid, range);
}

static void paste_cells(FrcTestsPage *self)
{
    g_autoptr(GError) error = NULL;
    frc_import_clear(&self->intake.import);
    g_autoptr(FrcTable) block = frc_import_block(self->intake.text, self->intake.sign, &error);
    if (block)
        paste_block(self, frc_grid_get_selection(self->grid), block);
    else
        refuse(self, error);
}

static void group_by_usual_heading(FrcDossier *dossier)
{
    for (guint column = 0; !dossier->calibration.group && column < dossier->tests->columns->len;
         column++) {
        if (frc_role_of_heading(frc_table_get_column(dossier->tests, column)->name) ==
            FRC_ROLE_GROUP)
            frc_roles_assign(dossier, column, FRC_ROLE_GROUP);
    }
}

/* A new dossier is begun blank, so that the tests count as unsaved work. */
static void replace_tests(FrcTestsPage *self)
{
    if (self->intake.is_new) {
        g_autoptr(FrcDossier) blank = frc_dossier_new();
        frc_table_add_usual_columns(blank->tests);
        frc_document_replace(self->document, blank, NULL);
    }
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_dossier_set_tests(draft, g_steal_pointer(&self->intake.import.table));
    frc_dossier_forget_lost_columns(draft);
    /* Stated statistics would win over the tests that were just asked for. */
    for (FrcOptionId option = FRC_OPTION_STATED_N; option <= FRC_OPTION_STATED_DELTA_SD; option++)
        frc_dossier_set_value(draft, (FrcField){option, 0}, NULL, NULL);
    frc_roles_pin(draft);
    group_by_usual_heading(draft);
    frc_document_commit(self->document, draft, self->intake.file_name ? _("Import") : _("Paste"));
    finish(self);
}

static void on_fate_chosen(GtkWidget *page, const char *fate)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    const FrcCell below = {get_dossier(self)->tests->rows->len, 0};
    if (g_str_equal(fate, "append"))
        paste_block(self, (FrcCellRange){below, below}, self->intake.import.table);
    else
        replace_tests(self);
}

static void ask_whether_to_replace(FrcTestsPage *self)
{
    const gboolean can_append =
        frc_tables_have_same_headings(get_dossier(self)->tests, self->intake.import.table);
    const FrcResponse fates[] = {
        {"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE},
        {can_append ? "append" : NULL, _("_Add Below"), ADW_RESPONSE_DEFAULT},
        {NULL}};
    frc_dialog_ask(GTK_WIDGET(self), _("Replace the Tests?"),
                   can_append ? _("This is a whole table with the same headings. It can follow the "
                                  "present tests, or take the place of them and their exclusions.")
                              : _("This is a whole table with other headings. It takes the place "
                                  "of the present tests and their exclusions."),
                   fates, on_fate_chosen);
}

/* Tabs and no headings mean cells from a spreadsheet, unless there is nothing to paste them into.
 */
static gboolean is_whole_table(const FrcTestsPage *self)
{
    const FrcImport *import = &self->intake.import;
    const FrcTable *present = get_dossier(self)->tests;
    const gboolean is_blank =
        present->rows->len == 0 && frc_grid_get_cursor(self->grid).column == 0;
    return import->has_known_header || (is_blank && import->table->columns->len > 1);
}

static void take_in(FrcTestsPage *self)
{
    FrcIntake *intake = &self->intake;
    const gboolean must_be_table = intake->is_new || intake->file_name;
    g_autoptr(GError) error = NULL;
    frc_import_clear(&intake->import);
    const gboolean is_read = frc_import_table(&intake->import, intake->text, intake->sign,
                                              intake->is_new ? NULL : get_dossier(self), &error);
    if (!is_read && (must_be_table || !g_error_matches(error, FRC_ERROR, FRC_ERROR_INVALID)))
        refuse(self, error);
    else if (!must_be_table && (!is_read || !is_whole_table(self)))
        paste_cells(self);
    else if (intake->is_new || get_dossier(self)->tests->rows->len == 0)
        replace_tests(self);
    else
        ask_whether_to_replace(self);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer page)
{
    g_autoptr(FrcTestsPage) self = page;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_root(GTK_WIDGET(self)))
        return;
    if (!text || !*text) {
        frc_dialog_tell(GTK_WIDGET(self), _("Nothing to Paste"),
                        _("The clipboard holds no text. In your spreadsheet, select the columns of "
                          "measured and predicted resistance, and copy them."));
        return;
    }
    g_free(self->intake.text);
    self->intake.text = g_utf8_make_valid(text, -1);
    take_in(self);
}

void frc_tests_page_paste(FrcTestsPage *self, gboolean is_new)
{
    frc_document_settle(self->document);
    frc_intake_clear(&self->intake);
    self->intake.is_new = is_new;
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  on_clipboard_read, g_object_ref(self));
}

static char *read_text(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_TABLE_MEGABYTES, error);
    if (contents && frc_file_looks_like_xml(contents)) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("This is XML and not a table. For a dossier, use Open."));
        return NULL;
    }
    return contents ? frc_decode_text(contents, NULL, error) : NULL;
}

void frc_tests_page_import(FrcTestsPage *self, const char *path, gboolean is_new)
{
    g_autoptr(GError) error = NULL;
    frc_document_settle(self->document);
    frc_intake_clear(&self->intake);
    self->intake = (FrcIntake){.text = read_text(path, &error),
                               .file_name = g_filename_display_basename(path),
                               .is_new = is_new};
    if (self->intake.text)
        take_in(self);
    else
        refuse(self, error);
}

static void on_table_chosen(GtkWidget *page, const char *path)
{
    frc_tests_page_import(FRC_TESTS_PAGE(page), path, FALSE);
}

void frc_tests_page_choose_table(FrcTestsPage *self)
{
    static const char *const patterns[] = {FRC_TABLE_PATTERNS, NULL};
    frc_dialog_open_file(GTK_WIDGET(self), _("Import Tests"), &(FrcFileKind){_("Tables"), patterns},
                         on_table_chosen);
}
