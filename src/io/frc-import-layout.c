#include "frc-import-layout.h"

#include "frc-error.h"
#include "frc-heading-units.h"
#include "frc-summary-labels.h"
#include "frc-summary-rows.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean repeats(const FrcRawLine *line, const FrcRawLine *earlier)
{
    if (!earlier || line->n_filled != earlier->n_filled || line->n_texts != earlier->n_texts)
        return FALSE;
    for (guint i = 0; i < line->n_filled; i++) {
        const FrcRawCell cell = frc_raw_line_get_filled(line, i);
        if (!g_str_equal(cell.text, frc_raw_line_get(earlier, cell.column).text))
            return FALSE;
    }
    return TRUE;
}

/* "#3" with its numbers is a specimen. */
static gboolean is_comment(const FrcImportLayout *self, const FrcRawLine *line)
{
    const FrcRawCell first = frc_raw_line_get(line, 0);
    if (*first.text != '#' || first.kind != FRC_CELL_TEXT || frc_import_is_error_value(first.text))
        return FALSE;
    if (self->separator == FRC_SEPARATOR_BLANKS && first.text[1] == ' ')
        return TRUE;
    return frc_raw_line_count(line, self->survey.numeric, FRC_CELL_NUMBER) == 0;
}

static void collect_lines(FrcImportLayout *self)
{
    const FrcHeader *header = &self->header;
    for (guint i = 0; i < frc_cells_count_lines(self->cells); i++) {
        const FrcRawLine *line = frc_cells_get_line(self->cells, i);
        const gboolean is_above = header->names && line->number < header->names->number;
        /* A row of dashes that comes again is a test without values. */
        const gboolean is_units =
            line == header->units || (line->n_texts > 0 && repeats(line, header->units));
        if (is_units || repeats(line, header->names) || repeats(line, header->upper)) {
            if (line != header->units && line != header->names && line != header->upper)
                g_ptr_array_add(self->repeats, (FrcRawLine *)line);
            continue;
        }
        g_ptr_array_add(is_above || is_comment(self, line) ? self->notes : self->tests,
                        (FrcRawLine *)line);
    }
}

static guint *count_filled_by_column(const FrcImportLayout *self)
{
    guint *counts = g_new0(guint, frc_cells_count_columns(self->cells));
    for (guint i = 0; i < self->tests->len; i++) {
        const FrcRawLine *line = self->tests->pdata[i];
        for (guint j = 0; j < line->n_filled; j++)
            counts[frc_raw_line_get_filled(line, j).column]++;
    }
    return counts;
}

/* Under "Test" stand numbers such as 1.1 and 1.2, whatever the decimal sign of the results. */
static void find_columns_in_use(FrcImportLayout *self, const FrcNeeds *needs)
{
    g_autoptr(GArray) doubtful = g_array_new(FALSE, FALSE, sizeof(guint));
    gboolean is_taken[FRC_ROLE_NONE + 1] = {FALSE};
    g_array_set_size(self->in_use, 0);
    for (guint i = 0; i < self->columns->len; i++) {
        const FrcColumn *column = &g_array_index(self->columns, FrcColumn, i);
        if (!frc_needs_numbers_of(needs, column))
            continue;
        if (frc_heading_may_name_tests(column->name) && !frc_needs_name(needs, column)) {
            g_array_append_val(doubtful, i);
            continue;
        }
        is_taken[frc_needs_get_role(needs, column)] = TRUE;
        g_array_append_val(self->in_use, g_array_index(self->places, guint, i));
    }
    for (guint i = 0; i < doubtful->len; i++) {
        const guint index = g_array_index(doubtful, guint, i);
        if (!is_taken[frc_needs_get_role(needs, &g_array_index(self->columns, FrcColumn, index))])
            g_array_append_val(self->in_use, g_array_index(self->places, guint, index));
    }
}

