/* FORM, SORM, the simulation of P_f, the factor check and reference periods. */
#include "support.h"

#include "frc-contour.h"
#include "frc-estimate.h"
#include "frc-json.h"
#include "frc-sorm.h"
#include "frc-standard-model.h"

#define NORMAL(name, mean, sd)                                                                     \
    "<variable name='" name "' distribution='normal' mean='" mean "' sd='" sd "'/>"
#define TWO NORMAL("x", "0", "1") NORMAL("y", "0", "1")
#define LIMIT_STATE(variables, formula)                                                            \
    "<reliability cov='0.05'>" variables "<formula>" formula "</formula></reliability>"
#define CHECK(attributes, loads)                                                                   \
    STEEL_MODEL STATED FEW_SAMPLES "<factor-check " attributes ">" loads "</factor-check>"

/* A search ends within 1e-8, and a tabulated quantile is good to 1e-6. */
static const double TOLERANCE_SEARCH = 1e-6;
/* Curvatures come from second differences. */
static const double TOLERANCE_CURVATURE = 1e-5;

static FrcSheet *analyse(const char *elements)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, NULL);
    return calibrate(dossier);
}

static double find(const FrcSheet *sheet, const char *study, const char *key)
{
    g_autofree char *path = g_strconcat(study, ".", key, NULL);
    return number_at(sheet->results, path);
}

static void check_expected(const FrcSheet *sheet, const char *study, JsonObject *reference)
{
    JsonObject *expected = json_object_get_object_member(reference, "expected");
    g_autoptr(GList) keys = json_object_get_members(expected);
    for (const GList *key = keys; key; key = key->next) {
        const double value = reference_number(expected, key->data);
        if (g_str_has_prefix(key->data, "sorm"))
            assert_close(key->data, find(sheet, study, key->data), value, TOLERANCE_CURVATURE);
        else
            assert_within(key->data, find(sheet, study, key->data), value, TOLERANCE_SEARCH);
    }
}

static void test_reference(JsonObject *reference)
{
    g_autofree char *elements =
        g_strdup_printf("<reliability cov='0.04'>%s</reliability>",
                        json_object_get_string_member(reference, "elements"));
    g_autoptr(FrcSheet) sheet = analyse(elements);
    check_expected(sheet, "reliability", reference);
    const double cov = find(sheet, "reliability", "simulation.cov");
    g_assert_cmpfloat(cov, <=, 0.04);
    assert_close("P_f", find(sheet, "reliability", "simulation.pf"),
                 reference_number(reference, "pf"), TOLERANCE_STANDARD_ERRORS * cov);
}

static void test_factor_check(JsonObject *reference)
{
    g_autoptr(FrcSheet) sheet = analyse(json_object_get_string_member(reference, "elements"));
    check_expected(sheet, "factor_check", reference);
    assert_within("simulated β", find(sheet, "factor_check", "simulation.beta"),
                  find(sheet, "factor_check", "beta_min"), 0.1);
    assert_warns(sheet, "below-target", "χ = 1|FORM gives|under the target 3.8");
}

typedef struct {
    const char *name;
    const char *elements;
    double pf;
    FrcEstimateMethod method;
} Coverage;

/* Φ(−2), 1 − Φ(4)·Φ(4.2) and Φ(−2.5)² by SciPy. */
static const Coverage COVERAGES[] = {
    {"plain", MODEL(TWO, "g = 2*sqrt(2) - x - y"), 0.0227501319, FRC_ESTIMATE_PLAIN},
    {"importance", MODEL(TWO, "g = min(4 - x, 10*(4.2 + y))"), 4.50165682e-05,
     FRC_ESTIMATE_IMPORTANCE},
    {"subset", MODEL(TWO, "g = max(2.5 - x, 2*(2.5 - y))"), 3.85599435e-05, FRC_ESTIMATE_SUBSET},
};

