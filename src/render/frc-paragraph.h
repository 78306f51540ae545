/* Rich text broken into lines of one pitch, so that it can be shared out among pages. */
#pragma once

#include "frc-palette.h"
#include "frc-typesetter.h"

typedef struct {
    double size;
    FrcColour colour;
    gboolean is_bold;
    PangoAlignment alignment;
    guint max_lines; /* beyond which it ends in an ellipsis; or 0 */
} FrcTextStyle;

typedef struct {
    const char *text;
    FrcTextStyle style;
    double width;
    PangoLayout *layout;
    guint n_lines;
} FrcParagraph;

/* The text must outlive it. With an infinite width, nothing is broken. */
FrcParagraph frc_paragraph_make(FrcTypesetter *typesetter, const char *text, FrcTextStyle style,
                                double width);
void frc_paragraph_clear(FrcParagraph *self);

double frc_text_style_get_pitch(FrcTextStyle style);
double frc_paragraph_get_height(const FrcParagraph *self);
/* Of its longest line. */
double frc_paragraph_get_extent(const FrcParagraph *self);
/* From the origin downwards. */
void frc_paragraph_draw(const FrcParagraph *self, cairo_t *cr, guint first_line, guint n_lines);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcParagraph, frc_paragraph_clear)
