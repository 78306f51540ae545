#include "frc-result-bar.h"

#include "frc-aside.h"
#include "frc-target-button.h"
#include "frc-warnings-button.h"

enum {
    PATIENCE_MS = 300,
    PROGRESS_TICK_MS = 100
};

struct _FrcResultBar {
    GtkBox parent_instance;
    GtkWidget *results;
    GtkLabel *annex_d_name;
    GtkLabel *annex_d_factor;
    GtkLabel *annex_d_detail;
    GtkWidget *governing;
    GtkLabel *governing_name;
    GtkLabel *governing_factor;
    GtkLabel *monte_carlo_name;
    GtkLabel *monte_carlo_factor;
    GtkLabel *monte_carlo_detail;
    GtkWidget *provisional;
    GtkWidget *problem;
    GtkLabel *problem_message;
    GtkProgressBar *progress;
    GtkWidget *stop_button;
    GtkWidget *resume_button;
    FrcTargetButton *target;
    FrcWarningsButton *warnings;

    FrcDocument *document;
    gint64 busy_since;
    guint ticker;
};

G_DEFINE_FINAL_TYPE(FrcResultBar, frc_result_bar, GTK_TYPE_BOX)

static void show_headline(GtkLabel *factor, GtkLabel *detail, const FrcHeadline *headline,
                          gboolean is_stale)
{
    frc_ui_set_text(factor, headline->factor ? headline->factor : "…");
    frc_ui_set_text(detail, headline->detail);
    frc_ui_set_stale(GTK_WIDGET(factor), is_stale);
    frc_ui_set_stale(GTK_WIDGET(detail), is_stale);
}

static void show_name(GtkLabel *label, const FrcHeadline *headlines, FrcMethod method)
{
    frc_ui_set_text(label,
                    headlines[method].name ? headlines[method].name : frc_method_get_name(method));
}

