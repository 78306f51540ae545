/* A slider for an option that invites play. One drag is one undo step. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_OPTION_SLIDER (frc_option_slider_get_type())
G_DECLARE_FINAL_TYPE(FrcOptionSlider, frc_option_slider, FRC, OPTION_SLIDER, AdwBin)

/* Call at each change of the document. It hides itself for an option that has no slider. */
void frc_option_slider_show(FrcOptionSlider *self, FrcDocument *document, FrcField field);
