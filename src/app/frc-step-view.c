#include "frc-step-view.h"

#include "frc-card-view.h"
#include "frc-export-commands.h"
#include "frc-notice.h"
#include "frc-plot-card.h"
#include "frc-symbol-tips.h"
#include "frc-table-view.h"

enum {
    MAIN_PLOTS = 2,
    /* So much of what follows the first screen stays in sight, as a hint to scroll. */
    GLIMPSE = 58,
    SPACING = 12
};

/* The cards of both methods side by side, and below them the one that spans both. */
typedef struct {
    GtkWidget *pair;
    FrcCardView *cards[FRC_METHOD_BOTH + 1];
} CardSet;

struct _FrcStepView {
    GtkBox parent_instance;
    GtkWidget *first_screen;
    GtkLabel *introduction;
    GtkLabel *conclusion;
    GtkBox *main_cards;
    GtkBox *main_plots;
    GtkBox *further_plots;
    GtkBox *warnings;
    GtkWidget *working_title;
    GtkBox *working_cards;
    GtkBox *tables;
    CardSet main;
    CardSet working;
    GtkAdjustment *scrolling;
    guint refit;
};

G_DEFINE_FINAL_TYPE(FrcStepView, frc_step_view, GTK_TYPE_BOX)

static CardSet make_card_set(GtkBox *box)
{
    CardSet set = {.pair = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING)};
    gtk_box_set_homogeneous(GTK_BOX(set.pair), TRUE);
    gtk_box_append(box, set.pair);
    for (FrcMethod method = 0; method <= FRC_METHOD_BOTH; method++) {
        set.cards[method] = g_object_new(FRC_TYPE_CARD_VIEW, NULL);
        gtk_box_append(method == FRC_METHOD_BOTH ? box : GTK_BOX(set.pair),
                       GTK_WIDGET(set.cards[method]));
    }
    return set;
}

static const FrcCard *find_card(const FrcStep *step, FrcMethod method, gboolean is_working)
{
    for (guint i = 0; i < step->cards->len; i++) {
        const FrcCard *card = step->cards->pdata[i];
        if (card->method == method && card->is_working == is_working)
            return card;
    }
    return NULL;
}

/* Returns whether there is any to see. */
static gboolean show_cards(const CardSet *set, FrcDocument *document, const FrcStep *step,
                           gboolean is_working, gboolean is_stale)
{
    gboolean is_shown[FRC_METHOD_BOTH + 1];
    for (FrcMethod method = 0; method <= FRC_METHOD_BOTH; method++) {
        frc_card_view_show(set->cards[method], document, find_card(step, method, is_working),
                           is_stale);
        is_shown[method] = gtk_widget_get_visible(GTK_WIDGET(set->cards[method]));
    }
    const gboolean has_pair = is_shown[FRC_METHOD_ANNEX_D] || is_shown[FRC_METHOD_MONTE_CARLO];
    gtk_widget_set_visible(set->pair, has_pair);
    return has_pair || is_shown[FRC_METHOD_BOTH];
}

static void show_plots(FrcStepView *self, FrcDocument *document, FrcSheet *sheet,
                       const FrcStep *step, gboolean is_stale)
{
    g_autoptr(GArray) starts = frc_step_list_plot_starts(step);
    const guint count = starts->len - 1;
    const guint n_main = MIN(count, MAIN_PLOTS);
    GtkWidget *card = frc_ui_fit_children(self->main_plots, FRC_TYPE_PLOT_CARD, n_main);
    GtkWidget *further =
        frc_ui_fit_children(self->further_plots, FRC_TYPE_PLOT_CARD, count - n_main);
    for (guint plot = 0; plot < count; plot++) {
        const guint start = g_array_index(starts, guint, plot);
        frc_plot_card_set_stale(FRC_PLOT_CARD(card), is_stale);
        frc_plot_card_show(FRC_PLOT_CARD(card), document, sheet,
                           (FrcFigure *const *)step->figures->pdata + start,
                           g_array_index(starts, guint, plot + 1) - start);
        card = plot + 1 == n_main ? further : gtk_widget_get_next_sibling(card);
    }
}

static void show_tables(FrcStepView *self, FrcSheet *sheet, const GPtrArray *tables,
                        gboolean is_stale)
{
    GtkWidget *view = frc_ui_fit_children(self->tables, FRC_TYPE_TABLE_VIEW, tables->len);
    for (guint i = 0; view; view = gtk_widget_get_next_sibling(view), i++)
        frc_table_view_show(FRC_TABLE_VIEW(view), sheet, tables->pdata[i], is_stale);
}

void frc_step_view_show(FrcStepView *self, FrcDocument *document, FrcSheet *sheet, guint index,
                        gboolean is_stale)
{
    const FrcStep *step = frc_sheet_get_step(sheet, index);
    frc_symbol_tips_set_scope(GTK_WIDGET(self), step->id);
    frc_ui_set_text(self->introduction, step->introduction);
    frc_ui_set_text(self->conclusion, step->conclusion);
    gtk_widget_set_visible(GTK_WIDGET(self->main_cards),
                           show_cards(&self->main, document, step, FALSE, is_stale));
    show_plots(self, document, sheet, step, is_stale);
    frc_notices_show_warnings(self->warnings, sheet, index, FRC_MAX_LISTED_WARNINGS);
    const gboolean has_working = show_cards(&self->working, document, step, TRUE, is_stale);
    gtk_widget_set_visible(self->working_title, has_working);
    gtk_widget_set_visible(GTK_WIDGET(self->working_cards), has_working);
    show_tables(self, sheet, step->tables, is_stale || !frc_export_is_allowed(document));

    frc_ui_set_stale(GTK_WIDGET(self->introduction), is_stale);
    frc_ui_set_stale(GTK_WIDGET(self->conclusion), is_stale);
    frc_ui_set_stale(GTK_WIDGET(self->warnings), is_stale);
    frc_ui_set_stale(GTK_WIDGET(self->tables), is_stale);
}

static gboolean fit_to_screen(FrcStepView *self)
{
    self->refit = 0;
    const int height = (int)gtk_adjustment_get_page_size(self->scrolling);
    gtk_widget_set_size_request(self->first_screen, -1, MAX(height - GLIMPSE, -1));
    return G_SOURCE_REMOVE;
}

/* This comes during a layout, when no size may be asked for. */
static void on_screen_resized(FrcStepView *self)
{
    if (!self->refit)
        self->refit =
            g_idle_add_full(G_PRIORITY_HIGH_IDLE, G_SOURCE_FUNC(fit_to_screen), self, NULL);
}

void frc_step_view_fill_screen(FrcStepView *self, GtkScrolledWindow *scroller)
{
    self->scrolling = gtk_scrolled_window_get_vadjustment(scroller);
    g_signal_connect_object(self->scrolling, "notify::page-size", G_CALLBACK(on_screen_resized),
                            self, G_CONNECT_SWAPPED);
}

static void frc_step_view_dispose(GObject *object)
{
    g_clear_handle_id(&FRC_STEP_VIEW(object)->refit, g_source_remove);
    G_OBJECT_CLASS(frc_step_view_parent_class)->dispose(object);
}

static void frc_step_view_class_init(FrcStepViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_step_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-step-view"));
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, introduction);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, conclusion);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, main_cards);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, main_plots);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, further_plots);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, first_screen);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, warnings);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, working_title);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, working_cards);
    gtk_widget_class_bind_template_child(widget_class, FrcStepView, tables);
}

static void frc_step_view_init(FrcStepView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->main = make_card_set(self->main_cards);
    self->working = make_card_set(self->working_cards);
}
