/* Takes tests from the clipboard or a file: as a whole table, or as cells at the cursor. */
#include "frc-tests-page-private.h"

#include "frc-dialogs.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-import-window.h"
#include "frc-markup-table.h"
#include "frc-match-window.h"
#include "frc-matching.h"
#include "frc-percentage.h"

#include <string.h>

static const FrcDossier *get_dossier(const FrcTestsPage *self)
{
    return frc_document_get_dossier(self->document);
}

static void finish(FrcTestsPage *self, FrcNoticeKind kind, const char *notes)
{
    frc_notice_show(self->import_notice, kind, notes);
    g_clear_pointer(&self->intake.text, g_free);
    self->wants_statement = FALSE;
    g_signal_emit_by_name(self, "received");
}

void frc_tests_page_match_columns(FrcTestsPage *self)
{
    frc_document_settle(self->document);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_match_window_present(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->document,
                             draft, _("Match columns"));
}

/* A model that was written for these columns needs no questions. */
static gboolean needs_matching(const FrcImportTrial *trial)
{
    return !trial->request.appends && frc_matching_applies(trial->outcome) &&
           (trial->sheet->problems->len > 0 ||
            frc_sheet_find_warning(trial->sheet, "unbound-variable") ||
            frc_sheet_find_warning(trial->sheet, "units"));
}

/* A new dossier is begun blank, so that the tests count as unsaved work. */
static void on_table_accepted(GtkWidget *page, const FrcImportTrial *trial)
{
    FrcTestsPage *self = FRC_TESTS_PAGE(page);
    if (self->intake.is_new) {
        g_autoptr(FrcDossier) blank = frc_dossier_new();
        frc_table_add_usual_columns(blank->tests);
        frc_document_replace(self->document, blank, NULL);
    }
    frc_document_commit(self->document, trial->outcome,
                        self->intake.text ? _("Paste") : _("Import"));
    g_autofree char *notes = frc_import_trial_dup_notes(trial);
    finish(self, trial->cautions ? FRC_NOTICE_WARNING : FRC_NOTICE_HINT, notes);
    /* A caution stands on this page, and must be read first. */
    if (trial->sheet->lacks_calibration && !trial->request.appends && !trial->cautions)
        gtk_widget_activate_action(page, "win.page", "s", "studies");
    else if (needs_matching(trial))
        frc_tests_page_match_columns(self);
}

static FrcImportRequest make_request(const FrcTestsPage *self, GBytes *contents)
{
    return (FrcImportRequest){
        .contents = contents,
        .present = self->intake.is_new ? frc_dossier_new() : frc_document_draft(self->document),
    };
}

static void paste_cells(FrcTestsPage *self, FrcDecimalSign sign);

static void on_sign_chosen(GtkWidget *page, const char *sign)
{
    paste_cells(FRC_TESTS_PAGE(page),
                g_str_equal(sign, "point") ? FRC_DECIMAL_POINT : FRC_DECIMAL_COMMA);
}

static void ask_for_sign(FrcTestsPage *self, const GError *error)
{
    const FrcResponse signs[] = {{"point", _("Decimal _Point"), ADW_RESPONSE_DEFAULT},
                                 {"comma", _("Decimal Co_mma"), ADW_RESPONSE_DEFAULT},
                                 {NULL}};
    frc_dialog_ask(GTK_WIDGET(self), _("Which Is the Decimal Sign?"), error->message, signs,
                   on_sign_chosen);
}

static void paste_cells(FrcTestsPage *self, FrcDecimalSign sign)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcTable) block = frc_import_block(self->intake.text, sign, &error);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcCellRange range = frc_grid_get_selection(self->grid);
    if (block && frc_range_paste(draft->tests, &range, block, &error)) {
        for (guint column = range.first.column; column <= range.last.column; column++)
            frc_percentage_convert_cells(draft, column, range.first.row, range.last.row);
        frc_document_commit(self->document, draft, _("Paste"));
        finish(self, FRC_NOTICE_HINT, NULL);
        frc_grid_select(self->grid, range);
    } else if (g_error_matches(error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN)) {
        ask_for_sign(self, error);
    } else {
        frc_import_refuse(GTK_WIDGET(self), NULL, error);
    }
}

/* Tabs and no headings mean cells from a spreadsheet, unless there is nothing to paste them into.
 */
static gboolean is_whole_table(const FrcTestsPage *self)
{
    g_auto(FrcImport) import = {0};
    /* Either sign shows whether there are headings. */
    if (!frc_import_table(&import, self->intake.text, FRC_DECIMAL_POINT, get_dossier(self), NULL))
        return FALSE;
    const gboolean is_blank =
        get_dossier(self)->tests->rows->len == 0 && frc_grid_get_cursor(self->grid).column == 0;
    return import.has_known_header || (is_blank && import.table->columns->len > 1);
}

/* With no tests to lose, the answer comes at once, and the page says what was skipped. */
static gboolean paste_table_at_once(FrcTestsPage *self, const FrcImportRequest *request)
{
    if (self->intake.wants_dialog || request->present->tests->rows->len > 0)
        return FALSE;
    g_autoptr(FrcImportTrial) trial = frc_import_trial_new(request);
    frc_import_trial_run(trial);
    if (trial->outcome)
        on_table_accepted(GTK_WIDGET(self), trial);
    else if (g_error_matches(trial->error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN))
        return FALSE;
    else
        frc_import_refuse(GTK_WIDGET(self), NULL, trial->error);
    return TRUE;
}

static void paste_table(FrcTestsPage *self)
{
    const char *text = self->intake.text;
    g_auto(FrcImportRequest) request = make_request(self, g_bytes_new(text, strlen(text)));
    if (!paste_table_at_once(self, &request))
        frc_import_window_start(GTK_WIDGET(self), &request,
                                (FrcImportTerms){.accepted = on_table_accepted});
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
    if (self->intake.is_new || self->intake.wants_dialog || is_whole_table(self))
        paste_table(self);
    else
        paste_cells(self, FRC_DECIMAL_UNKNOWN);
}

static void begin_intake(FrcTestsPage *self, FrcIntake intake)
{
    frc_document_settle(self->document);
    g_free(self->intake.text);
    self->intake = intake;
}

static void read_clipboard(FrcTestsPage *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  on_clipboard_read, g_object_ref(self));
}

void frc_tests_page_paste(FrcTestsPage *self, gboolean is_new)
{
    begin_intake(self, (FrcIntake){.is_new = is_new});
    read_clipboard(self);
}

void frc_tests_page_import_clipboard(FrcTestsPage *self)
{
    begin_intake(self, (FrcIntake){.wants_dialog = TRUE});
    read_clipboard(self);
}

static GBytes *read_table(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_TABLE_MEGABYTES, error);
    if (!contents || !frc_markup_table_check(contents, error))
        return NULL;
    if (frc_file_looks_like_xml(contents)) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("This is XML and not a table. For a dossier, use Open."));
        return NULL;
    }
    return g_steal_pointer(&contents);
}

void frc_tests_page_import(FrcTestsPage *self, const char *path, gboolean is_new)
{
    begin_intake(self, (FrcIntake){.is_new = is_new});
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_auto(FrcImportRequest) request = make_request(self, read_table(path, &error));
    if (request.contents)
        frc_import_window_start(GTK_WIDGET(self), &request,
                                (FrcImportTerms){name, is_new, on_table_accepted});
    else
        frc_import_refuse(GTK_WIDGET(self), name, error);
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
