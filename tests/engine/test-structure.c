/* The solvers against closed forms: Timoshenko and Gere, Theory of Elastic Stability, 1961, and
 * Kleinlogel, Rahmenformeln. Sections and members are those of Huemer, TU Graz. */
#include "support.h"

#include "frc-fibres.h"
#include "frc-portal.h"
#include "frc-strut.h"

#define IPE_160 160, 82, 5, 7.4, 9, 235, 210000
#define HEB_400 400, 300, 13.5, 24, 27, 235, 210000
#define HEA_500 490, 300, 12, 23, 27, 235, 210000

/* Of eight cubic elements. */
static const double TOLERANCE_MESH = 1e-3;
static const double BEAM_LENGTH = 6000;
static const double BEAM_STIFFNESS = 2e13;

static FrcSteel make_steel(const double *values)
{
    FrcSteel steel;
    g_assert_true(frc_steel_init(&steel, values));
    return steel;
}

/* Under a load of 1, and this multiple of the Euler load of a pinned beam. */
static FrcChain *make_beam(guint elements, double compression)
{
    FrcChain *chain = g_new0(FrcChain, 1);
    chain->n_beams = elements;
    for (guint i = 0; i < elements; i++)
        chain->beams[i] =
            (FrcBeam){.length = BEAM_LENGTH / elements,
                      .direction = {1, 0},
                      .axial_stiffness = 1e9,
                      .bending_stiffness = BEAM_STIFFNESS,
                      .load = {0, -1},
                      .tension = -compression * pow(G_PI / BEAM_LENGTH, 2) * BEAM_STIFFNESS};
    return chain;
}

static gboolean stands(gboolean is_fixed, double compression)
{
    g_autofree FrcChain *chain = make_beam(8, compression);
    chain->has_fixed_ends = is_fixed;
    return frc_chain_solve(chain);
}

static void test_euler_load(void)
{
    g_assert_true(stands(FALSE, 1 - TOLERANCE_MESH));
    g_assert_false(stands(FALSE, 1 + TOLERANCE_MESH));
    g_assert_true(stands(TRUE, 4 * (1 - TOLERANCE_MESH)));
    g_assert_false(stands(TRUE, 4 * (1 + TOLERANCE_MESH)));
}

/* M = q/k²·(sec(kL/2) − 1) */
static double find_moment_error(guint elements, double compression)
{
    g_autofree FrcChain *chain = make_beam(elements, compression);
    g_assert_true(frc_chain_solve(chain));
    const double k = G_PI * sqrt(compression) / BEAM_LENGTH;
    const double exact = (1 / cos(k * BEAM_LENGTH / 2) - 1) / (k * k);
    return fabs(chain->forces[elements / 2].start.moment / exact - 1);
}

static void test_amplified_moment(void)
{
    for (int tenths = 1; tenths <= 9; tenths++)
        g_assert_cmpfloat(find_moment_error(8, tenths / 10.0), <, TOLERANCE_MESH);
    /* The error falls with the fourth power of an element's length. */
    assert_close("order", find_moment_error(8, 0.8) / find_moment_error(16, 0.8), 16, 0.05);
}

static double get_corner_moment(const FrcPortal *portal, guint corner)
{
    return portal->chain.forces[portal->corner_nodes[corner]].start.moment;
}

static FrcPortal *analyse_to_first_order(FrcPortalLayout layout, const double *values,
                                         double factor)
{
    FrcPortal *portal = g_new0(FrcPortal, 1);
    layout.elements = 8;
    g_assert_cmpint(frc_portal_init(portal, &layout, values), ==, FRC_PORTAL_SOUND);
    g_assert_true(frc_portal_analyse(portal, factor));
    return portal;
}

/* Kleinlogel leaves out the axial strain, which is worth less than 0.3 % here. */
static void test_first_order_frames(void)
{
    static const double axial_strain = 3e-3;
    double values[] = {24000, 8000, 8000, 0,       0,       10,      0,      0,
                       0,     0,    0,    HEB_400, HEA_500, HEA_500, HEB_400};
    const double k =
        make_steel((double[]){HEA_500}).i_y / make_steel((double[]){HEB_400}).i_y * 8000 / 24000;
    const double load = 10 * 24000.0 * 24000;
    g_autofree FrcPortal *pinned = analyse_to_first_order((FrcPortalLayout){0}, values, 1);
    assert_close("pinned", get_corner_moment(pinned, 1), -load / (4 * (2 * k + 3)), axial_strain);
    g_autofree FrcPortal *fixed =
        analyse_to_first_order((FrcPortalLayout){.has_fixed_feet = TRUE}, values, 1);
    assert_close("fixed", get_corner_moment(fixed, 3), -load / (6 * (k + 2)), axial_strain);

    values[FRC_PORTAL_RIDGE] = 11200;
    g_autofree FrcPortal *three_hinged =
        analyse_to_first_order((FrcPortalLayout){.has_ridge_hinge = TRUE}, values, 1);
    assert_close("three hinges", get_corner_moment(three_hinged, 1), -load / 8 * 8000 / 11200,
                 1e-8);
}

