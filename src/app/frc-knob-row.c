#include "frc-knob-row.h"

#include "frc-number.h"

#include <math.h>

struct _FrcKnobRow {
    GtkBox parent_instance;
    GtkLabel *name;
    GtkLabel *value;
    GtkRange *scale;
    GtkDropDown *chooser;

    const FrcKnob *knob;
    double *target;
};

G_DEFINE_FINAL_TYPE(FrcKnobRow, frc_knob_row, GTK_TYPE_BOX)

static double to_share(const FrcKnob *knob, double value)
{
    if (knob->is_logarithmic)
        return log(value / knob->min) / log(knob->max / knob->min);
    return (value - knob->min) / (knob->max - knob->min);
}

static double to_value(const FrcKnob *knob, double share)
{
    if (knob->is_logarithmic)
        return knob->min * pow(knob->max / knob->min, share);
    return knob->min + share * (knob->max - knob->min);
}

static void show_number(FrcKnobRow *self)
{
    const FrcDigits digits = frc_number_fixed(*self->target, self->knob->decimals);
    gtk_label_set_text(self->value, digits.text);
    gtk_range_set_value(self->scale, to_share(self->knob, *self->target));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                   digits.text, -1);
}

static void turn_to(FrcKnobRow *self, double value)
{
    if (value == *self->target)
        return;
    *self->target = value;
    g_signal_emit_by_name(self, "turned");
}

static gboolean on_slid(FrcKnobRow *self, GtkScrollType kind, double share)
{
    const FrcKnob *knob = self->knob;
    const double per_unit = pow(10, knob->decimals);
    const double before = gtk_range_get_value(self->scale);
    double units = round(to_value(knob, CLAMP(share, 0, 1)) * per_unit);
    /* A key must move it, however fine its step is here. */
    if (kind != GTK_SCROLL_JUMP && units == round(*self->target * per_unit))
        units += (share > before) - (share < before);
    turn_to(self, CLAMP(units / per_unit, knob->min, knob->max));
    show_number(self);
    return GDK_EVENT_STOP;
}

static void on_chosen(FrcKnobRow *self)
{
    if (self->target)
        turn_to(self, gtk_drop_down_get_selected(self->chooser));
}

static void list_choices(FrcKnobRow *self, guint chosen)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (guint i = 0; i <= (guint)self->knob->max; i++)
        g_ptr_array_add(labels, _(self->knob->choices[i].label));
    frc_ui_prepare_drop_down(self->chooser);
    frc_ui_fill_drop_down(self->chooser, (const char *const *)labels->pdata, chosen);
}

GtkWidget *frc_knob_row_new(const FrcKnob *knob, double *value)
{
    FrcKnobRow *self = g_object_new(FRC_TYPE_KNOB_ROW, NULL);
    GtkWidget *control = knob->choices ? GTK_WIDGET(self->chooser) : GTK_WIDGET(self->scale);
    gtk_widget_hide(knob->choices ? GTK_WIDGET(self->scale) : GTK_WIDGET(self->chooser));
    frc_ui_set_text(self->name, _(knob->label));
    frc_ui_set_name(control, _(knob->label));
    self->knob = knob;
    if (knob->choices)
        list_choices(self, (guint)*value);
    self->target = value;
    if (!knob->choices)
        show_number(self);
    return GTK_WIDGET(self);
}

static void frc_knob_row_class_init(FrcKnobRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-knob-row"));
    gtk_widget_class_bind_template_child(widget_class, FrcKnobRow, name);
    gtk_widget_class_bind_template_child(widget_class, FrcKnobRow, value);
    gtk_widget_class_bind_template_child(widget_class, FrcKnobRow, scale);
    gtk_widget_class_bind_template_child(widget_class, FrcKnobRow, chooser);
    gtk_widget_class_bind_template_callback(widget_class, on_slid);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    g_signal_new("turned", FRC_TYPE_KNOB_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void frc_knob_row_init(FrcKnobRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_range_set_increments(self->scale, 0.02, 0.1);
}
