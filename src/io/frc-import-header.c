#include "frc-import-header.h"

#include "frc-heading-units.h"

#include <string.h>

enum {
    MAX_LINES_ABOVE_TABLE = 200,
    SURVEYED_LINES = 1000,
    /* Fewer lines of numbers may be part of a title. */
    MIN_DATA_LINES = 3,
    MAX_LEVELS = 4,
    MAX_STRAY_LETTERS = 3,
    LONGEST_KNOWN_HEADING = 500,
    NO_LINE = -1,
};

void frc_survey_init(FrcSurvey *self, const FrcCells *cells, guint header_line)
{
    const guint width = frc_cells_count_columns(cells);
    g_autofree guint *numbers = g_new0(guint, width);
    g_autofree gboolean *is_filled = g_new0(gboolean, width);
    guint most = 0;
    guint surveyed = 0;
    for (guint i = 0; i < frc_cells_count_lines(cells); i++) {
        const FrcRawLine *line = frc_cells_get_line(cells, i);
        const gboolean counts = line->number > header_line && surveyed++ < SURVEYED_LINES;
        for (guint j = 0; j < line->n_filled; j++) {
            const FrcRawCell cell = frc_raw_line_get_filled(line, j);
            is_filled[cell.column] = TRUE;
            numbers[cell.column] += counts && cell.kind == FRC_CELL_NUMBER;
            most = MAX(most, numbers[cell.column]);
        }
    }

    self->filled = g_array_new(FALSE, FALSE, sizeof(guint));
    self->numeric = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint column = 0; column < width; column++) {
        if (is_filled[column])
            g_array_append_val(self->filled, column);
        if (2 * numbers[column] > most)
            g_array_append_val(self->numeric, column);
    }
}

void frc_survey_clear(FrcSurvey *self)
{
    g_clear_pointer(&self->filled, g_array_unref);
    g_clear_pointer(&self->numeric, g_array_unref);
}

gboolean frc_import_is_error_value(const char *text)
{
    if (g_str_has_prefix(text, "Err:"))
        return TRUE;
    return *text == '#' && !strchr(text, ' ') &&
           (g_str_has_suffix(text, "!") || g_str_has_suffix(text, "?") ||
            g_str_has_suffix(text, "###"));
}

gboolean frc_import_is_broken_number(const char *text)
{
    guint letters = 0;
    for (const char *at = text; *at; at++)
        letters += g_ascii_isalpha(*at);
    const char *start = text + strspn(text, "<>~+-.,(");
    return frc_import_is_error_value(text) ||
           (g_ascii_isdigit(*start) && letters <= MAX_STRAY_LETTERS);
}

typedef struct {
    const FrcCells *cells;
    const FrcSurvey *survey;
    const FrcNeeds *needs;
    int units_line;
    int n_lines; /* that are searched */
} Search;

/* NULL outside the sheet. */
static const FrcRawLine *line_at(const Search *search, int index)
{
    if (index < 0 || index >= (int)frc_cells_count_lines(search->cells))
        return NULL;
    return frc_cells_get_line(search->cells, index);
}

static gboolean is_data(const Search *search, const FrcRawLine *line)
{
    const GArray *numeric = search->survey->numeric;
    return 2 * frc_raw_line_count(line, numeric, FRC_CELL_NUMBER) > numeric->len;
}

static guint count_named_numbers(const Search *search, const FrcRawLine *line)
{
    const GArray *numeric = search->survey->numeric;
    guint named = 0;
    for (guint i = 0; i < numeric->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(numeric, guint, i));
        named += cell.kind == FRC_CELL_TEXT && !frc_import_is_broken_number(cell.text);
    }
    return named;
}

static gboolean names_most_numbers(const Search *search, const FrcRawLine *line)
{
    return 2 * count_named_numbers(search, line) > search->survey->numeric->len &&
           (int)line->number != search->units_line;
}

/* A title does not count, if an empty line sets it off. */
static const FrcRawLine *find_upper(const Search *search, int index)
{
    const FrcRawLine *above = line_at(search, index - 1);
    if (!above || above->position + 1 != line_at(search, index)->position ||
        (int)above->number == search->units_line || is_data(search, above))
        return NULL;
    return above;
}

/* Two points for each heading that the dossier names, and one for each other that is in use. */
static guint score_headings(const Search *search, const FrcHeader *header)
{
    g_autoptr(GArray) columns = frc_headings_compose(header, search->survey->filled);
    frc_heading_units_split(columns, search->needs, NULL);
    guint score = 0;
    for (guint i = 0; i < columns->len; i++) {
        const FrcColumn *column = &g_array_index(columns, FrcColumn, i);
        if (!*column->name || strlen(column->name) > LONGEST_KNOWN_HEADING)
            continue;
        if (frc_needs_name(search->needs, column))
            score += 2;
        else
            score += frc_needs_numbers_of(search->needs, column) ||
                     frc_role_of_heading(column->name) <= FRC_ROLE_PREDICTED;
    }
    return score;
}

