/* The few numbers that sum up a page, side by side. */
#pragma once

#include "frc-ui.h"

/* `lines` is an array of FrcLine. */
void frc_key_figures_show(GtkBox *box, const GArray *lines);
