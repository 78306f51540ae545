/* Calibrates a resistance model: EN 1990:2002, Annex D, beside Monte Carlo. */
#pragma once

#include "frc-dossier.h"
#include "frc-job.h"
#include "frc-sheet.h"

typedef enum {
    /* Answers at once, with a sheet whose simulation is pending. */
    FRC_DEPTH_CLOSED_FORM,
    /* With the calibration simulated, but not yet the studies. */
    FRC_DEPTH_SIMULATED,
    FRC_DEPTH_COMPLETE,
    /* Also checks the dossier's claims, and finds what the factor hangs on. */
    FRC_DEPTH_REVIEWED,
    /* Also lists the assumptions and the tests, for a report. */
    FRC_DEPTH_REPORTED,
} FrcDepth;

/* Bad or missing input gives a sheet with problems. NULL only if the job was cancelled. */
FrcSheet *frc_calibrate(const FrcDossier *dossier, FrcDepth depth, FrcJob *job);
