#include "frc-member.h"

#include "frc-wording.h"

enum {
    MAX_NAMED_VALUES = 8
};
/* A conversion of units may leave this much between a cell and the model's value. */
static const double SAME_VALUE = 1e-12;

/* A column that differs within the whole series, and can give a variable its value. */
typedef struct {
    guint variable;
    FrcBoundColumn bound;
    gboolean is_fixed;
} Source;

struct FrcMembers {
    const FrcModel *model;
    const FrcTable *table;
    FrcSheet *sheet;
    GArray *sources;    /* Source, by variable, and a constant's own column first */
    GPtrArray *members; /* FrcMember */
};

static const char *get_cell(const FrcTable *table, const GArray *tests, guint index, int column)
{
    return frc_table_get_cell(table, frc_test_at(tests, index)->row, column);
}

/* NaN where the cell is missing, or is text in place of a number. */
static double read_value(const FrcVariable *variable, const char *cell, double factor)
{
    if (variable->text)
        return frc_cell_is_blank(cell) ? NAN : frc_formula_encode_text(cell);
    double value = NAN;
    return frc_cell_read(cell, &value) == FRC_CELL_NUMBER ? value * factor : NAN;
}

static double read_source(const FrcMembers *self, const Source *source, const GArray *tests,
                          guint index)
{
    return read_value(self->model->variables[source->variable].source,
                      get_cell(self->table, tests, index, source->bound.column),
                      source->bound.factor);
}

static gboolean has_several_values(const FrcMembers *self, const Source *source,
                                   const GArray *tests)
{
    double first = NAN;
    for (guint i = 0; i < tests->len; i++) {
        const double value = read_source(self, source, tests, i);
        if (isnan(first))
            first = value;
        else if (!isnan(value) && value != first)
            return TRUE;
    }
    return FALSE;
}

/* NaN unless every test has the same value. */
static double find_shared_value(const FrcMembers *self, const Source *source, const GArray *tests)
{
    const double first = read_source(self, source, tests, 0);
    for (guint i = 1; i < tests->len; i++) {
        if (read_source(self, source, tests, i) != first)
            return NAN;
    }
    return first;
}

static void consider(FrcMembers *self, Source source, const GArray *tests)
{
    if (source.bound.column != FRC_NO_COLUMN && source.bound.unit_match != FRC_UNITS_INCOMPATIBLE &&
        has_several_values(self, &source, tests))
        g_array_append_val(self->sources, source);
}

static void member_free(FrcMember *member)
{
    g_array_unref(member->values);
    frc_model_clear(&member->model);
    g_free(member);
}

FrcMembers *frc_members_new(const FrcModel *model, const FrcTestSet *tests, const FrcTable *table,
                            FrcSheet *sheet)
{
    FrcMembers *self = g_new(FrcMembers, 1);
    *self = (FrcMembers){model, table, sheet, g_array_new(FALSE, FALSE, sizeof(Source)),
                         g_ptr_array_new_with_free_func((GDestroyNotify)member_free)};
    /* The resistances of a relative model are multiples of r_t, and hold for any member. */
    for (guint i = 0; !model->is_relative && i < model->n_variables; i++) {
        const FrcBinding *binding = frc_test_columns_get_binding(&tests->columns, i);
        if (!frc_model_uses(model, i))
            continue;
        if (!frc_basic_variable_is_random(&model->variables[i]) && !binding->is_ambiguous)
            consider(self, (Source){i, binding->measured, TRUE}, tests->used);
        consider(self, (Source){i, binding->nominal, FALSE}, tests->used);
    }
    return self;
}

void frc_members_free(FrcMembers *self)
{
    if (!self)
        return;
    g_array_unref(self->sources);
    g_ptr_array_unref(self->members);
    g_free(self);
}

static gboolean changes_model(const FrcModel *model, const FrcModelChange *change)
{
    const FrcBasicVariable *variable = &model->variables[change->variable];
    const double slack = change->text ? 0 : SAME_VALUE * fabs(change->value);
    return fabs(change->value - variable->nominal) > slack ||
           (change->is_fixed && fabs(change->value - variable->distribution.mean) > slack);
}

