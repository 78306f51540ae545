/* OpenDocument 1.3, Part 3: tables are in chapter 9, and the text of paragraphs in 6.1. */
#include "frc-ods.h"

#include "frc-error.h"
#include "frc-number.h"
#include "frc-stored-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define OFFICE ":office:1.0"
#define CALC_EXTENSION ":calcext:1.0"

enum {
    MOST_REPEATED_CELLS = 10000000,
    MOST_REPEATED_MEGABYTES = 128,
    MOST_STYLED_COLUMNS = 1 << 14,
};

typedef enum {
    VALUE_NONE, /* the paragraphs are all there is */
    VALUE_NUMBER,
    VALUE_PERCENTAGE,
    VALUE_TEXT,
} ValueKind;

/* Equal cells side by side. */
typedef struct {
    guint column;
    guint count;
    FrcCellOrigin origin;
    char *text;
    gboolean is_struck;
} Run;

struct FrcOdsSheet {
    FrcCells *cells;
    const FrcOdsStyles *styles;
    FrcOdsRepeats *repeats;
    GByteArray *column_is_struck; /* for cells without a style of their own */
    guint closed_group_depth;     /* 0 outside a group of rows that is not shown */

    guint row_depth; /* 0 outside a row */
    guint row;
    guint row_count;
    gboolean is_row_hidden;
    gboolean is_row_struck;
    GArray *runs; /* Run, kept only of a row that is repeated */

    guint column;
    guint column_count;
    ValueKind kind;
    gboolean has_paragraph;
    gboolean is_struck;
    GArray *text_runs;                    /* FrcFontRun, in `shown` */
    FrcFont fonts[FRC_MAX_XML_DEPTH + 1]; /* by the depth of the element */
    GString *value;
    GString *shown;
    GString *formula;
};

static void clear_run(gpointer data)
{
    g_free(((Run *)data)->text);
}

FrcOdsSheet *frc_ods_sheet_new(FrcCells *cells, const FrcOdsStyles *styles, FrcOdsRepeats *repeats)
{
    FrcOdsSheet *self = g_new0(FrcOdsSheet, 1);
    self->cells = cells;
    self->styles = styles;
    self->repeats = repeats;
    self->column_is_struck = g_byte_array_new();
    self->text_runs = frc_font_runs_new();
    self->runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_array_set_clear_func(self->runs, clear_run);
    self->value = g_string_new(NULL);
    self->shown = g_string_new(NULL);
    self->formula = g_string_new(NULL);
    return self;
}

void frc_ods_sheet_free(FrcOdsSheet *self)
{
    if (!self)
        return;
    g_byte_array_unref(self->column_is_struck);
    g_array_unref(self->text_runs);
    g_array_unref(self->runs);
    g_string_free(self->value, TRUE);
    g_string_free(self->shown, TRUE);
    g_string_free(self->formula, TRUE);
    g_free(self);
}

static guint get_count(FrcXmlStream *stream, const char *name)
{
    guint count = 1;
    frc_xml_parse_count(frc_xml_stream_get(stream, name), &count);
    return MAX(count, 1);
}

/* Neither is above G_MAXINT. */
static guint advance(guint position, guint count)
{
    return MIN(position + count, G_MAXINT);
}

static gboolean count_repeats(FrcOdsSheet *self, guint64 cells, guint64 bytes, GError **error)
{
    const FrcOdsRepeats total = {self->repeats->cells + cells, self->repeats->bytes + bytes};
    if (total.cells > MOST_REPEATED_CELLS || total.bytes > MOST_REPEATED_MEGABYTES << 20)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The workbook is beyond the limit of %d repeated cells or %d MB of "
                          "repeated text. Copy the values of the tests into a new workbook."),
                        MOST_REPEATED_CELLS, MOST_REPEATED_MEGABYTES);
    *self->repeats = total;
    return TRUE;
}