/* Of 200 honest intervals, 181 to 198 cover the true value 99.7 % of the time. */
static void test_coverage(gconstpointer data)
{
    const Coverage *coverage = data;
    g_autoptr(FrcDossier) dossier = make_dossier(coverage->elements, NULL);
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    g_autoptr(FrcJob) job = frc_job_new(1);
    FrcModel model;
    g_assert_true(frc_model_read(&model, dossier, FALSE, sheet));
    FrcStandardModel *space = frc_standard_model_new(&model);
    g_autoptr(FrcFormResult) form = frc_form_search(&space->state, NULL);
    guint covered = 0;
    for (guint64 seed = 1; seed <= 200; seed++) {
        const FrcEstimateOrder order = {&space->state, form, 0.05, 5e5, seed, job};
        g_autoptr(FrcEstimate) estimate = frc_estimate_failure(&order);
        g_assert_cmpint(estimate->method, ==, coverage->method);
        covered += fabs(estimate->pf - coverage->pf) <= 1.96 * estimate->cov * estimate->pf;
    }
    g_test_message("%u of 200", covered);
    g_assert_cmpuint(covered, >=, 181);
    g_assert_cmpuint(covered, <=, 198);
    frc_standard_model_free(space);
    frc_model_clear(&model);
}

typedef struct {
    const char *name;
    const char *elements;
    const char *code; /* NULL for a refusal */
    const char *parts;
    const char *absent_key;
} Complaint;

static const Complaint COMPLAINTS[] = {
    {"touches-zero", LIMIT_STATE(TWO, "g = (x - 2)^2"), "no-design-point", "never fails",
     "form.beta"},
    {"always-fails", LIMIT_STATE(TWO, "g = -1 - x^2"), "always-fails", "sign", "simulation.beta"},
    {"undefined-median", LIMIT_STATE(TWO, "g = ln(x - 1)"), "no-design-point", "undefined",
     "form.beta"},
    {"undefined-samples", LIMIT_STATE(TWO, "g = sqrt(x + 2.5) - 0.5"), "undefined-samples",
     "count as failed", NULL},
    {"corner-nearer",
     LIMIT_STATE(TWO, "a = 1 - x\nb = 3*(1.2 - y)\ng = min(if(a > b, a, b), 3 + x)"),
     "no-design-point", "corner", "form.beta"},
    {"even-corner", LIMIT_STATE(TWO, "g = max(2 - x, 2 - y)"), "methods-disagree", "2.828",
     "sorm.pf_breitung"},
    {"two-points", LIMIT_STATE(TWO, "g = min(3 - x, 3.5 + y)"), "several-design-points",
     "2 design points|3.500", NULL},
    {"no-formula", "<reliability>" TWO "</reliability>", NULL, "Reliability|no limit state", NULL},
    {"no-scatter", LIMIT_STATE("<variable name='x' nominal='1'/>", "g = x"), NULL,
     "does not depend", NULL},
    {"unknown-name", STEEL_MODEL LIMIT_STATE(TWO, "g = f_y - x"), NULL, "Reliability|f_y", NULL},
    {"bad-ratio", CHECK("ratios='0.2 50'", ""), NULL, "“50” is no ratio", NULL},
    {"unknown-load", CHECK("", NORMAL("W", "1", "0.1")), NULL, "“W”|G, Q or theta", NULL},
    {"absolute-load", CHECK("", "<variable name='Q' distribution='gumbel' nominal='5' cov='0.2'/>"),
     NULL, "relative", NULL},
    {"no-calibration", "<factor-check/>", NULL, "test", NULL},
    {"half-a-load", "<reference-period mean='1'/>", NULL, "(cov) is missing", NULL},
    {"negative-load", "<reference-period from='50' to='0.01' mean='1' cov='0.3'/>", NULL,
     "longer period", NULL},
};

static void test_complaint(gconstpointer data)
{
    const Complaint *complaint = data;
    g_autoptr(FrcDossier) dossier = make_dossier(complaint->elements, NULL);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 2);
    if (!complaint->code) {
        g_assert_false(frc_sheet_has_results(sheet));
        assert_contains_all(frc_sheet_get_main_problem(sheet)->message, complaint->parts);
        return;
    }
    assert_warns(sheet, complaint->code, complaint->parts);
    if (complaint->absent_key)
        g_assert_true(isnan(find(sheet, "reliability", complaint->absent_key)));
}

