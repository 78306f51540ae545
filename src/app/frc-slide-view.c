#include "frc-slide-view.h"

#include "frc-line-view.h"
#include "frc-notice.h"
#include "frc-plot-card.h"
#include "frc-slider-panel.h"
#include "frc-study.h"
#include "frc-symbol-tips.h"

/* The result bar lists them all. */
enum {
    MOST_WARNINGS = 3
};

typedef struct {
    const FrcCard *card;
    const FrcLine *line;
    gboolean starts_card;
} Entry;

struct _FrcSlideView {
    GtkBox parent_instance;
    GtkScrolledWindow *scroller;
    GtkLabel *introduction;
    GtkBox *lines;
    GtkLabel *conclusion;
    GtkBox *warnings;
    FrcPlotCard *plot;
    FrcSliderPanel *sliders;
    guint scrolling;
};

G_DEFINE_FINAL_TYPE(FrcSlideView, frc_slide_view, GTK_TYPE_BOX)

static void list_lines_of(const FrcStep *step, FrcMethod method, GArray *entries)
{
    const char *title = NULL;
    for (guint i = 0; i < step->cards->len; i++) {
        const FrcCard *card = frc_step_get_card_on_paper(step, i);
        for (guint j = 0; card->method == method && j < card->lines->len; j++) {
            const Entry entry = {card, &g_array_index(card->lines, FrcLine, j),
                                 g_strcmp0(title, frc_card_get_title(card)) != 0};
            g_array_append_val(entries, entry);
            title = frc_card_get_title(card);
        }
    }
}

static GArray *list_lines(const FrcStep *step)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    list_lines_of(step, FRC_METHOD_BOTH, entries);
    list_lines_of(step, FRC_METHOD_ANNEX_D, entries);
    list_lines_of(step, FRC_METHOD_MONTE_CARLO, entries);
    return entries;
}

static guint count_text_reveals(const FrcSheet *sheet, guint index)
{
    const FrcStep *step = frc_sheet_get_step(sheet, index);
    g_autoptr(GArray) entries = list_lines(step);
    return entries->len + (step->conclusion || frc_sheet_count_warnings(sheet, index) > 0);
}

guint frc_slide_count_reveals(const FrcSheet *sheet, guint index)
{
    g_autoptr(GArray) starts = frc_step_list_plot_starts(frc_sheet_get_step(sheet, index));
    const guint n_plots = starts->len - 1;
    return count_text_reveals(sheet, index) + MAX(n_plots, 1) - 1;
}

static void show_entry(GtkWidget *row, const Entry *entry, gboolean is_stale)
{
    if (!gtk_widget_get_first_child(row)) {
        gtk_orientable_set_orientation(GTK_ORIENTABLE(row), GTK_ORIENTATION_VERTICAL);
        gtk_widget_add_css_class(row, "slide-line");
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(frc_ui_label_new("method")));
        gtk_box_append(GTK_BOX(row), g_object_new(FRC_TYPE_LINE_VIEW, NULL));
    }
    frc_ui_set_class(row, "annex-d", entry->card->method == FRC_METHOD_ANNEX_D);
    frc_ui_set_class(row, "monte-carlo", entry->card->method == FRC_METHOD_MONTE_CARLO);
    frc_ui_set_stale(row, is_stale || entry->card->is_pending);
    frc_ui_set_text(GTK_LABEL(gtk_widget_get_first_child(row)),
                    entry->starts_card ? frc_card_get_title(entry->card) : NULL);
    frc_line_view_show(FRC_LINE_VIEW(gtk_widget_get_last_child(row)), entry->line);
}

