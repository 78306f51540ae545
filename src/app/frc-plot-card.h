/* A plot with its title, its variants to choose from, and zoom, copy and save. */
#pragma once

#include "frc-plot-view.h"

#define FRC_TYPE_PLOT_CARD (frc_plot_card_get_type())
G_DECLARE_FINAL_TYPE(FrcPlotCard, frc_plot_card, FRC, PLOT_CARD, GtkBox)

/* Shows one of `count` variants, which belong to the sheet. */
void frc_plot_card_show(FrcPlotCard *self, FrcDocument *document, FrcSheet *sheet,
                        FrcFigure *const *variants, guint count);
/* A figure that is out of date is dimmed, and cannot be copied or saved. */
void frc_plot_card_set_stale(FrcPlotCard *self, gboolean is_stale);
FrcPlotView *frc_plot_card_get_view(const FrcPlotCard *self);
