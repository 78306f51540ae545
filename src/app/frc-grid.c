/* The widget itself: its cursor and selection, and the editing of a cell. */
#include "frc-grid-private.h"

#include "frc-built-in-text.h"
#include "frc-text.h"

G_DEFINE_FINAL_TYPE_WITH_CODE(FrcGrid, frc_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY
};

FrcRole frc_grid_get_role(const FrcGrid *self, guint column)
{
    return frc_roles_get_role(&self->roles, column);
}

gboolean frc_grid_has_moved(const FrcGrid *self)
{
    return self->has_moved;
}

FrcCell frc_grid_get_cursor(const FrcGrid *self)
{
    return self->cursor;
}

FrcCellRange frc_grid_get_selection(const FrcGrid *self)
{
    const FrcCell a = self->cursor;
    const FrcCell b = self->far_corner;
    return (FrcCellRange){{MIN(a.row, b.row), MIN(a.column, b.column)},
                          {MAX(a.row, b.row), MAX(a.column, b.column)}};
}

static const char *find_problem(const FrcGrid *self, FrcCell cell)
{
    const GArray *problems = frc_document_get_sheet(self->document)->problems;
    for (guint i = 0; i < problems->len; i++) {
        const FrcProblem *problem = &g_array_index(problems, FrcProblem, i);
        if (problem->place.kind == FRC_PLACE_CELL && problem->place.row == cell.row &&
            problem->place.column == cell.column)
            return problem->message;
    }
    return NULL;
}

char *frc_grid_dup_remark(const FrcGrid *self, FrcCell cell)
{
    const FrcTable *table = frc_grid_get_table(self);
    const GArray *outcomes = frc_document_get_sheet(self->document)->rows;
    const char *reason =
        cell.row < table->rows->len ? frc_table_get_row(table, cell.row)->excluded : NULL;
    if (reason) {
        g_autofree char *escaped = frc_text_escape(frc_translate_prose(reason));
        return g_strdup_printf(_("Excluded: %s"), *escaped ? escaped : _("no reason given"));
    }
    if (cell.row >= outcomes->len)
        return NULL;
    const FrcRowState state = g_array_index(outcomes, FrcRowOutcome, cell.row).state;
    if (state == FRC_ROW_FILTERED)
        return g_strdup(_("A filter leaves this test out."));
    if (state == FRC_ROW_INCOMPLETE)
        return g_strdup(_("This test lacks a value, and does not count until it has one."));
    return g_strdup(find_problem(self, cell));
}

/* A screen reader speaks the name of the focused widget whenever that changes. */
static void announce_cursor(FrcGrid *self)
{
    const FrcTable *table = frc_grid_get_table(self);
    if (table->columns->len == 0)
        return;
    g_autofree char *heading =
        frc_column_dup_title(frc_table_get_column(table, self->cursor.column));
    g_autofree char *shown = frc_cell_dup_shown(table, self->cursor);
    g_autofree char *content = frc_text_escape(shown);
    g_autofree char *remark = frc_grid_dup_remark(self, self->cursor);
    /* Translators: a column's heading, a row's number, the cell's text and a remark on it. */
    g_autofree char *name = g_strdup_printf(_("%s, row %u: %s. %s"), heading, self->cursor.row + 1,
                                            *content ? content : _("empty"), remark ? remark : "");
    frc_ui_set_name(GTK_WIDGET(self), name);
    frc_ui_set_name(self->editor, heading);
}

static FrcCell keep_inside(const FrcGrid *self, FrcCell cell)
{
    return (FrcCell){MIN(cell.row, frc_grid_count_rows(self) - 1),
                     MIN(cell.column, MAX(self->columns->len, 1) - 1)};
}

void frc_grid_set_corners(FrcGrid *self, FrcCell cursor, FrcCell far_corner)
{
    frc_grid_commit_edit(self);
    self->has_moved = TRUE;
    self->cursor = keep_inside(self, cursor);
    self->far_corner = keep_inside(self, far_corner);
    announce_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "selection-changed");
}

void frc_grid_select(FrcGrid *self, FrcCellRange range)
{
    self->tab_origin = FRC_NO_COLUMN;
    frc_grid_set_corners(self, range.first, range.last);
    frc_grid_reveal(self, self->cursor);
}

