#include "frc-plot-export.h"

#include "frc-markup.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

enum {
    WIDTH = 720,
    HEIGHT = 480,
    MARGIN = 16,
    TITLE_HEIGHT = 30,
    FONT_SIZE = 14,
    PNG_PIXELS_PER_UNIT = 3
};

const char *frc_picture_format_get_suffix(FrcPictureFormat format)
{
    static const char *const suffixes[FRC_N_PICTURE_FORMATS] = {
        [FRC_PICTURE_SVG] = "svg", [FRC_PICTURE_PDF] = "pdf", [FRC_PICTURE_PNG] = "png"};
    return suffixes[format];
}

static cairo_status_t append_output(void *closure, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(closure, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(FrcPictureFormat format, GByteArray *output)
{
    if (format == FRC_PICTURE_SVG)
        return cairo_svg_surface_create_for_stream(append_output, output, WIDTH, HEIGHT);
    if (format == FRC_PICTURE_PDF)
        return cairo_pdf_surface_create_for_stream(append_output, output, WIDTH, HEIGHT);
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, WIDTH * PNG_PIXELS_PER_UNIT, HEIGHT * PNG_PIXELS_PER_UNIT);
    cairo_surface_set_device_scale(image, PNG_PIXELS_PER_UNIT, PNG_PIXELS_PER_UNIT);
    return image;
}

static void draw_page(cairo_t *cr, const FrcFigure *figure, FrcTypesetter *typesetter,
                      const FrcPlotFrame *zoom)
{
    const FrcPlotStyle style = {
        .typesetter = typesetter, .palette = frc_palette_get(FALSE), .font_size = FONT_SIZE};
    frc_colour_use(cr, style.palette->background, 1);
    cairo_paint(cr);

    g_autofree char *title = frc_markup_from_text(figure->title);
    g_autofree char *bold = g_strconcat("<b>", title, "</b>", NULL);
    const FrcLabel label = frc_typesetter_set_markup(typesetter, bold, FONT_SIZE + 2);
    frc_colour_use(cr, style.palette->text, 1);
    frc_label_show(&label, cr, MARGIN, MARGIN);

    cairo_translate(cr, MARGIN, MARGIN + TITLE_HEIGHT);
    frc_plot_draw(cr, figure, &style, zoom, WIDTH - 2 * MARGIN, HEIGHT - 2 * MARGIN - TITLE_HEIGHT);
}

GBytes *frc_plot_export(const FrcFigure *figure, FrcTypesetter *typesetter,
                        const FrcPlotFrame *zoom, FrcPictureFormat format)
{
    GByteArray *output = g_byte_array_new();
    cairo_surface_t *surface = create_surface(format, output);
    cairo_t *cr = cairo_create(surface);
    draw_page(cr, figure, typesetter, zoom);
    cairo_destroy(cr);

    if (format == FRC_PICTURE_PNG)
        cairo_surface_write_to_png_stream(surface, append_output, output);
    cairo_surface_finish(surface);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(output);
}
