#include "frc-paper.h"

#include "frc-equation.h"
#include "frc-plot.h"

static const double PLOT_FONT_SIZE = 12.5;

static void draw_text(const FrcPaper *self, const FrcItem *item, cairo_t *cr)
{
    g_auto(FrcParagraph) paragraph =
        frc_paragraph_make(self->typesetter, item->text, item->style, item->area.width);
    frc_paragraph_draw(&paragraph, cr, item->first_line, item->n_lines);
}

/* One that is taller than a page has been given less room than it needs. */
static void draw_equation(const FrcPaper *self, const FrcItem *item, cairo_t *cr)
{
    g_autoptr(FrcEquation) equation =
        frc_equation_new(item->text, self->typesetter, item->style.size);
    const double shrinkage =
        MIN(1, item->area.height / frc_equation_get_height(equation, item->area.width));
    cairo_scale(cr, shrinkage, shrinkage);
    frc_colour_use(cr, item->style.colour, 1);
    frc_equation_draw(equation, cr, item->area.width);
}

static void draw_figure(const FrcPaper *self, const FrcItem *item, cairo_t *cr)
{
    const FrcPlotStyle style = {.typesetter = self->typesetter,
                                .palette = frc_palette_get(FALSE),
                                .font_size = PLOT_FONT_SIZE};
    frc_plot_draw(cr, item->figure, &style, NULL, item->area.width, item->area.height);
}

static void draw_item(const FrcPaper *self, const FrcItem *item, cairo_t *cr)
{
    switch (item->kind) {
    case FRC_ITEM_TEXT:
        draw_text(self, item, cr);
        break;
    case FRC_ITEM_EQUATION:
        draw_equation(self, item, cr);
        break;
    case FRC_ITEM_FIGURE:
        draw_figure(self, item, cr);
        break;
    case FRC_ITEM_FILL:
        frc_colour_use(cr, item->style.colour, 1);
        cairo_rectangle(cr, 0, 0, item->area.width, item->area.height);
        cairo_fill(cr);
        break;
    case FRC_ITEM_ANCHOR:
    case FRC_ITEM_LINK:
        break;
    }
}

void frc_paper_draw_page(const FrcPaper *self, guint page, cairo_t *cr)
{
    const GArray *items = self->pages->pdata[page];
    for (guint i = 0; i < items->len; i++) {
        const FrcItem *item = &g_array_index(items, FrcItem, i);
        cairo_save(cr);
        cairo_translate(cr, item->area.x, item->area.y);
        draw_item(self, item, cr);
        cairo_restore(cr);
    }
}
