/* Turns checked statements into a program: a list of values, each made from earlier ones by one
 * operation. Equal expressions share a value, and what is constant is worked out at once. */
#pragma once

#include "frc-syntax.h"

typedef struct {
    FrcOperation operation;
    guint operands[FRC_MAX_OPERANDS]; /* earlier values; 0 where there is none */
    guint input;                      /* of an input or its nominal value */
    double constant;
    gboolean is_loaded; /* it depends on the load factor */
    gboolean is_needed; /* by an output */
} FrcValue;

/* The last two exist only with a load factor, and tell the solver what it has stepped over. */
typedef enum {
    FRC_OUTPUT_RESULT,
    FRC_OUTPUT_POLES,    /* changes whenever a divisor changes its sign */
    FRC_OUTPUT_BRANCHES, /* changes whenever a comparison changes its outcome */
    FRC_N_OUTPUTS
} FrcOutput;

typedef struct {
    FrcValue *values;
    guint n_values;
    guint outputs[FRC_N_OUTPUTS]; /* values */
} FrcProgram;

/* The statements must have no faults. Each of their nodes learns its values. */
FrcProgram frc_program_compile(const GPtrArray *statements);
/* Finds anew which values the outputs need, after operands have been changed. */
void frc_program_renew_needs(FrcProgram *self);
void frc_program_clear(FrcProgram *self);
