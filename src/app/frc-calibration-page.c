#include "frc-calibration-page.h"

#include "frc-aside.h"
#include "frc-notice.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-pages.h"
#include "frc-slider-panel.h"
#include "frc-step-entry.h"
#include "frc-step-view.h"

struct _FrcCalibrationPage {
    GtkBox parent_instance;
    GtkWidget *sidebar;
    GtkListBox *steps;
    FrcSliderPanel *sliders;
    GtkWidget *heading;
    GtkLabel *title;
    GtkLabel *clause;
    GtkWidget *next_button;
    GtkWidget *save_button;
    GtkButton *sequel_button;
    FrcNotice *notice;
    AdwBin *remedy;
    GtkScrolledWindow *scroller;
    FrcStepView *view;
    GtkWidget *nothing_yet;
    GtkWidget *studies_button;

    FrcDocument *document;
    guint step;
    FrcOptionId remedy_option;
};

G_DEFINE_FINAL_TYPE(FrcCalibrationPage, frc_calibration_page, GTK_TYPE_BOX)

/* While there is a problem the last steps stay, dimmed, so that no control vanishes mid-edit. */
static FrcSheet *get_sheet(const FrcCalibrationPage *self)
{
    return frc_calculator_get_last_solved(frc_document_get_calculator(self->document));
}

static void show_sidebar(FrcCalibrationPage *self, const FrcSheet *sheet, gboolean is_stale)
{
    for (guint i = 0; i < sheet->steps->len; i++) {
        if (!gtk_list_box_get_row_at_index(self->steps, (int)i))
            gtk_list_box_append(self->steps, g_object_new(FRC_TYPE_STEP_ENTRY, NULL));
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->steps, (int)i);
        frc_step_entry_show(FRC_STEP_ENTRY(row), sheet, i, is_stale);
    }
    gtk_list_box_select_row(self->steps,
                            gtk_list_box_get_row_at_index(self->steps, (int)self->step));
}

static gboolean step_has_option(const FrcStep *step, FrcOptionId option)
{
    for (guint i = 0; i < step->cards->len; i++) {
        const FrcCard *card = step->cards->pdata[i];
        for (guint j = 0; j < card->options->len; j++) {
            if (g_array_index(card->options, FrcOptionId, j) == option)
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean find_step_with(const FrcSheet *sheet, FrcOptionId option, guint *index)
{
    for (*index = 0; *index < sheet->steps->len; (*index)++) {
        if (step_has_option(sheet->steps->pdata[*index], option))
            return TRUE;
    }
    return FALSE;
}

/* An option at fault that no step offers, as in a dossier that never had results, stands here. */
static void show_remedy(FrcCalibrationPage *self, const FrcProblem *problem)
{
    guint step;
    const gboolean is_needed = problem &&
                               frc_page_of_place(&problem->place) == FRC_PAGE_CALIBRATION &&
                               !find_step_with(get_sheet(self), problem->place.option, &step);
    gtk_widget_set_visible(GTK_WIDGET(self->remedy), is_needed);
    if (!is_needed ||
        (adw_bin_get_child(self->remedy) && self->remedy_option == problem->place.option))
        return;
    self->remedy_option = problem->place.option;
    adw_bin_set_child(self->remedy,
                      frc_option_row_new(self->document, frc_field_of(self->remedy_option, 0)));
}

/* A problem that stands in the step on show is explained beside its control already. */
static void show_problem(FrcCalibrationPage *self, const FrcSheet *sheet)
{
    const FrcProblem *problem = frc_document_get_problem(self->document);
    show_remedy(self, problem);
    const gboolean is_in_step =
        problem && problem->place.kind == FRC_PLACE_OPTION && !problem->is_incomplete &&
        self->step < sheet->steps->len &&
        step_has_option(sheet->steps->pdata[self->step], problem->place.option);
    const gboolean is_explained = is_in_step || gtk_widget_get_visible(GTK_WIDGET(self->remedy));
    frc_notice_show_problem(self->notice, is_explained ? NULL : problem);
}

static void show_buttons(FrcCalibrationPage *self, const FrcSheet *sheet)
{
    const gboolean has_next = self->step + 1 < sheet->steps->len;
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "steps.back", self->step > 0);
    gtk_widget_set_visible(self->save_button, !has_next);
    if (!has_next && gtk_widget_is_focus(self->next_button))
        gtk_widget_grab_focus(self->save_button);
    gtk_widget_set_visible(self->next_button, has_next);
}

static void show_sequel(FrcCalibrationPage *self, const FrcStep *step)
{
    const FrcStudyKind *kind = frc_study_find_kind(step->sequel);
    gtk_widget_set_visible(GTK_WIDGET(self->sequel_button), kind != NULL);
    if (!kind)
        return;
    gtk_button_set_label(self->sequel_button, _(kind->name));
    frc_ui_set_tooltip(GTK_WIDGET(self->sequel_button), _(kind->purpose));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->sequel_button), "s", kind->id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->sequel_button), "win.study");
}

