/* The model at each test's own values, kept by row, so that any selection of the tests can be
 * evaluated by variant 3 or 4 without the formula. */
#pragma once

#include "frc-calibration-private.h"

typedef struct {
    FrcModelValues *values; /* by row; v_rt is NaN where a test has no derivatives */
    double *shares;         /* by row, and then by variable */
    guint n_variables;
} FrcTestSurvey;

/* Covers the excluded tests too. */
FrcTestSurvey *frc_test_survey_new(const FrcCalibration *calibration, const FrcModel *model);
void frc_test_survey_free(FrcTestSurvey *self);
