#include "frc-aside.h"

struct _FrcAside {
    AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(FrcAside, frc_aside, ADW_TYPE_BIN)

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, -1, minimum, natural,
                       minimum_baseline, natural_baseline);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *minimum = 0;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    GtkWidget *label = adw_bin_get_child(ADW_BIN(widget));
    int needed;
    gtk_widget_measure(label, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &needed, NULL, NULL);
    gtk_widget_set_child_visible(label, needed <= width);
    if (needed <= width)
        gtk_widget_allocate(label, width, height, baseline, NULL);
}

static void frc_aside_class_init(FrcAsideClass *class)
{
}

static void frc_aside_init(FrcAside *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(NULL, measure, allocate));
    gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_BASELINE);
}
