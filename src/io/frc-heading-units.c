#include "frc-heading-units.h"

#include "frc-heading.h"
#include "frc-import-warnings.h"
#include "frc-unit.h"

#include <glib/gi18n.h>

typedef struct {
    const FrcNeeds *needs;
    GHashTable *names;                    /* of all columns, before any split */
    gboolean has_role[FRC_ROLE_NONE + 1]; /* likewise */
    GArray *warnings;
} Splitter;

typedef enum {
    VERDICT_NO_UNIT,
    VERDICT_DOUBTFUL, /* it may be a unit, and it would matter */
    VERDICT_UNIT,     /* the dossier uses the whole heading, so the name stays */
    VERDICT_NAME_AND_UNIT,
} Verdict;

static gboolean is_resistance(const FrcNeeds *needs, const FrcColumn *column)
{
    return frc_needs_get_role(needs, column) <= FRC_ROLE_PREDICTED ||
           frc_needs_rival(needs, column);
}

static gboolean fits_resistance(const FrcHeadingSplit *split)
{
    return frc_unit_has_force(split->column.unit) || split->separator == '(';
}

static FrcUnitMatch match_variable(const FrcVariable *variable, const FrcHeadingSplit *split)
{
    double factor;
    if (!variable || !variable->unit || variable->text)
        return FRC_UNITS_UNKNOWN;
    return frc_unit_match(split->column.unit, variable->unit, &factor);
}

/* For a column that the dossier reads under its whole heading. */
static Verdict judge_whole(const Splitter *self, const FrcColumn *column,
                           const FrcHeadingSplit *split)
{
    const FrcVariable *variable = frc_needs_get_variable(self->needs, column);
    if (!variable) {
        if (!fits_resistance(split))
            return VERDICT_NO_UNIT;
        if (!split->is_symbol || split->separator == '/' || split->separator == '(')
            return VERDICT_UNIT;
        return split->column.unit[1] ? VERDICT_DOUBTFUL : VERDICT_NO_UNIT;
    }
    /* A variable called "h_cm" has a subscript. */
    if (g_strcmp0(variable->name, column->name) == 0 ||
        match_variable(variable, split) != FRC_UNITS_CONVERTIBLE)
        return VERDICT_NO_UNIT;
    if (!split->is_symbol && g_strcmp0(variable->name, split->column.name) == 0)
        return VERDICT_UNIT;
    return split->column.unit[1] ? VERDICT_DOUBTFUL : VERDICT_NO_UNIT;
}

/* For a column that the dossier would find only under the name before the unit. */
static Verdict judge_stem(const Splitter *self, const FrcHeadingSplit *split)
{
    const FrcColumn *stem = &split->column;
    if (g_hash_table_contains(self->names, stem->name))
        return VERDICT_NO_UNIT;
    if (match_variable(frc_needs_get_variable(self->needs, stem), split) <= FRC_UNITS_CONVERTIBLE)
        return VERDICT_NAME_AND_UNIT;
    if (!fits_resistance(split))
        return VERDICT_NO_UNIT;
    if (frc_needs_name(self->needs, stem) && is_resistance(self->needs, stem))
        return VERDICT_NAME_AND_UNIT;
    /* "Test N" is the number of a test. */
    const FrcRole role = frc_role_of_heading(stem->name);
    const gboolean is_clear = !split->is_symbol || !frc_heading_may_name_tests(stem->name);
    return role <= FRC_ROLE_PREDICTED && !self->has_role[role] && is_clear ? VERDICT_NAME_AND_UNIT
                                                                           : VERDICT_NO_UNIT;
}

static Verdict judge(const Splitter *self, const FrcColumn *column, const FrcHeadingSplit *split)
{
    double factor;
    /* The row of units has the last word. */
    if (frc_unit_match(split->column.unit, column->unit, &factor) != FRC_UNITS_SAME)
        return VERDICT_NO_UNIT;
    /* Beside a column "m", the heading "L/m" is a ratio. */
    if (split->separator == '/' && g_hash_table_contains(self->names, split->column.unit))
        return VERDICT_NO_UNIT;
    if (split->is_certain)
        return g_hash_table_contains(self->names, split->column.name) ? VERDICT_UNIT
                                                                      : VERDICT_NAME_AND_UNIT;
    if (frc_needs_get_variable(self->needs, column) || is_resistance(self->needs, column))
        return column->unit ? VERDICT_NO_UNIT : judge_whole(self, column, split);
    return judge_stem(self, split);
}

static void split_column(const Splitter *self, FrcColumn *column)
{
    g_autoptr(GArray) splits = frc_heading_list_splits(column->name);
    for (guint i = 0; i < splits->len; i++) {
        FrcHeadingSplit *split = &g_array_index(splits, FrcHeadingSplit, i);
        const Verdict verdict = judge(self, column, split);
        if (verdict == VERDICT_NO_UNIT)
            continue;
        if (verdict == VERDICT_DOUBTFUL) {
            frc_import_warn(self->warnings, FRC_IMPORT_CAUTION, "guessed-units",
                            _("The heading “%s” may end with a unit, but its numbers are used as "
                              "they stand. If they are in %s, write that unit in brackets."),
                            column->name, split->column.unit);
            return;
        }
        if (!split->is_certain)
            frc_import_warn(self->warnings, FRC_IMPORT_REMARK, "guessed-units",
                            _("The heading “%s” is read as “%s” in %s."), column->name,
                            split->column.name, split->column.unit);
        if (!column->unit)
            column->unit = g_steal_pointer(&split->column.unit);
        if (verdict == VERDICT_NAME_AND_UNIT) {
            g_free(column->name);
            column->name = g_steal_pointer(&split->column.name);
        }
        return;
    }
}

void frc_heading_units_split(GArray *columns, const FrcNeeds *needs, GArray *warnings)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Splitter self = {.needs = needs, .names = names, .warnings = warnings};
    for (guint i = 0; i < columns->len; i++) {
        const char *name = g_array_index(columns, FrcColumn, i).name;
        if (!*name)
            continue;
        g_hash_table_add(names, g_strdup(name));
        if (!frc_heading_may_name_tests(name))
            self.has_role[frc_role_of_heading(name)] = TRUE;
    }
    for (guint i = 0; i < columns->len; i++)
        split_column(&self, &g_array_index(columns, FrcColumn, i));
}