/* The references come from a separate program, and are rounded to 0.1 kNm. */
static void test_frame_moments(void)
{
    static const double first_order[] = {-707.9, 565.8, -842.3};
    static const double second_order[] = {-709.3, 579.5, -862.2};
#define COLUMN 400, 300, 13.8375, 23.4, 27, 300, 215000
#define RAFTER 490, 300, 12.3, 22.425, 27, 300, 215000
    const double values[] = {24000, 8000, 11200, 4.1,    6,      11.2,   1.7,   1.1,
                             0,     0,    0,     COLUMN, RAFTER, RAFTER, COLUMN};
    g_autofree FrcPortal *portal = analyse_to_first_order((FrcPortalLayout){0}, values, 1.5);
    for (guint i = 0; i < 3; i++)
        assert_within("first order", get_corner_moment(portal, i + 1) / 1e6, first_order[i], 0.05);
    while (frc_chain_adopt_tensions(&portal->chain) > 1e-9)
        g_assert_true(frc_portal_analyse(portal, 1.5));
    for (guint i = 0; i < 3; i++)
        assert_within("second order", get_corner_moment(portal, i + 1) / 1e6, second_order[i],
                      0.05);
}

/* The end ratio 0 and this middle moment give C_m = 0.6082. */
static void test_checked_column(void)
{
    const FrcSteel steel =
        make_steel((double[]){398.953171, 298.785944, 13.014058, 24.1254, 27, 304.238006, 210000});
    const FrcBucklingCurves curves = {0.21, 0.34, 0.34};
    const double moment = 886868176;
    const FrcSpan span = {8000, 309473.02, moment, 0, 0.51025 * moment, moment};
    const FrcLateralCheck lateral = frc_steel_check_lateral(&steel, &curves, &span);
    assert_within("z", lateral.utilisation, 1.00086, 5e-6);
    assert_within("y", frc_steel_check_in_plane(&steel, &curves, &span, lateral.bending), 0.62219,
                  5e-6);
}

static double find_resistance(const double *values, guint elements)
{
    g_autofree FrcPortal *portal = g_new0(FrcPortal, 1);
    FrcPortalLayout layout = {.elements = elements, .restraints = {0, 1, 1, 0}};
    for (guint i = 0; i < FRC_PORTAL_MEMBERS; i++)
        layout.curves[i] = (FrcBucklingCurves){0.21, 0.34, 0.34};
    g_assert_cmpint(frc_portal_init(portal, &layout, values), ==, FRC_PORTAL_SOUND);
    g_assert_cmpint(frc_portal_find_resistance(portal), ==, FRC_PORTAL_SOUND);
    assert_close("utilisation", portal->governing.utilisation, 1, 1e-8);
    return portal->load_factor;
}

static void test_frame_properties(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (guint i = 0; i < 40; i++) {
        const double span = g_rand_double_range(random, 12000, 26000);
        const double eaves = g_rand_double_range(random, 4000, 9000);
        const double ridge = eaves + g_rand_double_range(random, 0, 4000);
        const double wind = g_rand_double_range(random, -4, 4);
        const double lean = g_rand_double_range(random, -0.005, 0.005);
        double values[] = {span, eaves, ridge, 4,       6,       10,      wind,   0,
                           lean, 0,     0.002, HEB_400, HEA_500, HEA_500, HEB_400};
        const double mirrored[] = {span, eaves, ridge, 4,       6,       10,      0,      -wind,
                                   0,    -lean, 0.002, HEB_400, HEA_500, HEA_500, HEB_400};
        const double resistance = find_resistance(values, 8);
        assert_close("mirror image", find_resistance(mirrored, 8), resistance, 1e-7);
        /* The greatest moment of a rafter lies between nodes. */
        assert_close("finer mesh", find_resistance(values, 32), resistance, 0.005);
        values[FRC_PORTAL_SNOW] *= 2;
        values[FRC_PORTAL_LEFT_WIND] *= 2;
        assert_close("twice the load", find_resistance(values, 8), resistance / 2, 1e-7);
    }
}

static FrcResponse respond(const FrcFibreSection *section, double strain)
{
    g_autofree double *plastic = g_new0(double, section->fibres->len);
    g_autofree double *yielded = g_new0(double, section->fibres->len);
    return frc_fibre_section_respond(section, (FrcDeformation){strain, 0}, plastic, yielded);
}

/* An IPE 160 has 20.09 cm², 68.31 cm⁴ and 869.3 cm⁴ in the tables of EN 10365. */
static void test_fibres(void)
{
    const FrcSteel steel = make_steel((double[]){IPE_160});
    for (FrcBendingAxis axis = FRC_AXIS_WEAK; axis <= FRC_AXIS_STRONG; axis++) {
        FrcFibreSection section = frc_fibre_section_make(&steel, axis, 47, FRC_STRUT_STRIPS / 2);
        const FrcResponse unloaded = respond(&section, 0);
        assert_within("residual force", unloaded.axial, 0, 1e-6);
        assert_close("EI", unloaded.bending_stiffness,
                     210000 * (axis == FRC_AXIS_WEAK ? 68.31e4 : 869.3e4), 2e-3);
        /* At three times the yield strain, hardening has added 2 % to the squash load. */
        assert_close("squash load", respond(&section, 3 * 235 / 210000.0).axial, 1.02 * 2009 * 235,
                     3e-4);
        frc_fibre_section_clear(&section);
    }
}

