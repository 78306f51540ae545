#include "frc-line-view.h"

#include "frc-equation-view.h"

struct _FrcLineView {
    GtkBox parent_instance;
    GtkWidget *heading;
    GtkLabel *label;
    GtkLabel *clause;
    FrcEquationView *equation;
    GtkLabel *note;
};

G_DEFINE_FINAL_TYPE(FrcLineView, frc_line_view, GTK_TYPE_BOX)

void frc_line_view_show(FrcLineView *self, const FrcLine *line)
{
    g_autofree char *formula = frc_line_dup_equation(line);
    gtk_widget_set_visible(self->heading, line->label || line->clause);
    frc_ui_set_text(self->label, line->label);
    frc_ui_set_text(self->clause, line->clause);
    frc_equation_view_set_formula(self->equation, formula);
    frc_ui_set_text(self->note, line->note);
}

static void frc_line_view_class_init(FrcLineViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_EQUATION_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-line-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcLineView, heading);
    gtk_widget_class_bind_template_child(widget_class, FrcLineView, label);
    gtk_widget_class_bind_template_child(widget_class, FrcLineView, clause);
    gtk_widget_class_bind_template_child(widget_class, FrcLineView, equation);
    gtk_widget_class_bind_template_child(widget_class, FrcLineView, note);
}

static void frc_line_view_init(FrcLineView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
