#include "frc-lecture-window-private.h"

#include "frc-experiment.h"
#include "frc-symbol-tips.h"

#include <math.h>

/* The type grows with the window, so that a slide looks the same on any projector. */
static const double WIDTH_IN_EMS = 58;
static const double HEIGHT_IN_EMS = 32.5;

G_DEFINE_FINAL_TYPE(FrcLectureWindow, frc_lecture_window, ADW_TYPE_WINDOW)

/* While there is a problem the last steps stay, dimmed. */
static FrcSheet *get_sheet(const FrcLectureWindow *self)
{
    return frc_calculator_get_last_solved(frc_document_get_calculator(self->document));
}

static guint count_steps(const FrcLectureWindow *self)
{
    return get_sheet(self)->steps->len + get_sheet(self)->studies->len;
}

static guint get_slide(const FrcLectureWindow *self)
{
    return self->index + (self->is_at_experiment ? count_steps(self) : 0);
}

static void show_titles(FrcLectureWindow *self)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; i < count_steps(self); i++) {
        const FrcStep *step = frc_sheet_get_step(get_sheet(self), i);
        g_ptr_array_add(titles, step->id ? g_strdup(step->title)
                                         : g_strdup_printf("%u\u2002%s", i + 1, step->title));
    }
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++)
        g_ptr_array_add(titles, g_strdup(_(frc_experiment_get(i)->name)));
    self->is_updating = TRUE;
    frc_ui_fill_drop_down(self->chooser, (const char *const *)titles->pdata, get_slide(self));
    self->is_updating = FALSE;
}

static void show_step(FrcLectureWindow *self)
{
    FrcSheet *sheet = get_sheet(self);
    const guint total = frc_slide_count_reveals(sheet, self->index);
    const guint revealed = MIN(self->revealed, total);
    g_autofree char *progress = g_strdup_printf("%u/%u", revealed, total);
    frc_ui_set_text(self->clause, frc_sheet_get_step(sheet, self->index)->clause);
    frc_ui_set_text(self->progress, total > 0 ? progress : NULL);
    frc_slide_view_show(self->slide_view, self->document, sheet, self->index, revealed);
}

static void show_experiment(FrcLectureWindow *self)
{
    frc_ui_set_text(self->clause, _("An experiment on invented data"));
    frc_ui_set_text(self->progress, NULL);
    frc_experiment_view_show(self->experiment_view, self->document, self->index);
}

static void update(FrcLectureWindow *self)
{
    /* An undo can take a study away. */
    if (!self->is_at_experiment && self->index >= count_steps(self)) {
        self->is_at_experiment = count_steps(self) == 0;
        self->index = 0;
    }
    show_titles(self);
    gtk_widget_set_visible(GTK_WIDGET(self->slide_view), !self->is_at_experiment);
    gtk_widget_set_visible(GTK_WIDGET(self->result_bar), !self->is_at_experiment);
    gtk_widget_set_visible(GTK_WIDGET(self->experiment_view), self->is_at_experiment);
    if (self->is_at_experiment)
        show_experiment(self);
    else
        show_step(self);
}

static void show_slide(FrcLectureWindow *self, guint slide, guint revealed)
{
    self->is_at_experiment = slide >= count_steps(self);
    self->index = self->is_at_experiment ? slide - count_steps(self) : slide;
    self->revealed = revealed;
    const char *study =
        self->is_at_experiment ? NULL : frc_sheet_get_step(get_sheet(self), slide)->id;
    /* The result bar shows the figures of the open study. */
    if (study)
        frc_document_set_open_study(self->document, study);
    update(self);
}

void frc_lecture_window_show_step(FrcLectureWindow *self, guint index)
{
    show_slide(self, index < count_steps(self) ? index : 0, 0);
}

void frc_lecture_window_show_experiment(FrcLectureWindow *self, guint index)
{
    show_slide(self, count_steps(self) + index, 0);
}

void frc_lecture_window_turn(FrcLectureWindow *self, gboolean is_forward)
{
    const guint slide = get_slide(self);
    if (is_forward && slide + 1 < count_steps(self) + FRC_N_EXPERIMENTS)
        show_slide(self, slide + 1, 0);
    else if (!is_forward && slide > 0)
        show_slide(self, slide - 1, G_MAXUINT);
}

void frc_lecture_window_reveal(FrcLectureWindow *self, guint count)
{
    self->revealed = count;
    update(self);
}

static gboolean reveal_another(FrcLectureWindow *self, gboolean is_forward)
{
    const guint total = frc_slide_count_reveals(get_sheet(self), self->index);
    const guint revealed = MIN(self->revealed, total);
    if (revealed == (is_forward ? total : 0))
        return FALSE;
    frc_lecture_window_reveal(self, is_forward ? revealed + 1 : revealed - 1);
    return TRUE;
}

