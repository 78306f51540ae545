/* The calls of min and max in a formula, and the formula with one of their arguments in their
 * place. A limit state has a failure mode for each such branch. */
#pragma once

#include "frc-formula.h"

typedef struct FrcNode FrcNode;

/* One call. It holds for the formula and for all its branches. */
typedef struct {
    const FrcNode *call;
    const char *line; /* the source of the line that it stands in */
    guint n_arguments;
    guint n_random;     /* of the arguments */
    gboolean is_result; /* the formula does nothing more with its value */
} FrcBranching;

/* An array of FrcBranching: the calls that the result depends on, each before those that it uses.
 * `is_random` has a value for each input. The formula must have no faults. */
GArray *frc_branchings_list(const FrcFormula *formula, const gboolean *is_random);
/* The same formula, but the call gives this argument. It must not solve for a load factor. */
FrcFormula *frc_branching_choose(const FrcBranching *self, const FrcFormula *formula,
                                 guint argument);
/* The argument as it is written, cut to a readable length. */
char *frc_branching_dup_name(const FrcBranching *self, guint argument);
/* Whether the argument is the other call itself, or a name for it. */
gboolean frc_branching_leads_to(const FrcBranching *self, guint argument,
                                const FrcBranching *other);
/* What each branch takes of memory, in values of its program. */
guint frc_formula_count_values(const FrcFormula *formula);
