#include "frc-operation.h"

#include "frc-simd.h"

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

static double call_library(FrcOperation operation, double a, double b)
{
    static double (*const functions[])(double) = {
        [FRC_OP_EXP] = exp,   [FRC_OP_LN] = log,    [FRC_OP_LOG10] = log10, [FRC_OP_SIN] = sin,
        [FRC_OP_COS] = cos,   [FRC_OP_TAN] = tan,   [FRC_OP_ASIN] = asin,   [FRC_OP_ACOS] = acos,
        [FRC_OP_ATAN] = atan, [FRC_OP_SINH] = sinh, [FRC_OP_COSH] = cosh,   [FRC_OP_TANH] = tanh,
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

SPECIALISED void run_group(FrcOperation operation, const double *restrict a,
                           const double *restrict b, const double *restrict c,
                           double *restrict results)
{
#pragma GCC unroll 4
    for (gsize lane = 0; lane < FRC_LANES; lane++)
        results[lane] = apply(operation, a[lane], b[lane], c[lane]);
}

SPECIALISED void run_groups(FrcOperation operation, const FrcKernel *kernel, guint count)
{
    const FrcOperand a = kernel->operands[0];
    const FrcOperand b = kernel->operands[1];
    const FrcOperand c = kernel->operands[2];
    double *results = kernel->results;
    for (gsize group = 0; group * FRC_LANES < count; group++)
        run_group(operation, a.numbers + group * a.stride, b.numbers + group * b.stride,
                  c.numbers + group * c.stride, results + group * FRC_LANES);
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

#define VECTORISE(operation)                                                                       \
    case operation:                                                                                \
        run_groups(operation, self, count);                                                        \
        break

SPECIALISED void run_kernel(const FrcKernel *self, guint count)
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
    default:
        run_singly(self, count);
    }
}

SPECIALISED void run_kernels_body(const FrcKernel *kernels, guint n_kernels, guint count)
{
    for (guint i = 0; i < n_kernels; i++)
        run_kernel(&kernels[i], count);
}

FRC_KERNEL(run_kernels, run_kernels_body, (const FrcKernel *kernels, guint n_kernels, guint count),
           (kernels, n_kernels, count))

void frc_kernels_run(const FrcKernel *kernels, guint n_kernels, guint count)
{
    run_kernels(kernels, n_kernels, count);
}
