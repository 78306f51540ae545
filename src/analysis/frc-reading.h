/* Annex D once more, as someone else might read it: with another choice, or with a slip. It is
 * quick enough to be done thousands of times. */
#pragma once

#include "frc-test-survey.h"

typedef enum {
    FRC_LARGE_SAMPLE_NOT_ASSUMED,
    FRC_LARGE_SAMPLE_FORMULA, /* that for n ≥ 100 */
    FRC_LARGE_SAMPLE_FACTORS, /* k_∞ in the formula for fewer tests */
} FrcLargeSample;

typedef struct {
    FrcCalibrationOptions options; /* its strings are the dossier's */
    FrcTarget target;
    int omitted_row;     /* or FRC_NO_ROW */
    guint n_for_factors; /* 0 for the series' own */
    FrcLargeSample large_sample;
    FrcCovKnowledge knowledge;
    gboolean repeats_sample_term;
    gboolean interpolates_in_n;
    gboolean divides_by_n;
    gboolean drops_variables;
    gboolean drops_half_q2;
    /* Version 0.1.0 gave no group a member of its own, and summed the V_i² of a product. */
    gboolean follows_first_release;
} FrcReading;

/* The whole series, a group, a rival model or a point of the sweep, ready to be read again. */
typedef struct {
    const FrcCalibration *calibration;
    const FrcSubset *subset;
    gboolean is_group;
    GArray *sorted; /* FrcTest, with the lowest r_e/r_t first */
    /* Made when they are first needed. */
    GHashTable *surveys; /* FrcTestSurvey by model, shared with other scopes */
    GArray *selection;   /* FrcTest: those of the last reading */
    int selection_omits;
    FrcSeries series[2]; /* of the selection, by FrcBMethod */
    gboolean has_series[2];
    double *shares;
} FrcScope;

/* The reading that the dossier asks for. */
FrcReading frc_reading_of(const FrcCalibration *calibration);

/* `sibling` may be NULL, or else shares its surveys. */
FrcScope *frc_scope_new(const FrcCalibration *calibration, const FrcSubset *subset,
                        const FrcScope *sibling);
void frc_scope_free(FrcScope *self);

/* Sets the series, Annex D and the shares, which last until the next call. Nothing is to be
 * cleared. The reading must have the dossier's tail. */
FrcSubset frc_scope_read(FrcScope *self, const FrcReading *reading);
/* The same for any tests, with the lowest r_e/r_t first, and any tail. Nothing is omitted. */
FrcSubset frc_scope_read_tests(FrcScope *self, const FrcReading *reading, const GArray *sorted);

/* The rows whose omission is worth trying: all, or with many tests those that weigh most. An array
 * of int, with the weightiest first. */
GArray *frc_scope_list_omissions(const FrcScope *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcScope, frc_scope_free)
