/* Page one, which stands alone. Everything on it has a greatest size, so that it never runs over.
 */
#include "frc-report-private.h"

#include "frc-built-in-text.h"
#include "frc-number.h"
#include "frc-text.h"

#include <math.h>

static const double SIGNATURES_HEIGHT = 92;
static const double LEAST_DIAGRAM = 270;
static const double GREATEST_DIAGRAM = 520;
static const double GUTTER = 30;

enum {
    /* n, b and V_δ */
    N_KEY_FIGURES = 3
};

static const char *quote(FrcPaper *paper, const char *text)
{
    g_autofree char *rich = frc_text_dup_shortened(text, FRC_LONG_EXCERPT);
    return frc_paper_printf(paper, "%s", rich);
}

static FrcTextStyle limit(FrcTextStyle style, guint max_lines)
{
    style.max_lines = max_lines;
    return style;
}

static void add_title(FrcPaper *paper, const FrcDossier *dossier)
{
    const FrcAbout *about = &dossier->about;
    const char *name = frc_translate_title(dossier);
    const FrcTextStyle title = {
        .size = 26, .colour = FRC_PAPER_BLACK, .is_bold = TRUE, .max_lines = 2};
    frc_paper_add_text(paper, _("Design assisted by testing"), FRC_REMARK_STYLE, 0);
    frc_paper_add_text(paper, name ? quote(paper, name) : _("Untitled dossier"), title, 0);
    paper->y += 6;
    const char *const facts[][2] = {{_("Author"), about->author},
                                    {_("Organisation"), about->organisation},
                                    {_("Date"), about->date}};
    const double width = FRC_PAPER_TEXT_WIDTH / G_N_ELEMENTS(facts);
    double height = 0;
    for (guint i = 0; i < G_N_ELEMENTS(facts); i++) {
        const double x = FRC_PAPER_LEFT + i * width;
        const double above =
            frc_paper_put_text(paper, facts[i][0], FRC_REMARK_STYLE, x, paper->y, width);
        const char *value = facts[i][1] ? quote(paper, facts[i][1]) : _("not given");
        height = fmax(height, above + frc_paper_put_text(paper, value, limit(FRC_BODY_STYLE, 2), x,
                                                         paper->y + above, width - 12));
    }
    paper->y += height + 8;
    frc_paper_add_rule(paper, 1.2, FRC_PAPER_BLACK);
}

static void add_factors(FrcPaper *paper, const FrcSheet *sheet)
{
    static const double height = 88;
    static const double inset = 16;
    const FrcPalette *palette = frc_palette_get(FALSE);
    const double width = (FRC_PAPER_TEXT_WIDTH - GUTTER) / 2;
    paper->y += 16;
    for (FrcMethod method = 0; method < FRC_METHOD_BOTH; method++) {
        const FrcHeadline *headline = &frc_sheet_get_headlines(sheet, NULL)[method];
        if (!headline->factor)
            continue;
        const FrcColour colour = method == FRC_METHOD_ANNEX_D || sheet->lacks_calibration
                                     ? palette->annex_d
                                     : palette->monte_carlo;
        const double x = FRC_PAPER_LEFT + method * (width + GUTTER);
        const FrcTextStyle name = {.size = 14, .colour = colour, .is_bold = TRUE, .max_lines = 1};
        const FrcTextStyle factor = {
            .size = 23, .colour = FRC_PAPER_BLACK, .is_bold = TRUE, .max_lines = 1};
        frc_paper_put_fill(paper, (cairo_rectangle_t){x, paper->y, width, height}, FRC_PAPER_SHADE);
        frc_paper_put_fill(paper, (cairo_rectangle_t){x, paper->y, width, 3}, colour);
        double y = paper->y + 9;
        y += frc_paper_put_text(paper, headline->name, name, x + inset, y, width - 2 * inset);
        y += frc_paper_put_text(paper, headline->factor, factor, x + inset, y, width - 2 * inset);
        frc_paper_put_text(paper, headline->detail, limit(FRC_SMALL_STYLE, 1), x + inset, y,
                           width - 2 * inset);
    }
    paper->y += height + 6;
}

