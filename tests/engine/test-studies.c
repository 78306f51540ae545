/* Single properties, further tests and proof loads. The published figures are on the validation
 * page, which has a test of its own. */
#include "support.h"

#include "frc-number.h"
#include "frc-study-edits.h"
#include "frc-study.h"
#include "frc-text.h"

/* Invented. Each hot value is half a cold one, so that η is 0.5 under any factor. */
#define CONDITIONS                                                                                 \
    "g,x\ncold,40\ncold,44\ncold,38\ncold,50\nhot,20\nhot,22\nhot,19\nhot,25\nwet,32\nwet,35."     \
    "2\nwet,30.4\nwet,40\ndry,80\ndry,88\ndry,76\ndry,100\n"
#define CONVERSION(influences)                                                                     \
    "<property column='x' group='g' reference='cold'>" influences "</property>"
#define INFLUENCE(name, groups) "<influence name='" name "'>" groups "</influence>"
#define GROUP(name) "<group>" name "</group>"
#define PRIOR "<prior log-mean='3.85' log-sd='0.09' n='3' dof='10'/>"
#define FIVE_VALUES "x\n100\n110\n90\n105\n95\n"

static FrcSheet *analyse(const char *elements, const char *table)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(elements, table);
    return calibrate_closed_form(dossier);
}

static double find(const FrcSheet *sheet, const char *key)
{
    return number_at(sheet->results, key);
}

static void test_reference(JsonObject *reference)
{
    g_autoptr(FrcSheet) sheet = analyse(json_object_get_string_member(reference, "elements"),
                                        json_object_get_string_member(reference, "table"));
    JsonObject *expected = json_object_get_object_member(reference, "expected");
    g_autoptr(GList) keys = json_object_get_members(expected);
    for (const GList *key = keys; key; key = key->next)
        assert_close(key->data, find(sheet, key->data), reference_number(expected, key->data),
                     TOLERANCE_LIBRARY);
}

static void test_tables_for_known_scatter(void)
{
    /* EN 1990:2002, Tables D1 and D2: n, k_n and k_d,n. */
    static const double columns[][3] = {
        {1, 2.31, 4.36}, {2, 2.01, 3.77}, {5, 1.80, 3.37}, {30, 1.67, 3.13}};
    for (guint i = 0; i < G_N_ELEMENTS(columns); i++) {
        g_autofree char *elements = g_strdup_printf(
            "<property n='%.0f' mean='100' cov='0' cov-known='0.1' distribution='normal'/>",
            columns[i][0]);
        g_autoptr(FrcSheet) sheet = analyse(elements, NULL);
        assert_close("x_k", find(sheet, "property.x_k"), 100 - 10 * columns[i][1],
                     TOLERANCE_ROUNDING);
        assert_close("x_d", find(sheet, "property.x_d"), 100 - 10 * columns[i][2],
                     TOLERANCE_ROUNDING);
    }
}

typedef struct {
    const char *name;
    const char *elements;
    const char *table;
    const char *says;
} Case;

static const Case REFUSALS[] = {
    {"no-column", "<property/>", FIVE_VALUES, "choose the column|state"},
    {"lost-column", "<property column='y'/>", FIVE_VALUES, "no column “y”|x"},
    {"half-stated", "<property n='3' mean='5'/>", NULL, "Stated V|missing"},
    {"two-values", "<property column='x'/>", "x\n3\n4\n", "at least 3|there are 2|known V"},
    {"one-value", "<property column='x' factors='tolerance'/>", "x\n3\n", "at least 2"},
    {"not-positive", "<property column='x'/>", "x\n3\n0\n4\n", "row 2|not positive|normal law"},
    {"text", "<property column='x'/>", "x\n3\nbroke\n4\n5\n", "row 2|“broke”"},
    {"text-read-twice", "<property column='r_e'/>", "r_e,r_t\n3,3\nbroke,3\n4,3\n5,3\n",
     "row 2|“broke”"},
    {"negative-mean", "<property column='x' distribution='normal'/>", "x\n-3\n-4\n-6\n",
     "magnitudes"},
    {"identical", "<property column='x' cov-floor='0'/>", "x\n7\n7\n7\n7\n", "the same|floor"},
    {"no-groups", "<property column='x' reference='a'/>", FIVE_VALUES, "compare groups|Group the"},
    {"lost-reference", "<property column='x' group='g' reference='warm'/>", CONDITIONS,
     "“warm”|cold, hot, wet, dry"},
    {"lost-group", CONVERSION(INFLUENCE("heat", GROUP("warm"))), CONDITIONS, "“warm”|cold, hot"},
    {"small-group", CONVERSION(INFLUENCE("age", GROUP("old"))), CONDITIONS "old,9\n",
     "“old”|no positive design value"},
    {"conversion-by-tolerance",
     "<property column='x' group='g' reference='cold' factors='tolerance'/>", CONDITIONS,
     "Choose other factors"},
    {"normal-prior", "<property column='x' distribution='normal'>" PRIOR "</property>", FIVE_VALUES,
     "Choose the lognormal law"},
    {"prior-and-known", "<property column='x' cov-known='0.1'>" PRIOR "</property>", FIVE_VALUES,
     "Clear the known V"},
    {"empty-prior",
     "<property column='x'><prior log-mean='3' log-sd='0.1' n='0' dof='0'/></property>", "x\n3\n",
     "nothing of the scatter"},
    {"four-further-tests", "<prior-knowledge column='x' cov='0.1'/>", FIVE_VALUES,
     "5 values|single property"},
    {"further-tests-without-scatter", "<prior-knowledge column='x'/>", "x\n3\n",
     "Known V_r|missing"},
    {"more-tested-than-built", "<proof-load tested='6' members='5' cov='0.1'/>", NULL,
     "6 members|only 5|Lower"},
};

