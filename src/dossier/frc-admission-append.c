/* Adds one series of tests to another whose columns may differ in name, order and unit. */
#include "frc-admission.h"

#include "frc-error.h"
#include "frc-heading.h"
#include "frc-number.h"
#include "frc-unit.h"

#include <glib/gi18n.h>

/* Where a column of the new table goes. */
typedef struct {
    int target; /* FRC_NO_COLUMN until it has one */
    double factor;
} Pairing;

typedef struct {
    FrcTable *table;
    const FrcTable *more;
    Pairing *pairings; /* one for each column of `more` */
    GString *remarks;
} Joiner;

static gboolean is_paired(const Joiner *joiner, int target)
{
    for (guint i = 0; i < joiner->more->columns->len; i++) {
        if (joiner->pairings[i].target == target)
            return TRUE;
    }
    return FALSE;
}

static gboolean pair_by_role(const Joiner *joiner, const FrcRoles *present, const FrcRoles *coming,
                             GError **error)
{
    for (FrcRole role = 0; role < FRC_ROLE_NONE; role++) {
        const int target = present->columns[role];
        const int source = coming->columns[role];
        if (target == FRC_NO_COLUMN)
            continue;
        if (source == FRC_NO_COLUMN && role < FRC_ROLE_GROUP)
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("No column of the new table has the role that “%s” has among the "
                              "present tests. Choose one, or replace the tests."),
                            frc_table_get_column(joiner->table, target)->name);
        if (source != FRC_NO_COLUMN && role != FRC_ROLE_LABEL)
            joiner->pairings[source].target = target;
    }
    return TRUE;
}

static void pair_by_name(const Joiner *joiner, guint source)
{
    const FrcColumn *column = frc_table_get_column(joiner->more, source);
    for (guint target = 0; target < joiner->table->columns->len; target++) {
        /* A saved dossier may have a column called "d(mm)", which is now read as "d". */
        const char *name = frc_table_get_column(joiner->table, target)->name;
        g_auto(FrcColumn) split = frc_heading_read(name);
        const gboolean was_split =
            g_str_equal(split.name, column->name) && g_strcmp0(split.unit, column->unit) == 0;
        if ((g_str_equal(name, column->name) || was_split) && !is_paired(joiner, (int)target)) {
            joiner->pairings[source].target = (int)target;
            return;
        }
    }
}

static void add_column(const Joiner *joiner, guint source)
{
    const FrcColumn *column = frc_table_get_column(joiner->more, source);
    char *name = g_strdup(column->name);
    int namesake;
    for (guint number = 2; frc_table_find_columns(joiner->table, name, &namesake) > 0; number++) {
        g_free(name);
        name = g_strdup_printf("%s %u", column->name, number);
    }
    const guint target = joiner->table->columns->len;
    frc_table_insert_column(joiner->table, target, (FrcColumn){name, g_strdup(column->unit)});
    joiner->pairings[source].target = (int)target;
}

static gboolean match_units(const Joiner *joiner, guint source, GError **error)
{
    Pairing *pairing = &joiner->pairings[source];
    const FrcColumn *from = frc_table_get_column(joiner->more, source);
    const FrcColumn *to = frc_table_get_column(joiner->table, pairing->target);
    const FrcUnitMatch match = frc_unit_match(from->unit, to->unit, &pairing->factor);
    if (match == FRC_UNITS_INCOMPATIBLE || match == FRC_UNITS_UNKNOWN)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("“%s” is in %s, which cannot be converted to the %s of “%s” among the "
                          "present tests. Correct a unit, or replace the tests."),
                        from->name, from->unit, to->unit, to->name);
    if (match == FRC_UNITS_CONVERTIBLE)
        g_string_append_printf(joiner->remarks, _("“%s” is converted from %s to %s. "), from->name,
                               from->unit, to->unit);
    else if (!from->unit != !to->unit)
        g_string_append_printf(joiner->remarks,
                               _("Only one table gives the unit of “%s”, so both are taken to be "
                                 "in %s. "),
                               from->name, from->unit ? from->unit : to->unit);
    return TRUE;
}

