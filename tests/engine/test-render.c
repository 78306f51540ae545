/* Plots, formulas and markup, drawn without a window. */
#include "support.h"

#include "frc-equation.h"
#include "frc-examples.h"
#include "frc-markup.h"
#include "frc-plot-export.h"
#include "frc-text.h"

#include <string.h>

enum {
    WIDTH = 480,
    HEIGHT = 320,
    NARROW_WIDTH = 200,
    FONT_SIZE = 14,
    /* Italics overhang their advance, and edges are smoothed. */
    OVERHANG = 4,
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

static cairo_t *start_recording(void)
{
    g_autoptr(cairo_surface_t) surface =
        cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    return cairo_create(surface);
}

static void assert_ink_within(const char *what, cairo_t *cr, double width, double height)
{
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_rectangle_t ink;
    cairo_recording_surface_ink_extents(cairo_get_target(cr), &ink.x, &ink.y, &ink.width,
                                        &ink.height);
    g_assert_cmpfloat(ink.width * ink.height, >, 0);
    assert_within(what, ink.x, width / 2, width / 2 + OVERHANG);
    assert_within(what, ink.x + ink.width, width / 2, width / 2 + OVERHANG);
    assert_within(what, ink.y, height / 2, height / 2 + OVERHANG);
    assert_within(what, ink.y + ink.height, height / 2, height / 2 + OVERHANG);
}

static gboolean has_bytes(const char *data, gsize size, const char *part)
{
    for (gsize i = 0; i + strlen(part) <= size; i++) {
        if (data[i] == part[0] && memcmp(data + i, part, strlen(part)) == 0)
            return TRUE;
    }
    return FALSE;
}

static void assert_exports(const FrcFigure *figure, FrcTypesetter *typesetter,
                           FrcPictureFormat format)
{
    static const char *const marks[FRC_N_PICTURE_FORMATS][2] = {
        [FRC_PICTURE_SVG] = {"<path", "</svg>"},
        [FRC_PICTURE_PDF] = {"/Font", "%%EOF"},
        [FRC_PICTURE_PNG] = {"IDAT", "IEND"},
    };
    g_autoptr(GBytes) picture = frc_plot_export(figure, typesetter, NULL, format);
    gsize size;
    const char *data = g_bytes_get_data(picture, &size);
    g_assert_true(has_bytes(data, size, marks[format][0]));
    g_assert_true(has_bytes(data, size, marks[format][1]));
}

static void test_examples_export(void)
{
    g_autoptr(FrcTypesetter) typesetter = frc_typesetter_new("Sans");
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        g_autoptr(FrcDossier) dossier = frc_examples_open(example->name);
        set_option(dossier, FRC_OPTION_SAMPLES, "5000");
        g_autoptr(FrcSheet) sheet = calibrate(dossier);
        g_autoptr(GPtrArray) figures = list_figures(sheet);
        for (guint i = 0; i < figures->len; i++) {
            assert_exports(figures->pdata[i], typesetter, FRC_PICTURE_SVG);
            assert_exports(figures->pdata[i], typesetter, FRC_PICTURE_PDF);
        }
        /* The same code draws all three, and compressing pixels is slow. */
        assert_exports(figures->pdata[0], typesetter, FRC_PICTURE_PNG);
    }
}

static void assert_draws(const FrcFigure *figure, const FrcPlotStyle *style)
{
    g_autoptr(cairo_surface_t) surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    const FrcPlotFrame frame = frc_plot_draw(cr, figure, style, NULL, WIDTH, HEIGHT);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    if (figure->placeholder)
        return;
    g_assert_cmpfloat(frame.x.min, <, frame.x.max);
    g_assert_true(isfinite(frame.x.max - frame.x.min) && isfinite(frame.y.max - frame.y.min));

    for (guint i = 0; i < figure->layers->len; i++) {
        const FrcLayer *layer = figure->layers->pdata[i];
        for (guint j = 0; layer->kind == FRC_LAYER_POINTS && j < layer->points->len; j++) {
            const FrcPoint *point = frc_layer_get_point(layer, j);
            g_assert_true(layer->is_backdrop ||
                          frc_plot_frame_contains(&frame, frc_scale_to_position(&frame.x, point->x),
                                                  frc_scale_to_position(&frame.y, point->y)));
        }
    }
}

static void test_figures_hold_their_points(void)
{
    g_autoptr(FrcTypesetter) typesetter = frc_typesetter_new("Sans");
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        const FrcPlotStyle style = {.typesetter = typesetter,
                                    .palette = frc_palette_get(i % 2 == 1),
                                    .font_size = FONT_SIZE};
        g_autoptr(FrcSheet) sheet = calibrate(dossiers->pdata[i]);
        g_autoptr(GPtrArray) figures = list_figures(sheet);
        for (guint j = 0; j < figures->len; j++) {
            const FrcFigure *figure = figures->pdata[j];
            g_test_message("dossier %u, figure %s", i, figure->id);
            assert_draws(figure, &style);
        }
    }
}

static void assert_lays_out(const FrcLine *line, FrcTypesetter *typesetter)
{
    g_autofree char *formula = frc_line_dup_equation(line);
    g_autoptr(FrcEquation) equation = frc_equation_new(formula, typesetter, FONT_SIZE);
    const double widths[] = {frc_equation_get_natural_width(equation), NARROW_WIDTH};
    for (guint i = 0; i < G_N_ELEMENTS(widths); i++) {
        g_autoptr(cairo_t) cr = start_recording();
        frc_equation_draw(equation, cr, widths[i]);
        assert_ink_within(formula, cr, widths[i], frc_equation_get_height(equation, widths[i]));
    }
}

