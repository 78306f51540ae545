/* A limit state with several failure modes. Each is searched on its own, and all are put on one
 * scale, so that neither FORM nor the simulation depends on their units. */
#pragma once

#include "frc-job.h"
#include "frc-mode-scale.h"
#include "frc-mode-tree.h"

typedef struct {
    const FrcModeNode *node;
    FrcFormResult *form; /* in the space of the whole limit state; NULL if nothing scatters */
    FrcModeScale scale;
} FrcMode;

typedef struct {
    FrcLimitState state; /* fails exactly where the model does */
    const FrcStandardModel *space;
    const FrcModeTree *tree;
    FrcMode *modes;
    guint n_modes;
} FrcModeSystem;

/* NULL if the job was cancelled. The space and the tree must outlive it. */
FrcModeSystem *frc_mode_system_new(const FrcStandardModel *space, const FrcModeTree *tree,
                                   FrcJob *job);
void frc_mode_system_free(FrcModeSystem *self);

/* NaN if it has no design point. */
double frc_mode_get_beta(const FrcMode *self);
/* Arrays of double, which the system keeps: where its modes fail, the nearest first. */
GPtrArray *frc_mode_system_list_starts(const FrcModeSystem *self);
/* The mode that has this design point, or NULL. */
const FrcMode *frc_mode_system_find_owner(const FrcModeSystem *self, const FrcLimitPoint *point);