static gboolean pair_other_columns(const Joiner *joiner, GError **error)
{
    const guint width = joiner->table->columns->len;
    for (guint source = 0; source < joiner->more->columns->len; source++) {
        if (joiner->pairings[source].target == FRC_NO_COLUMN)
            pair_by_name(joiner, source);
        if (joiner->pairings[source].target == FRC_NO_COLUMN)
            add_column(joiner, source);
        if (!match_units(joiner, source, error))
            return FALSE;
    }
    const guint added = joiner->table->columns->len - width;
    if (added > 0)
        g_string_append_printf(
            joiner->remarks,
            ngettext("%u column is new, and stays empty for the present tests. ",
                     "%u columns are new, and stay empty for the present tests. ", added),
            added);
    return TRUE;
}

static void copy_cell(FrcTable *table, guint row, Pairing pairing, const char *cell)
{
    double value;
    const gboolean converts = pairing.factor != 1 && frc_number_parse(cell, &value);
    g_autofree char *converted = converts ? frc_cell_dup_converted(value, pairing.factor) : NULL;
    if (converted)
        cell = converted;
    if (*cell)
        frc_table_set_cell(table, row, pairing.target, cell);
}

static char *dup_paired_cells(const Joiner *joiner, guint row)
{
    GString *cells = g_string_new(NULL);
    for (guint i = 0; i < joiner->more->columns->len; i++) {
        g_string_append(cells, frc_table_get_cell(joiner->table, row, joiner->pairings[i].target));
        g_string_append_c(cells, '\t');
    }
    return g_string_free(cells, FALSE);
}

/* The same tests twice over would make the series look larger, and the factor lower. */
static void remark_on_repeats(const Joiner *joiner, guint first_new)
{
    g_autoptr(GHashTable) present = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint row = 0; row < first_new; row++)
        g_hash_table_add(present, dup_paired_cells(joiner, row));
    guint repeats = 0;
    for (guint row = first_new; row < joiner->table->rows->len; row++) {
        g_autofree char *cells = dup_paired_cells(joiner, row);
        repeats += g_hash_table_contains(present, cells);
    }
    if (repeats > 0)
        g_string_append_printf(
            joiner->remarks,
            ngettext("%u new test equals a present one in every cell, and counts again. ",
                     "%u new tests equal present ones in every cell, and count again. ", repeats),
            repeats);
}

static void copy_rows(const Joiner *joiner)
{
    const guint first_new = joiner->table->rows->len;
    for (guint source_row = 0; source_row < joiner->more->rows->len; source_row++) {
        const FrcRow *source = frc_table_get_row(joiner->more, source_row);
        const guint row = frc_table_append_row(joiner->table, source->line);
        frc_table_set_excluded(joiner->table, row, source->excluded);
        for (guint i = 0; i < joiner->more->columns->len; i++)
            copy_cell(joiner->table, row, joiner->pairings[i],
                      frc_table_get_cell(joiner->more, source_row, i));
    }
    remark_on_repeats(joiner, first_new);
}

gboolean frc_dossier_append_tests(FrcDossier *self, const FrcDossier *other, GString *remarks,
                                  GError **error)
{
    const FrcRoles present = frc_roles_find(self);
    const FrcRoles coming = frc_roles_find(other);
    g_autoptr(FrcTable) table = frc_table_copy(self->tests);
    g_autofree Pairing *pairings = g_new0(Pairing, other->tests->columns->len);
    for (guint i = 0; i < other->tests->columns->len; i++)
        pairings[i] = (Pairing){FRC_NO_COLUMN, 1};

    const Joiner joiner = {table, other->tests, pairings, remarks};
    if (!pair_by_role(&joiner, &present, &coming, error) || !pair_other_columns(&joiner, error))
        return FALSE;
    if (table->rows->len + other->tests->rows->len > FRC_MAX_ROWS ||
        table->columns->len > FRC_MAX_COLUMNS)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("Together the tables are beyond the limit of %d rows and %d columns. "
                          "Keep only the tests and columns that you need."),
                        FRC_MAX_ROWS, FRC_MAX_COLUMNS);
    copy_rows(&joiner);
    /* A new column must not compete for a role that is taken. */
    frc_roles_pin(self);
    frc_dossier_set_tests(self, g_steal_pointer(&table));
    return TRUE;
}
