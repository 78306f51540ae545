#include "frc-studies-page.h"

#include "frc-choice-row.h"
#include "frc-markup.h"
#include "frc-notice.h"
#include "frc-offer-list.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-part-editor.h"
#include "frc-record-list.h"
#include "frc-section-chooser.h"
#include "frc-slider-panel.h"
#include "frc-step-entry.h"
#include "frc-step-view.h"
#include "frc-symbol-tips.h"

struct _FrcStudiesPage {
    GtkBox parent_instance;
    GtkWidget *sidebar;
    GtkListBox *studies; /* a row for each kind, like the next; some are hidden */
    GtkListBox *catalogue;
    FrcSliderPanel *sliders;
    GtkBox *inputs;
    FrcOfferList *offers;
    GtkStack *stack;
    AdwStatusPage *catalogue_page;
    GtkLabel *title;
    GtkLabel *clause;
    GtkLabel *purpose;
    GtkWidget *switcher;
    GtkToggleButton *results_button;
    GtkToggleButton *part_button;
    FrcNotice *notice;
    GtkWidget *part_scroller;
    AdwBin *part_editor;
    GtkScrolledWindow *scroller;
    FrcStepView *view;

    FrcDocument *document;
    const FrcStudyKind *shown; /* NULL while the catalogue is */
    gboolean wants_catalogue;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcStudiesPage, frc_studies_page, GTK_TYPE_BOX)

/* The open study or, once that is gone, the first. NULL if there is none. */
static const FrcStudyKind *choose_study(const FrcStudiesPage *self)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const FrcStudyKind *open = frc_study_find_kind(frc_document_get_open_study(self->document));
    if (open && frc_study_is_in(open, dossier))
        return open;
    const FrcStudyKind *const *kind = frc_study_list_kinds();
    while (*kind && !frc_study_is_in(*kind, dossier))
        kind++;
    return *kind;
}

/* While there is a problem the last results stay, dimmed. */
static FrcSheet *get_sheet(const FrcStudiesPage *self)
{
    return frc_calculator_get_last_solved(frc_document_get_calculator(self->document));
}

static void show_lists(FrcStudiesPage *self)
{
    const FrcSheet *sheet = get_sheet(self);
    const FrcStudyKind *const *kinds = frc_study_list_kinds();
    GtkListBoxRow *selected = NULL;
    for (int i = 0; kinds[i]; i++) {
        const gboolean is_in = frc_study_is_in(kinds[i], frc_document_get_dossier(self->document));
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->studies, i);
        gtk_widget_set_visible(GTK_WIDGET(row), is_in);
        gtk_widget_set_visible(GTK_WIDGET(gtk_list_box_get_row_at_index(self->catalogue, i)),
                               !is_in);
        frc_step_entry_show_study(FRC_STEP_ENTRY(row), sheet, kinds[i],
                                  !frc_document_shows(self->document, sheet));
        if (kinds[i] == self->shown)
            selected = row;
    }
    gtk_list_box_select_row(self->studies, selected);
}

static void make_inputs(FrcStudiesPage *self)
{
    const FrcStudyKind *kind = self->shown;
    frc_ui_remove_children(GTK_WIDGET(self->inputs));
    if (!kind || kind->n_options == 0)
        return;
    if (kind == &frc_study_virtual_tests)
        gtk_box_append(self->inputs, g_object_new(FRC_TYPE_SECTION_CHOOSER, NULL));
    const FrcOptionId end = kind->first_option + kind->n_options;
    FrcOptionId listed = kind->first_option;
    while (listed < end && !frc_element_get(frc_option_get(listed)->element)->may_repeat)
        listed++;
    frc_option_rows_append(self->inputs, self->document, kind->first_option, listed - 1);
    if (listed < end)
        gtk_box_append(self->inputs, frc_record_list_new(self->document, FRC_PART_MAIN,
                                                         frc_option_get(listed)->element));
}

/* FRC_PART_MAIN if the study on show has none of its own. */
static FrcPart get_part(const FrcStudiesPage *self)
{
    return self->shown ? frc_element_get(self->shown->element)->part : FRC_PART_MAIN;
}

