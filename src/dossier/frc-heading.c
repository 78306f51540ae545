#include "frc-heading.h"

#include "frc-unit.h"

#include <string.h>

enum {
    LONGEST_UNIT = 24
};

/* Besides the single letters: a flange's thickness, a bond length, a tensile strength, a plastic
 * or nominal moment, and so on. */
static const char *const SYMBOLS[] = {"tf", "lb", "ft", "pa", "mp",  "kp",  "nm",
                                      "in", "m2", "m3", "m4", "psi", "dan", NULL};

static void split_clear(FrcHeadingSplit *split)
{
    frc_column_clear(&split->column);
}

static gboolean is_symbol(const char *unit)
{
    g_autofree char *lower = g_ascii_strdown(unit, -1);
    /* "Cm" is a coefficient, and "MM" a pair of initials. */
    const gboolean is_odd_length = strlen(unit) == 2 && lower[1] == 'm' && *unit != *lower;
    return (g_ascii_isalpha(*unit) && !unit[1]) || is_odd_length ||
           g_strv_contains(SYMBOLS, lower) || g_str_equal(unit, "MN");
}

static gboolean is_certain(const FrcHeadingSplit *split)
{
    const char *name = split->column.name;
    const char *unit = split->column.unit;
    if (split->separator == '(')
        return frc_unit_is_known(unit) || !g_ascii_isalpha(*unit) || unit[1];
    if (split->separator == '/')
        return !split->is_symbol || g_str_equal(unit, "m") || g_str_equal(unit, "in");
    /* "f_c 5%" is a fractile. */
    return (g_str_equal(unit, "%") || g_str_equal(unit, "‰")) &&
           !g_ascii_isdigit(name[strlen(name) - 1]);
}

/* The name ends before `end`. */
static void add_split(GArray *splits, const char *heading, const char *end, char separator,
                      const char *unit)
{
    while (end > heading && strchr(" _/,", end[-1]))
        end--;
    if (end == heading)
        return;
    FrcHeadingSplit split = {.column = {g_strndup(heading, (gsize)(end - heading)), g_strdup(unit)},
                             .separator = separator,
                             .is_symbol = is_symbol(unit)};
    split.is_certain = splits->len == 0 && is_certain(&split);
    g_array_append_val(splits, split);
}

/* FALSE if the heading does not end with a bracket. */
static gboolean split_at_bracket(GArray *splits, const char *heading)
{
    static const char *const brackets[][2] = {{"(", ")"}, {"[", "]"}, {"（", "）"}};
    for (guint i = 0; i < G_N_ELEMENTS(brackets); i++) {
        const char *opening = g_strrstr(heading, brackets[i][0]);
        if (!opening || !g_str_has_suffix(heading, brackets[i][1]))
            continue;
        const char *inside = opening + strlen(brackets[i][0]);
        g_autofree char *unit = g_strndup(inside, strlen(inside) - strlen(brackets[i][1]));
        if (frc_unit_is_recognised(g_strstrip(unit)))
            add_split(splits, heading, opening, '(', unit);
        return TRUE;
    }
    return FALSE;
}

/* An underscore in the unit stands for a product or a quotient: "M_kN_m", "f_N_mm2". */
static void split_at(GArray *splits, const char *heading, const char *separator)
{
    const char *rest = separator + 1 + strspn(separator + 1, " ");
    if (g_str_has_prefix(rest, "in ") || g_str_has_prefix(rest, "in_") ||
        g_str_has_prefix(rest, "en "))
        rest += strlen("in ");
    g_autofree char *product = g_strdelimit(g_strdup(rest), "_", ' ');
    g_autofree char *quotient = g_strdelimit(g_strdup(rest), "_", '/');
    if (frc_unit_is_known(product))
        add_split(splits, heading, separator, *separator, product);
    if (strchr(rest, '_') && frc_unit_is_known(quotient))
        add_split(splits, heading, separator, *separator, quotient);
}

GArray *frc_heading_list_splits(const char *heading)
{
    GArray *splits = g_array_new(FALSE, FALSE, sizeof(FrcHeadingSplit));
    g_array_set_clear_func(splits, (GDestroyNotify)split_clear);
    if (split_at_bracket(splits, heading))
        return splits;
    const gsize length = strlen(heading);
    const char *end = heading + length;
    for (const char *at = end - MIN(length, LONGEST_UNIT); at < end; at++) {
        /* In "d / mm" the slash is the separator, and no blank is. */
        const gboolean pads =
            *at == ' ' && (at[1] == '/' || (at > heading && strchr("/, ", at[-1])));
        if (strchr("/_, ", *at) && !pads)
            split_at(splits, heading, at);
    }
    if (splits->len == 0 && g_str_has_suffix(heading, "%"))
        add_split(splits, heading, end - 1, '%', "%");
    /* "kN/m" is a unit as a whole. */
    if (splits->len > 0 && strchr(heading, '/') && frc_unit_is_known(heading))
        g_array_set_size(splits, 0);
    return splits;
}

FrcColumn frc_heading_read(const char *heading)
{
    FrcColumn column = frc_column_from_heading(heading);
    if (column.unit)
        return column;
    g_autoptr(GArray) splits = frc_heading_list_splits(column.name);
    FrcHeadingSplit *first = splits->len > 0 ? &g_array_index(splits, FrcHeadingSplit, 0) : NULL;
    if (!first || !first->is_certain)
        return column;
    frc_column_clear(&column);
    return (FrcColumn){g_steal_pointer(&first->column.name), g_steal_pointer(&first->column.unit)};
}
