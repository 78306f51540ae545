#include "frc-arguments.h"

#include "frc-dialect-flags.h"
#include "frc-error.h"
#include "frc-job.h"
#include "frc-text.h"

#include <glib/gi18n.h>

static const struct {
    const char *name;
    const char *summary;
} COMMANDS[] = {
    [FRC_COMMAND_CALIBRATE] =
        {"calibrate", N_("Calibrates a table of tests. With - it is read from standard input.")},
    [FRC_COMMAND_RUN] = {"run", N_("Recomputes a dossier.")},
    [FRC_COMMAND_VERIFY] = {"verify", N_("Compares the results in a dossier with what its inputs "
                                         "give. The exit status is 1 if they differ.")},
    [FRC_COMMAND_REPORT] = {"report",
                            N_("Writes a dossier’s calculation and review as a PDF file.")},
};

/* The flags of calibrate that set an option of the dossier. */
static const struct {
    const char *name;
    FrcOptionId option;
    const char *value;
    const char *help;
} OPTION_FLAGS[] = {
    {"re", FRC_OPTION_R_E, N_("COLUMN"), N_("The column of measured resistances")},
    {"rt", FRC_OPTION_R_T, N_("COLUMN"), N_("The column of predicted resistances")},
    {"ratio", FRC_OPTION_RATIO, N_("COLUMN"),
     N_("A column of measured over predicted, in place of both")},
    {"group", FRC_OPTION_GROUP, N_("COLUMN"),
     N_("Also evaluate each group that this column names")},
    {"v-rt", FRC_OPTION_COV, "V", N_("Coefficient of variation of one lognormal basic variable")},
    {"bias", FRC_OPTION_BIAS, "B", N_("Its mean over its nominal value")},
    {"beta", FRC_OPTION_BETA, "B", N_("Reliability index (3.8)")},
    {"samples", FRC_OPTION_SAMPLES, "N", N_("Monte Carlo samples (1000000)")},
    {"seed", FRC_OPTION_SEED, "S", N_("Seed of the random numbers (1)")},
};

/* Text as it was typed. */
typedef struct {
    char *options[G_N_ELEMENTS(OPTION_FLAGS)];
    char *threads;
    FrcDialectFlags dialect;
    char **files;
} Typed;

static void typed_clear(Typed *typed)
{
    for (guint i = 0; i < G_N_ELEMENTS(typed->options); i++)
        g_free(typed->options[i]);
    g_free(typed->threads);
    frc_dialect_flags_clear(&typed->dialect);
    g_strfreev(typed->files);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typed, typed_clear)

char *frc_arguments_dup_usage(void)
{
    return g_strdup(
        _("Usage:\n"
          "  fractile-cli calibrate TABLE [OPTION…]   Calibrate a table or workbook of tests\n"
          "  fractile-cli run DOSSIER [OPTION…]       Recompute a dossier\n"
          "  fractile-cli verify DOSSIER [OPTION…]    Check the results that it claims\n"
          "  fractile-cli report DOSSIER --output FILE.pdf\n"
          "  fractile-cli experiment NAME [OPTION…]   Run an experiment for a class\n"
          "  fractile-cli --version\n"
          "\n"
          "Add --help to a command for its options.\n"));
}

const char *frc_arguments_get_flag(FrcOptionId option)
{
    for (guint i = 0; i < G_N_ELEMENTS(OPTION_FLAGS); i++) {
        if (OPTION_FLAGS[i].option == option)
            return OPTION_FLAGS[i].name;
    }
    return NULL;
}

void frc_arguments_add_text_flag(GOptionContext *context, const char *name, char **text,
                                 const char *value, const char *help)
{
    const GOptionEntry entries[] = {{name, 0, 0, G_OPTION_ARG_FILENAME, text, help, value},
                                    G_OPTION_ENTRY_NULL};
    g_option_context_add_main_entries(context, entries, NULL);
}

