/* From a dossier to its sheet: the calibration, the studies and, if asked for, the review. */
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

/* A dossier with studies has a calibration too only if it holds what one is made of. */
gboolean frc_analysis_calibrates(const FrcDossier *dossier);
/* Bad or missing input gives a sheet with problems. NULL only if the job was cancelled. */
FrcSheet *frc_analyse(const FrcDossier *dossier, FrcDepth depth, FrcJob *job);
