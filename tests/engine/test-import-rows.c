/* Which rows are tests, and what stands for a missing or a repeated cell. All data are invented. */
#include "import-cases.h"

/* By Python's statistics module, both have the sums 578 and 520, the means 144.5 and 130, the
 * standard deviations 33.33 and 25.82 (of the population 28.87 and 22.36), and the CoVs 0.2307
 * and 0.1986. */
#define NUMBERED "id;r_e;r_t\nT1;112;100\nT2;125;120\nT3;154;140\nT4;187;160\n"
#define NUMBERED_SKETCH "id|r_e|r_t\nT1|112|100\nT2|125|120\nT3|154|140\nT4|187|160"
#define BY_AUTHOR "id;r_e;r_t\nSmith;112;100\nJones;125;120\nMüller;154;140\nLee;187;160\n"
#define BY_AUTHOR_SKETCH "id|r_e|r_t\nSmith|112|100\nJones|125|120\nMüller|154|140\nLee|187|160"

static const ImportCase SUMMARIES[] = {
    {"mean", "", NUMBERED "Vidurkis;144,5;130", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"rounded-mean", "", NUMBERED "Keskmine;145;130", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"sum", "", NUMBERED "Σύνολο;578;520", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"deviation", "", NUMBERED "Écart-type;33,3;25,8", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"of-the-population", "", NUMBERED "标准差;28.87;22.36", NUMBERED_SKETCH, "summary-rows",
     "Line 6"},
    {"cov", "", NUMBERED "Coef. var.;0,231;0,199", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"cov-in-percent", "", NUMBERED "变异系数;23.1%;19.9%", NUMBERED_SKETCH, "summary-rows",
     "Line 6"},
    {"least", "", NUMBERED "Найменше;112;100", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"greatest", "", NUMBERED "Največ;187;160", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"symbol", "", NUMBERED "x̄;144.5;130", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"with-a-count", "", NUMBERED "Ortalama (n = 4);144.5;130", NUMBERED_SKETCH, "summary-rows",
     "Line 6"},
    {"one-column-only", "", NUMBERED "Vidurkis;144,5;", NUMBERED_SKETCH, "summary-rows", "Line 6"},
    {"fractile-below", "", NUMBERED "Moyenne;144,5;130\nFractile 5%;57;62", NUMBERED_SKETCH,
     "summary-rows", "Lines 6, 7"},
    {"below-running-numbers", "",
     "no;r_e;r_t\n1;112;100\n2;125;120\n3;154;140\n4;187;160\nVidurkis;145;130",
     "no|r_e|r_t\n1|112|100\n2|125|120\n3|154|140\n4|187|160", "summary-rows", "Line 6"},
    {"below-letters", "",
     "id;r_e;r_t\nA;112;100\nB;125;120\nC;154;140\nD;187;160\nVidurkis;145;130",
     "id|r_e|r_t\nA|112|100\nB|125|120\nC|154|140\nD|187|160", "summary-rows", "Line 6"},
    {"authors-and-a-known-word", "", BY_AUTHOR "Promedio;145;130", BY_AUTHOR_SKETCH, "summary-rows",
     "Line 6"},
    {"authors-and-more-decimals", "", BY_AUTHOR "Vidurkis;144,5;130,0", BY_AUTHOR_SKETCH,
     "summary-rows", "Line 6"},
    {"authors-and-two-statistics", "", BY_AUTHOR "Vidurkis;145;130\nNuokrypis;33;26",
     BY_AUTHOR_SKETCH, "summary-rows", "Lines 6, 7"},
    {"subtotal", "", NUMBERED "Moyenne;144,5;130\nÉcart-type;33,3;25,8\nT5;194;180",
     NUMBERED_SKETCH "\nT5|194|180", "summary-rows", "Lines 6, 7"},
    {"average-test", "", NUMBERED "T5;145;130", NUMBERED_SKETCH "\nT5|145|130", NULL, NULL},
    {"average-repeat", "", NUMBERED "T4b;145;130", NUMBERED_SKETCH "\nT4b|145|130", NULL, NULL},
    {"average-of-a-new-series", "", NUMBERED "S1;145;130", NUMBERED_SKETCH "\nS1|145|130", NULL,
     NULL},
    {"test-as-strong-as-the-best", "", NUMBERED "T5;187;160", NUMBERED_SKETCH "\nT5|187|160", NULL,
     NULL},
    {"reference-specimen", "", NUMBERED "Reference;145;150", NUMBERED_SKETCH "\nReference|145|150",
     NULL, NULL},
    {"weak-test-like-the-variance", "", "id;r_e;r_t\nT1;12;11\nT2;15;13\nT3;9;8\nSpare;7;6",
     "id|r_e|r_t\nT1|12|11\nT2|15|13\nT3|9|8\nSpare|7|6", NULL, NULL},
    {"average-author", "", BY_AUTHOR "Miller;145;130", BY_AUTHOR_SKETCH "\nMiller|145|130",
     "possible-summary", "Line 6|counts as a test"},
    {"outdated-mean", "", NUMBERED "Moyenne;150;130", NUMBERED_SKETCH "\nMoyenne|150|130",
     "possible-summary", "Line 6"},
    {"another-author", "", BY_AUTHOR "Miller;170;130", BY_AUTHOR_SKETCH "\nMiller|170|130", NULL,
     NULL},
};

