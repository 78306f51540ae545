/* Each warning says what was found, why it matters and what to do. The codes are public. */
#include "frc-calibration-private.h"

enum {
    FEW_TESTS = 10,
    FEW_SAMPLES = 100
};
static const double OFF_CENTRE = 0.02;

typedef struct {
    const FrcCalibration *calibration;
    const FrcSubset *subset;
    gboolean is_rival;
} Subject;

void frc_calibration_warn(const FrcCalibration *self, const char *code, FrcCalibrationStep step,
                          const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const FrcWarning warning = {code, step,
                                frc_sheet_take(self->sheet, g_strdup_vprintf(format, arguments))};
    va_end(arguments);
    g_array_append_val(self->sheet->warnings, warning);
}

G_GNUC_PRINTF(4, 5)
static void warn(const Subject *subject, const char *code, FrcCalibrationStep step,
                 const char *format, ...)
{
    FrcSheet *sheet = subject->calibration->sheet;
    va_list arguments;
    va_start(arguments, format);
    const char *message = frc_sheet_take(sheet, g_strdup_vprintf(format, arguments));
    va_end(arguments);

    if (subject->is_rival) {
        message = frc_sheet_printf(sheet, _("Rival %s: %s"), subject->subset->title, message);
        step = FRC_STEP_COMPATIBILITY;
    } else if (subject->subset->name) {
        message = frc_sheet_printf(sheet, _("Group %s: %s"), subject->subset->title, message);
    }
    frc_calibration_warn(subject->calibration, code, step, "%s", message);
}

static void check_sample_size(const Subject *subject)
{
    const FrcSubset *subset = subject->subset;
    const guint n = subset->series.n;
    if (n < FEW_TESTS)
        warn(subject, "few-tests", FRC_STEP_COMPARISON,
             _("With only %u tests the scatter is uncertain, and much of the factor pays for the "
               "small sample. Add tests until there are at least %d."),
             n, FEW_TESTS);
    if (n < FEW_TESTS && subset->name &&
        subject->calibration->options->subset_factors == FRC_SUBSET_FACTORS_WHOLE)
        warn(subject, "borrowed-factors", FRC_STEP_COMPATIBILITY,
             _("Its %u tests take the fractile factors of the whole series. That is unsafe if the "
               "group scatters more than its few tests show. Compare with the group’s own $n$."),
             n);
    if (isnan(subset->annex_d.k_dn.value))
        warn(subject, "no-design-factor", FRC_STEP_DESIGN_VALUE,
             _("Table D2 has no $k_{d,n}$ for %u tests, so Annex D gives no design value and no "
               "partial factor. Add a test, or choose exact fractile factors."),
             n);
    else if (!isfinite(subset->annex_d.gamma_m) ||
             (frc_model_has_nominal(&subject->calibration->model) &&
              !isfinite(subset->annex_d.gamma_m_star)))
        warn(subject, "no-design-value", FRC_STEP_DESIGN_VALUE,
             _("With $k_{d,n}$ = %s, Annex D’s $r_d$ is as good as 0 or less, so no partial factor "
               "can "
               "reach the target. Add tests, or check $β$."),
             FRC_NUM(subset->annex_d.k_dn.value));
}

static void check_units(const Subject *subject)
{
    const FrcSeries *series = &subject->subset->series;
    const gboolean is_additive = frc_series_is_additive(series);
    const double centre = is_additive ? series->ratio_mean : series->b;
    if (centre < FRC_LEAST_PLAUSIBLE_B || centre > FRC_GREATEST_PLAUSIBLE_B)
        warn(subject, "units", FRC_STEP_MEAN_CORRECTION,
             _("%s = %s is far from 1, which a sound model cannot be. Check that $r_e$ and $r_t$ "
               "are in the same unit."),
             is_additive ? _("The mean of $r_e/r_t$") : "$b$", FRC_NUM(centre));
}

static void check_centre(const Subject *subject)
{
    const FrcSeries *series = &subject->subset->series;
    /* The slack keeps a stated mean of 0.98 or 1.02 on the quiet side. */
    if (fabs(series->delta_mean - 1) <= OFF_CENTRE + 1e-12)
        return;
    const char *remedy = subject->calibration->is_stated
                             ? _("Multiply $b$ by the mean of $δ$, or rely on Monte Carlo.")
                             : _("Find $b$ as the mean ratio, or split the series into groups.");
    if (series->delta_mean < 1)
        warn(subject, "off-centre", FRC_STEP_SCATTER,
             _("The mean of $δ$ is %s, but Annex D takes it to be 1. Its resistances are %s %% "
               "too high, which is on the unsafe side. %s"),
             FRC_NUM(series->delta_mean), FRC_PERCENT(1 / series->delta_mean - 1), remedy);
    else
        warn(subject, "off-centre", FRC_STEP_SCATTER,
             _("The mean of $δ$ is %s, but Annex D takes it to be 1. Its resistances are %s %% "
               "too low, which is safe but wasteful. %s"),
             FRC_NUM(series->delta_mean), FRC_PERCENT(1 - 1 / series->delta_mean), remedy);
}

