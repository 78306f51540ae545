/* The portal frame as a dossier's model. Its figures come from a separate program, which analysed
 * the frame of Huemer, TU Graz, under substitute loads. */
#include "support.h"

#include "frc-examples.h"
#include "frc-study-edits.h"
#include "frc-text.h"

/* Half a unit in the last digit. */
#define FOUR_DECIMALS 5e-5

static FrcDossier *open_frame(void)
{
    FrcDossier *dossier = frc_examples_open("portal-frame");
    set_option(dossier, FRC_OPTION_SAMPLES, "1000");
    return dossier;
}

static void set_variable(FrcDossier *dossier, const char *name, FrcOptionId option,
                         const char *text)
{
    const int index = frc_dossier_find_variable(dossier, name);
    g_assert_cmpint(index, >=, 0);
    g_assert_true(frc_dossier_set_value(dossier, frc_field_of(option, index), text, NULL));
}

static void test_figures(void)
{
    g_autoptr(FrcDossier) dossier = open_frame();
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_within("Λ_nom", result(sheet, "annex_d.r_nom"), 1.1069, FOUR_DECIMALS);
    assert_within("Λ at the means", result(sheet, "annex_d.r_m"), 1.5043, FOUR_DECIMALS);
    const double v_rt = result(sheet, "annex_d.v_rt");
    assert_within("V_rt", v_rt, 0.0886, FOUR_DECIMALS);
    static const char *const groups[] = {"f_y", "E", "section", "imperfection"};
    static const double parts[] = {0.0813, 0.0075, 0.0343, 0.0046};
    for (guint i = 0; i < G_N_ELEMENTS(groups); i++) {
        g_autofree char *key = g_strdup_printf("annex_d.variable_groups[%s].share", groups[i]);
        assert_within(groups[i], v_rt * sqrt(result(sheet, key)), parts[i], FOUR_DECIMALS);
    }
    g_assert_cmpuint(sheet->drawings->len, ==, 4);
}

/* 20 000 frames have Λ/Λ_nom with the mean 1.349 and the sd 0.112. */
static void test_samples(void)
{
    g_autoptr(FrcDossier) dossier = open_frame();
    set_option(dossier, FRC_OPTION_SAMPLES, "3000");
    g_autoptr(FrcSheet) alone = calibrate_on_threads(dossier, 1);
    g_autoptr(FrcSheet) shared = calibrate_on_threads(dossier, 3);
    const double distance = TOLERANCE_STANDARD_ERRORS * 0.112 / sqrt(3000);
    assert_within("mean", result(alone, "monte_carlo.mean") / 1.1069, 1.349, distance);
    assert_within("sd", result(alone, "monte_carlo.sd") / 1.1069, 0.112, distance / G_SQRT2);
    g_assert_cmpfloat(result(alone, "monte_carlo.r_k"), ==, result(shared, "monte_carlo.r_k"));
}

/* Leaves snow as the only variable load, and nothing to scatter. Then Λ·s is a constant. */
static FrcDossier *open_snow_frame(void)
{
    FrcDossier *dossier = open_frame();
    for (guint i = 0; i < dossier->variables->len; i++) {
        FrcVariable *variable =
            (FrcVariable *)frc_dossier_edit_record(dossier, FRC_ELEMENT_VARIABLE, i);
        variable->family = FRC_FAMILY_CONSTANT;
        variable->mean = variable->bias = variable->sd = variable->cov = NAN;
    }
    set_variable(dossier, "w_1", FRC_OPTION_NOMINAL, "0");
    set_variable(dossier, "w_4", FRC_OPTION_NOMINAL, "0");
    return dossier;
}

static void test_sweep(void)
{
    g_autoptr(FrcDossier) dossier = open_snow_frame();
    g_autoptr(FrcDossier) sweep =
        make_dossier(SWEEP("variable='s' from='5' to='15' points='3'"), NULL);
    frc_record_copy_options(frc_dossier_add_record(dossier, FRC_ELEMENT_SWEEP),
                            frc_dossier_find_record(sweep, FRC_ELEMENT_SWEEP));
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double snow = 11.2 * result(sheet, "annex_d.r_nom");
    assert_close("first", result(sheet, "sweep[0].annex_d.r_nom"), snow / 5, 1e-7);
    assert_close("last", result(sheet, "sweep[2].annex_d.r_nom"), snow / 15, 1e-7);
}

