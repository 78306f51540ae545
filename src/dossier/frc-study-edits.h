/* Changes to a dossier that start a study, or take up what one has found. */
#pragma once

#include "frc-dossier.h"

/* The column that most likely holds test results, or NULL. */
char *frc_dossier_dup_likely_results(const FrcDossier *self);
/* The dossier's single property, which is added if there is none. */
FrcProperty *frc_dossier_ensure_property(FrcDossier *self);
/* One column of numbers can only be a single property, unless the dossier has other plans. */
void frc_dossier_study_lone_column(FrcDossier *self);
/* The names of the single property's groups, in the order of the table, which keeps them. */
GPtrArray *frc_dossier_list_groups(const FrcDossier *self);

/* Each of these records takes the place of its namesake, or is added. */
void frc_dossier_merge(FrcDossier *self, const FrcDossier *records);
/* Both are of one element. */
void frc_record_copy_options(FrcRecord *self, const FrcRecord *source);
