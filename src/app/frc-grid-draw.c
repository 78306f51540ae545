/* Paints the part of the grid that is in sight. */
#include "frc-grid-private.h"

#include "frc-markup.h"
#include "frc-number.h"
#include "frc-variable-edits.h"

enum {
    CURSOR_THICKNESS = 2
};

typedef struct {
    FrcGrid *grid;
    GtkSnapshot *snapshot;
    PangoLayout *layout;
    const FrcTable *table;
    const FrcSheet *sheet;
    FrcCellRange visible;
    FrcCellRange selection;
    GdkRectangle body;
    GdkRGBA text;
    GdkRGBA accent;
    GdkRGBA error;
    GdkRGBA warning;
} Painter;

static GdkRGBA look_up_colour(FrcGrid *self, const char *name)
{
    GdkRGBA colour = frc_ui_get_text_colour(GTK_WIDGET(self));
    gtk_style_context_lookup_color(gtk_widget_get_style_context(GTK_WIDGET(self)), name, &colour);
    return colour;
}

static float get_faintness(void)
{
    return adw_style_manager_get_high_contrast(adw_style_manager_get_default()) ? 0.78F : 0.55F;
}

static GdkRGBA fade(GdkRGBA colour, float opacity)
{
    colour.alpha *= opacity;
    return colour;
}

static graphene_rect_t to_bounds(GdkRectangle area)
{
    return GRAPHENE_RECT_INIT((float)area.x, (float)area.y, (float)area.width, (float)area.height);
}

static void fill(const Painter *painter, GdkRectangle area, GdkRGBA colour)
{
    const graphene_rect_t bounds = to_bounds(area);
    gtk_snapshot_append_color(painter->snapshot, &colour, &bounds);
}

static void push_clip(const Painter *painter, GdkRectangle area)
{
    const graphene_rect_t bounds = to_bounds(area);
    gtk_snapshot_push_clip(painter->snapshot, &bounds);
}