/* With s and Q lognormal, ln R − ln Q is normal, and β has a closed form. */
static void test_response_surface(void)
{
    g_autoptr(FrcDossier) dossier = open_snow_frame();
    set_variable(dossier, "s", FRC_OPTION_DISTRIBUTION, "lognormal");
    set_variable(dossier, "s", FRC_OPTION_COV, "0.1");
    frc_dossier_add_record(dossier, FRC_ELEMENT_RELIABILITY);
    set_option(dossier, FRC_OPTION_RESISTANCE, "R");
    set_option(dossier, FRC_OPTION_FAILURE_COV, "0.05");
    FrcDossier *limit_state = frc_dossier_edit_part(dossier, FRC_PART_LIMIT_STATE);
    frc_dossier_set_formula(limit_state, "g = R - Q");
    FrcVariable *load = frc_dossier_add_variable(limit_state);
    load->name = g_strdup("Q");
    load->family = FRC_FAMILY_LOGNORMAL;
    load->mean = 0.6;
    load->cov = 0.2;

    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const double variance = log(1.01) + log(1.04);
    const double beta = (log(result(sheet, "annex_d.r_nom") / 0.6) + variance / 2) / sqrt(variance);
    assert_within("β", number_at(sheet->results, "reliability.form.beta"), beta, 0.01);
    g_assert_cmpfloat(number_at(sheet->results, "reliability.response_surface.evaluations"), <, 60);
    assert_close("P_f", number_at(sheet->results, "reliability.simulation.pf"),
                 erfc(beta / G_SQRT2) / 2, TOLERANCE_STANDARD_ERRORS * 0.05);
}

typedef struct {
    const char *name;
    const char *variable; /* NULL for an option of the frame */
    FrcOptionId option;
    const char *value;
    const char *says;
} Refusal;

static const Refusal REFUSALS[] = {
    {"mechanism", NULL, FRC_OPTION_HINGES, "eaves", "is a mechanism"},
    {"permanent-load", "g_r", FRC_OPTION_NOMINAL, "40", "fails under its permanent load"},
    {"ridge", "H_r", FRC_OPTION_NOMINAL, "7", "make no frame"},
    {"section", "t_f2", FRC_OPTION_NOMINAL, "300", "no I-section"},
    {"unit", "L", FRC_OPTION_VARIABLE_UNIT, "kN", "L|mm"},
    {"missing", "E_3", FRC_OPTION_VARIABLE_NAME, "E_5", "“E_3”|elastic modulus"},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    g_autoptr(FrcDossier) dossier = open_frame();
    if (refusal->variable)
        set_variable(dossier, refusal->variable, refusal->option, refusal->value);
    else
        set_option(dossier, refusal->option, refusal->value);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    g_assert_false(frc_sheet_has_results(sheet));
    g_autofree char *message = frc_text_to_plain(frc_sheet_get_main_problem(sheet)->message);
    assert_contains_all(message, refusal->says);
}

/* Some samples fail under their own weight, and none of them may pass as a resistance. */
static void test_failing_samples(void)
{
    g_autoptr(FrcDossier) dossier = open_snow_frame();
    set_variable(dossier, "g_r", FRC_OPTION_DISTRIBUTION, "lognormal");
    set_variable(dossier, "g_r", FRC_OPTION_COV, "1");
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_assert_cmpfloat(result(sheet, "monte_carlo.undefined"), >, 10);
    g_assert_false(result(sheet, "monte_carlo.r_d") > 0);
    g_assert_nonnull(frc_sheet_find_warning(sheet, "undefined-samples"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/frame/figures", test_figures);
    g_test_add_func("/frame/samples", test_samples);
    g_test_add_func("/frame/sweep", test_sweep);
    g_test_add_func("/frame/response-surface", test_response_surface);
    add_table_tests("/frame/refusal", REFUSALS, test_refusal);
    g_test_add_func("/frame/failing-samples", test_failing_samples);
    return g_test_run();
}
