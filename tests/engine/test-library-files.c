/* Applying models, sections and presets, and the files in which users keep their own. */
#include "support.h"

#include "frc-basic-variable.h"
#include "frc-dossier-xml.h"
#include "frc-library.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum {
    N_BUILT_IN_MODELS = 11,
    N_BUILT_IN_SECTIONS = 66,
};

#define HEADING "name,h,b,t_w,t_f,r\n"
#define FULL_MODEL                                                                                 \
    "<about title='Study'>Source: invented.</about><target beta='4.3'/>"                           \
    "<model unit='kN' solve='Lambda'>"                                                             \
    "<variable name='x' column='r_t' nominal='2' distribution='normal' cov='0.1'/>"                \
    "<variable name='y' nominal='3' distribution='normal' cov='0.1'/>"                             \
    "<variable name='c' nominal='1'/><correlation a='x' b='y' rho='0.5'/>"                         \
    "<formula>u = Lambda/(c*x*y)</formula></model>"                                                \
    "<calibration><sweep variable='c' from='1' to='2'/></calibration>"

/* GLib reads XDG_DATA_HOME once, so that is a link which each test points to its scratch folder. */
static void run_with_own_data(gconstpointer data, GTestDataFunc test)
{
    g_autofree char *scratch = dup_scratch_path("");
    g_assert_no_errno(symlink(scratch, g_get_user_data_dir()));
    test(data);
    g_assert_no_errno(g_remove(g_get_user_data_dir()));
}

static char *dup_user_path(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "fractile", name, NULL);
}

static void write_user_file(const char *name, const char *text)
{
    g_autofree char *path = dup_user_path(name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void assert_user_file(const char *name, const char *expected)
{
    g_autofree char *path = dup_user_path(name);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, expected);
}

static void assert_error_says(GError **error, const char *parts)
{
    assert_contains_all(*error ? (*error)->message : NULL, parts);
    g_clear_error(error);
}

static const FrcLibraryModel *get_users_model(const GPtrArray *models, guint index)
{
    g_assert_cmpuint(N_BUILT_IN_MODELS + index, <, models->len);
    const FrcLibraryModel *model = models->pdata[N_BUILT_IN_MODELS + index];
    g_assert_true(model->is_users);
    return model;
}

static void test_apply_replaces_only_the_model(void)
{
    g_autoptr(GPtrArray) models = frc_library_list();
    const FrcLibraryModel *facade = models->pdata[N_BUILT_IN_MODELS - 1];
    g_autoptr(FrcDossier) dossier = make_dossier(FULL_MODEL, TWELVE_TESTS);
    frc_library_apply(facade, dossier);
    g_assert_cmpstr(dossier->formula, ==, facade->dossier->formula);
    g_assert_cmpuint(dossier->variables->len, ==, facade->dossier->variables->len);
    g_clear_pointer(&models, g_ptr_array_unref);

    g_assert_cmpstr(frc_dossier_get_variable(dossier, 0)->name, ==, "sigma");
    g_assert_cmpuint(frc_dossier_get_variable(dossier, 0)->record.line, ==, 0);
    g_assert_cmpuint(dossier->correlations->len, ==, 0);
    g_assert_cmpstr(dossier->model.unit, ==, "N");
    g_assert_null(dossier->model.solve);
    g_assert_cmpuint(dossier->sweeps->len, ==, 1);
    g_assert_cmpstr(g_array_index(dossier->sweeps, FrcSweep, 0).variable, ==, "s");
    g_assert_cmpstr(dossier->about.title, ==, "Study");
    g_assert_cmpstr(dossier->notes, ==, "Source: invented.");
    g_assert_cmpfloat(dossier->target.beta, ==, 4.3);
    g_assert_cmpuint(dossier->tests->rows->len, ==, 12);
}

static void test_saved_model_comes_back(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(FULL_MODEL, TWELVE_TESTS);
    g_assert_true(frc_library_save(dossier, HOSTILE_TEXT, NULL));
    g_autoptr(GPtrArray) models = frc_library_list();
    const FrcLibraryModel *saved = get_users_model(models, 0);
    g_assert_cmpstr(saved->dossier->about.title, ==, HOSTILE_TEXT);
    g_assert_cmpstr(saved->dossier->notes, ==, dossier->notes);
    g_assert_cmpuint(saved->dossier->tests->rows->len, ==, 0);

    g_autoptr(FrcDossier) restored = frc_dossier_copy(dossier);
    frc_library_apply(models->pdata[0], restored);
    frc_library_apply(saved, restored);
    set_option(dossier, FRC_OPTION_VARIABLE_COLUMN, NULL);
    g_autoptr(GBytes) expected = frc_dossier_write(dossier, NULL);
    g_autoptr(GBytes) actual = frc_dossier_write(restored, NULL);
    g_assert_true(g_bytes_equal(actual, expected));
}

static void test_any_title_gets_its_own_file(void)
{
    g_autofree char *long_title = dup_repeated("ü", 400);
    const char *const titles[] = {"../../A/b", "a b", "/", "..", long_title};
    g_autoptr(FrcDossier) dossier = make_dossier(STEEL_MODEL, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++)
        g_assert_true(frc_library_save(dossier, titles[i], NULL));

    g_autoptr(GPtrArray) models = frc_library_list();
    g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++) {
        const FrcLibraryModel *model = get_users_model(models, i);
        g_hash_table_insert(ids, model->dossier->about.title, model->id);
    }
    g_assert_cmpstr(g_hash_table_lookup(ids, "../../A/b"), ==, "a-b");
    g_assert_cmpstr(g_hash_table_lookup(ids, "a b"), ==, "a-b-2");
    g_assert_cmpstr(g_hash_table_lookup(ids, "/"), ==, "model");
    g_assert_cmpstr(g_hash_table_lookup(ids, ".."), ==, "model-2");
    g_assert_true(g_hash_table_contains(ids, long_title));
}

