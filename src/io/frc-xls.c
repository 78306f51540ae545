/* The records that stand before the sheets of an .xls file. Sections are those of [MS-XLS]. */
#include "frc-xls.h"

#include "frc-error.h"
#include "frc-ole.h"
#include "frc-text.h"

#include <glib/gi18n.h>

enum {
    VERSION_OF_EXCEL_97 = 0x0600,
    WORKSHEET = 0,
    HIDDEN_BITS = 3,
    STRUCK_BIT = 8,
    /* 2.5.129 */
    UNUSED_FONT = 4,
};

static gboolean refuse_old_version(GError **error)
{
    return frc_fail(error, FRC_ERROR_UNSUPPORTED,
                    _("Workbooks of Excel 95 and before cannot be read. Save it as .xlsx."));
}

/* 2.4.28 */
static gboolean add_sheet(FrcXls *self, FrcBiff *records, GString *name, GError **error)
{
    const gsize start = frc_biff_read(records, 4);
    const gboolean is_hidden = (frc_biff_read(records, 1) & HIDDEN_BITS) != 0;
    if (frc_biff_read(records, 1) != WORKSHEET)
        return TRUE;
    frc_biff_read_text(records, 1, name);
    const guint index = self->workbook.sheet_names->len;
    for (guint i = 0; i < index; i++)
        records->is_damaged |= self->sheet_starts[i] == start;
    if (!frc_workbook_add_sheet(&self->workbook, name->str, is_hidden, error))
        return FALSE;
    self->sheet_starts[index] = start;
    return TRUE;
}

/* 2.4.265. Some programs state more strings than they write. */
static void add_strings(FrcXls *self, FrcBiff *records, GString *text)
{
    frc_biff_read(records, 4);
    const guint64 count = frc_biff_read(records, 4);
    for (guint64 i = 0; i < count && frc_biff_has_more(records); i++) {
        const guint8 is_struck = frc_biff_read_cell_text(records, &self->fonts, text);
        g_byte_array_append(self->string_is_struck, &is_struck, 1);
        g_autofree char *clean = frc_text_dup_clean(text->str);
        g_ptr_array_add(self->strings, g_string_chunk_insert(self->string_store, clean));
    }
}

/* 2.4.122 */
static void add_font(FrcXls *self, FrcBiff *records)
{
    GArray *fonts = self->fonts.fonts;
    if (fonts->len == UNUSED_FONT)
        g_array_set_size(fonts, UNUSED_FONT + 1);
    frc_biff_read(records, 2); /* the height */
    FrcFont font = {.is_struck = (frc_biff_read(records, 2) & STRUCK_BIT) != 0};
    frc_biff_read(records, 4); /* colour and weight */
    const guint64 script = frc_biff_read(records, 2);
    if (script > 0)
        font.baseline = script == 1 ? FRC_BASELINE_RAISED : FRC_BASELINE_LOWERED;
    g_array_append_val(fonts, font);
}

static gboolean read_global_record(FrcXls *self, FrcBiff *records, GString *text, GError **error)
{
    switch (records->type) {
    case FRC_BIFF_FILE_PASS:
        return frc_workbook_refuse_password(error);
    case FRC_BIFF_BOUND_SHEET:
        return add_sheet(self, records, text, error);
    case FRC_BIFF_SST:
        add_strings(self, records, text);
        return TRUE;
    case FRC_BIFF_DATE_1904:
        self->formats.counts_from_1904 = frc_biff_read(records, 2) != 0;
        return TRUE;
    case FRC_BIFF_FORMAT: {
        const guint id = (guint)frc_biff_read(records, 2);
        frc_biff_read_text(records, 2, text);
        frc_number_formats_define(&self->formats, id, text->str);
        return TRUE;
    }
    case FRC_BIFF_FONT:
        add_font(self, records);
        return TRUE;
    case FRC_BIFF_XF: {
        const guint font = (guint)frc_biff_read(records, 2);
        g_array_append_val(self->fonts.styles, font);
        frc_number_formats_add_style(&self->formats, (guint)frc_biff_read(records, 2));
        return TRUE;
    }
    default:
        return TRUE;
    }
}

static gboolean read_globals(FrcXls *self, GError **error)
{
    FrcBiff records = frc_biff_between(self->stream, 0, G_MAXSIZE);
    if (!frc_biff_next(&records) || records.type != FRC_BIFF_BOF)
        return frc_workbook_refuse_damage(NULL, error);
    if (frc_biff_read(&records, 2) != VERSION_OF_EXCEL_97)
        return refuse_old_version(error);

    g_autoptr(GString) text = g_string_new(NULL);
    while (frc_biff_next(&records) && records.type != FRC_BIFF_EOF) {
        if (!read_global_record(self, &records, text, error))
            return FALSE;
    }
    return !records.is_damaged || frc_workbook_refuse_damage(NULL, error);
}

static gboolean read_stream(FrcXls *self, GBytes *contents, GError **error)
{
    g_autoptr(FrcOle) file = frc_ole_open(contents);
    if (!file)
        return frc_workbook_refuse_damage(NULL, error);
    /* An .xlsx file with a password is wrapped in this container too. */
    if (frc_ole_has_stream(file, "EncryptedPackage"))
        return frc_workbook_refuse_password(error);
    if (!frc_ole_has_stream(file, "Workbook"))
        return frc_ole_has_stream(file, "Book") ? refuse_old_version(error)
                                                : frc_workbook_refuse_other_file(error);
    self->stream = frc_ole_read_stream(file, "Workbook");
    return self->stream || frc_workbook_refuse_damage(NULL, error);
}

static gboolean read_sheet(FrcWorkbook *workbook, guint sheet, FrcCells **cells, GError **error)
{
    FrcXls *self = (FrcXls *)workbook;
    const gsize start = self->sheet_starts[sheet];
    gsize end = G_MAXSIZE;
    for (guint i = 0; i < workbook->sheet_names->len; i++) {
        if (self->sheet_starts[i] > start)
            end = MIN(end, self->sheet_starts[i]);
    }
    *cells = frc_cells_new();
    return frc_xls_read_sheet(self, frc_biff_between(self->stream, start, end), *cells, error);
}

static void clear(FrcWorkbook *workbook)
{
    FrcXls *self = (FrcXls *)workbook;
    g_clear_pointer(&self->stream, g_bytes_unref);
    g_string_chunk_free(self->string_store);
    g_ptr_array_unref(self->strings);
    g_byte_array_unref(self->string_is_struck);
    frc_fonts_clear(&self->fonts);
    frc_number_formats_clear(&self->formats);
}

FrcWorkbook *frc_xls_open(GBytes *contents, GError **error)
{
    FrcXls *self = g_new0(FrcXls, 1);
    g_autoptr(FrcWorkbook) workbook = &self->workbook;
    frc_workbook_init(workbook);
    workbook->read_sheet = read_sheet;
    workbook->clear = clear;
    self->string_store = g_string_chunk_new(1 << 16);
    self->strings = g_ptr_array_new();
    self->string_is_struck = g_byte_array_new();
    frc_fonts_init(&self->fonts);
    frc_number_formats_init(&self->formats);
    if (!read_stream(self, contents, error) || !read_globals(self, error))
        return NULL;
    return g_steal_pointer(&workbook);
}
