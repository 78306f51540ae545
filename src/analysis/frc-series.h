/* The statistics of a test series: EN 1990:2002, D8.2.2.3 and D8.2.2.4. */
#pragma once

#include "frc-test-set.h"

typedef enum {
    FRC_SERIES_OF_TESTS,
    FRC_SERIES_OF_TAIL_FIT,
    FRC_SERIES_AS_STATED,
} FrcSeriesOrigin;

/* What does not exist is NaN. */
typedef struct {
    FrcSeriesOrigin origin;
    /* In the additive form b is a term, delta_sd is that of ε, and δ and Δ do not exist. */
    FrcForm form;
    guint n; /* up to the tail limit */
    double b;
    double delta_mean;
    double delta_sd;
    double log_delta_mean;
    double log_delta_sd;
    double v_delta;
    double ratio_mean;
    double ratio_sd;
    double ratio_mean_lower;
    double ratio_sd_upper;

    /* Intermediate values, for the sheet to show. */
    double sum_of_products;
    double sum_of_squares;
    double tail_intercept;
    double student_t;
    double chi_square;
} FrcSeries;

/* With fewer than FRC_MIN_TESTS up to the tail limit, only n is set. */
FrcSeries frc_series_from_tests(const GArray *tests, const FrcCalibrationOptions *options);
/* The same for tests that have the lowest r_e/r_t first. */
FrcSeries frc_series_from_sorted(const GArray *sorted, const FrcCalibrationOptions *options);
FrcSeries frc_series_from_statement(const FrcCalibrationOptions *options);
/* As found by someone whose standard deviations divide by n, and not by n − 1. */
FrcSeries frc_series_divide_by_n(FrcSeries self);
gboolean frc_series_is_additive(const FrcSeries *self);
/* What the corrected model misses in a test: δ, or ε in the additive form. */
double frc_series_get_error(const FrcSeries *self, const FrcTest *test);

gboolean frc_tail_keeps(const FrcCalibrationOptions *options, const FrcTest *test);
/* A copy with the lowest r_e/r_t first. */
GArray *frc_tests_sort_by_ratio(const GArray *tests);
/* A copy with the lowest δ or ε first. */
GArray *frc_tests_sort_by_error(const GArray *tests, FrcForm form);
