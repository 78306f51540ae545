#include "frc-review-page.h"

#include "frc-claims-card.h"
#include "frc-notice.h"
#include "frc-plot-card.h"
#include "frc-reviewer.h"
#include "frc-table-view.h"

enum {
    /* Work that ends sooner only dims the page. */
    PATIENCE_MS = 300,
};

struct _FrcReviewPage {
    GtkBox parent_instance;
    FrcNotice *notice;
    GtkWidget *verdict;
    GtkImage *icon;
    GtkSpinner *spinner;
    GtkLabel *headline;
    GtkLabel *detail;
    GtkButton *stop;
    GtkButton *fingerprint;
    GtkWidget *body;
    FrcClaimsCard *claims;
    GtkWidget *causes_card;
    GtkLabel *causes_title;
    GtkBox *causes;
    GtkWidget *choices_card;
    GtkLabel *choices;
    GtkBox *choice_tables;
    GtkBox *warnings;
    GtkWidget *sensitivity;
    FrcPlotCard *choices_plot;
    GtkLabel *findings;
    FrcPlotCard *growth_plot;
    FrcTableView *alternatives;

    FrcDocument *document;
    FrcReviewer *reviewer;
    FrcSheet *shown;
    gboolean is_stopped;
    gboolean is_slow;
    guint patience;
};

G_DEFINE_FINAL_TYPE(FrcReviewPage, frc_review_page, GTK_TYPE_BOX)

static void update(FrcReviewPage *self);

static void show_banner(FrcReviewPage *self, const char *headline, const char *detail,
                        FrcVerdict verdict)
{
    static const char *const icons[] = {[FRC_VERDICT_NO_CLAIMS] = "dialog-information-symbolic",
                                        [FRC_VERDICT_UNKNOWN_KEY] = "dialog-error-symbolic",
                                        [FRC_VERDICT_HOLDS] = "emblem-ok-symbolic",
                                        [FRC_VERDICT_FAILS] = "dialog-error-symbolic"};
    gtk_image_set_from_icon_name(self->icon, icons[verdict]);
    frc_ui_set_text(self->headline, headline);
    frc_ui_set_text(self->detail, detail);
    frc_ui_set_class(self->verdict, "holds", verdict == FRC_VERDICT_HOLDS);
    frc_ui_set_class(self->verdict, "fails",
                     verdict == FRC_VERDICT_FAILS || verdict == FRC_VERDICT_UNKNOWN_KEY);
}

static void show_verdict(FrcReviewPage *self, const FrcReview *review)
{
    const gboolean is_outdated = review->verdict != FRC_VERDICT_HOLDS && review->checks->len > 0 &&
                                 frc_document_get_standing(self->document) == FRC_STANDING_OWN;
    show_banner(self, review->headline,
                is_outdated ? _("They held before your edits. Saving brings them up to date.")
                            : review->detail,
                review->verdict);
    g_autofree char *start = frc_review_dup_fingerprint(review, 2);
    g_autofree char *label = g_strdup_printf(_("Fingerprint %s …"), start);
    g_autofree char *tooltip = g_strdup_printf(
        _("%s\nThe SHA-256 of the inputs, as on each page of the report. Click to copy it."),
        review->fingerprint);
    gtk_button_set_label(self->fingerprint, label);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->fingerprint), tooltip);
}

static void copy_fingerprint(FrcReviewPage *self)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)),
                           self->shown->review->fingerprint);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s", _("Fingerprint copied"));
}

static GtkWidget *step_button_new(guint step)
{
    g_autofree char *label = g_strdup_printf(_("Show Step %u"), step + 1);
    GtkWidget *button = gtk_button_new_with_label(label);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", step);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.show-step");
    return button;
}

static GtkWidget *cause_new(const FrcExplanation *explanation)
{
    GtkWidget *cause = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkWidget *buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkLabel *message = frc_ui_label_new(NULL);
    frc_ui_set_text(message, explanation->message);
    gtk_box_append(GTK_BOX(cause), GTK_WIDGET(message));
    gtk_box_append(GTK_BOX(cause), buttons);
    for (guint i = 0; i < 2 && explanation->steps[i] != FRC_NO_STEP; i++) {
        if (i == 0 || explanation->steps[1] != explanation->steps[0])
            gtk_box_append(GTK_BOX(buttons), step_button_new(explanation->steps[i]));
    }
    return cause;
}

static void show_causes(FrcReviewPage *self, const GArray *explanations)
{
    frc_ui_remove_children(GTK_WIDGET(self->causes));
    frc_ui_set_text(self->causes_title,
                    ngettext("Likely cause", "Likely causes", explanations->len));
    for (guint i = 0; i < explanations->len; i++)
        gtk_box_append(self->causes, cause_new(&g_array_index(explanations, FrcExplanation, i)));
}