/* A column with no heading and few cells is a side note, if an empty column sets it off. */
static void choose_columns(FrcImportLayout *self, const FrcNeeds *needs)
{
    const GArray *filled = self->survey.filled;
    g_autoptr(GArray) headings = frc_headings_compose(&self->header, filled);
    g_autofree guint *counts = count_filled_by_column(self);
    g_array_set_size(self->places, 0);
    self->side_columns = 0;
    guint next_to_table = 0;
    for (guint i = 0; i < filled->len; i++) {
        const guint place = g_array_index(filled, guint, i);
        /* An empty column under the upper level alone is the end of a long title. */
        const gboolean is_headed =
            *g_array_index(headings, FrcColumn, i).name != '\0' &&
            (counts[place] > 0 || *frc_raw_line_get(self->header.names, place).text);
        const gboolean is_joined = self->places->len == 0 || place == next_to_table;
        if (is_headed || 2 * counts[place] > self->tests->len || (counts[place] > 0 && is_joined)) {
            g_array_append_val(self->places, place);
            next_to_table = place + 1;
        } else {
            self->side_columns += counts[place] > 0;
        }
    }
    g_clear_pointer(&self->columns, g_array_unref);
    self->columns = frc_headings_compose(&self->header, self->places);
    frc_heading_units_split(self->columns, needs, NULL);
    find_columns_in_use(self, needs);
}

/* What the tests look like, to tell notes from them. */
typedef struct {
    const FrcImportLayout *layout;
    GArray *keys;           /* guint: the places in which a test has numbers */
    const FrcRawLine *test; /* the first that has them all, or NULL */
    guint least_filled;     /* the cells of the emptiest line that has them all */
} Pattern;

