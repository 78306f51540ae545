/* The built-in models against published figures and calculations by hand. */
#include "support.h"

#include "frc-examples.h"
#include "frc-library.h"
#include "frc-number.h"

#include <string.h>

/* Half a unit in the last digit of a figure that is printed with five decimals. */
#define FIVE_DECIMALS 5e-6
/* For references with seven digits, whose derivatives were taken with other steps. */
#define TOLERANCE_SEVEN_DIGITS 2e-5

/* Huemer, Zuverlässigkeit im Stahlbau, TU Graz */
#define THESIS_STATISTICS                                                                          \
    "<calibration n='120' b='1.0488' v-delta='0.0422' delta-mean='0.9814' delta-sd='0.0411' "      \
    "delta='normal'/>"

static const char *const MODELS[] = {
    "section-all-forces-rise",
    "section-moments-rise",
    "flexural-buckling-y",
    "flexural-buckling-z",
    "lateral-torsional-buckling",
    "beam-column",
    "portal-frame",
    "punching",
    "bonded-strip",
    "lap-joint",
    "facade-angle",
};

enum {
    N_STEEL_MODELS = 6
};

static const FrcLibraryModel *find_model(const GPtrArray *models, const char *id)
{
    for (guint i = 0; i < models->len; i++) {
        const FrcLibraryModel *model = models->pdata[i];
        if (g_str_equal(model->id, id))
            return model;
    }
    g_assert_not_reached();
}

static FrcDossier *open_with_sweep(const char *id)
{
    g_autoptr(GPtrArray) models = frc_library_list();
    FrcDossier *dossier = make_dossier(FEW_SAMPLES THESIS_STATISTICS, NULL);
    frc_library_apply(find_model(models, id), dossier);
    return dossier;
}

static FrcDossier *open_model(const char *id)
{
    FrcDossier *dossier = open_with_sweep(id);
    frc_dossier_remove_record(dossier, FRC_ELEMENT_SWEEP, 0);
    return dossier;
}

static void set_variable(FrcDossier *dossier, const char *name, FrcOptionId option,
                         const char *text)
{
    const int index = frc_dossier_find_variable(dossier, name);
    g_assert_cmpint(index, >=, 0);
    g_assert_true(frc_dossier_set_value(dossier, frc_field_of(option, index), text, NULL));
}

static void set_nominal(FrcDossier *dossier, const char *name, double value)
{
    set_variable(dossier, name, FRC_OPTION_NOMINAL, frc_number_exact(value).text);
}

static void choose_section(FrcDossier *dossier, const char *name)
{
    g_autoptr(GArray) sections = frc_sections_list();
    for (guint i = 0; i < sections->len; i++) {
        if (g_str_equal(g_array_index(sections, FrcSection, i).name, name)) {
            frc_section_apply(&g_array_index(sections, FrcSection, i), dossier, 0);
            return;
        }
    }
    g_assert_not_reached();
}

static FrcFormulaRow find_row(const FrcDossier *dossier, const char *name)
{
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    for (guint i = 0; i < sheet->formula->len; i++) {
        const FrcFormulaRow *row = &g_array_index(sheet->formula, FrcFormulaRow, i);
        if (g_str_equal(row->name, name))
            return (FrcFormulaRow){.at_nominal = row->at_nominal, .at_mean = row->at_mean};
    }
    g_assert_not_reached();
}

/* With every variable at its nominal value. */
static double line(const FrcDossier *dossier, const char *name)
{
    return find_row(dossier, name).at_nominal;
}

static double annex_d(const FrcDossier *dossier, const char *member)
{
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_autofree char *key = g_strconcat("annex_d.", member, NULL);
    return result(sheet, key);
}

#define assert_line_within(dossier, name, expected, distance)                                      \
    assert_within(name, line(dossier, name), expected, distance)
#define assert_line(dossier, name, expected)                                                       \
    assert_close(name, line(dossier, name), expected, TOLERANCE_LIBRARY)
