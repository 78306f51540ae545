/* A group as its own member, and the part that governs. references/models.json has the figures of
 * such members by NumPy. */
#include "support.h"

#include "frc-terminal.h"
#include "frc-text.h"

#include <string.h>

/* Invented anchors. The steel fails at about 63 kN, and the bond at about 38 kN. */
#define ANCHOR_VARIABLES(mode)                                                                     \
    "<variable name='mode' text='" mode "'/>"                                                      \
    "<variable name='f' distribution='lognormal' nominal='500' bias='1.1' cov='0.04'/>"            \
    "<variable name='tau' distribution='lognormal' nominal='10' bias='1.2' cov='0.15'/>"
#define ANCHOR(mode) MODEL(ANCHOR_VARIABLES(mode), "R = if(mode == \"steel\", 0.11*f, 3*tau)")
#define BY_MODE "<calibration group='mode'/>" FEW_SAMPLES
#define ANCHOR_TESTS                                                                               \
    "mode,r_e\nsteel,62\nsteel,64\nsteel,61\nsteel,65\nsteel,63\nsteel,62.5\n"                     \
    "bond,36\nbond,41\nbond,38\nbond,39\nbond,37\nbond,40\n"

static const char *get_text(const FrcSheet *sheet, const char *key)
{
    const FrcResult *found = frc_result_resolve(sheet->results, key);
    g_assert_nonnull(found);
    return found->text;
}

static void assert_reads(const char *rich, const char *parts)
{
    g_assert_nonnull(rich);
    g_autofree char *plain = frc_text_to_plain(rich);
    assert_contains_all(plain, parts);
}

static void test_branch_of_the_formula(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(ANCHOR("steel") BY_MODE, ANCHOR_TESTS);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_close("r_nom", result(sheet, "groups[steel].annex_d.r_nom"), 55, TOLERANCE_ROUNDING);
    assert_close("r_nom", result(sheet, "groups[bond].annex_d.r_nom"), 30, TOLERANCE_ROUNDING);
    assert_close("V_rt", result(sheet, "groups[bond].annex_d.v_rt"), 0.15, TOLERANCE_DERIVATIVE);
    g_assert_cmpfloat(result(sheet, "groups[bond].annex_d.r_k"), <, 36);
    g_assert_cmpfloat(result(sheet, "groups[bond].monte_carlo.r_k"), <, 36);
    g_assert_cmpstr(get_text(sheet, "calibration.groups[bond].member[mode].value"), ==, "bond");

    g_autofree char *text = frc_terminal_from_sheet(sheet, dossier);
    assert_contains_all(text, "mode = “bond”|Group bond governs");
}

/* Among numbers it would be a missing value. */
static void test_text_that_reads_as_missing(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(
        ANCHOR("steel") BY_MODE, "mode,r_e\nsteel,62\nsteel,64\nsteel,61\nNA,36\nNA,41\nNA,38\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("r_nom", result(sheet, "groups[NA].annex_d.r_nom"), 30, TOLERANCE_ROUNDING);
}

static void compare_with_lone_group(const FrcSheet *grouped, const char *name, const FrcSheet *lone)
{
    static const char *const keys[] = {"series.b",    "annex_d.r_nom",        "annex_d.v_rt",
                                       "annex_d.r_d", "annex_d.gamma_m_star", "monte_carlo.r_d"};
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *key = g_strdup_printf("groups[%s].%s", name, keys[i]);
        g_assert_true(isfinite(result(grouped, key)));
        assert_close(key, result(grouped, key), result(lone, keys[i]), TOLERANCE_LIBRARY);
    }
}

static FrcSheet *calibrate_sizes(int d, int t, const char *options, const char *table)
{
    g_autofree char *elements = g_strdup_printf(
        MODEL("<variable name='d' nominal='%d'/>"
              "<variable name='t' distribution='normal' nominal='%d' bias='0.97' cov='0.05' "
              "nominal-column='t_nom'/>"
              "<variable name='f' distribution='lognormal' nominal='3' bias='1.2' cov='0.08'/>",
              "R = d*t^2 + 40*f*sqrt(d)") "<calibration %s/>" FEW_SAMPLES,
        d, t, options);
    g_autoptr(FrcDossier) dossier = make_study_dossier(elements, table);
    return calibrate(dossier);
}

