#include "frc-unit-columns.h"

#include "frc-error.h"
#include "frc-import-warnings.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MAX_DIFFERENT_UNITS = 20
};

/* Other languages are known by the cells alone. */
static const char *const UNIT_WORDS[] = {
    "units",    "unit",    "einheiten", "einheit", "unités", "unité", "unidades",
    "unidade",  "unidad",  "unità",     "eenheid", "enhet",  "uom",   "jednostka",
    "jednotka", "единица", "单位",      "単位",    NULL};
static const char *const LINKING_WORDS[] = {"", "of", "for", "von", "für", "de", "di", "van", NULL};

typedef struct {
    FrcTable *table;
    const GArray *headings;
    const FrcNeeds *needs;
    GArray *warnings;
} Converter;

/* What a column holds, if that may be units. */
typedef struct {
    const char *commonest; /* of the known ones; the table's */
    gboolean is_mixed;
    gboolean has_other_text;
    gboolean has_only_letters; /* "N" and "m" may as well name a mode of failure */
} Contents;

static gboolean read_contents(const FrcTable *table, guint column, Contents *contents)
{
    const char *texts[MAX_DIFFERENT_UNITS];
    guint counts[MAX_DIFFERENT_UNITS] = {0};
    guint n_texts = 0;
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        if (frc_cell_read(cell, NULL) == FRC_CELL_MISSING)
            continue;
        guint index = 0;
        while (index < n_texts && !g_str_equal(texts[index], cell))
            index++;
        if (index == MAX_DIFFERENT_UNITS)
            return FALSE;
        n_texts = MAX(n_texts, index + 1);
        texts[index] = cell;
        counts[index]++;
    }
    *contents = (Contents){.has_only_letters = TRUE};
    guint most = 0;
    for (guint i = 0; i < n_texts; i++) {
        double factor;
        contents->is_mixed |= frc_unit_match(texts[i], texts[0], &factor) != FRC_UNITS_SAME;
        contents->has_other_text |= !frc_unit_is_recognised(texts[i]);
        contents->has_only_letters &= g_ascii_isalpha(texts[i][0]) && !texts[i][1];
        if (counts[i] > most && frc_unit_is_recognised(texts[i]) &&
            (!contents->commonest || frc_unit_is_known(texts[i]))) {
            most = frc_unit_is_known(texts[i]) ? counts[i] : 0;
            contents->commonest = texts[i];
        }
    }
    return contents->commonest != NULL;
}

/* In lower case, and without punctuation. */
static char *dup_bare_name(const Converter *self, guint column)
{
    GString *bare = g_string_new(NULL);
    const char *name = g_array_index(self->headings, FrcColumn, column).name;
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(bare, g_unichar_tolower(g_utf8_get_char(at)));
    }
    return g_string_free(bare, FALSE);
}

/* "unit", "unitof" and the like. */
static gboolean says_unit(const char *bare)
{
    for (guint i = 0; UNIT_WORDS[i]; i++) {
        if (g_str_has_prefix(bare, UNIT_WORDS[i]) &&
            g_strv_contains(LINKING_WORDS, bare + strlen(UNIT_WORDS[i])))
            return TRUE;
    }
    return FALSE;
}

/* What the name has before or after the other; NULL if it is not built on it. */
static char *dup_addition(const char *name, const char *other)
{
    if (*other && g_str_has_prefix(name, other))
        return g_strdup(name + strlen(other));
    if (*other && g_str_has_suffix(name, other))
        return g_strndup(name, strlen(name) - strlen(other));
    return NULL;
}

static int find_namesake(const Converter *self, guint units, const Contents *contents)
{
    g_autofree char *name = dup_bare_name(self, units);
    const gboolean is_clear = !contents->has_other_text && !contents->has_only_letters;
    int best = FRC_NO_COLUMN;
    gsize best_score = 0;
    for (guint column = 0; column < self->headings->len; column++) {
        g_autofree char *other = dup_bare_name(self, column);
        g_autofree char *addition = column == units ? NULL : dup_addition(name, other);
        const gboolean is_beside = column + 1 == units || column == units + 1;
        if (!addition || !(says_unit(addition) || (is_beside && is_clear)))
            continue;
        /* "P_exp_unit" belongs to "P_exp" and not to "P", and "d_unit" to the nearer of d and D. */
        const gsize score = 3 * strlen(other) + is_beside + (column + 1 == units);
        if (score > best_score && frc_table_column_is_numeric(self->table, column)) {
            best = (int)column;
            best_score = score;
        }
    }
    return best;
}

static gboolean has_no_own_name(const Converter *self, guint column, const Contents *contents)
{
    g_autofree char *name = dup_bare_name(self, column);
    return says_unit(name) || (!*name && !contents->has_other_text && !contents->has_only_letters);
}

static gboolean is_in_use(const Converter *self, guint column)
{
    return frc_needs_numbers_of(self->needs, frc_table_get_column(self->table, column));
}