static FrcStrut make_strut(FrcBendingAxis axis, double slenderness, double bow)
{
    FrcStrut strut = {make_steel((double[]){IPE_160}), axis, .segments = FRC_STRUT_SEGMENTS,
                      .strips = FRC_STRUT_STRIPS};
    strut.length = slenderness * frc_steel_find_unit_length(&strut.steel, axis);
    strut.bow = bow * strut.length;
    return strut;
}

static double find_peak(FrcStrut strut)
{
    g_auto(FrcLoadPath) path = frc_strut_follow(&strut);
    g_assert_cmpint(path.status, ==, FRC_STRUT_PEAKED);
    g_assert_cmpfloat(g_array_index(path.points, FrcPathPoint, path.points->len - 1).load, <,
                      path.peak.load);
    return path.peak.load;
}

static void test_nearly_perfect_columns(void)
{
    for (FrcBendingAxis axis = FRC_AXIS_WEAK; axis <= FRC_AXIS_STRONG; axis++) {
        assert_close("Euler load", find_peak(make_strut(axis, 2, 1e-6)), 2009 * 235 / 4.0, 0.003);
        assert_close("squash load", find_peak(make_strut(axis, 0.5, 1e-6)), 2009 * 235, 0.003);
    }
}

/* The secant formula, for a parabolic bow and an eccentricity. */
static void test_elastic_path(void)
{
    FrcStrut strut = make_strut(FRC_AXIS_STRONG, 1.5, 0.001);
    strut.eccentricity = 3;
    g_auto(FrcLoadPath) path = frc_strut_follow(&strut);
    guint checked = 0;
    for (guint i = 1; g_array_index(path.points, FrcPathPoint, i).load < 0.85 * path.peak.load;
         i++) {
        const FrcPathPoint point = g_array_index(path.points, FrcPathPoint, i);
        const double half = strut.length / 2 * sqrt(point.load / (strut.steel.e * strut.steel.i_y));
        const double lever = strut.eccentricity + 2 * strut.bow / (half * half);
        assert_close("deflection", point.deflection, lever * (1 / cos(half) - 1) - strut.bow,
                     0.005);
        checked++;
    }
    g_assert_cmpuint(checked, >=, 3);
}

/* Two separate fibre models give 157 700 N. */
static void test_checked_strut(void)
{
    FrcStrut strut = {
        make_steel((double[]){160.234008, 82.214905, 5.194037, 6.900442, 9, 277.117148, 207045.04}),
        FRC_AXIS_WEAK,
        2597.6,
        0.00114 * 2597.6,
        0.4933,
        35.738,
        FRC_STRUT_SEGMENTS,
        FRC_STRUT_STRIPS};
    const double peak = find_peak(strut);
    assert_close("peak", peak, 157700, 0.005);
    strut.segments *= 3;
    strut.strips *= 3;
    assert_close("finer mesh", find_peak(strut), peak, 0.001);
}

static void test_strut_properties(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (guint i = 0; i < 30; i++) {
        const double slenderness = g_rand_double_range(random, 0.4, 3);
        FrcStrut strut = make_strut(i % 2, slenderness, g_rand_double_range(random, 3e-4, 2e-3));
        strut.eccentricity = g_rand_double_range(random, 0.1, 2);
        strut.residual_stress = g_rand_double_range(random, 0, 90);
        const double adverse = find_peak(strut);
        g_assert_cmpfloat(adverse, <, 2009 * 235 / fmax(1, slenderness * slenderness));
        strut.bow *= -1;
        g_assert_cmpfloat(find_peak(strut), >, adverse);
        strut.eccentricity *= -1;
        assert_close("mirror image", find_peak(strut), adverse, 1e-6);
    }
}

static void test_stub_has_no_peak(void)
{
    const FrcStrut stub = make_strut(FRC_AXIS_WEAK, 0.02, 1e-4);
    g_auto(FrcLoadPath) path = frc_strut_follow(&stub);
    g_assert_cmpint(path.status, ==, FRC_STRUT_NO_PEAK);
    g_assert_true(isnan(path.peak.load));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/chain/euler-load", test_euler_load);
    g_test_add_func("/chain/amplified-moment", test_amplified_moment);
    g_test_add_func("/portal/first-order", test_first_order_frames);
    g_test_add_func("/portal/moments", test_frame_moments);
    g_test_add_func("/portal/checked-column", test_checked_column);
    g_test_add_func("/portal/properties", test_frame_properties);
    g_test_add_func("/strut/fibres", test_fibres);
    g_test_add_func("/strut/nearly-perfect", test_nearly_perfect_columns);
    g_test_add_func("/strut/elastic-path", test_elastic_path);
    g_test_add_func("/strut/checked", test_checked_strut);
    g_test_add_func("/strut/properties", test_strut_properties);
    g_test_add_func("/strut/stub", test_stub_has_no_peak);
    return g_test_run();
}
