/* Text that options have refused, as an array of FrcTypo in the order of its typing. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

typedef struct {
    char *typed;
    char *message;
    FrcProblem problem;
} FrcTypo;

gboolean frc_place_is_at_field(const FrcPlace *place, FrcField field);

GArray *frc_typos_new(void);
const FrcTypo *frc_typos_find(const GArray *typos, FrcField field);
void frc_typos_add(GArray *typos, FrcField field, const char *typed, const GError *error);
void frc_typos_remove(GArray *typos, FrcField field);
/* Those of records that the dossier no longer has: a record can also go with its column. */
void frc_typos_drop_orphaned(GArray *typos, const FrcDossier *dossier);
/* Keeps each with its record when another is removed. */
void frc_typos_follow_removal(GArray *typos, const FrcDossier *before, const FrcDossier *after,
                              FrcElement element, guint index);
