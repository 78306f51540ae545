#include "frc-operation.h"

#include "frc-vector-math.h"

#include <math.h>

/* With the operation known, all switches vanish and the loop can be vectorised. */
#define SPECIALISED FRC_KERNEL_INLINE

guint frc_operation_count_operands(FrcOperation operation)
{
    if (operation < FRC_OP_NEGATE)
        return 0;
    if (operation < FRC_OP_ADD)
        return 1;
    return operation < FRC_OP_IF ? 2 : 3;
}

gboolean frc_operations_can_pair(FrcOperation outer, FrcOperation inner)
{
    const gboolean takes_inner =
        outer == FRC_OP_SQRT || (outer >= FRC_OP_ADD && outer <= FRC_OP_DIVIDE);
    return takes_inner &&
           (inner == FRC_OP_SQRT || (inner >= FRC_OP_ADD && inner <= FRC_OP_MULTIPLY));
}

SPECIALISED double if_defined(double value, double a, double b)
{
    return isunordered(a, b) ? NAN : value;
}

SPECIALISED double compare(gboolean holds, double a, double b)
{
    return if_defined(holds ? 1.0 : 0.0, a, b);
}

SPECIALISED double choose(double test, double then, double otherwise)
{
    return if_defined(test != 0 ? then : otherwise, test, test);
}

/* These two have the digits that a block gets. */
static double exp_of_one(double value)
{
    frc_vector_exp(&value, 1, &value);
    return value;
}

static double log_of_one(double value)
{
    frc_vector_log(&value, 1, &value);
    return value;
}

/* Powers stay with the library: by way of exp and ln, 8^(1/3) need not be 2. */
static double call_library(FrcOperation operation, double a, double b)
{
    static double (*const functions[])(double) = {
        [FRC_OP_EXP] = exp_of_one, [FRC_OP_LN] = log_of_one, [FRC_OP_LOG10] = log10,
        [FRC_OP_SIN] = sin,        [FRC_OP_COS] = cos,       [FRC_OP_TAN] = tan,
        [FRC_OP_ASIN] = asin,      [FRC_OP_ACOS] = acos,     [FRC_OP_ATAN] = atan,
        [FRC_OP_SINH] = sinh,      [FRC_OP_COSH] = cosh,     [FRC_OP_TANH] = tanh,
    };
    /* C makes 1 of both NaN^0 and 1^NaN. */
    if (operation == FRC_OP_POWER)
        return if_defined(pow(a, b), a, b);
    return functions[operation](a);
}

SPECIALISED double apply(FrcOperation operation, double a, double b, double c)
{
    switch (operation) {
    case FRC_OP_NEGATE:
        /* Unlike -a, this makes no negative zero, which would turn an infinity round. */
        return 0 - a;
    case FRC_OP_NOT:
        return 1 - a;
    case FRC_OP_ABS:
        return fabs(a);
    case FRC_OP_SQRT:
        return sqrt(a);
    case FRC_OP_ADD:
        return a + b;
    case FRC_OP_SUBTRACT:
        return a - b;
    case FRC_OP_MULTIPLY:
        return a * b;
    case FRC_OP_DIVIDE:
        return a / b;
    case FRC_OP_MIN:
        return if_defined(a < b ? a : b, a, b);
    case FRC_OP_MAX:
        return if_defined(a > b ? a : b, a, b);
    case FRC_OP_LESS:
        return compare(a < b, a, b);
    case FRC_OP_AT_MOST:
        return compare(a <= b, a, b);
    case FRC_OP_GREATER:
        return compare(a > b, a, b);
    case FRC_OP_AT_LEAST:
        return compare(a >= b, a, b);
    case FRC_OP_EQUAL:
        return compare(a == b, a, b);
    case FRC_OP_UNEQUAL:
        return compare(a != b, a, b);
    case FRC_OP_AND:
        return choose(a, b, 0);
    case FRC_OP_OR:
        return choose(a, 1, b);
    case FRC_OP_IF:
        return choose(a, b, c);
    case FRC_OP_TALLY:
        return a + (b > 0 ? c : 0);
    default:
        return call_library(operation, a, b);
    }
}

double frc_operation_apply(FrcOperation operation, double a, double b, double c)
{
    return apply(operation, a, b, c);
}

/* What a loop is specialised for. */
typedef struct {
    FrcOperation operation;
    gboolean is_pair;
    FrcOperation inner;
    gboolean is_inner_second;
} Shape;

SPECIALISED double apply_shape(Shape shape, double a, double b, double c)
{
    if (!shape.is_pair)
        return apply(shape.operation, a, b, c);
    const double inner = apply(shape.inner, a, b, 0);
    return shape.is_inner_second ? apply(shape.operation, c, inner, 0)
                                 : apply(shape.operation, inner, c, 0);
}

SPECIALISED void run_group(Shape shape, const double *restrict a, const double *restrict b,
                           const double *restrict c, double *restrict results)
{
#ifndef __clang__ /* which vectorises worse with the hint */
#pragma GCC unroll 4
#endif
    for (gsize lane = 0; lane < FRC_LANES; lane++)
        results[lane] = apply_shape(shape, a[lane], b[lane], c[lane]);
}

