#pragma once

#include "frc-arguments.h"
#include "frc-sheet.h"

/* The program's exit status. */
typedef enum {
    FRC_EXIT_DONE,
    FRC_EXIT_DIFFERENCE,
    FRC_EXIT_BAD_INPUT, /* the reason is on standard error */
} FrcExit;

FrcExit frc_command_execute(const FrcArguments *arguments);
/* FALSE after a complaint. */
gboolean frc_command_print(const FrcSheet *sheet, const FrcDossier *dossier, gboolean wants_json);
