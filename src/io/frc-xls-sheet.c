/* The cells of one worksheet of an .xls file. Sections are those of [MS-XLS]. */
#include "frc-xls.h"

#include <math.h>

/* 2.5.133: a result that is no number has these two bytes at its top, and its kind at the bottom.
 */
enum {
    NO_NUMBER = 0xffff,
    RESULT_STRING = 0,
    RESULT_BOOLEAN = 1,
    RESULT_ERROR = 2,
    RESULT_BLANK = 3,
};

/* 2.5.10 */
static const struct {
    guint code;
    const char *text;
} ERRORS[] = {
    {0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0f, "#VALUE!"}, {0x17, "#REF!"},
    {0x1d, "#NAME?"}, {0x24, "#NUM!"},   {0x2a, "#N/A"},
};

/* Where a record with cells starts. */
typedef struct {
    guint32 row;
    guint32 start;
} Place;

typedef struct {
    FrcXls *book;
    FrcCells *cells;
    FrcBiff records;
    GString *text;
    guint row;
    guint column;
    guint style;
} Reader;

static gboolean holds_cells(FrcBiffType type)
{
    return type == FRC_BIFF_NUMBER || type == FRC_BIFF_RK || type == FRC_BIFF_MUL_RK ||
           type == FRC_BIFF_LABEL_SST || type == FRC_BIFF_LABEL || type == FRC_BIFF_RICH_LABEL ||
           type == FRC_BIFF_BOOL_ERR || type == FRC_BIFF_FORMULA;
}

