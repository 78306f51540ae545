/* Virtual tests as a study, and their way into the table of tests. */
#include "run-cli.h"
#include "support.h"

#include "frc-text.h"

#define FIXED(name, unit, value) "<variable name='" name "' unit='" unit "' nominal='" value "'/>"
#define SECTION                                                                                    \
    FIXED("h", "mm", "160")                                                                        \
    FIXED("b", "mm", "82")                                                                         \
    FIXED("t_w", "mm", "5")                                                                        \
    "<variable name='t_f' unit='mm' nominal='7.4' "                                                \
    "distribution='normal' cov='0.03'/>" FIXED("r", "mm", "9")
#define STUDY(attributes, variables) "<virtual-tests " attributes ">" variables "</virtual-tests>"

static FrcSheet *analyse(const char *elements, guint threads)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, NULL);
    return calibrate_on_threads(dossier, threads);
}

static double find_mean(const char *elements, guint threads)
{
    g_autoptr(FrcSheet) sheet = analyse(elements, threads);
    g_assert_null(frc_sheet_get_main_problem(sheet));
    return number_at(sheet->results, "virtual_tests.ratio_mean");
}

/* The column of Huemer, TU Graz: 157 700 N by two fibre models, and 155 592 N by the formula.
 * Its length of 2597.6 mm is this slenderness. */
static void test_checked_column(void)
{
    static const char elements[] = STUDY(
        "steel='own' slendernesses='1.67279' count='1'",
        FIXED("h", "mm", "160.234008") FIXED("b", "mm", "82.214905") FIXED("t_w", "mm", "5.194037")
            FIXED("t_f", "cm", "0.6900442") FIXED("r", "mm", "9") FIXED("f_y", "MPa", "277.117148")
                FIXED("E", "GPa", "207.04504") FIXED("sigma_r", "MPa", "35.738")
                    FIXED("e", "mm", "0.4933") "<variable name='bow' nominal='0.00114'/>");
    assert_close("r_e/r_t", find_mean(elements, 1), 157700 / 155592.0, 0.005);
}

static void test_seed_and_side(void)
{
    const double adverse = find_mean(STUDY("count='4'", SECTION), 1);
    g_assert_cmpfloat(find_mean(STUDY("count='4'", SECTION), 3), ==, adverse);
    g_assert_cmpfloat(find_mean(STUDY("count='4' seed='2'", SECTION), 2), !=, adverse);
    g_assert_cmpfloat(find_mean(STUDY("count='4' eccentricity='random'", SECTION), 2), >, adverse);
}

static double read_number(const char *json, const char *path)
{
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    return json_array_get_double_element(json_node_get_array(found), 0);
}

/* The study's own formula and the library's, which reads the table, are written apart. */
static void test_fills_the_tests(gconstpointer data)
{
    const char *const *axis = data;
    g_autofree char *text =
        g_strdup_printf("<dossier format='1'>" FEW_SAMPLES STUDY("axis='%s' steel='S355' count='3'",
                                                                 SECTION) "</dossier>",
                        *axis);
    put_file("study.fractile", text);
    g_autofree char *json =
        dup_output("run study.fractile --virtual-tests --json --save full.fractile");
    g_assert_cmpfloat(read_number(json, "$.calibration.series.n"), ==, 9);
    /* The table has six digits. */
    assert_close("mean", read_number(json, "$.calibration.series.ratio_mean"),
                 read_number(json, "$.virtual_tests.ratio_mean"), 1e-5);

    g_autofree char *saved = dup_file("full.fractile");
    g_autoptr(FrcDossier) dossier = read_dossier_text(saved, NULL);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    assert_warns(sheet, "computed-tests", "computed");
    g_assert_null(frc_sheet_find_warning(sheet, "tests-differ"));
    frc_table_set_cell(dossier->tests, 4, 2, "300");
    g_autoptr(FrcSheet) edited = calibrate(dossier);
    assert_warns(edited, "tests-differ", "Fill the Tests page again");
}

static void test_flag_needs_the_study(void)
{
    g_auto(Outcome) outcome = run_with(
        "run - --virtual-tests", (Setting){.input = "<dossier format='1'>" STATED "</dossier>"});
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    assert_contains(outcome.errors, "Add <virtual-tests>");
}

static void test_failed_specimens(void)
{
    g_autoptr(FrcSheet) sheet = analyse(
        STUDY("slendernesses='1' count='20'", SECTION
              "<variable name='sigma_r' unit='MPa' distribution='normal' mean='250' sd='60'/>"),
        2);
    assert_warns(sheet, "specimens-failed", "of 20 specimens have no resistance");
    g_assert_cmpfloat(number_at(sheet->results, "virtual_tests.n"), <, 20);
}

typedef struct {
    const char *name;
    const char *elements;
    const char *says;
} Refusal;

static const Refusal REFUSALS[] = {
    {"slenderness", STUDY("slendernesses='1 steep'", SECTION), "“steep” is no slenderness"},
    {"too-slender", STUDY("slendernesses='4'", SECTION), "from 0.2 to 3"},
    {"no-section", STUDY("", ""), "need a variable “h”"},
    {"stranger", STUDY("", SECTION FIXED("d", "mm", "1")), "“d” is no property"},
    {"own-steel", STUDY("steel='own'", SECTION), "needs a variable f_y"},
    {"two-steels", STUDY("", SECTION FIXED("f_y", "MPa", "1")), "both a grade and a variable"},
    {"unit", STUDY("", SECTION FIXED("e", "kN", "1")), "mm"},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    g_autoptr(FrcSheet) sheet = analyse(refusal->elements, 1);
    g_assert_false(frc_sheet_has_results(sheet));
    g_autofree char *message = frc_text_to_plain(frc_sheet_get_main_problem(sheet)->message);
    assert_contains_all(message, refusal->says);
}

int main(int argc, char **argv)
{
    static const char *const axes[] = {"z", "y"};
    test_init(&argc, &argv);
    g_test_add_func("/virtual-tests/checked-column", test_checked_column);
    g_test_add_func("/virtual-tests/seed-and-side", test_seed_and_side);
    add_table_tests("/virtual-tests/fills-the-tests", axes, test_fills_the_tests);
    g_test_add_func("/virtual-tests/flag-needs-the-study", test_flag_needs_the_study);
    g_test_add_func("/virtual-tests/failed-specimens", test_failed_specimens);
    add_table_tests("/virtual-tests/refusal", REFUSALS, test_refusal);
    return g_test_run();
}
