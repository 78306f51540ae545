/* The cells of one worksheet. Sections are those of ECMA-376 Part 1. */
#include "frc-xlsx.h"

#include "frc-number.h"

enum {
    ESCAPE_SIZE = sizeof "_x0000_" - 1,
    MOST_COLUMN_LETTERS = 3,
};

/* 18.18.11 */
typedef enum {
    CELL_NUMBER,
    CELL_SHARED_STRING,
    CELL_STRING,
    CELL_BOOLEAN,
    CELL_ERROR_OR_DATE,
} CellType;

static const struct {
    const char *name;
    CellType type;
} CELL_TYPES[] = {
    {"n", CELL_NUMBER},         {"s", CELL_SHARED_STRING}, {"str", CELL_STRING},
    {"inlineStr", CELL_STRING}, {"b", CELL_BOOLEAN},       {"e", CELL_ERROR_OR_DATE},
    {"d", CELL_ERROR_OR_DATE},
};

typedef struct {
    FrcXlsx *book;
    FrcCells *cells;
    guint next_row;
    guint next_column;
    guint last_filled_row;
    gboolean is_row_hidden;

    /* The cell that is being read. */
    guint row;
    guint column;
    guint style;
    CellType type;
    gboolean has_value;
    gboolean has_formula;
    gboolean is_struck;
    GArray *runs; /* FrcFontRun */
    GString *value;
    GString *formula;
} Reader;

/* -1 if no escape starts here. */
static int read_escape(const char *at)
{
    if (at[0] != '_' || at[1] != 'x')
        return -1;
    int unit = 0;
    for (guint i = 2; i < ESCAPE_SIZE - 1; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return -1;
        unit = 16 * unit + g_ascii_xdigit_value(at[i]);
    }
    return at[ESCAPE_SIZE - 1] == '_' ? unit : -1;
}

/* 22.9.2.19. An escape is a unit of UTF-16, and longer than its UTF-8. */
void frc_xlsx_unescape(GString *text)
{
    char *to = strstr(text->str, "_x");
    if (!to)
        return;
    for (const char *from = to; *from;) {
        const int unit = read_escape(from);
        if (unit < 0) {
            *to++ = *from++;
            continue;
        }
        from += ESCAPE_SIZE;
        gunichar character = (gunichar)unit;
        const int next = read_escape(from);
        if (unit >= 0xd800 && unit < 0xdc00 && next >= 0xdc00 && next < 0xe000) {
            character = 0x10000 + (gunichar)((unit - 0xd800) << 10) + (gunichar)(next - 0xdc00);
            from += ESCAPE_SIZE;
        }
        to +=
            g_unichar_to_utf8(character && g_unichar_validate(character) ? character : 0xfffd, to);
    }
    g_string_truncate(text, (gsize)(to - text->str));
}

static gboolean parse_row(const char *text, guint *row)
{
    guint number;
    if (!frc_xml_parse_count(text, &number) || number == 0)
        return FALSE;
    *row = number - 1;
    return TRUE;
}

/* "B12" */
static gboolean parse_reference(const char *text, guint *row, guint *column)
{
    guint number = 0;
    guint n_letters = 0;
    for (; n_letters < MOST_COLUMN_LETTERS && g_ascii_isalpha(text[n_letters]); n_letters++)
        number = 26 * number + (guint)(g_ascii_toupper(text[n_letters]) - 'A') + 1;
    if (n_letters == 0 || !parse_row(text + n_letters, row))
        return FALSE;
    *column = number - 1;
    return TRUE;
}

static gboolean refuse(const Reader *self, GError **error)
{
    return frc_workbook_refuse_cell(self->row, self->column, error);
}

static gboolean start_row(Reader *self, FrcXmlStream *stream, GError **error)
{
    const char *number = frc_xml_stream_get(stream, "r");
    self->row = self->next_row;
    self->column = self->next_column = 0;
    if (number && !parse_row(number, &self->row))
        return refuse(self, error);
    self->next_row = self->row + 1;
    const char *height = frc_xml_stream_get(stream, "ht");
    self->is_row_hidden = frc_xml_stream_has(stream, "hidden", "1") ||
                          frc_xml_stream_has(stream, "hidden", "true") ||
                          (height && *height == '0' && g_ascii_strtod(height, NULL) == 0);
    return TRUE;
}