void frc_lecture_window_advance(FrcLectureWindow *self, gboolean is_forward)
{
    const gboolean has_advanced =
        self->is_at_experiment ? frc_experiment_view_advance(self->experiment_view, is_forward)
                               : reveal_another(self, is_forward);
    if (!has_advanced)
        frc_lecture_window_turn(self, is_forward);
}

static void on_slide_chosen(FrcLectureWindow *self)
{
    if (!self->is_updating)
        show_slide(self, gtk_drop_down_get_selected(self->chooser), 0);
}

static void advance(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_lecture_window_advance(FRC_LECTURE_WINDOW(widget), g_str_equal(action, "lecture.next"));
}

static gboolean fit_type(FrcLectureWindow *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const double size = fmin(gtk_widget_get_width(widget) / WIDTH_IN_EMS,
                             gtk_widget_get_height(widget) / HEIGHT_IN_EMS);
    g_autofree char *rule =
        g_strdup_printf("window {\n  font-size: %dpx;\n}\n", MAX(12, (int)size));
    g_autofree char *present = gtk_css_provider_to_string(self->type_size);
    if (!g_str_equal(rule, present))
        gtk_css_provider_load_from_data(self->type_size, rule, -1);
    self->resizing = 0;
    return G_SOURCE_REMOVE;
}

static void frc_lecture_window_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    FrcLectureWindow *self = FRC_LECTURE_WINDOW(widget);
    GTK_WIDGET_CLASS(frc_lecture_window_parent_class)
        ->size_allocate(widget, width, height, baseline);
    if (!self->resizing)
        self->resizing = g_idle_add_full(G_PRIORITY_HIGH_IDLE, G_SOURCE_FUNC(fit_type), self, NULL);
}

FrcLectureWindow *frc_lecture_window_new(FrcDocument *document, GActionGroup *commands)
{
    FrcLectureWindow *self = g_object_new(FRC_TYPE_LECTURE_WINDOW, NULL);
    self->document = g_object_ref(document);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "win", commands);
    frc_symbol_tips_bind(GTK_WINDOW(self), document);
    frc_result_bar_bind(self->result_bar, document);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return self;
}

/* They would keep the dossier's window alive for as long as anything holds on to this one. */
static void drop_commands(GtkWidget *self)
{
    gtk_widget_insert_action_group(self, "win", NULL);
}

static void frc_lecture_window_dispose(GObject *object)
{
    g_clear_handle_id(&FRC_LECTURE_WINDOW(object)->resizing, g_source_remove);
    G_OBJECT_CLASS(frc_lecture_window_parent_class)->dispose(object);
}

static void frc_lecture_window_finalize(GObject *object)
{
    FrcLectureWindow *self = FRC_LECTURE_WINDOW(object);
    g_object_unref(self->type_size);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(frc_lecture_window_parent_class)->finalize(object);
}

static void frc_lecture_window_class_init(FrcLectureWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_lecture_window_dispose;
    G_OBJECT_CLASS(class)->finalize = frc_lecture_window_finalize;
    widget_class->size_allocate = frc_lecture_window_size_allocate;
    g_type_ensure(FRC_TYPE_SLIDE_VIEW);
    g_type_ensure(FRC_TYPE_EXPERIMENT_VIEW);
    g_type_ensure(FRC_TYPE_RESULT_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-lecture-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, chooser);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, clause);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, progress);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, slide_view);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, experiment_view);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, result_bar);
    gtk_widget_class_bind_template_child(widget_class, FrcLectureWindow, curtain);
    gtk_widget_class_bind_template_callback(widget_class, on_slide_chosen);
    gtk_widget_class_install_action(widget_class, "lecture.back", NULL, advance);
    gtk_widget_class_install_action(widget_class, "lecture.next", NULL, advance);
    gtk_widget_class_install_property_action(widget_class, "lecture.full-screen", "fullscreened");
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F11, 0, "lecture.full-screen", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F1, 0, "win.help-on", "s", "lecture");
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo",
                                        NULL);
}

static void frc_lecture_window_init(FrcLectureWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_ui_prepare_drop_down(self->chooser);
    self->type_size = gtk_css_provider_new();
    gtk_style_context_add_provider(gtk_widget_get_style_context(GTK_WIDGET(self)),
                                   GTK_STYLE_PROVIDER(self->type_size),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    frc_lecture_window_add_keys(self);
    g_signal_connect(self, "unrealize", G_CALLBACK(drop_commands), NULL);
}
