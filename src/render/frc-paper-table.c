/* A table of the sheet on paper. A row may run over a page, and columns that do not fit go into a
 * further part, which repeats the first. */
#include "frc-paper.h"

#include <glib/gi18n.h>
#include <math.h>

static const double PADDING = 7;
static const double ROW_GAP = 2.5;
static const double NARROWEST_TEXT = 120;
static const double NARROWEST_HEADING = 72;
static const double WIDEST_COLUMN = 520;

enum {
    /* No page has fewer rows of a table, and a row of so many lines is not broken. */
    FEWEST_ROWS = 3,
    MAX_HEADER_LINES = 4,
    MOST_UNBROKEN_ROWS = 12,
};

typedef struct {
    guint index;
    double least;
    double natural;
    double width;
} Column;

typedef struct {
    FrcPaper *paper;
    const FrcSheetTable *table;
    GArray *columns; /* Column: those of one part */
} Part;

static const char *get_text(const FrcSheetTable *table, guint row, guint column)
{
    const FrcSheetCell *cell = frc_sheet_table_get_cell(table, row * table->n_columns + column);
    return table->prints_full_text && cell->full_text ? cell->full_text : cell->text;
}

static FrcTextStyle get_style(const FrcSheetTable *table, guint row, guint column)
{
    FrcTextStyle style = FRC_SMALL_STYLE;
    style.alignment = column < table->n_text_columns ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT;
    style.max_lines = row == 0 ? MAX_HEADER_LINES : 0;
    style.is_bold = row == 0;
    return style;
}

static guint count_rows(const FrcSheetTable *table)
{
    g_assert(table->n_columns > 0);
    return table->cells->len / table->n_columns;
}

static double measure_cell(const FrcPaper *paper, const FrcSheetTable *table, guint row,
                           guint column)
{
    const char *shown = frc_sheet_table_get_cell(table, row * table->n_columns + column)->text;
    g_auto(FrcParagraph) cell =
        frc_paragraph_make(paper->typesetter, shown, get_style(table, row, column), INFINITY);
    return ceil(frc_paragraph_get_extent(&cell)) + 2 * PADDING + 1;
}

static Column measure_column(const FrcPaper *paper, const FrcSheetTable *table, guint index)
{
    double body = 0;
    for (guint row = 1; row < count_rows(table); row++)
        body = fmax(body, measure_cell(paper, table, row, index));
    const double heading = measure_cell(paper, table, 0, index);
    const double unbroken =
        fmin(body, index < table->n_text_columns ? NARROWEST_TEXT : 2 * NARROWEST_TEXT);
    /* Half of a long heading is more than its longest word, as a rule. */
    const double of_heading =
        fmin(heading, CLAMP(0.6 * heading, NARROWEST_HEADING, NARROWEST_TEXT));
    return (Column){index, fmax(unbroken, of_heading), fmin(fmax(body, heading), WIDEST_COLUMN), 0};
}

static Column *get_column(const Part *part, guint index)
{
    return &g_array_index(part->columns, Column, index);
}

static void share_width(const Part *part)
{
    double least = 0;
    double natural = 0;
    for (guint i = 0; i < part->columns->len; i++) {
        least += get_column(part, i)->least;
        natural += get_column(part, i)->natural;
    }
    const double surplus = FRC_PAPER_TEXT_WIDTH - natural;
    for (guint i = 0; i < part->columns->len; i++) {
        Column *column = get_column(part, i);
        if (surplus >= 0)
            column->width = column->natural + surplus / part->columns->len;
        else
            column->width = column->least + (column->natural - column->least) *
                                                (FRC_PAPER_TEXT_WIDTH - least) / (natural - least);
    }
}

/* An array of FrcParagraph. */
static GArray *set_row(const Part *part, guint row, guint *n_lines)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(FrcParagraph));
    g_array_set_clear_func(cells, (GDestroyNotify)frc_paragraph_clear);
    *n_lines = 1;
    for (guint i = 0; i < part->columns->len; i++) {
        const Column *column = get_column(part, i);
        const FrcParagraph cell = frc_paragraph_make(
            part->paper->typesetter, get_text(part->table, row, column->index),
            get_style(part->table, row, column->index), column->width - 2 * PADDING);
        *n_lines = MAX(*n_lines, cell.n_lines);
        g_array_append_val(cells, cell);
    }
    return cells;
}

static double measure_lines(guint count)
{
    return count * frc_text_style_get_pitch(FRC_SMALL_STYLE) + 2 * ROW_GAP;
}

