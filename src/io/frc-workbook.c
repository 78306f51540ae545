#include "frc-workbook-private.h"

#include "frc-error.h"
#include "frc-text.h"

#include <glib/gi18n.h>

#define ZIP_SIGNATURE "PK\x03\x04"
#define EMPTY_ZIP_SIGNATURE "PK\x05\x06"
#define OLE_SIGNATURE "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

static gboolean starts_with(GBytes *contents, const char *signature)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    return size >= strlen(signature) && memcmp(data, signature, strlen(signature)) == 0;
}

static gboolean is_zip(GBytes *contents)
{
    return starts_with(contents, ZIP_SIGNATURE) || starts_with(contents, EMPTY_ZIP_SIGNATURE);
}

gboolean frc_workbook_is_one(GBytes *contents)
{
    return is_zip(contents) || starts_with(contents, OLE_SIGNATURE);
}

static FrcWorkbook *open_any_format(GBytes *contents, GError **error)
{
    if (starts_with(contents, OLE_SIGNATURE))
        return frc_xls_open(contents, error);
    if (!is_zip(contents)) {
        frc_workbook_refuse_other_file(error);
        return NULL;
    }
    g_autoptr(FrcZip) zip = frc_zip_open(contents, error);
    if (!zip)
        return NULL;
    return frc_ods_is_one(zip) ? frc_ods_open(zip, error) : frc_xlsx_open(zip, error);
}

FrcWorkbook *frc_workbook_open(GBytes *contents, GError **error)
{
    g_autoptr(FrcWorkbook) self = open_any_format(contents, error);
    if (self && self->sheet_names->len == 0) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("The workbook has no sheet with cells. Choose the file that holds the tests."));
        return NULL;
    }
    return g_steal_pointer(&self);
}

void frc_workbook_init(FrcWorkbook *self)
{
    self->sheet_names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

void frc_workbook_free(FrcWorkbook *self)
{
    if (!self)
        return;
    self->clear(self);
    g_ptr_array_unref(self->sheet_names);
    g_free(self);
}

const char *const *frc_workbook_get_sheet_names(const FrcWorkbook *self)
{
    return (const char *const *)self->sheet_names->pdata;
}

gboolean frc_workbook_sheet_is_hidden(const FrcWorkbook *self, guint sheet)
{
    g_return_val_if_fail(sheet < self->sheet_names->len, FALSE);
    return self->is_hidden[sheet];
}

FrcCells *frc_workbook_read_sheet(FrcWorkbook *self, guint sheet, GError **error)
{
    g_return_val_if_fail(sheet < self->sheet_names->len, NULL);
    g_autoptr(FrcCells) cells = NULL;
    const guint64 of_other_sheets = self->shared_bytes - self->shared_bytes_by_sheet[sheet];
    self->shared_bytes = of_other_sheets;
    const gboolean is_read = self->read_sheet(self, sheet, &cells, error);
    self->shared_bytes_by_sheet[sheet] = self->shared_bytes - of_other_sheets;
    return is_read ? g_steal_pointer(&cells) : NULL;
}

/* Or else each of many small sheets could fill its own limit with one long string. */
gboolean frc_workbook_count_shared(FrcWorkbook *self, const char *text, GError **error)
{
    self->shared_bytes += strlen(text);
    return self->shared_bytes <= (guint64)FRC_MAX_UNPACKED_MEGABYTES << 20 ||
           frc_workbook_refuse_size(error);
}

gboolean frc_workbook_add_sheet(FrcWorkbook *self, const char *name, gboolean is_hidden,
                                GError **error)
{
    if (self->sheet_names->len == FRC_MAX_SHEETS)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The workbook is beyond the limit of %d sheets. Copy the sheet with the "
                          "tests into a new workbook."),
                        FRC_MAX_SHEETS);
    self->is_hidden[self->sheet_names->len] = is_hidden;
    g_ptr_array_add(self->sheet_names, frc_text_dup_clean(name));
    return TRUE;
}

gboolean frc_workbook_merge(FrcCells *cells, FrcMerge range, GError **error)
{
    if (frc_cells_get_merges(cells)->len >= FRC_MAX_MERGES)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The sheet is beyond the limit of %d merged ranges. Copy the values of "
                          "the tests into a new workbook."),
                        FRC_MAX_MERGES);
    frc_cells_merge(cells, range);
    return TRUE;
}

gboolean frc_workbook_refuse_damage(const char *path, GError **error)
{
    if (!path)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("The workbook is cut off or damaged. Get a complete copy, or open it in "
                          "a spreadsheet program and save it again."));
    g_autofree char *valid = g_utf8_make_valid(path, MIN(strlen(path), 100));
    return frc_fail(error, FRC_ERROR_INVALID,
                    _("The workbook is damaged in its part “%s”. Get another copy, or open it in a "
                      "spreadsheet program and save it again."),
                    valid);
}

gboolean frc_workbook_refuse_size(GError **error)
{
    return frc_fail(error, FRC_ERROR_LIMIT,
                    _("Unpacked, the workbook is beyond the limit of %d MB. Copy the values of "
                      "the tests into a new workbook."),
                    FRC_MAX_UNPACKED_MEGABYTES);
}

gboolean frc_workbook_refuse_password(GError **error)
{
    return frc_fail(error, FRC_ERROR_UNSUPPORTED,
                    _("The file is protected by a password. Save a copy without one."));
}

gboolean frc_workbook_refuse_other_file(GError **error)
{
    return frc_fail(error, FRC_ERROR_INVALID,
                    _("The file is an archive or a document, but not a workbook. Unpack it, or "
                      "save the table as .xlsx, .ods or .csv."));
}

gboolean frc_workbook_refuse_record(guint row, guint column, guint type, GError **error)
{
    g_autofree char *name = frc_cells_dup_name(row, column);
    return frc_fail(error, FRC_ERROR_UNSUPPORTED,
                    _("Cell %s is stored in a form that cannot be read (record 0x%04X). Open the "
                      "workbook in a spreadsheet program and save it as .xlsx."),
                    name, type);
}

gboolean frc_workbook_refuse_cell(guint row, guint column, GError **error)
{
    g_autofree char *name = frc_cells_dup_name(row, column);
    return frc_fail(error, FRC_ERROR_INVALID,
                    _("The workbook is damaged at cell %s. Open it in a spreadsheet program and "
                      "save it again, or get another copy."),
                    name);
}
