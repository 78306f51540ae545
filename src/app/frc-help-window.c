#include "frc-help-window.h"

#include "frc-experiment.h"
#include "frc-glossary.h"
#include "frc-help-topics.h"
#include "frc-study.h"

struct _FrcHelpWindow {
    AdwWindow parent_instance;
    GtkListBox *topics;
    GtkScrolledWindow *scroller;
    GtkBox *page;
};

G_DEFINE_FINAL_TYPE(FrcHelpWindow, frc_help_window, ADW_TYPE_WINDOW)

static void add_text(FrcHelpWindow *self, const char *style_class, const char *rich)
{
    GtkLabel *label = frc_ui_label_new(style_class);
    frc_ui_set_text(label, rich);
    gtk_box_append(self->page, GTK_WIDGET(label));
}

static const char *name_scope(const char *scope)
{
    const FrcStudyKind *study = frc_study_find_kind(scope);
    const FrcExperiment *experiment = frc_experiment_find(scope);
    if (study)
        return _(study->name);
    return experiment ? _(experiment->name) : _("Everywhere");
}

static GtkGrid *add_terms(FrcHelpWindow *self, const char *scope)
{
    add_text(self, "heading", name_scope(scope));
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 4, NULL);
    gtk_box_append(self->page, grid);
    return GTK_GRID(grid);
}

static void show_symbols(FrcHelpWindow *self)
{
    GtkGrid *grid = NULL;
    int row = 0;
    for (const FrcTerm *term = frc_glossary_list_terms(); term->symbol; term++, row++) {
        if (!grid || g_strcmp0(term->scope, term[-1].scope) != 0)
            grid = add_terms(self, term->scope);
        g_autofree char *rich = g_strdup_printf("$\\bold{%s}$", term->symbol);
        GtkLabel *symbol =
            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "width-chars", 6, NULL);
        GtkLabel *meaning = frc_ui_label_new(NULL);
        frc_ui_set_text(symbol, rich);
        gtk_widget_set_has_tooltip(GTK_WIDGET(symbol), FALSE);
        frc_ui_set_text(meaning, _(term->meaning));
        gtk_grid_attach(grid, GTK_WIDGET(symbol), 0, row, 1, 1);
        gtk_grid_attach(grid, GTK_WIDGET(meaning), 1, row, 1, 1);
    }
}

static void on_topic_chosen(FrcHelpWindow *self, GtkListBoxRow *row)
{
    if (!row)
        return;
    const FrcHelpTopic *topic = &frc_help_list_topics()[gtk_list_box_row_get_index(row)];
    frc_ui_remove_children(GTK_WIDGET(self->page));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    add_text(self, "title-2", _(topic->title));
    if (!topic->sections) {
        show_symbols(self);
        return;
    }
    for (const FrcHelpSection *section = topic->sections; section->heading; section++) {
        add_text(self, "heading", _(section->heading));
        add_text(self, "body", _(section->text));
    }
}

void frc_help_window_show_topic(FrcHelpWindow *self, const char *id)
{
    const FrcHelpTopic *topics = frc_help_list_topics();
    for (int i = 0; topics[i].id; i++) {
        if (!g_str_equal(topics[i].id, id))
            continue;
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->topics, i);
        gtk_list_box_select_row(self->topics, row);
        gtk_widget_grab_focus(GTK_WIDGET(row));
    }
}

static void frc_help_window_class_init(FrcHelpWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-help-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcHelpWindow, topics);
    gtk_widget_class_bind_template_child(widget_class, FrcHelpWindow, scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcHelpWindow, page);
    gtk_widget_class_bind_template_callback(widget_class, on_topic_chosen);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_help_window_init(FrcHelpWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const FrcHelpTopic *topic = frc_help_list_topics(); topic->id; topic++) {
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", _(topic->title), "xalign", 0.0, NULL);
        gtk_list_box_append(self->topics, label);
        frc_ui_set_name(gtk_widget_get_parent(label), _(topic->title));
    }
}
