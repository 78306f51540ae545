#include "frc-typesetter.h"

#include "frc-markup.h"

enum {
    MAX_REMEMBERED = 3000
};

struct FrcTypesetter {
    PangoContext *context;
    char *family;
    GHashTable *layouts; /* by size and markup */
};

static FrcTypesetter *create(const char *family, PangoFontMap *fonts)
{
    FrcTypesetter *self = g_new0(FrcTypesetter, 1);
    self->family = g_strdup(family);
    self->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    self->context = pango_font_map_create_context(fonts);

    /* Without hinted metrics a layout is the same on screen and in a PDF. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(self->context, options);
    cairo_font_options_destroy(options);
    return self;
}

FrcTypesetter *frc_typesetter_new(const char *family)
{
    return create(family, pango_cairo_font_map_get_default());
}

FrcTypesetter *frc_typesetter_new_for_paper(const char *family)
{
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    FrcTypesetter *self = create(family, fonts);
    pango_context_set_round_glyph_positions(self->context, FALSE);
    return self;
}

void frc_typesetter_free(FrcTypesetter *self)
{
    if (!self)
        return;
    g_hash_table_unref(self->layouts);
    g_object_unref(self->context);
    g_free(self->family);
    g_free(self);
}

PangoLayout *frc_typesetter_create_layout(const FrcTypesetter *self, const char *markup,
                                          double size)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, self->family);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);

    PangoLayout *layout = pango_layout_new(self->context);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_markup(layout, markup, -1);
    return layout;
}

FrcLabel frc_typesetter_set_markup(FrcTypesetter *self, const char *markup, double size)
{
    g_autofree char *key = g_strdup_printf("%d %s", pango_units_from_double(size), markup);
    PangoLayout *layout = g_hash_table_lookup(self->layouts, key);
    if (!layout) {
        layout = frc_typesetter_create_layout(self, markup, size);
        g_hash_table_insert(self->layouts, g_steal_pointer(&key), layout);
    }
    int width;
    int height;
    pango_layout_get_size(layout, &width, &height);
    return (FrcLabel){layout, pango_units_to_double(width), pango_units_to_double(height),
                      pango_units_to_double(pango_layout_get_baseline(layout))};
}

FrcLabel frc_typesetter_set_text(FrcTypesetter *self, const char *rich, double size)
{
    g_autofree char *markup = frc_markup_from_text_with_italics(rich);
    return frc_typesetter_set_markup(self, markup, size);
}

void frc_typesetter_trim(FrcTypesetter *self)
{
    if (g_hash_table_size(self->layouts) > MAX_REMEMBERED)
        g_hash_table_remove_all(self->layouts);
}

void frc_label_show(const FrcLabel *self, cairo_t *cr, double x, double y)
{
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, self->layout);
    cairo_new_path(cr);
}
