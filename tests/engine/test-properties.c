/* What must hold for any series of tests. The series are invented from fixed seeds. */
#include "support.h"

#include "frc-number.h"

#include <gsl/gsl_cdf.h>

enum {
    N_SERIES = 25
};

static const char *const FACTORS[] = {"annex_d.gamma_m", "annex_d.gamma_m_star",
                                      "monte_carlo.gamma_m", "monte_carlo.gamma_m_star"};

typedef struct {
    const char *name;
    void (*check)(FrcDossier *dossier, const FrcSheet *before, GRand *random);
    FrcDepth depth;
} Property;

static FrcDossier *invent_dossier(GRand *random)
{
    const int n = g_rand_int_range(random, 6, 130);
    const double bias = g_rand_double_range(random, 0.7, 1.6);
    const double scatter = g_rand_double_range(random, 0.01, 0.25);
    g_autoptr(GString) table = g_string_new("r_e,r_t\n");
    for (int i = 0; i < n; i++) {
        const double r_t = g_rand_double_range(random, 20, 900);
        const double z = gsl_cdf_ugaussian_Pinv(g_rand_double_range(random, 0.001, 0.999));
        g_string_append_printf(table, "%.3f,%.3f\n", bias * r_t * exp(scatter * z), r_t);
    }

    FrcDossier *dossier = make_dossier(STEEL_MODEL "<simulation samples='2000'/>", table->str);
    dossier->calibration.factors = g_rand_int_range(random, 0, FRC_FACTORS_EXACT + 1);
    dossier->calibration.b_method = g_rand_boolean(random);
    dossier->calibration.combination = g_rand_boolean(random);
    dossier->calibration.delta = g_rand_int_range(random, 0, FRC_DELTA_LOGNORMAL + 1);
    return dossier;
}

static void scale_column(FrcTable *table, guint column, double factor)
{
    for (guint row = 0; row < table->rows->len; row++) {
        const double value = g_ascii_strtod(frc_table_get_cell(table, row, column), NULL);
        frc_table_set_cell(table, row, column, frc_number_exact(factor * value).text);
    }
}

static FrcVariable *get_strength(FrcDossier *dossier)
{
    return &g_array_index(dossier->variables, FrcVariable, 0);
}

static double draw_scale(GRand *random)
{
    return pow(10, g_rand_double_range(random, -20, 20));
}

static void assert_same_factors(const FrcDossier *dossier, const FrcSheet *before)
{
    g_autoptr(FrcSheet) after = calibrate(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(FACTORS); i++) {
        g_assert_true(isfinite(result(before, FACTORS[i])));
        assert_close(FACTORS[i], result(after, FACTORS[i]), result(before, FACTORS[i]),
                     TOLERANCE_ROUNDING);
    }
    g_assert_cmpuint(after->warnings->len, ==, before->warnings->len);
}

static void check_units_do_not_matter(FrcDossier *dossier, const FrcSheet *before, GRand *random)
{
    const double factor = draw_scale(random);
    scale_column(dossier->tests, 0, factor);
    scale_column(dossier->tests, 1, factor);
    get_strength(dossier)->nominal *= draw_scale(random);
    assert_same_factors(dossier, before);
}

static void check_order_does_not_matter(FrcDossier *dossier, const FrcSheet *before, GRand *random)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    for (guint row = 0; row < dossier->tests->rows->len; row++)
        g_ptr_array_add(keys, g_strdup_printf("%u", g_rand_int(random)));
    frc_table_sort(dossier->tests, (const char *const *)keys->pdata, FALSE);
    assert_same_factors(dossier, before);
}

static void check_excluded_test_does_not_matter(FrcDossier *dossier, const FrcSheet *before,
                                                GRand *random)
{
    const guint row = g_rand_int_range(random, 0, (int)dossier->tests->rows->len);
    frc_table_insert_rows(dossier->tests, row, 1);
    frc_table_set_cell(dossier->tests, row, 0, "1");
    frc_table_set_cell(dossier->tests, row, 1, "500");
    frc_table_set_excluded(dossier->tests, row, "");
    assert_same_factors(dossier, before);
}

