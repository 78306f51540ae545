/* How the attributes of a variable become a distribution. */
#include "support.h"

#include "frc-model.h"
#include "frc-text.h"

#include <gsl/gsl_cdf.h>

typedef struct {
    const char *name;
    const char *attributes;
    double mean;
    double sd;
    double nominal; /* NaN where the model has none */
} Reading;

static const Reading READINGS[] = {
    {"constant", "nominal='4'", 4, 0, NAN},
    {"mean-is-one", "distribution='normal' cov='0.1'", 1, 0.1, NAN},
    {"mean-is-nominal", "distribution='normal' nominal='20' sd='3'", 20, 3, 20},
    {"mean-alone", "distribution='gumbel' mean='20' cov='0.1'", 20, 2, NAN},
    {"bias", "distribution='lognormal' nominal='20' bias='1.1' cov='0.1'", 22, 2.2, 20},
    {"bias-alone", "distribution='weibull' bias='1.2' cov='0.1'", 1.2, 0.12, 1},
    {"no-scatter", "distribution='gamma' bias='1.2' cov='0'", 1.2, 0, 1},
    {"shifted", "distribution='lognormal' mean='20' lower='15' cov='0.1'", 20, 2, NAN},
    {"exponential", "distribution='exponential' mean='3'", 3, 3, NAN},
    {"uniform", "distribution='uniform' nominal='2' lower='1' upper='7'", 4, 1.7320508075689, 2},
    {"triangular", "distribution='triangular' lower='1' mode='1' upper='7'", 3, G_SQRT2, NAN},
    /* The mean lies Φ⁻¹(0.95) = 1.644853626951 standard deviations above. */
    {"fractile", "distribution='normal' nominal='30' fractile='0.05' sd='1'", 31.644853626951, 1,
     30},
};

static FrcDossier *make_model(const char *attributes)
{
    g_autofree char *elements =
        g_strdup_printf("<model><variable name='X' %s/></model>", attributes);
    return make_dossier(elements, TWELVE_TESTS);
}

static void test_reading(gconstpointer data)
{
    const Reading *reading = data;
    g_autoptr(FrcDossier) dossier = make_model(reading->attributes);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    const double mean = result(sheet, "annex_d.r_m") / result(sheet, "series.b");
    assert_close("mean", mean, reading->mean, TOLERANCE_LIBRARY);
    assert_close("sd", result(sheet, "annex_d.v_rt") * mean, reading->sd, TOLERANCE_LIBRARY);
    assert_close("nominal", result(sheet, "annex_d.r_nom"), reading->nominal, TOLERANCE_ROUNDING);
}

static void assert_nominal_is_fractile(const char *attributes, FrcFamily family)
{
    g_autoptr(FrcDossier) dossier = make_model(attributes);
    g_array_index(dossier->variables, FrcVariable, 0).family = family;
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    const FrcBasicVariable variable = frc_basic_variable_resolve(dossier, 0, sheet);
    g_assert_true(variable.is_valid);
    const double z = gsl_cdf_ugaussian_Pinv(variable.source->fractile);
    assert_close(attributes, frc_distribution_at(&variable.distribution, z), 355,
                 TOLERANCE_LIBRARY);
}

static void test_fractile_of_every_family(void)
{
    for (FrcFamily family = FRC_FAMILY_NORMAL; family < FRC_N_FAMILIES; family++) {
        assert_nominal_is_fractile("nominal='355' fractile='0.05' cov='0.07'", family);
        assert_nominal_is_fractile("nominal='355' fractile='0.98' sd='25'", family);
    }
    assert_nominal_is_fractile("nominal='355' fractile='0.01' sd='25' lower='300'",
                               FRC_FAMILY_LOGNORMAL);
}

static void test_mean_stands_in_for_a_missing_nominal_value(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<model><variable name='a' distribution='normal' nominal='2' bias='1.5' "
                     "cov='0.1'/><variable name='b' distribution='normal' mean='5' cov='0.1'/>"
                     "<variable name='c' nominal='7'/></model>",
                     TWELVE_TESTS);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "annex_d.r_nom"), ==, 2 * 5 * 7);
    assert_close("share", result(sheet, "annex_d.variables[a].share"), 0.5, TOLERANCE_ROUNDING);
}

typedef struct {
    const char *name;
    const char *attributes;
    FrcOptionId place;
    gboolean is_incomplete;
} Refusal;

static const Refusal REFUSALS[] = {
    {"no-scatter", "distribution='normal'", FRC_OPTION_COV, TRUE},
    {"no-upper", "distribution='uniform' lower='1'", FRC_OPTION_UPPER, TRUE},
    {"no-mode", "distribution='triangular' lower='1' upper='2'", FRC_OPTION_MODE, TRUE},
    {"no-distribution", "cov='0.1'", FRC_OPTION_DISTRIBUTION, FALSE},
    {"mean-and-bias", "distribution='normal' mean='2' bias='1' sd='1'", FRC_OPTION_MEAN, FALSE},
    {"sd-and-cov", "distribution='normal' sd='1' cov='1'", FRC_OPTION_SD, FALSE},
    {"limits-and-mean", "distribution='uniform' lower='1' upper='2' mean='3'", FRC_OPTION_LOWER,
     FALSE},
    {"limits-swapped", "distribution='uniform' lower='2' upper='1'", FRC_OPTION_UPPER, FALSE},
    {"mode-outside", "distribution='triangular' lower='1' mode='3' upper='2'", FRC_OPTION_MODE,
     FALSE},
    {"mode-of-normal", "distribution='normal' sd='1' mode='1'", FRC_OPTION_MODE, FALSE},
    {"lower-of-normal", "distribution='normal' sd='1' lower='0'", FRC_OPTION_LOWER, FALSE},
    {"upper-of-lognormal", "distribution='lognormal' sd='1' upper='9'", FRC_OPTION_UPPER, FALSE},
    {"shift-above-mean", "distribution='lognormal' mean='2' sd='1' lower='3'", FRC_OPTION_LOWER,
     FALSE},
    {"negative-mean", "distribution='normal' mean='-2' sd='1'", FRC_OPTION_MEAN, FALSE},
    {"zero-nominal", "nominal='0'", FRC_OPTION_NOMINAL, FALSE},
    {"cov-in-percent", "distribution='weibull' cov='7'", FRC_OPTION_COV, FALSE},
    {"fractile-out-of-reach", "distribution='normal' fractile='0.05' cov='0.7'",
     FRC_OPTION_FRACTILE, FALSE},
    {"name-twice", "/><variable name='X'", FRC_OPTION_VARIABLE_NAME, FALSE},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    g_autoptr(FrcDossier) dossier = make_model(refusal->attributes);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    const FrcProblem *problem = frc_sheet_get_main_problem(sheet);
    g_assert_nonnull(problem);
    g_assert_cmpint(problem->place.kind, ==, FRC_PLACE_OPTION);
    g_assert_cmpint(problem->place.option, ==, refusal->place);
    g_assert_cmpuint(problem->place.row, ==, dossier->variables->len - 1);
    g_assert_cmpint(problem->is_incomplete, ==, refusal->is_incomplete);
    g_autofree char *message = frc_text_to_plain(problem->message);
    assert_contains(message, "Variable X");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/variables/read", READINGS, test_reading);
    add_table_tests("/variables/refused", REFUSALS, test_refusal);
    g_test_add_func("/variables/fractile-of-every-family", test_fractile_of_every_family);
    g_test_add_func("/variables/mean-stands-in", test_mean_stands_in_for_a_missing_nominal_value);
    return g_test_run();
}
