#include "frc-repetition.h"

#include "frc-statistics.h"
#include "frc-true-law.h"
#include "frc-wording.h"

#include <gsl/gsl_cdf.h>

enum {
    MOST_SERIES = 1000
};

typedef enum {
    KNOB_TESTS,
    KNOB_LAW,
    KNOB_V_DELTA,
    KNOB_V_RT,
    KNOB_BETA,
} Knob;

static const FrcKnob KNOBS[] = {
    /* Table D2 begins at four tests, and the allowance ends at a hundred. */
    [KNOB_TESTS] = {"n", N_("Tests in a series $n$"), 5, 4, 100, .is_logarithmic = TRUE},
    [KNOB_LAW] = {"law", N_("True law of $δ$"), .max = FRC_N_TRUE_LAWS - 1,
                  .choices = frc_true_law_choices},
    [KNOB_V_DELTA] = {"v-delta", N_("True $V_δ$"), 0.1, 0.03, 0.3, .decimals = 2},
    [KNOB_V_RT] = {"v-rt", N_("True $V_{rt}$"), 0.03, 0, 0.2, .decimals = 2},
    [KNOB_BETA] = {"beta", N_("Target $β$"), 3.8, 2.5, 5, .decimals = 1},
};

static FrcOutcome find_truth(const FrcDistribution *law, double v_rt, const FrcTarget *target)
{
    const double r_k = frc_true_law_get_product_at(law, v_rt, gsl_cdf_ugaussian_Pinv(0.05));
    const double r_d = frc_true_law_get_product_at(law, v_rt, -frc_target_get_z(target));
    return (FrcOutcome){r_k / r_d, r_d, frc_target_get_probability(target)};
}

/* Each series has a stream of its own, so that a larger n adds tests to the same ones. */
static void draw_tests(GArray *tests, const FrcDistribution *law, guint64 seed, guint series)
{
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_RANDOM, seed, series, tests->len);
    g_autofree double *z = g_new(double, tests->len);
    frc_stream_draw_normal(&stream, 0, tests->len, z);
    const double spacing = (FRC_GREATEST_PREDICTION - FRC_LEAST_PREDICTION) / (tests->len - 1);
    for (guint i = 0; i < tests->len; i++) {
        const double r_t = FRC_LEAST_PREDICTION + i * spacing;
        const double ratio = frc_distribution_at(law, z[i]);
        g_array_index(tests, FrcTest, i) =
            (FrcTest){.row = i, .r_e = ratio * r_t, .r_t = r_t, .ratio = ratio};
    }
}

static void repeat(FrcRepetition *self, const FrcSetting *setting)
{
    g_autoptr(FrcDossier) defaults = frc_dossier_new();
    defaults->target.beta = setting->knobs[KNOB_BETA];
    const FrcDistribution law =
        frc_true_law_make((FrcTrueLaw)setting->knobs[KNOB_LAW], setting->knobs[KNOB_V_DELTA]);
    const FrcModelValues model = {1, NAN, setting->knobs[KNOB_V_RT], 0};
    const FrcAnnexD prepared[] = {
        [FRC_WITH_ALLOWANCE] = frc_annex_d_prepare(self->tests->len, defaults),
        [FRC_WITHOUT_ALLOWANCE] = frc_annex_d_prepare(FRC_MANY_TESTS, defaults),
    };
    self->truth = find_truth(&law, model.v_rt, &defaults->target);
    for (guint i = 0; i < setting->draws; i++) {
        draw_tests(self->tests, &law, setting->seed, i);
        const FrcSeries series = frc_series_from_tests(self->tests, &defaults->calibration);
        for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++) {
            const FrcAnnexD found = frc_annex_d_evaluate(&prepared[allowance], &series, model,
                                                         defaults->calibration.combination);
            const FrcOutcome outcome = {
                found.gamma_m, found.r_d,
                frc_true_law_get_product_share_below(&law, model.v_rt, found.r_d)};
            g_array_append_val(self->outcomes[allowance], outcome);
        }
    }
}

typedef struct {
    FrcMoments gamma_m;
    double share; /* the mean over the series */
} Summary;

