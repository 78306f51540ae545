/* What each symbol means. */
#pragma once

#include "frc-sheet.h"

/* The scope of a formula that the user wrote, where a name means what the user made it mean. */
#define FRC_SCOPE_FORMULA "formula"

typedef struct {
    const char *symbol;  /* a formula */
    const char *scope;   /* the id of the study where it means this, or NULL for everywhere else */
    const char *meaning; /* untranslated rich text */
} FrcTerm;

/* Where a text stands. */
typedef struct {
    const char *scope;
    const FrcDossier *dossier; /* NULL, like the next, where no user's names appear */
    const FrcSheet *sheet;
} FrcContext;

/* Ends with a term whose symbol is NULL. */
const FrcTerm *frc_glossary_list_terms(void);
/* Rich text, or NULL. `symbol` is one that frc_symbols_find() gave. */
char *frc_glossary_dup_meaning(const char *symbol, const FrcContext *context);
/* A line of rich text for each symbol in the text, or NULL if it has none that is known. */
char *frc_glossary_explain(const char *rich, const FrcContext *context);
