/* What the fonts of a workbook mean for a table: footnote marks, and tests that are struck out. */
#pragma once

#include <glib.h>

typedef enum {
    FRC_BASELINE_NORMAL,
    FRC_BASELINE_RAISED,
    FRC_BASELINE_LOWERED,
} FrcBaseline;

typedef struct {
    FrcBaseline baseline;
    gboolean is_struck;
} FrcFont;

/* The fonts of an Excel workbook, and which of them each cell style has. */
typedef struct {
    GArray *fonts;  /* FrcFont */
    GArray *styles; /* guint, the font's index */
} FrcFonts;

void frc_fonts_init(FrcFonts *self);
void frc_fonts_clear(FrcFonts *self);
/* Both give a plain font for an index that does not exist. */
FrcFont frc_fonts_get(const FrcFonts *self, guint font);
FrcFont frc_fonts_look_up(const FrcFonts *self, guint style);

/* It lasts from this byte of the text to the next run. */
typedef struct {
    gsize start;
    FrcFont font;
} FrcFontRun;

/* An array of FrcFontRun. */
GArray *frc_font_runs_new(void);
/* Runs must come in the order of the text. */
void frc_font_runs_add(GArray *runs, gsize start, FrcFont font);
/* Writes raised and lowered digits as ¹ and ₁ where they would join a number, and empties `runs`.
 * Returns whether any of the text is struck through. */
gboolean frc_font_runs_apply(GString *text, GArray *runs);
