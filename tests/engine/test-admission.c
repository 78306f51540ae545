/* From a table that has been read to a dossier: roles, appending, and matching with a model.
 * All data are invented, and expected values are worked out in the comments. */
#include "support.h"

#include "frc-admission.h"
#include "frc-column-digest.h"
#include "frc-error.h"
#include "frc-library.h"
#include "frc-literals.h"
#include "frc-matching.h"

#define PAIRS "id,F_exp [kN],F_calc [kN]\nA,12,10\nB,22,20\nC,36,30\n"
/* As a German database writes them, with the load in MN and no units. */
#define SLABS                                                                                      \
    "Nr;Last;d;Stütze;c1;c2;rho_l;fcm,cyl;V_test\n"                                               \
    "1;k;200;q;300;-;1;27;0.9\n2;r;200;k;250;-;1;27;0.7\n3;q;200;r;200;400;1;27;0.85\n"            \
    "4;q;150;q;200;-;1;64;0.6\n"

static int find_column(const FrcDossier *dossier, const char *name)
{
    int column = FRC_NO_COLUMN;
    frc_table_find_columns(dossier->tests, name, &column);
    return column;
}

static const char *get_cell(const FrcDossier *dossier, guint row, const char *column)
{
    return frc_table_get_cell(dossier->tests, row, find_column(dossier, column));
}

static FrcDossier *admit(const char *elements, const char *table, const FrcRoleChoices *choices)
{
    g_autoptr(FrcDossier) read = make_dossier("", table);
    FrcDossier *dossier = make_dossier(elements, NULL);
    frc_dossier_admit_tests(dossier, frc_table_copy(read->tests), choices);
    return dossier;
}

static void test_replace(void)
{
    g_autoptr(FrcDossier) dossier =
        admit("<tests><column name='old'/><filter column='old' min='1'/></tests>" STATED,
              "group,F_exp,F_calc\na,12,10\na,22,20\nb,36,30\n", NULL);
    g_assert_cmpuint(dossier->filters->len, ==, 0);
    g_assert_false(frc_dossier_has_stated_statistics(dossier));
    g_assert_cmpstr(dossier->calibration.r_e, ==, "F_exp");
    g_assert_cmpstr(dossier->calibration.group, ==, "group");
}

static void test_choices(void)
{
    g_auto(FrcRoleChoices) choices = {0};
    frc_role_choices_set(&choices, FRC_ROLE_MEASURED, "F_calc");
    choices.units[FRC_ROLE_MEASURED] = g_strdup("MN");
    g_autoptr(FrcDossier) swapped = admit("", PAIRS, &choices);
    g_assert_cmpstr(swapped->calibration.r_t, ==, "F_exp");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(swapped);
    /* 1000·(120 + 440 + 1080)/(144 + 484 + 1296) */
    assert_close("b", result(sheet, "series.b"), 1640000.0 / 1924, TOLERANCE_ROUNDING);

    frc_role_choices_set(&choices, FRC_ROLE_RATIO, "F_exp");
    g_autoptr(FrcDossier) ratios = admit("", PAIRS, &choices);
    g_assert_cmpstr(ratios->calibration.ratio, ==, "F_exp");
    g_assert_null(ratios->calibration.r_e);
    g_assert_cmpstr(frc_table_get_column(ratios->tests, 2)->unit, ==, "kN");
}

static void test_append(void)
{
    g_autoptr(FrcDossier) dossier = admit("", PAIRS, NULL);
    frc_table_set_excluded(dossier->tests, 1, "slipped");
    g_autoptr(FrcDossier) more =
        admit("", "predicted [N],lab,measured,id\n40100,x,44,D\n50000,y,n/a,E\n9000,z,8,F\n", NULL);
    g_autoptr(GString) remarks = g_string_new(NULL);
    g_assert_true(frc_dossier_append_tests(dossier, more, remarks, NULL));

    g_assert_cmpuint(dossier->tests->columns->len, ==, 4);
    g_assert_cmpstr(get_cell(dossier, 3, "F_calc"), ==, "40.1");
    g_assert_cmpstr(get_cell(dossier, 3, "F_exp"), ==, "44");
    g_assert_cmpstr(get_cell(dossier, 4, "id"), ==, "E");
    g_assert_cmpstr(get_cell(dossier, 0, "lab"), ==, "");
    g_assert_cmpstr(frc_table_get_row(dossier->tests, 1)->excluded, ==, "slipped");
    assert_contains_all(remarks->str, "from N to kN|unit of “measured”|1 column is new");
}

typedef struct {
    const char *name;
    const char *table;
    const char *message;
} Misfit;

static const Misfit MISFITS[] = {
    {"other-kind", "r_e [MPa],r_t [MPa]\n12,10\n22,20\n", "“r_e” is in MPa|kN of “F_exp”"},
    {"unknown-unit", "r_e [t],r_t [t]\n12,10\n22,20\n", "“r_e” is in t"},
    {"no-prediction", "r_e,width\n12,10\n22,20\n", "role that “F_calc” has"},
};

static void test_misfit(gconstpointer data)
{
    const Misfit *misfit = data;
    g_autoptr(FrcDossier) dossier = admit("", PAIRS, NULL);
    g_autoptr(FrcDossier) more = admit("", misfit->table, NULL);
    g_autoptr(GString) remarks = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(frc_dossier_append_tests(dossier, more, remarks, &error));
    assert_contains_all(error->message, misfit->message);
    g_assert_cmpuint(dossier->tests->rows->len, ==, 3);
    g_assert_cmpuint(dossier->tests->columns->len, ==, 3);
}