/* A band under the factors, for the group or the point of the sweep that they do not cover. */
static void add_governing(FrcPaper *paper, const FrcHeadline *governing)
{
    static const double inset = 16;
    static const double factor_width = 250;
    if (!governing->name)
        return;
    const double height = governing->detail ? 54 : 44;
    const double name_width = FRC_PAPER_TEXT_WIDTH - factor_width - 2 * inset;
    const FrcTextStyle name = {
        .size = 14, .colour = FRC_WARNING_COLOUR, .is_bold = TRUE, .max_lines = 1};
    const FrcTextStyle factor = {.size = 23,
                                 .colour = FRC_PAPER_BLACK,
                                 .is_bold = TRUE,
                                 .alignment = PANGO_ALIGN_RIGHT,
                                 .max_lines = 1};
    const double x = FRC_PAPER_LEFT + inset;
    const double top = paper->y + 2;
    frc_paper_put_fill(paper,
                       (cairo_rectangle_t){FRC_PAPER_LEFT, top, FRC_PAPER_TEXT_WIDTH, height},
                       FRC_PAPER_SHADE);
    frc_paper_put_fill(paper, (cairo_rectangle_t){FRC_PAPER_LEFT, top, 3, height},
                       FRC_WARNING_COLOUR);
    const double y = top + (governing->detail ? 8 : 12);
    const double above = frc_paper_put_text(paper, governing->name, name, x, y, name_width);
    if (governing->detail)
        frc_paper_put_text(paper, governing->detail, limit(FRC_SMALL_STYLE, 1), x, y + above,
                           name_width);
    frc_paper_put_text(paper, governing->factor, factor, x + name_width,
                       top + (height - frc_text_style_get_pitch(factor)) / 2, factor_width);
    paper->y = top + height + 6;
}

static void add_key_figures(FrcPaper *paper, const FrcSheet *sheet, const FrcTarget *target)
{
    g_autoptr(GString) text = g_string_new(NULL);
    /* Not every study holds a β, and none must seem to. */
    if (!sheet->lacks_calibration)
        g_string_printf(text, "$β$ = %s   ·   $α_R$ = %s", FRC_GIVEN(target->beta),
                        FRC_GIVEN(target->alpha_r));
    for (guint i = 0; i < MIN(sheet->test_figures->len, N_KEY_FIGURES); i++) {
        const FrcLine *line = &g_array_index(sheet->test_figures, FrcLine, i);
        g_autofree char *value = frc_line_dup_value(line);
        g_string_append_printf(text, "%s%s = $%s$", text->len > 0 ? "   ·   " : "", line->label,
                               value);
    }
    frc_paper_add_text(paper, text->str, limit(FRC_SMALL_STYLE, 2), 0);
}

static void add_conclusions(FrcReport *self)
{
    static const guint most = 4;
    const FrcSheet *sheet = self->sheet;
    guint count = 0;
    /* The last step has the design rule. */
    for (guint i = MAX(sheet->steps->len, 1) - 1;
         i < sheet->steps->len + sheet->studies->len && count < most; i++) {
        const char *conclusion = frc_sheet_get_step(sheet, i)->conclusion;
        if (conclusion)
            frc_report_add_marked(self, conclusion,
                                  limit(count++ == 0 ? FRC_BODY_STYLE : FRC_SMALL_STYLE, 5),
                                  frc_palette_get(FALSE)->annex_d);
    }
    const FrcReview *review = sheet->review;
    if (review->verdict != FRC_VERDICT_NO_CLAIMS)
        frc_report_add_marked(self,
                              frc_paper_printf(&self->paper, "$\\bold{\\text{%s.}}$ %s",
                                               review->headline, review->detail),
                              limit(FRC_SMALL_STYLE, 3), frc_report_get_verdict_colour(review));
}

