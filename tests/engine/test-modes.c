/* Limit states with several failure modes, whose units must not matter. */
#include "support.h"

#include "frc-number.h"

#include <gsl/gsl_cdf.h>

#define NORMAL(name) "<variable name='" name "' distribution='normal' mean='0' sd='1'/>"
#define THREE NORMAL("x") NORMAL("y") NORMAL("z")

/* A search ends within 1e-8, and a tabulated quantile is good to 1e-6. */
static const double TOLERANCE_SEARCH = 1e-6;

static FrcSheet *analyse(const char *variables, const char *formula, guint seed)
{
    g_autofree char *elements = g_strdup_printf(
        "<simulation seed='%u'/><reliability cov='0.05'>%s<formula>%s</formula></reliability>",
        seed, variables, formula);
    g_autoptr(FrcDossier) dossier = make_dossier(elements, NULL);
    return calibrate(dossier);
}

static double find(const FrcSheet *sheet, const char *key)
{
    return number_at(frc_result_resolve(sheet->results, "reliability"), key);
}

static void assert_probability(const FrcSheet *sheet, double expected)
{
    g_assert_cmpfloat(find(sheet, "simulation.cov"), <=, 0.05);
    assert_close("P_f", find(sheet, "simulation.pf"), expected,
                 TOLERANCE_STANDARD_ERRORS * find(sheet, "simulation.cov"));
}

static char *dup_factors(guint count, GString *product)
{
    GString *variables = g_string_new(THREE);
    g_string_assign(product, "1");
    for (guint i = 0; i < count; i++) {
        g_string_append_printf(variables,
                               "<variable name='k%u' distribution='lognormal' cov='0.08'/>", i);
        g_string_append_printf(product, "*k%u", i);
    }
    return g_string_free(variables, FALSE);
}

/* The forms in which a dossier may write the least of two margins a and b. */
static const char *const FORMS[] = {
    "g = min(%s, %s)",
    "a = %s\nb = %s\nleast = min(a, b)\ng = 2*least",
    "g = -max(-(%s), -(%s))",
    "g = min(min(%s, 9 - z), %s)",
};

static char *dup_form(guint form, const char *a, const char *b)
{
    g_auto(GStrv) parts = g_strsplit(FORMS[form], "%s", 3);
    return g_strconcat(parts[0], a, parts[1], b, parts[2], NULL);
}

/* The modes are independent, and each is a plane in standard normal space, so both β are exact and
 * P_f = 1 − Φ(β_1)·Φ(β_2). No axis leads to the second, which has many variables. */
static void test_scale_changes_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    for (guint trial = 0; trial < 16; trial++) {
        const guint count = (guint)g_rand_int_range(random, 4, 21);
        const double betas[] = {g_rand_double_range(random, 4, 5.5),
                                g_rand_double_range(random, 3.5, 5)};
        const double zeta = sqrt(count * log1p(0.08 * 0.08));
        g_autoptr(GString) product = g_string_new(NULL);
        g_autofree char *variables = dup_factors(count, product);
        g_autofree char *first =
            g_strdup_printf("%s - (x + y)/sqrt(2)", frc_number_exact(betas[0]).text);
        const int powers[] = {0, -6, 6, g_rand_int_range(random, -5, 6)};
        double unscaled = NAN;
        for (guint i = 0; i < G_N_ELEMENTS(powers); i++) {
            g_autofree char *second =
                g_strdup_printf("1e%d*(%s - %s)", powers[i], product->str,
                                frc_number_exact(exp(-zeta * zeta / 2 - betas[1] * zeta)).text);
            g_autofree char *formula = dup_form(trial % G_N_ELEMENTS(FORMS), first, second);
            g_autoptr(FrcSheet) sheet = analyse(variables, formula, trial + 1);
            const gboolean has_third = trial % G_N_ELEMENTS(FORMS) == 3;
            assert_close("β", find(sheet, "form.beta"), fmin(betas[0], betas[1]), TOLERANCE_SEARCH);
            assert_close("β_1", find(sheet, "modes[0].beta"), betas[0], TOLERANCE_SEARCH);
            assert_close("β_2", find(sheet, has_third ? "modes[2].beta" : "modes[1].beta"),
                         betas[1], TOLERANCE_SEARCH);
            assert_probability(sheet,
                               1 - gsl_cdf_ugaussian_P(betas[0]) * gsl_cdf_ugaussian_P(betas[1]));
            unscaled = i == 0 ? find(sheet, "simulation.pf") : unscaled;
            /* The same draws, about centres that agree as far as the searches do. */
            assert_close("P_f", find(sheet, "simulation.pf"), unscaled, 1e-3);
        }
    }
}

