#include "frc-catalogue.h"
#include "frc-command.h"
#include "frc-config.h"
#include "frc-console.h"
#include "frc-experiment-command.h"
#include "frc-heap.h"
#include "frc-locale.h"
#include "frc-root.h"
#include "frc-system.h"

#include <stdio.h>

/* GLib would turn all but ASCII in its help into question marks in the C locale. */
static void print_unconverted(const char *text)
{
    frc_console_print(text);
}

static FrcExit print(const char *text)
{
    return frc_console_print(text) ? FRC_EXIT_DONE : FRC_EXIT_BAD_INPUT;
}

static FrcExit execute(char **words)
{
    g_autofree char *usage = frc_arguments_dup_usage();
    if (!words[0]) {
        fputs(usage, stderr);
        return FRC_EXIT_BAD_INPUT;
    }
    if (g_str_equal(words[0], "--help") || g_str_equal(words[0], "-h"))
        return print(usage);
    if (g_str_equal(words[0], "--version"))
        return print("Fractile " FRC_VERSION "\n");
    if (g_str_equal(words[0], "experiment"))
        return frc_experiment_command_execute(words);

    g_auto(FrcArguments) arguments = {0};
    g_autoptr(GError) error = NULL;
    if (frc_arguments_parse(&arguments, words, &error))
        return frc_command_execute(&arguments);
    frc_console_complain(NULL, 0, error->message);
    return FRC_EXIT_BAD_INPUT;
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    frc_heap_prepare();
    frc_locale_init();
    frc_catalogue_shun_if_damaged();
    frc_numeric_init();
    frc_system_handle_end_requests();
    g_set_print_handler(print_unconverted);
    return (int)execute(argv + 1);
}
