/* One step in large type: its lines come one by one, beside a plot and the sliders. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_SLIDE_VIEW (frc_slide_view_get_type())
G_DECLARE_FINAL_TYPE(FrcSlideView, frc_slide_view, FRC, SLIDE_VIEW, GtkBox)

/* What there is to reveal: each line, the conclusion with the warnings, and each further plot. */
guint frc_slide_count_reveals(const FrcSheet *sheet, guint index);
void frc_slide_view_show(FrcSlideView *self, FrcDocument *document, FrcSheet *sheet, guint index,
                         guint revealed);