static guint score_line(const Search *search, int index)
{
    const FrcRawLine *line = line_at(search, index);
    if (line->n_texts == 0 || (int)line->number == search->units_line)
        return 0;
    return score_headings(search, &(FrcHeader){.names = line});
}

static gboolean has_two_doubtful_headings(const FrcRawLine *line)
{
    guint count = 0;
    for (guint i = 0; i < line->n_filled; i++)
        count += frc_heading_may_name_tests(frc_raw_line_get_filled(line, i).text);
    return count >= 2;
}

/* Known headings are the surest sign of a header. The best before the data is taken, since a title
 * may hold the words "test" and "model" too. */
static int find_by_names(const Search *search)
{
    int header = NO_LINE;
    guint best = 2;
    guint data_lines = 0;
    gboolean is_convincing = FALSE;
    for (int i = 0; i < search->n_lines; i++) {
        const FrcRawLine *line = line_at(search, i);
        if (header != NO_LINE && is_data(search, line)) {
            if (is_convincing || ++data_lines == MIN_DATA_LINES)
                break;
            continue;
        }
        /* A variable may be called N or m, as a unit below the header is. */
        if (header != NO_LINE && frc_headings_are_units(line))
            continue;
        const guint score = score_line(search, i);
        if (score < 2)
            continue;
        const gboolean convinces =
            names_most_numbers(search, line) && !has_two_doubtful_headings(line);
        if ((score >= best && data_lines == 0) || (convinces && !is_convincing)) {
            header = i;
            best = score;
            is_convincing = convinces;
            data_lines = 0;
        }
    }
    return header;
}

/* The last line that names most numeric columns before the data set in. */
static int find_by_shape(const Search *search)
{
    int header = NO_LINE;
    int best = NO_LINE;
    guint run = 0;
    guint longest_run = 0;
    for (int i = 0; i < search->n_lines && longest_run < MIN_DATA_LINES; i++) {
        const FrcRawLine *line = line_at(search, i);
        if (names_most_numbers(search, line)) {
            if (header != NO_LINE && header == i - 1 && frc_headings_are_units(line))
                continue;
            header = i;
            run = 0;
        } else if (is_data(search, line) && ++run > longest_run) {
            longest_run = run;
            best = header;
        }
    }
    return longest_run > 0 ? best : header;
}

static gboolean has_equal_headings(const FrcRawLine *line, const GArray *places)
{
    for (guint i = 0; i < places->len; i++) {
        const char *heading = frc_raw_line_get(line, g_array_index(places, guint, i)).text;
        for (guint j = 0; *heading && j < i; j++) {
            if (g_str_equal(heading, frc_raw_line_get(line, g_array_index(places, guint, j)).text))
                return TRUE;
        }
    }
    return FALSE;
}

/* Text under a header is its lower level, unless it is a first test that reads "failed, failed". */
static gboolean is_lower_level(const Search *search, int index)
{
    const FrcRawLine *line = line_at(search, index);
    if (!line || line->n_numbers > 0 || (int)line->number == search->units_line ||
        !find_upper(search, index) || frc_headings_are_units(line) ||
        count_named_numbers(search, line) < 2 || *frc_raw_line_get_filled(line, 0).text == '#')
        return FALSE;
    const FrcHeader upper = {.names = find_upper(search, index)};
    const guint of_upper = score_headings(search, &upper);
    if (score_headings(search, &(FrcHeader){.upper = upper.names, .names = line}) >= of_upper)
        return TRUE;
    const gboolean is_named = g_hash_table_size(search->needs->required) > 0;
    const gboolean fills_gaps =
        count_named_numbers(search, line) > count_named_numbers(search, upper.names);
    return !is_named && (fills_gaps || !has_equal_headings(line, search->survey->numeric));
}

static int guess_header(const Search *search)
{
    int header = find_by_names(search);
    if (header == NO_LINE)
        header = find_by_shape(search);
    for (guint level = 1;
         header != NO_LINE && level < MAX_LEVELS && is_lower_level(search, header + 1); level++)
        header++;
    return header;
}

static int find_index(const Search *search, int number)
{
    const FrcRawLine *line = number > 0 ? frc_cells_find_line(search->cells, number) : NULL;
    return line ? (int)(line - line_at(search, 0)) : NO_LINE;
}

FrcHeader frc_import_find_header(const FrcCells *cells, const FrcSurvey *survey,
                                 const FrcDialect *dialect, const FrcNeeds *needs)
{
    const Search search = {cells, survey, needs, dialect->units_line,
                           (int)MIN(frc_cells_count_lines(cells), MAX_LINES_ABOVE_TABLE)};
    const int index =
        dialect->header_line ? find_index(&search, dialect->header_line) : guess_header(&search);
    FrcHeader header = {.names = line_at(&search, index),
                        .units = line_at(&search, find_index(&search, dialect->units_line))};
    if (!header.names)
        return header;

    header.upper = find_upper(&search, index);
    if (!frc_headings_use_upper(&header, survey->filled))
        header.upper = NULL;
    const FrcRawLine *below = line_at(&search, index + 1);
    if (!dialect->units_line && below && frc_headings_are_units(below))
        header.units = below;
    return header;
}