static void test_model_is_refused(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(STEEL_MODEL, NULL);
    g_autoptr(FrcDossier) empty = frc_dossier_new();
    GError *error = NULL;
    g_assert_false(frc_library_save(dossier, " ", &error));
    assert_error_says(&error, "no title");
    g_assert_false(frc_library_save(empty, "Empty", &error));
    assert_error_says(&error, "no model");

    write_user_file("models", "in the way");
    g_assert_false(frc_library_save(dossier, "Tie", &error));
    assert_error_says(&error, "tie.fractile|folder cannot be created");
    assert_user_file("models", "in the way");
    g_autoptr(GPtrArray) models = frc_library_list();
    assert_contains(get_users_model(models, 0)->error, "fractile/models");
}

static void test_damaged_model_is_reported(void)
{
    write_user_file("models/broken.fractile", "<dossier format='1'>\n<modle/></dossier>");
    write_user_file("models/empty.fractile", "<dossier format='1'/>");
    write_user_file("models/notes.txt", "no model");
    write_user_file("models/untitled.fractile", "<dossier format='1'>" STEEL_MODEL "</dossier>");
    g_autoptr(GPtrArray) models = frc_library_list();
    g_assert_cmpuint(models->len, ==, N_BUILT_IN_MODELS + 3);
    g_assert_null(get_users_model(models, 0)->dossier);
    assert_contains_all(get_users_model(models, 0)->error, "broken.fractile|Line 2|modle");
    assert_contains_all(get_users_model(models, 1)->error, "empty.fractile|no model");
    g_assert_cmpstr(get_users_model(models, 2)->dossier->about.title, ==, "untitled");

    g_assert_true(frc_library_save(get_users_model(models, 2)->dossier, "Broken", NULL));
    assert_user_file("models/broken.fractile", "<dossier format='1'>\n<modle/></dossier>");
}

static void assert_section(const FrcSection *actual, const FrcSection *expected)
{
    g_assert_cmpstr(actual->name, ==, expected->name);
    g_assert_cmpfloat(actual->h, ==, expected->h);
    g_assert_cmpfloat(actual->b, ==, expected->b);
    g_assert_cmpfloat(actual->t_w, ==, expected->t_w);
    g_assert_cmpfloat(actual->t_f, ==, expected->t_f);
    g_assert_cmpfloat(actual->r, ==, expected->r);
}

