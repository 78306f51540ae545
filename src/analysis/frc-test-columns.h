/* Finds the columns that a calibration reads, and says what is unclear about them. */
#pragma once

#include "frc-model.h"
#include "frc-roles.h"
#include "frc-unit.h"

typedef struct {
    int column;    /* or FRC_NO_COLUMN */
    double factor; /* converts it to the unit in which it is used */
    FrcUnitMatch unit_match;
} FrcBoundColumn;

/* Where a variable finds each test's values. */
typedef struct {
    FrcBoundColumn measured;
    FrcBoundColumn nominal;
    gboolean is_ambiguous; /* several columns have the variable's name, and the first is taken */
} FrcBinding;

typedef struct {
    FrcRoles roles;
    int measured;             /* r_e, or the ratio */
    int predicted;            /* FRC_NO_COLUMN with ratios alone, or if the model computes r_t */
    gboolean binds_variables; /* some variable that the model uses has a column */
    gboolean computes_r_t;
    gboolean needs_specimens; /* for r_t, or for the chosen variant of V_rt */
    GArray *filtered;         /* int: the column of each filter */
    GArray *variables;        /* FrcBinding */
    GArray *rivals;           /* FrcBoundColumn */
    FrcUnitMatch unit_match;  /* of r_e and r_t */
    double measured_factor;
    double predicted_factor;
    const char *unit; /* of both after conversion, or NULL */
} FrcTestColumns;

/* FALSE if the sheet has received a reason why the rows cannot be read. */
gboolean frc_test_columns_init(FrcTestColumns *self, const FrcDossier *dossier,
                               const FrcModel *model, FrcSheet *sheet);
void frc_test_columns_clear(FrcTestColumns *self);

static inline const FrcBinding *frc_test_columns_get_binding(const FrcTestColumns *self,
                                                             guint variable)
{
    return &g_array_index(self->variables, FrcBinding, variable);
}

static inline gboolean frc_binding_has_column(const FrcBinding *self)
{
    return self->measured.column != FRC_NO_COLUMN || self->nominal.column != FRC_NO_COLUMN;
}