static void test_refusal(gconstpointer data)
{
    const Case *test = data;
    g_autoptr(FrcDossier) dossier = make_study_dossier(test->elements, test->table);
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 1);
    g_assert_cmpuint(sheet->problems->len, ==, 1);
    g_autofree char *message = frc_text_to_plain(frc_sheet_get_main_problem(sheet)->message);
    assert_contains_all(message, test->says);
    g_assert_false(frc_sheet_has_results(sheet));
    g_assert_cmpuint(sheet->results->children->len, ==, 0);
}

/* Each is named after its code. */
static const Case WARNINGS[] = {
    {"cov-floor", "<property column='x'/>", FIVE_VALUES, "floor on V governs"},
    {"negative-value", "<property column='x' distribution='normal'/>", "x\n10\n20\n15\n30\n",
     "lognormal law"},
    {"no-design-factor", "<property column='x'/>", "x\n10\n20\n15\n", "needs 4 values"},
    {"few-tests", "<property column='x' group='g'/>", CONDITIONS "old,9\n", "for old"},
    {"identical-values", "<property column='x'/>", "x\n7\n7\n7\n7\n", "rounded or copied"},
    {"unused-tests", "<property column='x' n='9' mean='5' cov='0.2'/>", FIVE_VALUES,
     "“x”|not used"},
    {"cov-exceeded", "<property column='x' cov-known='0.04'/>", FIVE_VALUES,
     "wider than the known V"},
    {"incomplete-rows", "<property column='x'/>", CONDITIONS "old,\n", "row 17"},
    {"ungrouped-rows", "<property column='x' group='g'/>", CONDITIONS ",9\n",
     "1 value has no group"},
    {"fit-rejected", "<property column='x'/>", FIVE_VALUES "101\n102\n99\n20\n",
     "probability paper"},
    {"group-without-influence", CONVERSION(INFLUENCE("water", GROUP("wet"))), CONDITIONS,
     "covers hot,"},
    {"prior-conflict", "<property column='x'>" PRIOR "</property>", "x\n20\n22\n21\n",
     "median of 46.99"},
    {"prior-unit", "<property column='x'>" PRIOR "</property>", "x [kN]\n45\n50\n",
     "values are in kN"},
    {"tests-disagree", "<prior-knowledge column='x' cov='0.1'/>", "x\n89\n111\n", "11.0"},
    {"small-lot", "<proof-load tested='2' members='20' cov='0.1'/>", NULL, "holds no β|12.5"},
    {"raised-to-one", "<proof-load tested='19' members='20' cov='0.1'/>", NULL, "raised to 1"},
};

static void test_warning(gconstpointer data)
{
    const Case *test = data;
    g_autoptr(FrcSheet) sheet = analyse(test->elements, test->table);
    assert_warns(sheet, test->name, test->says);
}

static void test_sound_input_has_no_warning(void)
{
    g_autoptr(FrcSheet) sheet =
        analyse("<tests><filter column='x' min='1'/></tests><property column='x'>" PRIOR
                "</property><prior-knowledge column='x' cov='0.1'/><proof-load tested='2' "
                "members='21' cov='0.1'/>",
                "x [N/mm²]\n45\n55\n0.5\n");
    g_assert_cmpuint(sheet->warnings->len, ==, 0);
    /* Exactly 10 % from the mean still agrees: 50·exp(−0.205). */
    assert_within("r_k", find(sheet, "prior_knowledge.r_k"), 40.7324, 5e-5);
}

