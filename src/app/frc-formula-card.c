#include "frc-formula-card.h"

#include "frc-direction.h"
#include "frc-formula-editor.h"
#include "frc-formula-table.h"
#include "frc-notice.h"
#include "frc-option-editor.h"
#include "frc-option-row.h"
#include "frc-variable-edits.h"

enum {
    MAX_HEIGHT = 440,
    /* In lines: some of the text wraps, and an option stands below it. */
    EDITOR_RESERVE = 5,
    /* Until the card has been laid out. */
    LIKELY_WIDTH = 560
};

struct _FrcFormulaCard {
    GtkBox parent_instance;
    AdwBin *editor;
    GtkWidget *help;
    GtkWidget *preview;
    FrcFormulaTable *table;
    FrcNotice *notice;
    GtkBox *options;
    FrcDocument *document;
    FrcPart part;
};

G_DEFINE_FINAL_TYPE(FrcFormulaCard, frc_formula_card, GTK_TYPE_BOX)

/* Each once, as the sheet's own strings. */
static GPtrArray *list_unknown_names(const FrcFormulaCard *self)
{
    const FrcSheet *sheet = frc_document_get_sheet(self->document);
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < sheet->problems->len; i++) {
        const FrcProblem *problem = &g_array_index(sheet->problems, FrcProblem, i);
        const char *name = problem->place.part == self->part ? problem->unknown_name : NULL;
        if (name && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_ptr_array_add(names, (char *)name);
    }
    return names;
}

static void offer_variables(FrcFormulaCard *self)
{
    g_autoptr(GPtrArray) names = list_unknown_names(self);
    g_autofree char *name = names->len == 1 ? frc_direction_dup_isolated(names->pdata[0]) : NULL;
    g_autofree char *offer =
        name ? g_strdup_printf(_("Make “%s” a Variable"), name)
             : g_strdup_printf(ngettext("Make the %u Undefined Name a Variable",
                                        "Make the %u Undefined Names Variables", names->len),
                               names->len);
    frc_notice_offer(self->notice, offer, names->len > 0 ? "formula.define" : NULL);
}

/* A scrolled window would measure the table at its least width, where each line breaks. */
static void fit_height(FrcFormulaCard *self)
{
    GtkWidget *table = GTK_WIDGET(self->table);
    const int width = gtk_widget_get_width(self->preview);
    int least_width;
    int height;
    gtk_widget_measure(table, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(table, GTK_ORIENTATION_VERTICAL,
                       MAX(least_width, width > 0 ? width : LIKELY_WIDTH), &height, NULL, NULL,
                       NULL);
    const char *formula = frc_document_get_part(self->document, self->part)->formula;
    g_auto(GStrv) lines = g_strsplit(formula ? formula : "", "\n", -1);
    const int line_height = (int)(1.5 * frc_ui_get_font_size(table));
    height = MAX(height + line_height, line_height * (int)(g_strv_length(lines) + EDITOR_RESERVE));
    gtk_widget_set_size_request(self->preview, -1, MIN(height, MAX_HEIGHT));
}

static void update(FrcFormulaCard *self)
{
    const FrcSheet *sheet = frc_sheet_get_part(frc_document_get_sheet(self->document), self->part);
    const gboolean is_current = frc_document_is_current(self->document);
    frc_formula_table_show(self->table, sheet->formula);
    gtk_widget_set_visible(self->preview, sheet->formula->len > 0);
    gtk_widget_set_visible(self->help, sheet->formula->len == 0);
    fit_height(self);
    frc_ui_set_stale(GTK_WIDGET(self->table), !is_current);
    frc_notice_show_problem(self->notice, frc_sheet_find_formula_problem(
                                              frc_document_get_sheet(self->document), self->part));
    offer_variables(self);
}

static void define_names(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcFormulaCard *self = FRC_FORMULA_CARD(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    g_autoptr(GPtrArray) names = list_unknown_names(self);
    FrcDossier *part = frc_dossier_edit_part(draft, self->part);
    const guint first = part->variables->len;
    for (guint i = 0; i < names->len && frc_dossier_count_all_variables(draft) < FRC_MAX_VARIABLES;
         i++) {
        if (frc_dossier_find_variable(part, names->pdata[i]) < 0)
            frc_variable_define(part, names->pdata[i]);
    }
    if (part->variables->len == first)
        return;
    frc_document_commit(self->document, draft, _("Add variable"));
    const gboolean is_text = frc_dossier_get_variable(part, first)->text != NULL;
    frc_option_editor_focus_field(
        GTK_WIDGET(gtk_widget_get_root(widget)),
        (FrcField){is_text ? FRC_OPTION_VARIABLE_TEXT : FRC_OPTION_NOMINAL, first, self->part});
}

void frc_formula_card_show_place(FrcFormulaCard *self, const FrcPlace *place)
{
    frc_formula_editor_show_place(FRC_FORMULA_EDITOR(adw_bin_get_child(self->editor)), place);
}

GtkWidget *frc_formula_card_new(FrcDocument *document, FrcPart part)
{
    FrcFormulaCard *self = g_object_new(FRC_TYPE_FORMULA_CARD, NULL);
    self->document = document;
    self->part = part;
    adw_bin_set_child(self->editor, frc_formula_editor_new(document, part));
    if (part == FRC_PART_MAIN)
        frc_option_rows_append(self->options, document, FRC_OPTION_SOLVE, FRC_OPTION_SOLVE);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_formula_card_class_init(FrcFormulaCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_FORMULA_TABLE);
    g_type_ensure(FRC_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-formula-card"));
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, editor);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, help);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, preview);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, table);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaCard, options);
    gtk_widget_class_install_action(widget_class, "formula.define", NULL, define_names);
}

static void frc_formula_card_init(FrcFormulaCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
