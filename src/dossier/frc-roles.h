/* Which column of the tests plays which part: as the dossier says, or by the usual headings. */
#pragma once

#include "frc-dossier.h"

typedef enum {
    FRC_ROLE_MEASURED,
    FRC_ROLE_PREDICTED,
    FRC_ROLE_RATIO,
    FRC_ROLE_GROUP,
    /* The first column that is left and can name a test. It is never chosen. */
    FRC_ROLE_LABEL,
    FRC_ROLE_NONE,
} FrcRole;

typedef struct {
    int columns[FRC_ROLE_NONE]; /* FRC_NO_COLUMN unless exactly one column fits */
    guint candidates[FRC_ROLE_NONE];
} FrcRoles;

FrcRoles frc_roles_find(const FrcDossier *dossier);
FrcRole frc_roles_get_role(const FrcRoles *self, guint column);
/* The option that names the column of a role that can be chosen. */
FrcOptionId frc_role_get_option(FrcRole role);

/* Gives the column this role, and takes it from the column that had it. */
void frc_roles_assign(FrcDossier *dossier, guint column, FrcRole role);
/* Writes recognised roles into the dossier, so that they outlast a change of heading. */
void frc_roles_pin(FrcDossier *dossier);

/* The role that a heading suggests, whatever its cells hold. */
FrcRole frc_role_of_heading(const char *name);
/* Whether the heading, such as "Test", stands above names of tests as often as above results. */
gboolean frc_heading_may_name_tests(const char *name);

/* A test with this word in this column comes from an analysis. Both are the same in every language.
 */
#define FRC_ORIGIN_HEADING "origin"
#define FRC_ORIGIN_COMPUTED "computed"
guint frc_table_count_computed(const FrcTable *tests);