static void put_lines(const Part *part, const GArray *cells, guint first, guint count)
{
    FrcPaper *paper = part->paper;
    double x = FRC_PAPER_LEFT;
    for (guint i = 0; i < cells->len; i++) {
        const FrcParagraph *cell = &g_array_index(cells, FrcParagraph, i);
        if (cell->n_lines > first)
            frc_paper_put_lines(paper, cell, x + PADDING, paper->y + ROW_GAP, first,
                                MIN(count, cell->n_lines - first));
        x += get_column(part, i)->width;
    }
    paper->y += measure_lines(count);
}

static void add_header(const Part *part)
{
    FrcPaper *paper = part->paper;
    guint n_lines;
    g_autoptr(GArray) cells = set_row(part, 0, &n_lines);
    const guint rows = count_rows(part->table) - 1;
    frc_paper_require(paper,
                      measure_lines(n_lines) +
                          (rows <= MOST_UNBROKEN_ROWS ? MAX(rows, FEWEST_ROWS) : FEWEST_ROWS) *
                              (measure_lines(1) + 1));
    frc_paper_release(paper);
    frc_paper_put_fill(
        paper,
        (cairo_rectangle_t){FRC_PAPER_LEFT, paper->y, FRC_PAPER_TEXT_WIDTH, measure_lines(n_lines)},
        FRC_PAPER_SHADE);
    put_lines(part, cells, 0, n_lines);
    frc_paper_add_rule(paper, 0.8, FRC_PAPER_GREY);
}

static void continue_overleaf(const Part *part)
{
    FrcPaper *paper = part->paper;
    frc_paper_turn_page(paper);
    if (part->table->title)
        frc_paper_add_text(paper, frc_paper_printf(paper, _("%s (continued)"), part->table->title),
                           FRC_REMARK_STYLE, 0);
    frc_paper_skip(paper, 4);
    add_header(part);
}

static void add_row(const Part *part, guint row)
{
    FrcPaper *paper = part->paper;
    guint n_lines;
    g_autoptr(GArray) cells = set_row(part, row, &n_lines);
    const gboolean starts_last_rows =
        row > FEWEST_ROWS && row + FEWEST_ROWS == count_rows(part->table);
    const double followers = starts_last_rows ? (FEWEST_ROWS - 1) * (measure_lines(1) + 1) : 0;
    if (paper->y + measure_lines(MIN(n_lines, FEWEST_ROWS)) + followers > FRC_PAPER_BOTTOM)
        continue_overleaf(part);
    for (guint done = 0; done < n_lines;) {
        if (done > 0)
            continue_overleaf(part);
        const double room =
            (FRC_PAPER_BOTTOM - paper->y - 2 * ROW_GAP) / frc_text_style_get_pitch(FRC_SMALL_STYLE);
        const guint count = MIN(n_lines - done, (guint)fmax(room + 1e-6, 1));
        put_lines(part, cells, done, count);
        done += count;
    }
    frc_paper_add_rule(paper, 0.5, FRC_PAPER_HAIRLINE);
}

static void add_part(const Part *part, const char *title)
{
    share_width(part);
    frc_paper_skip(part->paper, 14);
    frc_paper_hold(part->paper);
    frc_paper_add_text(part->paper, title, FRC_CAPTION_STYLE, 0);
    frc_paper_skip(part->paper, 4);
    add_header(part);
    for (guint row = 1; row < count_rows(part->table); row++)
        add_row(part, row);
    frc_paper_skip(part->paper, 8);
}

static gboolean is_blank(const FrcSheetTable *table, guint column)
{
    for (guint row = 1; row < count_rows(table); row++) {
        if (*get_text(table, row, column))
            return FALSE;
    }
    return TRUE;
}

void frc_paper_add_table(FrcPaper *self, const FrcSheetTable *table)
{
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(Column));
    const Part part = {self, table, columns};
    const char *title = table->title;
    double width = 0;
    for (guint i = 0; i < table->n_columns; i++) {
        if (i > 0 && is_blank(table, i))
            continue;
        const Column column = measure_column(self, table, i);
        if (width + column.least > FRC_PAPER_TEXT_WIDTH) {
            add_part(&part, title);
            title = _("Further columns");
            g_array_set_size(columns, 1);
            width = get_column(&part, 0)->least;
        }
        g_array_append_val(columns, column);
        width += column.least;
    }
    add_part(&part, title);
}
