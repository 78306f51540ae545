/* The samples that may turn out to lie below r_d. They give the design point. */
#pragma once

#include "frc-sample-block.h"

typedef struct {
    gboolean is_drawn;
    GSList *pages; /* a growing array would leave holes in the memory each time it moved */
    guint count;
} FrcTail;

void frc_tail_init(FrcTail *self, gboolean is_drawn);
void frc_tail_clear(FrcTail *self);

void frc_tail_add(FrcTail *self, const FrcSampleBlock *block, guint index);
/* Empties the part. */
void frc_tail_merge(FrcTail *self, FrcTail *part);
/* Call once, before the next three. */
void frc_tail_keep_below(FrcTail *self, FrcResistanceForm form, double r_d);
/* The tail must not be empty. */
FrcDesignPoint frc_tail_find_medians(const FrcTail *self);
/* Their standard errors. */
FrcDesignPoint frc_tail_find_median_errors(const FrcTail *self);
/* FrcDesignPoint: as many as a figure shows, in the order in which they were drawn. */
GArray *frc_tail_list_first(const FrcTail *self);
