#include "frc-experiment-command.h"

#include "frc-console.h"
#include "frc-error.h"
#include "frc-experiment.h"
#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>

typedef struct {
    const FrcExperiment *experiment;
    char *knobs[FRC_MAX_KNOBS];
    char *draws;
    char *seed;
    gboolean wants_json;
    GStringChunk *help;
} Flags;

static void flags_clear(Flags *flags)
{
    for (guint i = 0; i < FRC_MAX_KNOBS; i++)
        g_free(flags->knobs[i]);
    g_free(flags->draws);
    g_free(flags->seed);
    g_string_chunk_free(flags->help);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static char *dup_list(void)
{
    GString *list = g_string_new(_("Name an experiment, and add --help for its options:"));
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++)
        g_string_append_printf(list, "\n  fractile-cli experiment %-10s %s",
                               frc_experiment_get(i)->id, _(frc_experiment_get(i)->name));
    return g_string_free(list, FALSE);
}

static const char *keep_plain(const Flags *flags, const char *rich)
{
    g_autofree char *plain = frc_text_to_plain(rich);
    return g_string_chunk_insert(flags->help, plain);
}

static void describe_knob(Flags *flags, guint index, GOptionContext *context)
{
    const FrcKnob *knob = &flags->experiment->knobs[index];
    g_autoptr(GString) values = g_string_new(NULL);
    for (guint i = 0; knob->choices && i <= (guint)knob->max; i++)
        g_string_append_printf(values, "%s%s", i > 0 ? "|" : "", knob->choices[i].name);
    if (!knob->choices)
        g_string_printf(values, "%s…%s", frc_number_exact(knob->min).text,
                        frc_number_exact(knob->max).text);
    g_autofree char *help = g_strdup_printf("%s (%s)", _(knob->label),
                                            knob->choices ? knob->choices[(guint)knob->usual].name
                                                          : frc_number_exact(knob->usual).text);
    frc_arguments_add_text_flag(context, knob->flag, &flags->knobs[index],
                                keep_plain(flags, values->str), keep_plain(flags, help));
}

static GOptionContext *describe_flags(Flags *flags)
{
    GOptionContext *context = g_option_context_new(NULL);
    g_option_context_set_summary(context, keep_plain(flags, _(flags->experiment->purpose)));
    for (guint i = 0; i < flags->experiment->n_knobs; i++)
        describe_knob(flags, i, context);
    if (flags->experiment->count_draws) {
        frc_arguments_add_text_flag(context, "draws", &flags->draws, "N",
                                    _("Stop after so many series or samples"));
        frc_arguments_add_text_flag(context, "seed", &flags->seed, "S",
                                    _("Seed of the random numbers (1)"));
    }
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &flags->wants_json, _("Print the results as JSON"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, NULL);
    return context;
}

static gboolean parse(Flags *flags, char **words, GError **error)
{
    g_autofree char *program = g_strconcat("fractile-cli experiment ", words[0], NULL);
    g_autoptr(GOptionContext) context = describe_flags(flags);
    g_auto(GStrv) rest = frc_arguments_read_flags(context, program, words, error);
    if (rest && rest[1])
        return frc_fail(error, FRC_ERROR_INVALID, _("“%s” is not an option. See “%s --help”."),
                        rest[1], program);
    return rest != NULL;
}

/* Without text the value is the usual one. */
static gboolean read_knob(const FrcKnob *knob, const char *text, double *value, GError **error)
{
    g_autofree char *clean = text ? frc_text_dup_clean(text) : NULL;
    *value = knob->usual;
    if (!clean || frc_knob_parse(knob, clean, value, error))
        return TRUE;
    g_prefix_error(error, "--%s: ", knob->flag);
    return FALSE;
}

static gboolean read_setting(const Flags *flags, FrcSetting *setting, GError **error)
{
    for (guint i = 0; i < flags->experiment->n_knobs; i++) {
        if (!read_knob(&flags->experiment->knobs[i], flags->knobs[i], &setting->knobs[i], error))
            return FALSE;
    }
    const guint all = frc_experiment_count_draws(flags->experiment, setting);
    const FrcKnob of_draws = {.flag = "draws", .usual = all, .min = 1, .max = all};
    const FrcKnob of_seed = {.flag = "seed", .usual = 1, .max = G_MAXUINT32};
    double draws;
    double seed;
    if (!read_knob(&of_draws, flags->draws, &draws, error) ||
        !read_knob(&of_seed, flags->seed, &seed, error))
        return FALSE;
    setting->draws = (guint)draws;
    setting->seed = (guint64)seed;
    return TRUE;
}

static FrcExit list_experiments(const char *word)
{
    g_autofree char *list = dup_list();
    if (g_strcmp0(word, "--help") != 0 && g_strcmp0(word, "-h") != 0) {
        frc_console_complain(NULL, 0, list);
        return FRC_EXIT_BAD_INPUT;
    }
    return frc_console_print(list) && frc_console_print("\n") ? FRC_EXIT_DONE : FRC_EXIT_BAD_INPUT;
}

FrcExit frc_experiment_command_execute(char **words)
{
    const FrcExperiment *experiment = frc_experiment_find(words[1]);
    if (!experiment)
        return list_experiments(words[1]);
    g_auto(Flags) flags = {.experiment = experiment, .help = g_string_chunk_new(256)};
    g_autoptr(GError) error = NULL;
    FrcSetting setting = {0};
    if (!parse(&flags, words + 1, &error) || !read_setting(&flags, &setting, &error)) {
        frc_console_complain(NULL, 0, error->message);
        return FRC_EXIT_BAD_INPUT;
    }
    g_autoptr(FrcSheet) sheet = frc_experiment_run(experiment, &setting);
    g_autoptr(FrcDossier) nothing = frc_dossier_new();
    return frc_command_print(sheet, nothing, flags.wants_json) ? FRC_EXIT_DONE : FRC_EXIT_BAD_INPUT;
}
