/* One reading of a table under the user's settings, and what importing it would make of the
 * dossier. It changes nothing, and may run on any thread. */
#pragma once

#include "frc-admission.h"
#include "frc-import.h"
#include "frc-sheet.h"

typedef struct {
    GBytes *contents;
    FrcDossier *present;
    FrcDialect dialect;
    FrcRoleChoices choices;
    gboolean appends;
} FrcImportRequest;

FrcImportRequest frc_import_request_copy(const FrcImportRequest *self);
void frc_import_request_clear(FrcImportRequest *self);

typedef struct {
    FrcImportRequest request;
    FrcImport import;     /* its table has gone into `incoming` */
    FrcDossier *incoming; /* with the new table alone; NULL if that could not be read */
    FrcRoles roles;       /* in `incoming` */
    char *descriptions[FRC_ROLE_LABEL];

    GError *error;       /* why there is no outcome */
    FrcDossier *outcome; /* the dossier after the import */
    FrcSheet *sheet;     /* its results in closed form */
    char *cautions;      /* plain sentences on what might be wrong or would be lost; or NULL */
    char *remarks;       /* likewise, on what the reader guessed, converted or skipped */
} FrcImportTrial;

/* Copies the request. */
FrcImportTrial *frc_import_trial_new(const FrcImportRequest *request);
void frc_import_trial_free(FrcImportTrial *self);
void frc_import_trial_run(FrcImportTrial *self);
/* Whether it gave a result with nothing to confirm. */
gboolean frc_import_trial_is_plain(const FrcImportTrial *self);
/* The cautions and the reader's remarks as rich text, or NULL. */
char *frc_import_trial_dup_notes(const FrcImportTrial *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcImportTrial, frc_import_trial_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImportRequest, frc_import_request_clear)