static void check_diagnostics(const Subject *subject)
{
    const FrcCalibration *self = subject->calibration;
    const FrcDiagnostics *diagnostics = &subject->subset->diagnostics;
    if (frc_test_rejects(diagnostics->outlier))
        warn(subject, "outlier", FRC_STEP_COMPATIBILITY,
             _("By Grubbs’s test, %s is an outlier with $r_e/r_t$ = %s. It inflates the scatter. "
               "Check its record, and exclude it only for a reason that you can name."),
             frc_test_set_name_row(&self->tests, self->dossier->tests, diagnostics->suspect->row,
                                   self->sheet),
             FRC_NUM(diagnostics->suspect->ratio));
    if (frc_test_rejects(diagnostics->normality))
        warn(subject, "not-lognormal", FRC_STEP_COMPATIBILITY,
             _("The Anderson-Darling test rejects a lognormal $δ$, on which $r_k$ and $r_d$ rest. "
               "Look at the probability plot, and try groups or a tail limit."));
    for (guint i = 0; i < diagnostics->trends->len; i++) {
        const FrcTrend *trend = &g_array_index(diagnostics->trends, FrcTrend, i);
        if (frc_test_rejects(trend->outcome))
            warn(subject, "trend", FRC_STEP_COMPATIBILITY,
                 _("The model’s error changes with %s ($ρ$ = %s), so one factor is too kind at one "
                   "end of the range. Improve the model, or group the tests by that range."),
                 frc_calibration_name_trend(self, trend), frc_number_fixed(trend->rho, 2).text);
    }
}

static void check_tail(const Subject *subject)
{
    const FrcCalibrationOptions *options = subject->calibration->options;
    if (isnan(options->tail))
        return;
    const guint total = subject->subset->tests->len;
    const char *advice =
        options->tail_method == FRC_TAIL_CUT
            ? _("Cutting understates the scatter, on the unsafe side. Prefer the fit.")
            : _("The factor then hangs on this limit. Justify it by the probability plot.");
    if (subject->subset->series.n == total)
        advice = options->tail_method == FRC_TAIL_CUT
                     ? _("So it changes nothing here.")
                     : _("Still, $b$ and $V_δ$ now come from a line fitted on probability paper.");
    warn(subject, "tail", FRC_STEP_COMPATIBILITY, _("The tail limit %s drops %u of %u tests. %s"),
         FRC_GIVEN(options->tail), total - subject->subset->series.n, total, advice);
}

static void check_samples(const Subject *subject)
{
    const FrcCalibration *self = subject->calibration;
    const double probability = frc_target_get_probability(&self->dossier->target);
    const double below = floor(probability * (double)(self->dossier->simulation.samples + 1));
    if (below < FEW_SAMPLES)
        warn(subject, "few-samples", FRC_STEP_DESIGN_VALUE,
             _("Only %s of the samples lie below $r_d$, so Monte Carlo’s design value is rough or "
               "missing. Draw at least %s samples."),
             FRC_COUNT(below), FRC_COUNT(ceil(FEW_SAMPLES / probability)));
}

static void check_undefined_samples(const Subject *subject)
{
    const FrcSubset *subset = subject->subset;
    if (subset->is_simulated && subset->monte_carlo.undefined > 0)
        warn(subject, "undefined-samples", FRC_STEP_VARIABLES,
             _("The model has no value for %s of the samples. They count as no resistance, which "
               "lowers $r_d$. Choose distributions that stay within the model’s range."),
             FRC_COUNT(subset->monte_carlo.undefined));
}