/* "PT12H30M00S" becomes "12:30:00". Any other duration stays as it is. */
static void assign_time(GString *value, const char *duration)
{
    g_string_assign(value, duration);
    g_auto(GStrv) parts = g_strsplit_set(duration, "THMS", 6);
    guint hours;
    guint minutes;
    double seconds;
    if (g_strv_length(parts) == 5 && g_str_equal(parts[0], "P") &&
        frc_xml_parse_count(parts[1], &hours) && frc_xml_parse_count(parts[2], &minutes) &&
        frc_number_parse(parts[3], &seconds) && seconds >= 0 && seconds < 60)
        g_string_printf(value, "%02u:%02u:%02d", hours, minutes, (int)floor(seconds));
}

static ValueKind assign_number(GString *value, const char *stored, ValueKind kind)
{
    FrcDigits shortest;
    const gboolean is_number = frc_stored_number_shorten(stored, &shortest);
    g_string_assign(value, is_number ? shortest.text : "#NUM!");
    return is_number ? kind : VALUE_TEXT;
}

/* 19.389: the type says which attribute holds the value. */
static ValueKind read_value(FrcXmlStream *stream, GString *value)
{
    const char *type = frc_xml_stream_get_in(stream, OFFICE, "value-type");
    if (!type ||
        g_strcmp0(frc_xml_stream_get_in(stream, CALC_EXTENSION, "value-type"), "error") == 0)
        return VALUE_NONE;
    if (g_str_equal(type, "float") || g_str_equal(type, "percentage") ||
        g_str_equal(type, "currency")) {
        const char *number = frc_xml_stream_get(stream, "value");
        const ValueKind kind = g_str_equal(type, "percentage") ? VALUE_PERCENTAGE : VALUE_NUMBER;
        return number ? assign_number(value, number, kind) : VALUE_NONE;
    }

    char name[32];
    g_strlcpy(name, g_str_equal(type, "error") ? "string" : type, sizeof name);
    g_strlcat(name, "-value", sizeof name);
    const char *stored = frc_xml_stream_get(stream, name);
    if (!stored)
        return VALUE_NONE;
    if (g_str_equal(type, "time"))
        assign_time(value, stored);
    else if (g_str_equal(type, "boolean"))
        g_string_assign(value, g_str_equal(stored, "false") || *stored == '0' ? "FALSE" : "TRUE");
    else
        g_string_assign(value, stored);
    if (g_str_equal(type, "date") && g_str_has_suffix(stored, "T00:00:00"))
        g_string_truncate(value, value->len - strlen("T00:00:00"));
    return VALUE_TEXT;
}

static FrcFont get_font(const FrcOdsSheet *self, FrcXmlStream *stream, const char *attribute)
{
    return frc_ods_styles_get_font(self->styles, frc_xml_stream_get(stream, attribute));
}

static gboolean is_cell_struck(const FrcOdsSheet *self, FrcXmlStream *stream)
{
    if (frc_xml_stream_get(stream, "style-name"))
        return get_font(self, stream, "style-name").is_struck;
    return self->is_row_struck || (self->column < self->column_is_struck->len &&
                                   self->column_is_struck->data[self->column]);
}

static gboolean start_cell(FrcOdsSheet *self, FrcXmlStream *stream, GError **error)
{
    self->is_struck = is_cell_struck(self, stream);
    self->column_count = get_count(stream, "number-columns-repeated");
    self->kind = read_value(stream, self->value);
    self->has_paragraph = FALSE;
    g_string_truncate(self->shown, 0);
    g_string_truncate(self->formula, 0);
    const char *formula = frc_xml_stream_get(stream, "formula");
    if (formula) {
        /* A prefix such as "of:" names the formula's language. */
        const char *sign = strchr(formula, '=');
        g_string_append(g_string_assign(self->formula, "="), sign ? sign + 1 : formula);
    }

    const guint rows = get_count(stream, "number-rows-spanned");
    const guint columns = get_count(stream, "number-columns-spanned");
    const FrcMerge range = {self->row, self->column, advance(self->row, rows - 1),
                            advance(self->column, columns - 1)};
    return (rows == 1 && columns == 1) || frc_workbook_merge(self->cells, range, error);
}

