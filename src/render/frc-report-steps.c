/* A step on paper: its lines, in the order of a hand calculation, and then figures and tables. */
#include "frc-report-private.h"

#include "frc-equation.h"

#include <math.h>

static const double EQUATION_SIZE = 15;
static const double INDENT = 22;
static const double CLAUSE_WIDTH = 130;
static const double GUTTER = 26;
static const double FIGURE_HEIGHT = 310;
static const double LEAST_SHARE = 0.72;
static const double CATEGORY_HEIGHT = 24;
static const double TALLEST = FRC_PAPER_BOTTOM - FRC_PAPER_TOP - 260;

void frc_report_add_subheading(FrcReport *self, const char *text, FrcColour colour)
{
    FrcPaper *paper = &self->paper;
    frc_paper_skip(paper, 14);
    frc_paper_hold(paper);
    frc_paper_add_text(paper, text, (FrcTextStyle){.size = 16, .colour = colour, .is_bold = TRUE},
                       0);
    frc_paper_skip(paper, 2);
}

void frc_report_add_marked(FrcReport *self, const char *text, FrcTextStyle style, FrcColour colour)
{
    FrcPaper *paper = &self->paper;
    if (!text)
        return;
    if (style.max_lines == 0)
        style.max_lines = 40;
    const double height =
        frc_paper_measure_text(paper, text, style, FRC_PAPER_TEXT_WIDTH - FRC_MARK_INSET);
    frc_paper_skip(paper, 8);
    frc_paper_require(paper, height);
    frc_paper_release(paper);
    frc_paper_put_fill(paper, (cairo_rectangle_t){FRC_PAPER_LEFT, paper->y, 4, height}, colour);
    paper->y += frc_paper_put_text(paper, text, style, FRC_PAPER_LEFT + FRC_MARK_INSET, paper->y,
                                   FRC_PAPER_TEXT_WIDTH - FRC_MARK_INSET);
}

static void add_line(FrcPaper *paper, const FrcLine *line)
{
    const double width = FRC_PAPER_TEXT_WIDTH - INDENT;
    const double label_width = FRC_PAPER_TEXT_WIDTH - CLAUSE_WIDTH;
    FrcTextStyle label_style = FRC_SMALL_STYLE;
    label_style.max_lines = 4;
    FrcTextStyle clause_style = FRC_REMARK_STYLE;
    clause_style.alignment = PANGO_ALIGN_RIGHT;
    g_autofree char *formula = frc_line_dup_equation(line);
    g_autoptr(FrcEquation) equation = frc_equation_new(formula, paper->typesetter, EQUATION_SIZE);
    const double height = fmin(frc_equation_get_height(equation, width), TALLEST);
    const double above =
        fmax(frc_paper_measure_text(paper, line->label, label_style, label_width),
             frc_paper_measure_text(paper, line->clause, clause_style, CLAUSE_WIDTH));

    frc_paper_skip(paper, 7);
    frc_paper_require(paper,
                      above + height + 2 +
                          frc_paper_measure_text(paper, line->note, FRC_REMARK_STYLE, width));
    frc_paper_release(paper);
    frc_paper_put_text(paper, line->label, label_style, FRC_PAPER_LEFT, paper->y, label_width);
    frc_paper_put_text(paper, line->clause, clause_style, FRC_PAPER_LEFT + label_width, paper->y,
                       CLAUSE_WIDTH);
    paper->y += above + 2;
    frc_paper_put(paper, (FrcItem){.kind = FRC_ITEM_EQUATION,
                                   .area = {FRC_PAPER_LEFT + INDENT, paper->y, width, height},
                                   .text = formula,
                                   .style = {.size = EQUATION_SIZE, .colour = FRC_PAPER_BLACK}});
    paper->y += height;
    frc_paper_add_text(paper, line->note, FRC_REMARK_STYLE, INDENT);
}

/* A card with a title of its own uses the method's colour only. */
static void add_method(FrcReport *self, const FrcStep *step, FrcMethod method)
{
    const FrcPalette *palette = frc_palette_get(FALSE);
    const FrcColour colours[] = {[FRC_METHOD_ANNEX_D] = palette->annex_d,
                                 [FRC_METHOD_MONTE_CARLO] = palette->monte_carlo,
                                 [FRC_METHOD_BOTH] = palette->text};
    const char *heading = NULL;
    for (guint i = 0; i < step->cards->len; i++) {
        const FrcCard *card = frc_step_get_card_on_paper(step, i);
        if (card->method != method || card->lines->len == 0)
            continue;
        const char *title =
            card->title || method == FRC_METHOD_BOTH ? card->title : frc_method_get_name(method);
        if (title && g_strcmp0(title, heading) != 0)
            frc_report_add_subheading(self, title, colours[method]);
        heading = title;
        for (guint j = 0; j < card->lines->len; j++)
            add_line(&self->paper, &g_array_index(card->lines, FrcLine, j));
    }
}

