/* The functions and keywords of the language. */
#pragma once

#include "frc-formula.h"
#include "frc-operation.h"

typedef struct {
    FrcFormulaWord word;
    FrcOperation operation;
    guint n_arguments; /* 0 for any number from one on */
} FrcFunction;

/* NULL if there is none of this name. */
const FrcFunction *frc_words_find_function(const char *name);
gboolean frc_words_is_reserved(const char *name);
/* How to write a function that other languages know by this name, translated; or NULL. */
const char *frc_words_find_advice(const char *name);
/* The word that the name is most likely a misspelling of, or NULL. */
const char *frc_words_find_similar_function(const char *name);
