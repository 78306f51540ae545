/* The table of tests, its units, and the roles of its columns. */
#include "support.h"

#include "frc-roles.h"
#include "frc-unit.h"

static void assert_column(const FrcTable *table, guint column, const char *expected)
{
    g_autoptr(GString) cells = g_string_new(NULL);
    for (guint row = 0; row < table->rows->len; row++)
        g_string_append_printf(cells, "%s|", frc_table_get_cell(table, row, column));
    g_assert_cmpstr(cells->str, ==, expected);
}

static void test_copies_do_not_share_edits(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier("", "r_e,r_t\n12,11\n15,13\n9,8\n");
    g_autoptr(FrcTable) copy = frc_table_copy(dossier->tests);
    frc_table_set_cell(copy, 0, 1, " 10 ");
    frc_table_set_excluded(copy, 1, "slipped");
    frc_table_insert_column(copy, 0, frc_column_from_heading("note"));
    frc_table_remove_column(copy, 1);
    frc_table_insert_rows(copy, 1, 1);
    frc_table_remove_rows(copy, 3, 1);

    assert_column(copy, 0, "|||");
    assert_column(copy, 1, "10||13|");
    g_assert_cmpstr(frc_table_get_row(copy, 2)->excluded, ==, "slipped");
    assert_column(dossier->tests, 0, "12|15|9|");
    assert_column(dossier->tests, 1, "11|13|8|");
    g_assert_null(frc_table_get_row(dossier->tests, 1)->excluded);
}

static void test_sorting(void)
{
    static const char *const keys[] = {"", "T10", "10", "T2", "9", "9.0"};
    g_autoptr(FrcTable) rising = frc_table_new();
    frc_table_insert_column(rising, 0, frc_column_from_heading("key"));
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        frc_table_set_cell(rising, frc_table_append_row(rising, 0), 0, keys[i]);
    g_autoptr(FrcTable) falling = frc_table_copy(rising);
    frc_table_sort(rising, keys, FALSE);
    frc_table_sort(falling, keys, TRUE);
    assert_column(rising, 0, "9|9.0|10|T2|T10||");
    assert_column(falling, 0, "10|9|9.0|T10|T2||");
}

static void assert_heading(const char *heading, const char *name, const char *unit)
{
    g_auto(FrcColumn) column = frc_column_from_heading(heading);
    g_assert_cmpstr(column.name, ==, name);
    g_assert_cmpstr(column.unit, ==, unit);
}

static void test_headings(void)
{
    assert_heading("fy (MPa)", "fy", "MPa");
    assert_heading(" r_e\n[kN] ", "r_e", "kN");
    assert_heading("P(crl,crd)", "P(crl,crd)", NULL);
    assert_heading("load []", "load", NULL);
}

static void assert_units(const char *from, const char *to, FrcUnitMatch match, double expected)
{
    double factor;
    g_assert_cmpint(frc_unit_match(from, to, &factor), ==, match);
    assert_close(from, factor, expected, TOLERANCE_ROUNDING);
}

static void test_units(void)
{
    assert_units("N", "kN", FRC_UNITS_CONVERTIBLE, 0.001);
    assert_units("kN·m", "N mm", FRC_UNITS_CONVERTIBLE, 1e6);
    assert_units("kN/cm²", "MPa", FRC_UNITS_CONVERTIBLE, 10);
    /* A pound is 0.45359237 kg, and standard gravity 9.80665 m/s². */
    assert_units("kip", "kN", FRC_UNITS_CONVERTIBLE, 0.45359237 * 9.80665);
    assert_units("N/mm^2", "MPa", FRC_UNITS_SAME, 1);
    assert_units("kN", NULL, FRC_UNITS_SAME, 1);
    assert_units("kN", "kNm", FRC_UNITS_INCOMPATIBLE, 1);
    assert_units("mN", "MN", FRC_UNITS_UNKNOWN, 1);
    assert_units("‰", "%", FRC_UNITS_CONVERTIBLE, 0.1);
    assert_units("-", "%", FRC_UNITS_CONVERTIBLE, 100);
    assert_units("-", "kN", FRC_UNITS_UNKNOWN, 1);
    assert_units("%", "kN", FRC_UNITS_INCOMPATIBLE, 1);
    assert_units("lb/in²", "psi", FRC_UNITS_SAME, 1);
}

/* The factors are those of NIST Special Publication 811, Appendix B.8, which gives seven digits.
 * That of a kip is a thousand times that of a pound. */
static void test_units_against_nist(void)
{
    static const struct {
        const char *spellings;
        const char *to;
        double factor;
    } FACTORS[] = {
        {"kgf|kp|Kgf|кгс", "N", 9.80665},
        {"tf|Mp|Tf|тс", "kN", 9.80665},
        {"lb|lbs|lbf|LBS|lb.", "N", 4.448222},
        {"Kips|KIP", "kN", 4.448222},
        {"kip-ft|ft-kips|kip·ft|k-ft|Kip ft", "kNm", 1.355818},
        {"kip-in|in-kip|kips-in.|k-in", "kNm", 0.1129848},
        {"lb-ft|ft·lbf", "Nm", 1.355818},
        {"kgf·m|kpm", "Nm", 9.80665},
        {"ft|FT", "m", 0.3048},
        {"in²|in^2", "cm2", 6.4516},
        {"in4", "m4", 4.162314e-7},
        {"kgf/cm²|kg/cm2|kp/cm^2", "kPa", 98.0665},
        {"Ksi|KSI|kip/in2", "MPa", 6.894757},
        {"psf|lbf/ft²", "Pa", 47.88026},
        {"lbf/ft", "N/m", 14.59390},
        {"Gpa|GPA|gpa|KN/MM2|ГПа", "MPa", 1000},
        {"kn|KN|Kn|кН", "N", 1000},
    };
    for (guint i = 0; i < G_N_ELEMENTS(FACTORS); i++) {
        g_auto(GStrv) spellings = g_strsplit(FACTORS[i].spellings, "|", -1);
        for (guint j = 0; spellings[j]; j++) {
            double factor;
            frc_unit_match(spellings[j], FACTORS[i].to, &factor);
            assert_close(spellings[j], factor, FACTORS[i].factor, 5e-7);
        }
    }
}

