#include "frc-needs.h"

#include "frc-heading.h"
#include "frc-number.h"

/* The name alone, since the unit of "F [kN]" may stand in a row of its own. */
static char *dup_key(const char *reference)
{
    g_auto(FrcColumn) column = frc_heading_read(reference);
    return g_steal_pointer(&column.name);
}

static void add_name(GHashTable *names, const char *reference)
{
    if (reference)
        g_hash_table_add(names, dup_key(reference));
}

/* A column may have kept its whole heading as its name. */
static gconstpointer look_up(GHashTable *names, const FrcColumn *column)
{
    if (g_hash_table_size(names) == 0)
        return NULL;
    gconstpointer found = g_hash_table_lookup(names, column->name);
    g_autofree char *key = found ? NULL : dup_key(column->name);
    return found ? found : g_hash_table_lookup(names, key);
}

static void add_variable_column(FrcNeeds *self, const FrcVariable *variable, const char *reference)
{
    if (!reference)
        return;
    /* Numbers among texts, such as the grade 8.8, say nothing of the decimal sign. */
    add_name(variable->text ? self->textual : self->numeric, reference);
    g_hash_table_insert(self->variables, dup_key(reference), (FrcVariable *)variable);
}

static void add_variable(FrcNeeds *self, const FrcVariable *variable)
{
    add_name(self->required, variable->column);
    add_name(self->required, variable->nominal_column);
    add_variable_column(self, variable, variable->column ? variable->column : variable->name);
    add_variable_column(self, variable, variable->nominal_column);
}

static void add_numeric_column(FrcNeeds *self, const char *reference)
{
    add_name(self->numeric, reference);
    add_name(self->required, reference);
}

static void add_studies(FrcNeeds *self, const FrcDossier *dossier)
{
    self->has_lone_study = frc_dossier_has_lone_study(dossier);
    for (FrcOptionId id = FRC_OPTION_PROPERTY_COLUMN; id < FRC_N_OPTIONS; id++) {
        const FrcRecord *record = frc_dossier_find_record(dossier, frc_option_get(id)->element);
        if (!record || frc_option_get(id)->type != FRC_TYPE_COLUMN)
            continue;
        g_autofree char *reference = frc_record_dup(record, id);
        add_name(id == FRC_OPTION_PROPERTY_GROUP ? self->textual : self->numeric, reference);
        add_name(self->required, reference);
    }
}

static GHashTable *new_names(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

void frc_needs_init(FrcNeeds *self, const FrcDossier *dossier)
{
    *self = (FrcNeeds){.numeric = new_names(),
                       .textual = new_names(),
                       .required = new_names(),
                       .rivals = new_names(),
                       .variables = new_names(),
                       .dossier = dossier};
    if (!dossier)
        return;
    self->has_formula = frc_dossier_has_rule(dossier);
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        self->roles[role] = frc_record_dup(&dossier->calibration.record, frc_role_get_option(role));
        add_name(self->required, self->roles[role]);
    }
    add_name(self->textual, self->roles[FRC_ROLE_GROUP]);
    for (guint i = 0; i < dossier->filters->len; i++) {
        const FrcFilter *filter = &g_array_index(dossier->filters, FrcFilter, i);
        add_numeric_column(self, filter->column);
        if (filter->equals && !frc_number_parse(filter->equals, NULL))
            add_name(self->textual, filter->column);
    }
    for (guint i = 0; i < dossier->rivals->len; i++) {
        add_numeric_column(self, g_array_index(dossier->rivals, FrcRival, i).column);
        add_name(self->rivals, g_array_index(dossier->rivals, FrcRival, i).column);
    }
    for (guint i = 0; i < dossier->variables->len; i++)
        add_variable(self, frc_dossier_get_variable(dossier, i));
    add_studies(self, dossier);
}

