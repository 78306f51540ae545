#pragma once

#include "frc-calibration-private.h"

/* Gives a sheet that has results its review. `calibration` is NULL for studies alone. */
void frc_review(FrcSheet *sheet, const FrcDossier *dossier, const FrcCalibration *calibration,
                FrcDepth depth);
