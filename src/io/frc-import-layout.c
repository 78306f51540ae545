#include "frc-import-layout.h"

#include "frc-decimal.h"
#include "frc-roles.h"
#include "frc-unit.h"

#include <math.h>
#include <string.h>

enum {
    MAX_LINES_ABOVE_TABLE = 200,
    MAX_SUMMARY_ROWS = 12,
    NO_LINE = -1
};

static const char *const SUMMARY_WORDS[] = {"sum",
                                            "total",
                                            "totals",
                                            "mean",
                                            "average",
                                            "avg",
                                            "sd",
                                            "std",
                                            "stdev",
                                            "stddev",
                                            "standard",
                                            "cov",
                                            "cv",
                                            "min",
                                            "minimum",
                                            "max",
                                            "maximum",
                                            "median",
                                            "summe",
                                            "gesamt",
                                            "mittel",
                                            "mittelwert",
                                            "durchschnitt",
                                            "standardabweichung",
                                            "stabw",
                                            "variationskoeffizient",
                                            "σ",
                                            NULL};

static const FrcTextLine *line_at(const GArray *lines, guint index)
{
    return &g_array_index(lines, FrcTextLine, index);
}

static FrcCellKind classify(const FrcTextLine *line, guint column)
{
    const char *cell = frc_text_line_get_cell(line, column);
    return frc_decimal_is_number(cell) ? FRC_CELL_NUMBER : frc_cell_read(cell, NULL);
}

static guint count_cells(const FrcTextLine *line, FrcCellKind kind)
{
    guint count = 0;
    for (guint column = 0; column < line->cells->len; column++)
        count += classify(line, column) == kind;
    return count;
}

static guint count_filled(const FrcTextLine *line)
{
    guint count = 0;
    for (guint column = 0; column < line->cells->len; column++)
        count += *frc_text_line_get_cell(line, column) != '\0';
    return count;
}

gboolean frc_import_heading_is_in_use(const char *heading, const char *const *wanted)
{
    g_auto(FrcColumn) column = frc_column_from_heading(heading);
    if (g_strv_contains(wanted, heading) || g_strv_contains(wanted, column.name))
        return TRUE;
    return frc_role_of_heading(column.name) <= FRC_ROLE_PREDICTED;
}

static gboolean is_unit(const char *cell)
{
    return frc_unit_is_known(cell) || (*cell && strchr("[(%", *cell));
}

static gboolean is_units_row(const FrcTextLine *line)
{
    for (guint column = 0; column < line->cells->len; column++) {
        if (is_unit(frc_text_line_get_cell(line, column)))
            return count_cells(line, FRC_CELL_NUMBER) == 0;
    }
    return FALSE;
}

/* The first line with as many numbers as most lines have. */
static int find_typical_line(const GArray *lines)
{
    const guint sampled = MIN(lines->len, 2 * MAX_LINES_ABOVE_TABLE);
    g_autofree guint *numbers = g_new(guint, sampled);
    for (guint i = 0; i < sampled; i++)
        numbers[i] = count_cells(line_at(lines, i), FRC_CELL_NUMBER);

    int typical = NO_LINE;
    guint best_weight = 0;
    for (guint i = 0; i < sampled; i++) {
        guint weight = 0;
        for (guint j = 0; j < sampled; j++)
            weight += numbers[j] == numbers[i] ? numbers[i] : 0;
        if (weight > best_weight) {
            best_weight = weight;
            typical = (int)i;
        }
    }
    return typical;
}

static gboolean names_most_numbers(const FrcTextLine *line, const FrcTextLine *data)
{
    guint named = 0;
    for (guint column = 0; column < data->cells->len; column++)
        named +=
            classify(data, column) == FRC_CELL_NUMBER && classify(line, column) == FRC_CELL_TEXT;
    return 2 * named > count_cells(data, FRC_CELL_NUMBER);
}