static void test_doubtful_units_are_unknown(void)
{
    static const char *const doubtful[] = {"mn", "Mn", "mNm", "mnm", "mPa", "nm",      "n", "M",
                                           "MP", "t",  "ton", "M2",  "Nm2", "in kips", "",  "/"};
    for (guint i = 0; i < G_N_ELEMENTS(doubtful); i++) {
        g_test_message("%s", doubtful[i]);
        g_assert_false(frc_unit_is_known(doubtful[i]));
    }
}

typedef struct {
    const char *name;
    const char *table;
    int measured;
    int predicted;
} Recognition;

#define TWO_COLUMNS "\n12;11\n15;13\n9;8\n"

static const Recognition RECOGNITIONS[] = {
    {"symbols", "r_t;r_e" TWO_COLUMNS, 1, 0},
    {"case-and-punctuation", "F.EXP [kN];f-Calc" TWO_COLUMNS, 0, 1},
    {"words", "Predicted load;measured" TWO_COLUMNS, 1, 0},
    {"german", "Versuch;Rechnung" TWO_COLUMNS, 0, 1},
    {"re-beside-rt", "Re;Rt" TWO_COLUMNS, 0, 1},
    {"re-as-yield-strength", "Re;F_calc" TWO_COLUMNS, FRC_NO_COLUMN, 1},
    {"ratio-is-no-resistance", "F_exp/F_calc;F_calc" TWO_COLUMNS, FRC_NO_COLUMN, 1},
    {"two-fit-one-role", "F_exp;V_test" TWO_COLUMNS, FRC_NO_COLUMN, FRC_NO_COLUMN},
    {"names-of-tests", "Test;F_exp;F_calc\n7;12;11\n3;15;13\n5;9;8\n", 1, 2},
    {"running-number", "Test;Rechnung\n1;11\n2;13\n3;8\n", FRC_NO_COLUMN, 1},
    {"running-number-with-gap", "Test;Rechnung\n101;110\n102;130\n103;80\n105;81\n106;90\n",
     FRC_NO_COLUMN, 1},
    {"running-number-anew", "Test;Rechnung\n1;1.1\n2;1.3\n3;2.8\n1;2.1\n2;1.9\n3;2.5\n",
     FRC_NO_COLUMN, 1},
    {"results-one-apart", "F_exp;F_calc\n11.5;11\n12.5;13\n13.5;8\n", 0, 1},
};

static void test_recognition(gconstpointer data)
{
    const Recognition *test = data;
    g_autoptr(FrcDossier) dossier = make_dossier("", test->table);
    const FrcRoles roles = frc_roles_find(dossier);
    g_assert_cmpint(roles.columns[FRC_ROLE_MEASURED], ==, test->measured);
    g_assert_cmpint(roles.columns[FRC_ROLE_PREDICTED], ==, test->predicted);
}

static void test_assigning_roles(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier("", TWELVE_TESTS);
    frc_roles_assign(dossier, 2, FRC_ROLE_MEASURED);
    g_assert_cmpstr(dossier->calibration.r_e, ==, "r_t");
    g_assert_cmpstr(dossier->calibration.r_t, ==, "r_e");

    frc_roles_assign(dossier, 1, FRC_ROLE_RATIO);
    g_assert_cmpstr(dossier->calibration.ratio, ==, "r_e");
    g_assert_null(dossier->calibration.r_e);
    g_assert_null(dossier->calibration.r_t);
}

static void test_references_follow_their_column(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<tests><filter column='test' equals='T1'/></tests><calibration group='test'/>",
        TWELVE_TESTS);
    frc_dossier_rename_column(dossier, 0, "specimen [-]");
    g_assert_cmpstr(dossier->calibration.group, ==, "specimen");
    g_assert_cmpstr(g_array_index(dossier->filters, FrcFilter, 0).column, ==, "specimen");

    frc_dossier_remove_column(dossier, 0);
    g_assert_null(dossier->calibration.group);
    g_assert_cmpuint(dossier->filters->len, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/table/copies", test_copies_do_not_share_edits);
    g_test_add_func("/table/sorting", test_sorting);
    g_test_add_func("/table/headings", test_headings);
    g_test_add_func("/table/units", test_units);
    g_test_add_func("/table/units/nist", test_units_against_nist);
    g_test_add_func("/table/units/doubtful", test_doubtful_units_are_unknown);
    add_table_tests("/roles/recognised", RECOGNITIONS, test_recognition);
    g_test_add_func("/roles/assigned", test_assigning_roles);
    g_test_add_func("/roles/follow-their-column", test_references_follow_their_column);
    return g_test_run();
}
