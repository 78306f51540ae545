#include "frc-option-slider.h"

#include "frc-number.h"

#include <math.h>

enum {
    KEY_STEPS = 100,
    PAGE_STEPS = 10
};

typedef struct {
    double min;
    double max;
    int digits; /* significant */
    gboolean is_logarithmic;
    gboolean ends_unset; /* the far end takes the option away */
} Span;

struct _FrcOptionSlider {
    AdwBin parent_instance;
    GtkRange *scale;
    FrcDocument *document;
    FrcField field;
    Span span;
    /* The value that the slider has set. The span stays until another one comes. */
    double own_value;
    gboolean is_held;
};

G_DEFINE_FINAL_TYPE(FrcOptionSlider, frc_option_slider, ADW_TYPE_BIN)

/* NaN if it has none. */
static double get_value(const FrcOptionSlider *self)
{
    g_autofree char *text =
        frc_dossier_dup_value(frc_document_get_dossier(self->document), self->field);
    double value;
    return text && frc_number_parse(text, &value) ? value : NAN;
}

static Span span_ratios(const FrcDocument *document)
{
    const GArray *rows =
        frc_calculator_get_last_solved(frc_document_get_calculator(document))->rows;
    Span span = {INFINITY, -INFINITY, .digits = 4, .ends_unset = TRUE};
    for (guint i = 0; i < rows->len; i++) {
        const FrcRowOutcome *row = &g_array_index(rows, FrcRowOutcome, i);
        if (row->state == FRC_ROW_USED) {
            span.min = fmin(span.min, row->ratio);
            span.max = fmax(span.max, row->ratio);
        }
    }
    return span;
}

/* Empty where there is nothing to slide. */
static Span choose_span(const FrcOptionSlider *self, double value)
{
    switch (self->field.option) {
    case FRC_OPTION_BETA:
        return (Span){fmin(2, value), fmax(5.5, value), .digits = 3};
    case FRC_OPTION_CHECKED_FACTOR:
        return isnan(value) ? (Span){0} : (Span){fmin(0.8, value), fmax(2, value), .digits = 3};
    case FRC_OPTION_SAMPLES:
        return (Span){fmin(1e3, value), fmax(1e8, value), .digits = 2, .is_logarithmic = TRUE};
    case FRC_OPTION_TAIL:
        return span_ratios(self->document);
    case FRC_OPTION_COV:
        return (Span){0, fmax(0.3, 2 * value), .digits = 3};
    case FRC_OPTION_SD:
        return (Span){0, 4 * value, .digits = 3};
    case FRC_OPTION_MEAN:
    case FRC_OPTION_BIAS:
        return (Span){value - 0.3 * fabs(value), value + 0.3 * fabs(value), .digits = 4};
    default:
        return (Span){0};
    }
}

static double to_share(const Span *span, double value)
{
    if (isnan(value))
        return span->ends_unset ? 1 : 0;
    if (span->is_logarithmic)
        return log(value / span->min) / log(span->max / span->min);
    return (value - span->min) / (span->max - span->min);
}

static double to_value(const Span *span, double share)
{
    if (span->ends_unset && share >= 1)
        return NAN;
    if (span->is_logarithmic)
        return round(span->min * pow(span->max / span->min, share));
    return span->min + share * (span->max - span->min);
}

void frc_option_slider_show(FrcOptionSlider *self, FrcDocument *document, FrcField field)
{
    const gboolean is_same_field = frc_field_equals(self->field, field);
    self->document = document;
    self->field = field;
    const double value = get_value(self);
    if (is_same_field && value == self->own_value)
        return;
    self->own_value = NAN;
    self->span = choose_span(self, value);
    gtk_widget_set_visible(GTK_WIDGET(self), self->span.max > self->span.min);
    frc_ui_set_name(GTK_WIDGET(self->scale), frc_option_get_label(field.option));
    if (self->span.max > self->span.min)
        gtk_range_set_value(self->scale, to_share(&self->span, value));
}

static gboolean on_slid(FrcOptionSlider *self, GtkScrollType kind, double share)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format = g_strdup_printf("%%.%dg", self->span.digits);
    g_ascii_formatd(text, sizeof text, format, to_value(&self->span, CLAMP(share, 0, 1)));
    const gboolean is_set = frc_number_parse(text, &self->own_value);
    frc_document_settle(self->document);
    frc_document_drag(self->document, self->field, is_set ? text : NULL);
    if (!self->is_held)
        frc_document_end_gesture(self->document);
    return GDK_EVENT_PROPAGATE;
}

static void let_go(FrcOptionSlider *self)
{
    if (self->is_held)
        frc_document_end_gesture(self->document);
    self->is_held = FALSE;
}

/* The range claims every gesture, so its end can only be read from the raw events. */
static gboolean on_event(FrcOptionSlider *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_KEY_PRESS || type == GDK_TOUCH_BEGIN)
        self->is_held = TRUE;
    if (type == GDK_BUTTON_RELEASE || type == GDK_KEY_RELEASE || type == GDK_TOUCH_END ||
        type == GDK_TOUCH_CANCEL || type == GDK_GRAB_BROKEN)
        let_go(self);
    return GDK_EVENT_PROPAGATE;
}

/* Scrolling a page must never change a value that passes under the pointer. */
static void ignore_wheel(GtkWidget *scale)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(scale);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_object(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

static void frc_option_slider_class_init(FrcOptionSliderClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "optionslider");
}

static void frc_option_slider_init(FrcOptionSlider *self)
{
    GtkWidget *scale =
        gtk_scale_new(GTK_ORIENTATION_HORIZONTAL,
                      gtk_adjustment_new(0, 0, 1, 1.0 / KEY_STEPS, 1.0 / PAGE_STEPS, 0));
    self->scale = GTK_RANGE(scale);
    self->own_value = NAN;
    gtk_range_set_round_digits(self->scale, -1);
    ignore_wheel(scale);
    g_signal_connect_swapped(scale, "change-value", G_CALLBACK(on_slid), self);
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(on_event), self);
    gtk_widget_add_controller(GTK_WIDGET(self), events);
    g_signal_connect(self, "unmap", G_CALLBACK(let_go), NULL);
    adw_bin_set_child(ADW_BIN(self), scale);
}
