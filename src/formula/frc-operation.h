/* The arithmetic of the language, on one number and on a block of them, with the same digits. */
#pragma once

#include <glib.h>

/* Blocks are worked through in groups of this many numbers, and padded to whole groups. */
#define FRC_LANES 8
#define FRC_MAX_OPERANDS 3

typedef enum {
    /* These take no operands, and are never applied. */
    FRC_OP_CONSTANT,
    FRC_OP_INPUT,
    FRC_OP_NOMINAL,
    FRC_OP_LOAD_FACTOR,
    /* One operand. */
    FRC_OP_NEGATE,
    FRC_OP_NOT,
    FRC_OP_ABS,
    FRC_OP_SQRT,
    FRC_OP_EXP,
    FRC_OP_LN,
    FRC_OP_LOG10,
    FRC_OP_SIN,
    FRC_OP_COS,
    FRC_OP_TAN,
    FRC_OP_ASIN,
    FRC_OP_ACOS,
    FRC_OP_ATAN,
    FRC_OP_SINH,
    FRC_OP_COSH,
    FRC_OP_TANH,
    /* Two. */
    FRC_OP_ADD,
    FRC_OP_SUBTRACT,
    FRC_OP_MULTIPLY,
    FRC_OP_DIVIDE,
    FRC_OP_POWER,
    FRC_OP_MIN,
    FRC_OP_MAX,
    FRC_OP_LESS,
    FRC_OP_AT_MOST,
    FRC_OP_GREATER,
    FRC_OP_AT_LEAST,
    FRC_OP_EQUAL,
    FRC_OP_UNEQUAL,
    FRC_OP_AND,
    FRC_OP_OR,
    /* Three. */
    FRC_OP_IF,
    FRC_OP_TALLY, /* a, plus c if b is positive; NaN counts as not positive */
} FrcOperation;

/* A block moves on by FRC_LANES from group to group. What is the same for all samples is a single
 * group, with a stride of 0. */
typedef struct {
    const double *numbers;
    gsize stride;
} FrcOperand;

/* An operation on blocks. Operands that it does not take must still be readable, and none may
 * overlap the results. At least one that it takes is a block. */
typedef struct {
    FrcOperation operation;
    FrcOperand operands[FRC_MAX_OPERANDS];
    double *results;
    /* A pair saves a trip through memory, and rounds as two kernels would. Its inner operation
     * takes the first two operands; the outer one takes that result and the third. */
    gboolean is_pair;
    FrcOperation inner;
    gboolean is_inner_second; /* among the operands of the outer one */
} FrcKernel;

guint frc_operation_count_operands(FrcOperation operation);
gboolean frc_operations_can_pair(FrcOperation outer, FrcOperation inner);
double frc_operation_apply(FrcOperation operation, double a, double b, double c);
/* One after the other, each on `count` numbers. */
void frc_kernels_run(const FrcKernel *kernels, guint n_kernels, guint count);
