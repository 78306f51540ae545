/* --export NAME=FILE: tables as CSV files. */
#pragma once

#include "frc-arguments.h"
#include "frc-sheet.h"

/* The FILE of NAME=FILE. Empty if the request names none. */
const char *frc_export_flag_get_path(const char *request);
/* Writes no file unless every name is known. FALSE after a complaint. */
gboolean frc_export_flag_write(const FrcArguments *arguments, const FrcDossier *dossier,
                               const FrcSheet *sheet);
