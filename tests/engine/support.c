#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-examples.h"
#include "frc-import.h"
#include "frc-roles.h"
#include "frc-root.h"
#include "frc-text.h"

#include <glib/gstdio.h>
#include <string.h>

void test_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    frc_numeric_init();
}

void check_within(const char *place, const char *what, double actual, double expected,
                  double distance)
{
    if (isnan(expected) ? isnan(actual) : fabs(actual - expected) <= distance)
        return;
    g_printerr("%s: %s is %.15g, but should be %.15g within %.2g\n", place, what, actual, expected,
               distance);
    g_test_fail();
}

void check_close(const char *place, const char *what, double actual, double expected,
                 double tolerance)
{
    check_within(place, what, actual, expected, tolerance * fabs(expected));
}

void check_contains(const char *place, const char *text, const char *part)
{
    if (text && strstr(text, part))
        return;
    g_printerr("%s: \"%s\" is missing from: %s\n", place, part, text ? text : "no text");
    g_test_fail();
}

void check_contains_all(const char *place, const char *text, const char *parts)
{
    g_auto(GStrv) each = g_strsplit(parts, "|", -1);
    for (guint i = 0; each[i]; i++)
        check_contains(place, text, each[i]);
}

void add_row_tests(const char *path, const void *rows, gsize count, gsize size, GTestDataFunc test)
{
    for (gsize i = 0; i < count; i++) {
        const void *row = (const char *)rows + i * size;
        g_autofree char *full_path = g_strjoin("/", path, *(const char *const *)row, NULL);
        g_test_add_data_func(full_path, row, test);
    }
}

typedef struct {
    ReferenceTest test;
    JsonObject *reference;
} ReferenceCase;

static void run_reference_case(gconstpointer data)
{
    const ReferenceCase *reference_case = data;
    reference_case->test(reference_case->reference);
}

static void reference_case_free(gpointer data)
{
    ReferenceCase *reference_case = data;
    json_object_unref(reference_case->reference);
    g_free(reference_case);
}

void add_reference_tests(const char *path, const char *name, ReferenceTest test)
{
    g_autofree char *file = g_strdup_printf("tests/engine/references/%s.json", name);
    g_autofree char *text = read_source_file(file);
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    g_assert_nonnull(root);

    JsonArray *cases = json_object_get_array_member(json_node_get_object(root), "cases");
    g_assert_cmpuint(json_array_get_length(cases), >, 0);
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *reference = json_array_get_object_element(cases, i);
        const ReferenceCase reference_case = {test, json_object_ref(reference)};
        g_autofree char *full_path =
            g_strjoin("/", path, json_object_get_string_member(reference, "name"), NULL);
        g_test_add_data_func_full(full_path, g_memdup2(&reference_case, sizeof reference_case),
                                  run_reference_case, reference_case_free);
    }
}

double reference_number(JsonObject *reference, const char *member)
{
    if (json_object_get_null_member(reference, member))
        return NAN;
    return json_object_get_double_member(reference, member);
}

GArray *reference_numbers(JsonObject *reference, const char *member)
{
    JsonArray *array = json_object_get_array_member(reference, member);
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < json_array_get_length(array); i++) {
        const double number = json_array_get_double_element(array, i);
        g_array_append_val(numbers, number);
    }
    return numbers;
}

char *dup_source_path(const char *path)
{
    return g_build_filename(TEST_SOURCE_ROOT, path, NULL);
}

/* Not G_TEST_OPTION_ISOLATE_DIRS: it leaks in GLib 2.74, which the sanitizers report. */
static char *scratch_folder;

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_assert_no_errno(g_remove(path));
}

static void remove_scratch_folder(G_GNUC_UNUSED gpointer unused)
{
    remove_tree(scratch_folder);
    g_clear_pointer(&scratch_folder, g_free);
}

char *dup_scratch_path(const char *name)
{
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("fractile-test-XXXXXX", NULL);
        g_assert_nonnull(scratch_folder);
        g_test_queue_destroy(remove_scratch_folder, NULL);
    }
    return g_build_filename(scratch_folder, name, NULL);
}