static void begin_study(FrcStudiesPage *self)
{
    frc_symbol_tips_set_scope(GTK_WIDGET(self->stack), self->shown ? self->shown->id : NULL);
    make_inputs(self);
    adw_bin_set_child(self->part_editor, NULL);
    gtk_toggle_button_set_active(self->results_button, TRUE);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

/* Returns whether the editor stands in the place of the results. It is made when first needed. */
static gboolean show_part(FrcStudiesPage *self)
{
    const FrcPart part = get_part(self);
    const gboolean is_editing = gtk_toggle_button_get_active(self->part_button);
    gtk_widget_set_visible(self->switcher, part != FRC_PART_MAIN);
    gtk_widget_set_visible(GTK_WIDGET(self->sliders),
                           part != FRC_PART_MAIN && part != FRC_PART_SPECIMENS && !is_editing);
    if (part == FRC_PART_SPECIMENS)
        frc_section_chooser_show(
            FRC_SECTION_CHOOSER(gtk_widget_get_first_child(GTK_WIDGET(self->inputs))),
            self->document, FRC_SECTION_OF_SPECIMENS);
    if (part != FRC_PART_MAIN) {
        gtk_button_set_label(GTK_BUTTON(self->part_button), frc_part_editor_get_title(part));
        frc_slider_panel_show(self->sliders, self->document, part);
    }
    if (is_editing && !adw_bin_get_child(self->part_editor))
        adw_bin_set_child(self->part_editor, frc_part_editor_new(self->document, part));
    gtk_widget_set_visible(self->part_scroller, is_editing);
    return is_editing;
}

static void show_sheet(FrcStudiesPage *self, gboolean is_editing)
{
    FrcSheet *sheet = get_sheet(self);
    const int index = frc_sheet_find_study(sheet, self->shown->id);
    const FrcStep *step = index == FRC_NO_STEP ? NULL : frc_sheet_get_step(sheet, index);
    frc_ui_set_text(self->title, step ? step->title : _(self->shown->name));
    frc_ui_set_text(self->clause, step ? step->clause : "");
    frc_ui_set_text(self->purpose, step || is_editing ? NULL : _(self->shown->purpose));
    const FrcProblem *problem = frc_document_get_problem(self->document);
    const gboolean is_in_editor = is_editing && problem && problem->place.part == get_part(self);
    frc_notice_show_problem(self->notice, is_in_editor ? NULL : problem);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "studies.remove", self->shown->remove != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), step && !is_editing);
    frc_offer_list_show(self->offers, self->document, sheet, step);
    if (step && !is_editing)
        frc_step_view_show(self->view, self->document, sheet, index,
                           !frc_document_shows(self->document, sheet));
}

static void update(FrcStudiesPage *self)
{
    if (self->is_updating)
        return;
    self->is_updating = TRUE;
    const FrcStudyKind *chosen = choose_study(self);
    const FrcStudyKind *shown = self->wants_catalogue ? NULL : chosen;
    if (shown != self->shown) {
        self->shown = shown;
        begin_study(self);
    }
    gtk_widget_set_visible(self->sidebar, chosen != NULL);
    adw_status_page_set_title(self->catalogue_page,
                              chosen ? _("Add a Study") : _("No Studies Yet"));
    gtk_stack_set_visible_child_name(self->stack, shown ? "study" : "catalogue");
    show_lists(self);
    const gboolean is_editing = show_part(self);
    if (shown)
        show_sheet(self, is_editing);
    else
        gtk_widget_set_visible(GTK_WIDGET(self->offers), FALSE);
    self->is_updating = FALSE;
}

void frc_studies_page_show_study(FrcStudiesPage *self, const FrcStudyKind *kind)
{
    frc_document_settle(self->document);
    self->wants_catalogue = FALSE;
    frc_document_set_open_study(self->document, kind->id);
    update(self);
}

static void edit_part(FrcStudiesPage *self, const FrcPlace *place)
{
    gtk_toggle_button_set_active(self->part_button, TRUE);
    frc_part_editor_show_place(FRC_PART_EDITOR(adw_bin_get_child(self->part_editor)), place);
}

