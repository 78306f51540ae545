/* Calibrates a resistance model: EN 1990:2002, Annex D, beside Monte Carlo. */
#pragma once

#include "frc-analysis.h"

/* Writes into a sheet that may hold studies already, or their problems. */
void frc_calibrate(const FrcDossier *dossier, FrcDepth depth, FrcJob *job, FrcSheet *sheet);
/* Only shows the model, for a dossier that has studies alone. */
void frc_calibration_show_model(const FrcDossier *dossier, FrcSheet *sheet);
