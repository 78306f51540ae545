/* What the evaluator knows of a formula. */
#pragma once

#include "frc-compiler.h"

struct FrcFormula {
    GArray *faults;        /* FrcFormulaFault */
    GArray *lines;         /* FrcFormulaLine */
    GPtrArray *statements; /* FrcStatement; without faults, one for each of the lines */
    FrcProgram program;    /* empty if there are faults */
    guint n_inputs;
    gboolean *uses_value; /* by input, like the next */
    gboolean *uses_nominal;
    gboolean solves;
};

/* Takes the program, and shares the rest with the original. */
FrcFormula *frc_formula_new_with_program(const FrcFormula *original, FrcProgram program);
