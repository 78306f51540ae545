/* Always in sight: each method's factor or the reason why there is none, the progress of a long
 * simulation, the target and the warnings. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_RESULT_BAR (frc_result_bar_get_type())
G_DECLARE_FINAL_TYPE(FrcResultBar, frc_result_bar, FRC, RESULT_BAR, GtkBox)

void frc_result_bar_bind(FrcResultBar *self, FrcDocument *document);