/* Shows what the painter's layout holds. */
static void write_in(const Painter *painter, GdkRectangle area, gboolean is_right, GdkRGBA colour)
{
    int height;
    if (area.width <= 2 * FRC_GRID_PADDING)
        return;
    pango_layout_set_width(painter->layout, (area.width - 2 * FRC_GRID_PADDING) * PANGO_SCALE);
    pango_layout_set_alignment(painter->layout, is_right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    pango_layout_get_pixel_size(painter->layout, NULL, &height);
    const int top = area.y + (area.height - height) / 2;
    gtk_snapshot_save(painter->snapshot);
    gtk_snapshot_translate(painter->snapshot,
                           &GRAPHENE_POINT_INIT((float)(area.x + FRC_GRID_PADDING), (float)top));
    gtk_snapshot_append_layout(painter->snapshot, painter->layout, &colour);
    gtk_snapshot_restore(painter->snapshot);
}

static GdkRectangle get_row_area(const Painter *painter, guint row, int x, int width)
{
    const GdkRectangle cell = frc_grid_get_cell_area(painter->grid, (FrcCell){row, 0});
    return (GdkRectangle){x, cell.y, width, cell.height};
}

static FrcRowOutcome get_outcome(const Painter *painter, guint row)
{
    if (row < painter->sheet->rows->len && row < painter->table->rows->len)
        return g_array_index(painter->sheet->rows, FrcRowOutcome, row);
    return (FrcRowOutcome){.state = FRC_ROW_EMPTY};
}

static gboolean is_excluded(const Painter *painter, guint row)
{
    return row < painter->table->rows->len && frc_table_get_row(painter->table, row)->excluded;
}

static GdkRGBA get_row_colour(const Painter *painter, guint row)
{
    const gboolean is_left_out =
        is_excluded(painter, row) || get_outcome(painter, row).state == FRC_ROW_FILTERED;
    return fade(painter->text, is_left_out ? get_faintness() : 1);
}

static void draw_row_frame(const Painter *painter, guint row)
{
    const FrcGrid *grid = painter->grid;
    const int edge = painter->body.x + painter->body.width;
    const int right = edge + grid->prediction_width;
    const GdkRectangle whole = get_row_area(painter, row, 0, right + grid->ratio_width);
    if (row >= painter->selection.first.row && row <= painter->selection.last.row)
        fill(painter, whole, fade(painter->accent, 0.1F));
    fill(painter, (GdkRectangle){0, whole.y + whole.height - 1, whole.width, 1},
         fade(painter->text, 0.09F));

    const FrcRowOutcome outcome = get_outcome(painter, row);
    g_autofree char *number = g_strdup_printf("%u", row + 1);
    pango_layout_set_text(painter->layout, row < painter->table->rows->len ? number : "+", -1);
    write_in(painter, get_row_area(painter, row, 0, grid->gutter_width), TRUE,
             outcome.state == FRC_ROW_INVALID ? painter->error
                                              : fade(painter->text, get_faintness()));
    if (outcome.state == FRC_ROW_EMPTY)
        return;
    const GdkRGBA colour = fade(get_row_colour(painter, row),
                                frc_document_is_current(grid->document) ? 1 : get_faintness());
    pango_layout_set_text(painter->layout, FRC_NUM(outcome.r_t), -1);
    write_in(painter, get_row_area(painter, row, edge, grid->prediction_width), TRUE, colour);
    pango_layout_set_text(painter->layout, FRC_NUM(outcome.ratio), -1);
    write_in(painter, get_row_area(painter, row, right, grid->ratio_width), TRUE, colour);
}

/* A number that the edge cuts off gets an ellipsis, or it would read as another number. */
static GdkRectangle get_visible_part(const Painter *painter, GdkRectangle area)
{
    const int right = MIN(area.x + area.width, painter->body.x + painter->body.width);
    area.x = MAX(area.x, painter->body.x);
    area.width = right - area.x;
    return area;
}

static gboolean lacks_needed_value(const Painter *painter, FrcCell cell)
{
    return get_outcome(painter, cell.row).state == FRC_ROW_INCOMPLETE &&
           frc_roles_get_role(&painter->grid->roles, cell.column) <= FRC_ROLE_RATIO &&
           frc_cell_read(frc_table_get_cell(painter->table, cell.row, cell.column), NULL) ==
               FRC_CELL_MISSING;
}

static void draw_row_cells(const Painter *painter, guint row)
{
    const FrcCellRange *visible = &painter->visible;
    for (FrcCell cell = {row, visible->first.column}; cell.column <= visible->last.column;
         cell.column++) {
        const GdkRectangle area = frc_grid_get_cell_area(painter->grid, cell);
        if (lacks_needed_value(painter, cell))
            fill(painter, area, fade(painter->warning, 0.2F));
        g_autofree char *text = frc_cell_dup_shown(painter->table, cell);
        pango_layout_set_text(painter->layout, text, -1);
        write_in(painter, get_visible_part(painter, area),
                 frc_grid_get_column(painter->grid, cell.column)->is_numeric,
                 get_row_colour(painter, row));
    }
    if (is_excluded(painter, row)) {
        const GdkRectangle area = get_row_area(painter, row, painter->body.x + FRC_GRID_PADDING,
                                               painter->body.width - 2 * FRC_GRID_PADDING);
        fill(painter, (GdkRectangle){area.x, area.y + area.height / 2, area.width, 1},
             fade(painter->text, get_faintness()));
    }
}

/* A bar beside the tint marks them for those who cannot tell the colour. */
static void mark_bad_cells(const Painter *painter)
{
    for (guint i = 0; i < painter->sheet->problems->len; i++) {
        const FrcPlace *place = &g_array_index(painter->sheet->problems, FrcProblem, i).place;
        const FrcCell cell = {place->row, place->column};
        if (place->kind != FRC_PLACE_CELL || !frc_range_contains(painter->visible, cell))
            continue;
        const GdkRectangle area = frc_grid_get_cell_area(painter->grid, cell);
        fill(painter, area, fade(painter->error, 0.22F));
        fill(painter, (GdkRectangle){area.x, area.y, 5, area.height}, painter->error);
    }
}

static void draw_selection(const Painter *painter)
{
    const GdkRectangle first = frc_grid_get_cell_area(painter->grid, painter->selection.first);
    const GdkRectangle last = frc_grid_get_cell_area(painter->grid, painter->selection.last);
    GdkRectangle range;
    gdk_rectangle_union(&first, &last, &range);
    if (!gdk_rectangle_equal(&first, &last) &&
        gdk_rectangle_intersect(&range, &painter->body, &range))
        fill(painter, range, fade(painter->accent, 0.16F));

    if (!frc_range_contains(painter->visible, painter->grid->cursor))
        return;
    const GdkRGBA colour = gtk_widget_is_focus(GTK_WIDGET(painter->grid))
                               ? painter->accent
                               : fade(painter->text, 0.35F);
    const graphene_rect_t bounds =
        to_bounds(frc_grid_get_cell_area(painter->grid, painter->grid->cursor));
    GskRoundedRect outline;
    gsk_rounded_rect_init_from_rect(&outline, &bounds, 0);
    gtk_snapshot_append_border(
        painter->snapshot, &outline,
        (float[]){CURSOR_THICKNESS, CURSOR_THICKNESS, CURSOR_THICKNESS, CURSOR_THICKNESS},
        (GdkRGBA[]){colour, colour, colour, colour});
}

static gboolean is_named_by(const FrcDossier *dossier, FrcOptionId option, guint column)
{
    const FrcRecord *record = frc_dossier_find_record(dossier, frc_option_get(option)->element);
    g_autofree char *reference = record ? frc_record_dup(record, option) : NULL;
    int found;
    return reference && frc_table_find_columns(dossier->tests, reference, &found) == 1 &&
           found == (int)column;
}

static const char *name_role(const FrcGrid *self, guint column)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const FrcRole role = frc_roles_get_role(&self->roles, column);
    if (role >= FRC_ROLE_LABEL && frc_find_rival(dossier, column) >= 0)
        return _("rival");
    if (role >= FRC_ROLE_LABEL && frc_column_holds_variable(dossier, column))
        return _("variable");
    if (role >= FRC_ROLE_LABEL && (is_named_by(dossier, FRC_OPTION_PROPERTY_COLUMN, column) ||
                                   is_named_by(dossier, FRC_OPTION_FURTHER_COLUMN, column)))
        return _("values");
    if (role >= FRC_ROLE_LABEL && is_named_by(dossier, FRC_OPTION_PROPERTY_GROUP, column))
        return _("group");
    if (role == FRC_ROLE_MEASURED && frc_table_count_computed(dossier->tests) > 0)
        return _("computed");
    const char *const names[] = {
        [FRC_ROLE_MEASURED] = _("measured"), [FRC_ROLE_PREDICTED] = _("predicted"),
        [FRC_ROLE_RATIO] = _("ratio"),       [FRC_ROLE_GROUP] = _("group"),
        [FRC_ROLE_LABEL] = _("label"),       [FRC_ROLE_NONE] = _("no role"),
    };
    return names[role];
}

