/* The dossier that a window edits, with its history and its results. Views read it and never each
 * other. It emits:
 *
 *   "replaced"  another dossier was opened; views drop their cursor, zoom and the like
 *   "edited"    the dossier has changed
 *   "changed"   anything has changed: the dossier, the sheet, a typo or the file
 *   "settle"    views must commit what is being typed, now
 *   "touched"   the user has changed something, if only text that is still being typed
 *   "collect"   views add what is being typed to an FrcWork, without committing it */
#pragma once

#include "frc-calculator.h"
#include "frc-standings.h"
#include "frc-work.h"

#define FRC_TYPE_DOCUMENT (frc_document_get_type())
G_DECLARE_FINAL_TYPE(FrcDocument, frc_document, FRC, DOCUMENT, GObject)

/* `path` is NULL for a dossier that has no file yet. */
void frc_document_replace(FrcDocument *self, FrcDossier *dossier, const char *path);
void frc_document_open(FrcDocument *self, const FrcWork *work);
/* The same for work that counts as modified until it is saved. */
void frc_document_recover(FrcDocument *self, const FrcWork *work);
/* `saved` is the present dossier with the claims that were written, and takes its place. */
void frc_document_mark_saved(FrcDocument *self, FrcDossier *saved, const char *path,
                             const char *checksum);
const char *frc_document_get_path(const FrcDocument *self);
/* Of the file as it was opened or last saved. */
const char *frc_document_get_checksum(const FrcDocument *self);
gboolean frc_document_is_modified(const FrcDocument *self);

/* Of the dossier's present claims. */
FrcStanding frc_document_get_standing(const FrcDocument *self);
void frc_document_set_standing(FrcDocument *self, FrcStanding standing);

/* The static id of the study that the user looked at last, or NULL. */
const char *frc_document_get_open_study(const FrcDocument *self);
void frc_document_set_open_study(FrcDocument *self, const char *id);

/* A view calls this whenever the text that it has yet to commit changes. */
void frc_document_touch(FrcDocument *self);
/* Grows with each touch. */
guint frc_document_get_revision(const FrcDocument *self);
/* With what is still being typed. NULL if a crash would lose nothing. */
FrcWork *frc_document_dup_unsaved_work(FrcDocument *self);

const FrcDossier *frc_document_get_dossier(const FrcDocument *self);
const FrcDossier *frc_document_get_part(const FrcDocument *self, FrcPart part);
/* An edit changes a draft, and commits it as one undo step. `label` is static. */
FrcDossier *frc_document_draft(FrcDocument *self);
void frc_document_commit(FrcDocument *self, FrcDossier *draft, const char *label);
void frc_document_settle(FrcDocument *self);

/* Values that follow each other for one field make one undo step, until the gesture is ended.
 * Text that the option refuses is kept as a typo, and puts every result out of date. */
void frc_document_enter(FrcDocument *self, FrcField field, const char *typed);
/* The same for a drag, whose results are provisional until the gesture is ended. */
void frc_document_drag(FrcDocument *self, FrcField field, const char *text);
void frc_document_end_gesture(FrcDocument *self);
/* The typo, or else the value as the user would type it. Never NULL. */
char *frc_document_dup_entered(const FrcDocument *self, FrcField field);
gboolean frc_document_has_typo(const FrcDocument *self);
void frc_document_drop_typo(FrcDocument *self, FrcField field);
void frc_document_drop_typos(FrcDocument *self);
void frc_document_remove_record(FrcDocument *self, FrcPart part, FrcElement element, guint index,
                                const char *label);

gboolean frc_document_can_undo(const FrcDocument *self);
gboolean frc_document_can_redo(const FrcDocument *self);
/* Each returns the edit's label as rich text, or NULL if there was nothing to do. */
const char *frc_document_undo(FrcDocument *self);
const char *frc_document_redo(FrcDocument *self);

FrcCalculator *frc_document_get_calculator(const FrcDocument *self);
FrcSheet *frc_document_get_sheet(const FrcDocument *self);
/* Whether the sheet belongs to all that the user has entered. Its simulation may be pending. */
gboolean frc_document_is_current(const FrcDocument *self);
/* Whether nothing is pending either. */
gboolean frc_document_is_finished(const FrcDocument *self);
/* Whether this sheet is the current one. */
gboolean frc_document_shows(const FrcDocument *self, const FrcSheet *sheet);
/* The first reason why there is no result, or NULL. */
const FrcProblem *frc_document_get_problem(const FrcDocument *self);
const FrcProblem *frc_document_find_problem(const FrcDocument *self, FrcField field);
