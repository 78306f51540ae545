#include "frc-report-pdf.h"

#include "frc-built-in-text.h"
#include "frc-config.h"
#include "frc-error.h"
#include "frc-text.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

/* A4, in points. */
static const double WIDTH = 210 / 25.4 * 72;
static const double HEIGHT = 297 / 25.4 * 72;

static cairo_status_t append_output(void *closure, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(closure, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Whole points read the same in every locale. */
static int to_points(double length)
{
    return (int)(length * WIDTH / FRC_PAPER_WIDTH);
}

static void add_tag(cairo_t *cr, const char *name, const char *attributes)
{
    cairo_tag_begin(cr, name, attributes);
    cairo_tag_end(cr, name);
}

static void add_links(const FrcReport *report, guint page, cairo_t *cr)
{
    const GArray *items = report->paper.pages->pdata[page];
    g_autoptr(GString) attributes = g_string_new(NULL);
    for (guint i = 0; i < items->len; i++) {
        const FrcItem *item = &g_array_index(items, FrcItem, i);
        const cairo_rectangle_t *area = &item->area;
        if (item->kind == FRC_ITEM_ANCHOR) {
            g_string_printf(attributes, "name='section-%u' x=0 y=%d", item->section,
                            to_points(area->y - 10));
            add_tag(cr, CAIRO_TAG_DEST, attributes->str);
        } else if (item->kind == FRC_ITEM_LINK) {
            g_string_printf(attributes, "dest='section-%u' rect=[%d %d %d %d]", item->section,
                            to_points(area->x), to_points(area->y), to_points(area->width),
                            to_points(area->height));
            add_tag(cr, CAIRO_TAG_LINK, attributes->str);
        }
    }
}

static void add_bookmarks(const FrcReport *report, cairo_surface_t *surface)
{
    cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, _("Summary"), "page=1", 0);
    for (guint i = 0; i < report->sections->len; i++) {
        g_autofree char *title =
            frc_text_to_plain(g_array_index(report->sections, FrcReportSection, i).title);
        g_autofree char *link = g_strdup_printf("dest='section-%u'", i);
        cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, title, link, 0);
    }
}

static void set_text(cairo_surface_t *surface, cairo_pdf_metadata_t field, const char *text)
{
    if (!text)
        return;
    g_autofree char *rich = frc_text_dup_shortened(text, FRC_LONG_EXCERPT);
    g_autofree char *plain = frc_text_to_plain(rich);
    cairo_pdf_surface_set_metadata(surface, field, plain);
}

static void describe(cairo_surface_t *surface, const FrcDossier *dossier)
{
    set_text(surface, CAIRO_PDF_METADATA_TITLE, frc_translate_title(dossier));
    set_text(surface, CAIRO_PDF_METADATA_AUTHOR, dossier->about.author);
    set_text(surface, CAIRO_PDF_METADATA_CREATOR, "Fractile " FRC_VERSION);
    /* Cairo leaves out a date that it cannot read, and else writes the present time. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
}

GBytes *frc_report_write_pdf(const FrcDossier *dossier, FrcSheet *sheet, FrcJob *job,
                             GError **error)
{
    g_autoptr(FrcReport) report = frc_report_new(dossier, sheet);
    g_autoptr(GByteArray) output = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_output, output, WIDTH, HEIGHT);
    describe(surface, dossier);
    cairo_t *cr = cairo_create(surface);
    guint page = 0;
    for (; page < frc_report_count_pages(report) && !(job && frc_job_is_cancelled(job)); page++) {
        frc_report_draw_page(report, page, cr, WIDTH, HEIGHT);
        add_links(report, page, cr);
        cairo_show_page(cr);
    }
    add_bookmarks(report, surface);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    cairo_surface_destroy(surface);

    if (page < frc_report_count_pages(report))
        return NULL;
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&output));
    frc_fail(
        error, FRC_ERROR_INVALID,
        _("The report could not be drawn (%s). Check the free memory and the installed fonts."),
        cairo_status_to_string(status));
    return NULL;
}