char *read_source_file(const char *path)
{
    g_autofree char *full_path = dup_source_path(path);
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_get_contents(full_path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

char *dup_repeated(const char *text, guint count)
{
    GString *repeated = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append(repeated, text);
    return g_string_free(repeated, FALSE);
}

FrcDossier *read_dossier_text(const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    return frc_dossier_read(contents, error);
}

static void import_tests(FrcDossier *dossier, const char *table)
{
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    frc_import_table(&import, table, FRC_DECIMAL_UNKNOWN, dossier, &error);
    g_assert_no_error(error);
    frc_dossier_set_tests(dossier, g_steal_pointer(&import.table));
}

FrcDossier *make_dossier(const char *elements, const char *table)
{
    g_autofree char *text = g_strconcat("<dossier format='1'>", elements, "</dossier>", NULL);
    g_autoptr(GError) error = NULL;
    FrcDossier *dossier = read_dossier_text(text, &error);
    g_assert_no_error(error);
    if (table)
        import_tests(dossier, table);
    return dossier;
}

FrcDossier *make_study_dossier(const char *elements, const char *table)
{
    FrcDossier *dossier = make_dossier(elements, NULL);
    g_auto(GStrv) lines = g_strsplit(table ? table : "", "\n", -1);
    for (guint line = 0; lines[line] && *lines[line]; line++) {
        g_auto(GStrv) cells = g_strsplit(lines[line], ",", -1);
        for (guint i = 0; line == 0 && cells[i]; i++)
            frc_table_insert_column(dossier->tests, i, frc_column_from_heading(cells[i]));
        if (line > 0)
            frc_table_append_cells(dossier->tests, 0, (const char *const *)cells);
    }
    return dossier;
}

FrcDossier *make_bond_dossier(const char *elements)
{
    FrcDossier *dossier = make_dossier(elements, NULL);
    g_autofree char *table = read_source_file("data/examples/bond-tests.csv");
    if (!frc_dossier_has_stated_statistics(dossier))
        import_tests(dossier, table);
    return dossier;
}

void set_option(FrcDossier *dossier, FrcOptionId option, const char *text)
{
    g_autoptr(GError) error = NULL;
    frc_dossier_set_value(dossier, frc_field_of(option, 0), text, &error);
    g_assert_no_error(error);
}

static FrcSheet *expect_no_problem(FrcSheet *sheet)
{
    const FrcProblem *problem = frc_sheet_get_main_problem(sheet);
    g_assert_cmpstr(problem ? problem->message : NULL, ==, NULL);
    return sheet;
}

FrcSheet *calibrate_on_threads(const FrcDossier *dossier, guint threads)
{
    g_autoptr(FrcJob) job = frc_job_new(threads);
    return frc_analyse(dossier, FRC_DEPTH_COMPLETE, job);
}

FrcSheet *calibrate(const FrcDossier *dossier)
{
    return expect_no_problem(calibrate_on_threads(dossier, 2));
}

FrcSheet *calibrate_closed_form(const FrcDossier *dossier)
{
    g_autoptr(FrcJob) job = frc_job_new(1);
    return expect_no_problem(frc_analyse(dossier, FRC_DEPTH_CLOSED_FORM, job));
}

double number_at(const FrcResult *results, const char *key)
{
    const FrcResult *found = frc_result_resolve(results, key);
    if (!found || (found->kind != FRC_RESULT_NULL && isnan(frc_result_get_number(found)))) {
        g_printerr("There is no number with the key %s\n", key);
        g_test_fail();
    }
    return frc_result_get_number(found);
}

double result(const FrcSheet *sheet, const char *key)
{
    g_autofree char *full_key = g_strconcat("calibration.", key, NULL);
    return number_at(sheet->results, full_key);
}

char *dup_warnings(const FrcSheet *sheet, const char *code)
{
    g_autoptr(GString) messages = g_string_new(NULL);
    for (guint i = 0; i < sheet->warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(sheet->warnings, FrcWarning, i);
        g_autofree char *plain = frc_text_to_plain(warning->message);
        if (g_str_equal(warning->code, code))
            g_string_append_printf(messages, "%s\n", plain);
    }
    return messages->len > 0 ? g_strdup(messages->str) : NULL;
}

void check_warns(const char *place, const FrcSheet *sheet, const char *code, const char *parts)
{
    g_autofree char *messages = dup_warnings(sheet, code);
    check_contains_all(place, messages, parts);
}

/* With hostile text wherever a user can put text. */
static FrcDossier *make_hostile_dossier(void)
{
    FrcDossier *dossier = make_bond_dossier(STEEL_MODEL "<calibration group='group'/>");
    for (guint row = 0; row < dossier->tests->rows->len; row++) {
        frc_table_set_cell(dossier->tests, row, 0, HOSTILE_TEXT);
        frc_table_set_cell(dossier->tests, row, 1, row % 2 ? HOSTILE_TEXT : "}$\\");
    }
    frc_table_set_excluded(dossier->tests, 2, HOSTILE_TEXT);
    frc_dossier_rename_column(dossier, 1, "group " HOSTILE_TEXT);
    frc_roles_pin(dossier);
    frc_dossier_rename_column(dossier, 2, "measured " HOSTILE_TEXT " [" HOSTILE_TEXT "]");
    frc_dossier_rename_column(dossier, 3, "predicted " HOSTILE_TEXT " [" HOSTILE_TEXT "]");
    static const FrcOptionId texts[] = {FRC_OPTION_TITLE, FRC_OPTION_MODEL_UNIT,
                                        FRC_OPTION_VARIABLE_NAME, FRC_OPTION_VARIABLE_UNIT,
                                        FRC_OPTION_VARIABLE_GROUP};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        set_option(dossier, texts[i], HOSTILE_TEXT);
    return dossier;
}

static FrcDossier *make_hostile_studies(void)
{
    FrcDossier *dossier = make_study_dossier(
        "<property column='x' group='g' distribution='normal' "
        "cov-known='0.1'><influence><group>b</group></influence></property><prior-knowledge "
        "column='F' cov='0.1'/><proof-load tested='400' cov='0.2'/>",
        "g,x,y,F\na,40,1,7\na,44,5,9\na,38,2,\na,41,4,\nb,30,3,\nb,31,3,\nb,32,8,\nb,33,1,\nc,-1,0,"
        "\n");
    for (guint row = 0; row < 4; row++)
        frc_table_set_cell(dossier->tests, row, 0, HOSTILE_TEXT);
    frc_dossier_rename_column(dossier, 1, "value " HOSTILE_TEXT " [" HOSTILE_TEXT "]");
    frc_dossier_rename_column(dossier, 2, "other " HOSTILE_TEXT);
    set_option(dossier, FRC_OPTION_REFERENCE, HOSTILE_TEXT);
    set_option(dossier, FRC_OPTION_INFLUENCE_NAME, HOSTILE_TEXT);
    return dossier;
}

GPtrArray *make_varied_dossiers(void)
{
    static const struct {
        const char *elements;
        const char *table;
    } cases[] = {
        {STEEL_MODEL "<calibration tail='1.12' delta='confidence' factors='exact'/>", TWELVE_TESTS},
        {"<calibration tail='1.12' tail-method='cut' delta='normal' b-method='mean-ratio'/>",
         TWELVE_TESTS},
        {STEEL_MODEL "<calibration n='500' b='1.1' v-delta='0.5' delta='normal' "
                     "combination='product'/>",
         NULL},
        {"<calibration group='g'/>", "g,r_e,r_t\nA,12,11\nA,15,13\nB,9,8\n"},
        {"", "r_e,r_t\n11,10\n22,20\n33,30\n44,40\n"},
        {"<target beta='10'/><calibration ratio='q'/>", "q\n1.1\n1.3\n0.9\n"},
        {STEEL_MODEL, "r_e,r_t\n1e-29,1e29\n3e-29,2e29\n2e-29,3e29\n5e-29,4e29\n"},
    };
    GPtrArray *dossiers = g_ptr_array_new_with_free_func((GDestroyNotify)frc_dossier_unref);
    for (const FrcExample *example = frc_examples_list(); example->name; example++)
        g_ptr_array_add(dossiers, frc_examples_open(example->name));
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_ptr_array_add(dossiers, make_dossier(cases[i].elements, cases[i].table));
    g_ptr_array_add(dossiers, make_hostile_dossier());
    g_ptr_array_add(dossiers, make_hostile_studies());
    g_ptr_array_extend_and_steal(dossiers, make_model_dossiers());
    for (guint i = 0; i < dossiers->len; i++)
        set_option(dossiers->pdata[i], FRC_OPTION_SAMPLES, "5000");
    return dossiers;
}

GPtrArray *list_figures(const FrcSheet *sheet)
{
    GPtrArray *figures = g_ptr_array_new();
    g_ptr_array_add(figures, sheet->diagram);
    for (guint i = 0; i < sheet->steps->len; i++) {
        const FrcStep *step = sheet->steps->pdata[i];
        g_ptr_array_extend(figures, step->figures, NULL, NULL);
    }
    for (guint i = 0; i < sheet->studies->len; i++) {
        const FrcStep *study = sheet->studies->pdata[i];
        g_ptr_array_extend(figures, study->figures, NULL, NULL);
    }
    return figures;
}

static void add_lines(GPtrArray *list, GArray *lines)
{
    for (guint i = 0; i < lines->len; i++)
        g_ptr_array_add(list, &g_array_index(lines, FrcLine, i));
}

GPtrArray *list_lines(const FrcSheet *sheet)
{
    GPtrArray *lines = g_ptr_array_new();
    add_lines(lines, sheet->test_figures);
    add_lines(lines, sheet->model_figures);
    for (guint i = 0; i < sheet->steps->len + sheet->studies->len; i++) {
        const FrcStep *step = frc_sheet_get_step(sheet, i);
        for (guint j = 0; j < step->cards->len; j++) {
            const FrcCard *card = step->cards->pdata[j];
            add_lines(lines, card->lines);
        }
    }
    return lines;
}
