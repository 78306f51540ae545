/* A4 pages as lists of what stands where. Things flow down a page and on to the next. Any page can
 * then be drawn on any Cairo target. */
#pragma once

#include "frc-paragraph.h"
#include "frc-step.h"

/* A unit is about 0.6 points, so that plots keep the proportions that they have on a screen. */
#define FRC_PAPER_WIDTH 1000.0
#define FRC_PAPER_HEIGHT (FRC_PAPER_WIDTH * 297 / 210)
#define FRC_PAPER_LEFT 110.0
#define FRC_PAPER_TEXT_WIDTH 810.0
#define FRC_PAPER_RIGHT (FRC_PAPER_LEFT + FRC_PAPER_TEXT_WIDTH)
#define FRC_PAPER_TOP 90.0
#define FRC_PAPER_BOTTOM 1295.0

#define FRC_PAPER_BLACK 0x1c1c20
#define FRC_PAPER_GREY 0x55545b
#define FRC_PAPER_HAIRLINE 0xc8c8cc
#define FRC_PAPER_SHADE 0xf1f1f3

#define FRC_BODY_STYLE ((FrcTextStyle){.size = 15, .colour = FRC_PAPER_BLACK})
#define FRC_SMALL_STYLE ((FrcTextStyle){.size = 13, .colour = FRC_PAPER_BLACK})
#define FRC_REMARK_STYLE ((FrcTextStyle){.size = 13, .colour = FRC_PAPER_GREY})
#define FRC_CAPTION_STYLE ((FrcTextStyle){.size = 14, .colour = FRC_PAPER_BLACK, .is_bold = TRUE})

typedef enum {
    FRC_ITEM_TEXT,
    FRC_ITEM_EQUATION,
    FRC_ITEM_FIGURE,
    FRC_ITEM_FILL,
    FRC_ITEM_ANCHOR, /* where a section starts */
    FRC_ITEM_LINK,
} FrcItemKind;

typedef struct {
    FrcItemKind kind;
    cairo_rectangle_t area;
    const char *text;   /* rich text, or an equation's formula */
    FrcTextStyle style; /* of which a fill has the colour, and an equation the size too */
    guint first_line;
    guint n_lines;
    const FrcFigure *figure;
    guint section; /* of an anchor or a link */
} FrcItem;

typedef struct {
    FrcTypesetter *typesetter;
    GStringChunk *strings;
    GPtrArray *pages; /* GArray of FrcItem */
    guint page;       /* that items go to */
    double y;         /* where the next thing starts */
    /* Items from this index on go with the next thing, should that start a new page. */
    int held;
    double held_y;
} FrcPaper;

void frc_paper_init(FrcPaper *self);
void frc_paper_clear(FrcPaper *self);
/* Text that lives as long as the paper. */
const char *frc_paper_printf(FrcPaper *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

void frc_paper_turn_page(FrcPaper *self);
/* Turns the page unless this much fits on it. */
void frc_paper_require(FrcPaper *self, double height);
/* Leaves a gap, except at the top of a page. */
void frc_paper_skip(FrcPaper *self, double gap);
/* What follows stays with the first thing after frc_paper_release(), as a heading must. */
void frc_paper_hold(FrcPaper *self);
void frc_paper_release(FrcPaper *self);

/* These put something at a given place, and do not move on. The item's text is copied. */
void frc_paper_put(FrcPaper *self, FrcItem item);
void frc_paper_put_fill(FrcPaper *self, cairo_rectangle_t area, FrcColour colour);
void frc_paper_put_lines(FrcPaper *self, const FrcParagraph *paragraph, double x, double y,
                         guint first_line, guint n_lines);
/* Returns its height, which is 0 for NULL. */
double frc_paper_put_text(FrcPaper *self, const char *text, FrcTextStyle style, double x, double y,
                          double width);
double frc_paper_measure_text(const FrcPaper *self, const char *text, FrcTextStyle style,
                              double width);

/* These flow. NULL adds nothing. */
void frc_paper_add_text(FrcPaper *self, const char *text, FrcTextStyle style, double indent);
void frc_paper_add_rule(FrcPaper *self, double thickness, FrcColour colour);
/* With its header repeated on each page, and in parts if it is too wide. */
void frc_paper_add_table(FrcPaper *self, const FrcSheetTable *table);

/* In the paper's own units. */
void frc_paper_draw_page(const FrcPaper *self, guint page, cairo_t *cr);