static void show_warnings(FrcReviewPage *self, const GArray *warnings)
{
    const guint count = MIN(warnings->len, FRC_MAX_LISTED_WARNINGS + 1);
    GtkWidget *view = frc_ui_fit_children(self->warnings, FRC_TYPE_NOTICE, count);
    for (guint i = 0; view; view = gtk_widget_get_next_sibling(view), i++) {
        g_autofree char *overflow =
            i == FRC_MAX_LISTED_WARNINGS ? frc_notice_dup_overflow(warnings->len) : NULL;
        frc_notice_show(FRC_NOTICE(view), FRC_NOTICE_WARNING,
                        overflow ? overflow : g_array_index(warnings, FrcWarning, i).message);
    }
}

static void show_choices(FrcReviewPage *self, const FrcStep *part, gboolean is_stale)
{
    gtk_widget_set_visible(self->choices_card, part->introduction != NULL);
    frc_ui_set_text(self->choices, part->introduction);
    gtk_widget_set_visible(GTK_WIDGET(self->choice_tables), part->tables->len > 0);
    GtkWidget *view =
        frc_ui_fit_children(self->choice_tables, FRC_TYPE_TABLE_VIEW, part->tables->len);
    for (guint i = 0; view; view = gtk_widget_get_next_sibling(view), i++)
        frc_table_view_show(FRC_TABLE_VIEW(view), self->shown, part->tables->pdata[i], is_stale);
}

/* The last figure is that of more tests, and those before it are variants of the chart. */
static void show_sensitivity(FrcReviewPage *self, const FrcStep *part, gboolean is_stale)
{
    gtk_widget_set_visible(self->sensitivity, part->figures->len > 0);
    if (part->figures->len == 0)
        return;
    FrcFigure *const *figures = (FrcFigure *const *)part->figures->pdata;
    const guint last = part->figures->len - 1;
    frc_plot_card_show(self->choices_plot, self->document, self->shown, figures, last);
    frc_plot_card_show(self->growth_plot, self->document, self->shown, figures + last, 1);
    frc_plot_card_set_stale(self->choices_plot, is_stale);
    frc_plot_card_set_stale(self->growth_plot, is_stale);
    frc_ui_set_text(self->findings, *part->introduction ? part->introduction : NULL);
    frc_table_view_show(self->alternatives, self->shown, part->tables->pdata[0], is_stale);
}

static void show_review(FrcReviewPage *self, FrcSheet *sheet, gboolean is_stale)
{
    const FrcReview *review = sheet->review;
    if (sheet != self->shown) {
        frc_sheet_unref(self->shown);
        self->shown = frc_sheet_ref(sheet);
        show_causes(self, review->explanations);
        show_warnings(self, sheet->warnings);
    }
    /* One's own edits need no explaining. */
    gtk_widget_set_visible(self->causes_card,
                           review->explanations->len > 0 &&
                               frc_document_get_standing(self->document) != FRC_STANDING_OWN);
    frc_claims_card_show(self->claims, self->document, sheet, is_stale);
    show_choices(self, review->parts[FRC_REVIEW_CHOICES], is_stale);
    show_sensitivity(self, review->parts[FRC_REVIEW_SENSITIVITY], is_stale);
    GtkWidget *const dimmed[] = {
        self->causes_card,          self->choices_card,         GTK_WIDGET(self->choice_tables),
        GTK_WIDGET(self->warnings), GTK_WIDGET(self->findings), GTK_WIDGET(self->alternatives)};
    for (guint i = 0; i < G_N_ELEMENTS(dimmed); i++)
        frc_ui_set_stale(dimmed[i], is_stale);
}

static gboolean lose_patience(FrcReviewPage *self)
{
    self->patience = 0;
    self->is_slow = TRUE;
    update(self);
    return G_SOURCE_REMOVE;
}

static gboolean is_stopped(const FrcReviewPage *self)
{
    return self->is_stopped ||
           frc_calculator_get_state(frc_document_get_calculator(self->document)) ==
               FRC_CALCULATOR_STOPPED;
}

