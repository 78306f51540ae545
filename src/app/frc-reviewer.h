/* Reviews a dossier off the main thread, on request only. Emits "changed" when it has finished. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

#include <gio/gio.h>

#define FRC_TYPE_REVIEWER (frc_reviewer_get_type())
G_DECLARE_FINAL_TYPE(FrcReviewer, frc_reviewer, FRC, REVIEWER, GObject)

/* Does nothing if this dossier is reviewed or under review. */
void frc_reviewer_request(FrcReviewer *self, const FrcDossier *dossier);
void frc_reviewer_cancel(FrcReviewer *self);
/* Drops the sheet as well. */
void frc_reviewer_forget(FrcReviewer *self);

/* The latest sheet that has a review, or NULL. */
FrcSheet *frc_reviewer_get_sheet(const FrcReviewer *self);
gboolean frc_reviewer_has_reviewed(const FrcReviewer *self, const FrcDossier *dossier);
