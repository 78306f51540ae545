#include "frc-ods-styles.h"

#include <string.h>

enum {
    MOST_STYLES = 100000,
    LONGEST_NAME = 1000,
};

typedef struct {
    FrcFont font;
    gboolean hides_sheet;
} Style;

struct FrcOdsStyles {
    GHashTable *styles; /* Style by name, only of those that are not plain */
    char *name;         /* of the style that is being read */
    Style style;
};

FrcOdsStyles *frc_ods_styles_new(void)
{
    FrcOdsStyles *self = g_new0(FrcOdsStyles, 1);
    self->styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return self;
}

void frc_ods_styles_free(FrcOdsStyles *self)
{
    if (!self)
        return;
    g_hash_table_unref(self->styles);
    g_free(self->name);
    g_free(self);
}

static Style look_up(const FrcOdsStyles *self, const char *name)
{
    const Style *style = name ? g_hash_table_lookup(self->styles, name) : NULL;
    return style ? *style : (Style){0};
}

static void store(FrcOdsStyles *self)
{
    const Style *style = &self->style;
    if (!self->name || strlen(self->name) > LONGEST_NAME)
        return;
    if (!style->hides_sheet && !style->font.is_struck &&
        style->font.baseline == FRC_BASELINE_NORMAL)
        g_hash_table_remove(self->styles, self->name);
    else if (g_hash_table_size(self->styles) < MOST_STYLES)
        g_hash_table_insert(self->styles, g_strdup(self->name), g_memdup2(style, sizeof *style));
}

/* style:text-position is "super", "sub" or a shift in per cent, and then a size. */
static FrcBaseline read_position(const char *position)
{
    const double shift = g_ascii_strtod(position, NULL);
    if (shift > 0 || g_str_has_prefix(position, "super"))
        return FRC_BASELINE_RAISED;
    return shift < 0 || g_str_has_prefix(position, "sub") ? FRC_BASELINE_LOWERED
                                                          : FRC_BASELINE_NORMAL;
}

static void read_text_properties(FrcXmlStream *stream, FrcFont *font)
{
    const char *position = frc_xml_stream_get(stream, "text-position");
    const char *line = frc_xml_stream_get(stream, "text-line-through-style");
    if (!line)
        line = frc_xml_stream_get(stream, "text-line-through-type");
    if (position)
        font->baseline = read_position(position);
    if (line)
        font->is_struck = !g_str_equal(line, "none");
}

void frc_ods_styles_start(FrcOdsStyles *self, FrcXmlStream *stream, const char *name)
{
    if (g_str_equal(name, "style")) {
        g_free(self->name);
        self->name = g_strdup(frc_xml_stream_get(stream, "name"));
        self->style = look_up(self, frc_xml_stream_get(stream, "parent-style-name"));
        store(self);
        return;
    }
    if (g_str_equal(name, "table-properties")) {
        self->style.hides_sheet = frc_xml_stream_has(stream, "display", "false");
        store(self);
    } else if (g_str_equal(name, "text-properties")) {
        read_text_properties(stream, &self->style.font);
        store(self);
    }
    frc_xml_stream_skip(stream);
}

gboolean frc_ods_styles_hides_sheet(const FrcOdsStyles *self, const char *name)
{
    return look_up(self, name).hides_sheet;
}

FrcFont frc_ods_styles_get_font(const FrcOdsStyles *self, const char *name)
{
    return look_up(self, name).font;
}
