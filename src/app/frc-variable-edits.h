/* Says the same of a variable in another way, where it can be said: a number that was entered as
 * a mean must never come to be read as a bias. */
#pragma once

#include "frc-dossier.h"

/* The option that fixes the variable's mean or its scatter, or `otherwise` if none does. */
FrcOptionId frc_variable_get_centre(const FrcVariable *self, FrcOptionId otherwise);
FrcOptionId frc_variable_get_scatter(const FrcVariable *self, FrcOptionId otherwise);
/* Whether it is uniform or triangular, and not given by its moments. */
gboolean frc_variable_shows_limits(const FrcVariable *self);
/* The column of its measured values, or FRC_NO_COLUMN. */
int frc_variable_find_column(const FrcVariable *self, const FrcTable *tests);
gboolean frc_column_holds_variable(const FrcDossier *dossier, guint column);
/* Its name as rich text, typeset as the formula does it. */
char *frc_variable_dup_title(const FrcDossier *dossier, guint index);

/* To mean, bias, fractile, sd or cov. A scatter that is not known yet stays empty. */
void frc_variable_restate(FrcDossier *dossier, guint index, FrcOptionId option);
void frc_variable_change_family(FrcDossier *dossier, guint index, FrcFamily family);
/* Drops all its numbers. The text is the first test's, or else a stand-in. */
#define FRC_TEXT_TO_FILL_IN "?"
void frc_variable_make_text(FrcDossier *dossier, guint index);
/* A lognormal variable with a name that is not taken. */
FrcVariable *frc_variable_append(FrcDossier *dossier);
/* With the unit of the column of that name, or as a text if the column holds texts. */
void frc_variable_define(FrcDossier *dossier, const char *name);
