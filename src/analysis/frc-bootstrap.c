/* The percentile interval of Efron 1979: the factor again for series drawn from the tests, with
 * replacement. */
#include "frc-review-private.h"

#include "frc-bracket.h"

enum {
    MOST_RESAMPLES = 2000,
    FEWEST_RESAMPLES = 200,
    /* Tests drawn in all, unless that leaves too few resamples. */
    WORK = 1000000,
    /* Beyond those of δ and the variables. */
    FIRST_STREAM = 0x10000,
};
static const double TAIL_SHARE = 0.025;

/* Counting keeps the drawn tests in order. */
static void resample(const FrcScope *whole, guint number, GArray *drawn)
{
    const guint n = whole->sorted->len;
    const FrcStream stream =
        frc_stream_make(FRC_SAMPLING_RANDOM, whole->calibration->dossier->simulation.seed,
                        FIRST_STREAM + number, n);
    g_autofree double *uniform = g_new(double, n);
    g_autofree guint *counts = g_new0(guint, n);
    frc_stream_draw_uniform(&stream, 0, n, uniform);
    for (guint i = 0; i < n; i++)
        counts[MIN((guint)(uniform[i] * n), n - 1)]++;
    g_array_set_size(drawn, n);
    guint filled = 0;
    for (guint i = 0; i < n; i++) {
        for (guint copy = 0; copy < counts[i]; copy++)
            g_array_index(drawn, FrcTest, filled++) = *frc_test_at(whole->sorted, i);
    }
}

static double find_percentile(double *values, guint count, double share)
{
    const double value = frc_select(values, count, (gsize)round(share * (count - 1)));
    return isfinite(value) ? value : NAN;
}

FrcBootstrap frc_bootstrap(FrcScope *whole)
{
    const FrcCalibration *calibration = whole->calibration;
    FrcBootstrap self = {.lower = {.factor = NAN, .design_factor = NAN, .design_ratio = NAN}};
    self.upper = self.lower;
    if (calibration->is_stated)
        return self;

    const guint count = CLAMP(WORK / whole->sorted->len, FEWEST_RESAMPLES, MOST_RESAMPLES);
    g_autofree double *factors = g_new0(double, count);
    g_autofree double *design_ratios = g_new0(double, count);
    g_autoptr(GArray) drawn = g_array_new(FALSE, FALSE, sizeof(FrcTest));
    const FrcReading reading = frc_reading_of(calibration);
    for (guint i = 0; i < count && !frc_job_is_cancelled(calibration->job); i++) {
        resample(whole, i, drawn);
        const FrcSubset subset = frc_scope_read_tests(whole, &reading, drawn);
        const FrcAlternative outcome = frc_alternative_of(calibration, &subset, FRC_METHOD_ANNEX_D);
        /* A series without a design value counts as the worst. */
        const gboolean fails = isnan(outcome.factor);
        self.failures += fails;
        factors[i] = fails ? INFINITY : outcome.factor;
        design_ratios[i] = fails ? -INFINITY : outcome.design_ratio;
    }
    self.resamples = count;
    self.lower.factor = find_percentile(factors, count, TAIL_SHARE);
    self.upper.factor = find_percentile(factors, count, 1 - TAIL_SHARE);
    self.lower.design_ratio = find_percentile(design_ratios, count, TAIL_SHARE);
    self.upper.design_ratio = find_percentile(design_ratios, count, 1 - TAIL_SHARE);
    return self;
}
