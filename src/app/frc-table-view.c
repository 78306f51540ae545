#include "frc-table-view.h"

#include "frc-export-commands.h"

/* Each cell is a widget, so a long table comes in portions. */
enum {
    ROWS_AT_A_TIME = 50
};

struct _FrcTableView {
    GtkBox parent_instance;
    GtkLabel *title;
    GtkGrid *grid;
    GtkButton *more;
    FrcSheet *sheet;
    const FrcSheetTable *table;
    GPtrArray *cells; /* GtkLabel, row by row */
    guint n_columns;
    guint n_text_columns;
    guint max_rows;
};

G_DEFINE_FINAL_TYPE(FrcTableView, frc_table_view, GTK_TYPE_BOX)

static void keep_cells(FrcTableView *self, guint count)
{
    while (self->cells->len > count)
        gtk_grid_remove(self->grid, g_ptr_array_steal_index(self->cells, self->cells->len - 1));
}

static void add_cell(FrcTableView *self)
{
    const guint row = self->cells->len / self->n_columns;
    const guint column = self->cells->len % self->n_columns;
    GtkLabel *label = frc_ui_label_new(row == 0 ? "head" : "cell");
    gtk_widget_set_hexpand(GTK_WIDGET(label), TRUE);
    if (column >= self->n_text_columns) {
        gtk_label_set_xalign(label, 1);
        gtk_label_set_justify(label, GTK_JUSTIFY_RIGHT);
        gtk_label_set_wrap(label, row == 0);
    }
    gtk_grid_attach(self->grid, GTK_WIDGET(label), (int)column, (int)row, 1, 1);
    g_ptr_array_add(self->cells, label);
}

static void update(FrcTableView *self)
{
    const guint total = self->table->cells->len;
    const guint count = MIN(total, (self->max_rows + 1) * self->n_columns);
    keep_cells(self, count);
    for (guint i = 0; i < count; i++) {
        if (i == self->cells->len)
            add_cell(self);
        frc_ui_set_text(self->cells->pdata[i], frc_sheet_table_get_cell(self->table, i)->text);
    }
    const guint hidden = (total - count) / self->n_columns;
    g_autofree char *offer = g_strdup_printf(
        ngettext("Show More (%u row left)", "Show More (%u rows left)", hidden), hidden);
    gtk_button_set_label(self->more, offer);
    gtk_widget_set_visible(GTK_WIDGET(self->more), hidden > 0);
}

static void show_more(FrcTableView *self)
{
    self->max_rows *= 2;
    update(self);
}

static void copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcTableView *self = FRC_TABLE_VIEW(widget);
    g_autoptr(FrcExport) export = frc_export_new_for_table(self->sheet, self->table);
    frc_export_copy(export, widget);
}

static void save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcTableView *self = FRC_TABLE_VIEW(widget);
    g_autoptr(FrcExport) export = frc_export_new_for_table(self->sheet, self->table);
    frc_export_save(export, widget);
}

static void allow_export(FrcTableView *self, gboolean is_allowed)
{
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.copy", is_allowed);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.save", is_allowed);
}

void frc_table_view_show(FrcTableView *self, FrcSheet *sheet, const FrcSheetTable *table,
                         gboolean is_stale)
{
    g_autoptr(FrcSheet) earlier = self->sheet;
    self->sheet = frc_sheet_ref(sheet);
    self->table = table;
    if (table->n_columns != self->n_columns || table->n_text_columns != self->n_text_columns) {
        keep_cells(self, 0);
        self->n_columns = table->n_columns;
        self->n_text_columns = table->n_text_columns;
        self->max_rows = ROWS_AT_A_TIME;
    }
    frc_ui_set_text(self->title, table->title);
    allow_export(self, !is_stale && !table->is_pending);
    update(self);
}

static void frc_table_view_finalize(GObject *object)
{
    FrcTableView *self = FRC_TABLE_VIEW(object);
    frc_sheet_unref(self->sheet);
    g_ptr_array_unref(self->cells);
    G_OBJECT_CLASS(frc_table_view_parent_class)->finalize(object);
}

static void frc_table_view_class_init(FrcTableViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_table_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-table-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcTableView, title);
    gtk_widget_class_bind_template_child(widget_class, FrcTableView, grid);
    gtk_widget_class_bind_template_child(widget_class, FrcTableView, more);
    gtk_widget_class_bind_template_callback(widget_class, show_more);
    gtk_widget_class_install_action(widget_class, "table.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "table.save", NULL, save);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                        NULL);
}

static void frc_table_view_init(FrcTableView *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    allow_export(self, FALSE);
}
