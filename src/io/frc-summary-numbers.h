/* Whether the numbers of a row are statistics of the rows above it. */
#pragma once

#include "frc-cells.h"

#define FRC_MIN_SUMMED_ROWS 3

/* The rows from `first` up to, but without, `end`. */
typedef struct {
    const GPtrArray *rows; /* const FrcRawLine */
    const GArray *columns; /* guint */
    const GArray *in_use;  /* guint: those of them whose numbers are needed */
    guint first;
    guint end;
} FrcRowRange;

/* Whether each number of the line is its column's sum or mean, and no test would be so by chance.
 * That is not asked of a line that stands out in another way. */
gboolean frc_summary_numbers_are_sums(FrcRowRange above, const FrcRawLine *line,
                                      gboolean stands_out);

typedef enum {
    FRC_STATISTIC_NONE,
    FRC_STATISTIC_SUM,
    FRC_STATISTIC_MEAN,
    FRC_STATISTIC_DEVIATION, /* of the sample or the population */
    FRC_STATISTIC_COV,       /* likewise, as a fraction or in per cent */
    FRC_STATISTIC_VARIANCE,
    FRC_STATISTIC_LEAST,
    FRC_STATISTIC_GREATEST,
    FRC_STATISTIC_MEDIAN,
    FRC_STATISTIC_COUNT,
    FRC_N_STATISTICS,
} FrcStatistic;

typedef struct {
    FrcStatistic statistic;
    gboolean is_unlike_tests; /* a number lies outside its column, or has more decimals */
    gboolean has_fine_column; /* with enough digits to make a match by chance rare */
} FrcStatisticMatch;

/* The statistic that all needed numbers of the line are, and most of its numbers, within their
 * rounding. */
FrcStatisticMatch frc_summary_numbers_match(FrcRowRange above, const FrcRawLine *line);
