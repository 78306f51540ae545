#include "frc-palette.h"

/* The style sheets in ui/ give the two methods the same colours. */
static const FrcPalette LIGHT = {
    .background = 0xffffff,
    .text = 0x2e2e33,
    .neutral = 0x706f76,
    .grid = 0xebebed,
    .annex_d = 0x1a5fb4,
    .monte_carlo = 0xb85200,
    .claim = 0xc01c28,
    .series = {0x15875f, 0x8e44ad, 0x9c7a00, 0xc2367c, 0x0e8a9e, 0x6b4f3a, 0x5a7d12, 0x44475a},
};

static const FrcPalette DARK = {
    .background = 0x363636,
    .text = 0xf2f2f2,
    .neutral = 0xb0afb5,
    .grid = 0x484848,
    .annex_d = 0x82b4f0,
    .monte_carlo = 0xffa556,
    .claim = 0xff7b7b,
    .series = {0x57d9a3, 0xd39bf0, 0xf0d264, 0xff8fbf, 0x62d5e8, 0xcdab8f, 0xb2d95c, 0xdcdcec},
};

const FrcPalette *frc_palette_get(gboolean is_dark)
{
    return is_dark ? &DARK : &LIGHT;
}

/* Each ink stands out from the background by 7:1 or more: WCAG 2.1, 1.4.6. */
const FrcPalette *frc_palette_get_high_contrast(gboolean is_dark)
{
    static const FrcPalette light = {
        .background = 0xffffff,
        .text = 0x000000,
        .neutral = 0x3d3c42,
        .grid = 0xc4c4c8,
        .annex_d = 0x0a3d85,
        .monte_carlo = 0x853a00,
        .claim = 0x9e0f1a,
        .series = {0x0a5e40, 0x6d2a8c, 0x665000, 0x961c59, 0x065b69, 0x59402e, 0x3f5a08, 0x2b2d3d},
    };
    static const FrcPalette dark = {
        .background = 0x363636,
        .text = 0xffffff,
        .neutral = 0xdcdce0,
        .grid = 0x6a6a6a,
        .annex_d = 0xb3d4ff,
        .monte_carlo = 0xffc48f,
        .claim = 0xffbaba,
        .series = {0x7ff0c0, 0xe8c4fa, 0xf7e08a, 0xffbfdb, 0x94e9f7, 0xe8d0bc, 0xc9eb7f, 0xf0f0fa},
    };
    return is_dark ? &dark : &light;
}

FrcColour frc_palette_pick(const FrcPalette *self, const FrcLayer *layer)
{
    switch (layer->ink) {
    case FRC_INK_ANNEX_D:
        return self->annex_d;
    case FRC_INK_MONTE_CARLO:
        return self->monte_carlo;
    case FRC_INK_CLAIM:
        return self->claim;
    case FRC_INK_SERIES:
        return self->series[layer->series % FRC_N_SERIES_COLOURS];
    case FRC_INK_NEUTRAL:
        break;
    }
    return self->neutral;
}

void frc_colour_use(cairo_t *cr, FrcColour colour, double opacity)
{
    const double red = (colour >> 16 & 0xff) / 255.0;
    const double green = (colour >> 8 & 0xff) / 255.0;
    const double blue = (colour & 0xff) / 255.0;
    cairo_set_source_rgba(cr, red, green, blue, opacity);
}
