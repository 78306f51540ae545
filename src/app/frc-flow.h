/* Holds wrapping text in a horizontal box, and never asks for the width that fits a height.
 * GTK answers that by bisection in each nested box, and lays out a sentence thousands of times. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FLOW (frc_flow_get_type())
G_DECLARE_FINAL_TYPE(FrcFlow, frc_flow, FRC, FLOW, AdwBin)