static void describe_inputs(FrcArguments *self, Typed *typed, GOptionContext *context)
{
    const gboolean calibrates = self->command == FRC_COMMAND_CALIBRATE;
    for (guint i = 0; calibrates && i < G_N_ELEMENTS(OPTION_FLAGS); i++)
        frc_arguments_add_text_flag(context, OPTION_FLAGS[i].name, &typed->options[i],
                                    _(OPTION_FLAGS[i].value), _(OPTION_FLAGS[i].help));
    if (!calibrates)
        frc_arguments_add_text_flag(context, "tests", &self->table_path, _("TABLE"),
                                    _("Replace the dossier’s columns and rows"));
    const GOptionEntry of_run[] = {
        {"virtual-tests", 0, 0, G_OPTION_ARG_NONE, &self->takes_virtual_tests,
         _("Replace them by the dossier’s virtual tests"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    if (!calibrates)
        g_option_context_add_main_entries(context, of_run, NULL);
    frc_dialect_flags_describe(&typed->dialect, context);
    frc_arguments_add_text_flag(context, "save", &self->save_path, _("FILE"),
                                _("Save inputs and results as a dossier"));
}

static void describe_outputs(FrcArguments *self, GOptionContext *context)
{
    const GOptionEntry of_report[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &self->report_path, _("The PDF file to write"),
         _("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry of_others[] = {
        {"export", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->exports,
         _("Save tests, results or another table as CSV (repeatable)"), _("NAME=FILE")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &self->wants_json, _("Print the results as JSON"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(
        context, self->command == FRC_COMMAND_REPORT ? of_report : of_others, NULL);
}

static GOptionContext *describe_flags(FrcArguments *self, Typed *typed)
{
    const gboolean calibrates = self->command == FRC_COMMAND_CALIBRATE;
    GOptionContext *context = g_option_context_new(calibrates ? _("TABLE") : _("DOSSIER"));
    g_option_context_set_summary(context, _(COMMANDS[self->command].summary));
    if (self->command <= FRC_COMMAND_RUN)
        describe_inputs(self, typed, context);
    frc_arguments_add_text_flag(context, "threads", &typed->threads, "N",
                                _("Threads to use (all processors)"));
    describe_outputs(self, context);

    const GOptionEntry entries[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &typed->files, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, NULL);
    return context;
}

static gboolean read_command(FrcArguments *self, const char *word, GError **error)
{
    for (self->command = 0; self->command < G_N_ELEMENTS(COMMANDS); self->command++) {
        if (g_str_equal(word, COMMANDS[self->command].name))
            return TRUE;
    }
    return frc_fail(
        error, FRC_ERROR_INVALID,
        _("There is no command “%s”. Use calibrate, run, verify, report or experiment."), word);
}

gboolean frc_arguments_is_output_name(const char *text)
{
    return text && *text && !g_str_equal(text, "-") && !g_str_has_prefix(text, "--");
}

static gboolean read_file(FrcArguments *self, const Typed *typed, GError **error)
{
    const gboolean calibrates = self->command == FRC_COMMAND_CALIBRATE;
    const gboolean has_one = typed->files && !typed->files[1];
    if (!has_one && calibrates)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("Name exactly one table, as in: fractile-cli calibrate tests.csv"));
    if (!has_one)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("Name exactly one dossier, as in: fractile-cli %s beams.fractile"),
                        COMMANDS[self->command].name);
    if (self->save_path && !frc_arguments_is_output_name(self->save_path))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--save needs the name of a file, and cannot write to standard output. "
                          "Give one, as in: --save beams.fractile"));
    if (self->command == FRC_COMMAND_REPORT && !frc_arguments_is_output_name(self->report_path))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("Name the report’s file, as in: --output beams.pdf"));
    *(calibrates ? &self->table_path : &self->dossier_path) = g_strdup(typed->files[0]);
    return TRUE;
}

static gboolean read_settings(FrcArguments *self, const Typed *typed, GError **error)
{
    guint64 threads = 0;
    if (typed->threads &&
        !g_ascii_string_to_unsigned(typed->threads, 10, 1, FRC_MAX_THREADS, &threads, NULL))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--threads: “%s” is not a whole number from 1 to %d."), typed->threads,
                        FRC_MAX_THREADS);
    self->threads = (guint)threads;

    if (self->takes_virtual_tests && self->table_path)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--tests and --virtual-tests both replace the tests. Give one of them."));
    if (typed->dialect.sheet && !self->table_path)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--sheet: there is no workbook to take it from. Add --tests TABLE."));
    return frc_dialect_flags_read(&typed->dialect, &self->dialect, error);
}

/* --v-rt and --bias stand for one lognormal variable. */
static void add_stand_in_variable(FrcDossier *dossier)
{
    FrcVariable *variable = frc_dossier_add_variable(dossier);
    variable->name = g_strdup("X");
    variable->family = FRC_FAMILY_LOGNORMAL;
    variable->cov = 0;
}

static gboolean build_dossier(FrcArguments *self, const Typed *typed, GError **error)
{
    self->dossier = frc_dossier_new();
    for (guint i = 0; i < G_N_ELEMENTS(OPTION_FLAGS); i++) {
        const FrcOptionId option = OPTION_FLAGS[i].option;
        if (!typed->options[i])
            continue;
        if (frc_dossier_count_records(self->dossier, frc_option_get(option)->element) == 0)
            add_stand_in_variable(self->dossier);

        g_autofree char *text = frc_text_dup_clean(typed->options[i]);
        if (!frc_option_check(option, text, error) ||
            !frc_dossier_set_value(self->dossier, frc_field_of(option, 0), text, error)) {
            g_prefix_error(error, "--%s: ", OPTION_FLAGS[i].name);
            return FALSE;
        }
    }
    return TRUE;
}

GStrv frc_arguments_read_flags(GOptionContext *context, const char *program, char **words,
                               GError **error)
{
    g_set_prgname(program);
    g_auto(GStrv) rest = g_strdupv(words);
    g_autoptr(GError) cause = NULL;
    if (g_option_context_parse_strv(context, &rest, &cause))
        return g_steal_pointer(&rest);
    frc_fail(error, FRC_ERROR_INVALID, _("%s. See “%s --help”."), cause->message, program);
    return NULL;
}

gboolean frc_arguments_parse(FrcArguments *self, char **words, GError **error)
{
    *self = (FrcArguments){0};
    if (!read_command(self, words[0], error))
        return FALSE;

    g_autofree char *program = g_strconcat("fractile-cli ", words[0], NULL);
    g_auto(Typed) typed = {0};
    g_autoptr(GOptionContext) context = describe_flags(self, &typed);
    g_auto(GStrv) rest = frc_arguments_read_flags(context, program, words, error);
    return rest && read_file(self, &typed, error) && read_settings(self, &typed, error) &&
           (self->command != FRC_COMMAND_CALIBRATE || build_dossier(self, &typed, error));
}

void frc_arguments_clear(FrcArguments *self)
{
    g_free(self->dossier_path);
    g_free(self->table_path);
    g_free(self->save_path);
    g_free(self->report_path);
    frc_dialect_clear(&self->dialect);
    g_strfreev(self->exports);
    frc_dossier_unref(self->dossier);
}