static double to_double(guint64 bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* 2.5.217: 30 bits of an integer or of a double, perhaps in hundredths. */
static double decode_rk(guint32 rk)
{
    const guint32 bits = rk & ~3U;
    const double value = rk & 2 ? (double)(gint32)bits / 4 : to_double((guint64)bits << 32);
    return rk & 1 ? value / 100 : value;
}

static gboolean refuse(const Reader *self, GError **error)
{
    return frc_workbook_refuse_cell(self->row, self->column, error);
}

static gboolean put_text(Reader *self, const char *text, GError **error)
{
    return frc_cells_put(self->cells, self->row, self->column, text, FRC_ORIGIN_TEXT, error);
}

static gboolean put_number(Reader *self, double value, GError **error)
{
    if (!isfinite(value))
        return put_text(self, "#NUM!", error);
    return frc_number_formats_put(&self->book->formats, self->style, value, self->cells, self->row,
                                  self->column, error);
}

static gboolean put_boolean_or_error(Reader *self, guint code, gboolean is_error, GError **error)
{
    if (!is_error)
        return put_text(self, code ? "TRUE" : "FALSE", error);
    for (guint i = 0; i < G_N_ELEMENTS(ERRORS); i++) {
        if (ERRORS[i].code == code)
            return put_text(self, ERRORS[i].text, error);
    }
    return put_text(self, "#VALUE!", error);
}

static gboolean put_label(Reader *self, GError **error)
{
    frc_biff_read_text(&self->records, 2, self->text);
    return put_text(self, self->text->str, error);
}

static gboolean put_shared(Reader *self, GError **error)
{
    const guint64 index = frc_biff_read(&self->records, 4);
    if (index >= self->book->strings->len)
        return refuse(self, error);
    const char *text = self->book->strings->pdata[index];
    return frc_workbook_count_shared(&self->book->workbook, text, error) &&
           put_text(self, text, error);
}

/* 2.4.175: pairs of a style and a number, and then the last column. */
static gboolean put_numbers(Reader *self, GError **error)
{
    FrcBiff *records = &self->records;
    while (put_number(self, decode_rk((guint32)frc_biff_read(records, 4)), error)) {
        const guint next = (guint)frc_biff_read(records, 2);
        if (!frc_biff_has_more(records))
            return next == self->column || refuse(self, error);
        self->style = next;
        self->column++;
    }
    return FALSE;
}

/* 2.4.127. A result that is text has a record of its own before the next cell. */
static gboolean put_result(Reader *self, GError **error)
{
    FrcBiff *records = &self->records;
    const guint64 result = frc_biff_read(records, 8);
    const guint kind = result & 0xff;
    if (result >> 48 != NO_NUMBER)
        return put_number(self, to_double(result), error);
    if (kind == RESULT_BOOLEAN || kind == RESULT_ERROR)
        return put_boolean_or_error(self, result >> 16 & 0xff, kind == RESULT_ERROR, error);
    if (kind != RESULT_STRING)
        return kind == RESULT_BLANK || refuse(self, error);
    while (frc_biff_next(records) && !holds_cells(records->type) && records->type != FRC_BIFF_EOF) {
        if (records->type == FRC_BIFF_STRING)
            return put_label(self, error);
    }
    return frc_cells_put(self->cells, self->row, self->column, "=", FRC_ORIGIN_UNCALCULATED, error);
}

static gboolean put_record(Reader *self, GError **error)
{
    FrcBiff *records = &self->records;
    const FrcBiffType type = records->type;
    self->row = (guint)frc_biff_read(records, 2);
    self->column = (guint)frc_biff_read(records, 2);
    self->style = (guint)frc_biff_read(records, 2);
    switch (type) {
    case FRC_BIFF_NUMBER:
        return put_number(self, to_double(frc_biff_read(records, 8)), error);
    case FRC_BIFF_RK:
        return put_number(self, decode_rk((guint32)frc_biff_read(records, 4)), error);
    case FRC_BIFF_MUL_RK:
        return put_numbers(self, error);
    case FRC_BIFF_FORMULA:
        return put_result(self, error);
    case FRC_BIFF_BOOL_ERR: {
        const guint code = (guint)frc_biff_read(records, 1);
        return put_boolean_or_error(self, code, frc_biff_read(records, 1) != 0, error);
    }
    case FRC_BIFF_LABEL_SST:
        return put_shared(self, error);
    default:
        return put_label(self, error);
    }
}

/* 2.4.168 */
static gboolean add_merges(FrcBiff *records, FrcCells *cells, GError **error)
{
    for (guint64 count = frc_biff_read(records, 2); count > 0 && !records->is_damaged; count--) {
        FrcMerge range;
        range.first_row = (guint)frc_biff_read(records, 2);
        range.last_row = (guint)frc_biff_read(records, 2);
        range.first_column = (guint)frc_biff_read(records, 2);
        range.last_column = (guint)frc_biff_read(records, 2);
        if (range.first_row <= range.last_row && range.first_column <= range.last_column &&
            !frc_workbook_merge(cells, range, error))
            return FALSE;
    }
    return TRUE;
}

/* A chart on the sheet is a run of records inside the sheet's, with numbers that are no cells. */
static gboolean survey(FrcBiff records, GArray *places, FrcCells *cells, GError **error)
{
    if (!frc_biff_next(&records) || records.type != FRC_BIFF_BOF)
        return frc_workbook_refuse_damage(NULL, error);
    for (guint depth = 1; depth > 0;) {
        const guint32 start = (guint32)records.record_end;
        if (!frc_biff_next(&records))
            return frc_workbook_refuse_damage(NULL, error);
        if (records.type == FRC_BIFF_BOF) {
            depth++;
        } else if (records.type == FRC_BIFF_EOF) {
            depth--;
        } else if (depth == 1 && holds_cells(records.type)) {
            const Place place = {(guint32)frc_biff_read(&records, 2), start};
            g_array_append_val(places, place);
        } else if (depth == 1 && records.type == FRC_BIFF_MERGE_CELLS &&
                   !add_merges(&records, cells, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static int compare_rows(gconstpointer place, gconstpointer other)
{
    return (int)((const Place *)place)->row - (int)((const Place *)other)->row;
}

gboolean frc_xls_read_sheet(FrcXls *self, FrcBiff records, FrcCells *cells, GError **error)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    if (!survey(records, places, cells, error))
        return FALSE;
    /* Not every program writes the rows in order. */
    g_array_sort(places, compare_rows);

    g_autoptr(GString) text = g_string_new(NULL);
    Reader reader = {.book = self, .cells = cells, .text = text};
    for (guint i = 0; i < places->len; i++) {
        const gsize start = g_array_index(places, Place, i).start;
        reader.records = frc_biff_between(self->stream, start, records.size);
        frc_biff_next(&reader.records);
        if (!put_record(&reader, error))
            return FALSE;
        if (reader.records.is_damaged)
            return refuse(&reader, error);
    }
    return TRUE;
}
