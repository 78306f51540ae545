#include "frc-plan.h"

/* In numbers. A program that needs many registers at once gets narrower blocks. */
enum {
    REGISTER_BUDGET = 256 * 1024
};

typedef enum {
    STAGE_UNIFORM,
    STAGE_SAMPLE,
    STAGE_POINT,
    STAGE_LOAD,
} Stage;

/* What the planner knows of a value. */
typedef struct {
    Stage stage;
    gboolean is_swept; /* it depends on the swept input */
    guint uses_left;   /* by kernels, or as an output */
    gboolean is_kept;  /* to the end, since every point or load factor needs it again */
    guint place;       /* its register or, if it is uniform, its group */
    guint operands[FRC_MAX_OPERANDS]; /* of its kernel */
    guint inner;                      /* the value that its kernel works out on the way, or 0 */
    gboolean is_inner;                /* and so without a kernel or a register */
} Slot;

typedef struct {
    const FrcProgram *program;
    Slot *slots;
    GArray *order;          /* guint: the values that are not uniform, stage by stage */
    GArray *free_registers; /* guint */
    guint n_registers;
    guint n_groups;
} Planner;

static Slot classify(const Planner *self, const FrcValue *value, const double *const *samples,
                     guint swept)
{
    if (value->operation == FRC_OP_LOAD_FACTOR)
        return (Slot){.stage = STAGE_LOAD};
    const gboolean is_input = value->operation == FRC_OP_INPUT;
    Slot slot = {
        .stage = is_input && samples[value->input] ? STAGE_SAMPLE : STAGE_UNIFORM,
        .is_swept = (is_input || value->operation == FRC_OP_NOMINAL) && value->input == swept,
    };
    for (guint i = 0; i < FRC_MAX_OPERANDS; i++) {
        slot.operands[i] = value->operands[i];
        slot.stage = MAX(slot.stage, self->slots[value->operands[i]].stage);
        slot.is_swept |= self->slots[value->operands[i]].is_swept;
    }
    if (slot.stage == STAGE_SAMPLE && slot.is_swept)
        slot.stage = STAGE_POINT;
    return slot;
}

static void pair_up(Planner *self, guint index, const guint *n_users)
{
    const FrcValue *values = self->program->values;
    Slot *outer = &self->slots[index];
    for (guint side = 0; side < 2; side++) {
        const guint operand = values[index].operands[side];
        Slot *inner = &self->slots[operand];
        if (n_users[operand] != 1 || inner->stage != outer->stage || inner->inner ||
            !frc_operations_can_pair(values[index].operation, values[operand].operation))
            continue;
        inner->is_inner = TRUE;
        outer->inner = operand;
        outer->operands[0] = inner->operands[0];
        outer->operands[1] = inner->operands[1];
        outer->operands[2] = values[index].operands[1 - side];
        return;
    }
}

static void form_pairs(Planner *self)
{
    const FrcProgram *program = self->program;
    g_autofree guint *n_users = g_new0(guint, program->n_values);
    for (FrcOutput output = 0; output < FRC_N_OUTPUTS; output++)
        n_users[program->outputs[output]]++;
    for (guint i = 0; i < program->n_values; i++) {
        for (guint j = 0; j < FRC_MAX_OPERANDS && program->values[i].is_needed; j++)
            n_users[program->values[i].operands[j]]++;
    }
    for (guint i = 0; i < program->n_values; i++) {
        if (program->values[i].is_needed && self->slots[i].stage != STAGE_UNIFORM)
            pair_up(self, i, n_users);
    }
}

static void list_stage(const Planner *self, Stage stage, GArray *list)
{
    for (guint i = 0; i < self->program->n_values; i++) {
        if (self->program->values[i].is_needed && self->slots[i].stage == stage &&
            !self->slots[i].is_inner)
            g_array_append_val(list, i);
    }
}

static void count_uses(Planner *self, guint index)
{
    for (guint i = 0; i < FRC_MAX_OPERANDS; i++) {
        Slot *operand = &self->slots[self->slots[index].operands[i]];
        if (operand->stage == STAGE_UNIFORM && !operand->is_kept)
            operand->place = self->n_groups++;
        if (operand->stage < self->slots[index].stage)
            operand->is_kept = TRUE;
        operand->uses_left++;
    }
}

static guint take_register(Planner *self)
{
    GArray *spare = self->free_registers;
    if (spare->len == 0)
        return self->n_registers++;
    const guint place = g_array_index(spare, guint, spare->len - 1);
    g_array_set_size(spare, spare->len - 1);
    return place;
}

static void assign_register(Planner *self, guint index)
{
    const FrcValue *value = &self->program->values[index];
    /* Inputs are filled in before any kernel runs, so they cannot inherit a register. */
    const gboolean is_fed = frc_operation_count_operands(value->operation) == 0;
    self->slots[index].place = is_fed ? self->n_registers++ : take_register(self);
    for (guint i = 0; i < FRC_MAX_OPERANDS; i++) {
        Slot *operand = &self->slots[self->slots[index].operands[i]];
        if (--operand->uses_left == 0 && !operand->is_kept)
            g_array_append_val(self->free_registers, operand->place);
    }
}

/* With a gap, since addresses that differ by a multiple of 4096 hinder each other in the cache. */
static gsize measure_registers(const FrcPlan *plan, guint count)
{
    return (gsize)count * (plan->width + FRC_LANES);
}

/* The groups come first in the memory, and then the registers. */
static double *locate(const Planner *self, const FrcPlan *plan, guint index)
{
    const Slot *slot = &self->slots[index];
    if (slot->stage == STAGE_UNIFORM)
        return plan->memory + (gsize)slot->place * FRC_LANES;
    return plan->memory + plan->n_uniform_numbers + measure_registers(plan, slot->place);
}