static void show_progress(FrcReviewPage *self, gboolean is_waiting)
{
    const gboolean is_working = is_waiting && !is_stopped(self);
    if (!is_working) {
        g_clear_handle_id(&self->patience, g_source_remove);
        self->is_slow = FALSE;
    } else if (!self->patience && !self->is_slow) {
        self->patience = g_timeout_add(PATIENCE_MS, G_SOURCE_FUNC(lose_patience), self);
    }
    const gboolean is_announced =
        is_waiting && (!is_working || self->is_slow || !frc_reviewer_get_sheet(self->reviewer));
    if (is_announced)
        show_banner(self, is_working ? _("Reviewing…") : _("The review is stopped"),
                    _("Everything is recomputed from the dossier’s inputs."),
                    FRC_VERDICT_NO_CLAIMS);
    frc_ui_set_stale(self->verdict, is_waiting && !is_announced);
    gtk_spinner_set_spinning(self->spinner, is_announced && is_working);
    gtk_widget_set_visible(GTK_WIDGET(self->spinner), is_announced && is_working);
    gtk_widget_set_visible(GTK_WIDGET(self->icon), !is_announced || !is_working);
    gtk_widget_set_visible(GTK_WIDGET(self->stop), is_announced);
    gtk_widget_set_visible(GTK_WIDGET(self->fingerprint), !is_announced);
    gtk_button_set_label(self->stop, is_working ? _("Stop") : _("Resume"));
}

static void update(FrcReviewPage *self)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const FrcProblem *problem = frc_document_get_problem(self->document);
    /* The result bar's own calculation goes first. */
    if (!problem && !self->is_stopped && frc_document_is_finished(self->document) &&
        gtk_widget_get_mapped(GTK_WIDGET(self)))
        frc_reviewer_request(self->reviewer, dossier);
    else
        frc_reviewer_cancel(self->reviewer);

    FrcSheet *sheet = frc_reviewer_get_sheet(self->reviewer);
    const gboolean is_current =
        sheet && !problem && frc_reviewer_has_reviewed(self->reviewer, dossier);
    frc_notice_show_problem(self->notice, problem);
    gtk_widget_set_visible(self->verdict, !problem);
    gtk_widget_set_visible(self->body, sheet != NULL);
    if (sheet)
        show_review(self, sheet, !is_current);
    if (is_current)
        show_verdict(self, sheet->review);
    show_progress(self, !problem && !is_current);
}

static void toggle_work(FrcReviewPage *self)
{
    FrcCalculator *calculator = frc_document_get_calculator(self->document);
    self->is_stopped = !is_stopped(self);
    if (self->is_stopped)
        frc_calculator_stop(calculator);
    else
        frc_calculator_resume(calculator);
    update(self);
}

static void on_edited(FrcReviewPage *self)
{
    self->is_stopped = FALSE;
    frc_reviewer_cancel(self->reviewer);
}

static void on_replaced(FrcReviewPage *self)
{
    frc_reviewer_forget(self->reviewer);
    frc_claims_card_reset(self->claims);
}

void frc_review_page_bind(FrcReviewPage *self, FrcDocument *document)
{
    self->document = document;
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    frc_ui_listen(GTK_WIDGET(self), document, "edited", G_CALLBACK(on_edited));
    frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(on_replaced));
    g_signal_connect_object(self->reviewer, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void frc_review_page_dispose(GObject *object)
{
    FrcReviewPage *self = FRC_REVIEW_PAGE(object);
    g_clear_handle_id(&self->patience, g_source_remove);
    frc_reviewer_forget(self->reviewer);
    G_OBJECT_CLASS(frc_review_page_parent_class)->dispose(object);
}

static void frc_review_page_finalize(GObject *object)
{
    FrcReviewPage *self = FRC_REVIEW_PAGE(object);
    g_object_unref(self->reviewer);
    frc_sheet_unref(self->shown);
    G_OBJECT_CLASS(frc_review_page_parent_class)->finalize(object);
}

static void frc_review_page_class_init(FrcReviewPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_review_page_dispose;
    G_OBJECT_CLASS(class)->finalize = frc_review_page_finalize;
    g_type_ensure(FRC_TYPE_CLAIMS_CARD);
    g_type_ensure(FRC_TYPE_PLOT_CARD);
    g_type_ensure(FRC_TYPE_TABLE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-review-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, verdict);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, icon);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, spinner);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, headline);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, detail);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, stop);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, fingerprint);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, body);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, claims);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, causes_card);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, causes_title);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, causes);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, choices_card);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, choices);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, choice_tables);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, warnings);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, sensitivity);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, choices_plot);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, findings);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, growth_plot);
    gtk_widget_class_bind_template_child(widget_class, FrcReviewPage, alternatives);
    gtk_widget_class_bind_template_callback(widget_class, toggle_work);
    gtk_widget_class_bind_template_callback(widget_class, copy_fingerprint);
}

static void frc_review_page_init(FrcReviewPage *self)
{
    self->reviewer = g_object_new(FRC_TYPE_REVIEWER, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_notice_offer(self->notice, _("Show"), "win.show-problem");
}