static void test_exclusions_and_filters(void)
{
    g_autoptr(FrcDossier) dossier =
        make_study_dossier("<tests><filter column='g' equals='hot'/></tests><property column='x'/>",
                           CONDITIONS "hot,broke\n");
    frc_table_set_excluded(dossier->tests, 16, "grip failure");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(find(sheet, "property.mean"), ==, 21.5);
    g_assert_cmpint(g_array_index(sheet->rows, FrcRowOutcome, 0).state, ==, FRC_ROW_FILTERED);
    g_assert_cmpint(g_array_index(sheet->rows, FrcRowOutcome, 16).state, ==, FRC_ROW_EXCLUDED);
}

static void test_influences_multiply(void)
{
    g_autoptr(FrcSheet) sheet =
        analyse(CONVERSION(INFLUENCE("climate", GROUP("wet") GROUP("hot"))
                               INFLUENCE("water", GROUP("wet")) INFLUENCE("drying", GROUP("dry"))),
                CONDITIONS);
    assert_close("as it is", find(sheet, "property.groups[dry].eta"), 2, TOLERANCE_ROUNDING);
    assert_close("capped", find(sheet, "property.influences[drying].eta"), 1, TOLERANCE_ROUNDING);
    assert_close("product", find(sheet, "property.eta"), 0.5 * 0.8, TOLERANCE_ROUNDING);
}

static void test_conversion_enters_design_rule(void)
{
    g_autoptr(FrcSheet) sheet =
        analyse(STEEL_MODEL STATED CONVERSION(INFLUENCE("heat", GROUP("hot"))), CONDITIONS);
    assert_contains(frc_result_resolve(sheet->results, "calibration.design_rule")->text,
                    "η·r_d = 0.5000·r_d");
    g_assert_cmpint(frc_sheet_find_warning(sheet, "group-without-influence")->step, ==,
                    frc_sheet_find_study(sheet, "conversion"));
}

static void take_offer(FrcDossier *dossier, const char *study, const char *label)
{
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    const GArray *offers = frc_sheet_get_step(sheet, frc_sheet_find_study(sheet, study))->offers;
    guint index = 0;
    while (index < offers->len &&
           !g_str_has_prefix(g_array_index(offers, FrcOffer, index).label, label))
        index++;
    g_assert_cmpuint(index, <, offers->len);
    frc_dossier_merge(dossier, g_array_index(offers, FrcOffer, index).records);
}

static void test_fit_replaces_distribution(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(
        "<model><variable name='F' unit='N' column='x' nominal='9e4' distribution='gamma' "
        "bias='1.2' cov='0.3'/></model><property column='x'/>",
        "x [kN]\n100\n110\n90\n105\n95\n");
    take_offer(dossier, "fits", "Normal");
    g_assert_cmpuint(dossier->variables->len, ==, 1);
    const FrcVariable *variable = frc_dossier_get_variable(dossier, 0);
    g_assert_cmpint(variable->family, ==, FRC_FAMILY_NORMAL);
    g_assert_cmpfloat(variable->nominal, ==, 9e4);
    g_assert_cmpfloat(variable->mean, ==, 1e5);
    assert_within("sd", variable->sd, 1000 * sqrt(62.5), 0.005);
    g_assert_true(isnan(variable->bias) && isnan(variable->cov));
}

static void test_correlation_brings_its_variables(void)
{
    g_autoptr(FrcDossier) dossier =
        make_study_dossier("<property column='yield strength'/>",
                           "no,yield strength,and\n1,11,22\n2,14,23\n3,12,21\n4,13,24\n");
    for (guint i = 0; i < 2; i++)
        take_offer(dossier, "fits", "Correlation");
    g_assert_cmpuint(dossier->variables->len, ==, 2);
    g_assert_cmpuint(dossier->correlations->len, ==, 1);
    const FrcCorrelation *correlation = &g_array_index(dossier->correlations, FrcCorrelation, 0);
    g_assert_cmpstr(correlation->a, ==, "yield_strength");
    g_assert_cmpstr(correlation->b, ==, "and_x");
    /* By hand: the products of the deviations sum to 3, and the squares of each column to 5. */
    g_assert_cmpfloat(correlation->rho, ==, 0.6);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpuint(frc_result_resolve(sheet->results, "property.correlations")->children->len, ==,
                     1);
}

