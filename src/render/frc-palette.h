/* The colours of plots. Shapes and dashes repeat what they say, for grey print and colour
 * blindness. */
#pragma once

#include "frc-figure.h"

#include <cairo.h>

#define FRC_N_SERIES_COLOURS 8

/* 0xRRGGBB */
typedef guint32 FrcColour;

typedef struct {
    FrcColour background;
    FrcColour text;
    FrcColour neutral;
    FrcColour grid;
    FrcColour annex_d;
    FrcColour monte_carlo;
    FrcColour claim;
    FrcColour series[FRC_N_SERIES_COLOURS];
} FrcPalette;

const FrcPalette *frc_palette_get(gboolean is_dark);
const FrcPalette *frc_palette_get_high_contrast(gboolean is_dark);
FrcColour frc_palette_pick(const FrcPalette *self, const FrcLayer *layer);
void frc_colour_use(cairo_t *cr, FrcColour colour, double opacity);