/* An element keeps what the one around it has, and a span adds its own style. */
static void start_font(FrcOdsSheet *self, FrcXmlStream *stream, const char *name)
{
    const guint depth = frc_xml_stream_get_depth(stream);
    FrcFont font = depth > self->row_depth + 2 ? self->fonts[depth - 1] : (FrcFont){0};
    if (g_str_equal(name, "span")) {
        const FrcFont own = get_font(self, stream, "style-name");
        font.is_struck |= own.is_struck;
        font.baseline = own.baseline != FRC_BASELINE_NORMAL ? own.baseline : font.baseline;
        frc_font_runs_add(self->text_runs, self->shown->len, font);
    }
    self->fonts[depth] = font;
}

static gboolean start_in_cell(FrcOdsSheet *self, FrcXmlStream *stream, const char *name,
                              GError **error)
{
    static const char *const WRAPPERS[] = {"span", "a",     "ruby",       "ruby-base",
                                           "date", "title", "sheet-name", NULL};
    const gboolean is_needed = self->kind == VALUE_NONE || self->formula->len > 0;
    start_font(self, stream, name);
    if (is_needed && (g_str_equal(name, "p") || g_str_equal(name, "h"))) {
        if (self->has_paragraph)
            g_string_append_c(self->shown, '\n');
        self->has_paragraph = TRUE;
        frc_xml_stream_collect(stream, self->shown);
    } else if (g_str_equal(name, "s")) {
        const guint count = get_count(stream, "c");
        if (!frc_xml_check_text_size(self->shown->len + count, error) ||
            !count_repeats(self, 0, count - 1, error))
            return FALSE;
        g_string_set_size(self->shown, self->shown->len + count);
        memset(self->shown->str + self->shown->len - count, ' ', count);
    } else if (g_str_equal(name, "tab") || g_str_equal(name, "line-break")) {
        g_string_append_c(self->shown, g_str_equal(name, "tab") ? '\t' : '\n');
    } else if (!is_needed || !g_strv_contains(WRAPPERS, name)) {
        frc_xml_stream_skip(stream);
    }
    return frc_xml_check_text_size(self->shown->len, error);
}

static void add_columns(FrcOdsSheet *self, FrcXmlStream *stream)
{
    const guint8 is_struck = get_font(self, stream, "default-cell-style-name").is_struck;
    const guint count = get_count(stream, "number-columns-repeated");
    for (guint i = 0; i < count && self->column_is_struck->len < MOST_STYLED_COLUMNS; i++)
        g_byte_array_append(self->column_is_struck, &is_struck, 1);
}

static void start_outside_row(FrcOdsSheet *self, FrcXmlStream *stream, const char *name)
{
    static const char *const GROUPS[] = {"table-header-rows",
                                         "table-rows",
                                         "table-row-group",
                                         "table-header-columns",
                                         "table-columns",
                                         "table-column-group",
                                         NULL};
    const guint depth = frc_xml_stream_get_depth(stream);
    if (g_str_equal(name, "table-row")) {
        self->row_depth = depth;
        self->row_count = get_count(stream, "number-rows-repeated");
        self->column = 0;
        self->is_row_hidden = self->closed_group_depth > 0 ||
                              frc_xml_stream_has(stream, "visibility", "collapse") ||
                              frc_xml_stream_has(stream, "visibility", "filter");
        self->is_row_struck = get_font(self, stream, "default-cell-style-name").is_struck;
    } else if (g_str_equal(name, "table-row-group") && self->closed_group_depth == 0) {
        self->closed_group_depth = frc_xml_stream_has(stream, "display", "false") ? depth : 0;
    } else if (!g_strv_contains(GROUPS, name)) {
        if (g_str_equal(name, "table-column"))
            add_columns(self, stream);
        frc_xml_stream_skip(stream);
    }
}

gboolean frc_ods_sheet_start(FrcOdsSheet *self, FrcXmlStream *stream, const char *name,
                             GError **error)
{
    const guint depth = frc_xml_stream_get_depth(stream);
    if (self->row_depth == 0) {
        start_outside_row(self, stream, name);
        return TRUE;
    }
    if (depth > self->row_depth + 1)
        return start_in_cell(self, stream, name, error);
    if (g_str_equal(name, "table-cell"))
        return start_cell(self, stream, error);
    /* What lies under a merged range cannot be seen, so it is not read. */
    if (g_str_equal(name, "covered-table-cell"))
        self->column = advance(self->column, get_count(stream, "number-columns-repeated"));
    frc_xml_stream_skip(stream);
    return TRUE;
}

