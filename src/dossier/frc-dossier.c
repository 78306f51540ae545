#include "frc-dossier.h"

static void claim_clear(FrcClaim *claim)
{
    g_free(claim->key);
    g_free(claim->value);
}

static GArray *record_array_new(guint record_size)
{
    GArray *records = g_array_new(FALSE, TRUE, record_size);
    g_array_set_clear_func(records, (GDestroyNotify)frc_record_clear);
    return records;
}

static void create_lists(FrcDossier *self)
{
    self->filters = record_array_new(sizeof(FrcFilter));
    self->variables = record_array_new(sizeof(FrcVariable));
    self->claims = (FrcClaims){.values = g_array_new(FALSE, FALSE, sizeof(FrcClaim))};
    g_array_set_clear_func(self->claims.values, (GDestroyNotify)claim_clear);
}

FrcDossier *frc_dossier_new(void)
{
    FrcDossier *self = g_atomic_rc_box_new0(FrcDossier);
    self->tests = frc_table_new();
    create_lists(self);
    for (FrcElement element = 0; element < FRC_ELEMENT_VARIABLE; element++)
        frc_record_init(frc_dossier_edit_record(self, element, 0), element);
    return self;
}

FrcDossier *frc_dossier_copy(const FrcDossier *self)
{
    FrcDossier *copy = g_atomic_rc_box_new(FrcDossier);
    *copy = *self;
    copy->notes = g_strdup(self->notes);
    copy->tests = frc_table_copy(self->tests);
    create_lists(copy);
    g_array_append_vals(copy->filters, self->filters->data, self->filters->len);
    g_array_append_vals(copy->variables, self->variables->data, self->variables->len);
    for (FrcElement element = 0; element < FRC_N_ELEMENTS; element++) {
        for (guint i = 0; i < frc_dossier_count_records(copy, element); i++)
            frc_record_unshare(frc_dossier_edit_record(copy, element, i));
    }

    frc_claims_reset(&copy->claims, self->claims.version, self->claims.sampler);
    for (guint i = 0; i < self->claims.values->len; i++) {
        const FrcClaim *claim = &g_array_index(self->claims.values, FrcClaim, i);
        frc_claims_add(&copy->claims, claim->key, claim->value);
    }
    return copy;
}

static void dossier_clear(FrcDossier *self)
{
    for (FrcElement element = 0; element < FRC_ELEMENT_VARIABLE; element++)
        frc_record_clear(frc_dossier_edit_record(self, element, 0));
    g_free(self->notes);
    frc_table_free(self->tests);
    g_array_unref(self->filters);
    g_array_unref(self->variables);
    frc_claims_reset(&self->claims, NULL, NULL);
    g_array_unref(self->claims.values);
}

FrcDossier *frc_dossier_ref(FrcDossier *self)
{
    return g_atomic_rc_box_acquire(self);
}

void frc_dossier_unref(FrcDossier *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, (GDestroyNotify)dossier_clear);
}

guint frc_dossier_count_records(const FrcDossier *self, FrcElement element)
{
    if (element == FRC_ELEMENT_VARIABLE)
        return self->variables->len;
    return element == FRC_ELEMENT_FILTER ? self->filters->len : 1;
}

const FrcRecord *frc_dossier_get_record(const FrcDossier *self, FrcElement element, guint index)
{
    g_assert(index < frc_dossier_count_records(self, element));
    switch (element) {
    case FRC_ELEMENT_ABOUT:
        return &self->about.record;
    case FRC_ELEMENT_TARGET:
        return &self->target.record;
    case FRC_ELEMENT_MODEL:
        return &self->model.record;
    case FRC_ELEMENT_SIMULATION:
        return &self->simulation.record;
    case FRC_ELEMENT_CALIBRATION:
        return &self->calibration.record;
    case FRC_ELEMENT_VARIABLE:
        return &g_array_index(self->variables, FrcVariable, index).record;
    case FRC_ELEMENT_FILTER:
        return &g_array_index(self->filters, FrcFilter, index).record;
    case FRC_N_ELEMENTS:
        break;
    }
    g_assert_not_reached();
}

FrcRecord *frc_dossier_edit_record(FrcDossier *self, FrcElement element, guint index)
{
    return (FrcRecord *)frc_dossier_get_record(self, element, index);
}

