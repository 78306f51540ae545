/* A sweep must give what a calibration at each of its points gives. */
#include "support.h"

#include "frc-number.h"
#include "frc-terminal.h"

#define VARIABLES                                                                                  \
    "<variable name='t' distribution='lognormal' nominal='10' bias='1.1' cov='0.1'/>"              \
    "<variable name='f' distribution='gamma' nominal='30' bias='1.2' cov='0.05'/>"                 \
    "<variable name='k' nominal='1'/><correlation a='t' b='f' rho='0.4'/>"

enum {
    STUDY = 9
};

typedef struct {
    const char *name;
    const char *elements;
    guint variable;
} Case;

static const Case CASES[] = {
    {"constant", MODEL(VARIABLES, "R = f*t^k") SWEEP("variable='k' from='2' to='-1' points='4'"),
     2},
    {"random",
     MODEL(VARIABLES, "R = f + t*nominal(t)") SWEEP("variable='t' from='1' to='9' points='3'"), 0},
    {"product", "<model>" VARIABLES "</model>" SWEEP("variable='f' from='5' to='50' points='2'"),
     1},
    {"several-draws",
     MODEL(VARIABLES, "R = f + k*t") SWEEP("variable='k' from='0' to='5' points='35'"), 2},
};

static double point_result(const FrcSheet *sheet, guint index, const char *key)
{
    g_autofree char *full_key = g_strdup_printf("sweep[%u].%s", index, key);
    return result(sheet, full_key);
}

static void test_points_equal_single_runs(gconstpointer data)
{
    static const char *const keys[] = {"annex_d.v_rt",    "annex_d.gamma_m_star",
                                       "monte_carlo.r_k", "monte_carlo.r_d",
                                       "monte_carlo.sd",  "monte_carlo.gamma_m_star"};
    const Case *test = data;
    g_autoptr(FrcDossier) dossier = make_dossier(test->elements, NULL);
    set_option(dossier, FRC_OPTION_SAMPLES, "3000");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const guint n_points = g_array_index(dossier->sweeps, FrcSweep, 0).points;
    frc_dossier_remove_record(dossier, FRC_ELEMENT_SWEEP, 0);
    for (guint i = 0; i < n_points; i++) {
        frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_NOMINAL, test->variable),
                              frc_number_exact(point_result(sheet, i, "value")).text, NULL);
        g_autoptr(FrcSheet) single = calibrate(dossier);
        for (guint k = 0; k < G_N_ELEMENTS(keys); k++)
            assert_close(keys[k], point_result(sheet, i, keys[k]), result(single, keys[k]),
                         TOLERANCE_LIBRARY);
    }
}

static void test_undefined_point(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(VARIABLES, "R = f*t/k^2")
                         FEW_SAMPLES SWEEP("variable='k' from='-0.1' to='0.2' points='4'"),
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(point_result(sheet, 1, "value"), ==, 0);
    g_assert_true(isnan(point_result(sheet, 1, "annex_d.r_d")));
    g_assert_true(isnan(point_result(sheet, 1, "monte_carlo.r_d")));
    assert_close("beside it", point_result(sheet, 2, "monte_carlo.gamma_m_star"),
                 result(sheet, "monte_carlo.gamma_m_star"), TOLERANCE_ROUNDING);
    assert_warns(sheet, "undefined-points", "1 of its 4|k = 0|line 1");
    g_assert_cmpuint(frc_sheet_find_warning(sheet, "undefined-points")->step, ==, STUDY);
}

static void test_governing_point(void)
{
    /* The more weight the strongly biased f has, the smaller the factor. */
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(VARIABLES, "R = t + f*(k - 2)^2")
                         FEW_SAMPLES SWEEP("variable='k' from='0' to='3' points='4'"),
                     NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_autofree char *text = frc_terminal_from_sheet(sheet, dossier);
    assert_contains_all(text,
                        "10  Sweep over k|By Annex D, k = 2 governs|By Monte Carlo, k = 2 governs");
}

static void test_variant_4_of_a_measured_variable(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier(MODEL(VARIABLES, "R = f + t") FEW_SAMPLES
                     "<calibration v-rt='per-test'>"
                     "<sweep variable='t' from='5' to='50' points='2'/></calibration>",
                     "r_e,t\n48,10\n60,20\n42,5\n70,30\n");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_close("γ_M*", point_result(sheet, 1, "annex_d.gamma_m_star"),
                 result(sheet, "annex_d.gamma_m_star"), TOLERANCE_DERIVATIVE);
    const FrcStep *study = sheet->studies->pdata[0];
    assert_contains(study->conclusion, "the same at every point");
}

