/* The search for the least load factor at which a utilisation reaches 1. It asks for one
 * utilisation at a time, so that many searches can share the evaluation of a block. */
#pragma once

#include "frc-evaluator.h"

/* What a formula gives under one load factor. See FrcOutput for the last two. */
typedef struct {
    double utilisation;
    double poles;
    double branches;
} FrcReading;

typedef struct {
    double load_factor;
    double excess; /* of the utilisation over 1 */
    double poles;
    double branches;
} FrcProbe;

typedef enum {
    FRC_SEARCH_STARTING,
    FRC_SEARCH_RISING,
    FRC_SEARCH_LOCATING, /* a pole or a change of branch that a step has passed over */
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
    guint breaks_located;
    FrcProbe before_last, last; /* steps upwards */
    FrcProbe low, peak, high;
    int last_moved; /* −1 for the low end, 1 for the high end */
    double margin;  /* the least relative distance of a probe from either end */
    double width_to_beat;
    guint slow_steps;
} FrcSearch;

/* Takes the reading at the search's load factor. Returns whether it needs another. */
gboolean frc_search_advance(FrcSearch *self, const FrcReading *reading);
