/* Keeps a sheet up with a changing dossier, off the main thread: first the closed form, which
 * answers at once, then the simulation, then that of the studies. Emits "changed" when its state or
 * its sheet changes. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

#include <gio/gio.h>

typedef enum {
    FRC_CALCULATOR_BEHIND,      /* the sheet belongs to an earlier dossier */
    FRC_CALCULATOR_SIMULATING,  /* only the simulation is still to come */
    FRC_CALCULATOR_PROVISIONAL, /* a drag is followed with few samples, and a moment late */
    FRC_CALCULATOR_STOPPED,     /* the user has stopped the simulation */
    FRC_CALCULATOR_DONE,
} FrcCalculatorState;

#define FRC_TYPE_CALCULATOR (frc_calculator_get_type())
G_DECLARE_FINAL_TYPE(FrcCalculator, frc_calculator, FRC, CALCULATOR, GObject)

/* Cancels whatever is running for an earlier dossier. */
void frc_calculator_request(FrcCalculator *self, FrcDossier *dossier);
/* For a dossier that changes many times a second. End the series with an ordinary request. */
void frc_calculator_request_provisional(FrcCalculator *self, FrcDossier *dossier);
/* Drops the sheets, so that nothing of one dossier is ever shown for an unrelated one. */
void frc_calculator_forget(FrcCalculator *self);
void frc_calculator_stop(FrcCalculator *self);
void frc_calculator_resume(FrcCalculator *self);

FrcCalculatorState frc_calculator_get_state(const FrcCalculator *self);
gboolean frc_calculator_is_busy(const FrcCalculator *self);
double frc_calculator_get_progress(const FrcCalculator *self);
/* Neither is ever NULL. The second is the latest sheet that has steps, or else an empty one. */
FrcSheet *frc_calculator_get_sheet(const FrcCalculator *self);
FrcSheet *frc_calculator_get_last_solved(const FrcCalculator *self);
