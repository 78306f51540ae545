#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

/* The steps, warnings and result as plain text for a person. A review takes the place of the
 * steps. */
char *frc_terminal_from_sheet(const FrcSheet *sheet, const FrcDossier *dossier);
