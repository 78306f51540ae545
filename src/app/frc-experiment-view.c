#include "frc-experiment-view.h"

#include "frc-knob-row.h"
#include "frc-step-view.h"
#include "frc-symbol-tips.h"

enum {
    /* A run starts slowly enough to be followed, and speeds up with the count. */
    RUN_INTERVAL_MS = 120,
    RUN_GROWTH = 25,
};

static const guint STATIONS[] = {1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, G_MAXUINT};

struct _FrcExperimentView {
    GtkBox parent_instance;
    GtkBox *knobs;
    GtkWidget *buttons;
    GtkButton *draw_button;
    GtkToggleButton *run_button;
    FrcStepView *view;

    FrcDocument *document;
    const FrcExperiment *experiment;
    FrcSetting *setting; /* one of the next */
    FrcSetting settings[FRC_N_EXPERIMENTS];
    guint runner;
};

G_DEFINE_FINAL_TYPE(FrcExperimentView, frc_experiment_view, GTK_TYPE_BOX)

static guint count_draws(const FrcExperimentView *self)
{
    return MAX(1, frc_experiment_count_draws(self->experiment, self->setting));
}

static void update(FrcExperimentView *self)
{
    self->setting->draws = MIN(self->setting->draws, count_draws(self));
    const gboolean is_over = self->setting->draws == count_draws(self);
    gtk_widget_set_sensitive(GTK_WIDGET(self->draw_button), !is_over);
    if (is_over)
        gtk_toggle_button_set_active(self->run_button, FALSE);
    g_autoptr(FrcSheet) sheet = frc_experiment_run(self->experiment, self->setting);
    frc_step_view_show(self->view, self->document, sheet, 0, FALSE);
}

static void draw_one(FrcExperimentView *self)
{
    self->setting->draws++;
    update(self);
}

static void start_anew(FrcExperimentView *self)
{
    self->setting->seed++;
    self->setting->draws = 1;
    update(self);
}

static gboolean keep_running(FrcExperimentView *self)
{
    self->setting->draws += 1 + self->setting->draws / RUN_GROWTH;
    update(self);
    return G_SOURCE_CONTINUE;
}

static void on_run_toggled(FrcExperimentView *self)
{
    g_clear_handle_id(&self->runner, g_source_remove);
    if (!gtk_toggle_button_get_active(self->run_button))
        return;
    if (self->setting->draws == count_draws(self))
        start_anew(self);
    /* Below the priority of drawing, so that a slow machine still shows each count. */
    self->runner = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, RUN_INTERVAL_MS,
                                      G_SOURCE_FUNC(keep_running), self, NULL);
}

gboolean frc_experiment_view_advance(FrcExperimentView *self, gboolean is_forward)
{
    const guint present = self->setting->draws;
    if (present == (is_forward ? count_draws(self) : 1))
        return FALSE;
    guint next = 1;
    while (STATIONS[next] < present + is_forward)
        next++;
    self->setting->draws = STATIONS[is_forward ? next : next - 1];
    gtk_toggle_button_set_active(self->run_button, FALSE);
    update(self);
    return TRUE;
}

void frc_experiment_view_show(FrcExperimentView *self, FrcDocument *document, guint index)
{
    const FrcExperiment *experiment = frc_experiment_get(index);
    if (experiment == self->experiment)
        return;
    gtk_toggle_button_set_active(self->run_button, FALSE);
    frc_symbol_tips_set_scope(GTK_WIDGET(self), experiment->id);
    self->document = document;
    self->experiment = experiment;
    self->setting = &self->settings[index];
    frc_ui_remove_children(GTK_WIDGET(self->knobs));
    for (guint i = 0; i < experiment->n_knobs; i++) {
        GtkWidget *row = frc_knob_row_new(&experiment->knobs[i], &self->setting->knobs[i]);
        g_signal_connect_swapped(row, "turned", G_CALLBACK(update), self);
        gtk_box_append(self->knobs, row);
    }
    gtk_widget_set_visible(self->buttons, experiment->draw_label != NULL);
    if (experiment->draw_label)
        gtk_button_set_label(self->draw_button, _(experiment->draw_label));
    update(self);
}

static void frc_experiment_view_unmap(GtkWidget *widget)
{
    gtk_toggle_button_set_active(FRC_EXPERIMENT_VIEW(widget)->run_button, FALSE);
    GTK_WIDGET_CLASS(frc_experiment_view_parent_class)->unmap(widget);
}

static void frc_experiment_view_class_init(FrcExperimentViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unmap = frc_experiment_view_unmap;
    g_type_ensure(FRC_TYPE_STEP_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-experiment-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcExperimentView, knobs);
    gtk_widget_class_bind_template_child(widget_class, FrcExperimentView, buttons);
    gtk_widget_class_bind_template_child(widget_class, FrcExperimentView, draw_button);
    gtk_widget_class_bind_template_child(widget_class, FrcExperimentView, run_button);
    gtk_widget_class_bind_template_child(widget_class, FrcExperimentView, view);
    gtk_widget_class_bind_template_callback(widget_class, draw_one);
    gtk_widget_class_bind_template_callback(widget_class, start_anew);
    gtk_widget_class_bind_template_callback(widget_class, on_run_toggled);
}

static void frc_experiment_view_init(FrcExperimentView *self)
{
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++)
        self->settings[i] = frc_experiment_make_setting(frc_experiment_get(i));
    gtk_widget_init_template(GTK_WIDGET(self));
}
