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

enum {
    N_ROWS = 1 << 16,
    N_COLUMNS = 256,
    ROW_HIDDEN_BIT = 0x20,
    ROW_HEIGHT_BITS = 0x7fff,
    ROW_OWN_HEIGHT_BIT = 0x40,
    /* A row, a column, a style and some value. */
    SMALLEST_CELL_RECORD = 8,
    /* From here on, records belong to charts and to features of later versions. */
    FIRST_LATER_TYPE = 0x0800,
};

/* Records that hold no value, although they may follow a cell and start like the next one: blanks,
 * rows and columns, the texts of formulas, notes, links, and what follows the last cell. */
static const guint16 TYPES_BESIDE_CELLS[] = {
    0x0001, 0x001c, 0x001d, 0x0021, 0x003c, 0x0041, 0x005d, 0x007d, 0x00bc,
    0x00be, 0x00d7, 0x00e5, 0x00ec, 0x00ef, 0x01b0, 0x01b2, 0x01b6, 0x01b8,
    0x01be, 0x0200, 0x0201, 0x0207, 0x0208, 0x0221, 0x0236, 0x023e, 0x04bc,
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

/* Some programs write today's record under the number that it had in Excel 3 or 4. */
static gboolean is_formula(FrcBiffType type)
{
    return type == FRC_BIFF_FORMULA || type == FRC_BIFF_FORMULA_OF_EXCEL_3 ||
           type == FRC_BIFF_FORMULA_OF_EXCEL_4;
}

static gboolean holds_cells(FrcBiffType type)
{
    return type == FRC_BIFF_NUMBER || type == FRC_BIFF_RK || type == FRC_BIFF_MUL_RK ||
           type == FRC_BIFF_LABEL_SST || type == FRC_BIFF_LABEL || type == FRC_BIFF_RICH_LABEL ||
           type == FRC_BIFF_BOOL_ERR || is_formula(type);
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

static void strike_if(const Reader *self, gboolean is_struck)
{
    if (is_struck || frc_fonts_look_up(&self->book->fonts, self->style).is_struck)
        frc_cells_strike(self->cells, self->row, self->column);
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
    const gboolean is_struck =
        frc_biff_read_cell_text(&self->records, &self->book->fonts, self->text);
    if (!put_text(self, self->text->str, error))
        return FALSE;
    strike_if(self, is_struck);
    return TRUE;
}

static gboolean put_shared(Reader *self, GError **error)
{
    const guint64 index = frc_biff_read(&self->records, 4);
    if (index >= self->book->strings->len)
        return refuse(self, error);
    const char *text = self->book->strings->pdata[index];
    if (!frc_workbook_count_shared(&self->book->workbook, text, error) ||
        !put_text(self, text, error))
        return FALSE;
    strike_if(self, self->book->string_is_struck->data[index]);
    return TRUE;
}

/* 2.4.175: pairs of a style and a number, and then the last column. */
static gboolean put_numbers(Reader *self, GError **error)
{
    FrcBiff *records = &self->records;
    while (put_number(self, decode_rk((guint32)frc_biff_read(records, 4)), error)) {
        const guint next = (guint)frc_biff_read(records, 2);
        if (!frc_biff_has_more(records))
            return next == self->column || refuse(self, error);
        strike_if(self, FALSE);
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
    case FRC_BIFF_FORMULA_OF_EXCEL_3:
    case FRC_BIFF_FORMULA_OF_EXCEL_4:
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

/* What a first walk through the sheet finds. */
typedef struct {
    GArray *places; /* Place */
    guint8 *row_is_hidden;
    guint last_row; /* of the last record with cells */
    gboolean follows_cell;
} Survey;

/* 2.4.221 */
static void read_row(FrcBiff records, Survey *survey)
{
    const guint row = (guint)frc_biff_read(&records, 2);
    frc_biff_read(&records, 4); /* its first and last column */
    const guint64 height = frc_biff_read(&records, 2) & ROW_HEIGHT_BITS;
    frc_biff_read(&records, 4);
    const guint64 flags = frc_biff_read(&records, 2);
    survey->row_is_hidden[row] =
        (flags & ROW_HIDDEN_BIT) || (height == 0 && (flags & ROW_OWN_HEIGHT_BIT));
}

/* Each version of Excel up to 4 gave its cell records a new high byte. */
static gboolean is_old_cell_type(guint type)
{
    const guint low = type & 0xff;
    const guint high = type >> 8;
    return (high == 0 || high == 2 || high == 4) && ((low >= 2 && low <= 6) || low == 0x7e);
}

static gboolean is_known_beside_cells(guint type)
{
    for (guint i = 0; i < G_N_ELEMENTS(TYPES_BESIDE_CELLS); i++) {
        if (TYPES_BESIDE_CELLS[i] == type)
            return TRUE;
    }
    return FALSE;
}

/* A record that is not understood is taken for a cell if it has the number of one, or if it follows
 * a cell and starts with a place in the same row or the next. To skip it would leave a gap. */
static gboolean check_other_record(FrcBiff records, const Survey *survey, GError **error)
{
    const guint type = records.type;
    if (records.record_end - records.at < SMALLEST_CELL_RECORD || is_known_beside_cells(type))
        return TRUE;
    const guint row = (guint)frc_biff_read(&records, 2);
    const guint column = (guint)frc_biff_read(&records, 2);
    /* Later records start with their own type, which could pass for a row. */
    const gboolean is_next_cell = survey->follows_cell && column < N_COLUMNS &&
                                  row - survey->last_row <= 1 &&
                                  (type < FIRST_LATER_TYPE || row != type);
    return !(is_next_cell || is_old_cell_type(type)) ||
           frc_workbook_refuse_record(row, column, type, error);
}

static gboolean survey_record(FrcBiff *records, guint32 start, Survey *survey, FrcCells *cells,
                              GError **error)
{
    if (holds_cells(records->type)) {
        const Place place = {(guint32)frc_biff_read(records, 2), start};
        g_array_append_val(survey->places, place);
        survey->last_row = place.row;
        survey->follows_cell = TRUE;
        return TRUE;
    }
    if (!check_other_record(*records, survey, error))
        return FALSE;
    survey->follows_cell = FALSE;
    if (records->type == FRC_BIFF_ROW)
        read_row(*records, survey);
    return records->type != FRC_BIFF_MERGE_CELLS || add_merges(records, cells, error);
}

/* A chart on the sheet is a run of records inside the sheet's, with numbers that are no cells. */
static gboolean survey_sheet(FrcBiff records, Survey *survey, FrcCells *cells, GError **error)
{
    if (!frc_biff_next(&records) || records.type != FRC_BIFF_BOF)
        return frc_workbook_refuse_damage(NULL, error);
    for (guint depth = 1; depth > 0;) {
        const guint32 start = (guint32)records.record_end;
        if (!frc_biff_next(&records))
            return frc_workbook_refuse_damage(NULL, error);
        if (records.type == FRC_BIFF_BOF)
            depth++;
        else if (records.type == FRC_BIFF_EOF)
            depth--;
        else if (depth == 1 && !survey_record(&records, start, survey, cells, error))
            return FALSE;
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
    g_autofree guint8 *row_is_hidden = g_new0(guint8, N_ROWS);
    Survey survey = {.places = places, .row_is_hidden = row_is_hidden};
    if (!survey_sheet(records, &survey, cells, error))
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
        strike_if(&reader, FALSE);
        if (row_is_hidden[reader.row])
            frc_cells_hide_rows_from(cells, reader.row);
    }
    return TRUE;
}
