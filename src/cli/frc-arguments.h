/* The command line of fractile-cli. docs/command-line.md describes it. */
#pragma once

#include "frc-import.h"

typedef enum {
    FRC_COMMAND_CALIBRATE,
    FRC_COMMAND_RUN,
    FRC_COMMAND_VERIFY,
    FRC_COMMAND_REPORT,
} FrcCommand;

typedef struct {
    FrcCommand command;
    char *dossier_path; /* NULL for calibrate */
    char *table_path;   /* "-" for standard input; NULL for run without --tests */
    char *save_path;
    char *report_path;
    FrcDialect dialect;
    char **exports; /* NAME=FILE; or NULL */
    gboolean wants_json;
    gboolean takes_virtual_tests;
    guint threads;
    FrcDossier *dossier; /* for calibrate: the flags as a dossier without tests */
} FrcArguments;

/* `words` starts with the command. Prints the help and exits if they ask for it. */
gboolean frc_arguments_parse(FrcArguments *self, char **words, GError **error);
void frc_arguments_clear(FrcArguments *self);

/* The flag of calibrate that sets this option, without its dashes; or NULL. */
const char *frc_arguments_get_flag(FrcOptionId option);
char *frc_arguments_dup_usage(void);
/* Not "-", by which standard output is meant, nor the flag that follows a forgotten name. */
gboolean frc_arguments_is_output_name(const char *text);

/* Its value is taken as bytes, because GLib refuses all but ASCII in the C locale. */
void frc_arguments_add_text_flag(GOptionContext *context, const char *name, char **text,
                                 const char *value, const char *help);
/* Returns the words that are no flags, or NULL after an error. */
GStrv frc_arguments_read_flags(GOptionContext *context, const char *program, char **words,
                               GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcArguments, frc_arguments_clear)
