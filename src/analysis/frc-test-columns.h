/* Finds the columns that a calibration reads, and says what is unclear about them. */
#pragma once

#include "frc-roles.h"
#include "frc-sheet.h"
#include "frc-unit.h"

typedef struct {
    FrcRoles roles;
    int measured;      /* r_e, or the ratio */
    int predicted;     /* FRC_NO_COLUMN with ratios alone */
    GArray *filtered;  /* int: the column of each filter */
    GArray *variables; /* int: each variable's measured values, or FRC_NO_COLUMN */
    FrcUnitMatch unit_match;
    double to_predicted_unit;
    const char *unit; /* of both after conversion, or NULL */
} FrcTestColumns;

/* FALSE if the sheet has received a reason why the rows cannot be read. */
gboolean frc_test_columns_init(FrcTestColumns *self, const FrcDossier *dossier, FrcSheet *sheet);
void frc_test_columns_clear(FrcTestColumns *self);