static char *dup_two_line_markup(const char *title, const char *subtitle)
{
    g_autofree char *title_markup = frc_markup_from_text(title);
    g_autofree char *subtitle_markup = g_markup_escape_text(subtitle, -1);
    return g_strdup_printf("<b>%s</b>\n<span size='small' alpha='%d%%'>%s</span>", title_markup,
                           (int)(100 * get_faintness()) + 10, subtitle_markup);
}

char *frc_grid_dup_heading_markup(const FrcGrid *self, guint column)
{
    g_autofree char *title =
        frc_column_dup_title(frc_table_get_column(frc_grid_get_table(self), column));
    g_autofree char *subtitle = g_strconcat(name_role(self, column), " ▾", NULL);
    return dup_two_line_markup(title, subtitle);
}

static void draw_header(const Painter *painter)
{
    const FrcGrid *grid = painter->grid;
    const GdkRectangle body = painter->body;
    const int right = body.x + body.width + grid->prediction_width;
    fill(painter, (GdkRectangle){0, 0, right + grid->ratio_width, body.y},
         fade(painter->text, 0.06F));
    pango_layout_set_single_paragraph_mode(painter->layout, FALSE);
    g_autofree char *ratio = dup_two_line_markup("$r_e/r_t$", _("computed"));
    pango_layout_set_markup(painter->layout, ratio, -1);
    write_in(painter, (GdkRectangle){right, 0, grid->ratio_width, body.y}, TRUE, painter->text);

    g_autofree char *prediction = dup_two_line_markup("$r_t$", _("computed"));
    pango_layout_set_markup(painter->layout, prediction, -1);
    write_in(painter, (GdkRectangle){body.x + body.width, 0, grid->prediction_width, body.y}, TRUE,
             painter->text);

    push_clip(painter, (GdkRectangle){body.x, 0, body.width, body.y});
    for (guint column = painter->visible.first.column; column <= painter->visible.last.column;
         column++) {
        const GdkRectangle cell = frc_grid_get_cell_area(grid, (FrcCell){0, column});
        g_autofree char *heading = frc_grid_dup_heading_markup(grid, column);
        pango_layout_set_markup(painter->layout, heading, -1);
        write_in(painter, get_visible_part(painter, (GdkRectangle){cell.x, 0, cell.width, body.y}),
                 frc_grid_get_column(grid, column)->is_numeric, painter->text);
    }
    gtk_snapshot_pop(painter->snapshot);
}

