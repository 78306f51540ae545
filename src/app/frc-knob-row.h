/* One knob of an experiment: a slider with its value, or a choice. It emits "turned". */
#pragma once

#include "frc-experiment.h"
#include "frc-ui.h"

#define FRC_TYPE_KNOB_ROW (frc_knob_row_get_type())
G_DECLARE_FINAL_TYPE(FrcKnobRow, frc_knob_row, FRC, KNOB_ROW, GtkBox)

/* The row writes to `value`, which must outlive it. */
GtkWidget *frc_knob_row_new(const FrcKnob *knob, double *value);
