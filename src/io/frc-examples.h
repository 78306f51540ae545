/* The dossiers that are built into the program. */
#pragma once

#include "frc-dossier.h"

/* Title and lesson are untranslated rich text. */
typedef struct {
    const char *name;
    const char *title;
    const char *lesson;
    const char *study; /* the id of the one that it is about, or NULL */
} FrcExample;

/* Ends with an example whose name is NULL. */
const FrcExample *frc_examples_list(void);
/* NULL if there is none of this name. */
FrcDossier *frc_examples_open(const char *name);