char *frc_dossier_dup_value(const FrcDossier *self, FrcField field)
{
    const FrcElement element = frc_option_get(field.option)->element;
    return frc_record_dup(frc_dossier_get_record(self, element, field.index), field.option);
}

gboolean frc_dossier_set_value(FrcDossier *self, FrcField field, const char *text, GError **error)
{
    const FrcElement element = frc_option_get(field.option)->element;
    FrcRecord *record = frc_dossier_edit_record(self, element, field.index);
    return frc_record_set(record, field.option, text, error);
}

FrcVariable *frc_dossier_add_variable(FrcDossier *self)
{
    g_array_set_size(self->variables, self->variables->len + 1);
    FrcVariable *variable = &g_array_index(self->variables, FrcVariable, self->variables->len - 1);
    frc_record_init(&variable->record, FRC_ELEMENT_VARIABLE);
    return variable;
}

FrcFilter *frc_dossier_add_filter(FrcDossier *self)
{
    g_array_set_size(self->filters, self->filters->len + 1);
    FrcFilter *filter = &g_array_index(self->filters, FrcFilter, self->filters->len - 1);
    frc_record_init(&filter->record, FRC_ELEMENT_FILTER);
    return filter;
}

const FrcVariable *frc_dossier_get_variable(const FrcDossier *self, guint index)
{
    g_assert(index < self->variables->len);
    return &g_array_index(self->variables, FrcVariable, index);
}

void frc_dossier_set_tests(FrcDossier *self, FrcTable *tests)
{
    frc_table_free(self->tests);
    self->tests = tests;
}

/* The fields that name this column or, with FRC_NO_COLUMN, one that does not exist. */
static GArray *find_references(const FrcDossier *self, int column)
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(FrcField));
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        if (option->type != FRC_TYPE_COLUMN)
            continue;
        for (guint index = 0; index < frc_dossier_count_records(self, option->element); index++) {
            const FrcField field = {id, index};
            g_autofree char *reference = frc_dossier_dup_value(self, field);
            int found;
            if (!reference)
                continue;
            frc_table_find_columns(self->tests, reference, &found);
            if (found == column)
                g_array_append_val(fields, field);
        }
    }
    return fields;
}

void frc_dossier_rename_column(FrcDossier *self, guint column, const char *heading)
{
    g_autoptr(GArray) fields = find_references(self, (int)column);
    frc_table_replace_column(self->tests, column, frc_column_from_heading(heading));
    g_autofree char *reference = frc_table_dup_reference(self->tests, column);
    for (guint i = 0; i < fields->len; i++)
        frc_dossier_set_value(self, g_array_index(fields, FrcField, i), reference, NULL);
}

void frc_dossier_forget_lost_columns(FrcDossier *self)
{
    g_autoptr(GArray) fields = find_references(self, FRC_NO_COLUMN);
    /* Backwards, so that removing a filter does not move those still to come. */
    for (guint i = fields->len; i-- > 0;) {
        const FrcField field = g_array_index(fields, FrcField, i);
        if (field.option == FRC_OPTION_FILTER_COLUMN)
            g_array_remove_index(self->filters, field.index);
        else
            frc_dossier_set_value(self, field, NULL, NULL);
    }
}

void frc_dossier_remove_column(FrcDossier *self, guint column)
{
    frc_table_remove_column(self->tests, column);
    frc_dossier_forget_lost_columns(self);
}

gboolean frc_dossier_has_stated_statistics(const FrcDossier *self)
{
    for (FrcOptionId id = FRC_OPTION_STATED_N; id <= FRC_OPTION_STATED_DELTA_SD; id++) {
        if (!frc_record_is_default(&self->calibration.record, id))
            return TRUE;
    }
    return FALSE;
}

void frc_claims_reset(FrcClaims *self, const char *version, const char *sampler)
{
    g_free(self->version);
    g_free(self->sampler);
    self->version = g_strdup(version);
    self->sampler = g_strdup(sampler);
    g_array_set_size(self->values, 0);
}

void frc_claims_add(FrcClaims *self, const char *key, const char *value)
{
    const FrcClaim claim = {g_strdup(key), g_strdup(value)};
    g_array_append_val(self->values, claim);
}
