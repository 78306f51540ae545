/* fractile-cli as a script meets it. Each test runs it in a scratch folder of its own. */
#include "run-cli.h"
#include "support.h"

#include "frc-config.h"
#include "frc-json.h"

#include <gio/gio.h>

#define QUICK " --samples 5000"

static void assert_equals_dossier(const char *json, const char *elements, const char *table)
{
    g_autoptr(FrcDossier) dossier = make_dossier(elements, table);
    g_autoptr(FrcSheet) sheet = calibrate(dossier);
    g_autofree char *expected = frc_json_from_sheet(sheet);
    g_assert_cmpstr(json, ==, expected);
}

static void test_flags_mean_their_options(void)
{
    static const char table[] = "Größe,a,b\nx,11,12\nx,13,15\nx,8,9\nx,10,12\n";
    put_file("tests.csv", table);
    g_autofree char *json =
        dup_output("calibrate tests.csv --re b --rt a --group Größe --v-rt 0.07 --bias 1.15 "
                   "--beta 4.3 --samples 7000 --seed 5 --threads 3 --json");
    assert_equals_dossier(json,
                          "<target beta='4.3'/><simulation samples='7000' seed='5'/><model>"
                          "<variable name='X' distribution='lognormal' cov='0.07' bias='1.15'/>"
                          "</model><calibration r-e='b' r-t='a' group='Größe'/>",
                          table);
}

static void assert_members(JsonObject *parent, const char *name, const char *members)
{
    JsonObject *object = json_object_get_object_member(parent, name);
    g_auto(GStrv) each = g_strsplit(members, " ", -1);
    for (guint i = 0; each[i]; i++)
        g_assert_cmpstr(json_object_has_member(object, each[i]) ? NULL : each[i], ==, NULL);
}

static void assert_public_keys(JsonObject *subset)
{
    assert_members(subset, "series",
                   "n b delta_mean delta_sd log_delta_mean log_delta_sd v_delta ratio_mean "
                   "ratio_sd ratio_mean_lower ratio_sd_upper");
    assert_members(subset, "annex_d",
                   "v_rt v_r k_n k_dn r_m r_nom r_k r_d gamma_m k_c gamma_m_star variables");
    assert_members(subset, "monte_carlo",
                   "samples undefined mean sd r_k r_d r_d_lower r_d_upper gamma_m gamma_m_star");
    assert_members(subset, "difference", "model delta sample_size");
    assert_members(json_object_get_object_member(subset, "annex_d"), "design_point", "g delta");
    assert_members(json_object_get_object_member(subset, "monte_carlo"), "design_point", "g delta");
}

static void test_json_keys(void)
{
    put_file("tests.csv", "g,r_e,r_t\nx,12,11\nx,15,13\nx,9,8\nSum,36,32\n");
    g_autofree char *json = dup_output("calibrate tests.csv --group g --json" QUICK);
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    JsonObject *top = json_node_get_object(root);
    JsonObject *whole = json_object_get_object_member(top, "calibration");
    JsonObject *group =
        json_array_get_object_element(json_object_get_array_member(whole, "groups"), 0);
    assert_public_keys(whole);
    assert_public_keys(group);
    g_assert_cmpstr(json_object_get_string_member(group, "name"), ==, "x");
    g_assert_true(
        json_object_get_null_member(json_object_get_object_member(whole, "annex_d"), "r_d"));

    JsonObject *warning =
        json_array_get_object_element(json_object_get_array_member(top, "warnings"), 0);
    g_assert_cmpstr(json_object_get_string_member(warning, "code"), ==, "summary-rows");
    assert_contains(json_object_get_string_member(warning, "message"), "Line 5");
}

static void test_standard_input(void)
{
    g_autofree char *json = dup_output_with("calibrate - --ratio q --decimal comma --json" QUICK,
                                            (Setting){.input = "q\n1.121\n980\n1.050\n"});
    assert_equals_dossier(json, FEW_SAMPLES "<calibration ratio='q'/>", "q\n1121\n980\n1050\n");
}

