/* A limit state as the least or the greatest of its failure modes. A mode is the formula with one
 * argument in place of a min or a max, wherever that call stands. */
#pragma once

#include "frc-standard-model.h"

#define FRC_MAX_MODES 128

typedef struct FrcModeNode FrcModeNode;
struct FrcModeNode {
    FrcFormula *formula; /* NULL for the whole limit state */
    char *name;          /* plain, and unique among the modes; NULL for the whole */
    GPtrArray *children; /* FrcModeNode; empty for a mode */
    gboolean is_least;   /* of its children, which then form a series system; else the greatest */
    guint index;         /* of a mode, in the tree's list */
};

typedef struct {
    FrcModeNode *root;
    GPtrArray *modes;   /* FrcModeNode, in the order of the source */
    gboolean is_series; /* it fails where any mode fails */
    gboolean is_cut;    /* there are more modes than the limit allows */
} FrcModeTree;

/* A limit state without such calls has a root that is its only mode. */
FrcModeTree *frc_mode_tree_new(const FrcStandardModel *space);
void frc_mode_tree_free(FrcModeTree *self);