/* A group has the results of a dossier that holds only its tests, and a model of its size. */
static void test_group_equals_its_own_dossier(void)
{
    static const char header[] = "size,d,t_nom,r_e\n";
    g_autoptr(GRand) random = g_rand_new_with_seed(13);
    for (guint trial = 0; trial < 5; trial++) {
        g_autoptr(GString) all = g_string_new(header);
        FrcSheet *lone[3];
        for (guint size = 0; size < G_N_ELEMENTS(lone); size++) {
            const int d = g_rand_int_range(random, 8, 40);
            const int t = g_rand_int_range(random, 3, 9);
            g_autoptr(GString) own = g_string_new(header);
            for (int i = g_rand_int_range(random, 5, 9); i > 0; i--)
                g_string_append_printf(own, "S%u,%d,%d,%.0f\n", size, d, t,
                                       (d * t * t + 144 * sqrt(d)) *
                                           g_rand_double_range(random, 0.9, 1.2));
            g_string_append(all, own->str + strlen(header));
            lone[size] = calibrate_sizes(d, t, "", own->str);
        }
        g_autoptr(FrcSheet) grouped = calibrate_sizes(50, 10, "group='size'", all->str);
        for (guint size = 0; size < G_N_ELEMENTS(lone); size++) {
            g_autofree char *name = g_strdup_printf("S%u", size);
            compare_with_lone_group(grouped, name, lone[size]);
            frc_sheet_unref(lone[size]);
        }
    }
}

#define BAR                                                                                        \
    MODEL("<variable name='d' nominal='10'/><variable name='f' nominal='2' "                       \
          "distribution='normal' cov='0.1'/>",                                                     \
          "R = f*sqrt(d - 5)")                                                                     \
    "<calibration group='g' r-t='r_t'/>" FEW_SAMPLES
#define BAR_TESTS(a, b1, b2)                                                                       \
    "g,d,r_e,r_t\nA," a ",11,10\nA," a ",12,10\nA," a ",10,10\nA," a ",13,10\n"                    \
    "B," b1 ",11,10\nB," b1 ",12,10\nB," b1 ",10,10\nB," b2 ",13,10\n"

typedef struct {
    const char *name;
    const char *table;
    double r_nom; /* of group B: 2·√(d − 5) */
} Size;

static const Size SIZES[] = {
    {"one-value", BAR_TESTS("14", "21", "21"), 8},
    {"one-value-in-two-spellings", BAR_TESTS("14", "21", "21.0"), 8},
    {"two-values", BAR_TESTS("14", "21", "30"), 4.47213595499958},
    {"missing-cell", BAR_TESTS("14", "21", ""), 4.47213595499958},
    {"same-in-all-tests", BAR_TESTS("21", "21", "21"), 4.47213595499958},
};

static void test_size(gconstpointer data)
{
    const Size *size = data;
    g_autoptr(FrcDossier) dossier = make_study_dossier(BAR, size->table);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("r_nom", result(sheet, "groups[B].annex_d.r_nom"), size->r_nom,
                 TOLERANCE_ROUNDING);
}

static void test_undefined_member(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(BAR, BAR_TESTS("14", "4", "4"));
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_warns(sheet, "undefined-member", "Group B|d = 4");
    g_assert_true(isnan(result(sheet, "groups[B].annex_d.r_d")));
    g_assert_true(isnan(result(sheet, "groups[B].monte_carlo.r_d")));
    assert_close("r_nom", result(sheet, "groups[A].annex_d.r_nom"), 6, TOLERANCE_ROUNDING);
}

static void test_other_member(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(ANCHOR("cone") BY_MODE, ANCHOR_TESTS);
    g_autoptr(FrcSheet) untested = calibrate_closed_form(dossier);
    assert_warns(untested, "other-member", "mode = “cone”");
    g_autoptr(FrcDossier) sound = make_dossier(ANCHOR("bond") BY_MODE, ANCHOR_TESTS);
    g_autoptr(FrcSheet) tested = calibrate_closed_form(sound);
    g_assert_null(frc_sheet_find_warning(tested, "other-member"));
}

static double get_need(const FrcSheet *sheet, const char *prefix, gboolean has_nominal)
{
    g_autofree char *key =
        g_strconcat(prefix, has_nominal ? "annex_d.gamma_m_star" : "annex_d.r_d", NULL);
    return has_nominal ? result(sheet, key) : 1 / result(sheet, key);
}

static char *invent_three_groups(GRand *random)
{
    GString *table = g_string_new("g,r_e,r_t\n");
    const int spread = g_rand_int_range(random, 1, 40);
    for (guint group = 0; group < 3; group++) {
        const int centre = 1000 + g_rand_int_range(random, 0, spread);
        for (int i = 0; i < 40; i++)
            g_string_append_printf(table, "%c,%d,1000\n", "ABC"[group],
                                   centre + g_rand_int_range(random, -3 * spread, 3 * spread));
    }
    return g_string_free(table, FALSE);
}

