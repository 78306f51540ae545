/* One line of the sheet: what it is, its clause, formula, numbers and result, and a note. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_LINE_VIEW (frc_line_view_get_type())
G_DECLARE_FINAL_TYPE(FrcLineView, frc_line_view, FRC, LINE_VIEW, GtkBox)

void frc_line_view_show(FrcLineView *self, const FrcLine *line);
