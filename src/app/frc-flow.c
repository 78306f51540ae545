#include "frc-flow.h"

struct _FrcFlow {
    AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(FrcFlow, frc_flow, ADW_TYPE_BIN)

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    const int width = orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1;
    gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, width, minimum, natural,
                       NULL, NULL);
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    gtk_widget_allocate(adw_bin_get_child(ADW_BIN(widget)), width, height, -1, NULL);
}

static void frc_flow_class_init(FrcFlowClass *class)
{
}

static void frc_flow_init(FrcFlow *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