static void test_bound_without_failures(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(MODEL(TWO, "g = 1 + x^2"), NULL);
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    g_autoptr(FrcJob) job = frc_job_new(2);
    FrcModel model;
    g_assert_true(frc_model_read(&model, dossier, FALSE, sheet));
    FrcStandardModel *space = frc_standard_model_new(&model);
    g_autoptr(FrcFormResult) form = frc_form_search(&space->state, NULL);
    FrcEstimateOrder order = {&space->state, form, 0.01, 102400, 1, job};
    g_autoptr(FrcEstimate) estimate = frc_estimate_failure(&order);
    g_assert_true(isnan(estimate->pf));
    assert_close("bound", estimate->pf_upper, 3 / 102400.0, TOLERANCE_ROUNDING);
    g_assert_cmpfloat(frc_job_get_progress(job), ==, 1);

    frc_job_cancel(job);
    order.max_evaluations = FRC_MAX_EVALUATIONS;
    g_autoptr(FrcEstimate) stopped = frc_estimate_failure(&order);
    g_assert_cmpuint(stopped->samples, ==, 0);
    frc_standard_model_free(space);
    frc_model_clear(&model);
}

/* For normal variables and a plane, β = 3/√(1 + 4 − 2·0.5·2 + 1) = 1.5, whatever their order. */
static void test_order_of_variables(void)
{
#define REST "<correlation a='R' b='S' rho='0.5'/>"
    g_autoptr(FrcSheet) one = analyse(LIMIT_STATE(
        NORMAL("R", "9", "1") NORMAL("S", "5", "2") NORMAL("T", "1", "1") REST, "g = R - S - T"));
    g_autoptr(FrcSheet) other =
        analyse(LIMIT_STATE(NORMAL("T", "1", "1") NORMAL("S", "5", "2") NORMAL("R", "9", "1") REST,
                            "g = R/(S + T + 100) - (S + T)/(S + T + 100)"));
    assert_close("β", find(one, "reliability", "form.beta"), 1.5, TOLERANCE_SEARCH);
    assert_close("Cornell", find(one, "reliability", "beta_cornell"), 1.5, TOLERANCE_SEARCH);
    g_assert_cmpfloat(fabs(find(other, "reliability", "beta_cornell") - 1.5), >, 0.01);
    static const char *const keys[] = {"form.beta", "form.variables[R].alpha",
                                       "form.variables[S].x"};
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        assert_within(keys[i], find(other, "reliability", keys[i]),
                      find(one, "reliability", keys[i]), TOLERANCE_SEARCH);
}

/* Any plane through lognormal variables has β = (Σ ±λ_i)/√Σ ζ_i². */
static void test_random_products(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (guint trial = 0; trial < 20; trial++) {
        g_autoptr(GString) elements = g_string_new("<reliability>");
        g_autoptr(GString) product = g_string_new("1");
        double log_mean = 0;
        double variance = 0;
        for (int i = g_rand_int_range(random, 1, 12); i > 0; i--) {
            const int percent = g_rand_int_range(random, 5, 60);
            const int power = g_rand_boolean(random) ? 1 : -1;
            g_string_append_printf(elements,
                                   "<variable name='x%d' distribution='lognormal' cov='%de-2'/>", i,
                                   percent);
            g_string_append_printf(product, "*x%d^(%d)", i, power);
            log_mean -= power * log1p(percent * percent * 1e-4) / 2;
            variance += log1p(percent * percent * 1e-4);
        }
        g_string_append_printf(elements, "<formula>g = %s - 0.4</formula></reliability>",
                               product->str);
        g_autoptr(FrcDossier) dossier = make_dossier(elements->str, NULL);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        g_assert_true(sheet->awaits_studies);
        assert_within("β", find(sheet, "reliability", "form.beta"),
                      (log_mean - log(0.4)) / sqrt(variance), TOLERANCE_SEARCH);
    }
}

static void test_threads(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<reliability>" TWO "<formula>g = 3 - x*y</formula></reliability>" CHECK("", ""), NULL);
    g_autoptr(FrcSheet) one = calibrate_on_threads(dossier, 1);
    g_autoptr(FrcSheet) five = calibrate_on_threads(dossier, 5);
    g_autofree char *expected = frc_json_from_sheet(one);
    g_autofree char *actual = frc_json_from_sheet(five);
    assert_contains(expected, "pf_breitung");
    g_assert_cmpstr(actual, ==, expected);
}