static void update(FrcCalibrationPage *self)
{
    FrcSheet *sheet = get_sheet(self);
    const gboolean has_steps = sheet->steps->len > 0;
    show_problem(self, sheet);
    gtk_widget_set_visible(self->sidebar, has_steps);
    gtk_widget_set_visible(self->heading, has_steps);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), has_steps);
    gtk_widget_set_visible(self->nothing_yet, !has_steps);
    gtk_widget_set_visible(self->studies_button, sheet->lacks_calibration);
    show_buttons(self, sheet);
    if (!has_steps)
        return;

    const gboolean is_stale = !frc_document_shows(self->document, sheet);
    const FrcStep *step = sheet->steps->pdata[self->step];
    g_autofree char *title = g_strdup_printf("%u\u2002%s", self->step + 1, step->title);
    frc_ui_set_text(self->title, title);
    frc_ui_set_text(self->clause, step->clause);
    show_sidebar(self, sheet, is_stale);
    frc_slider_panel_show(self->sliders, self->document, FRC_PART_MAIN);
    show_sequel(self, step);
    frc_step_view_show(self->view, self->document, sheet, self->step, is_stale);
}

void frc_calibration_page_show_step(FrcCalibrationPage *self, guint index)
{
    if (index == self->step || index >= get_sheet(self)->steps->len)
        return;
    frc_document_settle(self->document);
    self->step = index;
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    update(self);
}

guint frc_calibration_page_get_step(const FrcCalibrationPage *self)
{
    return self->step;
}

void frc_calibration_page_show_option(FrcCalibrationPage *self, FrcOptionId option)
{
    const FrcField field = frc_field_of(option, 0);
    guint step;
    if (!frc_option_editor_find(GTK_WIDGET(self), field) &&
        find_step_with(get_sheet(self), option, &step))
        frc_calibration_page_show_step(self, step);
    frc_option_editor_focus_field(GTK_WIDGET(self), field);
}

static void on_row_selected(FrcCalibrationPage *self, GtkListBoxRow *row)
{
    if (row)
        frc_calibration_page_show_step(self, gtk_list_box_row_get_index(row));
}

static void turn_page(GtkWidget *widget, const char *action, GVariant *parameter)
{
    FrcCalibrationPage *self = FRC_CALIBRATION_PAGE(widget);
    const gboolean is_forward = g_str_equal(action, "steps.next");
    frc_calibration_page_show_step(self, is_forward ? self->step + 1 : self->step - 1);
}

static void start_over(FrcCalibrationPage *self)
{
    self->step = 0;
}

void frc_calibration_page_bind(FrcCalibrationPage *self, FrcDocument *document)
{
    self->document = document;
    frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(start_over));
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_calibration_page_class_init(FrcCalibrationPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(FRC_TYPE_NOTICE);
    g_type_ensure(FRC_TYPE_SLIDER_PANEL);
    g_type_ensure(FRC_TYPE_STEP_VIEW);
    g_type_ensure(FRC_TYPE_ASIDE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-calibration-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, sidebar);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, steps);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, sliders);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, heading);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, title);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, clause);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, next_button);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, save_button);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, sequel_button);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, remedy);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, view);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, nothing_yet);
    gtk_widget_class_bind_template_child(widget_class, FrcCalibrationPage, studies_button);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_install_action(widget_class, "steps.back", NULL, turn_page);
    gtk_widget_class_install_action(widget_class, "steps.next", NULL, turn_page);
}

static void frc_calibration_page_init(FrcCalibrationPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_notice_offer(self->notice, _("Show"), "win.show-problem");
    frc_step_view_fill_screen(self->view, self->scroller);
}