static void draw_body(const Painter *painter)
{
    const GdkRectangle body = painter->body;
    const FrcCellRange *visible = &painter->visible;
    const int width = gtk_widget_get_width(GTK_WIDGET(painter->grid));
    push_clip(painter, (GdkRectangle){0, body.y, width, body.height});
    fill(painter,
         (GdkRectangle){body.x + body.width, body.y, width - body.x - body.width, body.height},
         fade(painter->text, 0.035F));
    for (guint row = visible->first.row; row <= visible->last.row; row++)
        draw_row_frame(painter, row);
    gtk_snapshot_pop(painter->snapshot);

    push_clip(painter, body);
    mark_bad_cells(painter);
    for (guint row = visible->first.row; row <= visible->last.row; row++)
        draw_row_cells(painter, row);
    draw_selection(painter);
    gtk_widget_snapshot_child(GTK_WIDGET(painter->grid), painter->grid->editor, painter->snapshot);
    gtk_snapshot_pop(painter->snapshot);
}

void frc_grid_draw(FrcGrid *self, GtkSnapshot *snapshot)
{
    if (self->columns->len == 0)
        return;
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    const GdkRectangle body = frc_grid_get_body(self);
    const Painter painter = {
        .grid = self,
        .snapshot = snapshot,
        .layout = layout,
        .table = frc_grid_get_table(self),
        .sheet = frc_document_get_sheet(self->document),
        .visible = {frc_grid_get_cell_at(self, body.x, body.y),
                    frc_grid_get_cell_at(self, body.x + body.width, body.y + body.height)},
        .selection = frc_grid_get_selection(self),
        .body = body,
        .text = frc_ui_get_text_colour(GTK_WIDGET(self)),
        .accent = look_up_colour(self, "accent_color"),
        .error = look_up_colour(self, "error_color"),
        .warning = look_up_colour(self, "warning_bg_color"),
    };
    draw_body(&painter);
    draw_header(&painter);
}
