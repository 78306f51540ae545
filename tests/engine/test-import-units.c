/* Units in headings and in columns of their own, and percentages. All data are invented. */
#include "import-cases.h"

#define SLAB                                                                                       \
    "<model unit='kN'><variable name='d' unit='mm' nominal='200'/><variable name='f_cm' "          \
    "unit='MPa' nominal='30'/><formula>V = f_cm*d/100</formula></model>"
#define IN_PERCENT                                                                                 \
    "<model unit='kN'><variable name='rho' unit='%' nominal='1'/><formula>V = "                    \
    "110*rho</formula></model>"

static const ImportCase HEADINGS[] = {
    {"brackets", "", "d(mm),h[cm],V（kN）\n1,2,3", "d [mm]|h [cm]|V [kN]\n1|2|3", NULL, NULL},
    {"slashes", "", "d/mm,f / MPa,s/N/mm2\n1,2,3", "d [mm]|f [MPa]|s [N/mm2]\n1|2|3", NULL, NULL},
    {"ratios-and-indices", "", "a/d;P(crl,crd);b/tf;f(t)\n1;2;3;4",
     "a/d|P(crl,crd)|b/tf|f(t)\n1|2|3|4", NULL, NULL},
    {"ratio-of-two-columns", "", "L,m,L/m\n1,2,3", "L|m|L/m\n1|2|3", NULL, NULL},
    {"underscore-of-a-variable", SLAB, "d_cm,f_cm,r_e\n20,30,70", "d [cm]|f_cm|r_e\n20|30|70",
     "guessed-units", "“d_cm”|“d” in cm"},
    {"underscore-of-nothing", "", "d_mm,E_cm,r_e\n20,30,70", "d_mm|E_cm|r_e\n20|30|70", NULL, NULL},
    {"underscore-of-another-kind", SLAB, "d_kN,f_cm,r_e\n20,30,70", "d_kN|f_cm|r_e\n20|30|70", NULL,
     NULL},
    {"underscore-beside-the-name", SLAB, "d,d_cm,r_e\n20,30,70", "d|d_cm|r_e\n20|30|70", NULL,
     NULL},
    {"underscore-of-resistances", "", "V_exp_kN,V_calc_N\n20,30", "V_exp [kN]|V_calc [N]\n20|30",
     "guessed-units", "“V_exp” in kN"},
};

static const ImportCase UNIT_COLUMNS[] = {
    {"mixed", "", "r_e,r_e unit,r_t [kN]\n12,kN,11\n15000,N,13\n9,kN,8",
     "r_e [kN]|r_e unit|r_t [kN]\n12|kN|11\n15|kN|13\n9|kN|8", "unit-column",
     "“r_e unit”|converted to kN"},
    {"before-its-numbers", "", "Unit of P,P\nMN,0.012\nkN,15\nkN,9",
     "Unit of P|P [kN]\nkN|12\nkN|15\nkN|9", "unit-column", "“P”"},
    {"unknown-in-one-row", "", "r_e,r_e_unit,r_t\n12,kN,11\n1.5,ton,13\n9,kN,8",
     "r_e [kN]|r_e_unit|r_t\n12|kN|11\n1.5 ton|ton|13\n9|kN|8", "unit-column", "r_e"},
    {"letters-of-a-mode", "", "r_e,mode,r_t\n12,N,11\n15,m,13", "r_e|mode|r_t\n12|N|11\n15|m|13",
     NULL, NULL},
    {"of-which-column", "", "r_e,r_t,unit\n12,11,kN\n15000,13000,N", NULL, NULL,
     "“unit”|its own column"},
    {"against-the-heading", "", "r_e [kN],r_e unit,r_t\n12,kN,11\n15000,N,13", NULL, NULL,
     "says kN|“r_e unit”"},
};

static const ImportCase PERCENTAGES[] = {
    {"as-fractions", IN_PERCENT, "rho,r_e\n0.8%,100\n1.25 %,120\n5‰,90",
     "rho [-]|r_e\n0.008|100\n0.0125|120\n0.005|90", "percentages", "“rho”|0.01"},
    {"with-a-comma", IN_PERCENT, "rho;r_e\n0,8%;100,5\n1,25 %;120",
     "rho [-]|r_e\n0.008|100.5\n0.0125|120", "percentages", "“rho”"},
    {"under-a-heading-in-percent", IN_PERCENT, "rho [%],r_e\n0.8%,100\n1.1,120",
     "rho [%]|r_e\n0.8|100\n1.1|120", "percentages", "as its heading says"},
    {"beside-plain-numbers", IN_PERCENT, "rho,r_e\n0.8%,100\n1.1,120",
     "rho [-]|r_e\n0.008|100\n1.1|120", "percentages", "both percentages and plain"},
    {"names-of-groups", "<calibration group='g'/>", "g,r_e,r_t\n50%,12,11\n100%,15,13",
     "g|r_e|r_t\n50%|12|11\n100%|15|13", NULL, NULL},
    {"among-resistances", "", "r_e,r_t\n12,11\n5%,13\n9,8", "r_e|r_t\n12|11\n5%|13\n9|8", NULL,
     NULL},
};

static void assert_b(const char *elements, const char *table, double expected)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, table);
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "series.b"), expected, TOLERANCE_ROUNDING);
}

/* With equal predictions, b is the mean of r_e over r_t. */
static void test_units_reach_the_result(void)
{
    assert_b(SLAB, "d(cm),f_cm,r_e(N)\n10,40,42000\n10,40,44000\n10,40,46000\n", 44.0 / 40);
    assert_b(IN_PERCENT, "rho,r_e\n2%,231\n2%,242\n2%,253\n", 242.0 / 220);
    assert_b("<calibration r-e='A(tf)' r-t='B/kN'/>", "A(tf),B/kN\n10,100\n11,100\n12,100\n",
             11 * 9.80665 / 100);
}

static void test_saved_columns_stay_whole(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<tests><column name='d(mm)'/><column name='V/kN'/></tests>", NULL);
    g_autofree char *sketch = dup_sketch(dossier->tests);
    g_assert_cmpstr(sketch, ==, "d(mm)|V/kN");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/import-units/headings", HEADINGS, test_import_case);
    add_table_tests("/import-units/columns", UNIT_COLUMNS, test_import_case);
    add_table_tests("/import-units/percentages", PERCENTAGES, test_import_case);
    g_test_add_func("/import-units/result", test_units_reach_the_result);
    g_test_add_func("/import-units/saved-columns", test_saved_columns_stay_whole);
    return g_test_run();
}
