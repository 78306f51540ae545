/* The fingerprint is printed on reports, so it must never change for an existing dossier. */
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-fingerprint.h"

#define TESTS                                                                                      \
    "<tests><column name='r_e' unit='kN'/><column name='r_t'/><row><c>1.50</c><c>1</c></row>"      \
    "<row excluded='a&#10;b\\'><c>2</c></row></tests>"
#define VARIABLES "<variable name='x' cov='0.1' distribution='normal'/><variable name='a'/>"
#define DOSSIER                                                                                    \
    "<about title='T'>two words</about><target beta='4.3'/>" TESTS MODEL(VARIABLES, "R = x*a")

static char *dup_fingerprint(const char *elements)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, NULL);
    return frc_dossier_dup_fingerprint(dossier);
}

/* The form is written out from docs/review.md, and the digest is that of coreutils' sha256sum. */
static void test_canonical_form(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(DOSSIER, NULL);
    g_autofree char *form = frc_dossier_dup_canonical_form(dossier);
    g_assert_cmpstr(form, ==,
                    "about\ttitle=T\n"
                    "column\t1\tr_e\tkN\n"
                    "column\t2\tr_t\t\n"
                    "formula\t1\tR = x*a\n"
                    "notes\ttwo words\n"
                    "row\t1\t1.50\t1\n"
                    "row\t2\t2\t\ta\\nb\\\\\n"
                    "target\tbeta=4.2999999999999998\n"
                    "variable\tcov=0.10000000000000001\tdistribution=normal\tname=x\n"
                    "variable\tname=a\n");
    g_autofree char *fingerprint = frc_dossier_dup_fingerprint(dossier);
    g_assert_cmpstr(fingerprint, ==,
                    "8a2385fa6c51b2b6cbc84bafd80640b337b1d01502c4abd1bd892ff5746efb1a");
}

static void test_layout_does_not_count(void)
{
    g_autofree char *expected = dup_fingerprint(DOSSIER);
    g_autofree char *rearranged = dup_fingerprint(
        "<results><value key='k'>1</value></results><calibration factors='table' delta-mean='1.0'/>"
        "<model><formula>\n\n   R = x*a  \n</formula><variable name='a'/>"
        "<variable distribution='normal' name='x' cov='1e-1'/></model><!-- a remark -->" TESTS
        "<simulation samples='1e6'/><target alpha-r='0.80' beta='4.30'/>"
        "<about title='T'>\n two\n words </about>");
    g_assert_cmpstr(rearranged, ==, expected);
}

static void test_saving_does_not_count(void)
{
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_autoptr(GBytes) saved = frc_dossier_write(dossiers->pdata[i], NULL);
        g_autoptr(FrcDossier) reopened = frc_dossier_read(saved, NULL);
        g_autofree char *before = frc_dossier_dup_fingerprint(dossiers->pdata[i]);
        g_autofree char *after = frc_dossier_dup_fingerprint(reopened);
        g_assert_cmpstr(after, ==, before);
    }
}

static void test_every_input_counts(void)
{
    static const char *const changes[][2] = {
        {"1.50", "1.51"},
        {"'kN'", "'N'"},
        {" excluded='a&#10;b\\'", ""},
        {"a&#10;b", "c"},
        {"x*a", "x/a"},
        {"0.1", "0.11"},
        {"4.3", "3.8"},
        {"'T'", "'U'"},
        {"two", "one"},
        {"</tests>", "<filter column='r_t' min='1'/></tests>"},
    };
    g_autofree char *original = dup_fingerprint(DOSSIER);
    for (guint i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(GString) text = g_string_new(DOSSIER);
        g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 1), ==, 1);
        g_autofree char *changed = dup_fingerprint(text->str);
        g_assert_cmpstr(changed, !=, original);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/fingerprint/canonical-form", test_canonical_form);
    g_test_add_func("/fingerprint/layout", test_layout_does_not_count);
    g_test_add_func("/fingerprint/saving", test_saving_does_not_count);
    g_test_add_func("/fingerprint/inputs", test_every_input_counts);
    return g_test_run();
}