void frc_grid_move_to(FrcGrid *self, FrcCell cell)
{
    frc_grid_select(self, (FrcCellRange){cell, cell});
}

void frc_grid_extend_to(FrcGrid *self, FrcCell far_corner)
{
    frc_grid_set_corners(self, self->cursor, far_corner);
    frc_grid_reveal(self, self->far_corner);
}

void frc_grid_begin_edit(FrcGrid *self, const char *typed)
{
    if (self->mode != FRC_GRID_BROWSING || self->columns->len == 0)
        return;
    frc_grid_set_corners(self, self->cursor, self->cursor);
    frc_grid_reveal(self, self->cursor);
    self->mode = typed ? FRC_GRID_OVERTYPING : FRC_GRID_AMENDING;

    GtkEditable *editor = GTK_EDITABLE(self->editor);
    g_autofree char *shown = frc_cell_dup_shown(frc_grid_get_table(self), self->cursor);
    gtk_editable_set_text(editor, typed ? typed : shown);
    gtk_editable_set_alignment(editor,
                               frc_grid_get_column(self, self->cursor.column)->is_numeric ? 1 : 0);
    gtk_widget_set_visible(self->editor, TRUE);
    gtk_text_grab_focus_without_selecting(GTK_TEXT(self->editor));
    gtk_editable_set_position(editor, -1);
}

void frc_grid_cancel_edit(FrcGrid *self)
{
    if (self->mode == FRC_GRID_BROWSING)
        return;
    self->mode = FRC_GRID_BROWSING;
    if (gtk_widget_is_focus(self->editor))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_set_visible(self->editor, FALSE);
    frc_document_touch(self->document);
}

void frc_grid_commit_edit(FrcGrid *self)
{
    if (self->mode == FRC_GRID_BROWSING)
        return;
    g_autofree char *typed = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    g_autofree char *shown = frc_cell_dup_shown(frc_grid_get_table(self), self->cursor);
    frc_grid_cancel_edit(self);
    if (g_str_equal(typed, shown))
        return;
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_cell_type(draft->tests, self->cursor, typed);
    frc_document_commit(self->document, draft, _("Edit cell"));
}

static void collect_typing(FrcGrid *self, FrcWork *work)
{
    if (self->mode == FRC_GRID_BROWSING)
        return;
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(self->editor));
    g_autofree char *shown = frc_cell_dup_shown(frc_grid_get_table(self), self->cursor);
    if (!g_str_equal(typed, shown))
        frc_cell_type(frc_work_edit_dossier(work)->tests, self->cursor, typed);
}

/* Losing the focus to another window, or to the entry's own menu, does not end an edit. */
static void on_focus_moved(FrcGrid *self, GParamSpec *property, GtkRoot *root)
{
    GtkWidget *focus = gtk_root_get_focus(root);
    if (focus && focus != self->editor && !gtk_widget_is_ancestor(focus, self->editor))
        frc_grid_commit_edit(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_edited(FrcGrid *self)
{
    /* GTK leaves a menu open when a radio item is chosen by key. */
    if (self->menu)
        gtk_popover_popdown(GTK_POPOVER(self->menu));
    self->roles = frc_roles_find(frc_document_get_dossier(self->document));
    frc_grid_measure_content(self);
    self->cursor = keep_inside(self, self->cursor);
    self->far_corner = keep_inside(self, self->far_corner);
    frc_grid_lay_out(self);
    frc_grid_queue_layout(self);
    g_signal_emit_by_name(self, "selection-changed");
}

static void on_replaced(FrcGrid *self)
{
    self->has_moved = FALSE;
    self->cursor = (FrcCell){0, 0};
    self->far_corner = self->cursor;
    for (guint i = 0; i < G_N_ELEMENTS(self->adjustments); i++)
        gtk_adjustment_set_value(self->adjustments[i], 0);
}

static void on_changed(FrcGrid *self)
{
    frc_grid_follow_sheet(self);
    announce_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void frc_grid_bind(FrcGrid *self, FrcDocument *document, GMenuModel *cell_menu,
                   GMenuModel *column_menu)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->document = document;
    g_set_object(&self->cell_menu, cell_menu);
    g_set_object(&self->column_menu, column_menu);
    frc_ui_listen(widget, document, "replaced", G_CALLBACK(on_replaced));
    frc_ui_listen(widget, document, "edited", G_CALLBACK(on_edited));
    frc_ui_listen(widget, document, "settle", G_CALLBACK(frc_grid_commit_edit));
    frc_ui_listen(widget, document, "collect", G_CALLBACK(collect_typing));
    g_signal_connect_object(self->editor, "changed", G_CALLBACK(frc_document_touch), document,
                            G_CONNECT_SWAPPED);
    frc_ui_follow(widget, document, G_CALLBACK(on_changed));
    on_edited(self);
}

static void frc_grid_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(frc_grid_parent_class)->map(widget);
    g_signal_connect_swapped(gtk_widget_get_root(widget), "notify::focus-widget",
                             G_CALLBACK(on_focus_moved), widget);
    /* The font is known only now. */
    on_edited(FRC_GRID(widget));
}

static void frc_grid_unmap(GtkWidget *widget)
{
    g_signal_handlers_disconnect_by_data(gtk_widget_get_root(widget), widget);
    GTK_WIDGET_CLASS(frc_grid_parent_class)->unmap(widget);
}

static void frc_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    FrcGrid *self = FRC_GRID(widget);
    frc_grid_lay_out(self);
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
    if (self->mode == FRC_GRID_BROWSING)
        return;
    GtkRequisition least;
    gtk_widget_get_preferred_size(self->editor, &least, NULL);
    GdkRectangle area = frc_grid_get_cell_area(self, self->cursor);
    area.width = MAX(area.width, least.width);
    area.height = MAX(area.height, least.height);
    gtk_widget_size_allocate(self->editor, &area, -1);
}

