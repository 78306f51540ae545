/* Takes a table that has been read into a dossier: in place of its tests, or below them. */
#pragma once

#include "frc-roles.h"

/* What the user has said of the table's columns. NULL leaves the guess. */
typedef struct {
    char *columns[FRC_ROLE_LABEL]; /* by role; "" for none */
    char *units[FRC_ROLE_RATIO];   /* of r_e and r_t; "" for none */
} FrcRoleChoices;

FrcRoleChoices frc_role_choices_copy(const FrcRoleChoices *self);
void frc_role_choices_clear(FrcRoleChoices *self);
/* A column has one role at most, and a ratio stands in for both resistances. */
void frc_role_choices_set(FrcRoleChoices *self, FrcRole role, const char *column);
/* Names the chosen columns in the dossier, so that the reader knows which are in use. */
void frc_role_choices_announce(const FrcRoleChoices *self, FrcDossier *dossier);

/* Takes the table, and drops what refers to columns that are gone. `choices` may be NULL. */
void frc_dossier_admit_tests(FrcDossier *self, FrcTable *tests, const FrcRoleChoices *choices);

/* Adds the other dossier's tests below. Columns are paired by role and then by name, and converted
 * to the present units. `remarks` gains plain sentences on what the user should know. */
gboolean frc_dossier_append_tests(FrcDossier *self, const FrcDossier *other, GString *remarks,
                                  GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcRoleChoices, frc_role_choices_clear)