static Summary sum_up(const FrcRepetition *self, FrcAllowance allowance)
{
    const guint count = self->outcomes[allowance]->len;
    g_autofree double *factors = g_new(double, count);
    Summary summary = {0};
    for (guint i = 0; i < count; i++) {
        factors[i] = frc_repetition_get(self, allowance, i)->gamma_m;
        summary.share += frc_repetition_get(self, allowance, i)->share / count;
    }
    summary.gamma_m = count > 1 ? frc_moments(factors, count) : (FrcMoments){factors[0], NAN};
    return summary;
}

static void add_card(const FrcRepetition *self, FrcStep *step, FrcAllowance allowance,
                     const Summary *summary)
{
    const gboolean has_allowance = allowance == FRC_WITH_ALLOWANCE;
    FrcCard *card =
        frc_step_add_card(step, has_allowance ? FRC_METHOD_ANNEX_D : FRC_METHOD_MONTE_CARLO);
    card->title = has_allowance ? _("With $k_{d,n}$") : _("Without $k_{d,n}$");
    const char *scatter =
        isnan(summary->gamma_m.sd) ? NULL : TEXT(self, "± %s", FRC_BRIEF(summary->gamma_m.sd));
    frc_card_add_line(card, (FrcLine){.label = _("Mean factor, and its scatter"),
                                      .symbol = "γ_M",
                                      .value = summary->gamma_m.mean,
                                      .unit = scatter});
    frc_card_add_line(card, (FrcLine){.label = _("Future members below $r_d$"),
                                      .symbol = "p",
                                      .value = 100 * summary->share,
                                      .unit = "%"});
}

static void add_results(const FrcRepetition *self, const Summary *summaries)
{
    static const char *const members[] = {"with_k", "without_k"};
    FrcResult *result = frc_result_add(self->sheet->results, "experiment", FRC_RESULT_OBJECT);
    frc_result_add_count(result, "draws", self->outcomes[0]->len);
    frc_result_add_number(result, "true_gamma_m", self->truth.gamma_m);
    frc_result_add_number(result, "target_share", self->truth.share);
    for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++) {
        FrcResult *part = frc_result_add(result, members[allowance], FRC_RESULT_OBJECT);
        frc_result_add_number(part, "gamma_m_mean", summaries[allowance].gamma_m.mean);
        frc_result_add_number(part, "gamma_m_sd", summaries[allowance].gamma_m.sd);
        frc_result_add_number(part, "share", summaries[allowance].share);
    }
}

static void run(const FrcSetting *setting, FrcSheet *sheet, FrcStep *step)
{
    g_autoptr(GArray) with = g_array_new(FALSE, FALSE, sizeof(FrcOutcome));
    g_autoptr(GArray) without = g_array_new(FALSE, FALSE, sizeof(FrcOutcome));
    g_autoptr(GArray) tests = g_array_new(FALSE, FALSE, sizeof(FrcTest));
    g_array_set_size(tests, (guint)setting->knobs[KNOB_TESTS]);
    FrcRepetition self = {.sheet = sheet, .outcomes = {with, without}, .tests = tests};
    repeat(&self, setting);

    Summary summaries[FRC_N_ALLOWANCES];
    for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++) {
        summaries[allowance] = sum_up(&self, allowance);
        add_card(&self, step, allowance, &summaries[allowance]);
    }
    step->conclusion = frc_sheet_printf(
        sheet, _("Series drawn: %s. The true law has $γ_M$ = %s, and the aim is $p$ = %s\u00a0%%."),
        FRC_COUNT(setting->draws), FRC_NUM(self.truth.gamma_m), FRC_NUM(100 * self.truth.share));
    frc_repetition_add_figures(&self, step);
    add_results(&self, summaries);
}

static guint count_draws(G_GNUC_UNUSED const FrcSetting *setting)
{
    return MOST_SERIES;
}

const FrcExperiment frc_experiment_series = {
    .id = "series",
    .name = N_("The same tests, again and again"),
    .purpose = N_("Every laboratory tests the same product, and each finds another $γ_M$."),
    .draw_label = N_("Draw a Series"),
    .knobs = KNOBS,
    .n_knobs = G_N_ELEMENTS(KNOBS),
    .count_draws = count_draws,
    .run = run,
};
