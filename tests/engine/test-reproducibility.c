/* Speed must not cost truth: neither the processor nor the threads may change a simulation, and its
 * interval must hold what it promises. */
#include "support.h"

#include "frc-json.h"
#include "frc-simd.h"

/* More samples than the histogram's pilot, and a last block that ends within a vector. */
#define SAMPLES "<simulation samples='10003'/>"
#define PLATE_VARIABLES                                                                            \
    "<variable name='f' distribution='lognormal' nominal='355' bias='1.2' cov='0.05'/>"            \
    "<variable name='t' distribution='normal' nominal='12' bias='0.98' cov='0.03'/>"               \
    "<variable name='w' distribution='gamma' nominal='200' bias='1' cov='0.1'/>"                   \
    "<variable name='k' nominal='2'/>"
#define PLATE_FORMULA                                                                              \
    "s = k*w/t*sqrt(f/nominal(f))/30\nrho = min(1, (s - 0.22)/s^2)\n"                              \
    "R = rho*w*t*f*exp(-k/50)*ln(t)*(w/200)^0.3/(1 + f/900)"
#define PLATE MODEL(PLATE_VARIABLES, PLATE_FORMULA)

typedef struct {
    const char *name;
    const char *elements;
} Case;

static const Case CASES[] = {
    {"product-with-groups", STEEL_MODEL SAMPLES "<calibration group='group'/>"},
    {"formula", PLATE SAMPLES STATED},
    {"undefined-samples", MODEL(PLATE_VARIABLES, "R = f*t*k*sqrt(w - 160)") SAMPLES STATED},
    {"solve", SECTION_MODEL
     "<simulation samples='2003'/>" SWEEP("variable='angle' from='0.2' to='1' points='2'")},
    {"correlations",
     "<model>" PLATE_VARIABLES "<correlation a='f' b='t' rho='-0.6'/></model>" SAMPLES STATED},
    {"predictive", PLATE SAMPLES "<calibration n='6' b='1' v-delta='0.1' delta='predictive'/>"},
    {"sweep-of-constant", PLATE SAMPLES SWEEP("variable='k' from='1' to='3' points='3'")},
    {"sweep-of-random", PLATE SAMPLES SWEEP("variable='t' from='8' to='16' points='3'")},
};

static void describe_figure(GString *text, const FrcFigure *figure)
{
    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        for (guint j = 0; j < layer->points->len; j++) {
            const FrcPoint *point = &g_array_index(layer->points, FrcPoint, j);
            g_string_append_printf(text, "%a %a\n", point->x, point->y);
        }
    }
}

/* All results, and a digest of what the figures show. */
static char *describe(const FrcDossier *dossier, guint threads)
{
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, threads);
    g_assert_cmpuint(sheet->problems->len, ==, 0);
    g_autoptr(GPtrArray) figures = list_figures(sheet);
    g_autoptr(GString) points = g_string_new(NULL);
    for (guint i = 0; i < figures->len; i++)
        describe_figure(points, figures->pdata[i]);
    g_autofree char *json = frc_json_from_sheet(sheet);
    return g_strdup_printf("%s%u", json, g_string_hash(points));
}

static void assert_described_as(const FrcDossier *dossier, guint threads, const char *expected)
{
    g_autofree char *actual = describe(dossier, threads);
    g_assert_cmpstr(actual, ==, expected);
}

static void test_same_digits(gconstpointer data)
{
    const Case *test = data;
    const FrcSimdLevel usual = frc_simd_get_level();
    g_autoptr(FrcDossier) dossier = make_bond_dossier(test->elements);
    g_autofree char *expected = describe(dossier, 1);
    assert_described_as(dossier, 2, expected);
    assert_described_as(dossier, 7, expected);
    for (FrcSimdLevel level = 0; level < FRC_N_SIMD_LEVELS; level++) {
        if (level != usual && frc_simd_force_level(level))
            assert_described_as(dossier, 2, expected);
    }
    frc_simd_force_level(usual);
}

/* The points of a sweep share work. More of them than one draw serves must still not mix. */
static void test_point_equals_single_run(void)
{
    static const char *const members[] = {"mean", "sd", "r_k", "r_d", "design_point.g"};
    static const guint points[] = {0, 1, 31, 32, 34};
    g_autoptr(FrcDossier) swept =
        make_dossier(PLATE FEW_SAMPLES SWEEP("variable='k' from='1' to='35' points='35'"), NULL);
    g_autoptr(FrcSheet) of_sweep = calibrate(swept);
    g_autoptr(FrcDossier) single = make_dossier(PLATE FEW_SAMPLES STATED, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        g_autofree char *k = g_strdup_printf("%u", points[i] + 1);
        g_assert_true(frc_dossier_set_value(single, frc_field_of(FRC_OPTION_NOMINAL, 3), k, NULL));
        g_autoptr(FrcSheet) alone = calibrate(single);
        for (gsize m = 0; m < G_N_ELEMENTS(members); m++) {
            g_autofree char *key = g_strconcat("monte_carlo.", members[m], NULL);
            g_autofree char *point_key = g_strdup_printf("sweep[%u].%s", points[i], key);
            g_assert_cmpfloat(result(of_sweep, point_key), ==, result(alone, key));
        }
    }
}

/* A product of lognormal variables is lognormal. */
static void test_interval_covers(gconstpointer sampling)
{
    /* A true 95 % falls short of this once in 400 sets of seeds. */
    static const guint seeds = 200;
    static const guint least_covered = 181;
    g_autofree char *elements =
        g_strdup_printf("<model><variable name='x' distribution='lognormal' mean='2' cov='0.08'/>"
                        "<variable name='y' distribution='lognormal' mean='3' cov='0.05'/></model>"
                        "<simulation samples='20000' sampling='%s'/>"
                        "<calibration n='40' b='1' v-delta='0.06' delta='lognormal'/>",
                        (const char *)sampling);
    g_autoptr(FrcDossier) dossier = make_dossier(elements, NULL);
    const double variance = log1p(0.08 * 0.08) + log1p(0.05 * 0.05) + log1p(0.06 * 0.06);
    const double r_d = 6 * exp(-0.8 * 3.8 * sqrt(variance) - variance / 2);

    guint covered = 0;
    for (guint seed = 1; seed <= seeds; seed++) {
        g_autofree char *text = g_strdup_printf("%u", seed);
        set_option(dossier, FRC_OPTION_SEED, text);
        g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
        covered += result(sheet, "monte_carlo.r_d_lower") <= r_d &&
                   r_d <= result(sheet, "monte_carlo.r_d_upper");
    }
    g_test_message("%u of %u intervals hold the true value", covered, seeds);
    g_assert_cmpuint(covered, >=, least_covered);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/reproducibility/same-digits", CASES, test_same_digits);
    g_test_add_func("/reproducibility/point-of-sweep", test_point_equals_single_run);
    g_test_add_data_func("/reproducibility/coverage/hypercube", "lhs", test_interval_covers);
    g_test_add_data_func("/reproducibility/coverage/random", "random", test_interval_covers);
    return g_test_run();
}
