/* Where the grid's rows and columns lie. */
#include "frc-grid-private.h"

#include "frc-number.h"

#include <math.h>

enum {
    SAMPLED_ROWS = 300,
    MIN_COLUMN_WIDTH = 64,
    MAX_COLUMN_EMS = 16,
    ROW_SPACING = 6
};

guint frc_grid_count_rows(const FrcGrid *self)
{
    return MIN(frc_grid_get_table(self)->rows->len + 1, FRC_MAX_ROWS);
}

static int measure_markup(PangoLayout *layout, const char *markup)
{
    int width;
    pango_layout_set_markup(layout, markup, -1);
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width + 2 * FRC_GRID_PADDING;
}

/* A sample of the rows settles width and alignment, so that a long table costs no more. */
static FrcGridColumn measure_column(const FrcGrid *self, PangoLayout *layout, guint column)
{
    const FrcTable *table = frc_grid_get_table(self);
    const char *longest = "";
    int numbers_over_texts = 0;
    for (guint row = 0; row < table->rows->len; row += 1 + table->rows->len / SAMPLED_ROWS) {
        const char *cell = frc_table_get_cell(table, row, column);
        const FrcCellKind kind = frc_cell_read(cell, NULL);
        numbers_over_texts += (kind == FRC_CELL_NUMBER) - (kind == FRC_CELL_TEXT);
        if (strlen(cell) > strlen(longest))
            longest = cell;
    }
    g_autofree char *heading = frc_grid_dup_heading_markup(self, column);
    g_autofree char *excerpt = g_utf8_substring(longest, 0, MIN(g_utf8_strlen(longest, -1), 80));
    /* The extra digit makes up for a text that is shorter but wider. */
    g_autofree char *widest = g_markup_printf_escaped("%s0", excerpt);
    const int most = MAX_COLUMN_EMS * (int)ceil(frc_ui_get_font_size(GTK_WIDGET(self)));
    const int heading_width = CLAMP(measure_markup(layout, heading), MIN_COLUMN_WIDTH, most);
    const int width = CLAMP(measure_markup(layout, widest), heading_width, most);
    const gboolean is_resistance = frc_roles_get_role(&self->roles, column) <= FRC_ROLE_RATIO;
    const gboolean is_numeric = is_resistance || numbers_over_texts > 0;
    return (FrcGridColumn){.natural_width = width,
                           .least_width = is_numeric ? width : MAX(heading_width, 2 * width / 3),
                           .is_numeric = is_numeric};
}

void frc_grid_measure_content(FrcGrid *self)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
    int line_height;
    pango_layout_get_pixel_size(layout, NULL, &line_height);
    self->row_height = line_height + ROW_SPACING;
    self->header_height = 2 * line_height + ROW_SPACING;
    g_autofree char *greatest_number = g_strdup_printf("%u", MAX(frc_grid_count_rows(self), 100));
    self->gutter_width = measure_markup(layout, g_strcanon(greatest_number, "", '0')) + 2;
    g_autofree char *subtitle = g_markup_printf_escaped("<small>%s</small>", _("computed"));
    self->computed_width = MAX(measure_markup(layout, "0.00000"), measure_markup(layout, subtitle));

    g_array_set_size(self->columns, frc_grid_get_table(self)->columns->len);
    for (guint column = 0; column < self->columns->len; column++)
        *frc_grid_get_column(self, column) = measure_column(self, layout, column);
    frc_grid_follow_sheet(self);
}

void frc_grid_follow_sheet(FrcGrid *self)
{
    const FrcSheet *sheet = frc_document_get_sheet(self->document);
    const int prediction_width = sheet->computes_r_t ? self->computed_width + FRC_GRID_PADDING : 0;
    const int ratio_width = sheet->lacks_calibration ? 0 : self->computed_width;
    if (prediction_width == self->prediction_width && ratio_width == self->ratio_width)
        return;
    self->prediction_width = prediction_width;
    self->ratio_width = ratio_width;
    frc_grid_queue_layout(self);
}

GdkRectangle frc_grid_get_body(const FrcGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    return (GdkRectangle){self->gutter_width, self->header_height,
                          MAX(0, gtk_widget_get_width(widget) - self->gutter_width -
                                     self->prediction_width - self->ratio_width),
                          MAX(0, gtk_widget_get_height(widget) - self->header_height)};
}

static void configure(GtkAdjustment *adjustment, int content, int page, int step)
{
    const double value = CLAMP(gtk_adjustment_get_value(adjustment), 0, MAX(0, content - page));
    gtk_adjustment_configure(adjustment, value, 0, MAX(content, page), step, page, page);
}

/* Of the first `count` columns, at their natural or their least width. */
static int add_widths(const FrcGrid *self, guint count, gboolean is_least)
{
    int sum = 0;
    for (guint i = 0; i < count; i++) {
        const FrcGridColumn *column = frc_grid_get_column(self, i);
        sum += is_least ? column->least_width : column->natural_width;
    }
    return sum;
}

