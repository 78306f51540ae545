#include "frc-equation-view.h"

#include "frc-equation.h"
#include "frc-symbol-tips.h"
#include "frc-text.h"

#include <math.h>

enum {
    MIN_WIDTH = 120,
    /* Italics reach a little beyond their boxes. */
    OVERHANG = 4
};

struct _FrcEquationView {
    GtkWidget parent_instance;
    char *formula;
    FrcEquation *equation; /* or NULL until it is needed */
    double font_size;
};

G_DEFINE_FINAL_TYPE(FrcEquationView, frc_equation_view, GTK_TYPE_WIDGET)

static const FrcEquation *get_equation(FrcEquationView *self)
{
    const double font_size = frc_ui_get_font_size(GTK_WIDGET(self));
    if (!self->equation || font_size != self->font_size) {
        frc_equation_free(self->equation);
        self->equation = frc_equation_new(self->formula, frc_ui_get_typesetter(), font_size);
        self->font_size = font_size;
    }
    return self->equation;
}

void frc_equation_view_set_formula(FrcEquationView *self, const char *formula)
{
    if (g_str_equal(formula, self->formula))
        return;
    g_free(self->formula);
    self->formula = g_strdup(formula);
    g_clear_pointer(&self->equation, frc_equation_free);
    g_autofree char *text = frc_equation_view_dup_text(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    g_autofree char *rich = g_strdup_printf("$%s$", formula);
    frc_symbol_tips_offer(GTK_WIDGET(self), rich);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

char *frc_equation_view_dup_text(const FrcEquationView *self)
{
    return frc_text_formula_to_plain(self->formula);
}

static GtkSizeRequestMode frc_equation_view_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void frc_equation_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                      int *minimum, int *natural, int *minimum_baseline,
                                      int *natural_baseline)
{
    const FrcEquation *equation = get_equation(FRC_EQUATION_VIEW(widget));
    const int natural_width = MAX(MIN_WIDTH, (int)ceil(frc_equation_get_natural_width(equation)));
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = MIN_WIDTH;
        *natural = natural_width;
        return;
    }
    *minimum =
        (int)ceil(frc_equation_get_height(equation, for_size < 0 ? natural_width : for_size));
    *natural = *minimum;
}

static void frc_equation_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const int width = gtk_widget_get_width(widget);
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, (float)width, (float)gtk_widget_get_height(widget));
    graphene_rect_inset(&bounds, -OVERHANG, -OVERHANG);
    const GdkRGBA colour = frc_ui_get_text_colour(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    gdk_cairo_set_source_rgba(cr, &colour);
    frc_equation_draw(get_equation(FRC_EQUATION_VIEW(widget)), cr, width);
    cairo_destroy(cr);
}

static void frc_equation_view_finalize(GObject *object)
{
    FrcEquationView *self = FRC_EQUATION_VIEW(object);
    g_free(self->formula);
    frc_equation_free(self->equation);
    G_OBJECT_CLASS(frc_equation_view_parent_class)->finalize(object);
}

static void frc_equation_view_class_init(FrcEquationViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_equation_view_finalize;
    widget_class->get_request_mode = frc_equation_view_get_request_mode;
    widget_class->measure = frc_equation_view_measure;
    widget_class->snapshot = frc_equation_view_snapshot;
    gtk_widget_class_set_css_name(widget_class, "equation");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_MATH);
}

static void frc_equation_view_init(FrcEquationView *self)
{
    self->formula = g_strdup("");
}
