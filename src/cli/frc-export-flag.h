/* --export NAME=FILE: tables as CSV files. */
#pragma once

#include "frc-arguments.h"
#include "frc-sheet.h"

/* Both return FALSE after they have said what was wrong. This one comes before any work. */
gboolean frc_export_flag_check(const FrcArguments *arguments);
/* Writes no file unless every name is known. */
gboolean frc_export_flag_write(const FrcArguments *arguments, const FrcDossier *dossier,
                               const FrcSheet *sheet);