static const ImportCase LAST_ROWS[] = {
    {"typo-and-remark", "", NUMBERED "T5 was run twice;19A;180",
     NUMBERED_SKETCH "\nT5 was run twice|19A|180", NULL, NULL},
    {"word-after-a-gap", "", NUMBERED "\nT5;failed;180", NUMBERED_SKETCH "\nT5|failed|180", NULL,
     NULL},
    {"sentence-in-the-cell", "", NUMBERED "T5;did not fail at all;180",
     NUMBERED_SKETCH "\nT5|did not fail at all|180", NULL, NULL},
    {"typo-after-a-gap", "", NUMBERED "\nT5;l94;180", NUMBERED_SKETCH "\nT5|l94|180", NULL, NULL},
    {"without-names", "", "r_e,r_t\n112,100\n125,120\n154,140\nabout 190,160",
     "r_e|r_t\n112|100\n125|120\n154|140\nabout 190|160", NULL, NULL},
    {"many-texts", "",
     "id,mode,r_e,r_t,remark\nS1,steel,72,68,\nS2,steel,74,68,\nS3,none,8S.0,68,did not fail",
     "id|mode|r_e|r_t|remark\nS1|steel|72|68|\nS2|steel|74|68|\nS3|none|8S.0|68|did not fail", NULL,
     NULL},
    {"number-like-a-year", "", NUMBERED "\nT5 (second try);2020;l60",
     NUMBERED_SKETCH "\nT5 (second try)|2020|l60", NULL, NULL},
    {"greatest-prediction", "", NUMBERED "Spare;not tested;160",
     NUMBERED_SKETCH "\nSpare|not tested|160", NULL, NULL},
    {"quantity", "", NUMBERED "\nStored at;20;°C", NUMBERED_SKETCH, "skipped-notes", "Line 7"},
    {"source", "", "r_e,r_t\n112,100\n125,120\nSmith et al., 2004", "r_e|r_t\n112|100\n125|120",
     "skipped-notes", "Line 4"},
};

static const ImportCase DITTOS[] = {
    {"in-two-lines", "", "g,r_e,r_t\nA,12,11\n\",15,13\n\",9,8\nB,7,6",
     "g|r_e|r_t\nA|12|11\nA|15|13\nA|9|8\nB|7|6", "ditto-marks", "Lines 3, 4"},
    {"lines-apart", "", "r_e;r_t;g\r\n12;11;A\r\n15;13;\"\r\n9;8;B\r\n7;6; \" \r\n",
     "r_e|r_t|g\n12|11|A\n15|13|A\n9|8|B\n7|6|B", "ditto-marks", "Lines 3, 5"},
    {"side-by-side", "", "g,d,r_e,r_t\nA,8,12,11\n\",\",15,13\nB,\",9,\"",
     "g|d|r_e|r_t\nA|8|12|11\nA|8|15|13\nB|8|9|13", "ditto-marks", "Lines 3, 4"},
    {"alone", "", "g\tr_e\tr_t\nA\t12\t11\n\"\t15\t13", "g|r_e|r_t\nA|12|11\nA|15|13",
     "ditto-marks", "Line 3"},
    {"between-blanks", "", "g r_e r_t\nA 12 11\n\" 15 13\n\" 9 8",
     "g|r_e|r_t\nA|12|11\nA|15|13\nA|9|8", "ditto-marks", "Lines 3, 4"},
    {"quoted-and-typographic", "", "g,r_e,r_t\nA,12,11\n\"\"\"\",15,13\n〃,9,8",
     "g|r_e|r_t\nA|12|11\nA|15|13\nA|9|8", "ditto-marks", "Lines 3, 4"},
    {"before-a-quoted-cell", "", "g,r_e,r_t\nA,12,11\n\",15,13\n\"B, C\",9,8",
     "g|r_e|r_t\nA|12|11\nA|15|13\nB, C|9|8", "ditto-marks", "Line 3"},
    {"quoted-separator", "", "g,r_e,r_t\nA,12,11\n\",\",15,13", "g|r_e|r_t\nA|12|11\n,|15|13", NULL,
     NULL},
    {"remark-after-a-line-break", "",
     "r_e,r_t,remark\n12,11,\"\ncracked, early\"\n15,13,\"\nsee 3, 4\"",
     "r_e|r_t|remark\n12|11|cracked, early\n15|13|see 3, 4", NULL, NULL},
    {"heading-is-not-repeated", "", "g,r_e,r_t\n\",12,11\n\",15,13",
     "g|r_e|r_t\n\"|12|11\n\"|15|13", NULL, NULL},
};