static void show_text(FrcSlideView *self, const FrcSheet *sheet, guint index, guint revealed,
                      gboolean is_stale)
{
    const FrcStep *step = frc_sheet_get_step(sheet, index);
    g_autoptr(GArray) entries = list_lines(step);
    frc_ui_set_text(self->introduction, step->introduction);
    GtkWidget *row = frc_ui_fit_children(self->lines, GTK_TYPE_BOX, MIN(revealed, entries->len));
    for (guint i = 0; row; row = gtk_widget_get_next_sibling(row), i++)
        show_entry(row, &g_array_index(entries, Entry, i), is_stale);

    const gboolean is_concluded = revealed > entries->len;
    frc_ui_set_text(self->conclusion, is_concluded ? step->conclusion : NULL);
    frc_notices_show_warnings(self->warnings, sheet, index, is_concluded ? MOST_WARNINGS : 0);
    frc_ui_set_stale(GTK_WIDGET(self->introduction), is_stale);
    frc_ui_set_stale(GTK_WIDGET(self->conclusion), is_stale);
    frc_ui_set_stale(GTK_WIDGET(self->warnings), is_stale);
}

static void show_plot(FrcSlideView *self, FrcDocument *document, FrcSheet *sheet,
                      const FrcStep *step, guint plot)
{
    g_autoptr(GArray) starts = frc_step_list_plot_starts(step);
    gtk_widget_set_visible(GTK_WIDGET(self->plot), starts->len > 1);
    if (starts->len == 1)
        return;
    const guint *start = &g_array_index(starts, guint, MIN(plot, starts->len - 2));
    frc_plot_card_set_stale(self->plot, !frc_document_shows(document, sheet));
    frc_plot_card_show(self->plot, document, sheet,
                       (FrcFigure *const *)step->figures->pdata + start[0], start[1] - start[0]);
}

static FrcPart choose_part(const FrcStep *step)
{
    const FrcStudyKind *kind = frc_study_find_kind(step->id);
    const FrcPart part = kind ? frc_element_get(kind->element)->part : FRC_PART_MAIN;
    /* Specimens take too long to follow a slider. */
    return part == FRC_PART_SPECIMENS ? FRC_PART_MAIN : part;
}

void frc_slide_view_show(FrcSlideView *self, FrcDocument *document, FrcSheet *sheet, guint index,
                         guint revealed)
{
    const FrcStep *step = frc_sheet_get_step(sheet, index);
    const guint of_text = MIN(revealed, count_text_reveals(sheet, index));
    frc_symbol_tips_set_scope(GTK_WIDGET(self), step->id);
    show_text(self, sheet, index, of_text, !frc_document_shows(document, sheet));
    show_plot(self, document, sheet, step, revealed - of_text);
    frc_slider_panel_show(self->sliders, document, choose_part(step));
}

static gboolean scroll_to_last_line(FrcSlideView *self)
{
    GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(self->scroller);
    gtk_adjustment_set_value(place, gtk_adjustment_get_upper(place));
    self->scrolling = 0;
    return G_SOURCE_REMOVE;
}

/* This comes during a layout, which would not see the new place. */
static void on_text_resized(FrcSlideView *self)
{
    if (!self->scrolling)
        self->scrolling =
            g_idle_add_full(G_PRIORITY_HIGH_IDLE, G_SOURCE_FUNC(scroll_to_last_line), self, NULL);
}

static void frc_slide_view_dispose(GObject *object)
{
    g_clear_handle_id(&FRC_SLIDE_VIEW(object)->scrolling, g_source_remove);
    G_OBJECT_CLASS(frc_slide_view_parent_class)->dispose(object);
}

static void frc_slide_view_class_init(FrcSlideViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_slide_view_dispose;
    g_type_ensure(FRC_TYPE_PLOT_CARD);
    g_type_ensure(FRC_TYPE_SLIDER_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-slide-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, introduction);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, lines);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, conclusion);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, warnings);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, plot);
    gtk_widget_class_bind_template_child(widget_class, FrcSlideView, sliders);
}

static void frc_slide_view_init(FrcSlideView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                            G_CALLBACK(on_text_resized), self, G_CONNECT_SWAPPED);
}