/* Two known headings are the surest sign of a header, wherever it stands. */
static int find_header_by_names(const GArray *lines, const char *const *wanted)
{
    int header = NO_LINE;
    for (guint i = 0; i < MIN(lines->len, MAX_LINES_ABOVE_TABLE); i++) {
        const FrcTextLine *line = line_at(lines, i);
        guint known = 0;
        for (guint column = 0; column < MIN(line->cells->len, FRC_MAX_COLUMNS); column++)
            known += frc_import_heading_is_in_use(frc_text_line_get_cell(line, column), wanted);
        if (header != NO_LINE && count_cells(line, FRC_CELL_NUMBER) > 0)
            break;
        if (known >= 2)
            header = (int)i;
    }
    return header;
}

static int find_header(const GArray *lines, int typical, const char *const *wanted)
{
    const int by_names = find_header_by_names(lines, wanted);
    if (by_names != NO_LINE)
        return by_names;
    if (typical == NO_LINE)
        return lines->len > 0 ? 0 : NO_LINE;

    for (int i = typical - 1; i >= 0; i--) {
        const FrcTextLine *line = line_at(lines, i);
        const gboolean is_below_header =
            i > 0 && is_units_row(line) &&
            names_most_numbers(line_at(lines, i - 1), line_at(lines, typical));
        if (!is_below_header && names_most_numbers(line, line_at(lines, typical)))
            return i;
    }
    return NO_LINE;
}

static gboolean repeats(const FrcTextLine *line, const FrcTextLine *earlier)
{
    for (guint column = 0; earlier && column < MAX(line->cells->len, earlier->cells->len);
         column++) {
        if (!g_str_equal(frc_text_line_get_cell(line, column),
                         frc_text_line_get_cell(earlier, column)))
            return FALSE;
    }
    return earlier != NULL;
}

/* A closing test whose values are all missing or unreadable is still a test, and is reported. */
static gboolean is_closing_note(const FrcTextLine *line, const FrcTextLine *first_test)
{
    return count_cells(line, FRC_CELL_NUMBER) == 0 &&
           count_filled(line) < MAX(2, count_filled(first_test));
}

static void collect_tests(FrcImportLayout *self, const GArray *lines, guint first)
{
    for (guint i = first; i < lines->len; i++) {
        const FrcTextLine *line = line_at(lines, i);
        const gboolean is_comment = *frc_text_line_get_cell(line, 0) == '#' &&
                                    count_cells(line, FRC_CELL_NUMBER) == 0 &&
                                    count_cells(line, FRC_CELL_TEXT) > 0;
        if (count_filled(line) == 0 || repeats(line, self->header) || repeats(line, self->units))
            continue;
        if (is_comment)
            self->other_lines++;
        else if (self->header && !self->units && self->tests->len == 0 && is_units_row(line))
            self->units = line;
        else
            g_ptr_array_add(self->tests, (FrcTextLine *)line);
    }
    while (self->tests->len > 1 &&
           is_closing_note(self->tests->pdata[self->tests->len - 1], self->tests->pdata[0])) {
        g_ptr_array_set_size(self->tests, (int)self->tests->len - 1);
        self->other_lines++;
    }
}

static const char *get_label(const FrcTextLine *line)
{
    for (guint column = 0; column < line->cells->len; column++) {
        if (classify(line, column) == FRC_CELL_TEXT)
            return frc_text_line_get_cell(line, column);
    }
    return NULL;
}

/* "Mean value" names a summary, but "SD-1" and "Max B" name specimens. */
static gboolean is_summary_label(const char *label)
{
    static const char *const second_words[] = {"",   "value", "values", "dev", "deviation",
                                               "of", "all",   "wert",   NULL};
    if (strpbrk(label, "0123456789"))
        return FALSE;
    g_autofree char *lower = g_utf8_strdown(label, -1);
    g_auto(GStrv) words = g_strsplit_set(lower, " .:-([", 3);
    return g_strv_contains(SUMMARY_WORDS, words[0]) &&
           (!words[1] || g_strv_contains(second_words, words[1]));
}

typedef struct {
    double value;
    double half_last_digit;
} WrittenNumber;