/* In "r_e, r_t, unit", the unit may be that of both. */
static gboolean may_share_units(const Converter *self, guint owner)
{
    for (guint column = 0; column < self->table->columns->len; column++) {
        const FrcColumn *other = frc_table_get_column(self->table, column);
        if (column == owner || other->unit || !is_in_use(self, column))
            continue;
        Contents next;
        if (column + 1 == self->table->columns->len ||
            !read_contents(self->table, column + 1, &next))
            return TRUE;
    }
    return FALSE;
}

/* FALSE if the row's unit is unknown. Its cell then becomes text, and so an error if it is needed.
 */
static gboolean convert_cell(FrcTable *table, guint row, guint owner, const char *from,
                             const char *to)
{
    const char *cell = frc_table_get_cell(table, row, owner);
    double value;
    double factor;
    if (frc_cell_read(cell, &value) != FRC_CELL_NUMBER)
        return TRUE;
    const FrcUnitMatch match = frc_unit_match(from, to, &factor);
    if (match == FRC_UNITS_SAME)
        return TRUE;
    g_autofree char *converted = match == FRC_UNITS_CONVERTIBLE
                                     ? frc_cell_dup_converted(value, factor)
                                     : g_strjoin(" ", cell, from, NULL);
    frc_table_set_cell(table, row, owner, converted);
    return match == FRC_UNITS_CONVERTIBLE;
}

static void convert_rows(const Converter *self, guint owner, guint units, const Contents *contents)
{
    FrcTable *table = self->table;
    const FrcColumn *old = frc_table_get_column(table, owner);
    frc_table_replace_column(table, owner,
                             (FrcColumn){g_strdup(old->name), g_strdup(contents->commonest)});
    const FrcColumn *column = frc_table_get_column(table, owner);
    guint failures = 0;
    for (guint row = 0; contents->is_mixed && row < table->rows->len; row++) {
        const char *unit = frc_table_get_cell(table, row, units);
        const gboolean is_missing = frc_cell_read(unit, NULL) == FRC_CELL_MISSING;
        if (!convert_cell(table, row, owner, is_missing ? "?" : unit, column->unit))
            failures++;
        /* Or else a table that is exported and read again would be converted twice. */
        else if (!is_missing && !g_str_equal(unit, column->unit))
            frc_table_set_cell(table, row, units, column->unit);
    }
    const char *source = frc_table_get_column(table, units)->name;
    frc_import_warn(self->warnings, FRC_IMPORT_REMARK, "unit-column",
                    contents->is_mixed
                        ? _("Column “%s” gives the unit of “%s” in each row. All its values are "
                            "converted to %s.")
                        : _("Column “%s” gives the unit of “%s”, which is %s."),
                    source, column->name, column->unit);
    if (failures > 0)
        frc_import_warn(self->warnings, FRC_IMPORT_CAUTION, "unit-column",
                        ngettext("%u value of “%s” has no unit that can be converted to %s, and "
                                 "cannot be used. Correct its unit in the file.",
                                 "%u values of “%s” have no unit that can be converted to %s, and "
                                 "cannot be used. Correct their units in the file.",
                                 failures),
                        failures, column->name, column->unit);
}

static gboolean apply_column(const Converter *self, guint units, const Contents *contents,
                             GError **error)
{
    const char *source = frc_table_get_column(self->table, units)->name;
    int owner = find_namesake(self, units, contents);
    if (owner == FRC_NO_COLUMN) {
        if (units == 0 || !has_no_own_name(self, units, contents))
            return TRUE;
        owner = (int)units - 1;
        if (!frc_table_column_is_numeric(self->table, owner) || may_share_units(self, owner))
            return !contents->is_mixed ||
                   frc_fail(error, FRC_ERROR_INVALID,
                            _("Column “%s” holds different units, but its heading does not say to "
                              "which column they belong. Give each column its own column of "
                              "units, such as “F_exp unit” beside “F_exp”."),
                            source);
    }
    const FrcColumn *column = frc_table_get_column(self->table, owner);
    double factor;
    if (!column->unit) {
        convert_rows(self, owner, units, contents);
        return TRUE;
    }
    /* The column of units may tell what the authors used, before someone converted it. */
    const gboolean agrees = !contents->is_mixed && frc_unit_match(contents->commonest, column->unit,
                                                                  &factor) == FRC_UNITS_SAME;
    return agrees || !is_in_use(self, owner) ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("The heading of “%s” says %s, but column “%s” gives other units for it. "
                      "Remove the unit from the heading, or remove the column of units."),
                    column->name, column->unit, source);
}

gboolean frc_unit_columns_apply(FrcTable *table, const GArray *headings, const FrcNeeds *needs,
                                GArray *warnings, GError **error)
{
    const Converter self = {table, headings, needs, warnings};
    for (guint column = 0; column < table->columns->len; column++) {
        Contents contents;
        if (read_contents(table, column, &contents) &&
            !apply_column(&self, column, &contents, error))
            return FALSE;
    }
    return TRUE;
}
