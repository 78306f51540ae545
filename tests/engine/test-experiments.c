/* The experiments for a class. References are from SciPy 1.10 and NumPy, or closed forms. */
#include "run-cli.h"
#include "support.h"

#include "frc-experiment.h"
#include "frc-number.h"
#include "frc-root.h"
#include "frc-true-law.h"

#include <math.h>

static void turn(const FrcExperiment *experiment, FrcSetting *setting, const char *flag,
                 const char *text)
{
    guint i = 0;
    while (!g_str_equal(experiment->knobs[i].flag, flag))
        g_assert_cmpuint(++i, <, experiment->n_knobs);
    g_assert_true(frc_knob_parse(&experiment->knobs[i], text, &setting->knobs[i], NULL));
}

static double find(const FrcExperiment *experiment, const FrcSetting *setting, const char *member)
{
    g_autoptr(FrcSheet) sheet = frc_experiment_run(experiment, setting);
    g_autofree char *key = g_strconcat("experiment.", member, NULL);
    return number_at(sheet->results, key);
}

/* scipy.integrate.quad over weibull_min.cdf, and brentq for the fractiles. */
static void test_true_law(void)
{
    static const struct {
        const char *v_rt;
        double share_below_06;
        double gamma_m;
    } cases[] = {
        {"0", 0.0012053304621277307, 1.3635869460115517},
        {"0.03", 0.0012950135902846881, 1.3639856028897177},
        {"0.2", 0.018084346370268737, 1.4394182192949165},
    };
    const FrcExperiment *series = &frc_experiment_series;
    FrcSetting setting = frc_experiment_make_setting(series);
    /* exp((3.04 − 1.64485)·√(ln 1.01 + ln 1.0009)) */
    assert_close("lognormal", find(series, &setting, "true_gamma_m"), 1.1564125707612665,
                 TOLERANCE_LIBRARY);
    const FrcDistribution law = frc_true_law_make(FRC_TRUE_WEIBULL, 0.1);
    turn(series, &setting, "law", "weibull");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        turn(series, &setting, "v-rt", cases[i].v_rt);
        const double v_rt = g_ascii_strtod(cases[i].v_rt, NULL);
        assert_close("share", frc_true_law_get_product_share_below(&law, v_rt, 0.6),
                     cases[i].share_below_06, TOLERANCE_INTERPOLATED);
        assert_close("factor", find(series, &setting, "true_gamma_m"), cases[i].gamma_m,
                     TOLERANCE_INTERPOLATED);
    }
}

/* Two million series of ten tests in NumPy, with the factors 1.92 and 4.51 or 1.64 and 3.04. */
static void test_series_against_numpy(void)
{
    static const struct {
        const char *member;
        double mean;
        double sd;
    } cases[] = {
        {"with_k.gamma_m_mean", 1.289797, 0.07749},
        {"with_k.share", 0.0009294, 0.004645},
        {"without_k.gamma_m_mean", 1.153648, 0.03576},
        {"without_k.share", 0.007198, 0.01527},
    };
    const guint seeds = 8;
    const FrcExperiment *series = &frc_experiment_series;
    FrcSetting setting = frc_experiment_make_setting(series);
    turn(series, &setting, "n", "10");
    setting.draws = 1000;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        double mean = 0;
        for (setting.seed = 1; setting.seed <= seeds; setting.seed++)
            mean += find(series, &setting, cases[i].member) / seeds;
        assert_within(cases[i].member, mean, cases[i].mean,
                      TOLERANCE_STANDARD_ERRORS * cases[i].sd / sqrt(seeds * setting.draws));
    }
}

static double get_first_factor(const FrcSetting *setting)
{
    g_autoptr(FrcSheet) sheet = frc_experiment_run(&frc_experiment_series, setting);
    const GPtrArray *layers = frc_sheet_find_figure(sheet, "history")->layers;
    const FrcLayer *factors = layers->pdata[layers->len - 1];
    g_assert_cmpuint(factors->points->len, ==, setting->draws);
    return frc_layer_get_point(factors, 0)->y;
}

static void test_earlier_draws_stay(void)
{
    FrcSetting setting = frc_experiment_make_setting(&frc_experiment_series);
    const double first = get_first_factor(&setting);
    setting.draws = 50;
    g_assert_cmpfloat(get_first_factor(&setting), ==, first);
    setting.seed++;
    g_assert_cmpfloat(get_first_factor(&setting), !=, first);
}

static double count_in_histogram(const FrcSheet *sheet, const char *id)
{
    const FrcLayer *bars = frc_sheet_find_figure(sheet, id)->layers->pdata[0];
    double count = 0;
    for (guint i = 0; i < bars->points->len; i++)
        count += frc_layer_get_point(bars, i)->y;
    return count;
}

/* One sample in each stratum leaves a gap of 1/N at most. For plain sampling the gap has the mean
 * 0.8687/√N − 1/(6N) and the standard deviation 0.2603/√N: scipy.stats.kstwo. */
