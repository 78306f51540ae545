/* A user's text never reorders ours. Pango's implementation of Unicode's algorithm is the judge. */
#include "run-cli.h"
#include "support.h"

#include "frc-direction.h"
#include "frc-json.h"
#include "frc-terminal.h"

#include <pango/pango.h>
#include <string.h>

/* None has a Latin letter or a digit, so all those that are printed are our own. */
typedef struct {
    const char *name;
    gunichar first;
    const char *rest;
} Name;

static const Name NAMES[] = {
    {"override", 0x202e, "ä"},
    {"embedding", 0x202b, "ä"},
    {"isolate", 0x2067, "ä"},
    {"mark", 0x200f, "!"},
    {"hebrew", 0x05e9, "לום"},
    {"arabic-with-punctuation", 0x0639, "مود!"},
    {"override-and-hebrew", 0x202e, "ä שלום"},
};

static char *dup_name(const Name *name)
{
    return g_string_free(g_string_prepend_unichar(g_string_new(name->rest), name->first), FALSE);
}

/* At an odd level a character runs from right to left, and at a higher even one it has moved. */
static void assert_ours_in_order(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (guint i = 0; lines[i]; i++) {
        PangoDirection direction = PANGO_DIRECTION_WEAK_LTR;
        g_autofree guint8 *levels = pango_log2vis_get_embedding_levels(lines[i], -1, &direction);
        guint index = 0;
        for (const char *at = lines[i]; *at; at = g_utf8_next_char(at), index++)
            g_assert_cmpstr(g_ascii_isalnum(*at) && levels[index] != 0 ? lines[i] : NULL, ==, NULL);
    }
}

static char *dup_filled(const char *pattern, const char *name)
{
    GString *text = g_string_new(pattern);
    g_string_replace(text, "@", name, 0);
    return g_string_free(text, FALSE);
}

static FrcDossier *make_named_dossier(const char *name)
{
    g_autofree char *elements =
        dup_filled("<about title='@' author='@' organisation='@'>@</about><model unit='@'>"
                   "<variable name='f' unit='@' group='@' source='@' nominal='3' "
                   "distribution='normal' cov='0.1'/>"
                   "<variable name='kind' text='@'/>"
                   "<formula>r = if(kind == \"@\", f, 2*f) # @</formula></model>" FEW_SAMPLES
                   "<calibration group='series' r-t='r_t'><rival column='@'/></calibration>"
                   "<property column='@' group='series' reference='@'/>",
                   name);
    g_autofree char *table = dup_filled(
        "test,series,r_e,r_t,@\n@,@,100,95,90\nT2,@,107,96,91\nT3,@,101,97,92\nT4,@,140,98,93\n"
        "T5,B,102,99,94\nT6,B,104,100,95\nT7,B,103,101,96\nT8,B,105,102,97\n@,B,,1,1\n",
        name);
    return make_study_dossier(elements, table);
}

static void test_sheet(gconstpointer data)
{
    g_autofree char *name = dup_name(data);
    g_autoptr(FrcDossier) dossier = make_named_dossier(name);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_autofree char *text = frc_terminal_from_sheet(sheet, dossier);
    assert_contains(text, "governs");
    assert_ours_in_order(text);
}

static void test_refusals(gconstpointer data)
{
    g_autofree char *name = dup_name(data);
    g_autofree char *source = dup_filled("<dossier format='1'><target beta='@'/></dossier>", name);
    g_autoptr(GError) error = NULL;
    g_assert_null(read_dossier_text(source, &error));
    g_autofree char *message = g_strconcat(error->message, " 12", NULL);
    assert_ours_in_order(message);

    g_autofree char *arguments = dup_filled("run '@'", name);
    g_auto(Outcome) outcome = run_with(arguments, (Setting){0});
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    assert_ours_in_order(outcome.errors);
}

static void test_random_texts(void)
{
    static const gunichar pieces[] = {
        0x202a, 0x202b, 0x202c, 0x202d, 0x202e,  0x2066, 0x2067, 0x2068, 0x2069, 0x200f, 0x061c,
        0x2029, 0x05d0, 0x0627, 0x0661, 0x1e900, 0x02b9, 0xe4,   ' ',    '(',    ',',    0x201d};
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    for (guint trial = 0; trial < 2000; trial++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int i = g_rand_int_range(random, 1, 8); i > 0; i--)
            g_string_append_unichar(text,
                                    pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_autofree char *isolated = frc_direction_dup_isolated(text->str);
        g_autofree char *line = dup_filled("@: 1.25 (@) 17, @ b = 3", isolated);
        assert_ours_in_order(line);
        g_autofree char *again = frc_direction_dup_isolated(isolated);
        g_assert_cmpstr(again, ==, isolated);
    }
}

static void test_other_text_is_unchanged(void)
{
    g_autofree char *isolated = frc_direction_dup_isolated("Träger “γ_M” 柱 1,5");
    g_assert_cmpstr(isolated, ==, "Träger “γ_M” 柱 1,5");
}

static void test_names_for_scripts_are_exact(void)
{
    g_autofree char *name = dup_name(&NAMES[6]);
    g_autoptr(FrcDossier) dossier = make_named_dossier(name);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_autofree char *json = frc_json_from_sheet(sheet);
    assert_contains(json, "\"name\" : \"\\u202eä שלום\"");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/direction/sheet", NAMES, test_sheet);
    add_table_tests("/direction/refusals", NAMES, test_refusals);
    g_test_add_func("/direction/random-texts", test_random_texts);
    g_test_add_func("/direction/other-text", test_other_text_is_unchanged);
    g_test_add_func("/direction/json", test_names_for_scripts_are_exact);
    return g_test_run();
}