static void test_built_in_sections(void)
{
    g_autoptr(GArray) list = frc_sections_list();
    const FrcSection *sections = &g_array_index(list, FrcSection, 0);
    g_assert_true(frc_sections_check_users(NULL));
    g_assert_cmpuint(list->len, ==, N_BUILT_IN_SECTIONS);
    /* Those of Huemer's thesis. */
    assert_section(&sections[4], &(FrcSection){"IPE 160", 160, 82, 5, 7.4, 9});
    assert_section(&sections[28], &(FrcSection){"HEA 300", 290, 300, 8.5, 14, 27});
    assert_section(&sections[34], &(FrcSection){"HEA 500", 490, 300, 12, 23, 27});
    assert_section(&sections[56], &(FrcSection){"HEB 400", 400, 300, 13.5, 24, 27});
    /* No dimension shrinks along a series, which most slips of the pen would break. */
    for (const FrcSection *next = sections + 1; next < sections + list->len; next++) {
        const FrcSection *last = next - 1;
        if (strncmp(last->name, next->name, 3) == 0)
            g_assert_true(next->h > last->h && next->b >= last->b && next->t_w >= last->t_w &&
                          next->t_f >= last->t_f && next->r >= last->r);
    }
}

static FrcDistribution resolve(const FrcDossier *dossier, guint index)
{
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    const FrcBasicVariable variable = frc_basic_variable_resolve(dossier, index, sheet);
    g_assert_true(variable.is_valid);
    return variable.distribution;
}

static void assert_variable(const FrcDossier *dossier, guint index, double nominal, double mean,
                            double sd)
{
    assert_close("nominal", frc_dossier_get_variable(dossier, index)->nominal, nominal,
                 TOLERANCE_ROUNDING);
    assert_close("mean", resolve(dossier, index).mean, mean, TOLERANCE_ROUNDING);
    assert_close("sd", resolve(dossier, index).sd, sd, TOLERANCE_ROUNDING);
}

static void test_section_keeps_bias_and_cov(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(
        "<model><variable name='h' unit='m' nominal='0.1' distribution='normal' sd='0.001'/>"
        "<variable name='b' nominal='100' distribution='normal' bias='1.02' cov='0.01'/>"
        "<variable name='t_w' nominal='4' distribution='normal' mean='4.1' sd='0.2'/>"
        "<variable name='t_f' distribution='uniform' lower='6' upper='8'/>"
        "<variable name='r'/></model>",
        NULL);
    const FrcSection section = {NULL, 290, 300, 8, 14, 27};
    g_assert_true(frc_section_fits(dossier, 0));
    g_assert_false(frc_section_is_chosen(&section, dossier, 0));
    frc_section_apply(&section, dossier, 0);
    g_assert_true(frc_section_is_chosen(&section, dossier, 0));
    assert_variable(dossier, 0, 0.29, 0.29, 0.0029);
    assert_variable(dossier, 1, 300, 306, 3.06);
    assert_variable(dossier, 2, 8, 8.2, 0.4);
    assert_variable(dossier, 3, 14, 14, 4 / sqrt(12));
    assert_variable(dossier, 4, 27, 27, 0);

    set_option(dossier, FRC_OPTION_VARIABLE_UNIT, "kN");
    g_assert_false(frc_section_fits(dossier, 0));
    g_assert_false(frc_section_is_chosen(&section, dossier, 0));
}

typedef struct {
    const char *name;
    const char *text;
    const char *error; /* or NULL for a file with one good section */
} SectionFile;

