/* The order of the report's sections, its contents and the foot of its pages. */
#include "frc-report-private.h"

#include "frc-config.h"

static const double CONTENTS_PITCH = 24;
static const FrcTextStyle HEADING_STYLE = {.size = 20, .colour = FRC_PAPER_BLACK, .is_bold = TRUE};

enum {
    CONTENTS_PAGE = 1,
    /* The assumptions and the review. */
    FIXED_SECTIONS = 2,
};

FrcColour frc_report_get_verdict_colour(const FrcReview *review)
{
    static const FrcColour green = 0x15875f;
    if (review->verdict == FRC_VERDICT_NO_CLAIMS)
        return FRC_PAPER_GREY;
    return review->verdict == FRC_VERDICT_HOLDS ? green : frc_palette_get(FALSE)->claim;
}

static void add_heading(FrcPaper *paper, const char *title, const char *clause)
{
    static const double clause_width = 250;
    FrcTextStyle clause_style = FRC_REMARK_STYLE;
    clause_style.alignment = PANGO_ALIGN_RIGHT;
    const double width = FRC_PAPER_TEXT_WIDTH - (clause ? clause_width : 0);
    frc_paper_put_text(paper, clause, clause_style, FRC_PAPER_LEFT + width, paper->y + 7,
                       clause_width);
    paper->y +=
        frc_paper_put_text(paper, title, HEADING_STYLE, FRC_PAPER_LEFT, paper->y, width) + 2;
    frc_paper_add_rule(paper, 0.8, FRC_PAPER_BLACK);
    paper->y += 8;
}

static void begin_section(FrcReport *self, const char *title, const char *clause)
{
    FrcPaper *paper = &self->paper;
    frc_paper_skip(paper, 34);
    frc_paper_require(paper, 120);
    frc_paper_hold(paper);
    frc_paper_put(
        paper,
        (FrcItem){.kind = FRC_ITEM_ANCHOR, .area.y = paper->y, .section = self->sections->len});
    const FrcReportSection section = {.title = title};
    g_array_append_val(self->sections, section);
    add_heading(paper, title, clause);
}

static void add_warnings(FrcReport *self, guint step)
{
    const GArray *warnings = self->sheet->warnings;
    for (guint i = 0; i < warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(warnings, FrcWarning, i);
        if (warning->step == step)
            frc_report_add_marked(self,
                                  frc_paper_printf(&self->paper, "$\\bold{\\text{%s}}$ %s",
                                                   _("Warning."), warning->message),
                                  FRC_SMALL_STYLE, FRC_WARNING_COLOUR);
    }
}

static void add_steps(FrcReport *self)
{
    const FrcSheet *sheet = self->sheet;
    for (guint i = 0; i < sheet->steps->len + sheet->studies->len; i++) {
        const FrcStep *step = frc_sheet_get_step(sheet, i);
        const char *title =
            i < sheet->steps->len
                ? frc_paper_printf(&self->paper, _("Step %u. %s"), i + 1, step->title)
                : frc_paper_printf(&self->paper, _("Study: %s"), step->title);
        begin_section(self, title, step->clause);
        frc_report_add_step(self, step);
        add_warnings(self, i);
    }
}

static void add_part(FrcReport *self, FrcReviewPart which)
{
    const FrcStep *part = self->sheet->review->parts[which];
    if (!part->introduction && part->tables->len == 0)
        return;
    if (which <= FRC_REVIEW_SENSITIVITY)
        frc_report_add_subheading(self, part->title, FRC_PAPER_BLACK);
    frc_report_add_step(self, part);
    frc_paper_add_text(&self->paper, part->summary, FRC_SMALL_STYLE, 0);
}

static void add_explanations(FrcReport *self, const GArray *explanations)
{
    if (explanations->len > 0)
        frc_report_add_subheading(
            self, ngettext("Likely cause", "Likely causes", explanations->len), FRC_PAPER_BLACK);
    for (guint i = 0; i < explanations->len; i++) {
        const FrcExplanation *explanation = &g_array_index(explanations, FrcExplanation, i);
        g_autoptr(GString) text = g_string_new(explanation->message);
        for (guint j = 0; j < 2 && explanation->steps[j] != FRC_NO_STEP; j++) {
            if (j == 0 || explanation->steps[1] != explanation->steps[0])
                g_string_append_printf(text, _(" See step %d."), explanation->steps[j] + 1);
        }
        frc_report_add_marked(self, text->str, FRC_BODY_STYLE, FRC_PAPER_GREY);
    }
}

static void add_review(FrcReport *self)
{
    const FrcReview *review = self->sheet->review;
    /* The verdict stays with its claims. */
    frc_paper_require(&self->paper, 480);
    begin_section(self, _("Review"), NULL);
    frc_report_add_marked(self,
                          frc_paper_printf(&self->paper, "$\\bold{\\text{%s.}}$ %s",
                                           review->headline, review->detail),
                          FRC_BODY_STYLE, frc_report_get_verdict_colour(review));
    add_part(self, FRC_REVIEW_CLAIMS);
    add_explanations(self, review->explanations);
    add_part(self, FRC_REVIEW_CHOICES);
    add_part(self, FRC_REVIEW_SENSITIVITY);
}

