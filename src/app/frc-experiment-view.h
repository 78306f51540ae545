/* An experiment for a class: its knobs, the buttons that draw, and what has come of it. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_EXPERIMENT_VIEW (frc_experiment_view_get_type())
G_DECLARE_FINAL_TYPE(FrcExperimentView, frc_experiment_view, FRC, EXPERIMENT_VIEW, GtkBox)

/* Each experiment keeps its setting while another is shown. None touches the document. */
void frc_experiment_view_show(FrcExperimentView *self, FrcDocument *document, guint index);
/* Goes through 1 to 5, 10, 20, 50 … draws. FALSE if there is no further count that way. */
gboolean frc_experiment_view_advance(FrcExperimentView *self, gboolean is_forward);
