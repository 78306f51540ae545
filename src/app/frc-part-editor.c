#include "frc-part-editor.h"

#include "frc-formula-card.h"
#include "frc-option-editor.h"
#include "frc-record-list.h"
#include "frc-variable-edits.h"
#include "frc-variable-list.h"

static const struct {
    const char *title;
    const char *introduction;
} WORDS[FRC_N_PARTS] = {
    [FRC_PART_LIMIT_STATE] =
        {N_("Limit State"), N_("The last line is the limit state $g$. The member fails where it is "
                               "negative. A variable with a nominal value gets a partial factor.")},
    [FRC_PART_LOADS] =
        {N_("Loads"), N_("$G$ and $Q$ are relative to their characteristic values, and $Q$ is the "
                         "greatest in the reference period. “theta” is the load model’s error. "
                         "One that is missing takes its preset.")},
    [FRC_PART_SPECIMENS] =
        {N_("Specimens"),
         N_("$σ_r$ is the residual stress, and “bow” the initial deflection over the length. The "
            "eccentricity $e$ follows the section, unless you add it here.")},
};

struct _FrcPartEditor {
    GtkBox parent_instance;
    GtkLabel *introduction;
    AdwBin *formula;
    FrcVariableList *rows;
    AdwBin *correlations;
    FrcDocument *document;
    FrcPart part;
};

G_DEFINE_FINAL_TYPE(FrcPartEditor, frc_part_editor, GTK_TYPE_BOX)

const char *frc_part_editor_get_title(FrcPart part)
{
    return _(WORDS[part].title);
}

static void update(FrcPartEditor *self)
{
    const FrcDossier *part = frc_document_get_part(self->document, self->part);
    const guint total = frc_dossier_count_all_variables(frc_document_get_dossier(self->document));
    frc_variable_list_show(self->rows, self->document, self->part);
    gtk_widget_set_visible(GTK_WIDGET(self->rows), part->variables->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->correlations),
                           adw_bin_get_child(self->correlations) &&
                               (part->variables->len > 1 || part->correlations->len > 0));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "part.add", total < FRC_MAX_VARIABLES);
}

static void add_variable(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcPartEditor *self = FRC_PART_EDITOR(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcDossier *part = frc_dossier_edit_part(draft, self->part);
    frc_variable_append(part);
    frc_document_commit(self->document, draft, _("Add variable"));
    frc_option_editor_focus_field(
        widget, (FrcField){FRC_OPTION_VARIABLE_NAME, part->variables->len - 1, self->part});
}

void frc_part_editor_show_place(FrcPartEditor *self, const FrcPlace *place)
{
    if (place->kind == FRC_PLACE_FORMULA)
        frc_formula_card_show_place(FRC_FORMULA_CARD(adw_bin_get_child(self->formula)), place);
    else if (!frc_variable_list_show_place(self->rows, place))
        frc_option_editor_focus_field(GTK_WIDGET(self), frc_place_get_field(place));
}

GtkWidget *frc_part_editor_new(FrcDocument *document, FrcPart part)
{
    FrcPartEditor *self = g_object_new(FRC_TYPE_PART_EDITOR, NULL);
    self->document = document;
    self->part = part;
    frc_ui_set_text(self->introduction, _(WORDS[part].introduction));
    gtk_widget_set_visible(GTK_WIDGET(self->formula), part == FRC_PART_LIMIT_STATE);
    if (part == FRC_PART_LIMIT_STATE) {
        adw_bin_set_child(self->formula, frc_formula_card_new(document, part));
        adw_bin_set_child(self->correlations,
                          frc_record_list_new(document, part, FRC_ELEMENT_CORRELATION));
    }
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_part_editor_class_init(FrcPartEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_VARIABLE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-part-editor"));
    gtk_widget_class_bind_template_child(widget_class, FrcPartEditor, introduction);
    gtk_widget_class_bind_template_child(widget_class, FrcPartEditor, formula);
    gtk_widget_class_bind_template_child(widget_class, FrcPartEditor, rows);
    gtk_widget_class_bind_template_child(widget_class, FrcPartEditor, correlations);
    gtk_widget_class_install_action(widget_class, "part.add", NULL, add_variable);
}

static void frc_part_editor_init(FrcPartEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