static const SectionFile SECTION_FILES[] = {
    {"plain", HEADING "Träger,200,100,5.5,8.5,12\n", NULL},
    {"german", "\r\nName;h;b;t_w;t_f;r\r\nTr\xe4ger;200;100;5,5;8,5;12\r\n;;;;;\r\n", NULL},
    {"reordered", "t_f\tt_w\tr\tmass\tb\th\tname\n8.5\t5.5\t12\t22\t100\t200\tTräger", NULL},
    {"units", "name,h [m],b (cm),t_w,t_f,r\nTräger,0.2,10,5.5,8.5,12\n", NULL},
    {"no-heading", "A,200,100,5.5,8.5,12\n", "Line 1|“name”"},
    {"column-twice", "name,h,h,b,t_w,t_f,r\nA,200,210,100,5.5,8.5,12\n", "Line 1|“h”"},
    {"wrong-unit", "name,h [kN],b,t_w,t_f,r\nA,200,100,5.5,8.5,12\n", "Line 1|h [kN]"},
    {"typing-error", HEADING "A,200,100,5.5,8.5,12\nB,200,1OO,5.5,8.5,12\n", "Line 3|b is “1OO”"},
    {"short-line", HEADING "A,200,100,5.5,8.5\n", "Line 2|r is"},
    {"decimal-comma", HEADING "A,200,100,5,5,8,12\n", "Line 2|more cells"},
    {"no-name", HEADING ",200,100,5.5,8.5,12\n", "Line 2|no name"},
    {"metres", HEADING "A,0.2,0.1,0.0055,0.0085,0.012\n", "Line 2|in mm"},
    {"no-web", HEADING "A,200,100,0,8.5,12\n", "Line 2|no I-section"},
    {"too-thick", HEADING "A,200,100,5.5,95,12\n", "Line 2|no I-section"},
};

static void check_section_file(gconstpointer data)
{
    const SectionFile *file = data;
    write_user_file("sections.csv", file->text);
    g_autoptr(GArray) sections = frc_sections_list();
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(frc_sections_check_users(&error), ==, !file->error);
    g_assert_cmpuint(sections->len, ==, N_BUILT_IN_SECTIONS + !file->error);
    if (file->error) {
        assert_contains(error->message, "sections.csv");
        assert_contains_all(error->message, file->error);
    } else {
        assert_section(&g_array_index(sections, FrcSection, N_BUILT_IN_SECTIONS),
                       &(FrcSection){"Träger", 200, 100, 5.5, 8.5, 12});
    }
}

static void test_section_file(gconstpointer data)
{
    run_with_own_data(data, check_section_file);
}

static const FrcVariable *find_preset(const FrcDossier *presets, const char *title)
{
    const int index = frc_dossier_find_variable(presets, title);
    g_assert_cmpint(index, >=, 0);
    return frc_dossier_get_variable(presets, index);
}

static FrcDossier *make_variable(const char *attributes)
{
    g_autofree char *model = g_strdup_printf("<model><variable name='x' %s/></model>", attributes);
    return make_dossier(model, NULL);
}

static FrcVariable *get_only_variable(FrcDossier *dossier)
{
    return &g_array_index(dossier->variables, FrcVariable, 0);
}

static void test_built_in_presets(void)
{
    g_autoptr(FrcDossier) presets = frc_presets_list_built_in();
    g_assert_cmpuint(presets->variables->len, ==, 31);
    for (guint i = 0; i < presets->variables->len; i++) {
        const FrcVariable *preset = frc_dossier_get_variable(presets, i);
        g_assert_true(find_preset(presets, preset->name) == preset);
        g_assert_nonnull(preset->group);
        g_assert_true(g_regex_match_simple("^Huemer|^Graubner.*Table 4", preset->source, 0, 0));
        /* Whatever is absolute must say in which unit, and a mean for which nominal value. */
        g_assert_cmpint(preset->unit != NULL, ==, !isnan(preset->sd));
        g_assert_true(isnan(preset->mean) || !isnan(preset->nominal));

        g_autoptr(FrcDossier) dossier = make_variable("nominal='100'");
        frc_preset_apply(preset, get_only_variable(dossier));
        g_assert_cmpfloat(resolve(dossier, 0).sd, >, 0);
    }
}