#define assert_resistance(dossier, expected)                                                       \
    assert_close("r_nom", annex_d(dossier, "r_nom"), expected, TOLERANCE_LIBRARY)
#define assert_reference(dossier, member, expected)                                                \
    assert_close(member, annex_d(dossier, member), expected, TOLERANCE_SEVEN_DIGITS)

static void test_every_file_is_listed(void)
{
    g_autofree char *path = dup_source_path("data/models");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint n_files = 0;
    for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder))
        n_files += g_str_has_suffix(name, ".fractile");
    g_assert_cmpuint(n_files, ==, G_N_ELEMENTS(MODELS));

    g_autoptr(GPtrArray) models = frc_library_list();
    g_assert_cmpuint(models->len, ==, n_files);
    for (guint i = 0; i < G_N_ELEMENTS(MODELS); i++) {
        const FrcLibraryModel *model = models->pdata[i];
        g_assert_cmpstr(model->id, ==, MODELS[i]);
        g_assert_false(model->is_users);
        g_assert_cmpint(frc_section_fits(model->dossier, 0), ==, i < N_STEEL_MODELS);
    }
}

static void test_is_described(gconstpointer data)
{
    const char *const *id = data;
    g_autoptr(GPtrArray) models = frc_library_list();
    const FrcDossier *dossier = find_model(models, *id)->dossier;
    g_autofree char *manual = read_source_file("docs/library.md");
    assert_contains(manual, dossier->about.title);
    g_assert_true(
        g_regex_match_simple("^.+\\.\n\nSource: .+\\.\n\nValid for: .+\\.$", dossier->notes, 0, 0));
    for (guint i = 0; i < dossier->variables->len; i++) {
        g_assert_nonnull(frc_dossier_get_variable(dossier, i)->group);
        g_assert_nonnull(frc_dossier_get_variable(dossier, i)->source);
    }
}

static void test_calibrates_over_its_sweep(gconstpointer data)
{
    const char *const *id = data;
    g_autoptr(FrcDossier) dossier = open_with_sweep(*id);
    /* A sweep of frames takes too long to start unasked. */
    g_assert_cmpuint(dossier->sweeps->len, ==, frc_dossier_get_frame(dossier) ? 0 : 1);
    if (dossier->sweeps->len == 0)
        return;
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    const gboolean has_curves = frc_sheet_find_figure(sheet, "sweep-interaction") != NULL;
    g_assert_cmpint(has_curves, ==, dossier->model.solve != NULL);
    for (int i = 0; i < g_array_index(dossier->sweeps, FrcSweep, 0).points; i++) {
        g_autofree char *closed_form = g_strdup_printf("sweep[%d].annex_d.r_d", i);
        g_autofree char *simulated = g_strdup_printf("sweep[%d].monte_carlo.r_d", i);
        g_autofree char *undefined = g_strdup_printf("sweep[%d].monte_carlo.undefined", i);
        g_assert_cmpfloat(result(sheet, closed_form), >, 0);
        g_assert_cmpfloat(result(sheet, simulated), >, 0);
        g_assert_cmpfloat(result(sheet, undefined), ==, 0);
    }
}

static void test_calibrates_with_every_section(gconstpointer data)
{
    const char *const *id = data;
    g_autoptr(FrcDossier) dossier = open_model(*id);
    set_option(dossier, FRC_OPTION_SAMPLES, "2000");
    g_autoptr(GArray) sections = frc_sections_list();
    for (guint i = 0; i < sections->len; i++) {
        frc_section_apply(&g_array_index(sections, FrcSection, i), dossier, 0);
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        g_assert_cmpfloat(result(sheet, "annex_d.r_d"), >, 0);
        g_assert_cmpfloat(result(sheet, "monte_carlo.r_d"), >, 0);
        g_assert_cmpfloat(result(sheet, "monte_carlo.undefined"), ==, 0);
    }
}