static void test_equations_stay_within_their_size(void)
{
    g_autoptr(FrcTypesetter) typesetter = frc_typesetter_new("Sans");
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++) {
        g_autoptr(FrcSheet) sheet = calibrate(dossiers->pdata[i]);
        g_autoptr(GPtrArray) lines = list_lines(sheet);
        for (guint j = 0; j < lines->len; j++)
            assert_lays_out(lines->pdata[j], typesetter);
    }
}

static void assert_markup_shows(const char *rich, const char *expected)
{
    g_autofree char *upright = frc_markup_from_text(rich);
    g_autofree char *italic = frc_markup_from_text_with_italics(rich);
    const char *const markups[] = {upright, italic};
    for (guint i = 0; i < G_N_ELEMENTS(markups); i++) {
        g_autofree char *shown = NULL;
        g_autoptr(GError) error = NULL;
        pango_parse_markup(markups[i], -1, 0, NULL, &shown, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpstr(shown, ==, expected);
    }
}

static void test_markup(void)
{
    g_autofree char *escaped = frc_text_escape(HOSTILE_TEXT);
    g_autofree char *name = frc_text_dup_name(HOSTILE_TEXT);
    assert_markup_shows(escaped, HOSTILE_TEXT);
    assert_markup_shows(name, HOSTILE_TEXT);
    assert_markup_shows("$r_d < \\frac{a + b}{\\sqrt{c}}$ & more", "rd < (a + b)/√c & more");
}

static double measure_depth(FrcTypesetter *typesetter, const char *rich)
{
    const FrcLabel label = frc_typesetter_set_text(typesetter, rich, FONT_SIZE);
    PangoRectangle ink;
    pango_layout_get_extents(label.layout, &ink, NULL);
    return pango_units_to_double(ink.y + ink.height) - label.baseline;
}

static void test_subscripts_are_lowered(void)
{
    g_autoptr(FrcTypesetter) typesetter = frc_typesetter_new("Sans");
    g_assert_cmpfloat(measure_depth(typesetter, "$k_n$"), >, measure_depth(typesetter, "$k n$"));
}

static void test_scales(void)
{
    const FrcScale linear = {.min = 0.93, .max = 1.52, .start = 300, .end = 0};
    assert_close("position", frc_scale_to_position(&linear, 1.225), 150, TOLERANCE_ROUNDING);
    g_autoptr(GArray) ticks = frc_scale_make_ticks(&linear, 45);
    g_assert_cmpuint(ticks->len, >=, 3);
    for (guint i = 0; i < ticks->len; i++) {
        const FrcTick *tick = &g_array_index(ticks, FrcTick, i);
        assert_close("label", g_ascii_strtod(tick->label.text, NULL), tick->value,
                     TOLERANCE_ROUNDING);
    }

    const FrcScale logarithmic = {.min = 1, .max = 1e4, .is_logarithmic = TRUE, .end = 400};
    assert_close("position", frc_scale_to_position(&logarithmic, 10), 100, TOLERANCE_ROUNDING);
    assert_close("value", frc_scale_to_value(&logarithmic, 300), 1000, TOLERANCE_ROUNDING);
}

/* WCAG 2.1, "relative luminance". */
static double find_luminance(FrcColour colour)
{
    static const double weights[] = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (guint i = 0; i < G_N_ELEMENTS(weights); i++) {
        const double level = (colour >> 8 * i & 0xff) / 255.0;
        luminance +=
            weights[i] * (level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4));
    }
    return luminance;
}

static double find_least_contrast(const FrcPalette *palette)
{
    FrcColour inks[5 + FRC_N_SERIES_COLOURS] = {palette->text, palette->neutral, palette->annex_d,
                                                palette->monte_carlo, palette->claim};
    memcpy(inks + 5, palette->series, sizeof palette->series);
    double least = INFINITY;
    for (guint i = 0; i < G_N_ELEMENTS(inks); i++) {
        const double ratio =
            (find_luminance(inks[i]) + 0.05) / (find_luminance(palette->background) + 0.05);
        least = fmin(least, fmax(ratio, 1 / ratio));
    }
    return least;
}

/* WCAG 2.1 asks 3:1 of graphics (1.4.11), and 7:1 for enhanced contrast (1.4.6). */
static void test_contrast(void)
{
    for (gboolean is_dark = FALSE; is_dark <= TRUE; is_dark++) {
        g_assert_cmpfloat(find_least_contrast(frc_palette_get(is_dark)), >=, 3);
        g_assert_cmpfloat(find_least_contrast(frc_palette_get_high_contrast(is_dark)), >=, 7);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/render/examples-export", test_examples_export);
    g_test_add_func("/render/figures", test_figures_hold_their_points);
    g_test_add_func("/render/equations", test_equations_stay_within_their_size);
    g_test_add_func("/render/markup", test_markup);
    g_test_add_func("/render/subscripts", test_subscripts_are_lowered);
    g_test_add_func("/render/scales", test_scales);
    g_test_add_func("/render/contrast", test_contrast);
    return g_test_run();
}