static const struct PresetCase {
    const char *name;
    const char *title;
    const char *variable;
    const char *unit;
    double nominal, mean, sd;
} PRESET_CASES[] = {
    {"relative", "Width of a CFRP strip", "unit='cm' nominal='5' distribution='normal' sd='1'",
     "cm", 5, 5, 0.05},
    {"own-nominal", "Yield strength, S235", "nominal='355' bias='1.2'", "MPa", 235, 300, 20},
    {"converted", "Elastic modulus of steel sections", "unit='GPa' nominal='200'", "GPa", 210, 215,
     8.4},
    {"absolute-sd", "Span", "unit='m' nominal='6'", "m", 6, 6, 0.015},
    {"mean-as-nominal", "Area of bars", "distribution='normal' mean='500' sd='5'", NULL, 500, 500,
     10},
    {"limits-go", "Area of bars", "distribution='triangular' lower='1' mode='2' upper='6'", NULL, 3,
     3, 0.06},
    {"text-goes", "Top cover of 30 mm", "text='thick'", "mm", 30, 40, 10},
    /* √(1.5² + 7²) */
    {"sd-by-size", "Concrete dimension of 500 mm", "unit='mm' nominal='80'", "mm", 500, 500, 7.159},
};

static void test_preset(gconstpointer data)
{
    const struct PresetCase *expected = data;
    g_autoptr(FrcDossier) presets = frc_presets_list_built_in();
    const FrcVariable *preset = find_preset(presets, expected->title);
    g_autofree char *attributes = g_strconcat("group='g' column='c' ", expected->variable, NULL);
    g_autoptr(FrcDossier) dossier = make_variable(attributes);
    FrcVariable *variable = get_only_variable(dossier);
    g_assert_true(frc_preset_fits(preset, variable));
    frc_preset_apply(preset, variable);
    assert_variable(dossier, 0, expected->nominal, expected->mean, expected->sd);
    g_assert_cmpint(variable->family, ==, preset->family);
    g_assert_cmpstr(variable->unit, ==, expected->unit);
    g_assert_cmpstr(variable->source, ==, preset->source);
    g_assert_cmpstr(variable->name, ==, "x");
    g_assert_cmpstr(variable->group, ==, "g");
    g_assert_cmpstr(variable->column, ==, "c");
    g_assert_null(variable->text);
}

static void test_preset_of_another_quantity(void)
{
    g_autoptr(FrcDossier) presets = frc_presets_list_built_in();
    g_autoptr(FrcDossier) dossier = make_variable("unit='MPa' nominal='235'");
    g_assert_false(frc_preset_fits(find_preset(presets, "Span"), get_only_variable(dossier)));
    frc_preset_apply(find_preset(presets, "Span"), get_only_variable(dossier));
    g_assert_cmpstr(get_only_variable(dossier)->unit, ==, "mm");
}

static gboolean save_preset(const char *attributes, const char *title, GError **error)
{
    g_autoptr(FrcDossier) dossier = make_variable(attributes);
    return frc_presets_save(get_only_variable(dossier), title, error);
}

static guint count_users_presets(GError **error)
{
    g_autoptr(FrcDossier) presets = frc_presets_list_users(error);
    return presets->variables->len;
}

static void test_users_presets(void)
{
    GError *error = NULL;
    g_assert_cmpuint(count_users_presets(&error), ==, 0);
    g_assert_no_error(error);
    g_assert_true(save_preset("nominal='1'", " Mill A/B ", NULL));
    g_assert_true(save_preset("unit='MPa' nominal='355' distribution='normal' mean='420' sd='21'",
                              "Mill A/B", NULL));
    g_assert_true(save_preset("unit='mm' nominal='8' distribution='normal' bias='0.9' cov='0.1'",
                              HOSTILE_TEXT, NULL));
    g_assert_false(save_preset("nominal='1'", "", &error));
    assert_error_says(&error, "no title");

    g_autoptr(FrcDossier) presets = frc_presets_list_users(NULL);
    g_assert_cmpuint(presets->variables->len, ==, 2);
    g_assert_nonnull(find_preset(presets, "Mill A/B")->group);
    g_autoptr(FrcDossier) dossier = make_variable("nominal='20'");
    frc_preset_apply(find_preset(presets, HOSTILE_TEXT), get_only_variable(dossier));
    assert_variable(dossier, 0, 20, 18, 1.8);
    frc_preset_apply(find_preset(presets, "Mill A/B"), get_only_variable(dossier));
    assert_variable(dossier, 0, 355, 420, 21);

    g_assert_true(frc_presets_remove("No such preset", NULL));
    g_assert_true(frc_presets_remove("Mill A/B", NULL));
    g_assert_cmpuint(count_users_presets(NULL), ==, 1);
    g_assert_true(frc_presets_remove(HOSTILE_TEXT, NULL));
    g_assert_cmpuint(count_users_presets(&error), ==, 0);
    g_assert_no_error(error);
}

