#include "frc-dossier.h"

#include "frc-text.h"

#include <string.h>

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
    for (FrcElement element = FRC_ELEMENT_VARIABLE; element < FRC_N_ELEMENTS; element++)
        self->lists[element] = record_array_new(frc_element_get(element)->size);
    self->variables = self->lists[FRC_ELEMENT_VARIABLE];
    self->filters = self->lists[FRC_ELEMENT_FILTER];
    self->correlations = self->lists[FRC_ELEMENT_CORRELATION];
    self->rivals = self->lists[FRC_ELEMENT_RIVAL];
    self->sweeps = self->lists[FRC_ELEMENT_SWEEP];
    self->claims = (FrcClaims){.values = g_array_new(FALSE, FALSE, sizeof(FrcClaim))};
    g_array_set_clear_func(self->claims.values, (GDestroyNotify)claim_clear);
}

static FrcDossier *part_new(void)
{
    FrcDossier *self = g_atomic_rc_box_new0(FrcDossier);
    self->tests = frc_table_new();
    create_lists(self);
    for (FrcElement element = 0; element < FRC_ELEMENT_VARIABLE; element++)
        frc_record_init(frc_dossier_edit_record(self, element, 0), element);
    return self;
}

FrcDossier *frc_dossier_new(void)
{
    FrcDossier *self = part_new();
    for (FrcPart part = FRC_PART_MAIN + 1; part < FRC_N_PARTS; part++)
        self->parts[part] = part_new();
    return self;
}

FrcDossier *frc_dossier_copy(const FrcDossier *self)
{
    FrcDossier *copy = g_atomic_rc_box_new(FrcDossier);
    *copy = *self;
    copy->notes = g_strdup(self->notes);
    copy->tests = frc_table_copy(self->tests);
    create_lists(copy);
    copy->formula = g_strdup(self->formula);
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        copy->parts[part] = self->parts[part] ? frc_dossier_copy(self->parts[part]) : NULL;
    for (FrcElement element = FRC_ELEMENT_VARIABLE; element < FRC_N_ELEMENTS; element++) {
        const GArray *list = self->lists[element];
        g_array_append_vals(copy->lists[element], list->data, list->len);
    }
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
    g_free(self->formula);
    for (FrcElement element = FRC_ELEMENT_VARIABLE; element < FRC_N_ELEMENTS; element++)
        g_array_unref(self->lists[element]);
    frc_claims_reset(&self->claims, NULL, NULL);
    g_array_unref(self->claims.values);
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        frc_dossier_unref(self->parts[part]);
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

const FrcDossier *frc_dossier_get_part(const FrcDossier *self, FrcPart part)
{
    return part == FRC_PART_MAIN ? self : self->parts[part];
}

FrcDossier *frc_dossier_edit_part(FrcDossier *self, FrcPart part)
{
    return part == FRC_PART_MAIN ? self : self->parts[part];
}

gboolean frc_dossier_has_field(const FrcDossier *self, FrcField field)
{
    return field.index < frc_dossier_count_records(frc_dossier_get_part(self, field.part),
                                                   frc_option_get(field.option)->element);
}

const FrcRecord *frc_dossier_get_holder(const FrcDossier *self, FrcField field)
{
    return frc_dossier_get_record(frc_dossier_get_part(self, field.part),
                                  frc_option_get(field.option)->element, field.index);
}

guint frc_dossier_count_records(const FrcDossier *self, FrcElement element)
{
    const GArray *list = self->lists[element];
    return list ? list->len : 1;
}

const FrcRecord *frc_dossier_get_record(const FrcDossier *self, FrcElement element, guint index)
{
    g_assert(index < frc_dossier_count_records(self, element));
    GArray *list = self->lists[element];
    if (list)
        return (const FrcRecord *)(list->data + (gsize)index * g_array_get_element_size(list));
    const FrcRecord *const singles[FRC_N_ELEMENTS] = {
        [FRC_ELEMENT_ABOUT] = &self->about.record,
        [FRC_ELEMENT_TARGET] = &self->target.record,
        [FRC_ELEMENT_MODEL] = &self->model.record,
        [FRC_ELEMENT_SIMULATION] = &self->simulation.record,
        [FRC_ELEMENT_CALIBRATION] = &self->calibration.record,
    };
    return singles[element];
}

const FrcRecord *frc_dossier_find_record(const FrcDossier *self, FrcElement element)
{
    return frc_dossier_count_records(self, element) > 0 ? frc_dossier_get_record(self, element, 0)
                                                        : NULL;
}

FrcRecord *frc_dossier_edit_record(FrcDossier *self, FrcElement element, guint index)
{
    return (FrcRecord *)frc_dossier_get_record(self, element, index);
}

char *frc_dossier_dup_value(const FrcDossier *self, FrcField field)
{
    return frc_record_dup(frc_dossier_get_holder(self, field), field.option);
}

/* The fields that name this variable, the last first. */
static GArray *find_mentions(const FrcDossier *self, const char *name)
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(FrcField));
    for (FrcOptionId id = 0; name && id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        const guint count = option->type == FRC_TYPE_VARIABLE
                                ? frc_dossier_count_records(self, option->element)
                                : 0;
        for (guint index = count; index-- > 0;) {
            const FrcField field = frc_field_of(id, index);
            g_autofree char *mention = frc_dossier_dup_value(self, field);
            if (g_strcmp0(mention, name) == 0)
                g_array_append_val(fields, field);
        }
    }
    return fields;
}

