/* The search for the least load factor at which a utilisation reaches 1. It asks for one
 * utilisation at a time, so that many searches can share the evaluation of a block. */
#pragma once

#include "frc-evaluator.h"

typedef struct {
    double load_factor;
    double excess; /* of the utilisation over 1 */
} FrcProbe;

typedef enum {
    FRC_SEARCH_STARTING,
    FRC_SEARCH_RISING,
    FRC_SEARCH_CLIMBING, /* a peak that the steps have passed over */
    FRC_SEARCH_CLOSING,  /* in on a root, or on where the utilisation ends */
    FRC_SEARCH_DONE,
} FrcSearchPhase;

/* A search starts as all zeros. */
typedef struct {
    FrcSearchPhase phase;
    /* Where the utilisation is wanted. At the end, the root or where it is undefined. */
    double load_factor;
    FrcEvaluationStatus status; /* at the end */

    double unloaded_excess;
    gboolean has_stirred;
    FrcProbe before_last, last; /* steps upwards */
    FrcProbe low, peak, high;
    int last_moved; /* −1 for the low end, 1 for the high end */
    double margin;  /* the least relative distance of a probe from either end */
    double width_to_beat;
    guint slow_steps;
} FrcSearch;

/* Takes the utilisation at the search's load factor. Returns whether it needs another. */
gboolean frc_search_advance(FrcSearch *self, double utilisation);