/* The thesis's figures, but for M_pl,y, where it drops a term of W_y and gets 325.96. */
static void test_plastic_resistances(gconstpointer data)
{
    const char *const *id = data;
    g_autoptr(FrcDossier) dossier = open_model(*id);
    choose_section(dossier, "HEA 300");
    assert_line_within(dossier, "N_pl", 2644.4, 0.05);
    assert_line_within(dossier, "M_ply", 325.07, 0.005);
    assert_line_within(dossier, "M_plz", 150.67, 0.005);
    const double shear_area = 262 * 8.5 + (4 - G_PI) * 27 * 27 + (8.5 + 2 * 27) * 14;
    assert_line(dossier, "V_pl", shear_area * 0.235 / sqrt(3));
}

/* The share of the web and the fillets in the area of an HEA 300. */
static double find_web_share(void)
{
    const double web = 262 * 8.5 + (4 - G_PI) * 27 * 27;
    return web / (web + 2 * 300 * 14);
}

static void test_all_forces_rise(void)
{
    g_autoptr(FrcDossier) dossier = open_model("section-all-forces-rise");
    /* Λ cos ν = (1 − Λ sin ν)/(1 − a/2) */
    set_nominal(dossier, "nu", 30);
    const double factor = 1 / (sqrt(0.75) * (1 - find_web_share() / 2) + 0.5);
    assert_resistance(dossier, factor);
    assert_line(dossier, "N", factor * 0.5 * line(dossier, "N_pl"));
    assert_line(dossier, "M_y", factor * sqrt(0.75) * line(dossier, "M_ply"));
    set_nominal(dossier, "nu", 90);
    assert_resistance(dossier, 1);
    set_nominal(dossier, "nu", 0);
    assert_resistance(dossier, 1);
    /* Λ = 1 − (2Λ − 1)² */
    set_nominal(dossier, "v_0", 1);
    assert_resistance(dossier, 0.75);
    assert_line(dossier, "V", 0.75 * line(dossier, "V_pl"));
}

static void test_moments_rise(void)
{
    g_autoptr(FrcDossier) dossier = open_model("section-moments-rise");
    const double a = find_web_share();
    assert_resistance(dossier, (1 - 0.6) / (1 - a / 2));
    set_nominal(dossier, "v_0", 0.5);
    assert_resistance(dossier, (1 - 0.6) / (1 - a / 2));
    /* Three quarters of the shear resistance leave three quarters of the strength. */
    set_nominal(dossier, "v_0", 0.75);
    assert_resistance(dossier, 0.75 * (1 - 0.8) / (1 - a / 2));
    set_nominal(dossier, "mu", 90);
    assert_resistance(dossier, 0.75 * (1 - pow((0.8 - a) / (1 - a), 2)));
    set_nominal(dossier, "n_0", 0.1);
    assert_resistance(dossier, 0.75);
}

/* The references come from a separate program. The angles are 0.6 and 0.7 rad. */
static void test_biaxial_bending(void)
{
    g_autoptr(FrcDossier) all_rise = open_model("section-all-forces-rise");
    set_nominal(all_rise, "mu", 0.6 * 180 / G_PI);
    set_nominal(all_rise, "nu", 0.7 * 180 / G_PI);
    assert_reference(all_rise, "r_nom", 0.8174098);
    assert_reference(all_rise, "v_rt", 0.07102693);
    assert_reference(all_rise, "gamma_m_star", 0.9753719);

    g_autoptr(FrcDossier) moments_rise = open_model("section-moments-rise");
    set_nominal(moments_rise, "mu", 0.6 * 180 / G_PI);
    assert_reference(moments_rise, "r_nom", 0.5385983);
    assert_reference(moments_rise, "v_rt", 0.1212196);
    assert_reference(moments_rise, "gamma_m_star", 0.892373);
}

