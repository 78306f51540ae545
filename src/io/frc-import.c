#include "frc-import.h"

#include "frc-decode.h"
#include "frc-error.h"
#include "frc-export.h"
#include "frc-heading-units.h"
#include "frc-import-report.h"
#include "frc-import-sheets.h"
#include "frc-import-values.h"
#include "frc-marked-rows.h"
#include "frc-markup-table.h"
#include "frc-missing-words.h"
#include "frc-unit-columns.h"

#include <glib/gi18n.h>

/* Position decides only for exactly two columns, and a running number is never a resistance. */
static gboolean name_bare_pair(FrcTable *table)
{
    if (table->columns->len != 2)
        return FALSE;
    for (guint column = 0; column < 2; column++) {
        if (!frc_table_column_is_numeric(table, column) ||
            frc_table_column_is_running_number(table, column))
            return FALSE;
    }
    for (guint column = 0; column < 2; column++) {
        char *unit = g_strdup(frc_table_get_column(table, column)->unit);
        frc_table_replace_column(table, column,
                                 (FrcColumn){g_strdup(column == 0 ? "r_e" : "r_t"), unit});
    }
    return TRUE;
}

static gboolean check_given_lines(const FrcDialect *dialect, const FrcHeader *header,
                                  GError **error)
{
    if (dialect->header_line > 0 && !header->names)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("Row %d is empty, so it cannot be the header. Choose another."),
                        dialect->header_line);
    if (dialect->units_line > 0 && (!header->units || header->units == header->names))
        return frc_fail(
            error, FRC_ERROR_INVALID,
            _("Row %d is empty or the header, so it cannot hold the units. Choose another."),
            dialect->units_line);
    return TRUE;
}

static gboolean has_number(const GPtrArray *lines)
{
    for (guint i = 0; i < lines->len; i++) {
        const FrcRawLine *line = lines->pdata[i];
        if (line->n_numbers > 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean check_tests(const FrcImportLayout *layout, GError **error)
{
    if (!has_number(layout->tests))
        return frc_fail(
            error, FRC_ERROR_INVALID,
            _("There are no tests in it. A table needs a row of headings, such as r_e and r_t, "
              "and then a row of numbers for each of at least 3 tests."));
    if (layout->tests->len > FRC_MAX_ROWS)
        return frc_cells_refuse_size(error);
    return frc_import_layout_check_alignment(layout, error);
}

static gboolean has_known_header(const FrcImportLayout *layout, const FrcNeeds *needs)
{
    guint known = 0;
    for (guint i = 0; i < layout->columns->len; i++) {
        const FrcColumn *column = &g_array_index(layout->columns, FrcColumn, i);
        known += frc_needs_numbers_of(needs, column) ||
                 frc_role_of_heading(column->name) <= FRC_ROLE_PREDICTED;
    }
    return known >= 2;
}

static void show_layout(FrcImport *self, const FrcImportLayout *layout)
{
    const FrcHeader *header = &layout->header;
    if (!self->dialect.header_line)
        self->dialect.header_line = header->names ? (int)header->names->number : FRC_LINE_NONE;
    if (!self->dialect.units_line)
        self->dialect.units_line = header->units ? (int)header->units->number : FRC_LINE_NONE;
    self->preview = frc_import_make_preview(layout);
    frc_import_warn_of_layout(layout, self->warnings);
}

/* The layout has split the headings in silence, since it is made for every sheet. */
static void note_split_headings(FrcImport *self, const FrcImportLayout *layout,
                                const FrcNeeds *needs)
{
    g_autoptr(GArray) whole = frc_headings_compose(&layout->header, layout->places);
    for (guint i = 0; i < whole->len; i++) {
        const FrcColumn *before = &g_array_index(whole, FrcColumn, i);
        const FrcColumn *after = &g_array_index(layout->columns, FrcColumn, i);
        if (g_str_equal(before->name, after->name))
            continue;
        g_hash_table_insert(self->split_headings, g_strdup(before->name),
                            frc_column_dup_heading(after));
        g_hash_table_insert(self->split_headings, frc_column_dup_heading(before),
                            frc_column_dup_heading(after));
    }
    frc_heading_units_split(whole, needs, self->warnings);
}

/* macOS may write é as e and an accent. Both spellings look alike, but would make two groups. */
static void compose_accents(FrcTable *table, const FrcNeeds *needs)
{
    for (guint row = 0; row < table->rows->len; row++) {
        for (guint column = 0; column < table->columns->len; column++) {
            const char *cell = frc_table_get_cell(table, row, column);
            g_autofree char *composed =
                g_str_is_ascii(cell) ? NULL : g_utf8_normalize(cell, -1, G_NORMALIZE_NFC);
            if (composed && !g_str_equal(composed, cell) && !frc_needs_value(needs, cell))
                frc_table_set_cell(table, row, column, composed);
        }
    }
}

static gboolean read_cells(FrcImport *self, FrcCells *cells, const FrcNeeds *needs, GError **error)
{
    if (!frc_cells_resolve_dittos(cells, error))
        return FALSE;
    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, cells, &self->dialect, needs);
    show_layout(self, &layout);
    if (!check_given_lines(&self->dialect, &layout.header, error) || !check_tests(&layout, error))
        return FALSE;
    self->table =
        frc_import_make_table(&layout, needs, &self->dialect.decimal_sign, self->warnings, error);
    if (!self->table)
        return FALSE;
    note_split_headings(self, &layout, needs);
    compose_accents(self->table, needs);
    frc_missing_words_replace(self->table, needs, self->warnings);
    frc_marked_rows_apply(self, &layout);
    if (!frc_unit_columns_apply(self->table, layout.columns, needs, self->warnings, error))
        return FALSE;

    self->has_known_header = has_known_header(&layout, needs);
    if (!layout.header.names && name_bare_pair(self->table))
        frc_import_warn(self->warnings, FRC_IMPORT_REMARK, "guessed-columns",
                        _("With no headings, the first column is taken as measured and the second "
                          "as predicted."));
    return TRUE;
}

/* Refuses a table that is only just too long without the cost of storing it. */
static gboolean check_length(FrcImport *self, const char *text, const FrcNeeds *needs,
                             GError **error)
{
    g_autoptr(FrcCells) ends = frc_cells_new();
    const guint between = frc_delimited_skim(text, self->dialect.separator, ends);
    if (between == 0)
        return TRUE;
    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, ends, &self->dialect, needs);
    if (layout.tests->len + between <= FRC_MAX_ROWS)
        return TRUE;
    show_layout(self, &layout);
    return frc_cells_refuse_size(error);
}

static gboolean read_text(FrcImport *self, const char *text, const FrcNeeds *needs, GError **error)
{
    if (!self->dialect.separator)
        self->dialect.separator = frc_delimited_find_separator(text);
    if (!check_length(self, text, needs, error))
        return FALSE;
    g_autoptr(FrcCells) cells = frc_cells_new();
    if (frc_delimited_split(text, self->dialect.separator, cells, error))
        return read_cells(self, cells, needs, error);

    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, cells, &self->dialect, needs);
    show_layout(self, &layout);
    return FALSE;
}

