/* The dossier as a file. docs/dossier.md describes the format. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

#define FRC_DOSSIER_FORMAT 1
#define FRC_DOSSIER_SUFFIX ".fractile"

/* Call before threads read or write dossiers. */
void frc_dossier_xml_init(void);

/* An error names the line. What is well-formed but cannot be calibrated is read without one. */
FrcDossier *frc_dossier_read(GBytes *contents, GError **error);

/* Makes the sheet's results the dossier's claims. */
void frc_dossier_adopt_results(FrcDossier *dossier, const FrcSheet *sheet);
/* With the sheet's results or, if the sheet is NULL, with the claims that the dossier came with. */
GBytes *frc_dossier_write(const FrcDossier *dossier, const FrcSheet *sheet);