/* Both parts must fail, so P_f = Φ(−2.5)·Φ(−2) = 1.41271e-4 by SciPy. */
static void test_parallel_system(void)
{
    for (int power = -6; power <= 6; power += 3) {
        g_autofree char *formula = g_strdup_printf("g = max(2.5 - x, 1e%d*(2 - y))", power);
        g_autoptr(FrcSheet) sheet = analyse(THREE, formula, 1);
        assert_close("β", find(sheet, "form.beta"), hypot(2.5, 2), TOLERANCE_SEARCH);
        assert_close("β_1", find(sheet, "modes[0].beta"), 2.5, TOLERANCE_SEARCH);
        assert_close("β_2", find(sheet, "modes[1].beta"), 2, TOLERANCE_SEARCH);
        assert_probability(sheet, 1.41271e-4);
    }
}

typedef struct {
    const char *name;
    const char *formula;
    const char *modes; /* their names, with | between them */
} Naming;

static const Naming NAMINGS[] = {
    {"none", "g = 3 - x", ""},
    {"arguments", "g = min(3 - x, 4 - y)", "3 - x|4 - y"},
    {"earlier-lines", "shear = 3 - x\nbending = 4 - y\ng = min(shear, bending)", "shear|bending"},
    {"weaker-resistance", "R = min(5 + x, 6 + y)\ng = R - z", "5 + x|6 + y"},
    {"nested", "a = min(3 - x, 4 - y)\ng = min(a, 5 - z)", "3 - x|4 - y|5 - z"},
    {"cap-within-a-rule", "g = 4*min(1, 2 + x) - y", ""},
    {"unused-line", "a = min(x, y)\ng = 3 - z", ""},
};

static void test_naming(gconstpointer data)
{
    const Naming *naming = data;
    g_autoptr(FrcSheet) sheet = analyse(THREE, naming->formula, 1);
    const GPtrArray *modes = frc_result_resolve(sheet->results, "reliability.modes")->children;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < modes->len; i++)
        g_string_append_printf(names, "%s%s", i > 0 ? "|" : "",
                               frc_result_resolve(modes->pdata[i], "name")->text);
    g_assert_cmpstr(names->str, ==, naming->modes);
}

static void test_mode_that_cannot_fail(void)
{
    g_autoptr(FrcSheet) sheet = analyse(THREE, "g = min(1e-6, 1e-3*(1 + y^2), 3 - x)", 1);
    g_assert_true(isnan(find(sheet, "modes[0].beta")));
    g_assert_true(isnan(find(sheet, "modes[1].beta")));
    assert_close("β", find(sheet, "form.beta"), 3, TOLERANCE_SEARCH);
    assert_probability(sheet, gsl_cdf_ugaussian_Q(3));
}

static FrcSheet *analyse_many(guint count)
{
    g_autoptr(GString) formula = g_string_new("g = min(3 - x");
    for (guint i = 1; i < count; i++)
        g_string_append_printf(formula, ", %u - y", 4 + i);
    g_string_append(formula, ")");
    return analyse(THREE, formula->str, 1);
}

static void test_too_many_modes(void)
{
    g_autoptr(FrcSheet) most = analyse_many(128);
    g_assert_null(frc_sheet_find_warning(most, "too-many-modes"));
    g_autoptr(FrcSheet) more = analyse_many(129);
    assert_warns(more, "too-many-modes", "128|too low");
}

/* Of 100 honest intervals, 88 or more cover the true value 99.8 % of the time. */
static void test_stated_error_is_honest(void)
{
    g_autoptr(GString) product = g_string_new(NULL);
    g_autofree char *variables = dup_factors(8, product);
    g_autofree char *formula = g_strdup_printf("g = min(4.5 - x, 1e5*(%s - 0.4))", product->str);
    const double zeta = sqrt(8 * log1p(0.08 * 0.08));
    const double pf =
        1 - gsl_cdf_ugaussian_P(4.5) * gsl_cdf_ugaussian_P(-log(0.4) / zeta - zeta / 2);
    guint covered = 0;
    for (guint seed = 1; seed <= 100; seed++) {
        g_autoptr(FrcSheet) sheet = analyse(variables, formula, seed);
        const double estimate = find(sheet, "simulation.pf");
        covered += fabs(estimate - pf) <= 1.96 * find(sheet, "simulation.cov") * estimate;
    }
    g_assert_cmpuint(covered, >=, 88);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/modes/scale", test_scale_changes_nothing);
    g_test_add_func("/modes/parallel", test_parallel_system);
    add_table_tests("/modes/names", NAMINGS, test_naming);
    g_test_add_func("/modes/cannot-fail", test_mode_that_cannot_fail);
    g_test_add_func("/modes/too-many", test_too_many_modes);
    g_test_add_func("/modes/honest-error", test_stated_error_is_honest);
    return g_test_run();
}
