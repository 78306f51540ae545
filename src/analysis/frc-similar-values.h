/* Texts that differ only in case, blanks, the width of letters or a final stop, such as "Cube" and
 * "cube". They count as different, which is rarely meant. Each check returns the text of a warning,
 * or NULL. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

#define FRC_SIMILAR_VALUES_CODE "similar-values"

const char *frc_similar_values_check_filter(const FrcDossier *dossier, guint filter,
                                            FrcSheet *sheet);
/* `names` holds those of the groups. */
const char *frc_similar_values_check_groups(const GPtrArray *names, FrcSheet *sheet);
/* The texts with which the formula compares a variable, against its own text and the cells of its
 * column. That may be FRC_NO_COLUMN. */
const char *frc_similar_values_check_formula(const FrcDossier *dossier, const FrcVariable *variable,
                                             int column, FrcSheet *sheet);

/* Warns in the last study of each filter, unless the calibration or another study does so. */
void frc_similar_values_warn_of_filters(const FrcDossier *dossier, FrcSheet *sheet);
