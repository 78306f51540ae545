/* Exact order statistics of a sample too large to keep. A small pilot sample tells between which
 * two values the wanted ranks will lie. Only values in between are kept; the rest are counted. */
#pragma once

#include <glib.h>

typedef struct {
    double low;
    double high;
    guint64 total;
    guint64 below;
    /* Ties with the limits are counted too, or a constant sample would be kept whole. */
    guint64 at_low;
    guint64 at_high;
    GArray *inside; /* double */
} FrcBracket;

/* Brackets the pilot's fractile by `margin` standard errors. Reorders the pilot. */
void frc_bracket_init_around(FrcBracket *self, double *pilot, guint n, double probability,
                             double margin);
void frc_bracket_init_like(FrcBracket *self, const FrcBracket *model);
void frc_bracket_clear(FrcBracket *self);

void frc_bracket_add(FrcBracket *self, const double *values, guint count);
void frc_bracket_merge(FrcBracket *self, const FrcBracket *part);
/* Call once after the last value. */
void frc_bracket_finish(FrcBracket *self);

/* Ranks count from 1 and are interpolated. A rank outside the sample gives NaN.
 * FALSE if the rank lies outside the bracket: try again with a wider margin. */
gboolean frc_bracket_get(const FrcBracket *self, double rank, double *value);