static double find_figure_height(const FrcFigure *figure)
{
    if (!figure->y.categories)
        return FIGURE_HEIGHT;
    return CLAMP(90 + CATEGORY_HEIGHT * figure->y.categories->len, 170, TALLEST);
}

/* One or two, side by side. */
static void add_figure_row(FrcReport *self, FrcFigure *const *figures, guint count)
{
    FrcPaper *paper = &self->paper;
    const double width = (FRC_PAPER_TEXT_WIDTH - (count - 1) * GUTTER) / count;
    const char *titles[2];
    double above = 0;
    double height = 0;
    double below = 0;
    for (guint i = 0; i < count; i++) {
        titles[i] =
            frc_paper_printf(paper, _("Figure %u. %s"), ++self->n_figures, figures[i]->title);
        above = fmax(above, frc_paper_measure_text(paper, titles[i], FRC_CAPTION_STYLE, width) + 4);
        height = fmax(height, find_figure_height(figures[i]));
        below = fmax(below,
                     frc_paper_measure_text(paper, figures[i]->caption, FRC_REMARK_STYLE, width));
    }
    frc_paper_skip(paper, 16);
    /* A figure gives up some height to stay with its step. */
    frc_paper_require(paper, above + LEAST_SHARE * height + below);
    frc_paper_release(paper);
    height = fmin(height, FRC_PAPER_BOTTOM - paper->y - above - below);
    for (guint i = 0; i < count; i++) {
        const double x = FRC_PAPER_LEFT + i * (width + GUTTER);
        frc_paper_put_text(paper, titles[i], FRC_CAPTION_STYLE, x, paper->y, width);
        frc_paper_put(paper, (FrcItem){.kind = FRC_ITEM_FIGURE,
                                       .area = {x, paper->y + above, width, height},
                                       .figure = figures[i]});
        frc_paper_put_text(paper, figures[i]->caption, FRC_REMARK_STYLE, x,
                           paper->y + above + height, width);
    }
    paper->y += above + height + below;
}

/* The names of categories, the labels of bars and the notes of a drawing need the whole width. */
static gboolean fits_half_page(const FrcFigure *figure)
{
    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        if (layer->kind == FRC_LAYER_NOTES)
            return FALSE;
    }
    return !figure->y.categories;
}

/* Of a figure's variants, only the first is printed. */
static void add_figures(FrcReport *self, const GPtrArray *figures)
{
    g_autoptr(GPtrArray) printed = g_ptr_array_new();
    const char *last_id = NULL;
    for (guint i = 0; i < figures->len; i++) {
        FrcFigure *figure = figures->pdata[i];
        if (!figure->placeholder &&
            (figure->is_always_printed || g_strcmp0(figure->id, last_id) != 0))
            g_ptr_array_add(printed, figure);
        last_id = figure->id;
    }
    for (guint i = 0; i < printed->len;) {
        FrcFigure *const *row = (FrcFigure *const *)printed->pdata + i;
        const guint count =
            i + 1 < printed->len && fits_half_page(row[0]) && fits_half_page(row[1]) ? 2 : 1;
        add_figure_row(self, row, count);
        i += count;
    }
}

void frc_report_add_step(FrcReport *self, const FrcStep *step)
{
    frc_paper_add_text(&self->paper, step->introduction, FRC_BODY_STYLE, 0);
    add_method(self, step, FRC_METHOD_BOTH);
    add_method(self, step, FRC_METHOD_ANNEX_D);
    add_method(self, step, FRC_METHOD_MONTE_CARLO);
    frc_report_add_marked(self, step->conclusion, FRC_BODY_STYLE, frc_palette_get(FALSE)->annex_d);
    add_figures(self, step->figures);
    for (guint i = 0; i < step->tables->len; i++)
        frc_paper_add_table(&self->paper, step->tables->pdata[i]);
    frc_paper_release(&self->paper);
}
