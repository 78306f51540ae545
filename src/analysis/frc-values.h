/* One column of the tests as a study reads it, after filters and exclusions. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

typedef struct {
    double value;
    guint row;
    const char *group; /* the table's; or NULL */
} FrcValue;

typedef struct {
    FrcOptionId column;
    FrcOptionId group; /* FRC_N_OPTIONS for none */
    /* Why a value of 0 or less is refused, as a sentence that lacks its subject; or NULL. */
    const char *positive_reason;
} FrcValuesRequest;

typedef struct {
    FrcSheet *sheet;
    const FrcTable *table;
    int column;
    int group_column;
    int label_column;
    const char *title; /* rich text, with the unit */
    const char *unit;  /* a formula, or NULL */
    GArray *used;      /* FrcValue, in the order of the table */
    GArray *excluded;  /* FrcValue */
    GArray *gaps;      /* guint: the rows that lack a value */
} FrcValues;

/* Empty, for a study that has stated statistics. */
FrcValues frc_values_make(const FrcDossier *dossier, FrcSheet *sheet);
/* FALSE once the sheet has a problem. Without a calibration, the first study to read says what
 * became of each row. */
gboolean frc_values_read(FrcValues *self, const FrcDossier *dossier, FrcValuesRequest request);
void frc_values_clear(FrcValues *self);

/* Rich text: a number with the unit, and one value with the name of its row. */
const char *frc_values_show(const FrcValues *self, double value);
const char *frc_values_describe(const FrcValues *self, const FrcValue *value);

/* The values against their rows. */
FrcFigure *frc_values_plot(const FrcValues *self);
void frc_values_add_level(FrcFigure *figure, const char *label, FrcDash dash, double level);
/* Takes the figure, for the Tests page and the report's first page of a dossier that has no other.
 */
void frc_values_offer_diagram(FrcSheet *sheet, FrcFigure *figure);

static inline const FrcValue *frc_value_at(const GArray *values, guint index)
{
    return &g_array_index(values, FrcValue, index);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcValues, frc_values_clear)
