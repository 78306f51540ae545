/* The notation in which the sheet writes formulas, and its tree.
 *
 *   r_d  k_{d,n}  Q^2  γ_M^*   subscripts and superscripts
 *   \frac{a}{b}  \sqrt{a}  \bar{Δ}  \bold{1.25}
 *   \text{any text}            upright; a backslash takes the next character as it is
 *
 * A single letter is a variable, and a run of Latin letters is a word such as "exp". */
#pragma once

#include <glib.h>

typedef enum {
    FRC_MATH_ROW,
    FRC_MATH_VARIABLE,
    FRC_MATH_UPRIGHT,
    FRC_MATH_SPACE,
    FRC_MATH_SCRIPTS,
    FRC_MATH_FRACTION,
    FRC_MATH_ROOT,
    FRC_MATH_BAR,
    FRC_MATH_BOLD,
} FrcMathKind;

typedef struct FrcMath FrcMath;
struct FrcMath {
    FrcMathKind kind;
    char *text;       /* of a variable, upright text or space */
    GPtrArray *items; /* FrcMath, of a row */
    FrcMath *body;    /* of scripts, a root, a bar or bold */
    FrcMath *upper;   /* superscript or numerator */
    FrcMath *lower;   /* subscript or denominator */
};

/* Always gives a row: a slip in a translation must not take the result away. */
FrcMath *frc_math_parse(const char *source);
void frc_math_free(FrcMath *self);

/* One line of plain text, such as "γ_M = r_k/r_d". */
void frc_math_append_plain(const FrcMath *self, GString *plain);
/* Whether the part needs brackets when a fraction or root is written on one line. */
gboolean frc_math_is_compound(const FrcMath *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcMath, frc_math_free)