static gboolean put_run(FrcOdsSheet *self, guint row, const Run *run, GError **error)
{
    for (guint i = 0; i < run->count; i++) {
        if (!frc_cells_put(self->cells, row, run->column + i, run->text, run->origin, error))
            return FALSE;
        if (run->is_struck)
            frc_cells_strike(self->cells, row, run->column + i);
    }
    return TRUE;
}

/* All that the counts would add is weighed before any of it is made. */
static gboolean put_repeated(FrcOdsSheet *self, const char *text, FrcCellOrigin origin,
                             GError **error)
{
    g_autofree char *clean = frc_text_dup_clean(text);
    if (!*clean)
        return TRUE;
    if (self->row_count > FRC_MAX_ROWS || self->column_count > FRC_MAX_COLUMNS)
        return frc_cells_refuse_size(error);
    const guint64 copies = (guint64)self->row_count * self->column_count - 1;
    Run run = {self->column, self->column_count, origin, clean, self->is_struck};
    if (!count_repeats(self, copies, copies * strlen(clean), error) ||
        !put_run(self, self->row, &run, error))
        return FALSE;
    if (self->row_count > 1) {
        run.text = g_steal_pointer(&clean);
        g_array_append_val(self->runs, run);
    }
    return TRUE;
}

/* Older programs store an error as the number 0, and only show what it is. */
static gboolean shows_error(const FrcOdsSheet *self)
{
    const char *shown = self->shown->str;
    return self->formula->len > 0 &&
           ((*shown == '#' && g_ascii_isalpha(shown[1])) || g_str_has_prefix(shown, "Err:"));
}

static gboolean put_cell(FrcOdsSheet *self, GError **error)
{
    self->is_struck |= frc_font_runs_apply(self->shown, self->text_runs);
    const char *text = self->value->str;
    FrcCellOrigin origin = self->kind == VALUE_NUMBER ? FRC_ORIGIN_NUMBER : FRC_ORIGIN_TEXT;
    if (self->kind == VALUE_PERCENTAGE)
        origin = FRC_ORIGIN_PERCENTAGE;
    if (self->kind == VALUE_NONE && !self->has_paragraph) {
        text = self->formula->str;
        origin = FRC_ORIGIN_UNCALCULATED;
    } else if (self->kind == VALUE_NONE || shows_error(self)) {
        text = self->shown->str;
        origin = FRC_ORIGIN_TEXT;
    }
    if (!*text)
        return TRUE;
    if (self->row_count > 1 || self->column_count > 1)
        return put_repeated(self, text, origin, error);
    const Run run = {self->column, 1, origin, (char *)text, self->is_struck};
    return put_run(self, self->row, &run, error);
}

static gboolean end_row(FrcOdsSheet *self, GError **error)
{
    for (guint i = 1; self->runs->len > 0 && i < self->row_count; i++) {
        for (guint j = 0; j < self->runs->len; j++) {
            if (!put_run(self, self->row + i, &g_array_index(self->runs, Run, j), error))
                return FALSE;
        }
    }
    g_array_set_size(self->runs, 0);
    if (self->is_row_hidden)
        frc_cells_hide_rows_from(self->cells, self->row);
    self->row = advance(self->row, self->row_count);
    self->row_depth = 0;
    return TRUE;
}

gboolean frc_ods_sheet_end(FrcOdsSheet *self, FrcXmlStream *stream, GError **error)
{
    const guint depth = frc_xml_stream_get_depth(stream);
    if (depth == self->row_depth)
        return end_row(self, error);
    if (depth == self->closed_group_depth)
        self->closed_group_depth = 0;
    if (self->row_depth == 0)
        return TRUE;
    if (depth > self->row_depth + 2 && self->text_runs->len > 0)
        frc_font_runs_add(self->text_runs, self->shown->len, self->fonts[depth - 1]);
    if (depth != self->row_depth + 1)
        return TRUE;
    const gboolean is_put = put_cell(self, error);
    self->column = advance(self->column, self->column_count);
    return is_put;
}
