#include "frc-import-layout.h"

#include "frc-roles.h"
#include "frc-summary-rows.h"
#include "frc-unit.h"

#include <string.h>

enum {
    MAX_LINES_ABOVE_TABLE = 200,
    NO_LINE = -1
};

static const FrcTextLine *line_at(const GArray *lines, guint index)
{
    return &g_array_index(lines, FrcTextLine, index);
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
    /* A dash stands for "no unit". */
    if (frc_text_line_count_filled(line) > 0 &&
        frc_text_line_count(line, FRC_CELL_MISSING) == line->cells->len)
        return TRUE;
    for (guint column = 0; column < line->cells->len; column++) {
        if (is_unit(frc_text_line_get_cell(line, column)))
            return frc_text_line_count(line, FRC_CELL_NUMBER) == 0;
    }
    return FALSE;
}

/* The first line with as many numbers as most lines have. */
static int find_typical_line(const GArray *lines)
{
    const guint sampled = MIN(lines->len, 2 * MAX_LINES_ABOVE_TABLE);
    g_autofree guint *numbers = g_new(guint, sampled);
    for (guint i = 0; i < sampled; i++)
        numbers[i] = frc_text_line_count(line_at(lines, i), FRC_CELL_NUMBER);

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
        named += frc_text_line_classify(data, column) == FRC_CELL_NUMBER &&
                 frc_text_line_classify(line, column) == FRC_CELL_TEXT;
    return 2 * named > frc_text_line_count(data, FRC_CELL_NUMBER);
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
        if (header != NO_LINE && frc_text_line_count(line, FRC_CELL_NUMBER) > 0)
            break;
        /* A variable may be called N or m, as a unit below the header is. */
        if (known >= 2 && (header == NO_LINE || !is_units_row(line)))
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
    return frc_text_line_count(line, FRC_CELL_NUMBER) == 0 &&
           frc_text_line_count_filled(line) < MAX(2, frc_text_line_count_filled(first_test));
}

static void collect_tests(FrcImportLayout *self, const GArray *lines, guint first,
                          gboolean seeks_units)
{
    for (guint i = first; i < lines->len; i++) {
        const FrcTextLine *line = line_at(lines, i);
        const gboolean is_comment = *frc_text_line_get_cell(line, 0) == '#' &&
                                    frc_text_line_count(line, FRC_CELL_NUMBER) == 0 &&
                                    frc_text_line_count(line, FRC_CELL_TEXT) > 0;
        if (frc_text_line_count_filled(line) == 0 || repeats(line, self->header) ||
            repeats(line, self->units))
            continue;
        if (is_comment)
            self->other_lines++;
        else if (seeks_units && self->header && !self->units && self->tests->len == 0 &&
                 is_units_row(line))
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

static int find_line(const GArray *lines, int number)
{
    for (guint i = 0; i < lines->len; i++) {
        if ((int)line_at(lines, i)->number == number)
            return (int)i;
    }
    return NO_LINE;
}

void frc_import_layout_init(FrcImportLayout *self, const GArray *lines, const char *const *wanted,
                            const FrcDialect *dialect)
{
    *self = (FrcImportLayout){.tests = g_ptr_array_new(), .summaries = g_ptr_array_new()};
    const int typical = find_typical_line(lines);
    const int header = dialect->header_line ? find_line(lines, dialect->header_line)
                                            : find_header(lines, typical, wanted);
    const int units = find_line(lines, dialect->units_line);
    if (units != NO_LINE)
        self->units = line_at(lines, units);
    guint first = 0;
    if (header != NO_LINE) {
        self->header = line_at(lines, header);
        first = header + 1;
    } else {
        while (first < lines->len &&
               frc_text_line_count(line_at(lines, first), FRC_CELL_NUMBER) == 0)
            first++;
    }

    for (guint i = 0; i < first; i++)
        self->other_lines += (int)i != header && frc_text_line_count_filled(line_at(lines, i)) > 0;
    collect_tests(self, lines, first, dialect->units_line == 0);
    frc_summary_rows_split_off(self->tests, self->summaries);
}

void frc_import_layout_clear(FrcImportLayout *self)
{
    g_clear_pointer(&self->tests, g_ptr_array_unref);
    g_clear_pointer(&self->summaries, g_ptr_array_unref);
}