static const char *get_warning(const FrcSheet *sheet, guint index)
{
    return g_array_index(sheet->warnings, FrcWarning, index).message;
}

/* How many warnings fit into the room, and the height of those. */
static guint fit_warnings(const FrcReport *self, double room, double *height)
{
    const FrcSheet *sheet = self->sheet;
    *height = 0;
    for (guint i = 0; i < sheet->warnings->len; i++) {
        const double next =
            8 + frc_paper_measure_text(&self->paper, get_warning(sheet, i), FRC_SMALL_STYLE,
                                       FRC_PAPER_TEXT_WIDTH - FRC_MARK_INSET);
        if (*height + next > room)
            return i;
        *height += next;
    }
    return sheet->warnings->len;
}

static void add_diagram(FrcPaper *paper, const FrcFigure *figure, double height)
{
    paper->y += 14;
    const double top = paper->y;
    frc_paper_add_text(paper, figure->title, limit(FRC_CAPTION_STYLE, 1), 0);
    frc_paper_put(paper, (FrcItem){.kind = FRC_ITEM_FIGURE,
                                   .area = {FRC_PAPER_LEFT, paper->y + 4, FRC_PAPER_TEXT_WIDTH,
                                            top + height - paper->y - 18},
                                   .figure = figure});
    paper->y = top + height - 14;
}

static void add_diagram_and_warnings(FrcReport *self)
{
    /* Of the heading, and of the line on the warnings that do not fit. */
    static const double trimmings = 66;
    FrcPaper *paper = &self->paper;
    const FrcSheet *sheet = self->sheet;
    const gboolean has_diagram = sheet->diagram && !sheet->diagram->placeholder;
    const double room = FRC_PAPER_BOTTOM - SIGNATURES_HEIGHT - trimmings - paper->y;
    double height;
    const guint count = fit_warnings(self, room - (has_diagram ? LEAST_DIAGRAM : 0), &height);
    if (has_diagram)
        add_diagram(paper, sheet->diagram, MIN(room - height, GREATEST_DIAGRAM));

    frc_report_add_subheading(self, sheet->warnings->len > 0 ? _("Warnings") : _("No warnings"),
                              FRC_PAPER_BLACK);
    frc_paper_release(paper);
    for (guint i = 0; i < count; i++)
        frc_report_add_marked(self, get_warning(sheet, i), FRC_SMALL_STYLE, FRC_WARNING_COLOUR);
    const guint rest = sheet->warnings->len - count;
    paper->y += 6;
    if (rest > 0)
        frc_paper_add_text(
            paper,
            frc_paper_printf(paper,
                             ngettext("There is %u more warning. Each stands with its step.",
                                      "There are %u more warnings. Each stands with its step.",
                                      rest),
                             rest),
            FRC_CAPTION_STYLE, 0);
}

static void add_signatures(FrcPaper *paper)
{
    const char *const roles[] = {_("Author: name, date and signature"),
                                 _("Checker: name, date and signature")};
    const double width = (FRC_PAPER_TEXT_WIDTH - GUTTER) / 2;
    const double y = FRC_PAPER_BOTTOM - frc_text_style_get_pitch(FRC_REMARK_STYLE) - 3;
    for (guint i = 0; i < G_N_ELEMENTS(roles); i++) {
        const double x = FRC_PAPER_LEFT + i * (width + GUTTER);
        frc_paper_put_fill(paper, (cairo_rectangle_t){x, y, width, 0.8}, FRC_PAPER_BLACK);
        frc_paper_put_text(paper, roles[i], limit(FRC_REMARK_STYLE, 1), x, y + 3, width);
    }
}

void frc_report_add_cover(FrcReport *self, const FrcDossier *dossier)
{
    add_title(&self->paper, dossier);
    add_factors(&self->paper, self->sheet);
    add_governing(&self->paper, &self->sheet->governing);
    add_key_figures(&self->paper, self->sheet, &dossier->target);
    add_conclusions(self);
    add_diagram_and_warnings(self);
    add_signatures(&self->paper);
}