static gboolean contains(const GArray *places, guint place)
{
    for (guint i = 0; i < places->len; i++) {
        if (g_array_index(places, guint, i) == place)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_complete(const Pattern *pattern, const FrcRawLine *line)
{
    return frc_raw_line_count(line, pattern->keys, FRC_CELL_NUMBER) == pattern->keys->len;
}

static void pattern_init(Pattern *pattern, const FrcImportLayout *layout)
{
    *pattern = (Pattern){layout, g_array_new(FALSE, FALSE, sizeof(guint)), NULL, G_MAXUINT};
    const GArray *numeric = layout->survey.numeric;
    for (guint i = 0; i < numeric->len; i++) {
        if (contains(layout->in_use, g_array_index(numeric, guint, i)))
            g_array_append_val(pattern->keys, g_array_index(numeric, guint, i));
    }
    if (pattern->keys->len == 0)
        g_array_append_vals(pattern->keys, numeric->data, numeric->len);
    for (guint i = 0; i < layout->tests->len; i++) {
        const FrcRawLine *line = layout->tests->pdata[i];
        if (line->n_filled >= pattern->least_filled || !is_complete(pattern, line))
            continue;
        pattern->least_filled = line->n_filled;
        if (!pattern->test)
            pattern->test = line;
    }
}

static gboolean introduces_value(const FrcRawLine *line)
{
    const char *first = frc_raw_line_get_filled(line, 0).text;
    return g_str_has_suffix(first, ":") || g_str_has_suffix(first, "=");
}

static gboolean is_labelled_summary(const FrcRawLine *line)
{
    const FrcRawCell first = frc_raw_line_get_filled(line, 0);
    return line->n_filled > 1 && first.kind == FRC_CELL_TEXT &&
           frc_summary_labels_is_known(first.text);
}

static gboolean has_broken_number(const Pattern *pattern, const FrcRawLine *line)
{
    for (guint i = 0; i < pattern->keys->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(pattern->keys, guint, i));
        if (cell.kind == FRC_CELL_TEXT && frc_import_is_broken_number(cell.text))
            return TRUE;
    }
    return FALSE;
}

/* A sentence, perhaps cut into cells at its commas or blanks. */
static gboolean is_prose(const Pattern *pattern, const FrcRawLine *line)
{
    const FrcRawCell first = frc_raw_line_get_filled(line, 0);
    const char *blank = first.kind == FRC_CELL_TEXT ? strchr(first.text, ' ') : NULL;
    const char *name_of_test = frc_raw_line_get(pattern->test, first.column).text;
    if (blank && !strchr(name_of_test, ' ') &&
        (strchr(blank + 1, ' ') || contains(pattern->keys, first.column)))
        return TRUE;
    return line->n_texts >= pattern->test->n_texts + 2 && line->n_filled != pattern->test->n_filled;
}

/* For a line above or below all complete tests. One whose values are missing or unreadable is still
 * a test, and is reported as such. */
static gboolean is_note(const Pattern *pattern, const FrcRawLine *line, gboolean stands_apart)
{
    if (introduces_value(line) && !introduces_value(pattern->test))
        return TRUE;
    if (is_complete(pattern, line) || line->n_texts == 0)
        return FALSE;
    const gboolean is_sentence = is_prose(pattern, line);
    if (has_broken_number(pattern, line))
        return is_sentence && line->n_filled != pattern->test->n_filled;
    if (stands_apart || is_sentence)
        return TRUE;
    return frc_raw_line_count(line, pattern->layout->survey.numeric, FRC_CELL_NUMBER) == 0 &&
           line->n_filled == line->n_texts + line->n_numbers &&
           line->n_filled < MAX(2, pattern->test->n_filled);
}

static gboolean is_year(const char *text)
{
    return strlen(text) == 4 && strspn(text, "0123456789") == 4 &&
           (g_str_has_prefix(text, "19") || g_str_has_prefix(text, "20"));
}

/* "T9" or "T9 (repeated)" below "T1". */
static gboolean is_named_like_tests(const Pattern *pattern, const FrcRawLine *line)
{
    const FrcRawCell first = frc_raw_line_get_filled(line, 0);
    const char *name = frc_raw_line_get(pattern->test, first.column).text;
    const size_t prefix = strcspn(name, "0123456789");
    return prefix > 0 && name[prefix] && strncmp(first.text, name, prefix) == 0 &&
           g_ascii_isdigit(first.text[prefix]);
}

/* Such a line is a test with a bad cell, however far it stands from the others and whatever its
 * remarks say. Only "Tested at;20;°C" and "Smith et al., 2004" fill the columns by accident. */
static gboolean is_filled_like_tests(const Pattern *pattern, const FrcRawLine *line)
{
    const FrcImportLayout *layout = pattern->layout;
    if (line->n_filled < pattern->least_filled)
        return FALSE;
    if (line->n_filled == pattern->least_filled && is_named_like_tests(pattern, line))
        return TRUE;
    if (introduces_value(line))
        return FALSE;
    for (guint i = 0; i < pattern->keys->len; i++) {
        const char *text = frc_raw_line_get(line, g_array_index(pattern->keys, guint, i)).text;
        const gboolean is_unit =
            frc_cell_read(text, NULL) == FRC_CELL_TEXT && frc_unit_is_recognised(text);
        if (!*text || (line->n_numbers == 1 && (is_unit || is_year(text))))
            return FALSE;
    }
    const FrcRawCell first = frc_raw_line_get_filled(line, 0);
    /* A sentence that is cut at its blanks or commas can fill any columns. */
    const gboolean is_cut_sentence = layout->separator == FRC_SEPARATOR_BLANKS
                                         ? !strpbrk(first.text, "0123456789")
                                         : first.kind == FRC_CELL_TEXT &&
                                               contains(pattern->keys, first.column) &&
                                               line->n_filled > pattern->test->n_filled;
    const guint numbers = frc_raw_line_count(line, layout->survey.numeric, FRC_CELL_NUMBER);
    return !is_cut_sentence && numbers > 0 &&
           numbers >= frc_raw_line_count(line, layout->survey.numeric, FRC_CELL_TEXT);
}

/* The index after the last line that can only be a test. */
static guint find_end_of_tests(const Pattern *pattern)
{
    const GPtrArray *lines = pattern->layout->tests;
    guint end = lines->len;
    for (; lines->pdata[end - 1] != pattern->test; end--) {
        const FrcRawLine *line = lines->pdata[end - 1];
        if (is_complete(pattern, line) && !is_note(pattern, line, FALSE) &&
            !is_labelled_summary(line))
            break;
    }
    return end;
}

static gboolean is_beside_table(const FrcImportLayout *self, const FrcRawLine *line)
{
    for (guint i = 0; i < self->places->len; i++) {
        if (*frc_raw_line_get(line, g_array_index(self->places, guint, i)).text)
            return FALSE;
    }
    return TRUE;
}

static void split_off_notes(FrcImportLayout *self, const Pattern *pattern)
{
    GPtrArray *lines = self->tests;
    const guint end = find_end_of_tests(pattern);
    gboolean stands_apart = FALSE;
    guint previous_position = 0;
    guint kept = 0;
    for (guint i = 0; i < lines->len; i++) {
        FrcRawLine *line = lines->pdata[i];
        gboolean is_left_out = is_beside_table(self, line);
        if (i >= end) {
            stands_apart |= line->position > previous_position + 1;
            is_left_out |= !is_labelled_summary(line) && is_note(pattern, line, stands_apart) &&
                           !is_filled_like_tests(pattern, line);
        } else if (!self->header.names && kept == 0) {
            is_left_out |= is_note(pattern, line, TRUE);
        }
        previous_position = line->position;
        if (is_left_out)
            g_ptr_array_add(self->notes, line);
        else
            lines->pdata[kept++] = line;
    }
    g_ptr_array_set_size(lines, (int)kept);
}

static int compare_lines(gconstpointer first, gconstpointer second)
{
    const FrcRawLine *a = *(const FrcRawLine *const *)first;
    const FrcRawLine *b = *(const FrcRawLine *const *)second;
    return (a->number > b->number) - (a->number < b->number);
}

void frc_import_layout_init(FrcImportLayout *self, const FrcCells *cells, const FrcDialect *dialect,
                            const FrcNeeds *needs)
{
    *self = (FrcImportLayout){
        .cells = cells,
        .separator = dialect->separator,
        .places = g_array_new(FALSE, FALSE, sizeof(guint)),
        .in_use = g_array_new(FALSE, FALSE, sizeof(guint)),
        .tests = g_ptr_array_new(),
        .summaries = g_ptr_array_new(),
        .doubtful = g_ptr_array_new(),
        .notes = g_ptr_array_new(),
        .repeats = g_ptr_array_new(),
    };
    frc_survey_init(&self->survey, cells, MAX(dialect->header_line, 0));
    self->header = frc_import_find_header(cells, &self->survey, dialect, needs);
    collect_lines(self);
    choose_columns(self, needs);
    const guint n_lines = self->tests->len;

    Pattern pattern;
    pattern_init(&pattern, self);
    if (pattern.test)
        split_off_notes(self, &pattern);
    g_array_unref(pattern.keys);
    g_ptr_array_sort(self->notes, compare_lines);
    const FrcRawLine *doubtful =
        frc_summary_rows_split_off(self->tests, self->summaries, self->places, self->in_use);
    if (doubtful)
        g_ptr_array_add(self->doubtful, (FrcRawLine *)doubtful);
    /* A column may have held nothing but the notes. */
    if (self->tests->len < n_lines)
        choose_columns(self, needs);
}

void frc_import_layout_clear(FrcImportLayout *self)
{
    frc_survey_clear(&self->survey);
    g_clear_pointer(&self->places, g_array_unref);
    g_clear_pointer(&self->columns, g_array_unref);
    g_clear_pointer(&self->in_use, g_array_unref);
    g_clear_pointer(&self->tests, g_ptr_array_unref);
    g_clear_pointer(&self->summaries, g_ptr_array_unref);
    g_clear_pointer(&self->doubtful, g_ptr_array_unref);
    g_clear_pointer(&self->notes, g_ptr_array_unref);
    g_clear_pointer(&self->repeats, g_ptr_array_unref);
}

static guint count_up_to_last_filled(const FrcRawLine *line)
{
    return frc_raw_line_get_filled(line, line->n_filled - 1).column + 1;
}

static gboolean is_misaligned(const FrcImportLayout *self, const FrcRawLine *line, guint width)
{
    const guint count = count_up_to_last_filled(line);
    if (self->separator == FRC_SEPARATOR_BLANKS)
        return count != width;
    const FrcRawCell beyond = frc_raw_line_get(line, width);
    if (count <= width || beyond.kind == FRC_CELL_NUMBER)
        return count > width;
    /* Tabs and semicolons are rare inside cells, so text beyond the headings is a remark. After
     * commas it is one if an empty cell sets it off, or if the last column has its number. */
    if (self->separator != ',' || !*beyond.text)
        return FALSE;
    return beyond.kind != FRC_CELL_TEXT || !contains(self->survey.numeric, width - 1) ||
           frc_raw_line_get(line, width - 1).kind != FRC_CELL_NUMBER;
}

/* A separator inside a cell, or a gap between blanks, moves every later value to a wrong column. */
gboolean frc_import_layout_check_alignment(const FrcImportLayout *self, GError **error)
{
    if (!self->separator || self->tests->len == 0)
        return TRUE;
    const FrcRawLine *model = self->header.names ? self->header.names : self->tests->pdata[0];
    if (self->header.upper && self->header.upper->width > model->width &&
        self->separator != FRC_SEPARATOR_BLANKS)
        model = self->header.upper;
    for (guint i = 0; i < self->tests->len; i++) {
        const FrcRawLine *line = self->tests->pdata[i];
        if (is_misaligned(self, line, model->width))
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("Line %u has %u cells where line %u has %u, so its values cannot be "
                              "told apart. Give every column a heading, and put quotes around "
                              "cells that hold the separator."),
                            line->number, count_up_to_last_filled(line), model->number,
                            model->width);
    }
    return TRUE;
}
