/* The columns that a calibration will ask of a table, known by their headings alone. */
#pragma once

#include "frc-roles.h"

typedef struct {
    char *roles[FRC_ROLE_LABEL]; /* the columns that the dossier names, or NULL */
    GHashTable *numeric;         /* names of columns that are read as numbers if they are there */
    GHashTable *textual;         /* likewise, of those that are compared as text */
    GHashTable *required;        /* names of columns that must be there */
    GHashTable *rivals;          /* names of the columns of rival models */
    GHashTable *variables;       /* const FrcVariable, by the names of the columns that it reads */
    const FrcDossier *dossier;   /* or NULL */
    gboolean has_formula;
    gboolean has_lone_study;
} FrcNeeds;

/* `dossier` may be NULL. It must not change while this is in use. */
void frc_needs_init(FrcNeeds *self, const FrcDossier *dossier);
void frc_needs_clear(FrcNeeds *self);

/* Whether the dossier names the column. */
gboolean frc_needs_name(const FrcNeeds *self, const FrcColumn *column);
/* Whether a filter or the model compares cells with this text. */
gboolean frc_needs_value(const FrcNeeds *self, const char *text);
gboolean frc_needs_rival(const FrcNeeds *self, const FrcColumn *column);
/* NULL if no variable reads the column. */
const FrcVariable *frc_needs_get_variable(const FrcNeeds *self, const FrcColumn *column);
/* As the dossier says, or by the usual headings where it says nothing. */
FrcRole frc_needs_get_role(const FrcNeeds *self, const FrcColumn *column);
gboolean frc_needs_numbers_of(const FrcNeeds *self, const FrcColumn *column);
gboolean frc_needs_text_of(const FrcNeeds *self, const FrcColumn *column);
/* For both, `columns` holds FrcColumn. */
guint frc_needs_count_supplied(const FrcNeeds *self, const GArray *columns);
gboolean frc_needs_are_met(const FrcNeeds *self, const GArray *columns);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcNeeds, frc_needs_clear)
