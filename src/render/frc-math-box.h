/* A piece of a formula, laid out: glyphs and strokes around a baseline at y = 0.
 * Pango's markup cannot stack scripts or draw fractions and roots, so this does. */
#pragma once

#include "frc-math.h"
#include "frc-typesetter.h"

typedef struct {
    double width;
    double ascent;
    double descent;
    GArray *marks;
} FrcMathBox;

FrcMathBox *frc_math_box_new_empty(void);
/* A box for each item of the row, so that it can be broken into lines. */
GPtrArray *frc_math_box_list_items(const FrcMath *row, FrcTypesetter *typesetter, double size);
void frc_math_box_free(FrcMathBox *self);

/* Copies the part in with its baseline's left end at x, y, and grows the box to hold it. */
void frc_math_box_place(FrcMathBox *self, const FrcMathBox *part, double x, double y);
/* In the current colour, with the baseline's left end at the origin. */
void frc_math_box_draw(const FrcMathBox *self, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcMathBox, frc_math_box_free)
