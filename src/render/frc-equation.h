/* A typeset formula that breaks into lines to fit a width. */
#pragma once

#include "frc-typesetter.h"

typedef struct FrcEquation FrcEquation;

FrcEquation *frc_equation_new(const char *formula, FrcTypesetter *typesetter, double size);
void frc_equation_free(FrcEquation *self);

/* On one line. */
double frc_equation_get_natural_width(const FrcEquation *self);
double frc_equation_get_height(const FrcEquation *self, double width);
/* In the current colour, from the origin downwards. What cannot be broken to fit is shrunk. */
void frc_equation_draw(const FrcEquation *self, cairo_t *cr, double width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcEquation, frc_equation_free)