/* Without nominal values the factor belongs to r_k. The required one must then meet the target. */
static void test_required_factor_delivers(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier("<factor-check/>");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(find(sheet, "factor_check", "gamma_m"), ==, result(sheet, "annex_d.gamma_m"));
    ((FrcFactorCheck *)frc_dossier_edit_record(dossier, FRC_ELEMENT_FACTOR_CHECK, 0))->gamma_m =
        find(sheet, "factor_check", "gamma_m_required_min");
    g_autoptr(FrcSheet) raised = calibrate_closed_form(dossier);
    assert_within("β", find(raised, "factor_check", "beta_min"), 3.8, TOLERANCE_SEARCH);
    g_assert_null(frc_sheet_find_warning(raised, "below-target"));
}

/* The simulation scatters about FORM's β. That is no shortfall, and a real one shows in the digits.
 */
static void test_target_is_just_met(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(CHECK("", ""), NULL);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    FrcFactorCheck *check =
        (FrcFactorCheck *)frc_dossier_edit_record(dossier, FRC_ELEMENT_FACTOR_CHECK, 0);
    check->gamma_m = find(sheet, "factor_check", "gamma_m_required_min");
    guint lower = 0;
    for (dossier->simulation.seed = 1; dossier->simulation.seed <= 8; dossier->simulation.seed++) {
        g_autoptr(FrcSheet) met = calibrate(dossier);
        lower += find(met, "factor_check", "simulation.beta") < 3.8;
        g_assert_null(frc_sheet_find_warning(met, "below-target"));
    }
    g_assert_cmpuint(lower, >, 0);
    check->gamma_m *= 1 - 5e-5;
    g_autoptr(FrcSheet) missed = calibrate(dossier);
    assert_warns(missed, "below-target", "FORM gives β = 3.799|under the target 3.8");
}

/* By SciPy: norm.isf(-expm1(50*norm.logcdf(9))), and the moments of the greatest of 50 Gumbels. */
static void test_reference_period(void)
{
    g_autoptr(FrcSheet) sheet = analyse("<reference-period beta='9' mean='1' cov='0.5'/>");
    assert_close("β", find(sheet, "reference_period", "beta"), 8.560008867379, TOLERANCE_LIBRARY);
    assert_close("mean", find(sheet, "reference_period", "mean"), 2.525095912, TOLERANCE_SEARCH);
    assert_close("CoV", find(sheet, "reference_period", "cov"), 0.5 / 2.525095912,
                 TOLERANCE_SEARCH);
}

/* A ring from radius 5 to 12 has the area 119·π, with its hole traced the other way round. */
static void test_contours(void)
{
    enum {
        SIZE = 41
    };
    double values[SIZE * SIZE];
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++)
            values[row * SIZE + column] = fabs(hypot(row - 20, column - 20) - 8.5);
    }
    g_autoptr(GPtrArray) loops = frc_contour_trace(values, SIZE, 3.5);
    g_assert_cmpuint(loops->len, ==, 2);
    double area = 0;
    for (guint i = 0; i < loops->len; i++) {
        const GArray *loop = loops->pdata[i];
        const FrcContourPoint *points = (const FrcContourPoint *)loop->data;
        for (guint j = 1; j < loop->len; j++)
            area += (points[j - 1].x * points[j].y - points[j].x * points[j - 1].y) / 2;
    }
    assert_close("area", fabs(area), 119 * G_PI, 0.005);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/reliability/reference", "reliability", test_reference);
    add_reference_tests("/reliability/factor-check", "factor-check", test_factor_check);
    add_table_tests("/reliability/coverage", COVERAGES, test_coverage);
    add_table_tests("/reliability/complaint", COMPLAINTS, test_complaint);
    g_test_add_func("/reliability/bound-and-stop", test_bound_without_failures);
    g_test_add_func("/reliability/order-of-variables", test_order_of_variables);
    g_test_add_func("/reliability/random-products", test_random_products);
    g_test_add_func("/reliability/threads", test_threads);
    g_test_add_func("/reliability/required-factor", test_required_factor_delivers);
    g_test_add_func("/reliability/target-just-met", test_target_is_just_met);
    g_test_add_func("/reliability/reference-period", test_reference_period);
    g_test_add_func("/reliability/contours", test_contours);
    return g_test_run();
}