static guint count_variables(const FrcDossier *self, const char *name)
{
    guint count = 0;
    for (guint i = 0; name && i < self->variables->len; i++)
        count += g_strcmp0(frc_dossier_get_variable(self, i)->name, name) == 0;
    return count;
}

static gboolean has_column(const FrcDossier *self, const char *name)
{
    int column;
    return name && frc_table_find_columns(self->tests, name, &column) > 0;
}

/* Nothing follows to or from a name that two variables share: it could end up with the other. */
static void follow_name(FrcDossier *self, guint index, const char *old_name)
{
    const FrcVariable *variable = frc_dossier_get_variable(self, index);
    const char *name = variable->name;
    if (count_variables(self, name) != 1 || count_variables(self, old_name) > 0)
        return;
    if (!variable->column && has_column(self, old_name) && !has_column(self, name))
        frc_dossier_set_value(self, frc_field_of(FRC_OPTION_VARIABLE_COLUMN, index), old_name,
                              NULL);
    g_autoptr(GArray) fields = find_mentions(self, old_name);
    for (guint i = 0; i < fields->len; i++)
        frc_dossier_set_value(self, g_array_index(fields, FrcField, i), name, NULL);
}

gboolean frc_dossier_set_value(FrcDossier *self, FrcField field, const char *text, GError **error)
{
    FrcRecord *record = (FrcRecord *)frc_dossier_get_holder(self, field);
    g_autofree char *before = frc_record_dup(record, field.option);
    if (!frc_record_set(record, field.option, text, error))
        return FALSE;
    g_autofree char *after = frc_record_dup(record, field.option);
    if (g_strcmp0(before, after) == 0)
        return TRUE;
    if (field.option == FRC_OPTION_VARIABLE_NAME)
        follow_name(frc_dossier_edit_part(self, field.part), field.index, before);
    if (field.option >= FRC_OPTION_DISTRIBUTION && field.option <= FRC_OPTION_UPPER)
        frc_record_set(record, FRC_OPTION_VARIABLE_SOURCE, NULL, NULL);
    return TRUE;
}

FrcRecord *frc_dossier_add_record(FrcDossier *self, FrcElement element)
{
    GArray *list = self->lists[element];
    g_array_set_size(list, list->len + 1);
    FrcRecord *record = frc_dossier_edit_record(self, element, list->len - 1);
    frc_record_init(record, element);
    return record;
}

FrcVariable *frc_dossier_add_variable(FrcDossier *self)
{
    return (FrcVariable *)frc_dossier_add_record(self, FRC_ELEMENT_VARIABLE);
}

FrcFilter *frc_dossier_add_filter(FrcDossier *self)
{
    return (FrcFilter *)frc_dossier_add_record(self, FRC_ELEMENT_FILTER);
}

guint frc_dossier_count_all_variables(const FrcDossier *self)
{
    guint count = 0;
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        count += frc_dossier_get_part(self, part)->variables->len;
    return count;
}