static void show_governing_part(FrcResultBar *self, const FrcHeadline *headline, gboolean is_stale)
{
    gtk_widget_set_visible(self->governing, headline->name != NULL);
    if (!headline->name)
        return;
    g_autofree char *values = g_strjoin("; ", headline->factor, headline->detail, NULL);
    g_autofree char *whole = g_strdup_printf("%s: %s", headline->name, values);
    frc_ui_set_text(self->governing_name, headline->name);
    /* In a narrow window the details give way first, unless the name is very long. */
    const gboolean is_long = g_utf8_strlen(gtk_label_get_text(self->governing_name), -1) > 22;
    gtk_label_set_ellipsize(self->governing_name,
                            is_long ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
    frc_ui_set_text(self->governing_factor, headline->factor);
    frc_ui_set_name(self->governing, whole);
    frc_ui_set_tooltip(self->governing, whole);
    frc_ui_set_stale(self->governing, is_stale);
}

static void show_headlines(FrcResultBar *self, const FrcSheet *sheet, gboolean is_stale)
{
    const FrcHeadline *headlines =
        frc_sheet_get_headlines(sheet, frc_document_get_open_study(self->document));
    show_name(self->annex_d_name, headlines, FRC_METHOD_ANNEX_D);
    show_name(self->monte_carlo_name, headlines, FRC_METHOD_MONTE_CARLO);
    show_headline(self->annex_d_factor, self->annex_d_detail, &headlines[FRC_METHOD_ANNEX_D],
                  is_stale);
    show_headline(self->monte_carlo_factor, self->monte_carlo_detail,
                  &headlines[FRC_METHOD_MONTE_CARLO], is_stale || sheet->is_pending);
    show_governing_part(self, &sheet->governing, is_stale);
    /* The figures of a study are not those of two methods, so they have one colour. */
    frc_ui_set_class(self->results, "of-study", sheet->lacks_calibration);
}

static gboolean show_progress(FrcResultBar *self)
{
    const FrcCalculator *calculator = frc_document_get_calculator(self->document);
    const FrcCalculatorState state = frc_calculator_get_state(calculator);
    const gboolean is_slow =
        frc_calculator_is_busy(calculator) && state != FRC_CALCULATOR_PROVISIONAL &&
        g_get_monotonic_time() - self->busy_since >= PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
    gtk_widget_set_visible(GTK_WIDGET(self->progress), is_slow);
    gtk_widget_set_visible(self->stop_button, is_slow && state == FRC_CALCULATOR_SIMULATING);
    gtk_widget_set_visible(self->provisional, state == FRC_CALCULATOR_PROVISIONAL);
    gtk_widget_set_visible(self->resume_button, state == FRC_CALCULATOR_STOPPED);
    if (is_slow)
        gtk_progress_bar_set_fraction(self->progress, frc_calculator_get_progress(calculator));
    return G_SOURCE_CONTINUE;
}

static void watch_progress(FrcResultBar *self)
{
    const FrcCalculator *calculator = frc_document_get_calculator(self->document);
    /* Each edit starts the wait anew, so that a drag does not count as one long calculation. */
    if (frc_calculator_get_state(calculator) == FRC_CALCULATOR_BEHIND || !self->ticker)
        self->busy_since = g_get_monotonic_time();
    if (!frc_calculator_is_busy(calculator))
        g_clear_handle_id(&self->ticker, g_source_remove);
    else if (!self->ticker)
        self->ticker = g_timeout_add(PROGRESS_TICK_MS, G_SOURCE_FUNC(show_progress), self);
    show_progress(self);
}

static void update(FrcResultBar *self)
{
    FrcSheet *sheet = frc_document_get_sheet(self->document);
    const FrcProblem *problem = frc_document_get_problem(self->document);
    const gboolean is_stale = !frc_document_is_current(self->document);
    gtk_widget_set_visible(self->results, !problem);
    gtk_widget_set_visible(self->problem, problem != NULL);
    if (problem) {
        frc_ui_set_text(self->problem_message, problem->message);
        frc_ui_set_tooltip(self->problem, problem->message);
        frc_ui_set_class(GTK_WIDGET(self->problem_message), "error", !problem->is_incomplete);
    }
    show_headlines(self, sheet, is_stale);
    frc_warnings_button_show(self->warnings, sheet);
    frc_ui_set_stale(GTK_WIDGET(self->warnings), is_stale);
    watch_progress(self);
}

static void show_governing(FrcResultBar *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-step", "u",
                               frc_document_get_sheet(self->document)->governing_step);
}

static void stop(FrcResultBar *self)
{
    frc_calculator_stop(frc_document_get_calculator(self->document));
}

static void resume(FrcResultBar *self)
{
    frc_calculator_resume(frc_document_get_calculator(self->document));
}

void frc_result_bar_bind(FrcResultBar *self, FrcDocument *document)
{
    self->document = document;
    frc_target_button_bind(self->target, document);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_result_bar_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&FRC_RESULT_BAR(widget)->ticker, g_source_remove);
    GTK_WIDGET_CLASS(frc_result_bar_parent_class)->unmap(widget);
}

static void frc_result_bar_class_init(FrcResultBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unmap = frc_result_bar_unmap;
    g_type_ensure(FRC_TYPE_ASIDE);
    g_type_ensure(FRC_TYPE_TARGET_BUTTON);
    g_type_ensure(FRC_TYPE_WARNINGS_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-result-bar"));
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, results);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, provisional);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, annex_d_name);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, monte_carlo_name);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, annex_d_factor);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, annex_d_detail);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, monte_carlo_factor);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, monte_carlo_detail);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, governing);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, governing_name);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, governing_factor);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, problem);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, problem_message);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, progress);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, stop_button);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, resume_button);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, target);
    gtk_widget_class_bind_template_child(widget_class, FrcResultBar, warnings);
    gtk_widget_class_bind_template_callback(widget_class, show_governing);
    gtk_widget_class_bind_template_callback(widget_class, stop);
    gtk_widget_class_bind_template_callback(widget_class, resume);
}

static void frc_result_bar_init(FrcResultBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