static void test_sampling(void)
{
    const guint seeds = 100;
    const FrcExperiment *sampling = &frc_experiment_sampling;
    FrcSetting setting = frc_experiment_make_setting(sampling);
    setting.draws = 200;
    double mean_gap = 0;
    for (setting.seed = 1; setting.seed <= seeds; setting.seed++) {
        g_assert_cmpfloat(find(sampling, &setting, "latin_hypercube.gap"), <=, 1.0 / 200);
        mean_gap += find(sampling, &setting, "random.gap") / seeds;
    }
    assert_within("gap", mean_gap, 0.8687 / sqrt(200) - 1.0 / 1200,
                  TOLERANCE_STANDARD_ERRORS * 0.2603 / sqrt(200 * seeds));
    setting.draws = 37;
    g_autoptr(FrcSheet) sheet = frc_experiment_run(sampling, &setting);
    g_assert_cmpfloat(count_in_histogram(sheet, "latin-hypercube"), ==, 37);
    g_assert_cmpfloat(count_in_histogram(sheet, "plain"), ==, 37);
}

/* β·(0.7·σ_E + 0.8·σ_R)/√(σ_E² + σ_R²), at the ends of the range of C7(3) and between. */
static void test_split(void)
{
    static const struct {
        const char *ratio;
        double beta;
    } cases[] = {{"0.16", 3.4220742539705338}, {"1", 4.03050865276332}, {"7.6", 3.033850144360184}};
    const FrcExperiment *split = &frc_experiment_split;
    FrcSetting setting = frc_experiment_make_setting(split);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        turn(split, &setting, "ratio", cases[i].ratio);
        assert_close("β", find(split, &setting, "beta"), cases[i].beta, TOLERANCE_ROUNDING);
    }
    /* Fixed values that are the real ones give the target. */
    turn(split, &setting, "ratio", "0.75");
    turn(split, &setting, "alpha-e", "-0.6");
    assert_close("β", find(split, &setting, "beta"), 3.8, TOLERANCE_ROUNDING);
    assert_close("α_E", find(split, &setting, "alpha_e"), -0.6, TOLERANCE_ROUNDING);
}

static void assert_has_all_numbers(const FrcExperiment *experiment, const FrcSetting *setting)
{
    g_autoptr(FrcSheet) sheet = frc_experiment_run(experiment, setting);
    g_autoptr(GPtrArray) lines = list_lines(sheet);
    g_assert_cmpuint(lines->len, ==, 4);
    for (guint i = 0; i < lines->len; i++)
        g_assert_true(isfinite(((const FrcLine *)lines->pdata[i])->value));
    g_assert_null(strstr(frc_sheet_get_step(sheet, 0)->conclusion, FRC_NUM(NAN)));
}

static void test_every_corner(void)
{
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++) {
        const FrcExperiment *experiment = frc_experiment_get(i);
        for (guint corner = 0; corner < 1U << experiment->n_knobs; corner++) {
            FrcSetting setting = {.seed = corner, .draws = 1 + 30 * (corner % 2)};
            for (guint k = 0; k < experiment->n_knobs; k++)
                setting.knobs[k] =
                    corner >> k & 1 ? experiment->knobs[k].max : experiment->knobs[k].min;
            assert_has_all_numbers(experiment, &setting);
        }
    }
}

static void test_command_line(void)
{
    g_autofree char *text = dup_output("experiment split --ratio 1");
    assert_contains(text, "β = 4.031");
    g_autofree char *json = dup_output("experiment series --n 8 --draws 3 --law weibull --json");
    assert_contains_all(json, "\"draws\" : 3|\"true_gamma_m\" : 1.36398|\"without_k\"");
    static const char *const refusals[][2] = {
        {"experiment", "series|sampling|split"},
        {"experiment series --n 3", "--n|whole number from 4 to 100"},
        {"experiment series --law gumbel", "--law|lognormal, weibull"},
        {"experiment sampling --draws 201", "--draws|1 to 200"},
        {"experiment split --ratio nan", "--ratio|0.05 to 20"},
        {"experiment split --seed 2", "--seed|--help"},
        {"experiment split extra", "“extra”"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_auto(Outcome) outcome = run_with(refusals[i][0], (Setting){0});
        g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
        g_assert_cmpstr(outcome.output, ==, "");
        assert_contains_all(outcome.errors, refusals[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/experiments/true-law", test_true_law);
    g_test_add_func("/experiments/series-against-numpy", test_series_against_numpy);
    g_test_add_func("/experiments/earlier-draws-stay", test_earlier_draws_stay);
    g_test_add_func("/experiments/sampling", test_sampling);
    g_test_add_func("/experiments/split", test_split);
    g_test_add_func("/experiments/every-corner", test_every_corner);
    g_test_add_func("/experiments/command-line", test_command_line);
    return g_test_run();
}
