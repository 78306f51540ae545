#include "frc-compiler.h"

#include <math.h>
#include <string.h>

/* Up to here, multiplications lose no more than a few units in the last place. */
enum {
    GREATEST_MULTIPLIED_POWER = 8
};

typedef struct {
    const GPtrArray *statements;
    GArray *values;      /* FrcValue */
    GHashTable *indices; /* by FrcValue */
} Compiler;

static guint64 get_bits(double number)
{
    guint64 bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static guint hash_value(const FrcValue *value)
{
    const guint64 parts[] = {value->operation,   value->operands[0], value->operands[1],
                             value->operands[2], value->input,       get_bits(value->constant)};
    guint64 hash = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        hash = (hash ^ parts[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return (guint)hash;
}

static gboolean values_are_equal(const FrcValue *a, const FrcValue *b)
{
    return a->operation == b->operation && a->input == b->input &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0 &&
           get_bits(a->constant) == get_bits(b->constant);
}

static const FrcValue *get_value(const Compiler *self, guint index)
{
    return &g_array_index(self->values, FrcValue, index);
}

static guint share(Compiler *self, FrcValue value)
{
    gpointer known;
    if (g_hash_table_lookup_extended(self->indices, &value, NULL, &known))
        return GPOINTER_TO_UINT(known);
    value.is_loaded = value.operation == FRC_OP_LOAD_FACTOR;
    for (guint i = 0; i < frc_operation_count_operands(value.operation); i++)
        value.is_loaded |= get_value(self, value.operands[i])->is_loaded;
    const guint index = self->values->len;
    g_array_append_val(self->values, value);
    g_hash_table_insert(self->indices, g_memdup2(&value, sizeof value), GUINT_TO_POINTER(index));
    return index;
}

static guint emit_constant(Compiler *self, double constant)
{
    return share(self, (FrcValue){.operation = FRC_OP_CONSTANT, .constant = constant});
}

static guint emit(Compiler *self, FrcOperation operation, guint a, guint b, guint c)
{
    const FrcValue value = {.operation = operation, .operands = {a, b, c}};
    for (guint i = 0; i < FRC_MAX_OPERANDS; i++) {
        if (get_value(self, value.operands[i])->operation != FRC_OP_CONSTANT)
            return share(self, value);
    }
    return emit_constant(self, frc_operation_apply(operation, get_value(self, a)->constant,
                                                   get_value(self, b)->constant,
                                                   get_value(self, c)->constant));
}

static guint emit_whole_power(Compiler *self, guint base, guint exponent)
{
    if (exponent == 1)
        return base;
    const guint half = emit_whole_power(self, base, exponent / 2);
    const guint square = emit(self, FRC_OP_MULTIPLY, half, half, 0);
    return exponent % 2 ? emit(self, FRC_OP_MULTIPLY, square, base, 0) : square;
}

static guint emit_binary(Compiler *self, FrcOperation operation, guint a, guint b)
{
    if (operation != FRC_OP_POWER || get_value(self, b)->operation != FRC_OP_CONSTANT)
        return emit(self, operation, a, b, 0);
    const double exponent = get_value(self, b)->constant;
    const double size = fabs(exponent);
    if (size != floor(size) || size < 1 || size > GREATEST_MULTIPLIED_POWER)
        return emit(self, operation, a, b, 0);
    const guint power = emit_whole_power(self, a, (guint)size);
    return exponent > 0 ? power : emit(self, FRC_OP_DIVIDE, emit_constant(self, 1), power, 0);
}

static guint get_child_value(const FrcNode *node, guint child, FrcView view)
{
    return child < frc_node_count(node) ? frc_node_get(node, child)->values[view] : 0;
}

static guint emit_name(Compiler *self, FrcMeaning meaning, FrcView view)
{
    if (meaning.kind == FRC_NAME_LOAD_FACTOR)
        return share(self, (FrcValue){.operation = FRC_OP_LOAD_FACTOR});
    if (meaning.kind == FRC_NAME_STATEMENT) {
        const FrcStatement *statement = g_ptr_array_index(self->statements, meaning.index);
        return statement->expression->values[view];
    }
    const FrcOperation operation = view == FRC_VIEW_NOMINAL ? FRC_OP_NOMINAL : FRC_OP_INPUT;
    return share(self, (FrcValue){.operation = operation, .input = meaning.index});
}

/* From left to right. It also serves min() and max(). */
static guint emit_run(Compiler *self, const FrcNode *node, FrcView view)
{
    guint value = get_child_value(node, 0, view);
    for (guint i = 1; i < frc_node_count(node); i++) {
        const FrcNode *child = frc_node_get(node, i);
        const FrcOperation link = node->function ? node->function->operation : child->link;
        value = emit_binary(self, link, value, child->values[view]);
    }
    return value;
}

static guint emit_call(Compiler *self, const FrcNode *call, FrcView view)
{
    if (frc_node_calls(call, FRC_OP_NOMINAL))
        return get_child_value(call, 0, FRC_VIEW_NOMINAL);
    if (call->function->n_arguments == 0)
        return emit_run(self, call, view);
    return emit(self, call->function->operation, get_child_value(call, 0, view),
                get_child_value(call, 1, view), get_child_value(call, 2, view));
}

static guint emit_node(Compiler *self, const FrcNode *node, FrcView view)
{
    switch (node->kind) {
    case FRC_NODE_NUMBER:
        return emit_constant(self, node->number);
    case FRC_NODE_TEXT:
        return emit_constant(self, frc_formula_encode_text(node->text));
    case FRC_NODE_PI:
        return emit_constant(self, G_PI);
    case FRC_NODE_NAME:
        return emit_name(self, node->meaning, view);
    case FRC_NODE_CALL:
        return emit_call(self, node, view);
    case FRC_NODE_NEGATION:
        return emit(self, FRC_OP_NEGATE, get_child_value(node, 0, view), 0, 0);
    case FRC_NODE_NOT:
        return emit(self, FRC_OP_NOT, get_child_value(node, 0, view), 0, 0);
    default:
        return emit_run(self, node, view);
    }
}

/* With both views of every line at hand, nominal() never has to go back through the lines. */
static void compile_node(Compiler *self, FrcNode *node)
{
    for (guint i = 0; i < frc_node_count(node); i++)
        compile_node(self, frc_node_get(node, i));
    for (FrcView view = 0; view < FRC_N_VIEWS; view++)
        node->values[view] = emit_node(self, node, view);
}

static void mark_from(FrcValue *values, guint output)
{
    values[output].is_needed = TRUE;
    for (guint i = output; i > 0; i--) {
        for (guint j = 0; j < FRC_MAX_OPERANDS && values[i].is_needed; j++)
            values[values[i].operands[j]].is_needed = TRUE;
    }
}

static void mark_needed(Compiler *self, guint output)
{
    mark_from((FrcValue *)self->values->data, output);
}

/* Weights are scattered, so that changes of several values do not cancel. */
static guint emit_tally(Compiler *self, guint tally, guint watched)
{
    const double weight = 1 + (double)hash_value(get_value(self, watched)) / G_MAXUINT;
    return emit(self, FRC_OP_TALLY, tally, watched, emit_constant(self, weight));
}

/* Always 0, but worked out for each load factor like any tally. */
static guint emit_empty_tally(Compiler *self)
{
    return emit(self, FRC_OP_TALLY, 0, share(self, (FrcValue){.operation = FRC_OP_LOAD_FACTOR}), 0);
}

/* Returns whether the value is zero only where one of its marked operands is. A square never
 * changes its sign, but its factors do. */
static gboolean mark_factors(const FrcValue *value, gboolean *is_divisor)
{
    switch (value->operation) {
    case FRC_OP_MULTIPLY:
        is_divisor[value->operands[0]] = TRUE;
        is_divisor[value->operands[1]] = TRUE;
        return TRUE;
    case FRC_OP_DIVIDE:
    case FRC_OP_POWER:
    case FRC_OP_NEGATE:
    case FRC_OP_ABS:
    case FRC_OP_SQRT:
        is_divisor[value->operands[0]] = TRUE;
        return TRUE;
    default:
        return value->operation == FRC_OP_LOAD_FACTOR;
    }
}

static guint emit_pole_tally(Compiler *self, guint result)
{
    g_autofree gboolean *is_divisor = g_new0(gboolean, result + 1);
    guint tally = emit_empty_tally(self);
    for (guint i = result; i > 0; i--) {
        const FrcValue value = *get_value(self, i);
        if (!value.is_needed || !value.is_loaded)
            continue;
        if (is_divisor[i] && !mark_factors(&value, is_divisor))
            tally = emit_tally(self, tally, i);
        if (value.operation == FRC_OP_DIVIDE)
            is_divisor[value.operands[1]] = TRUE;
        /* The exponent may be negative. */
        if (value.operation == FRC_OP_POWER)
            is_divisor[value.operands[0]] = TRUE;
        if (value.operation == FRC_OP_TAN)
            tally = emit_tally(self, tally, emit(self, FRC_OP_COS, value.operands[0], 0, 0));
    }
    return tally;
}

static guint emit_branch_tally(Compiler *self, guint result)
{
    guint tally = emit_empty_tally(self);
    for (guint i = 0; i < result; i++) {
        const FrcValue value = *get_value(self, i);
        if (value.is_needed && value.is_loaded && value.operation >= FRC_OP_LESS &&
            value.operation <= FRC_OP_UNEQUAL)
            tally = emit_tally(self, tally, i);
    }
    return tally;
}

FrcProgram frc_program_compile(const GPtrArray *statements)
{
    g_autoptr(GHashTable) indices =
        g_hash_table_new_full((GHashFunc)hash_value, (GEqualFunc)values_are_equal, g_free, NULL);
    Compiler compiler = {statements, g_array_new(FALSE, FALSE, sizeof(FrcValue)), indices};
    /* The first value stands in for operands that an operation does not take. */
    emit_constant(&compiler, 0);

    guint result = 0;
    for (guint i = 0; i < statements->len; i++) {
        const FrcStatement *statement = g_ptr_array_index(statements, i);
        compile_node(&compiler, statement->expression);
        result = statement->expression->values[FRC_VIEW_ACTUAL];
    }
    mark_needed(&compiler, result);

    FrcProgram program = {.outputs[FRC_OUTPUT_RESULT] = result};
    if (get_value(&compiler, result)->is_loaded) {
        program.outputs[FRC_OUTPUT_POLES] = emit_pole_tally(&compiler, result);
        program.outputs[FRC_OUTPUT_BRANCHES] = emit_branch_tally(&compiler, result);
        mark_needed(&compiler, program.outputs[FRC_OUTPUT_POLES]);
        mark_needed(&compiler, program.outputs[FRC_OUTPUT_BRANCHES]);
    }
    program.n_values = compiler.values->len;
    program.values = (FrcValue *)g_array_free(compiler.values, FALSE);
    return program;
}

void frc_program_renew_needs(FrcProgram *self)
{
    for (guint i = 0; i < self->n_values; i++)
        self->values[i].is_needed = FALSE;
    for (FrcOutput output = 0; output < FRC_N_OUTPUTS; output++)
        mark_from(self->values, self->outputs[output]);
}

void frc_program_clear(FrcProgram *self)
{
    g_clear_pointer(&self->values, g_free);
}
