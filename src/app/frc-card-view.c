#include "frc-card-view.h"

#include "frc-line-view.h"
#include "frc-option-row.h"

struct _FrcCardView {
    GtkBox parent_instance;
    GtkLabel *method;
    GtkLabel *waiting;
    GtkGrid *grid;
    GPtrArray *lines; /* FrcLineView, in the grid */
    GPtrArray *rows;  /* FrcOptionRow, in the grid */
    GArray *options;  /* FrcOptionId, one for each row */
};

G_DEFINE_FINAL_TYPE(FrcCardView, frc_card_view, GTK_TYPE_BOX)

static void add_item(FrcCardView *self, GPtrArray *items, GtkWidget *item)
{
    gtk_grid_attach(self->grid, item, 0, 0, 1, 1);
    g_ptr_array_add(items, item);
}

static void keep_items(FrcCardView *self, GPtrArray *items, guint count)
{
    while (items->len > count)
        gtk_grid_remove(self->grid, g_ptr_array_steal_index(items, items->len - 1));
}

static void show_lines(FrcCardView *self, const GArray *lines, gboolean is_stale)
{
    keep_items(self, self->lines, lines->len);
    for (guint i = 0; i < lines->len; i++) {
        if (i == self->lines->len)
            add_item(self, self->lines, g_object_new(FRC_TYPE_LINE_VIEW, NULL));
        frc_line_view_show(self->lines->pdata[i], &g_array_index(lines, FrcLine, i));
        frc_ui_set_stale(self->lines->pdata[i], is_stale);
    }
}

/* A row that stays keeps its focus and what is being typed into it. */
static void show_options(FrcCardView *self, FrcDocument *document, const GArray *options)
{
    guint same = 0;
    while (same < MIN(options->len, self->options->len) &&
           g_array_index(options, FrcOptionId, same) ==
               g_array_index(self->options, FrcOptionId, same))
        same++;
    keep_items(self, self->rows, same);
    g_array_set_size(self->options, same);
    for (guint i = same; i < options->len; i++) {
        const FrcOptionId option = g_array_index(options, FrcOptionId, i);
        g_array_append_val(self->options, option);
        add_item(self, self->rows, frc_option_row_new(document, frc_field_of(option, 0)));
    }
}

static void place(FrcCardView *self, GtkWidget *item, guint column, guint row)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self->grid));
    GtkGridLayoutChild *child =
        GTK_GRID_LAYOUT_CHILD(gtk_layout_manager_get_layout_child(layout, item));
    gtk_grid_layout_child_set_column(child, (int)column);
    gtk_grid_layout_child_set_row(child, (int)row);
}

/* Lines run down one column and then the next. Options follow them, from left to right. */
static void place_items(FrcCardView *self, guint n_columns)
{
    const guint depth = (self->lines->len + n_columns - 1) / n_columns;
    for (guint i = 0; i < self->lines->len; i++)
        place(self, self->lines->pdata[i], i / depth, i % depth);
    for (guint i = 0; i < self->rows->len; i++) {
        const guint slot = self->lines->len + i;
        place(self, self->rows->pdata[i], slot % n_columns, slot / n_columns);
    }
}

void frc_card_view_show(FrcCardView *self, FrcDocument *document, const FrcCard *card,
                        gboolean is_stale)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const gboolean has_content = card && card->lines->len + card->options->len > 0;
    gtk_widget_set_visible(widget, has_content || (card && card->is_pending));
    if (!card)
        return;

    frc_ui_set_class(widget, "annex-d", card->method == FRC_METHOD_ANNEX_D);
    frc_ui_set_class(widget, "monte-carlo", card->method == FRC_METHOD_MONTE_CARLO);
    frc_ui_set_text(self->method, frc_card_get_title(card));
    gtk_widget_set_visible(GTK_WIDGET(self->waiting), card->is_pending && card->lines->len == 0);
    show_lines(self, card->lines, is_stale || card->is_pending);
    show_options(self, document, card->options);

    /* A card that spans both methods is wide enough for two columns. */
    place_items(self, card->method == FRC_METHOD_BOTH ? 2 : 1);
}

static void frc_card_view_finalize(GObject *object)
{
    FrcCardView *self = FRC_CARD_VIEW(object);
    g_ptr_array_unref(self->lines);
    g_ptr_array_unref(self->rows);
    g_array_unref(self->options);
    G_OBJECT_CLASS(frc_card_view_parent_class)->finalize(object);
}

static void frc_card_view_class_init(FrcCardViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_card_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-card-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcCardView, method);
    gtk_widget_class_bind_template_child(widget_class, FrcCardView, waiting);
    gtk_widget_class_bind_template_child(widget_class, FrcCardView, grid);
}

static void frc_card_view_init(FrcCardView *self)
{
    self->lines = g_ptr_array_new();
    self->rows = g_ptr_array_new();
    self->options = g_array_new(FALSE, FALSE, sizeof(FrcOptionId));
    gtk_widget_init_template(GTK_WIDGET(self));
}
