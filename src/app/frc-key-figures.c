#include "frc-key-figures.h"

static void furnish(GtkWidget *figure)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(figure), GTK_ORIENTATION_VERTICAL);
    gtk_widget_set_hexpand(figure, TRUE);
    gtk_widget_set_valign(figure, GTK_ALIGN_END);
    GtkLabel *name = frc_ui_label_new("remark");
    gtk_label_set_wrap_mode(name, PANGO_WRAP_WORD);
    gtk_box_append(GTK_BOX(figure), GTK_WIDGET(name));
    GtkLabel *value = frc_ui_label_new("key-figure");
    gtk_label_set_wrap(value, FALSE);
    gtk_box_append(GTK_BOX(figure), GTK_WIDGET(value));
}

void frc_key_figures_show(GtkBox *box, const GArray *lines)
{
    GtkWidget *figure = frc_ui_fit_children(box, GTK_TYPE_BOX, lines->len);
    for (guint i = 0; i < lines->len; i++, figure = gtk_widget_get_next_sibling(figure)) {
        const FrcLine *line = &g_array_index(lines, FrcLine, i);
        if (!gtk_widget_get_first_child(figure))
            furnish(figure);
        g_autofree char *formula = frc_line_dup_value(line);
        g_autofree char *value = g_strconcat("$", formula, "$", NULL);
        frc_ui_set_text(GTK_LABEL(gtk_widget_get_first_child(figure)), line->label);
        frc_ui_set_text(GTK_LABEL(gtk_widget_get_last_child(figure)), value);
    }
}
