#include "frc-paragraph.h"

#include "frc-markup.h"

#include <math.h>

/* Proportions of the font size. */
static const double PITCH = 1.42;
static const double BASELINE = 1.04;

FrcParagraph frc_paragraph_make(FrcTypesetter *typesetter, const char *text, FrcTextStyle style,
                                double width)
{
    g_autofree char *markup =
        style.is_bold ? frc_markup_from_text(text) : frc_markup_from_text_with_italics(text);
    /* A hyphen would become part of a name. */
    g_autofree char *styled = g_strdup_printf("<span insert_hyphens='false' weight='%s'>%s</span>",
                                              style.is_bold ? "bold" : "normal", markup);
    PangoLayout *layout = frc_typesetter_create_layout(typesetter, styled, style.size);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    if (isfinite(width))
        pango_layout_set_width(layout, pango_units_from_double(width));
    if (style.max_lines > 0) {
        pango_layout_set_height(layout, -(int)style.max_lines);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    const guint n_lines = pango_layout_get_line_count(layout);
    return (FrcParagraph){text, style, width, layout,
                          style.max_lines > 0 ? MIN(n_lines, style.max_lines) : n_lines};
}

void frc_paragraph_clear(FrcParagraph *self)
{
    g_clear_object(&self->layout);
}

double frc_text_style_get_pitch(FrcTextStyle style)
{
    return PITCH * style.size;
}

double frc_paragraph_get_height(const FrcParagraph *self)
{
    return self->n_lines * frc_text_style_get_pitch(self->style);
}

double frc_paragraph_get_extent(const FrcParagraph *self)
{
    int width;
    pango_layout_get_size(self->layout, &width, NULL);
    return pango_units_to_double(width);
}

void frc_paragraph_draw(const FrcParagraph *self, cairo_t *cr, guint first_line, guint n_lines)
{
    static const double shares[] = {
        [PANGO_ALIGN_LEFT] = 0, [PANGO_ALIGN_CENTER] = 0.5, [PANGO_ALIGN_RIGHT] = 1};
    frc_colour_use(cr, self->style.colour, 1);
    for (guint i = 0; i < n_lines; i++) {
        PangoLayoutLine *line = pango_layout_get_line_readonly(self->layout, (int)(first_line + i));
        PangoRectangle extent;
        pango_layout_line_get_extents(line, NULL, &extent);
        const double slack = self->width - pango_units_to_double(extent.width);
        cairo_move_to(cr, shares[self->style.alignment] * slack,
                      (i * PITCH + BASELINE) * self->style.size);
        pango_cairo_show_layout_line(cr, line);
    }
    cairo_new_path(cr);
}