void frc_needs_clear(FrcNeeds *self)
{
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        g_clear_pointer(&self->roles[role], g_free);
    g_clear_pointer(&self->numeric, g_hash_table_unref);
    g_clear_pointer(&self->textual, g_hash_table_unref);
    g_clear_pointer(&self->required, g_hash_table_unref);
    g_clear_pointer(&self->rivals, g_hash_table_unref);
    g_clear_pointer(&self->variables, g_hash_table_unref);
}

gboolean frc_needs_name(const FrcNeeds *self, const FrcColumn *column)
{
    return look_up(self->required, column) != NULL;
}

gboolean frc_needs_value(const FrcNeeds *self, const char *text)
{
    const FrcDossier *dossier = self->dossier;
    if (!dossier)
        return FALSE;
    for (guint i = 0; i < dossier->filters->len; i++) {
        if (g_strcmp0(g_array_index(dossier->filters, FrcFilter, i).equals, text) == 0)
            return TRUE;
    }
    g_autofree char *quoted = g_strconcat("\"", text, "\"", NULL);
    return dossier->formula && strstr(dossier->formula, quoted);
}

gboolean frc_needs_rival(const FrcNeeds *self, const FrcColumn *column)
{
    return look_up(self->rivals, column) != NULL;
}

const FrcVariable *frc_needs_get_variable(const FrcNeeds *self, const FrcColumn *column)
{
    return look_up(self->variables, column);
}

static gboolean refers_to(const char *reference, const FrcColumn *column)
{
    if (g_str_equal(reference, column->name))
        return TRUE;
    g_auto(FrcColumn) named = frc_heading_read(reference);
    if (named.unit && column->unit && !g_str_equal(named.unit, column->unit))
        return FALSE;
    return g_str_equal(named.name, column->name);
}

FrcRole frc_needs_get_role(const FrcNeeds *self, const FrcColumn *column)
{
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        if (self->roles[role] && refers_to(self->roles[role], column))
            return role;
    }
    const FrcRole usual = frc_role_of_heading(column->name);
    if (usual > FRC_ROLE_PREDICTED || self->roles[usual] || self->roles[FRC_ROLE_RATIO])
        return FRC_ROLE_NONE;
    return usual;
}

gboolean frc_needs_numbers_of(const FrcNeeds *self, const FrcColumn *column)
{
    return look_up(self->numeric, column) || frc_needs_get_role(self, column) <= FRC_ROLE_RATIO;
}

gboolean frc_needs_text_of(const FrcNeeds *self, const FrcColumn *column)
{
    return look_up(self->textual, column) != NULL;
}

gboolean frc_needs_are_met(const FrcNeeds *self, const GArray *columns)
{
    g_autoptr(GHashTable) found = g_hash_table_new(g_str_hash, g_str_equal);
    gboolean has_role[FRC_ROLE_NONE + 1] = {FALSE};
    for (guint i = 0; i < columns->len; i++) {
        const FrcColumn *column = &g_array_index(columns, FrcColumn, i);
        has_role[frc_needs_get_role(self, column)] = TRUE;
        const char *name = look_up(self->required, column);
        if (name)
            g_hash_table_add(found, (char *)name);
    }
    const gboolean has_pairs =
        has_role[FRC_ROLE_MEASURED] && (has_role[FRC_ROLE_PREDICTED] || self->has_formula);
    return (has_pairs || has_role[FRC_ROLE_RATIO] || self->has_lone_study) &&
           g_hash_table_size(found) == g_hash_table_size(self->required);
}

guint frc_needs_count_supplied(const FrcNeeds *self, const GArray *columns)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    gboolean has_role[FRC_ROLE_NONE + 1] = {FALSE};
    for (guint i = 0; i < columns->len; i++) {
        const FrcColumn *column = &g_array_index(columns, FrcColumn, i);
        const FrcRole role = frc_needs_get_role(self, column);
        has_role[role] = TRUE;
        if (role == FRC_ROLE_NONE &&
            (frc_needs_numbers_of(self, column) || frc_needs_text_of(self, column)))
            g_hash_table_add(names, column->name);
    }
    guint count = g_hash_table_size(names);
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        count += has_role[role];
    return count;
}
