/* Exact order statistics of a sample too large to keep. The values so far tell between which two
 * limits the wanted ranks will lie. Only values in between are kept; the rest are counted. The
 * limits close in as values arrive, so memory grows with the root of their number. */
#pragma once

#include <glib.h>

typedef struct {
    double probability;
    double margin;
    guint64 next_narrowing; /* at this total */
    double low;
    double high; /* NaN counts as higher */
    guint64 total;
    guint64 below;
    /* Ties with the limits are counted too, or a constant sample would be kept whole. */
    guint64 at_low;
    guint64 at_high;
    double *inside;
    gsize n_inside;
    gsize capacity;
} FrcBracket;

/* Follows a fractile within `margin` standard errors. The values must come in random order. */
void frc_bracket_init(FrcBracket *self, double probability, double margin);
void frc_bracket_clear(FrcBracket *self);

void frc_bracket_add(FrcBracket *self, const double *values, guint count);
/* The same, and quicker far down the lower tail. Lists the values that were not above the upper
 * limit in `indices`, which has room for all, and returns their number. */
guint frc_bracket_add_and_list(FrcBracket *self, const double *values, guint count, guint *indices);
/* Empties the part. */
void frc_bracket_merge(FrcBracket *self, FrcBracket *part);

/* Ranks count from 1 and are interpolated. A rank outside the sample gives NaN.
 * FALSE if the rank lies outside the bracket: try again with a wider margin. */
gboolean frc_bracket_get(FrcBracket *self, double rank, double *value);

/* The value that sorting would put at `index`. Puts it there, with none greater before it and none
 * less after it. */
double frc_select(double *values, gsize count, gsize index);
double frc_select_median(double *values, gsize count);
