#include "frc-formula-table.h"

#include "frc-equation-view.h"
#include "frc-glossary.h"
#include "frc-number.h"
#include "frc-symbol-tips.h"

/* Of a longer formula, the first lines are left out: the result is at the end. */
enum {
    MAX_ROWS = 120
};

typedef enum {
    COLUMN_EQUATION,
    COLUMN_NOMINAL,
    COLUMN_MEAN,
} Column;

struct _FrcFormulaTable {
    GtkGrid parent_instance;
    guint n_rows;
};

G_DEFINE_FINAL_TYPE(FrcFormulaTable, frc_formula_table, GTK_TYPE_GRID)

/* Row 0 is the header. */
static GtkWidget *get_cell(FrcFormulaTable *self, Column column, guint row)
{
    return gtk_grid_get_child_at(GTK_GRID(self), (int)column, (int)row);
}

static void attach_label(FrcFormulaTable *self, Column column, guint row, const char *text)
{
    GtkLabel *label = frc_ui_label_new(row == 0 ? "remark" : "numeric");
    gtk_label_set_wrap(label, FALSE);
    gtk_label_set_xalign(label, column == COLUMN_EQUATION ? 0 : 1);
    frc_ui_set_text(label, text);
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(label), (int)column, (int)row, 1, 1);
}

static void add_row(FrcFormulaTable *self)
{
    const guint row = ++self->n_rows;
    gtk_grid_attach(GTK_GRID(self), g_object_new(FRC_TYPE_EQUATION_VIEW, "hexpand", TRUE, NULL),
                    COLUMN_EQUATION, (int)row, 1, 1);
    attach_label(self, COLUMN_NOMINAL, row, "");
    attach_label(self, COLUMN_MEAN, row, "");
}

static void show_value(FrcFormulaTable *self, Column column, guint row, double value)
{
    GtkWidget *label = get_cell(self, column, row);
    frc_ui_set_text(GTK_LABEL(label), FRC_NUM(value));
    frc_ui_set_class(label, "heading", row == self->n_rows);
}

void frc_formula_table_show(FrcFormulaTable *self, const GArray *rows)
{
    const guint count = MIN(rows->len, MAX_ROWS);
    while (self->n_rows > count)
        gtk_grid_remove_row(GTK_GRID(self), (int)self->n_rows--);
    while (self->n_rows < count)
        add_row(self);
    g_autofree char *excerpt = g_strdup_printf(_("The last %u lines"), count);
    frc_ui_set_text(GTK_LABEL(get_cell(self, COLUMN_EQUATION, 0)),
                    count < rows->len ? excerpt : "");

    for (guint i = 0; i < count; i++) {
        const FrcFormulaRow *row = &g_array_index(rows, FrcFormulaRow, rows->len - count + i);
        GtkWidget *equation = get_cell(self, COLUMN_EQUATION, i + 1);
        frc_equation_view_set_formula(FRC_EQUATION_VIEW(equation), row->equation);
        frc_ui_set_tooltip(equation, row->comment);
        show_value(self, COLUMN_NOMINAL, i + 1, row->at_nominal);
        show_value(self, COLUMN_MEAN, i + 1, row->at_mean);
    }
}

static void frc_formula_table_class_init(FrcFormulaTableClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "formulatable");
}

static void frc_formula_table_init(FrcFormulaTable *self)
{
    frc_symbol_tips_set_scope(GTK_WIDGET(self), FRC_SCOPE_FORMULA);
    g_object_set(self, "column-spacing", 14, "row-spacing", 4, NULL);
    attach_label(self, COLUMN_EQUATION, 0, "");
    attach_label(self, COLUMN_NOMINAL, 0, _("Nominal"));
    attach_label(self, COLUMN_MEAN, 0, _("Mean"));
}