static gboolean read_text_file(FrcImport *self, GBytes *contents, const FrcNeeds *needs,
                               GError **error)
{
    if (!frc_markup_table_check(contents, error))
        return FALSE;
    if (self->dialect.sheet)
        return frc_fail(
            error, FRC_ERROR_INVALID,
            _("This is text and not a workbook, so it has no sheet “%s”. Name no sheet."),
            self->dialect.sheet);
    g_autofree char *text = frc_decode_text(contents, self->dialect.encoding, error);
    if (!self->dialect.encoding) {
        self->dialect.encoding = g_strdup(frc_decode_find_encoding(contents));
        if (text && g_str_equal(self->dialect.encoding, FRC_FALLBACK_ENCODING))
            frc_import_warn(self->warnings, FRC_IMPORT_REMARK, "guessed-encoding",
                            _("The text is not Unicode and was read as Windows-1252."));
    }
    return text && read_text(self, text, needs, error);
}

static gboolean read_workbook(FrcImport *self, GBytes *contents, const FrcNeeds *needs,
                              GError **error)
{
    g_clear_pointer(&self->dialect.encoding, g_free);
    self->dialect.separator = '\0';
    g_autoptr(FrcWorkbook) workbook = frc_workbook_open(contents, error);
    if (!workbook)
        return FALSE;
    self->sheets = g_strdupv((char **)frc_workbook_get_sheet_names(workbook));

    g_autoptr(FrcCells) cells = frc_import_read_sheet(self, workbook, needs, error);
    if (!cells)
        return FALSE;
    g_clear_pointer(&workbook, frc_workbook_free);
    if (read_cells(self, cells, needs, error))
        return TRUE;
    g_prefix_error(error, _("Sheet “%s”: "), self->dialect.sheet);
    return FALSE;
}

static FrcImport make_import(void)
{
    return (FrcImport){
        .split_headings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .warnings = frc_import_warnings_new(),
    };
}

gboolean frc_import_read(FrcImport *self, GBytes *contents, const FrcDialect *dialect,
                         const FrcDossier *dossier, GError **error)
{
    *self = make_import();
    if (dialect)
        self->dialect = frc_dialect_copy(dialect);
    g_auto(FrcNeeds) needs = {0};
    frc_needs_init(&needs, dossier);
    const gboolean is_read = frc_workbook_is_one(contents)
                                 ? read_workbook(self, contents, &needs, error)
                                 : read_text_file(self, contents, &needs, error);
    return is_read && frc_export_restore_tests(self->table, dossier, error);
}

gboolean frc_import_table(FrcImport *self, const char *text, FrcDecimalSign sign,
                          const FrcDossier *dossier, GError **error)
{
    *self = make_import();
    self->dialect.decimal_sign = sign;
    g_auto(FrcNeeds) needs = {0};
    frc_needs_init(&needs, dossier);
    return read_text(self, text, &needs, error) &&
           frc_export_restore_tests(self->table, dossier, error);
}

void frc_import_clear(FrcImport *self)
{
    g_clear_pointer(&self->table, frc_table_free);
    g_clear_pointer(&self->split_headings, g_hash_table_unref);
    g_clear_pointer(&self->warnings, g_array_unref);
    frc_dialect_clear(&self->dialect);
    g_clear_pointer(&self->sheets, g_strfreev);
    g_clear_pointer(&self->preview, g_array_unref);
}

FrcDialect frc_dialect_copy(const FrcDialect *self)
{
    FrcDialect copy = *self;
    copy.sheet = g_strdup(self->sheet);
    copy.encoding = g_strdup(self->encoding);
    return copy;
}

void frc_dialect_clear(FrcDialect *self)
{
    g_free(self->sheet);
    g_free(self->encoding);
    *self = (FrcDialect){0};
}