static GArray *list_changes(const FrcMembers *self, const GArray *group)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(FrcModelChange));
    guint settled = G_MAXUINT;
    for (guint i = 0; i < self->sources->len; i++) {
        const Source *source = &g_array_index(self->sources, Source, i);
        const double value = find_shared_value(self, source, group);
        if (isnan(value) || source->variable == settled)
            continue;
        settled = source->variable;
        const gboolean is_text = self->model->variables[settled].source->text != NULL;
        const FrcModelChange change = {
            settled, value, source->is_fixed,
            is_text ? get_cell(self->table, group, 0, source->bound.column) : NULL};
        if (changes_model(self->model, &change))
            g_array_append_val(changes, change);
    }
    return changes;
}

static gboolean are_same_changes(const GArray *first, const GArray *second)
{
    for (guint i = 0; first->len == second->len && i < first->len; i++) {
        const FrcModelChange *a = &g_array_index(first, FrcModelChange, i);
        const FrcModelChange *b = &g_array_index(second, FrcModelChange, i);
        if (a->variable != b->variable || a->value != b->value || a->is_fixed != b->is_fixed)
            return FALSE;
    }
    return first->len == second->len;
}

static const char *describe(const FrcMembers *self, const GArray *values)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(values->len, MAX_NAMED_VALUES); i++) {
        const FrcModelChange *change = &g_array_index(values, FrcModelChange, i);
        g_string_append_printf(
            text, "%s%s", i > 0 ? "; " : "",
            frc_basic_variable_describe(&self->model->variables[change->variable], change->value,
                                        change->text, self->sheet));
    }
    if (values->len > MAX_NAMED_VALUES)
        g_string_append_printf(text, _(" and %u more"), values->len - MAX_NAMED_VALUES);
    return TEXT(self, "%s", text->str);
}

const FrcMember *frc_members_find(FrcMembers *self, const GArray *group)
{
    g_autoptr(GArray) changes = list_changes(self, group);
    if (changes->len == 0)
        return NULL;
    for (guint i = 0; i < self->members->len; i++) {
        const FrcMember *known = self->members->pdata[i];
        if (are_same_changes(known->values, changes))
            return known;
    }
    FrcMember *member = g_new0(FrcMember, 1);
    member->values = g_steal_pointer(&changes);
    member->title = describe(self, member->values);
    member->obstacle =
        frc_model_init_changed(&member->model, self->model, member->values, self->sheet);
    g_ptr_array_add(self->members, member);
    return member;
}

const char *frc_members_describe_model(const FrcMembers *self)
{
    g_autofree gboolean *differs = g_new0(gboolean, self->model->n_variables);
    for (guint i = 0; i < self->members->len; i++) {
        const GArray *values = ((const FrcMember *)self->members->pdata[i])->values;
        for (guint j = 0; j < values->len; j++)
            differs[g_array_index(values, FrcModelChange, j).variable] = TRUE;
    }
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(FrcModelChange));
    for (guint i = 0; i < self->model->n_variables; i++) {
        const FrcBasicVariable *variable = &self->model->variables[i];
        const FrcModelChange value = {i, variable->nominal, .text = variable->source->text};
        if (differs[i])
            g_array_append_val(own, value);
    }
    return own->len > 0 ? describe(self, own) : NULL;
}

gboolean frc_member_is_text_untested(const FrcModel *model, const FrcTestSet *tests,
                                     const FrcTable *table, guint variable)
{
    const FrcVariable *source = model->variables[variable].source;
    const int column = frc_test_columns_get_binding(&tests->columns, variable)->measured.column;
    if (!source->text || column == FRC_NO_COLUMN || !frc_model_uses(model, variable))
        return FALSE;
    for (guint i = 0; i < tests->used->len; i++) {
        if (read_value(source, get_cell(table, tests->used, i, column), 1) ==
            model->nominals[variable])
            return FALSE;
    }
    return TRUE;
}