static const ImportCase NAMES[] = {
    {"accents", "", "g,r_e,r_t\nse\u0301ché,12,11\nséché,15,13",
     "g|r_e|r_t\nséché|12|11\nséché|15|13", NULL, NULL},
    {"missing", "<calibration group='g'/>", "g,r_e,r_t\ndry,12,11\nNA,15,13\nnull,9,8",
     "g|r_e|r_t\ndry|12|11\nn/a|15|13\nn/a|9|8", "missing-values", "“NA”|missing value"},
    {"among-abbreviations", "<calibration group='g'/>", "g,r_e,r_t\nRCA,12,11\nNA,15,13",
     "g|r_e|r_t\nRCA|12|11\nNA|15|13", "missing-values", "“NA” is read as a name"},
    {"named-by-the-formula",
     "<model><variable name='g' text='NA'/><formula>V = if(g == \"NA\", 1, 2)</formula></model>",
     "g,r_e\nrecycled,12\nNA,15", "g|r_e\nrecycled|12\nNA|15", "missing-values", "as a name"},
};

static void test_missing_numbers(void)
{
    static const char *const WORDS[] = {"NA", "na", "NaN", "nan", "N.A.", "n.a.", "null", "NULL"};
    for (guint i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        g_autofree char *text = g_strdup_printf(
            "r_e,r_t\n%s,90\n105,100\n110,100\n115,100\n120,%s\n", WORDS[i], WORDS[i]);
        g_autoptr(FrcDossier) dossier = make_dossier("", text);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        assert_close("b", result(sheet, "series.b"), 1.1, TOLERANCE_ROUNDING);
        assert_warns(sheet, "incomplete-rows", "row 1|row 5");
    }
}

static void test_saved_group_keeps_its_name(void)
{
    g_autoptr(FrcDossier) dossier = make_study_dossier(
        "<calibration group='g'/>",
        "g,r_e,r_t\nNA,105,100\nNA,110,100\nNA,115,100\nb,120,100\nb,125,100\nb,133,100\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    assert_close("b", result(sheet, "groups[NA].series.b"), 1.1, TOLERANCE_ROUNDING);
}

/* With one or two digits, a test often equals the mean or the variance of those above it. */
static void test_named_tests_stay(void)
{
    static const char *const authors[] = {"Smith", "Jones", "Müller", "Miller", "Novak", "Rossi"};
    g_autoptr(GRand) random = g_rand_new_with_seed(17);
    for (guint trial = 0; trial < 1000; trial++) {
        const guint count = (guint)g_rand_int_range(random, 4, G_N_ELEMENTS(authors) + 1);
        const int least = g_rand_int_range(random, 5, 25);
        g_autoptr(GString) table = g_string_new("id,r_e,r_t\n");
        for (guint i = 0; i < count; i++) {
            const int r_e = g_rand_int_range(random, least, least + 7);
            g_string_append_printf(table, "%s,%d,%d\n", authors[i], r_e,
                                   g_rand_int_range(random, least, least + 4));
        }
        g_autoptr(FrcDossier) dossier = make_dossier("", table->str);
        g_assert_cmpstr(dossier->tests->rows->len == count ? NULL : table->str, ==, NULL);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/import-rows/summaries", SUMMARIES, test_import_case);
    add_table_tests("/import-rows/last-rows", LAST_ROWS, test_import_case);
    add_table_tests("/import-rows/dittos", DITTOS, test_import_case);
    add_table_tests("/import-rows/names", NAMES, test_import_case);
    g_test_add_func("/import-rows/missing-numbers", test_missing_numbers);
    g_test_add_func("/import-rows/saved-group", test_saved_group_keeps_its_name);
    g_test_add_func("/import-rows/named-tests-stay", test_named_tests_stay);
    return g_test_run();
}