SPECIALISED void run_groups(Shape shape, const FrcKernel *kernel, guint count)
{
    const FrcOperand a = kernel->operands[0];
    const FrcOperand b = kernel->operands[1];
    const FrcOperand c = kernel->operands[2];
    double *results = kernel->results;
    for (gsize group = 0; group * FRC_LANES < count; group++)
        run_group(shape, a.numbers + group * a.stride, b.numbers + group * b.stride,
                  c.numbers + group * c.stride, results + group * FRC_LANES);
}

SPECIALISED void run_pair_around(FrcOperation inner, const FrcKernel *kernel, guint count)
{
    const FrcOperation outer = kernel->operation;
    if (outer == FRC_OP_MULTIPLY)
        run_groups((Shape){FRC_OP_MULTIPLY, TRUE, inner, FALSE}, kernel, count);
    else if (outer == FRC_OP_ADD)
        run_groups((Shape){FRC_OP_ADD, TRUE, inner, FALSE}, kernel, count);
    else if (outer == FRC_OP_SQRT)
        run_groups((Shape){FRC_OP_SQRT, TRUE, inner, FALSE}, kernel, count);
    else if (outer == FRC_OP_SUBTRACT && kernel->is_inner_second)
        run_groups((Shape){FRC_OP_SUBTRACT, TRUE, inner, TRUE}, kernel, count);
    else if (outer == FRC_OP_SUBTRACT)
        run_groups((Shape){FRC_OP_SUBTRACT, TRUE, inner, FALSE}, kernel, count);
    else if (kernel->is_inner_second)
        run_groups((Shape){FRC_OP_DIVIDE, TRUE, inner, TRUE}, kernel, count);
    else
        run_groups((Shape){FRC_OP_DIVIDE, TRUE, inner, FALSE}, kernel, count);
}

SPECIALISED void run_pair(const FrcKernel *kernel, guint count)
{
    if (kernel->inner == FRC_OP_MULTIPLY)
        run_pair_around(FRC_OP_MULTIPLY, kernel, count);
    else if (kernel->inner == FRC_OP_ADD)
        run_pair_around(FRC_OP_ADD, kernel, count);
    else if (kernel->inner == FRC_OP_SUBTRACT)
        run_pair_around(FRC_OP_SUBTRACT, kernel, count);
    else
        run_pair_around(FRC_OP_SQRT, kernel, count);
}

static double get_number(FrcOperand operand, gsize index)
{
    return operand.numbers[index / FRC_LANES * operand.stride + index % FRC_LANES];
}

/* The library's functions are slow, so the padding is left out. */
static void run_singly(const FrcKernel *kernel, guint count)
{
    for (gsize i = 0; i < count; i++)
        kernel->results[i] = call_library(kernel->operation, get_number(kernel->operands[0], i),
                                          get_number(kernel->operands[1], i));
}

#define VECTORISE(name)                                                                            \
    case name:                                                                                     \
        run_groups((Shape){.operation = (name)}, self, count);                                     \
        break

SPECIALISED void run_alone(const FrcKernel *self, guint count)
{
    switch (self->operation) {
        VECTORISE(FRC_OP_NEGATE);
        VECTORISE(FRC_OP_NOT);
        VECTORISE(FRC_OP_ABS);
        VECTORISE(FRC_OP_SQRT);
        VECTORISE(FRC_OP_ADD);
        VECTORISE(FRC_OP_SUBTRACT);
        VECTORISE(FRC_OP_MULTIPLY);
        VECTORISE(FRC_OP_DIVIDE);
        VECTORISE(FRC_OP_MIN);
        VECTORISE(FRC_OP_MAX);
        VECTORISE(FRC_OP_LESS);
        VECTORISE(FRC_OP_AT_MOST);
        VECTORISE(FRC_OP_GREATER);
        VECTORISE(FRC_OP_AT_LEAST);
        VECTORISE(FRC_OP_EQUAL);
        VECTORISE(FRC_OP_UNEQUAL);
        VECTORISE(FRC_OP_AND);
        VECTORISE(FRC_OP_OR);
        VECTORISE(FRC_OP_IF);
        VECTORISE(FRC_OP_TALLY);
    case FRC_OP_EXP:
        frc_vector_exp(self->operands[0].numbers, count, self->results);
        break;
    case FRC_OP_LN:
        frc_vector_log(self->operands[0].numbers, count, self->results);
        break;
    default:
        run_singly(self, count);
    }
}

SPECIALISED void run_kernels_body(const FrcKernel *kernels, guint n_kernels, guint count)
{
    for (guint i = 0; i < n_kernels; i++) {
        if (kernels[i].is_pair)
            run_pair(&kernels[i], count);
        else
            run_alone(&kernels[i], count);
    }
}

FRC_KERNEL(run_kernels, run_kernels_body, (const FrcKernel *kernels, guint n_kernels, guint count),
           (kernels, n_kernels, count))

void frc_kernels_run(const FrcKernel *kernels, guint n_kernels, guint count)
{
    run_kernels(kernels, n_kernels, count);
}