static void test_flexural_buckling(void)
{
    g_autoptr(FrcDossier) strong = open_model("flexural-buckling-y");
    choose_section(strong, "HEA 300");
    assert_line_within(strong, "L", 11964, 0.5);
    /* Curve b at slenderness 1: Φ = (1 + 0.34 · 0.8 + 1)/2 */
    assert_resistance(strong, line(strong, "N_pl") / (1.136 + sqrt(1.136 * 1.136 - 1)));
    set_nominal(strong, "lambda_nom", 0.1);
    assert_within("N_b", annex_d(strong, "r_nom"), 2644.4, 0.05);

    g_autoptr(FrcDossier) weak = open_model("flexural-buckling-z");
    assert_reference(weak, "r_nom", 281.882);
    assert_reference(weak, "v_rt", 0.04754471);
    assert_reference(weak, "gamma_m_star", 1.049973);
    choose_section(weak, "HEA 300");
    assert_line_within(weak, "L", 7032, 0.5);
}

/* One of the thesis's simulated columns. */
static void test_measured_column(void)
{
    g_autoptr(FrcDossier) dossier = open_model("flexural-buckling-z");
    const FrcSection measured = {NULL, 160.234008, 82.214905, 5.194037, 6.900442, 9};
    frc_section_apply(&measured, dossier, 0);
    set_nominal(dossier, "f_y", 277.117148);
    set_nominal(dossier, "E", 207045.04);
    set_nominal(dossier, "lambda_nom", 2597.6 / line(dossier, "L"));
    /* The length is printed to 0.05 mm, which is worth 5 N. */
    assert_line_within(dossier, "N_b", 155.592, 0.0055);
}

/* EN 1993-1-1:2005, Tables 6.1 to 6.3 and 6.5, on both sides of each limit. */
static const struct BucklingCurves {
    const char *name;
    FrcSection section;
    double alpha_y, alpha_z, alpha_lt;
} CURVES[] = {
    {"stocky", {NULL, 360, 300, 12.5, 22.5, 27}, 0.34, 0.49, 0.34},
    {"deeper", {NULL, 361, 300, 12.5, 22.5, 27}, 0.21, 0.34, 0.34},
    {"twice-as-deep", {NULL, 600, 300, 21, 40, 27}, 0.21, 0.34, 0.34},
    {"slim-and-thick", {NULL, 601, 300, 21, 41, 27}, 0.34, 0.49, 0.49},
    {"thicker", {NULL, 500, 430, 60, 100, 15}, 0.34, 0.49, 0.34},
    {"thickest", {NULL, 500, 430, 60, 101, 15}, 0.76, 0.76, 0.34},
};

static void assert_curve(const char *id, const FrcSection *section, const char *name, double alpha)
{
    g_autoptr(FrcDossier) dossier = open_model(id);
    frc_section_apply(section, dossier, 0);
    g_assert_cmpfloat(find_row(dossier, name).at_nominal, ==, alpha);
    g_assert_cmpfloat(find_row(dossier, name).at_mean, ==, alpha);
}

static void test_buckling_curves(gconstpointer data)
{
    const struct BucklingCurves *curves = data;
    assert_curve("flexural-buckling-y", &curves->section, "alpha", curves->alpha_y);
    assert_curve("flexural-buckling-z", &curves->section, "alpha", curves->alpha_z);
    assert_curve("lateral-torsional-buckling", &curves->section, "alpha_LT", curves->alpha_lt);
    assert_curve("beam-column", &curves->section, "alpha_y", curves->alpha_y);
    assert_curve("beam-column", &curves->section, "alpha_z", curves->alpha_z);
    assert_curve("beam-column", &curves->section, "alpha_LT", curves->alpha_lt);
}

/* Two members of the thesis's portal frame, recomputed by a separate program. The thesis's own
 * figures lie within 0.1 % of these. Units are kN, kNm, mm and MPa. */