static FrcKernel make_kernel(const Planner *self, const FrcPlan *plan, guint index)
{
    const FrcValue *value = &self->program->values[index];
    const Slot *slot = &self->slots[index];
    FrcKernel kernel = {
        .operation = value->operation,
        .results = locate(self, plan, index),
        .is_pair = slot->inner != 0,
        .inner = self->program->values[slot->inner].operation,
        .is_inner_second = slot->inner == value->operands[1],
    };
    for (guint i = 0; i < FRC_MAX_OPERANDS; i++) {
        const guint operand = slot->operands[i];
        kernel.operands[i].numbers = locate(self, plan, operand);
        kernel.operands[i].stride = self->slots[operand].stage == STAGE_UNIFORM ? 0 : FRC_LANES;
    }
    return kernel;
}

static GArray *get_kernels(const FrcPlan *plan, Stage stage)
{
    if (stage == STAGE_LOAD)
        return plan->load_kernels;
    return stage == STAGE_POINT ? plan->point_kernels : plan->sample_kernels;
}

static void add_to_plan(const Planner *self, FrcPlan *plan, guint index)
{
    const FrcValue *value = &self->program->values[index];
    const Slot *slot = &self->slots[index];
    double *numbers = locate(self, plan, index);
    if (value->operation == FRC_OP_LOAD_FACTOR) {
        plan->load_factors = numbers;
    } else if (value->operation == FRC_OP_INPUT && slot->is_swept) {
        plan->swept_samples = numbers;
    } else if (value->operation == FRC_OP_INPUT) {
        const FrcFeed feed = {value->input, numbers};
        g_array_append_val(plan->sample_feeds, feed);
    } else {
        const FrcKernel kernel = make_kernel(self, plan, index);
        g_array_append_val(get_kernels(plan, slot->stage), kernel);
    }
    if (slot->is_kept)
        g_ptr_array_add(plan->carried, numbers);
    for (FrcOutput output = 0; output < FRC_N_OUTPUTS; output++) {
        if (index == self->program->outputs[output])
            plan->outputs[output] = numbers;
    }
}

static void add_uniform_values(const Planner *self, FrcPlan *plan)
{
    list_stage(self, STAGE_UNIFORM, plan->uniform_values);
    for (guint i = 0; i < plan->uniform_values->len; i++) {
        const guint index = g_array_index(plan->uniform_values, guint, i);
        if (self->slots[index].is_kept) {
            const FrcFeed feed = {index, locate(self, plan, index)};
            g_array_append_val(plan->uniform_feeds, feed);
        }
    }
}

static FrcPlan *write_plan(const Planner *self)
{
    FrcPlan *plan = g_new0(FrcPlan, 1);
    const guint affordable = REGISTER_BUDGET / MAX(self->n_registers, 1) / FRC_LANES * FRC_LANES;
    plan->width = CLAMP(affordable, FRC_LANES, FRC_MAX_BLOCK_WIDTH);
    plan->n_uniform_numbers = (gsize)self->n_groups * FRC_LANES;
    plan->memory =
        g_aligned_alloc0(plan->n_uniform_numbers + measure_registers(plan, self->n_registers),
                         sizeof(double), FRC_BLOCK_ALIGNMENT);
    plan->uniform_values = g_array_new(FALSE, FALSE, sizeof(guint));
    plan->uniform_feeds = g_array_new(FALSE, FALSE, sizeof(FrcFeed));
    plan->sample_feeds = g_array_new(FALSE, FALSE, sizeof(FrcFeed));
    plan->sample_kernels = g_array_new(FALSE, FALSE, sizeof(FrcKernel));
    plan->point_kernels = g_array_new(FALSE, FALSE, sizeof(FrcKernel));
    plan->load_kernels = g_array_new(FALSE, FALSE, sizeof(FrcKernel));
    plan->carried = g_ptr_array_new();

    add_uniform_values(self, plan);
    for (guint i = 0; i < self->order->len; i++)
        add_to_plan(self, plan, g_array_index(self->order, guint, i));
    return plan;
}

FrcPlan *frc_plan_new(const FrcProgram *program, const double *const *samples, guint swept)
{
    g_autofree Slot *slots = g_new0(Slot, program->n_values);
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) free_registers = g_array_new(FALSE, FALSE, sizeof(guint));
    Planner planner = {program, slots, order, free_registers, 0, 0};

    for (guint i = 0; i < program->n_values; i++)
        slots[i] = classify(&planner, &program->values[i], samples, swept);
    form_pairs(&planner);
    list_stage(&planner, STAGE_SAMPLE, order);
    list_stage(&planner, STAGE_POINT, order);
    list_stage(&planner, STAGE_LOAD, order);
    for (guint i = 0; i < order->len; i++)
        count_uses(&planner, g_array_index(order, guint, i));
    for (FrcOutput output = 0; output < FRC_N_OUTPUTS; output++)
        slots[program->outputs[output]].uses_left++;
    for (guint i = 0; i < order->len; i++)
        assign_register(&planner, g_array_index(order, guint, i));
    return write_plan(&planner);
}

void frc_plan_free(FrcPlan *self)
{
    if (!self)
        return;
    g_array_unref(self->uniform_values);
    g_array_unref(self->uniform_feeds);
    g_array_unref(self->sample_feeds);
    g_array_unref(self->sample_kernels);
    g_array_unref(self->point_kernels);
    g_array_unref(self->load_kernels);
    g_ptr_array_unref(self->carried);
    g_aligned_free(self->memory);
    g_free(self);
}