/* An anchor may have moved to the next page with its heading. */
static void locate_sections(FrcReport *self)
{
    for (guint page = 0; page < self->paper.pages->len; page++) {
        const GArray *items = self->paper.pages->pdata[page];
        for (guint i = 0; i < items->len; i++) {
            const FrcItem *item = &g_array_index(items, FrcItem, i);
            if (item->kind != FRC_ITEM_ANCHOR)
                continue;
            g_array_index(self->sections, FrcReportSection, item->section).page = page;
            g_array_index(self->sections, FrcReportSection, item->section).y = item->area.y;
        }
    }
}

static void fill_in_contents(FrcReport *self, double top)
{
    FrcPaper *paper = &self->paper;
    FrcTextStyle title_style = FRC_BODY_STYLE;
    title_style.max_lines = 1;
    FrcTextStyle number_style = FRC_BODY_STYLE;
    number_style.alignment = PANGO_ALIGN_RIGHT;
    paper->page = CONTENTS_PAGE;
    for (guint i = 0; i < self->sections->len; i++) {
        const FrcReportSection *section = &g_array_index(self->sections, FrcReportSection, i);
        const cairo_rectangle_t row = {FRC_PAPER_LEFT, top + i * CONTENTS_PITCH,
                                       FRC_PAPER_TEXT_WIDTH, CONTENTS_PITCH};
        frc_paper_put_text(paper, section->title, title_style, row.x, row.y, row.width - 60);
        frc_paper_put_text(paper, frc_paper_printf(paper, "%u", section->page + 1), number_style,
                           row.x, row.y, row.width);
        frc_paper_put_fill(paper,
                           (cairo_rectangle_t){row.x, row.y + row.height - 1, row.width, 0.5},
                           FRC_PAPER_HAIRLINE);
        frc_paper_put(paper, (FrcItem){.kind = FRC_ITEM_LINK, .area = row, .section = i});
    }
}

static void add_feet(FrcReport *self)
{
    static const double y = FRC_PAPER_BOTTOM + 26;
    FrcPaper *paper = &self->paper;
    const FrcTextStyle left = {.size = 11.5, .colour = FRC_PAPER_GREY};
    const FrcTextStyle right = {
        .size = 11.5, .colour = FRC_PAPER_GREY, .alignment = PANGO_ALIGN_RIGHT};
    const char *fingerprint =
        frc_paper_printf(paper, "%s %s", _("Fingerprint"), self->sheet->review->fingerprint);
    for (paper->page = 0; paper->page < paper->pages->len; paper->page++) {
        const char *number =
            frc_paper_printf(paper, _("Page %u of %u"), paper->page + 1, paper->pages->len);
        frc_paper_put_fill(paper,
                           (cairo_rectangle_t){FRC_PAPER_LEFT, y - 5, FRC_PAPER_TEXT_WIDTH, 0.5},
                           FRC_PAPER_HAIRLINE);
        const double height = frc_paper_put_text(paper, "Fractile " FRC_VERSION, left,
                                                 FRC_PAPER_LEFT, y, FRC_PAPER_TEXT_WIDTH);
        frc_paper_put_text(paper, number, right, FRC_PAPER_LEFT, y, FRC_PAPER_TEXT_WIDTH);
        frc_paper_put_text(paper, fingerprint, left, FRC_PAPER_LEFT, y + height,
                           FRC_PAPER_TEXT_WIDTH);
    }
}

FrcReport *frc_report_new(const FrcDossier *dossier, FrcSheet *sheet)
{
    FrcReport *self = g_new0(FrcReport, 1);
    FrcPaper *paper = &self->paper;
    self->sheet = frc_sheet_ref(sheet);
    self->sections = g_array_new(FALSE, FALSE, sizeof(FrcReportSection));
    frc_paper_init(paper);
    frc_report_add_cover(self, dossier);

    frc_paper_turn_page(paper);
    add_heading(paper, _("Contents"), NULL);
    const double contents_top = paper->y;
    const gboolean has_tests = sheet->review->parts[FRC_REVIEW_TESTS]->tables->len > 0;
    paper->y +=
        (sheet->steps->len + sheet->studies->len + FIXED_SECTIONS + has_tests) * CONTENTS_PITCH;
    begin_section(self, sheet->review->parts[FRC_REVIEW_ASSUMPTIONS]->title, NULL);
    add_part(self, FRC_REVIEW_ASSUMPTIONS);
    add_steps(self);
    add_review(self);
    if (has_tests)
        begin_section(self, sheet->review->parts[FRC_REVIEW_TESTS]->title, NULL);
    add_part(self, FRC_REVIEW_TESTS);

    locate_sections(self);
    fill_in_contents(self, contents_top);
    add_feet(self);
    return self;
}

void frc_report_free(FrcReport *self)
{
    if (!self)
        return;
    frc_paper_clear(&self->paper);
    g_array_unref(self->sections);
    frc_sheet_unref(self->sheet);
    g_free(self);
}

guint frc_report_count_pages(const FrcReport *self)
{
    return self->paper.pages->len;
}

void frc_report_draw_page(const FrcReport *self, guint page, cairo_t *cr, double width,
                          double height)
{
    const double scale = MIN(width / FRC_PAPER_WIDTH, height / FRC_PAPER_HEIGHT);
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    frc_paper_draw_page(&self->paper, page, cr);
    cairo_restore(cr);
}
