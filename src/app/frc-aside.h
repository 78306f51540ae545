/* Holds a label that is shown whole or not at all, since half a number would mislead. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_ASIDE (frc_aside_get_type())
G_DECLARE_FINAL_TYPE(FrcAside, frc_aside, FRC, ASIDE, AdwBin)