static gboolean parse_type(const char *name, CellType *type)
{
    for (guint i = 0; i < G_N_ELEMENTS(CELL_TYPES); i++) {
        if (!name || g_str_equal(name, CELL_TYPES[i].name)) {
            *type = CELL_TYPES[i].type;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean start_cell(Reader *self, FrcXmlStream *stream, GError **error)
{
    const char *reference = frc_xml_stream_get(stream, "r");
    self->column = self->next_column;
    if (reference && !parse_reference(reference, &self->row, &self->column))
        return refuse(self, error);
    self->next_row = self->row + 1;
    self->next_column = self->column + 1;

    self->style = 0;
    frc_xml_parse_count(frc_xml_stream_get(stream, "s"), &self->style);
    self->has_value = self->has_formula = FALSE;
    g_string_truncate(self->value, 0);
    return parse_type(frc_xml_stream_get(stream, "t"), &self->type) || refuse(self, error);
}

static gboolean add_merge(Reader *self, FrcXmlStream *stream, GError **error)
{
    const char *range = frc_xml_stream_get(stream, "ref");
    g_auto(GStrv) corners = g_strsplit(range ? range : "", ":", 2);
    FrcMerge merge;
    if (g_strv_length(corners) != 2 ||
        !parse_reference(corners[0], &merge.first_row, &merge.first_column) ||
        !parse_reference(corners[1], &merge.last_row, &merge.last_column) ||
        merge.last_row < merge.first_row || merge.last_column < merge.first_column)
        return TRUE;
    return frc_workbook_merge(self->cells, merge, error);
}

static gboolean start_element(gpointer state, FrcXmlStream *stream, const char *name,
                              GError **error)
{
    static const char *const CONTAINERS[] = {"is", "worksheet", "sheetData", "mergeCells", NULL};
    static const char *const OF_RUNS[] = {"r", "rPr", "strike", "vertAlign", NULL};
    Reader *self = state;
    if (g_str_equal(name, "c"))
        return start_cell(self, stream, error);
    if (g_str_equal(name, "v") || g_str_equal(name, "t")) {
        self->has_value = TRUE;
        frc_xml_stream_collect(stream, self->value);
    } else if (g_str_equal(name, "row")) {
        return start_row(self, stream, error);
    } else if (g_str_equal(name, "f")) {
        self->has_formula = TRUE;
        frc_xml_stream_collect(stream, g_string_assign(self->formula, "="));
    } else if (g_str_equal(name, "mergeCell")) {
        return add_merge(self, stream, error);
    } else if (g_strv_contains(OF_RUNS, name)) {
        frc_xlsx_read_run(stream, name, self->value, self->runs);
    } else if (!g_strv_contains(CONTAINERS, name)) {
        frc_xml_stream_skip(stream);
    } else if (g_str_equal(name, "is")) {
        /* Some programs write the text as a value as well. */
        g_string_truncate(self->value, 0);
    }
    return TRUE;
}

static gboolean put(Reader *self, const char *text, FrcCellOrigin origin, GError **error)
{
    return frc_cells_put(self->cells, self->row, self->column, text, origin, error);
}

static gboolean put_number(Reader *self, const char *text, GError **error)
{
    const FrcNumberFormats *formats = &self->book->formats;
    FrcDigits shortest;
    if (!frc_stored_number_shorten(text, &shortest))
        return put(self, "#NUM!", FRC_ORIGIN_TEXT, error);
    if (frc_number_formats_look_up(formats, self->style) == FRC_SHOWN_AS_NUMBER)
        return put(self, shortest.text, FRC_ORIGIN_NUMBER, error);
    return frc_number_formats_put(formats, self->style, g_ascii_strtod(text, NULL), self->cells,
                                  self->row, self->column, error);
}

static gboolean is_uncalculated(const Reader *self, const char *text)
{
    if (!self->has_formula)
        return FALSE;
    if (self->type == CELL_STRING)
        return !self->has_value;
    return !*text || (self->book->asks_for_calculation && self->type == CELL_NUMBER &&
                      g_str_equal(text, "0"));
}

static gboolean put_cell(Reader *self, GError **error)
{
    if (self->type == CELL_STRING)
        frc_xlsx_unescape(self->value);
    const char *text = g_strstrip(self->value->str);
    if (!*text && !self->has_formula)
        return TRUE;
    if (self->row < self->last_filled_row)
        return refuse(self, error);
    self->last_filled_row = self->row;

    if (is_uncalculated(self, text))
        return put(self, self->formula->str, FRC_ORIGIN_UNCALCULATED, error);
    if (self->type == CELL_NUMBER)
        return put_number(self, text, error);
    if (self->type == CELL_BOOLEAN)
        text = g_str_equal(text, "0") || g_str_equal(text, "false") ? "FALSE" : "TRUE";
    if (self->type == CELL_SHARED_STRING) {
        guint index;
        if (!frc_xml_parse_count(text, &index) || index >= self->book->strings->len)
            return refuse(self, error);
        text = self->book->strings->pdata[index];
        self->is_struck |= self->book->string_is_struck->data[index];
        if (!frc_workbook_count_shared(&self->book->workbook, text, error))
            return FALSE;
    }
    return put(self, text, FRC_ORIGIN_TEXT, error);
}

static gboolean end_cell(Reader *self, GError **error)
{
    self->is_struck = frc_font_runs_apply(self->value, self->runs) ||
                      frc_fonts_look_up(&self->book->fonts, self->style).is_struck;
    if (!put_cell(self, error))
        return FALSE;
    if (self->is_struck)
        frc_cells_strike(self->cells, self->row, self->column);
    if (self->is_row_hidden && self->row == self->last_filled_row)
        frc_cells_hide_rows_from(self->cells, self->row);
    return TRUE;
}

static gboolean end_element(gpointer state, G_GNUC_UNUSED FrcXmlStream *stream, const char *name,
                            GError **error)
{
    return !g_str_equal(name, "c") || end_cell(state, error);
}

gboolean frc_xlsx_read_sheet(FrcXlsx *self, const char *path, FrcCells *cells, GError **error)
{
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GString) formula = g_string_new(NULL);
    g_autoptr(GArray) runs = frc_font_runs_new();
    Reader reader = {
        .book = self, .cells = cells, .runs = runs, .value = value, .formula = formula};
    return frc_xml_stream_read(self->zip, path, (FrcXmlHandlers){start_element, end_element},
                               &reader, error);
}