static const struct Member {
    const char *name;
    FrcSection section;
    double f_y, length_y, length_z, force, c_my, c_mlt, psi;
    double chi_y, chi_z, m_cr, chi_mod, k_yy, k_zy, eta_y, eta_z;
} MEMBERS[] = {
    {"column",
     {NULL, 398.953171, 298.785944, 13.014058, 24.1254, 27},
     304.238006,
     8000,
     8000,
     309.47302,
     0.6082,
     0.6082,
     0,
     0.90188,
     0.42238,
     2103.34,
     0.99943,
     0.62106,
     0.96571,
     0.62219,
     1.00086},
    {"rafter",
     {NULL, 490.24007, 296.684594, 11.90695, 21.920061, 27},
     297.697349,
     12419.34,
     6209.67,
     175.46803,
     0.4,
     0.4114,
     -0.2501,
     0.84274,
     0.56698,
     3205.44,
     1,
     0.40754,
     0.96601,
     0.35855,
     0.81726},
};
static const double MEMBER_MOMENT = 886.868176;

static FrcDossier *open_member(const char *id, const struct Member *member)
{
    FrcDossier *dossier = open_model(id);
    frc_section_apply(&member->section, dossier, 0);
    set_nominal(dossier, "f_y", member->f_y);
    set_nominal(dossier, "psi", member->psi);
    return dossier;
}

static void test_lateral_torsional_buckling(gconstpointer data)
{
    const struct Member *member = data;
    g_autoptr(FrcDossier) dossier = open_member("lateral-torsional-buckling", member);
    const double plastic_moment = line(dossier, "M_ply");
    set_nominal(dossier, "lambda_nom", sqrt(plastic_moment / member->m_cr));
    assert_line(dossier, "M_cr", member->m_cr);
    /* The rounding of M_cr is worth less than this in length. */
    assert_line_within(dossier, "L", member->length_z, 0.02);
    assert_within("M_b/M_pl", annex_d(dossier, "r_nom") / plastic_moment, member->chi_mod,
                  FIVE_DECIMALS);
}

static void test_uniform_moment(void)
{
    g_autoptr(FrcDossier) dossier = open_model("lateral-torsional-buckling");
    const double plastic_moment = line(dossier, "M_ply");
    /* Curve b at slenderness 1: Φ = (1 + 0.34 · 0.6 + 0.75)/2 */
    assert_resistance(dossier, plastic_moment / (0.977 + sqrt(0.977 * 0.977 - 0.75)));
    set_nominal(dossier, "lambda_nom", 0.3);
    assert_resistance(dossier, plastic_moment);
    set_nominal(dossier, "lambda_nom", 2);
    assert_resistance(dossier, plastic_moment / 4);
}

/* Without solve, the load factor is an input and the lines show the check under given forces. */
static void fix_load_factor(FrcDossier *dossier, double factor)
{
    set_option(dossier, FRC_OPTION_SOLVE, NULL);
    FrcVariable *variable = frc_dossier_add_variable(dossier);
    variable->name = g_strdup("Lambda");
    variable->nominal = factor;
}

static void test_beam_column(gconstpointer data)
{
    const struct Member *member = data;
    g_autoptr(FrcDossier) dossier = open_member("beam-column", member);
    set_nominal(dossier, "L_y", member->length_y);
    set_nominal(dossier, "L_z", member->length_z);
    set_nominal(dossier, "C_my", member->c_my);
    set_nominal(dossier, "C_mLT", member->c_mlt);
    const double n = member->force / line(dossier, "N_pl");
    const double m = MEMBER_MOMENT / line(dossier, "M_ply");
    set_nominal(dossier, "nu", atan2(n, m) * 180 / G_PI);
    assert_line(dossier, "eta_z", 1);

    fix_load_factor(dossier, hypot(n, m));
    assert_line(dossier, "N", member->force);
    assert_line(dossier, "M_y", MEMBER_MOMENT);
    assert_line_within(dossier, "chi_y", member->chi_y, FIVE_DECIMALS);
    assert_line_within(dossier, "chi_z", member->chi_z, FIVE_DECIMALS);
    assert_line_within(dossier, "M_cr", member->m_cr, 0.005);
    assert_line_within(dossier, "chi_mod", member->chi_mod, FIVE_DECIMALS);
    assert_line_within(dossier, "k_yy", member->k_yy, FIVE_DECIMALS);
    assert_line_within(dossier, "k_zy", member->k_zy, FIVE_DECIMALS);
    assert_line_within(dossier, "eta_y", member->eta_y, FIVE_DECIMALS);
    assert_line_within(dossier, "eta_z", member->eta_z, FIVE_DECIMALS);
}