static void test_save_and_run(void)
{
    put_file("tests.csv", TWELVE_TESTS);
    g_autofree char *first = dup_output("calibrate tests.csv --save a.fractile --json" QUICK);
    g_autofree char *saved = dup_file("a.fractile");
    assert_contains(saved, "key=\"calibration.annex_d.gamma_m\"");

    g_autofree char *second = dup_output("run a.fractile --save a.fractile --json");
    g_autofree char *saved_again = dup_file("a.fractile");
    g_assert_cmpstr(second, ==, first);
    g_assert_cmpstr(saved_again, ==, saved);

    put_file("more.csv", TWELVE_TESTS "T13,120,100\n");
    g_autofree char *replaced = dup_output("run a.fractile --tests more.csv --json");
    assert_equals_dossier(replaced, FEW_SAMPLES, TWELVE_TESTS "T13,120,100\n");
}

static void test_outputs_spare_the_inputs(void)
{
    static const char *const commands[] = {
        "ln -s in shortcut; \"$FRACTILE_CLI\" calibrate in --save shortcut",
        "\"$FRACTILE_CLI\" calibrate - --save in <in",
        "\"$FRACTILE_CLI\" calibrate - --export tests=in <in",
        "\"$FRACTILE_CLI\" report - --output in <in",
        "mkdir -p a/b; ln -s a/b linked; \"$FRACTILE_CLI\" calibrate in --save linked/../../in",
        "\"$FRACTILE_CLI\" calibrate in --export tests=linked/../../in",
    };
    put_file("in", TWELVE_TESTS);
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *script = g_strdup_printf("-c '%s'", commands[i]);
        g_auto(Outcome) outcome = run_with(script, (Setting){.program = "sh"});
        g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
        assert_contains(outcome.errors, "would overwrite");
        g_autofree char *table = dup_file("in");
        g_assert_cmpstr(table, ==, TWELVE_TESTS);
    }
}

static void assert_export_refused(const char *flags, const char *says)
{
    g_autofree char *arguments = g_strconcat("calibrate tests.csv" QUICK " ", flags, NULL);
    g_auto(Outcome) outcome = run_with(arguments, (Setting){0});
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    assert_contains_all(outcome.errors, says);
    g_autofree char *table = dup_file("tests.csv");
    g_assert_cmpstr(table, ==, TWELVE_TESTS);
    g_assert_null(dup_file("a.csv"));
}

static void test_export(void)
{
    put_file("tests.csv", TWELVE_TESTS);
    assert_export_refused("--export tests", "tests=checked.csv");
    assert_export_refused("--export tests=./tests.csv", "overwrite the input");
    assert_export_refused("--export tests=a.csv --export checks=./a.csv", "twice");
    assert_export_refused("--export tests=a.csv --save a.csv", "twice");
    assert_export_refused("--export tests=a.csv --export chekcs=b.csv", "“chekcs”|results|checks");

    g_autofree char *json =
        dup_output("calibrate tests.csv --export tests=a.csv --export results=b.csv --json" QUICK);
    g_auto(Outcome) of_export = run_with("calibrate a.csv --json" QUICK, (Setting){0});
    g_assert_cmpstr(of_export.output, ==, json);
    g_autofree char *results = dup_file("b.csv");
    assert_contains(results, "key,value\r\ncalibration.series.n,12\r\n");
}

/* A limit on the size of files stands for a full disk, and binds root too. */
static void test_failed_save(void)
{
    static const char *const cases[][2] = {
        {"ulimit -f 1", "File too large"},
        {"chmod a-w out/old", "read-only"},
        {"cd out; mkdir gone; cd gone; rmdir ../gone", "No such"}};
    g_autofree char *folder = dup_scratch_path("out");
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    put_file("tests.csv", TWELVE_TESTS);
    put_file("out/old", "whole");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *script =
            g_strdup_printf("-c 'tests=$PWD/tests.csv; %s; exec \"$FRACTILE_CLI\" calibrate "
                            "\"$tests\" --save out/old" QUICK "'",
                            cases[i][0]);
        g_auto(Outcome) outcome = run_with(script, (Setting){.program = "sh"});
        g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
        assert_contains(outcome.errors, cases[i][1]);
        g_autofree char *old = dup_file("out/old");
        g_assert_cmpstr(old, ==, "whole");
        g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
        g_assert_cmpstr(g_dir_read_name(listing), ==, "old");
        g_assert_null(g_dir_read_name(listing));
    }
}

