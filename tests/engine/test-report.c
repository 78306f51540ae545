/* The report's layout, and its PDF as Poppler reads it. */
#include "run-cli.h"
#include "support.h"

#include "frc-dossier-xml.h"
#include "frc-fingerprint.h"
#include "frc-report.h"

#include <string.h>

static gboolean is_content(const FrcItem *item)
{
    return item->kind == FRC_ITEM_TEXT || item->kind == FRC_ITEM_EQUATION ||
           item->kind == FRC_ITEM_FIGURE;
}

static gboolean overlap(const cairo_rectangle_t *a, const cairo_rectangle_t *b)
{
    static const double slack = 0.01;
    return a->x + slack < b->x + b->width && b->x + slack < a->x + a->width &&
           a->y + slack < b->y + b->height && b->y + slack < a->y + a->height;
}

/* A line of the contents or the foot has a left and a right part in one box. */
static gboolean share_line(const FrcItem *a, const FrcItem *b)
{
    return a->area.y == b->area.y && a->style.alignment != b->style.alignment;
}

static void assert_stands_free(const GArray *items, guint index)
{
    const FrcItem *item = &g_array_index(items, FrcItem, index);
    const cairo_rectangle_t *area = &item->area;
    g_assert_cmpfloat(area->x, >=, FRC_PAPER_LEFT);
    g_assert_cmpfloat(area->x + area->width, <=, FRC_PAPER_RIGHT + 0.01);
    g_assert_cmpfloat(area->y, >=, FRC_PAPER_TOP - 0.01);
    if (item->style.size > 12 || item->kind != FRC_ITEM_TEXT)
        g_assert_cmpfloat(area->y + area->height, <=, FRC_PAPER_BOTTOM + 0.01);
    if (item->text)
        g_assert_null(strstr(item->text, "(null)"));
    for (guint i = 0; i < index; i++) {
        const FrcItem *other = &g_array_index(items, FrcItem, i);
        if (is_content(other) && overlap(area, &other->area) && !share_line(item, other))
            g_error("“%s” at %g, %g covers “%s”", item->text, area->x, area->y, other->text);
    }
}

static void assert_well_laid_out(const FrcDossier *dossier)
{
    g_autoptr(FrcJob) job = frc_job_new(2);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_REPORTED, job);
    g_autoptr(FrcReport) report = frc_report_new(dossier, sheet);
    g_assert_cmpuint(g_array_index(report->sections, FrcReportSection, 0).page, ==, 1);
    for (guint page = 0; page < frc_report_count_pages(report); page++) {
        const GArray *items = report->paper.pages->pdata[page];
        const FrcItem *last = NULL;
        for (guint i = 0; i < items->len; i++) {
            const FrcItem *item = &g_array_index(items, FrcItem, i);
            if (!is_content(item))
                continue;
            assert_stands_free(items, i);
            if (item->area.y < FRC_PAPER_BOTTOM && (!last || item->area.y >= last->area.y))
                last = item;
        }
        /* No page is empty, and none ends in a heading. */
        g_assert_true(last && !last->style.is_bold);
    }
}

static void test_layout_of_varied_dossiers(void)
{
    g_autoptr(GPtrArray) dossiers = make_varied_dossiers();
    for (guint i = 0; i < dossiers->len; i++)
        assert_well_laid_out(dossiers->pdata[i]);
}

static FrcDossier *make_hostile_dossier(void)
{
    g_autofree char *words = dup_repeated("long\n", 1000);
    g_autofree char *letters = g_strnfill(5000, 'W');
    g_autofree char *text = g_strconcat(HOSTILE_TEXT " ", words, letters, " end", NULL);
    FrcDossier *dossier = make_dossier(STEEL_MODEL FEW_SAMPLES, TWELVE_TESTS);
    for (FrcOptionId id = FRC_OPTION_TITLE; id <= FRC_OPTION_DATE; id++)
        set_option(dossier, id, text);
    set_option(dossier, FRC_OPTION_VARIABLE_NAME, text);
    set_option(dossier, FRC_OPTION_MODEL_UNIT, text);
    dossier->notes = g_strdup(text);
    for (guint row = 0; row < 12; row += 3)
        frc_table_set_cell(dossier->tests, row, 0, text);
    frc_table_set_excluded(dossier->tests, 3, text);
    return dossier;
}

static void test_layout_of_hostile_text(void)
{
    g_autoptr(FrcDossier) dossier = make_hostile_dossier();
    assert_well_laid_out(dossier);
}

static void test_layout_of_many_columns_and_warnings(void)
{
    g_autoptr(FrcDossier) dossier = make_bond_dossier(FEW_SAMPLES "<calibration group='source'/>");
    for (guint i = 0; i < 25; i++) {
        const guint column = dossier->tests->columns->len;
        FrcRival *rival = (FrcRival *)frc_dossier_add_record(dossier, FRC_ELEMENT_RIVAL);
        rival->column = g_strdup_printf("rule %u", i);
        frc_table_insert_column(dossier->tests, column, frc_column_from_heading(rival->column));
        for (guint row = 0; row < dossier->tests->rows->len; row++)
            frc_table_set_cell(dossier->tests, row, column, "123.456");
    }
    assert_well_laid_out(dossier);
}