static void frc_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    frc_grid_draw(FRC_GRID(widget), snapshot);
}

static void set_adjustment(FrcGrid *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    GtkAdjustment **place = &self->adjustments[orientation];
    if (*place)
        g_signal_handlers_disconnect_by_data(*place, self);
    g_clear_object(place);
    *place = g_object_ref_sink(adjustment ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    g_signal_connect_object(*place, "value-changed", G_CALLBACK(frc_grid_queue_layout), self,
                            G_CONNECT_SWAPPED);
}

static GtkOrientation get_orientation(guint property)
{
    return property == PROP_HADJUSTMENT ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;
}

static void frc_grid_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        set_adjustment(FRC_GRID(object), get_orientation(id), g_value_get_object(value));
}

static void frc_grid_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        g_value_set_object(value, FRC_GRID(object)->adjustments[get_orientation(id)]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void frc_grid_dispose(GObject *object)
{
    FrcGrid *self = FRC_GRID(object);
    self->mode = FRC_GRID_BROWSING;
    g_clear_pointer(&self->editor, gtk_widget_unparent);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(frc_grid_parent_class)->dispose(object);
}

static void frc_grid_finalize(GObject *object)
{
    FrcGrid *self = FRC_GRID(object);
    for (guint i = 0; i < G_N_ELEMENTS(self->adjustments); i++)
        g_clear_object(&self->adjustments[i]);
    g_clear_object(&self->cell_menu);
    g_clear_object(&self->column_menu);
    g_array_unref(self->columns);
    G_OBJECT_CLASS(frc_grid_parent_class)->finalize(object);
}

static void frc_grid_class_init(FrcGridClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = frc_grid_set_property;
    object_class->get_property = frc_grid_get_property;
    object_class->dispose = frc_grid_dispose;
    object_class->finalize = frc_grid_finalize;
    widget_class->map = frc_grid_map;
    widget_class->unmap = frc_grid_unmap;
    widget_class->size_allocate = frc_grid_size_allocate;
    widget_class->snapshot = frc_grid_snapshot;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    g_signal_new("selection-changed", FRC_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget_class, "testgrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void frc_grid_init(FrcGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->columns = g_array_new(FALSE, TRUE, sizeof(FrcGridColumn));
    self->tab_origin = FRC_NO_COLUMN;
    self->editor = g_object_new(GTK_TYPE_TEXT, "visible", FALSE, "enable-undo", FALSE, NULL);
    gtk_widget_set_parent(self->editor, widget);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    frc_grid_add_key_controller(self);
    frc_grid_add_pointer_controllers(self);
}
