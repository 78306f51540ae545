#include "frc-headings.h"

#include "frc-export.h"
#include "frc-heading.h"
#include "frc-unit.h"

#include <string.h>

static const char *const UNIT_LABELS[] = {"unit", "units", "einheit", "einheiten", NULL};

/* From "[kN]", "(kN)" and "in kN". */
static char *dup_bare_unit(const char *cell)
{
    char *unit = g_strstrip(g_strdelimit(g_strdup(cell), "[]()\n\t", ' '));
    if (g_str_has_prefix(unit, "in ") && frc_unit_is_known(unit + strlen("in ")))
        memmove(unit, unit + strlen("in "), strlen(unit) - strlen("in ") + 1);
    return unit;
}

static gboolean is_unit(const char *cell)
{
    g_autofree char *bare = dup_bare_unit(cell);
    g_autofree char *lower = g_ascii_strdown(g_strdelimit(bare, ":", '\0'), -1);
    return *cell == '[' || *cell == '(' || frc_unit_is_recognised(bare) ||
           g_strv_contains(UNIT_LABELS, lower);
}

gboolean frc_headings_are_units(const FrcRawLine *line)
{
    guint units = 0;
    guint letters = 0;
    guint ones = 0;
    for (guint i = 0; i < line->n_filled; i++) {
        const FrcRawCell cell = frc_raw_line_get_filled(line, i);
        const gboolean counts = cell.kind == FRC_CELL_TEXT && is_unit(cell.text);
        units += counts;
        letters += counts && g_ascii_isalpha(cell.text[0]) && !cell.text[1];
        ones += g_str_equal(cell.text, "1");
    }
    /* A dash or a 1 stands for "no unit". */
    if (line->n_numbers > (units >= 2 ? ones : 0))
        return FALSE;
    if (line->n_texts == 0)
        return line->n_filled > 1 || *frc_raw_line_get_filled(line, 0).text != '#';
    /* In "F, s, F, s" the s is a slip, and not seconds. */
    return 2 * units >= line->n_texts + (units == letters);
}

/* A heading may stand behind a comment sign, and run over lines of which the last is its unit. */
static FrcColumn read_heading(const char *cell)
{
    g_auto(GStrv) parts =
        g_strsplit(cell[0] == '#' && cell[1] ? cell + 1 : frc_export_skip_guard(cell), "\n", -1);
    g_autoptr(GString) heading = g_string_new(NULL);
    for (guint i = 0; parts[i]; i++) {
        const char *part = g_strstrip(parts[i]);
        if (i > 0 && !parts[i + 1] && frc_unit_is_known(part))
            g_string_append_printf(heading, " [%s]", part);
        else if (*part)
            g_string_append_printf(heading, " %s", part);
    }
    return frc_column_from_heading(heading->str);
}

/* The text of each place in the line, with merged cells spread over their ranges. */
static const char **dup_spread_texts(const FrcRawLine *line, const GArray *places)
{
    const char **texts = g_new(const char *, places->len);
    for (guint i = 0; i < places->len; i++)
        texts[i] = frc_raw_line_get(line, g_array_index(places, guint, i)).text;

    const GArray *merges = line ? frc_cells_get_merges(line->cells) : NULL;
    guint spread = 0;
    for (guint m = 0; merges && m < merges->len && spread < FRC_MAX_COLUMNS; m++) {
        const FrcMerge range = g_array_index(merges, FrcMerge, m);
        if (range.first_row >= line->number || range.last_row < line->number - 1)
            continue;
        const char *text = frc_cells_get(line->cells, range.first_row, range.first_column, NULL);
        spread += *text != '\0';
        for (guint i = 0; *text && i < places->len; i++) {
            const guint place = g_array_index(places, guint, i);
            if (!*texts[i] && place >= range.first_column && place <= range.last_column)
                texts[i] = text;
        }
    }
    return texts;
}

static GArray *read_level(const FrcRawLine *line, const GArray *places)
{
    g_autofree const char **texts = dup_spread_texts(line, places);
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(FrcColumn));
    g_array_set_clear_func(columns, (GDestroyNotify)frc_column_clear);
    for (guint i = 0; i < places->len; i++) {
        const FrcColumn column = read_heading(texts[i]);
        g_array_append_val(columns, column);
    }
    return columns;
}

static FrcColumn *column_at(const GArray *columns, guint index)
{
    return &g_array_index(columns, FrcColumn, index);
}

/* In text, a merged cell shows only in the first of its columns. */
static const FrcColumn *find_above(const GArray *upper, guint index)
{
    while (index > 0 && !*column_at(upper, index)->name)
        index--;
    return column_at(upper, index);
}

static gboolean is_told_apart(const GArray *columns, const GArray *upper, guint index)
{
    const char *name = column_at(columns, index)->name;
    for (guint other = 0; *name && other < columns->len; other++) {
        if (other != index && g_str_equal(column_at(columns, other)->name, name) &&
            !g_str_equal(find_above(upper, other)->name, find_above(upper, index)->name))
            return *find_above(upper, index)->name != '\0';
    }
    return FALSE;
}

static gboolean apply_upper_level(GArray *columns, const FrcRawLine *line, const GArray *places)
{
    g_autoptr(GArray) upper = read_level(line, places);
    g_autofree gboolean *is_prefixed = g_new(gboolean, columns->len);
    for (guint i = 0; i < columns->len; i++)
        is_prefixed[i] = is_told_apart(columns, upper, i);

    gboolean is_used = FALSE;
    for (guint i = 0; i < columns->len; i++) {
        FrcColumn *column = column_at(columns, i);
        const FrcColumn *above = is_prefixed[i] ? find_above(upper, i) : column_at(upper, i);
        /* One cell alone is a title. */
        const gboolean reaches_down = !*column->name && *above->name && line->n_filled > 1;
        if (!is_prefixed[i] && !reaches_down)
            continue;
        g_autofree char *own = column->name;
        column->name = g_strchomp(g_strjoin(" ", above->name, own, NULL));
        g_auto(FrcColumn) split = frc_heading_read(above->name);
        g_auto(FrcColumn) own_split = frc_heading_read(own);
        if (!column->unit && !own_split.unit)
            column->unit = g_strdup(above->unit ? above->unit : split.unit);
        is_used = TRUE;
    }
    return is_used;
}

static void apply_units(GArray *columns, const FrcRawLine *line, const GArray *places)
{
    g_autofree const char **texts = dup_spread_texts(line, places);
    for (guint i = 0; i < columns->len; i++) {
        FrcColumn *column = column_at(columns, i);
        g_autofree char *unit = dup_bare_unit(texts[i]);
        g_auto(FrcColumn) as_heading = read_heading(texts[i]);
        const gboolean is_merged_heading =
            g_str_has_suffix(column->name, as_heading.name) &&
            !*frc_raw_line_get(line, g_array_index(places, guint, i)).text;
        if (!column->unit && !is_merged_heading && frc_cell_read(unit, NULL) == FRC_CELL_TEXT)
            column->unit = g_steal_pointer(&unit);
    }
}

GArray *frc_headings_compose(const FrcHeader *header, const GArray *places)
{
    GArray *columns = read_level(header->names, places);
    if (header->upper)
        apply_upper_level(columns, header->upper, places);
    if (header->units)
        apply_units(columns, header->units, places);
    return columns;
}

gboolean frc_headings_use_upper(const FrcHeader *header, const GArray *places)
{
    g_autoptr(GArray) columns = read_level(header->names, places);
    return header->upper && apply_upper_level(columns, header->upper, places);
}