static void test_sorted_columns_are_doubted(void)
{
    g_autoptr(FrcSheet) sheet =
        analyse("<property column='x'/>", "x,y\n11,20\n12,23\n14,25\n15,29\n18,31\n19,36\n");
    assert_contains(frc_sheet_find_figure(sheet, "property-correlation")->caption, "not specimens");
}

static void test_kinds_come_and_go(void)
{
    for (const FrcStudyKind *const *kind = frc_study_list_kinds(); *kind; kind++) {
        g_autoptr(FrcDossier) dossier = make_study_dossier("", CONDITIONS);
        g_assert_false(frc_study_is_in(*kind, dossier));
        (*kind)->add(dossier);
        g_assert_true(frc_study_is_in(*kind, dossier));
        if ((*kind)->remove)
            (*kind)->remove(dossier);
        g_assert_cmpint(frc_study_is_in(*kind, dossier), ==, (*kind)->remove == NULL);
    }
    for (FrcOptionId id = FRC_OPTION_SWEEP_VARIABLE; id <= FRC_OPTION_SPECIMEN_SEED; id++)
        g_assert_nonnull(frc_study_find_owner(id));
}

static void test_wrong_claim_is_unsafe(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(
        "<property column='x' distribution='normal' cov-floor='0'/>", FIVE_VALUES);
    /* With the divisor n in place of n − 1: 100 − 2.33·√50. */
    frc_claims_add(&dossier->claims, "property.x_k", "83.52");
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_REVIEWED, job);
    g_assert_cmpint(sheet->review->verdict, ==, FRC_VERDICT_FAILS);
    g_assert_cmpint(g_array_index(sheet->review->explanations, FrcExplanation, 0).side, ==,
                    FRC_SIDE_UNSAFE);
}

/* Another unit and the reverse order change nothing but the unit. */
static void test_unit_and_order_do_not_matter(void)
{
    static const char *const scaled[] = {"property.x_k", "property.x_d",
                                         "property.fits.weibull.scale",
                                         "property.fits.gumbel.location"};
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (guint round = 0; round < 40; round++) {
        const double unit = pow(10, g_rand_double_range(random, -12, 12));
        g_autoptr(GString) first = g_string_new("x\n");
        g_autoptr(GString) second = g_string_new("x\n");
        for (int i = g_rand_int_range(random, 4, 40); i > 0; i--) {
            const double value = g_rand_double_range(random, 30, 50);
            g_string_append_printf(first, "%s\n", frc_number_exact(value).text);
            g_string_insert(g_string_insert_c(second, 2, '\n'), 2,
                            frc_number_exact(unit * value).text);
        }
        g_autoptr(FrcSheet) one = analyse("<property column='x'/>", first->str);
        g_autoptr(FrcSheet) other = analyse("<property column='x'/>", second->str);
        for (guint i = 0; i < G_N_ELEMENTS(scaled); i++)
            assert_close(scaled[i], find(other, scaled[i]), unit * find(one, scaled[i]),
                         TOLERANCE_LIBRARY);
        g_assert_cmpfloat(find(one, "property.x_d"), <, find(one, "property.x_k"));
        g_assert_cmpfloat(find(one, "property.x_k"), <, find(one, "property.mean"));
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_reference_tests("/studies/reference", "studies", test_reference);
    add_table_tests("/studies/refusal", REFUSALS, test_refusal);
    add_table_tests("/studies/warning", WARNINGS, test_warning);
    g_test_add_func("/studies/known-scatter", test_tables_for_known_scatter);
    g_test_add_func("/studies/no-warning", test_sound_input_has_no_warning);
    g_test_add_func("/studies/exclusions-and-filters", test_exclusions_and_filters);
    g_test_add_func("/studies/influences", test_influences_multiply);
    g_test_add_func("/studies/design-rule", test_conversion_enters_design_rule);
    g_test_add_func("/studies/fit-to-variable", test_fit_replaces_distribution);
    g_test_add_func("/studies/correlation", test_correlation_brings_its_variables);
    g_test_add_func("/studies/sorted-columns", test_sorted_columns_are_doubted);
    g_test_add_func("/studies/kinds", test_kinds_come_and_go);
    g_test_add_func("/studies/wrong-claim", test_wrong_claim_is_unsafe);
    g_test_add_func("/studies/unit-and-order", test_unit_and_order_do_not_matter);
    return g_test_run();
}
