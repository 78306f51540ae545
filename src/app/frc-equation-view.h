/* A typeset formula that wraps to the width it is given. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_EQUATION_VIEW (frc_equation_view_get_type())
G_DECLARE_FINAL_TYPE(FrcEquationView, frc_equation_view, FRC, EQUATION_VIEW, GtkWidget)

void frc_equation_view_set_formula(FrcEquationView *self, const char *formula);
/* What it shows, on one line of plain text. */
char *frc_equation_view_dup_text(const FrcEquationView *self);
