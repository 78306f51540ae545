/* Which column looks as if it held a variable, and which of its cells stands for a text. */
#pragma once

#include "frc-dossier.h"

/* Either is FRC_NO_COLUMN where there is none. */
typedef struct {
    int column;
    int rival; /* fits just as well */
} FrcLikelyColumn;

/* For each variable, the column that is bound to it, or else the free one most like it. */
FrcLikelyColumn *frc_likeness_dup_columns(const FrcDossier *dossier);
/* The same with names that are only remotely alike, which is enough for a warning. */
FrcLikelyColumn *frc_likeness_dup_possible_columns(const FrcDossier *dossier);
/* The column that the variable reads now, or FRC_NO_COLUMN. */
int frc_likeness_find_bound(const FrcDossier *dossier, guint variable);
/* For each text, the one cell that spells or abbreviates it, or else the text itself. */
GStrv frc_likeness_dup_spellings(const char *const *texts, const FrcTable *table, guint column);
