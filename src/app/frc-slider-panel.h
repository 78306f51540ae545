/* Sliders for one variable and for β, to be moved while any step is in sight. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_SLIDER_PANEL (frc_slider_panel_get_type())
G_DECLARE_FINAL_TYPE(FrcSliderPanel, frc_slider_panel, FRC, SLIDER_PANEL, GtkGrid)

void frc_slider_panel_show(FrcSliderPanel *self, FrcDocument *document, FrcPart part);
