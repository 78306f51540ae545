/* Pairs a model's variables with the columns of a table that was written without that model in
 * mind. All of it is a proposal for the user to confirm: nothing here is applied unasked. */
#pragma once

#include "frc-dossier.h"

typedef struct {
    int column;       /* or FRC_NO_COLUMN */
    GStrv candidates; /* headings that fit equally well, until the user decides; or NULL */
    char *unit;       /* for a column that gives none; or NULL */
    /* For a text variable: what the formula compares it with, and what the column calls each. */
    GStrv texts;
    GStrv spellings;
} FrcMatch;

typedef struct {
    GArray *variables; /* FrcMatch, one for each variable */
    FrcMatch measured; /* r_e */
} FrcMatching;

/* Whether the formula computes r_t for tests that are there. */
gboolean frc_matching_applies(const FrcDossier *dossier);

FrcMatching frc_matching_propose(const FrcDossier *dossier);
void frc_matching_clear(FrcMatching *self);
/* Each proposes a unit, and spellings, for the column. */
void frc_matching_set_column(FrcMatching *self, const FrcDossier *dossier, guint variable,
                             int column);
void frc_matching_set_measured(FrcMatching *self, const FrcDossier *dossier, int column);

/* Fails where a choice is open, two texts of the formula would get one spelling, or one column two
 * units. */
gboolean frc_matching_check(const FrcMatching *self, const FrcDossier *dossier, GError **error);
/* Binds the variables, gives the columns their units, and respells the formula's texts. */
void frc_matching_apply(const FrcMatching *self, FrcDossier *dossier);

static inline FrcMatch *frc_matching_get(const FrcMatching *self, guint variable)
{
    return &g_array_index(self->variables, FrcMatch, variable);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcMatching, frc_matching_clear)