static void put_dossier(const FrcDossier *dossier)
{
    g_autoptr(GBytes) contents = frc_dossier_write(dossier, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    put_file("d.fractile", text);
}

static char *dup_from_poppler(const char *program, const char *arguments)
{
    return dup_output_with(arguments, (Setting){.program = program});
}

static void test_pdf(void)
{
    g_autoptr(FrcDossier) dossier =
        make_bond_dossier(FEW_SAMPLES "<about title='Beams' author='A. N.'/>");
    frc_table_insert_rows(dossier->tests, 0, 60);
    for (guint cell = 0; cell < 120; cell++)
        frc_table_set_cell(dossier->tests, cell / 2, 2 + cell % 2, cell % 2 ? "30" : "41");
    put_dossier(dossier);
    g_free(dup_output("report d.fractile --output a.pdf --threads 1"));
    g_free(dup_output("report d.fractile --output b.pdf --threads 3"));
    g_free(dup_output_with("a.pdf b.pdf", (Setting){.program = "cmp"}));

    g_autofree char *facts = dup_from_poppler("pdfinfo", "a.pdf");
    assert_contains_all(facts, "(A4)|Beams");
    g_assert_null(strstr(facts, "Date"));
    g_autofree char *images = dup_from_poppler("pdfimages", "-list a.pdf");
    g_assert_null(strstr(images, "image"));
    g_autofree char *outline = dup_from_poppler("pdftohtml", "-xml -stdout -q -f 1 -l 1 a.pdf");
    assert_contains_all(outline, "<item page=\"2\">Assumptions|>Step 8. Design value|>Review<");

    g_autofree char *text = dup_from_poppler("pdftotext", "-layout a.pdf -");
    g_auto(GStrv) pages = g_strsplit(text, "\f", -1);
    const guint count = g_strv_length(pages) - 1;
    g_autofree char *fingerprint = frc_dossier_dup_fingerprint(dossier);
    for (guint i = 0; i < count; i++) {
        g_autofree char *foot =
            g_strdup_printf("Page %u of %u|Fractile 0.|%s", i + 1, count, fingerprint);
        assert_contains_all(pages[i], foot);
    }
    assert_contains_all(pages[0], "Beams|A. N.|Design rule|Annex D|Monte Carlo|Warnings|Checker");
    assert_contains_all(pages[count - 1], "Row|source|SKS-SF-6");
}

static void test_text_stays_text(void)
{
    g_autoptr(FrcDossier) dossier = make_dossier(FEW_SAMPLES, TWELVE_TESTS);
    set_option(dossier, FRC_OPTION_TITLE, HOSTILE_TEXT);
    frc_table_set_excluded(dossier->tests, 0, HOSTILE_TEXT);
    put_dossier(dossier);
    g_free(dup_output("report d.fractile --output a.pdf"));
    g_autofree char *cover = dup_from_poppler("pdftotext", "-l 1 a.pdf -");
    g_autofree char *rest = dup_from_poppler("pdftotext", "-f 3 a.pdf -");
    assert_contains(cover, HOSTILE_TEXT);
    assert_contains(rest, HOSTILE_TEXT);
}

static void assert_refused(const char *arguments, const char *says)
{
    g_auto(Outcome) outcome = run_with(arguments, (Setting){0});
    g_assert_cmpint(outcome.status, ==, EXIT_BAD_INPUT);
    assert_contains_all(outcome.errors, says);
}

static void test_refusals(void)
{
    put_file("d.fractile", "<dossier format='1'>" FEW_SAMPLES STATED "</dossier>");
    put_file("empty.fractile", "<dossier format='1'/>");
    assert_refused("report d.fractile", "--output");
    assert_refused("report d.fractile --output ./d.fractile", "overwrite the dossier");
    assert_refused("report d.fractile --output nowhere/a.pdf", "nowhere/a.pdf");
    assert_refused("report empty.fractile --output a.pdf", "no tests");

    put_file("a.pdf", "old");
    g_auto(Outcome) full = run_with("-c 'trap \"\" XFSZ; ulimit -f 20; exec \"$FRACTILE_CLI\" "
                                    "report d.fractile --output a.pdf'",
                                    (Setting){.program = "sh"});
    g_assert_cmpint(full.status, ==, EXIT_BAD_INPUT);
    g_autofree char *kept = dup_file("a.pdf");
    g_assert_cmpstr(kept, ==, "old");
    g_autofree char *files = dup_output_with("-A", (Setting){.program = "ls"});
    g_assert_null(strstr(files, "a.pdf."));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/report/layout/varied", test_layout_of_varied_dossiers);
    g_test_add_func("/report/layout/hostile", test_layout_of_hostile_text);
    g_test_add_func("/report/layout/wide", test_layout_of_many_columns_and_warnings);
    g_test_add_func("/report/pdf", test_pdf);
    g_test_add_func("/report/text-stays-text", test_text_stays_text);
    g_test_add_func("/report/refusals", test_refusals);
    return g_test_run();
}