/* All columns if they fit with their text a little shortened, or else those up to the resistances.
 */
static guint count_columns_to_fit(const FrcGrid *self, int room)
{
    const guint all = self->columns->len;
    if ((add_widths(self, all, TRUE) + add_widths(self, all, FALSE)) / 2 <= room)
        return all;
    int last = FRC_NO_COLUMN;
    for (FrcRole role = 0; role <= FRC_ROLE_RATIO; role++)
        last = MAX(last, self->roles.columns[role]);
    const guint count = last + 1;
    const gboolean helps =
        add_widths(self, count, TRUE) <= room && add_widths(self, count, FALSE) > room;
    return helps ? count : 0;
}

/* Spare room is shared out evenly, and a lack of room is taken from text. Returns the width. */
static int place_columns(FrcGrid *self, int room)
{
    const guint fitted = count_columns_to_fit(self, room);
    int spare = room - add_widths(self, fitted, FALSE);
    int slack = add_widths(self, fitted, FALSE) - add_widths(self, fitted, TRUE);
    int x = 0;
    for (guint i = 0; i < self->columns->len; i++) {
        FrcGridColumn *column = frc_grid_get_column(self, i);
        const int own_slack = column->natural_width - column->least_width;
        int share = 0;
        if (i < fitted)
            share = spare >= 0 ? spare / (int)(fitted - i) : spare * own_slack / MAX(slack, 1);
        column->x = x;
        column->width = column->natural_width + share;
        spare -= share;
        slack -= own_slack;
        x += column->width;
    }
    return x;
}

void frc_grid_lay_out(FrcGrid *self)
{
    const GdkRectangle body = frc_grid_get_body(self);
    const int width = place_columns(self, body.width);
    configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL], width, body.width, MIN_COLUMN_WIDTH);
    configure(self->adjustments[GTK_ORIENTATION_VERTICAL],
              (int)frc_grid_count_rows(self) * self->row_height, body.height, self->row_height);
}

/* The layout changes the scrollbars. Unless their scrolled window is being allocated at that time
 * too, GTK 4.8 loses the grid's later requests, and stops drawing it. */
void frc_grid_queue_layout(FrcGrid *self)
{
    GtkWidget *scrolled_window = gtk_widget_get_parent(GTK_WIDGET(self));
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    if (scrolled_window)
        gtk_widget_queue_allocate(scrolled_window);
}

static int get_offset(const FrcGrid *self, GtkOrientation orientation)
{
    return (int)gtk_adjustment_get_value(self->adjustments[orientation]);
}

GdkRectangle frc_grid_get_cell_area(const FrcGrid *self, FrcCell cell)
{
    const FrcGridColumn *column = frc_grid_get_column(self, cell.column);
    return (GdkRectangle){self->gutter_width + column->x -
                              get_offset(self, GTK_ORIENTATION_HORIZONTAL),
                          self->header_height + (int)cell.row * self->row_height -
                              get_offset(self, GTK_ORIENTATION_VERTICAL),
                          column->width, self->row_height};
}

FrcGridRegion frc_grid_get_region_at(const FrcGrid *self, double x, double y)
{
    const GdkRectangle body = frc_grid_get_body(self);
    const gboolean is_beside = x < body.x || x >= body.x + body.width;
    if (y >= body.y)
        return is_beside ? FRC_GRID_GUTTER : FRC_GRID_CELLS;
    if (is_beside)
        return x < body.x ? FRC_GRID_CORNER : FRC_GRID_RATIO_HEADER;
    return FRC_GRID_HEADER;
}

FrcCell frc_grid_get_cell_at(const FrcGrid *self, double x, double y)
{
    const double content_x = x - self->gutter_width + get_offset(self, GTK_ORIENTATION_HORIZONTAL);
    const double content_y = y - self->header_height + get_offset(self, GTK_ORIENTATION_VERTICAL);
    const double last_row = frc_grid_count_rows(self) - 1;
    FrcCell cell = {(guint)CLAMP(floor(content_y / self->row_height), 0, last_row), 0};
    while (cell.column + 1 < self->columns->len &&
           frc_grid_get_column(self, cell.column + 1)->x <= content_x)
        cell.column++;
    return cell;
}

void frc_grid_reveal(FrcGrid *self, FrcCell cell)
{
    if (self->columns->len == 0 || frc_grid_get_body(self).height == 0)
        return;
    const FrcGridColumn *column = frc_grid_get_column(self, cell.column);
    const double top = (double)cell.row * self->row_height;
    gtk_adjustment_clamp_page(self->adjustments[GTK_ORIENTATION_HORIZONTAL], column->x,
                              column->x + column->width);
    gtk_adjustment_clamp_page(self->adjustments[GTK_ORIENTATION_VERTICAL], top,
                              top + self->row_height);
}