static void test_damaged_presets_are_kept(void)
{
    static const char *const files[] = {
        "<dossier format='1'>\n<model><variable name='a' cov='0,1'/></model></dossier>",
        "<dossier format='1'>\n<model><variable cov='0.1'/></model></dossier>",
    };
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        GError *error = NULL;
        write_user_file("presets.fractile", files[i]);
        g_assert_cmpuint(count_users_presets(&error), ==, 0);
        assert_error_says(&error, "presets.fractile|Line 2");
        g_assert_false(save_preset("nominal='1'", "New", &error));
        assert_error_says(&error, "presets.fractile|Line 2");
        g_assert_false(frc_presets_remove("a", &error));
        assert_error_says(&error, "presets.fractile|Line 2");
        assert_user_file("presets.fractile", files[i]);
    }
}

/* One more would make a file that the reader refuses. */
static void test_limit_of_presets(void)
{
    g_autoptr(GString) text = g_string_new("<dossier format='1'><model>");
    for (guint i = 0; i < FRC_MAX_VARIABLES; i++)
        g_string_append_printf(text, "<variable name='%u' nominal='1'/>", i);
    write_user_file("presets.fractile", g_string_append(text, "</model></dossier>")->str);
    GError *error = NULL;
    g_assert_false(save_preset("nominal='2'", "One more", &error));
    assert_error_says(&error, "limit of 500");
    g_assert_true(save_preset("nominal='2'", "7", NULL));
    g_assert_cmpuint(count_users_presets(NULL), ==, FRC_MAX_VARIABLES);
}

static const struct FileTest {
    const char *name;
    GTestFunc run;
} FILE_TESTS[] = {
    {"saved-model", test_saved_model_comes_back},
    {"any-title", test_any_title_gets_its_own_file},
    {"refused-model", test_model_is_refused},
    {"damaged-model", test_damaged_model_is_reported},
    {"presets", test_users_presets},
    {"damaged-presets", test_damaged_presets_are_kept},
    {"limit-of-presets", test_limit_of_presets},
};

static void run_file_test(gconstpointer data)
{
    const struct FileTest *test = data;
    test->run();
}

static void test_users_files(gconstpointer data)
{
    run_with_own_data(data, run_file_test);
}

int main(int argc, char **argv)
{
    g_autofree char *folder = g_dir_make_tmp("fractile-test-XXXXXX", NULL);
    g_assert_nonnull(folder);
    g_autofree char *data_home = g_build_filename(folder, "data", NULL);
    g_setenv("XDG_DATA_HOME", data_home, TRUE);
    test_init(&argc, &argv);
    g_test_add_func("/models/apply", test_apply_replaces_only_the_model);
    g_test_add_func("/sections/built-in", test_built_in_sections);
    g_test_add_func("/sections/apply", test_section_keeps_bias_and_cov);
    add_table_tests("/sections/file", SECTION_FILES, test_section_file);
    g_test_add_func("/presets/built-in", test_built_in_presets);
    add_table_tests("/presets/apply", PRESET_CASES, test_preset);
    g_test_add_func("/presets/another-quantity", test_preset_of_another_quantity);
    add_table_tests("/users", FILE_TESTS, test_users_files);
    const int status = g_test_run();
    g_rmdir(folder);
    return status;
}