static void check_simulation(const Subject *subject)
{
    const FrcSubset *subset = subject->subset;
    if (!frc_delta_law_exists(&subset->delta_law))
        warn(subject, "no-simulation", FRC_STEP_SCATTER,
             _("The lower confidence limit of the mean ratio is not positive, so there is no Monte "
               "Carlo result. Choose another law for $δ$, or add tests."));
    if (subset->is_simulated && subset->monte_carlo.r_d <= 0)
        warn(subject, "no-design-value", FRC_STEP_DESIGN_VALUE, "%s",
             subject->calibration->is_additive || subset->monte_carlo.r_d == 0
                 ? _("Monte Carlo’s $r_d$ is not positive, so no partial factor can reach the "
                     "target. Too many samples have no resistance: check the scatter and the "
                     "model’s range.")
                 : _("Monte Carlo’s $r_d$ is not positive, so no partial factor can reach the "
                     "target. A "
                     "normal variable or $δ$ with a large scatter turns negative: choose a "
                     "lognormal "
                     "one."));
}

static void check_subset(const Subject *subject)
{
    const FrcSubset *subset = subject->subset;
    if (subset->obstacle && subset->series.n >= FRC_MIN_TESTS) {
        /* Translators: values such as "d = 16 mm", and a clause such as "line 3 is undefined" */
        warn(subject, "undefined-member", FRC_STEP_PARTIAL_FACTOR,
             _("It has no results, because the model cannot be evaluated for its member with %s: "
               "%s. No factor covers the group. Check these values and the formula."),
             subset->member->title, subset->obstacle);
        return;
    }
    if (!subset->is_evaluated) {
        warn(subject, "few-tests", FRC_STEP_COMPATIBILITY,
             _("It has no results, because it holds %u of the %d tests needed. Add tests, or merge "
               "it with another group."),
             subset->series.n, FRC_MIN_TESTS);
        return;
    }
    check_sample_size(subject);
    check_units(subject);
    /* The additive form has no δ and no Δ. */
    if (!subject->calibration->is_additive)
        check_centre(subject);
    if (!subject->calibration->is_additive && !subject->calibration->is_stated)
        check_diagnostics(subject);
    check_tail(subject);
    check_simulation(subject);
}

/* A member can take a branch of the formula in which nothing scatters, or that has no value. */
static void check_member(const Subject *subject)
{
    const FrcSubset *group = subject->subset;
    if (!group->member || !group->is_evaluated)
        return;
    if (group->annex_d.model.v_rt == 0 && subject->calibration->whole->annex_d.model.v_rt > 0)
        warn(subject, "no-basic-variables", FRC_STEP_VARIABLES,
             _("No basic variable scatters, so the factor covers the model’s error only. Add the "
               "strengths and dimensions that vary in real members."));
    check_undefined_samples(subject);
}

/* A rival gets the warnings that its numbers in the table cannot be read without. */
static void check_rival(const Subject *subject, FrcBoundColumn bound)
{
    const FrcSubset *rival = subject->subset;
    const guint total = subject->calibration->whole->tests->len;
    if (rival->tests->len < total)
        warn(subject, "incomplete-rows", FRC_STEP_COMPATIBILITY,
             _("It has no value for %u of the %u tests, which are left out for it alone. The "
               "models are then compared on different tests. Fill in the gaps."),
             total - rival->tests->len, total);
    if (bound.unit_match == FRC_UNITS_UNKNOWN)
        warn(subject, "unknown-units", FRC_STEP_COMPATIBILITY,
             _("Its unit cannot be converted to that of $r_e$, so the numbers are compared as they "
               "stand. Check that both columns are in one unit."));
    if (rival->is_evaluated)
        check_units(subject);
    else
        warn(subject, "few-tests", FRC_STEP_COMPATIBILITY,
             _("It has no results, because it covers %u of the %d tests needed. Fill in its "
               "predictions."),
             rival->series.n, FRC_MIN_TESTS);
}

void frc_calibration_add_warnings(const FrcCalibration *self)
{
    const Subject whole = {self, self->whole, FALSE};
    /* It comes first, so that the report's first page has room for it. */
    if (self->governing.is_notable)
        warn(&whole, "part-governs", FRC_STEP_PARTIAL_FACTOR, "%s",
             frc_governing_write_warning(self));
    frc_calibration_check_inputs(self);
    check_subset(&whole);
    check_samples(&whole);
    check_undefined_samples(&whole);
    for (guint i = 1; i < self->subsets->len; i++) {
        const Subject group = {self, self->subsets->pdata[i], FALSE};
        check_subset(&group);
        check_member(&group);
    }
    for (guint i = 0; i < self->rivals->len; i++)
        check_rival(&(Subject){self, self->rivals->pdata[i], TRUE},
                    g_array_index(self->tests.columns.rivals, FrcBoundColumn, i));
}