int frc_dossier_find_variable(const FrcDossier *self, const char *name)
{
    for (guint i = 0; name && i < self->variables->len; i++) {
        if (g_strcmp0(frc_dossier_get_variable(self, i)->name, name) == 0)
            return (int)i;
    }
    return -1;
}

void frc_dossier_remove_record(FrcDossier *self, FrcElement element, guint index)
{
    g_autofree char *name = element == FRC_ELEMENT_VARIABLE
                                ? g_strdup(frc_dossier_get_variable(self, index)->name)
                                : NULL;
    g_array_remove_index(self->lists[element], index);
    for (FrcElement child = 0; element == FRC_ELEMENT_PROPERTY && child < FRC_N_ELEMENTS; child++) {
        if (frc_element_get(child)->needs_property)
            g_array_set_size(self->lists[child], 0);
    }
    const FrcPart part = frc_element_get(element)->part;
    if (part != FRC_PART_MAIN) {
        frc_dossier_unref(self->parts[part]);
        self->parts[part] = part_new();
    }
    if (frc_dossier_find_variable(self, name) >= 0)
        return;
    for (;;) {
        g_autoptr(GArray) fields = find_mentions(self, name);
        if (fields->len == 0)
            return;
        const FrcField field = g_array_index(fields, FrcField, 0);
        g_array_remove_index(self->lists[frc_option_get(field.option)->element], field.index);
    }
}

static const char *find_next_line(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

static gsize find_common_indent(const char *source)
{
    gsize indent = G_MAXSIZE;
    for (const char *line = source; *line; line = find_next_line(line)) {
        const gsize blanks = strspn(line, " \t");
        if (line[blanks] && line[blanks] != '\n')
            indent = MIN(indent, blanks);
    }
    return indent;
}

void frc_dossier_set_formula(FrcDossier *self, const char *source)
{
    const gsize indent = find_common_indent(source ? source : "");
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *line = source; line && *line; line = find_next_line(line)) {
        gsize end = strcspn(line, "\n");
        while (end > 0 && g_ascii_isspace(line[end - 1]))
            end--;
        if (end > indent)
            g_string_append_len(text, line + indent, (gssize)(end - indent));
        g_string_append_c(text, '\n');
    }
    g_autofree char *clean = frc_text_dup_clean(text->str);
    g_free(self->formula);
    self->formula = *clean ? g_steal_pointer(&clean) : NULL;
    self->formula_line = 0;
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
            const FrcField field = frc_field_of(id, index);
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
        if (field.option == FRC_OPTION_FILTER_COLUMN || field.option == FRC_OPTION_RIVAL_COLUMN)
            frc_dossier_remove_record(self, frc_option_get(field.option)->element, field.index);
        else
            frc_dossier_set_value(self, field, NULL, NULL);
    }
}

void frc_dossier_remove_column(FrcDossier *self, guint column)
{
    frc_table_remove_column(self->tests, column);
    frc_dossier_forget_lost_columns(self);
}

const FrcPortalFrame *frc_dossier_get_frame(const FrcDossier *self)
{
    return (const FrcPortalFrame *)frc_dossier_find_record(self, FRC_ELEMENT_PORTAL_FRAME);
}

char *frc_member_dup_variable_name(const char *stem, guint member)
{
    if (member == 0)
        return g_strdup(stem);
    return g_strdup_printf("%s%s%u", stem, strchr(stem, '_') ? "" : "_", member);
}

gboolean frc_dossier_has_rule(const FrcDossier *self)
{
    return self->formula || frc_dossier_get_frame(self);
}

gboolean frc_dossier_has_stated_statistics(const FrcDossier *self)
{
    for (FrcOptionId id = FRC_OPTION_STATED_N; id <= FRC_OPTION_STATED_DELTA_SD; id++) {
        if (!frc_record_is_default(&self->calibration.record, id))
            return TRUE;
    }
    return FALSE;
}

gboolean frc_dossier_has_lone_study(const FrcDossier *self)
{
    for (FrcElement element = FRC_ELEMENT_PROPERTY; element < FRC_N_ELEMENTS; element++) {
        if (self->lists[element]->len > 0)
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