static void test_descriptions(void)
{
    g_autoptr(FrcDossier) dossier = admit("", SLABS, NULL);
    static const char *const expected[][2] = {
        {"Stütze", "q (2), k (1), r (1)"}, {"c1", "200 to 300"}, {"c2", "always 400"}};
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autofree char *description =
            frc_column_dup_description(dossier->tests, find_column(dossier, expected[i][0]));
        g_assert_cmpstr(description, ==, expected[i][1]);
    }
}

static void test_literals(void)
{
    static const char source[] = "a = if(s == \"x\", 1, t == \"x\")  # s == \"z\"\r\n"
                                 "b = if(\"y\" != s, 2, s==\"x\")";
    g_auto(GStrv) texts = frc_literals_list(source, "s");
    g_assert_cmpstrv(texts, ((const char *const[]){"x", "y", NULL}));
    g_autofree char *swapped = frc_literals_replace(source, "s", (const char *const *)texts,
                                                    (const char *const[]){"y", "ü", NULL});
    g_assert_cmpstr(swapped, ==,
                    "a = if(s == \"y\", 1, t == \"x\")  # s == \"z\"\r\n"
                    "b = if(\"ü\" != s, 2, s==\"y\")");
}

static FrcDossier *make_slabs(void)
{
    FrcDossier *dossier = admit("", SLABS, NULL);
    g_autoptr(GPtrArray) models = frc_library_list();
    for (guint i = 0; i < models->len; i++) {
        const FrcLibraryModel *model = models->pdata[i];
        if (g_str_has_prefix(model->id, "punching"))
            frc_library_apply(model, dossier);
    }
    g_assert_true(frc_matching_applies(dossier));
    return dossier;
}

static void test_match_punching(void)
{
    g_autoptr(FrcDossier) dossier = make_slabs();
    g_autoptr(FrcSheet) unmatched = calibrate_closed_form(dossier);
    assert_warns(unmatched, "unbound-variable", "“fcm,cyl”|“c1”|“c2”|“Stütze”");

    g_auto(FrcMatching) matching = frc_matching_propose(dossier);
    g_assert_cmpstr(matching.measured.unit, ==, "MN");
    g_assert_true(frc_matching_check(&matching, dossier, NULL));
    frc_matching_apply(&matching, dossier);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_null(frc_sheet_find_warning(sheet, "unbound-variable"));
    g_assert_null(frc_sheet_find_warning(sheet, "units"));
    assert_contains(dossier->formula, "\"k\" = circular");

    /* EN 1992-1-1, (6.47): 0.18·2·27^(1/3) = 1.08 MPa on (u_0 + 4π·200)·200 mm² */
    const double perimeters[] = {1200, 250 * G_PI, 1200};
    for (guint row = 0; row < G_N_ELEMENTS(perimeters); row++)
        assert_close("r_t", g_array_index(sheet->rows, FrcRowOutcome, row).r_t,
                     1.08 * (perimeters[row] + 800 * G_PI) * 0.2, TOLERANCE_ROUNDING);
}

static void test_one_spelling_for_two_texts(void)
{
    g_autoptr(FrcDossier) dossier = make_slabs();
    g_auto(FrcMatching) matching = frc_matching_propose(dossier);
    GStrv spellings =
        frc_matching_get(&matching, frc_dossier_find_variable(dossier, "shape"))->spellings;
    g_free(spellings[0]);
    spellings[0] = g_strdup(spellings[1]);
    g_autoptr(GError) error = NULL;
    g_assert_false(frc_matching_check(&matching, dossier, &error));
    assert_contains(error->message, "cannot stand for both");
}

typedef struct {
    const char *name;
    const char *headings; /* of two columns that hold about 0.3 */
    const char *column;   /* proposed for f_y, or NULL */
    const char *unit;
} Proposal;

static const Proposal PROPOSALS[] = {
    {"same-letters", "fyw,fy", "fy", "GPa"}, {"stem", "t,fym [GPa]", "fym", NULL},
    {"two-stems", "fym,fyk", NULL, NULL},    {"numbered", "t,fy2", NULL, NULL},
    {"other-kind", "t,fy [mm]", NULL, NULL},
};

static void test_proposal(gconstpointer data)
{
    const Proposal *proposal = data;
    g_autofree char *table =
        g_strdup_printf("r_e,%s\n310,0.3,0.3\n330,0.31,0.32\n300,0.29,0.28\n", proposal->headings);
    g_autoptr(FrcDossier) dossier =
        admit(MODEL("<variable name='f_y' unit='MPa' nominal='355'/>", "r = f_y"), table, NULL);
    g_auto(FrcMatching) matching = frc_matching_propose(dossier);
    const FrcMatch *match = frc_matching_get(&matching, 0);
    g_assert_cmpint(match->column, ==,
                    proposal->column ? find_column(dossier, proposal->column) : FRC_NO_COLUMN);
    g_assert_cmpstr(match->unit, ==, proposal->unit);
    const gboolean is_open = g_str_equal(proposal->name, "two-stems");
    g_assert_cmpint(frc_matching_check(&matching, dossier, NULL), ==, !is_open);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/admission/replace", test_replace);
    g_test_add_func("/admission/choices", test_choices);
    g_test_add_func("/admission/append", test_append);
    add_table_tests("/admission/misfit", MISFITS, test_misfit);
    g_test_add_func("/admission/descriptions", test_descriptions);
    g_test_add_func("/matching/literals", test_literals);
    g_test_add_func("/matching/punching", test_match_punching);
    g_test_add_func("/matching/one-spelling-for-two-texts", test_one_spelling_for_two_texts);
    add_table_tests("/matching/proposal", PROPOSALS, test_proposal);
    return g_test_run();
}
