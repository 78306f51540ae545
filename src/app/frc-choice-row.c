#include "frc-choice-row.h"

static GtkWidget *add_line(GtkGrid *grid, int line, const char *style_class, const char *markup)
{
    GtkLabel *label = frc_ui_label_new(style_class);
    gtk_label_set_markup(label, markup);
    gtk_widget_set_hexpand(GTK_WIDGET(label), TRUE);
    gtk_grid_attach(grid, GTK_WIDGET(label), 0, line, 1, 1);
    return GTK_WIDGET(label);
}

GtkWidget *frc_choice_row_new(const char *title_markup, const char *subtitle_markup,
                              GtkWidget *suffix)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL);
    GtkWidget *title = add_line(grid, 0, NULL, title_markup);
    GtkWidget *subtitle = add_line(grid, 1, "remark", subtitle_markup);
    if (suffix)
        gtk_grid_attach(grid, suffix, 1, 0, 1, 2);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL);
    gtk_widget_add_css_class(row, "choice-row");
    gtk_accessible_update_relation(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_RELATION_LABELLED_BY, title,
                                   NULL, GTK_ACCESSIBLE_RELATION_DESCRIBED_BY, subtitle, NULL, -1);
    return row;
}

void frc_choice_row_keep_short(GtkWidget *row)
{
    GtkGrid *grid = GTK_GRID(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)));
    for (int line = 0; line < 2; line++)
        g_object_set(gtk_grid_get_child_at(grid, 0, line), "wrap", FALSE, "ellipsize",
                     PANGO_ELLIPSIZE_MIDDLE, NULL);
}
