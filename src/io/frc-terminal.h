#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

/* The steps, warnings and result as plain text for a person. */
char *frc_terminal_from_sheet(const FrcSheet *sheet, const FrcDossier *dossier);
