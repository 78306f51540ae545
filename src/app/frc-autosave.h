/* Keeps a draft on the disk for as long as a document has unsaved work. It emits "failed", with the
 * system's reason, the first time that it cannot. */
#pragma once

#include "frc-document.h"
#include "frc-draft-file.h"

#define FRC_TYPE_AUTOSAVE (frc_autosave_get_type())
G_DECLARE_FINAL_TYPE(FrcAutosave, frc_autosave, FRC, AUTOSAVE, GObject)

FrcAutosave *frc_autosave_new(FrcDocument *document);
/* Goes on with the draft that the document has just been recovered from. */
void frc_autosave_adopt(FrcAutosave *self, FrcDraftFile *file);

/* Both end its service. The first leaves a draft of the very latest work to be recovered. */
void frc_autosave_leave(FrcAutosave *self);
void frc_autosave_discard(FrcAutosave *self);