void frc_studies_page_show_place(FrcStudiesPage *self, const FrcPlace *place)
{
    frc_studies_page_show_study(self, frc_study_find_owner_of_place(place));
    if (place->part == FRC_PART_MAIN)
        frc_option_editor_focus_field(GTK_WIDGET(self), frc_place_get_field(place));
    else
        edit_part(self, place);
}

static void on_view_chosen(FrcStudiesPage *self)
{
    frc_document_settle(self->document);
    update(self);
}

static void on_row_selected(FrcStudiesPage *self, GtkListBoxRow *row)
{
    if (row && !self->is_updating)
        frc_studies_page_show_study(self, frc_study_list_kinds()[gtk_list_box_row_get_index(row)]);
}

static void show_catalogue(GtkWidget *widget, const char *action, GVariant *parameter)
{
    FrcStudiesPage *self = FRC_STUDIES_PAGE(widget);
    frc_document_settle(self->document);
    self->wants_catalogue = TRUE;
    update(self);
    gtk_widget_child_focus(GTK_WIDGET(self->catalogue), GTK_DIR_TAB_FORWARD);
}

static void add_study(GtkWidget *widget, const char *action, GVariant *id)
{
    FrcStudiesPage *self = FRC_STUDIES_PAGE(widget);
    const FrcStudyKind *kind = frc_study_find_kind(g_variant_get_string(id, NULL));
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    if (!frc_study_is_in(kind, draft)) {
        kind->add(draft);
        frc_document_commit(self->document, draft, _("Add study"));
    }
    frc_studies_page_show_study(self, kind);
    if (get_part(self) == FRC_PART_LIMIT_STATE && !draft->parts[FRC_PART_LIMIT_STATE]->formula)
        edit_part(self, &(FrcPlace){.kind = FRC_PLACE_FORMULA});
    else if (!gtk_widget_child_focus(GTK_WIDGET(self->inputs), GTK_DIR_TAB_FORWARD))
        gtk_widget_child_focus(self->sidebar, GTK_DIR_TAB_FORWARD);
}

static void remove_study(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcStudiesPage *self = FRC_STUDIES_PAGE(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    self->shown->remove(draft);
    frc_document_commit(self->document, draft, _("Remove study"));
}

static void start_over(FrcStudiesPage *self)
{
    self->wants_catalogue = FALSE;
}

void frc_studies_page_bind(FrcStudiesPage *self, FrcDocument *document)
{
    self->document = document;
    frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(start_over));
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_studies_page_class_init(FrcStudiesPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_NOTICE);
    g_type_ensure(FRC_TYPE_OFFER_LIST);
    g_type_ensure(FRC_TYPE_SLIDER_PANEL);
    g_type_ensure(FRC_TYPE_STEP_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-studies-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, sidebar);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, studies);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, catalogue);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, inputs);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, offers);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, stack);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, catalogue_page);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, title);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, clause);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, purpose);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, view);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, sliders);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, switcher);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, results_button);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, part_button);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, part_scroller);
    gtk_widget_class_bind_template_child(widget_class, FrcStudiesPage, part_editor);
    gtk_widget_class_bind_template_callback(widget_class, on_view_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_install_action(widget_class, "studies.choose", NULL, show_catalogue);
    gtk_widget_class_install_action(widget_class, "studies.add", "s", add_study);
    gtk_widget_class_install_action(widget_class, "studies.remove", NULL, remove_study);
}

static GtkWidget *make_catalogue_row(const FrcStudyKind *kind)
{
    g_autofree char *name = frc_markup_from_text(_(kind->name));
    g_autofree char *purpose = frc_markup_from_text(_(kind->purpose));
    GtkWidget *row =
        frc_choice_row_new(name, purpose, gtk_image_new_from_icon_name("list-add-symbolic"));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", kind->id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "studies.add");
    return row;
}

static void frc_studies_page_init(FrcStudiesPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const FrcStudyKind *const *kind = frc_study_list_kinds(); *kind; kind++) {
        gtk_list_box_append(self->studies, g_object_new(FRC_TYPE_STEP_ENTRY, NULL));
        gtk_list_box_append(self->catalogue, make_catalogue_row(*kind));
    }
    frc_notice_offer(self->notice, _("Show"), "win.show-problem");
    frc_step_view_fill_screen(self->view, self->scroller);
}