static void test_decimal_comma_locale(void)
{
    put_file("comma.txt", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\n"
                          "END LC_NUMERIC\n");
    /* Its status is 1 for the categories that are left out. The steps below show that it worked. */
    g_auto(Outcome) built =
        run_with("-c -i ./comma.txt ./comma", (Setting){.program = "localedef"});
    const Setting with_comma = {.numeric_locale = "comma"};
    put_file("tests.csv", "r_e,r_t\n1.25,1\n2.5,2\n3.75,3\n5,4\n");

    g_autofree char *steps =
        dup_output_with("calibrate tests.csv --export tests=local.csv" QUICK, with_comma);
    assert_contains(steps, "1,250");
    g_autofree char *exported = dup_file("local.csv");
    assert_contains(exported, "\n2,5;2;used;;1,25;");
    g_autofree char *local_json = dup_output_with(
        "calibrate tests.csv --v-rt 0.07 --save local.fractile --json" QUICK, with_comma);
    g_autofree char *plain_json =
        dup_output("calibrate tests.csv --v-rt 0.07 --save plain.fractile --json" QUICK);
    g_autofree char *local_file = dup_file("local.fractile");
    g_autofree char *plain_file = dup_file("plain.fractile");
    g_assert_cmpstr(local_file, ==, plain_file);

    /* Sentences are for people, and follow the locale. */
    g_autoptr(GRegex) sentences = g_regex_new("\"(message|design_rule)\".*", 0, 0, NULL);
    g_autofree char *local_numbers = g_regex_replace(sentences, local_json, -1, 0, "", 0, NULL);
    g_autofree char *plain_numbers = g_regex_replace(sentences, plain_json, -1, 0, "", 0, NULL);
    g_assert_cmpstr(local_numbers, ==, plain_numbers);
    g_autofree char *reread = dup_output_with("run plain.fractile --json", with_comma);
    g_assert_cmpstr(reread, ==, local_json);
}

static void test_text_for_people(void)
{
    g_autofree char *version = dup_output("--version");
    assert_contains(version, FRC_VERSION);
    g_autofree char *usage = dup_output("--help");
    assert_contains_all(usage, "calibrate TABLE|run DOSSIER");
    g_autofree char *help = dup_output("calibrate --help");
    assert_contains_all(help, "--v-rt|table’s");

    put_file("tests.csv", TWELVE_TESTS);
    g_autofree char *steps = dup_output("calibrate tests.csv" QUICK);
    assert_contains_all(steps, "D8.2.2.3|D8.3|γ_M|Monte Carlo|no-basic-variables");
}

typedef struct {
    const char *name;
    const char *arguments;
    const char *contents; /* of the file "in" */
    const char *says;
} Refusal;

