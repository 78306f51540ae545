#include "frc-study-edits.h"

#include "frc-roles.h"

/* Counts the columns that can hold results; `last` receives the last of them. */
static guint find_numeric_columns(const FrcTable *tests, int *last)
{
    guint count = 0;
    *last = FRC_NO_COLUMN;
    for (guint column = 0; tests->rows->len > 0 && column < tests->columns->len; column++) {
        const gboolean numbers_rows =
            column == 0 && frc_table_column_is_running_number(tests, column);
        if (frc_table_column_is_numeric(tests, column) && !numbers_rows) {
            *last = (int)column;
            count++;
        }
    }
    return count;
}

char *frc_dossier_dup_likely_results(const FrcDossier *self)
{
    int column = frc_roles_find(self).columns[FRC_ROLE_MEASURED];
    /* Laboratories write the conditions first, and the result last. */
    if (column == FRC_NO_COLUMN)
        find_numeric_columns(self->tests, &column);
    return column == FRC_NO_COLUMN ? NULL : frc_table_dup_reference(self->tests, column);
}

FrcProperty *frc_dossier_ensure_property(FrcDossier *self)
{
    if (frc_dossier_find_record(self, FRC_ELEMENT_PROPERTY))
        return (FrcProperty *)frc_dossier_edit_record(self, FRC_ELEMENT_PROPERTY, 0);
    FrcProperty *property = (FrcProperty *)frc_dossier_add_record(self, FRC_ELEMENT_PROPERTY);
    property->column = frc_dossier_dup_likely_results(self);
    property->group = g_strdup(self->calibration.group);
    return property;
}

void frc_dossier_study_lone_column(FrcDossier *self)
{
    const FrcRoles roles = frc_roles_find(self);
    const gboolean has_plans =
        frc_dossier_has_rule(self) || self->sweeps->len > 0 || frc_dossier_has_lone_study(self) ||
        roles.candidates[FRC_ROLE_RATIO] + roles.candidates[FRC_ROLE_PREDICTED] > 0;
    int column;
    if (!has_plans && find_numeric_columns(self->tests, &column) == 1)
        frc_dossier_ensure_property(self);
}

GPtrArray *frc_dossier_list_groups(const FrcDossier *self)
{
    GPtrArray *names = g_ptr_array_new();
    const FrcProperty *property =
        (const FrcProperty *)frc_dossier_find_record(self, FRC_ELEMENT_PROPERTY);
    int column;
    if (!property || !property->group ||
        frc_table_find_columns(self->tests, property->group, &column) != 1)
        return names;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint row = 0; row < self->tests->rows->len && names->len < FRC_MAX_GROUPS; row++) {
        char *cell = (char *)frc_table_get_cell(self->tests, row, column);
        if (!frc_cell_is_blank(cell) && g_hash_table_add(seen, cell))
            g_ptr_array_add(names, cell);
    }
    return names;
}

static gboolean is_pair(const FrcCorrelation *self, const char *a, const char *b)
{
    return g_strcmp0(self->a, a) == 0 && g_strcmp0(self->b, b) == 0;
}

static gboolean are_namesakes(const FrcRecord *one, const FrcRecord *other)
{
    if (one->element == FRC_ELEMENT_VARIABLE)
        return g_strcmp0(((const FrcVariable *)one)->name, ((const FrcVariable *)other)->name) == 0;
    if (one->element != FRC_ELEMENT_CORRELATION)
        return !frc_element_get(one->element)->may_repeat;
    const FrcCorrelation *first = (const FrcCorrelation *)one;
    const FrcCorrelation *second = (const FrcCorrelation *)other;
    return is_pair(first, second->a, second->b) || is_pair(first, second->b, second->a);
}

static FrcRecord *find_place_for(FrcDossier *self, const FrcRecord *record)
{
    for (guint i = 0; i < frc_dossier_count_records(self, record->element); i++) {
        if (are_namesakes(frc_dossier_get_record(self, record->element, i), record))
            return frc_dossier_edit_record(self, record->element, i);
    }
    return frc_dossier_add_record(self, record->element);
}

void frc_record_copy_options(FrcRecord *self, const FrcRecord *source)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element != source->element)
            continue;
        g_autofree char *value = frc_record_dup(source, id);
        frc_record_set(self, id, value, NULL);
    }
}

static void merge_part(FrcDossier *self, const FrcDossier *records)
{
    for (FrcElement element = FRC_ELEMENT_VARIABLE; element < FRC_N_ELEMENTS; element++) {
        for (guint i = 0; i < frc_dossier_count_records(records, element); i++) {
            const FrcRecord *record = frc_dossier_get_record(records, element, i);
            frc_record_copy_options(find_place_for(self, record), record);
        }
    }
}

void frc_dossier_merge(FrcDossier *self, const FrcDossier *records)
{
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        merge_part(frc_dossier_edit_part(self, part), frc_dossier_get_part(records, part));
}
