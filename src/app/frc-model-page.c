#include "frc-model-page.h"

#include "frc-formula-card.h"
#include "frc-frame-card.h"
#include "frc-key-figures.h"
#include "frc-library-window.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-plot-card.h"
#include "frc-record-list.h"
#include "frc-section-chooser.h"
#include "frc-variable-edits.h"
#include "frc-variable-list.h"

struct _FrcModelPage {
    GtkBox parent_instance;
    GtkStack *stack;
    GtkWidget *product;
    AdwBin *formula;
    AdwBin *frame;
    FrcSectionChooser *section;
    FrcVariableList *rows;
    AdwBin *correlations;
    GtkBox *key_figures;
    GtkBox *options;
    GtkWidget *plots;
    FrcPlotCard *densities;
    FrcPlotCard *shares;
    FrcDocument *document;
    gboolean wants_formula; /* even while it is empty */
};

G_DEFINE_FINAL_TYPE(FrcModelPage, frc_model_page, GTK_TYPE_BOX)

static void show_plot(FrcModelPage *self, FrcPlotCard *card, FrcSheet *sheet, const char *id)
{
    FrcFigure *figure = frc_sheet_find_figure(sheet, id);
    frc_plot_card_set_stale(card, !frc_document_shows(self->document, sheet));
    frc_plot_card_show(card, self->document, sheet, &figure, 1);
}

/* The editor is made when it is first needed, which keeps it out of the program's start. */
static void show_formula(FrcModelPage *self, const FrcDossier *dossier)
{
    self->wants_formula &= !frc_dossier_get_frame(dossier);
    self->wants_formula |= dossier->formula || dossier->model.solve;
    if (self->wants_formula && !adw_bin_get_child(self->formula))
        adw_bin_set_child(self->formula, frc_formula_card_new(self->document, FRC_PART_MAIN));
    gtk_widget_set_visible(GTK_WIDGET(self->formula), self->wants_formula);
    const gboolean has_frame = frc_dossier_get_frame(dossier) != NULL;
    if (has_frame != (adw_bin_get_child(self->frame) != NULL))
        adw_bin_set_child(self->frame, has_frame ? frc_frame_card_new(self->document) : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->frame), has_frame);
    gtk_widget_set_visible(self->product, !self->wants_formula && !has_frame);
}

static void update(FrcModelPage *self)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const guint count = dossier->variables->len;
    const gboolean has_correlations = dossier->correlations->len > 0;
    show_formula(self, dossier);
    gtk_stack_set_visible_child_name(self->stack, count > 0 || self->wants_formula ||
                                                          frc_dossier_has_rule(dossier) ||
                                                          has_correlations
                                                      ? "variables"
                                                      : "empty");
    frc_section_chooser_show(self->section, self->document, FRC_SECTION_OF_MODEL);
    gtk_widget_set_visible(GTK_WIDGET(self->correlations), count > 1 || has_correlations);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "model.add",
                                  frc_dossier_count_all_variables(dossier) < FRC_MAX_VARIABLES);
    frc_variable_list_show(self->rows, self->document, FRC_PART_MAIN);

    frc_key_figures_show(self->key_figures, frc_document_get_sheet(self->document)->model_figures);
    frc_ui_set_stale(GTK_WIDGET(self->key_figures), !frc_document_is_current(self->document));
    FrcSheet *solved = frc_calculator_get_last_solved(frc_document_get_calculator(self->document));
    const FrcFigure *densities = frc_sheet_find_figure(solved, "variables");
    const gboolean has_plots = densities && !densities->lacks_variables;
    gtk_widget_set_visible(self->plots, has_plots);
    if (has_plots) {
        show_plot(self, self->densities, solved, "variables");
        show_plot(self, self->shares, solved, "shares");
    }
}

/* One variable with the nominal value 1 stands for all: the same as --bias and --v-rt. */
static void add_variable(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcModelPage *self = FRC_MODEL_PAGE(widget);
    const gboolean is_lumped = g_str_equal(action, "model.add-lumped");
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcVariable *variable = frc_variable_append(draft);
    if (is_lumped) {
        frc_record_set(&variable->record, FRC_OPTION_VARIABLE_NAME, "X", NULL);
        variable->nominal = 1;
        variable->bias = 1;
    }
    frc_document_commit(self->document, draft, _("Add variable"));
    frc_option_editor_focus_field(
        widget, frc_field_of(is_lumped ? FRC_OPTION_BIAS : FRC_OPTION_VARIABLE_NAME,
                             draft->variables->len - 1));
}

void frc_model_page_show_place(FrcModelPage *self, const FrcPlace *place)
{
    if (place->kind == FRC_PLACE_FORMULA) {
        self->wants_formula = TRUE;
        update(self);
        frc_formula_card_show_place(FRC_FORMULA_CARD(adw_bin_get_child(self->formula)), place);
        return;
    }
    if (!frc_variable_list_show_place(self->rows, place))
        frc_option_editor_focus_field(GTK_WIDGET(self), frc_place_get_field(place));
}

static void write_formula(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_model_page_show_place(FRC_MODEL_PAGE(widget), &(FrcPlace){.kind = FRC_PLACE_FORMULA});
}

static void open_library(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_library_window_present(GTK_WINDOW(gtk_widget_get_root(widget)),
                               FRC_MODEL_PAGE(widget)->document);
}

static void on_replaced(FrcModelPage *self)
{
    self->wants_formula = FALSE;
}

void frc_model_page_bind(FrcModelPage *self, FrcDocument *document)
{
    self->document = document;
    adw_bin_set_child(self->correlations,
                      frc_record_list_new(document, FRC_PART_MAIN, FRC_ELEMENT_CORRELATION));
    frc_ui_listen(GTK_WIDGET(self), document, "replaced", G_CALLBACK(on_replaced));
    frc_option_rows_append(self->options, document, FRC_OPTION_MODEL_UNIT, FRC_OPTION_MODEL_UNIT);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_model_page_class_init(FrcModelPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_PLOT_CARD);
    g_type_ensure(FRC_TYPE_SECTION_CHOOSER);
    g_type_ensure(FRC_TYPE_VARIABLE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-model-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, stack);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, product);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, formula);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, frame);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, section);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, correlations);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, rows);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, key_figures);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, options);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, plots);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, densities);
    gtk_widget_class_bind_template_child(widget_class, FrcModelPage, shares);
    gtk_widget_class_install_action(widget_class, "model.add", NULL, add_variable);
    gtk_widget_class_install_action(widget_class, "model.add-lumped", NULL, add_variable);

    gtk_widget_class_install_action(widget_class, "model.write-formula", NULL, write_formula);
    gtk_widget_class_install_action(widget_class, "model.library", NULL, open_library);
}

static void frc_model_page_init(FrcModelPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
