/* What each name of a formula means, and the faults about names. */
#pragma once

#include "frc-syntax.h"

typedef struct {
    const FrcFormulaInput *inputs;
    guint n_inputs;
    const char *solve;
    const GPtrArray *statements; /* FrcStatement */
    GArray *faults;
    GHashTable *meanings; /* FrcMeaning by name */
} FrcScope;

/* Collects the names of a scope whose other fields are set, and refuses those that clash. */
void frc_scope_open(FrcScope *self);
void frc_scope_close(FrcScope *self);

/* NULL if nothing has this name. */
const FrcMeaning *frc_scope_find(const FrcScope *self, const char *name);
/* Sets the meaning of a name in the statement with this index, or adds a fault. */
gboolean frc_scope_resolve(const FrcScope *self, FrcNode *name, guint statement);
void frc_scope_explain_unknown_function(const FrcScope *self, const FrcNode *call);