static guint count_simulated_layers(const FrcSheet *sheet, const char *id)
{
    const FrcFigure *figure = frc_sheet_find_figure(sheet, id);
    guint count = 0;
    for (guint i = 0; i < figure->layers->len; i++)
        count += ((const FrcLayer *)figure->layers->pdata[i])->is_simulated;
    return count;
}

static void test_depths(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(CASES[0].elements, NULL);
    set_option(dossier, FRC_OPTION_SAMPLES, "5000");
    g_autoptr(FrcJob) job = frc_job_new(2);
    g_autoptr(FrcSheet) complete = frc_analyse(dossier, FRC_DEPTH_COMPLETE, job);
    g_assert_cmpfloat(frc_job_get_progress(job), ==, 1);
    g_assert_false(complete->awaits_studies);
    g_assert_cmpuint(count_simulated_layers(complete, "sweep-resistance"), ==, 2);

    for (FrcDepth depth = 0; depth < FRC_DEPTH_COMPLETE; depth++) {
        g_autoptr(FrcSheet) sheet = frc_analyse(dossier, depth, job);
        g_assert_true(sheet->awaits_studies);
        g_assert_cmpint(sheet->is_pending, ==, depth == FRC_DEPTH_CLOSED_FORM);
        g_assert_true(frc_sheet_find_figure(sheet, "sweep-factor")->is_pending);
        g_assert_true(isnan(point_result(sheet, 0, "monte_carlo.r_d")));
        g_assert_cmpfloat(point_result(sheet, 0, "annex_d.r_d"), ==,
                          point_result(complete, 0, "annex_d.r_d"));
        g_assert_cmpuint(count_simulated_layers(sheet, "sweep-resistance"), ==, 0);
        frc_sheet_borrow_simulated(sheet, complete);
        g_assert_cmpuint(count_simulated_layers(sheet, "sweep-resistance"), ==, 2);
    }
}

/* Waits for the first progress, however long that takes. */
static gpointer cancel_once_started(gpointer job)
{
    while (frc_job_get_progress(job) == 0)
        g_thread_yield();
    frc_job_cancel(job);
    return NULL;
}

static void test_cancelling(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(CASES[0].elements, NULL);
    set_option(dossier, FRC_OPTION_SWEEP_POINTS, "1000");
    g_autoptr(FrcJob) job = frc_job_new(2);
    GThread *thread = g_thread_new("cancel", cancel_once_started, job);
    g_assert_null(frc_analyse(dossier, FRC_DEPTH_COMPLETE, job));
    g_thread_join(thread);
}

static void test_interaction_curve(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        SECTION_MODEL FEW_SAMPLES SWEEP("variable='angle' from='0' to='1.5' points='6'"), NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const FrcFigure *figure = frc_sheet_find_figure(sheet, "sweep-interaction");
    g_assert_cmpuint(figure->layers->len, ==, 4);
    const FrcLayer *nominal = figure->layers->pdata[0];
    const FrcLayer *design = figure->layers->pdata[2];
    g_assert_cmpuint(nominal->points->len, ==, 6);
    for (guint i = 0; i < nominal->points->len; i++) {
        /* The plastic interaction of a rectangle. */
        const FrcPoint *point = frc_layer_get_point(nominal, i);
        assert_close("utilisation", point->x / 50 + pow(point->y / 400, 2), 1, TOLERANCE_ROUNDING);
        assert_close("design", point->x / frc_layer_get_point(design, i)->x,
                     point_result(sheet, i, "annex_d.gamma_m_star"), TOLERANCE_ROUNDING);
    }

    set_option(dossier, FRC_OPTION_SWEEP_VARIABLE, "f");
    g_autoptr(FrcSheet) without_turn = calibrate_closed_form(dossier);
    g_assert_null(frc_sheet_find_figure(without_turn, "sweep-interaction"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/sweep/equals-single-runs", CASES, test_points_equal_single_runs);
    g_test_add_func("/sweep/undefined-point", test_undefined_point);
    g_test_add_func("/sweep/governing-point", test_governing_point);
    g_test_add_func("/sweep/variant-4", test_variant_4_of_a_measured_variable);
    g_test_add_func("/sweep/depths", test_depths);
    g_test_add_func("/sweep/cancelling", test_cancelling);
    g_test_add_func("/sweep/interaction-curve", test_interaction_curve);
    return g_test_run();
}
