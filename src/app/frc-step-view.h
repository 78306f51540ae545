/* The body of one step of any sheet: cards, plots, warnings, working and tables. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_STEP_VIEW (frc_step_view_get_type())
G_DECLARE_FINAL_TYPE(FrcStepView, frc_step_view, FRC, STEP_VIEW, GtkBox)

/* A sheet that is out of date is dimmed, but its options stay in use: they may be the way out. */
void frc_step_view_show(FrcStepView *self, FrcDocument *document, FrcSheet *sheet, guint index,
                        gboolean is_stale);
/* Lets the main plots take what the cards leave of the scroller around the view. */
void frc_step_view_fill_screen(FrcStepView *self, GtkScrolledWindow *scroller);