/* What the two members leave untried: a weak-axis moment, and the limits of Annex B. */
static void test_biaxial_beam_column(void)
{
    g_autoptr(FrcDossier) dossier = open_model("beam-column");
    set_nominal(dossier, "nu", 30);
    set_nominal(dossier, "mu", 60);
    set_nominal(dossier, "C_mz", 0.9);
    set_nominal(dossier, "L_y", 20000);
    fix_load_factor(dossier, 0.4);
    const double n_y = 0.2 / line(dossier, "chi_y");
    const double n_z = 0.2 / line(dossier, "chi_z");
    const double m_y = 0.1 * sqrt(3) / line(dossier, "chi_mod");
    const double k_zz = 0.9 * (1 + 1.4 * n_z);
    assert_line(dossier, "eta_y", n_y + (1 + 0.8 * n_y) * m_y + 0.6 * k_zz * 0.3);
    assert_line(dossier, "eta_z", n_z + (1 - 0.1 * n_z / 0.75) * m_y + k_zz * 0.3);

    set_nominal(dossier, "L_z", 1000);
    const double lambda_z = line(dossier, "lambda_z");
    assert_line(dossier, "k_zy", 0.6 + lambda_z);
    assert_line(dossier, "k_zz", 0.9 * (1 + (2 * lambda_z - 0.6) * 0.2));
    assert_line(dossier, "eta", line(dossier, "eta_y"));
}

static void test_punching(void)
{
    g_autoptr(FrcDossier) dossier = open_model("punching");
    /* d = 200 mm gives k = 2, and 100 ρ f_c = 27 MPa gives v = 0.18 · 2 · 3 = 1.08 MPa. */
    set_nominal(dossier, "f_c", 27);
    assert_resistance(dossier, 1.08 * (1200 + 800 * G_PI) * 0.2);
    set_variable(dossier, "shape", FRC_OPTION_VARIABLE_TEXT, "circular");
    assert_resistance(dossier, 1.08 * 1100 * G_PI * 0.2);
    set_variable(dossier, "shape", FRC_OPTION_VARIABLE_TEXT, "rectangular");
    set_nominal(dossier, "c_2", 500);
    assert_resistance(dossier, 1.08 * (1600 + 800 * G_PI) * 0.2);

    /* k stops at 2, and ρ at 2 %. */
    set_nominal(dossier, "d", 100);
    set_nominal(dossier, "rho_l", 3);
    set_nominal(dossier, "f_c", 32);
    assert_line(dossier, "v_R", 0.18 * 2 * 4);
    set_nominal(dossier, "d", 800);
    assert_line(dossier, "v_R", 0.18 * 1.5 * 4);
}

static void test_unknown_column_shape(void)
{
    g_autoptr(FrcDossier) dossier = open_model("punching");
    set_variable(dossier, "shape", FRC_OPTION_VARIABLE_TEXT, "round");
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    g_assert_nonnull(frc_sheet_get_main_problem(sheet));
}

