/* Unsaved work in the user's state directory, where it outlives a crash. A draft has one owner at a
 * time among all windows and processes, or else is an orphan. */
#pragma once

#include "frc-work.h"

typedef struct {
    char *id;
    GDateTime *time;
    gboolean is_damaged; /* and then `work` is empty */
    FrcWorkSummary work;
} FrcOrphan;

char *frc_drafts_dup_folder(void);
/* FrcOrphan, the newest first. */
GPtrArray *frc_drafts_list_orphans(void);

/* Any thread may use one. */
typedef struct FrcDraftFile FrcDraftFile;

/* Nothing is on the disk until it is written. */
FrcDraftFile *frc_draft_file_new(void);
/* Takes over an orphan. */
FrcDraftFile *frc_draft_file_claim(const char *id, GError **error);
FrcDraftFile *frc_draft_file_ref(FrcDraftFile *self);
/* The last one leaves the draft behind as an orphan. */
void frc_draft_file_unref(FrcDraftFile *self);

const char *frc_draft_file_get_path(const FrcDraftFile *self);
FrcWork *frc_draft_file_read(const FrcDraftFile *self, GError **error);
/* The error is the system's bare reason. */
gboolean frc_draft_file_write(FrcDraftFile *self, const FrcWork *work, GError **error);
/* Both end the ownership, so that a write which another thread has yet to finish does nothing.
 * The first leaves an orphan, with `last_work` in it unless that is NULL. */
void frc_draft_file_leave(FrcDraftFile *self, const FrcWork *last_work);
void frc_draft_file_remove(FrcDraftFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcDraftFile, frc_draft_file_unref)