static void test_worst_part_governs(void)
{
    static const char *const names[] = {"A", "B", "C"};
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    guint notable = 0;
    const guint trials = 40;
    for (guint trial = 0; trial < trials; trial++) {
        const gboolean has_nominal = trial % 2;
        g_autofree char *table = invent_three_groups(random);
        g_autoptr(FrcDossier) dossier = make_dossier(
            has_nominal ? STEEL_MODEL "<calibration group='g'/>" : "<calibration group='g'/>",
            table);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        const double whole = get_need(sheet, "", has_nominal);
        double worst = whole;
        const char *name = NULL;
        for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
            g_autofree char *prefix = g_strdup_printf("groups[%s].", names[i]);
            if (get_need(sheet, prefix, has_nominal) > worst) {
                worst = get_need(sheet, prefix, has_nominal);
                name = names[i];
            }
        }
        g_assert_cmpstr(get_text(sheet, "calibration.governing.name"), ==, name);
        assert_close("need",
                     has_nominal ? result(sheet, "governing.gamma_m_star")
                                 : 1 / result(sheet, "governing.rd_over_rt"),
                     worst, TOLERANCE_ROUNDING);
        const gboolean is_notable = worst > 1.02 * whole;
        g_assert_cmpint(frc_sheet_find_warning(sheet, "part-governs") != NULL, ==, is_notable);
        g_assert_cmpint(sheet->governing.name != NULL, ==, is_notable);
        notable += is_notable;
    }
    g_assert_cmpuint(notable, >, 0);
    g_assert_cmpuint(notable, <, trials);
}

#define COLUMN(sweep)                                                                              \
    MODEL("<variable name='s' nominal='1'/>"                                                       \
          "<variable name='f' distribution='lognormal' nominal='100' bias='1.3' cov='0.05'/>",     \
          "R = 1/(1/f + s^2/100)")                                                                 \
    "<calibration r-t='r_t'><sweep variable='s' " sweep "/></calibration>"
#define COLUMN_TESTS(a, b, c, d)                                                                   \
    "s,r_e,r_t\n1," a ",100\n2," b ",100\n3," c ",100\n4," d ",100\n"                              \
    "1," a ".5,100\n2," b ".5,100\n3," c ".5,100\n4," d ".5,100\n"

static const char *get_verdict_of_sweep(const FrcSheet *sheet)
{
    const int index = frc_sheet_find_study(sheet, "sweep");
    g_assert_cmpint(index, >=, 0);
    return frc_sheet_get_step(sheet, (guint)index)->conclusion;
}

/* The bias of f helps less as s grows, so the last point needs the greatest factor. */
static void test_sweep_governs(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(COLUMN("from='0' to='3' points='4'"),
                                                 COLUMN_TESTS("101", "105", "105", "101"));
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpstr(get_text(sheet, "calibration.governing.kind"), ==, "sweep");
    g_assert_cmpfloat(result(sheet, "governing.value"), ==, 3);
    g_assert_cmpfloat(result(sheet, "governing.gamma_m_star"), ==,
                      result(sheet, "sweep[3].annex_d.gamma_m_star"));
    assert_warns(sheet, "part-governs", "s = 3");
    assert_reads(sheet->governing.name, "s = 3 governs");
    g_assert_null(strstr(get_verdict_of_sweep(sheet), "trend"));
}

static void test_trend_beside_sweep(void)
{
    g_autoptr(FrcDossier) falling = make_dossier(COLUMN("from='0' to='3' points='4'"),
                                                 COLUMN_TESTS("112", "108", "105", "101"));
    g_autoptr(FrcSheet) one = calibrate_closed_form(falling);
    assert_reads(get_verdict_of_sweep(one), "trend with s|where s is large");
    g_autoptr(FrcDossier) rising = make_dossier(COLUMN("from='0' to='3' points='4'"),
                                                COLUMN_TESTS("101", "105", "108", "112"));
    g_autoptr(FrcSheet) other = calibrate_closed_form(rising);
    assert_reads(get_verdict_of_sweep(other), "trend with s|where s is small");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/members/branch", test_branch_of_the_formula);
    g_test_add_func("/members/text-like-missing", test_text_that_reads_as_missing);
    g_test_add_func("/members/own-dossier", test_group_equals_its_own_dossier);
    add_table_tests("/members/size", SIZES, test_size);
    g_test_add_func("/members/undefined", test_undefined_member);
    g_test_add_func("/members/other", test_other_member);
    g_test_add_func("/governing/worst-group", test_worst_part_governs);
    g_test_add_func("/governing/sweep", test_sweep_governs);
    g_test_add_func("/governing/trend", test_trend_beside_sweep);
    return g_test_run();
}
