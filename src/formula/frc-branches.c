#include "frc-branches.h"

#include "frc-formula-private.h"

typedef struct {
    const FrcProgram *program;
    gboolean *is_random; /* by value */
    gboolean *is_listed; /* likewise */
    guint result;
    const char *line;
    GArray *found;
} Finder;

static guint get_value(const FrcNode *node)
{
    return node->values[FRC_VIEW_ACTUAL];
}

static gboolean is_extreme(const FrcValue *value)
{
    return value->operation == FRC_OP_MIN || value->operation == FRC_OP_MAX;
}

/* A call whose argument has been chosen has become min(x, x). */
static gboolean is_chosen(const FrcValue *value)
{
    return is_extreme(value) && value->operands[0] == value->operands[1];
}

static gboolean *dup_random_values(const FrcProgram *program, const gboolean *is_random_input)
{
    gboolean *is_random = g_new0(gboolean, program->n_values);
    for (guint i = 0; i < program->n_values; i++) {
        const FrcValue *value = &program->values[i];
        is_random[i] = value->operation == FRC_OP_INPUT && is_random_input[value->input];
        for (guint j = 0; j < FRC_MAX_OPERANDS; j++)
            is_random[i] |= is_random[value->operands[j]];
    }
    return is_random;
}

static void list_call(Finder *self, const FrcNode *call)
{
    const guint index = get_value(call);
    const FrcValue *value = &self->program->values[index];
    if (!value->is_needed || !is_extreme(value) || is_chosen(value) || self->is_listed[index])
        return;
    self->is_listed[index] = TRUE;
    FrcBranching branching = {call, self->line, frc_node_count(call), 0, index == self->result};
    for (guint i = 0; i < branching.n_arguments; i++)
        branching.n_random += self->is_random[get_value(frc_node_get(call, i))];
    g_array_append_val(self->found, branching);
}

static void list_calls(Finder *self, const FrcNode *node)
{
    if (frc_node_calls(node, FRC_OP_NOMINAL))
        return;
    if ((frc_node_calls(node, FRC_OP_MIN) || frc_node_calls(node, FRC_OP_MAX)) &&
        frc_node_count(node) > 1)
        list_call(self, node);
    for (guint i = 0; i < frc_node_count(node); i++)
        list_calls(self, frc_node_get(node, i));
}

GArray *frc_branchings_list(const FrcFormula *formula, const gboolean *is_random)
{
    const FrcProgram *program = &formula->program;
    g_autofree gboolean *is_random_value = dup_random_values(program, is_random);
    g_autofree gboolean *is_listed = g_new0(gboolean, program->n_values);
    Finder finder = {.program = program,
                     .is_random = is_random_value,
                     .is_listed = is_listed,
                     .result = program->outputs[FRC_OUTPUT_RESULT],
                     .found = g_array_new(FALSE, FALSE, sizeof(FrcBranching))};
    while (is_chosen(&program->values[finder.result]))
        finder.result = program->values[finder.result].operands[0];
    for (guint i = formula->statements->len; i-- > 0;) {
        const FrcStatement *statement = g_ptr_array_index(formula->statements, i);
        finder.line = statement->source;
        list_calls(&finder, statement->expression);
    }
    return finder.found;
}

FrcFormula *frc_branching_choose(const FrcBranching *self, const FrcFormula *formula,
                                 guint argument)
{
    g_return_val_if_fail(!formula->solves, NULL);
    FrcProgram program = formula->program;
    program.values = g_memdup2(program.values, program.n_values * sizeof *program.values);
    FrcValue *call = &program.values[get_value(self->call)];
    call->operands[0] = call->operands[1] = get_value(frc_node_get(self->call, argument));
    frc_program_renew_needs(&program);
    return frc_formula_new_with_program(formula, program);
}

char *frc_branching_dup_name(const FrcBranching *self, guint argument)
{
    const FrcSpan span = frc_node_get(self->call, argument)->span;
    const char *start = g_utf8_offset_to_pointer(self->line, span.column - 1);
    return g_strdup(frc_excerpt(start, g_utf8_offset_to_pointer(start, span.length) - start).text);
}

gboolean frc_branching_leads_to(const FrcBranching *self, guint argument, const FrcBranching *other)
{
    return get_value(frc_node_get(self->call, argument)) == get_value(other->call);
}

guint frc_formula_count_values(const FrcFormula *formula)
{
    return formula->program.n_values;
}