static WrittenNumber read_number(const FrcTextLine *line, guint column, FrcDecimalSign sign)
{
    g_autofree char *plain = frc_decimal_dup_plain(frc_text_line_get_cell(line, column), sign);
    if (!plain)
        return (WrittenNumber){NAN, 0};
    const char *point = strchr(plain, '.');
    const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
    return (WrittenNumber){g_ascii_strtod(plain, NULL), 0.5 * pow(10, -decimals)};
}

static gboolean sums_up_column(const GPtrArray *tests, guint n_above, const FrcTextLine *line,
                               guint column, FrcDecimalSign sign, gboolean may_be_mean)
{
    double sum = 0;
    guint count = 0;
    for (guint i = 0; i < n_above; i++) {
        const double value = read_number(tests->pdata[i], column, sign).value;
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    const WrittenNumber number = read_number(line, column, sign);
    const double tolerance = number.half_last_digit + 1e-9 * fabs(sum);
    return count >= 3 && (fabs(number.value - sum) <= tolerance * sqrt(count) ||
                          (may_be_mean && fabs(number.value - sum / count) <= tolerance));
}

static gboolean is_unlabelled_summary(const GPtrArray *tests, guint n_above,
                                      const FrcTextLine *line)
{
    /* A real test can equal the mean, so that also needs a missing label or a gap above it. */
    const FrcTextLine *last_test = tests->pdata[n_above - 1];
    const gboolean may_be_mean =
        count_filled(line) < count_filled(last_test) || line->number > last_test->number + 1;
    for (guint column = 0; column < line->cells->len; column++) {
        if (classify(line, column) == FRC_CELL_NUMBER &&
            !sums_up_column(tests, n_above, line, column, FRC_DECIMAL_POINT, may_be_mean) &&
            !sums_up_column(tests, n_above, line, column, FRC_DECIMAL_COMMA, may_be_mean))
            return FALSE;
    }
    return TRUE;
}

static gboolean are_summaries_from(const GPtrArray *tests, guint first)
{
    const char *label_above = get_label(tests->pdata[first - 1]);
    for (guint i = first; i < tests->len; i++) {
        const char *label = get_label(tests->pdata[i]);
        /* Tests in a group called "max" all have that label. */
        if (label && (!is_summary_label(label) || g_strcmp0(label, label_above) == 0))
            return FALSE;
        if (label && i > first && g_strcmp0(label, get_label(tests->pdata[i - 1])) == 0)
            return FALSE;
        if (!label && !is_unlabelled_summary(tests, first, tests->pdata[i]))
            return FALSE;
    }
    return TRUE;
}

static void split_off_summaries(FrcImportLayout *self)
{
    GPtrArray *tests = self->tests;
    guint first = tests->len > MAX_SUMMARY_ROWS ? tests->len - MAX_SUMMARY_ROWS : 1;
    while (first < tests->len && !are_summaries_from(tests, first))
        first++;
    while (first < tests->len)
        g_ptr_array_add(self->summaries, g_ptr_array_remove_index(tests, first));
}

void frc_import_layout_init(FrcImportLayout *self, const GArray *lines, const char *const *wanted)
{
    *self = (FrcImportLayout){.tests = g_ptr_array_new(), .summaries = g_ptr_array_new()};
    const int typical = find_typical_line(lines);
    const int header = find_header(lines, typical, wanted);
    guint first = 0;
    if (header != NO_LINE) {
        self->header = line_at(lines, header);
        first = header + 1;
    } else {
        while (first < lines->len && count_cells(line_at(lines, first), FRC_CELL_NUMBER) == 0)
            first++;
    }

    for (guint i = 0; i < first; i++)
        self->other_lines += (int)i != header && count_filled(line_at(lines, i)) > 0;
    collect_tests(self, lines, first);
    split_off_summaries(self);
}

void frc_import_layout_clear(FrcImportLayout *self)
{
    g_clear_pointer(&self->tests, g_ptr_array_unref);
    g_clear_pointer(&self->summaries, g_ptr_array_unref);
}