static void check_stronger_tests_scale_r_d(FrcDossier *dossier, const FrcSheet *before,
                                           GRand *random)
{
    static const char *const keys[] = {"series.b", "annex_d.r_d", "monte_carlo.r_d"};
    const double factor = draw_scale(random);
    scale_column(dossier->tests, 0, factor);
    g_autoptr(FrcSheet) after = calibrate(dossier);
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        assert_close(keys[i], result(after, keys[i]), factor * result(before, keys[i]),
                     TOLERANCE_ROUNDING);
}

static void check_values_are_in_order(G_GNUC_UNUSED FrcDossier *dossier, const FrcSheet *sheet,
                                      G_GNUC_UNUSED GRand *random)
{
    static const char *const rising[][4] = {
        {"annex_d.r_d", "annex_d.r_k", "annex_d.r_m"},
        {"monte_carlo.r_d", "monte_carlo.r_d_upper", "monte_carlo.r_k", "monte_carlo.mean"},
        {"series.ratio_mean_lower", "series.ratio_mean"},
        {"series.ratio_sd", "series.ratio_sd_upper"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(rising); i++) {
        g_assert_cmpfloat(result(sheet, rising[i][0]), >, 0);
        for (guint j = 1; j < G_N_ELEMENTS(rising[i]) && rising[i][j]; j++)
            g_assert_cmpfloat(result(sheet, rising[i][j - 1]), <, result(sheet, rising[i][j]));
    }
    assert_close("γ_M*", result(sheet, "annex_d.gamma_m_star"),
                 result(sheet, "annex_d.k_c") * result(sheet, "annex_d.gamma_m"),
                 TOLERANCE_ROUNDING);
}

/* It passes by 3.8, where the table of k_d,n makes a step. */
static void check_factor_rises_with_beta(FrcDossier *dossier, G_GNUC_UNUSED const FrcSheet *before,
                                         GRand *random)
{
    double previous = 0;
    for (int whole = 1; whole < 6; whole++) {
        dossier->target.beta = whole + g_rand_double(random);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        g_assert_cmpfloat(result(sheet, "annex_d.gamma_m"), >, previous);
        previous = result(sheet, "annex_d.gamma_m");
    }
}

static void check_statistics_stand_for_tests(FrcDossier *dossier, const FrcSheet *before,
                                             G_GNUC_UNUSED GRand *random)
{
    dossier->calibration.stated.n = (gint64)result(before, "series.n");
    dossier->calibration.stated.b = result(before, "series.b");
    dossier->calibration.stated.v_delta = result(before, "series.v_delta");
    g_autoptr(FrcSheet) after = calibrate_closed_form(dossier);
    assert_close("r_d", result(after, "annex_d.r_d"), result(before, "annex_d.r_d"),
                 TOLERANCE_ROUNDING);
}

static const Property PROPERTIES[] = {
    {"units-do-not-matter", check_units_do_not_matter, FRC_DEPTH_COMPLETE},
    {"order-does-not-matter", check_order_does_not_matter, FRC_DEPTH_COMPLETE},
    {"excluded-test-does-not-matter", check_excluded_test_does_not_matter, FRC_DEPTH_COMPLETE},
    {"stronger-tests-scale-r_d", check_stronger_tests_scale_r_d, FRC_DEPTH_COMPLETE},
    {"values-are-in-order", check_values_are_in_order, FRC_DEPTH_COMPLETE},
    {"factor-rises-with-beta", check_factor_rises_with_beta, FRC_DEPTH_CLOSED_FORM},
    {"statistics-stand-for-tests", check_statistics_stand_for_tests, FRC_DEPTH_CLOSED_FORM},
};

static void test_property(gconstpointer data)
{
    const Property *property = data;
    for (guint32 seed = 1; seed <= N_SERIES && !g_test_failed(); seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(FrcDossier) dossier = invent_dossier(random);
        g_autoptr(FrcSheet) sheet = property->depth == FRC_DEPTH_COMPLETE
                                        ? calibrate(dossier)
                                        : calibrate_closed_form(dossier);
        property->check(dossier, sheet, random);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/properties", PROPERTIES, test_property);
    return g_test_run();
}