static const Refusal REFUSALS[] = {
    {"no-command", "", "", "Usage"},
    {"unknown-command", "calibrat in", "", "“calibrat”|calibrate"},
    {"no-file", "calibrate", "", "exactly one table"},
    {"two-files", "run in in", "", "exactly one dossier"},
    {"unknown-flag", "run in --beta 3", "", "--beta|--help"},
    {"bad-number", "calibrate in --beta 3,8", TWELVE_TESTS, "--beta|“3,8”"},
    {"no-threads", "calibrate in --threads 0", TWELVE_TESTS, "--threads|“0”"},
    {"bad-decimal-sign", "calibrate in --decimal dot", TWELVE_TESTS, "“dot”|point or comma"},
    {"sheet-of-text", "calibrate in --sheet Beams", TWELVE_TESTS, "in: |no sheet “Beams”"},
    {"sheet-of-nothing", "run in --sheet Beams", "", "--sheet|--tests"},
    {"bad-separator", "calibrate in --separator ab", TWELVE_TESTS, "--separator|“ab”"},
    {"bad-header-row", "calibrate in --header-row 0", TWELVE_TESTS, "--header-row|“0”"},
    {"given-dialect", "calibrate in --separator : --header-row 2 --units-row 3",
     "T\nr_e:r_t\nfoo:bar\n12:11\n15B:13\n9:8\n", "in, line 5|row 2|“15B”"},
    {"summary-before-refusal", "calibrate in", "id,r_e,r_t\nA,12,11\nB,15,13\nMax,15,13\n",
     "Line 4 sums up|at least 3"},
    {"missing-file", "calibrate absent.csv", "", "absent.csv|cannot be read"},
    {"table-as-dossier", "run in", TWELVE_TESTS, "in: |calibrate"},
    {"dossier-as-table", "calibrate in", "<dossier format='1'/>", "in: |run"},
    {"two-tests", "calibrate in --save out", "r_e,r_t\n12,11\n15,13\n", "in: |at least 3"},
    {"bad-cell", "calibrate in --save out", TWELVE_TESTS "T13,15B,9\n", "in, line 14|r_e|“15B”"},
    {"control-sequence", "calibrate in", TWELVE_TESTS "T13,\033[2J,9\n", "“\ufffd[2J”"},
    {"unknown-headings", "calibrate in", "load,guess\n12,11\n15,13\n9,8\n", "--re|--rt|load"},
    {"decimal-sign", "calibrate in", "r_e;r_t\n1.121;980\n990;870\n", "1.121|--decimal"},
    {"misspelt-attribute", "run in", "<dossier format='1'>\n<target beat='3'/></dossier>",
     "in: Line 2|“beat”|“beta”"},
    {"bad-variable", "run in",
     "<dossier format='1'><calibration n='9' b='1' v-delta='0.1'/><model>\n\n"
     "<variable name='A' cov='0.1'/></model></dossier>",
     "in, line 3|Variable A"},
    {"bad-formula", "run in",
     "<dossier format='1'>" STATED
     "<model>\n<formula><![CDATA[\n\n  a = 2\n  R = a*b\n]]></formula></model></dossier>",
     "in, line 5|Line 2, column 7|b is not defined"},
    {"save-to-dash", "calibrate in --save -" QUICK, TWELVE_TESTS, "--save|standard output"},
    {"save-without-name", "calibrate in --save --json" QUICK, TWELVE_TESTS, "--save needs"},
    {"export-to-dash", "calibrate in --export tests=-" QUICK, TWELVE_TESTS, "--export needs"},
    {"report-to-dash", "report in --output -", "", "--output beams.pdf"},
    {"nowhere-to-save", "calibrate in --save absent/out" QUICK, TWELVE_TESTS,
     "absent/out|cannot be saved"},
};

static void test_refusal(gconstpointer data)
{
    const Refusal *refusal = data;
    put_file("in", refusal->contents);
    g_auto(Outcome) outcome = run_with(refusal->arguments, (Setting){0});
    assert_contains_all(outcome.errors, refusal->says);
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    g_assert_cmpstr(outcome.output, ==, "");
    g_assert_null(dup_file("out"));
    g_assert_null(dup_file("-"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_assert_nonnull(g_getenv("FRACTILE_CLI"));
    g_test_add_func("/command-line/flags", test_flags_mean_their_options);
    g_test_add_func("/command-line/json-keys", test_json_keys);
    g_test_add_func("/command-line/standard-input", test_standard_input);
    g_test_add_func("/command-line/save-and-run", test_save_and_run);
    g_test_add_func("/command-line/outputs-spare-the-inputs", test_outputs_spare_the_inputs);
    g_test_add_func("/command-line/export", test_export);
    g_test_add_func("/command-line/failed-save", test_failed_save);
    g_test_add_func("/command-line/decimal-comma-locale", test_decimal_comma_locale);
    g_test_add_func("/command-line/text-for-people", test_text_for_people);
    add_table_tests("/command-line/refused", REFUSALS, test_refusal);
    return g_test_run();
}