static void test_bonded_strip(void)
{
    g_autoptr(FrcDossier) dossier = open_model("bonded-strip");
    /* k = √(40 · 2.5) = 10, σ = 0.225 √(200 000 · 10/2) = 225, l_t = 1.46 √(200 000 · 2/10) */
    set_nominal(dossier, "f_cube", 40);
    set_nominal(dossier, "f_ct", 2.5);
    set_nominal(dossier, "E_L", 200000);
    set_nominal(dossier, "t_L", 2);
    assert_line(dossier, "l_t", 292);
    assert_resistance(dossier, 45);
    set_nominal(dossier, "l", 146);
    assert_resistance(dossier, 45 * 0.75);
}

static void test_lap_joint(void)
{
    g_autoptr(FrcDossier) dossier = open_model("lap-joint");
    /* z = √(2 · 700 · 30²/(210 000 · 3 · 0.5)) = 2, and τ b l = 20 · 25 · 30 N = 15 kN */
    set_nominal(dossier, "G_a", 700);
    set_nominal(dossier, "l", 30);
    const double rigid_peak = 2 * (exp(4) + 1) / (exp(4) - 1);
    assert_resistance(dossier, 15 / rigid_peak);
    set_nominal(dossier, "k", 0);
    assert_resistance(dossier, 15 / (rigid_peak / 4 + 0.75));
}

static void test_facade_angle(void)
{
    g_autoptr(FrcDossier) dossier = open_model("facade-angle");
    const double length = sqrt(sqrt(204973 * 8 * 2 / (3 * (1 - 0.295 * 0.295) * 5.743)));
    assert_resistance(dossier, 1.364 * 40 * length * (4 * length + 42.4) / (4 * length + 84.8));
    assert_within("about 875 N", annex_d(dossier, "r_nom"), 875, 1);
}

/* The thesis, Table 10.2 */
static void test_buckling_example(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("ipe160-buckling");
    frc_dossier_remove_record(dossier, FRC_ELEMENT_SWEEP, 0);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_reference(dossier, "r_d", 268.4658);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d_lower"), <, 261.331);
    g_assert_cmpfloat(result(sheet, "monte_carlo.r_d_upper"), >, 261.331);
}

int main(int argc, char **argv)
{
    /* No folder of this name exists, so the user's own models stay out of it. */
    g_autofree char *no_folder = dup_source_path("tests/no-user-data");
    g_setenv("XDG_DATA_HOME", no_folder, TRUE);
    test_init(&argc, &argv);
    g_test_add_func("/library/every-file", test_every_file_is_listed);
    add_table_tests("/library/described", MODELS, test_is_described);
    add_table_tests("/library/sweep", MODELS, test_calibrates_over_its_sweep);
    add_row_tests("/library/every-section", MODELS, N_STEEL_MODELS, sizeof MODELS[0],
                  test_calibrates_with_every_section);
    add_row_tests("/library/plastic", MODELS, 2, sizeof MODELS[0], test_plastic_resistances);
    g_test_add_func("/library/all-forces-rise", test_all_forces_rise);
    g_test_add_func("/library/moments-rise", test_moments_rise);
    g_test_add_func("/library/biaxial-bending", test_biaxial_bending);
    g_test_add_func("/library/flexural-buckling", test_flexural_buckling);
    g_test_add_func("/library/measured-column", test_measured_column);
    add_table_tests("/library/buckling-curves", CURVES, test_buckling_curves);
    add_table_tests("/library/lateral-torsional", MEMBERS, test_lateral_torsional_buckling);
    g_test_add_func("/library/uniform-moment", test_uniform_moment);
    add_table_tests("/library/beam-column", MEMBERS, test_beam_column);
    g_test_add_func("/library/biaxial-beam-column", test_biaxial_beam_column);
    g_test_add_func("/library/punching", test_punching);
    g_test_add_func("/library/unknown-column-shape", test_unknown_column_shape);
    g_test_add_func("/library/bonded-strip", test_bonded_strip);
    g_test_add_func("/library/lap-joint", test_lap_joint);
    g_test_add_func("/library/facade-angle", test_facade_angle);
    g_test_add_func("/library/buckling-example", test_buckling_example);
    return g_test_run();
}
