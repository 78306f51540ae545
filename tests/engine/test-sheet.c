/* The sheet must not disagree with the results, whichever way it is read. */
#include "support.h"

#include "frc-json.h"
#include "frc-terminal.h"

enum {
    STEPS = 9,
    FEWEST_KEYED_LINES = 10
};

typedef struct {
    const char *name;
    void (*check)(const FrcDossier *dossier, const FrcSheet *sheet);
} Check;

static void check_lines_equal_results(G_GNUC_UNUSED const FrcDossier *dossier,
                                      const FrcSheet *sheet)
{
    g_autoptr(GPtrArray) lines = list_lines(sheet);
    guint keyed = 0;
    for (guint i = 0; i < lines->len; i++) {
        const FrcLine *line = lines->pdata[i];
        if (!line->key)
            continue;
        const double shown = isfinite(line->value) ? line->value : NAN;
        assert_within(line->key, shown, number_at(sheet->results, line->key), 0);
        keyed++;
    }
    g_assert_cmpuint(keyed, >=, sheet->lacks_calibration ? 1 : FEWEST_KEYED_LINES);
}

static void check_steps_are_whole(G_GNUC_UNUSED const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_assert_cmpuint(sheet->steps->len, ==, sheet->lacks_calibration ? 0 : STEPS);
    for (guint i = 0; i < sheet->steps->len; i++) {
        const FrcStep *step = sheet->steps->pdata[i];
        g_assert_true(step->name && step->title && step->clause);
        g_assert_cmpuint(step->figures->len, >, 0);
    }
    for (guint i = 0; i < sheet->warnings->len; i++)
        g_assert_cmpuint(g_array_index(sheet->warnings, FrcWarning, i).step, <,
                         sheet->steps->len + sheet->studies->len);
    for (guint i = 0; i < sheet->studies->len; i++) {
        const FrcStep *study = sheet->studies->pdata[i];
        g_assert_true(study->name && study->title && study->summary && study->conclusion);
    }
}

static void assert_points_exist(const FrcLayer *layer, const FrcTable *tests)
{
    for (guint i = 0; i < layer->points->len; i++) {
        const FrcPoint *point = frc_layer_get_point(layer, i);
        g_assert_false(isnan(point->x) || isnan(point->y));
        g_assert_cmpint(point->row, <, (int)tests->rows->len);
    }
}

static void check_figures(const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(GPtrArray) figures = list_figures(sheet);
    for (guint i = 0; i < figures->len; i++) {
        const FrcFigure *figure = figures->pdata[i];
        g_assert_true(figure->id && figure->title);
        g_assert_true(figure->description || figure->placeholder);
        for (guint j = 0; j < figure->layers->len; j++)
            assert_points_exist(figure->layers->pdata[j], dossier->tests);
    }
}

static void check_closed_form_agrees(const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(FrcSheet) pending = calibrate_closed_form(dossier);
    g_assert_cmpint(pending->is_pending, ==, !sheet->lacks_calibration);
    check_lines_equal_results(dossier, pending);

    if (pending->is_pending) {
        frc_sheet_borrow_simulated(pending, (FrcSheet *)sheet);
        g_assert_true(isnan(result(pending, "monte_carlo.samples")));
    }
    g_autoptr(GArray) values = frc_result_flatten(pending->results);
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        assert_within(value->key, value->value, number_at(sheet->results, value->key), 0);
    }
}

static void check_terminal_text(const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autofree char *text = frc_terminal_from_sheet(sheet, dossier);
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_assert_false(g_regex_match_simple("\\b(nan|inf|null)\\b|\\\\(text|sqrt|bold)", text, 0, 0));
    for (guint i = 0; i < sheet->warnings->len; i++)
        assert_contains(text, g_array_index(sheet->warnings, FrcWarning, i).code);
}

static void check_json_keeps_every_digit(G_GNUC_UNUSED const FrcDossier *dossier,
                                         const FrcSheet *sheet)
{
    g_autofree char *text = frc_json_from_sheet(sheet);
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(text, &error);
    g_assert_no_error(error);
    JsonObject *top = json_node_get_object(root);
    g_assert_cmpint(json_object_has_member(top, "calibration"), ==, !sheet->lacks_calibration);
    if (sheet->lacks_calibration)
        return;
    JsonObject *calibration = json_object_get_object_member(top, "calibration");
    JsonObject *annex_d = json_object_get_object_member(calibration, "annex_d");
    assert_within("r_k", reference_number(annex_d, "r_k"), result(sheet, "annex_d.r_k"), 0);
    assert_within("γ_M", reference_number(annex_d, "gamma_m"), result(sheet, "annex_d.gamma_m"), 0);
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(top, "warnings")), ==,
                     sheet->warnings->len);
}

static const Check CHECKS[] = {
    {"lines-equal-results", check_lines_equal_results},
    {"steps-are-whole", check_steps_are_whole},
    {"figures", check_figures},
    {"closed-form-agrees", check_closed_form_agrees},
    {"terminal-text", check_terminal_text},
    {"json", check_json_keeps_every_digit},
};

static void test_on_varied_dossiers(gconstpointer data)
{
    const Check *check = data;
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_test_message("dossier %u", i);
        g_autoptr(FrcSheet) sheet = calibrate(dossiers->pdata[i]);
        check->check(dossiers->pdata[i], sheet);
    }
}

static void test_keys_of_awkward_group_names(void)
{
    g_autoptr(FrcDossier) dossier =
        make_dossier("<calibration group='g'/>",
                     "g;r_e;r_t\na[1];12;11\n0;15;13\n0;9;8\nb.c;7;6\nb.c;8;6\nb.c;9;7\n");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_assert_cmpfloat(result(sheet, "groups[00].series.n"), ==, 1);
    g_assert_cmpfloat(result(sheet, "groups[0].series.n"), ==, 2);
    g_assert_cmpfloat(result(sheet, "groups[b.c].series.n"), ==, 3);
}

static void test_json_spelling(void)
{
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    frc_result_add_number(sheet->results, "power", 1e20);
    frc_result_add_number(sheet->results, "whole", 2);
    frc_result_add_number(sheet->results, "infinite", INFINITY);
    frc_result_add_count(sheet->results, "count", 1000000000);
    frc_result_add_text(sheet->results, "text", "\"a\\b\"\nü");
    g_autofree char *json = frc_json_from_sheet(sheet);
    g_assert_cmpstr(json, ==,
                    "{\n"
                    "  \"power\" : 1e+20,\n"
                    "  \"whole\" : 2.0,\n"
                    "  \"infinite\" : null,\n"
                    "  \"count\" : 1000000000,\n"
                    "  \"text\" : \"\\\"a\\\\b\\\"\\nü\",\n"
                    "  \"warnings\" : []\n"
                    "}\n");
}

/* A test that expects a null must not pass because the key is gone. */
static void test_lost_key_fails_a_test(void)
{
    if (g_test_subprocess()) {
        g_autoptr(FrcDossier) dossier = make_dossier(STATED, NULL);
        g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
        assert_within("lost", result(sheet, "annex_d.no_such_key"), NAN, 0);
        return;
    }
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_failed();
    g_test_trap_assert_stderr("*no number with the key calibration.annex_d.no_such_key*");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_table_tests("/sheet", CHECKS, test_on_varied_dossiers);
    g_test_add_func("/sheet/awkward-group-names", test_keys_of_awkward_group_names);
    g_test_add_func("/sheet/json-spelling", test_json_spelling);
    g_test_add_func("/sheet/lost-key-fails-a-test", test_lost_key_fails_a_test);
    return g_test_run();
}
