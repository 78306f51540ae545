#include "run-cli.h"

#include "support.h"

#include <gio/gio.h>

void outcome_clear(Outcome *outcome)
{
    g_free(outcome->output);
    g_free(outcome->errors);
}

Outcome run_with(const char *arguments, Setting setting)
{
    g_autofree char *program =
        g_shell_quote(setting.program ? setting.program : g_getenv("FRACTILE_CLI"));
    g_autofree char *command = g_strjoin(" ", program, arguments, NULL);
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));

    g_autofree char *folder = dup_scratch_path(".");
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE |
        (setting.input ? G_SUBPROCESS_FLAGS_STDIN_PIPE : G_SUBPROCESS_FLAGS_NONE));
    g_subprocess_launcher_set_cwd(launcher, folder);
    if (setting.numeric_locale) {
        g_subprocess_launcher_unsetenv(launcher, "LC_ALL");
        g_subprocess_launcher_setenv(launcher, "LANG", "C", TRUE);
        g_subprocess_launcher_setenv(launcher, "LOCPATH", folder, TRUE);
        g_subprocess_launcher_setenv(launcher, "LC_NUMERIC", setting.numeric_locale, TRUE);
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)words, &error);
    g_assert_no_error(error);
    Outcome outcome = {0};
    g_subprocess_communicate_utf8(process, setting.input, NULL, &outcome.output, &outcome.errors,
                                  &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_get_if_exited(process));
    outcome.status = g_subprocess_get_exit_status(process);
    return outcome;
}

char *dup_output_with(const char *arguments, Setting setting)
{
    g_auto(Outcome) outcome = run_with(arguments, setting);
    g_assert_cmpstr(outcome.errors, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);
    return g_steal_pointer(&outcome.output);
}

char *dup_output(const char *arguments)
{
    return dup_output_with(arguments, (Setting){0});
}

void put_file(const char *name, const char *text)
{
    g_autofree char *path = dup_scratch_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

char *dup_file(const char *name)
{
    g_autofree char *path = dup_scratch_path(name);
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, NULL);
    return text;
}
