#include "frc-palette.h"

/* ui/style.css and ui/style-dark.css give the two methods the same colours. */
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
