#include "frc-variable-details.h"

#include "frc-built-in-text.h"
#include "frc-option-row.h"
#include "frc-text.h"
#include "frc-variable-edits.h"

#include <math.h>

enum {
    N_COLUMNS = 2
};

static const FrcOptionId EXTRAS[] = {
    FRC_OPTION_VARIABLE_COLUMN, FRC_OPTION_NOMINAL_COLUMN, FRC_OPTION_VARIABLE_GROUP,
    FRC_OPTION_VARIABLE_SOURCE, FRC_OPTION_LOWER,          FRC_OPTION_UPPER,
};

struct _FrcVariableDetails {
    GtkBox parent_instance;
    GtkLabel *origin;
    GtkGrid *extras;
    GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE(FrcVariableDetails, frc_variable_details, GTK_TYPE_BOX)

/* A limit that does not belong stays in sight, so that it can be removed. */
static gboolean is_offered(FrcOptionId option, const FrcVariable *variable, FrcPart part)
{
    const gboolean is_in_row = frc_variable_shows_limits(variable);
    if (option == FRC_OPTION_LOWER)
        return !is_in_row && (variable->family == FRC_FAMILY_LOGNORMAL || !isnan(variable->lower));
    if (option == FRC_OPTION_UPPER)
        return !is_in_row && !isnan(variable->upper);
    return part == FRC_PART_MAIN || option == FRC_OPTION_VARIABLE_SOURCE;
}

/* They are made only when asked for: a model may have hundreds of variables. */
static void show_extras(FrcVariableDetails *self, FrcDocument *document, FrcPart part, guint index)
{
    const FrcVariable *variable =
        frc_dossier_get_variable(frc_document_get_part(document, part), index);
    for (int i = 0; i < (int)G_N_ELEMENTS(EXTRAS); i++) {
        GtkWidget *row = gtk_grid_get_child_at(self->extras, i % N_COLUMNS, i / N_COLUMNS);
        if (!row) {
            row = frc_option_row_new(document, (FrcField){EXTRAS[i], index, part});
            gtk_grid_attach(self->extras, row, i % N_COLUMNS, i / N_COLUMNS, 1, 1);
        }
        gtk_widget_set_visible(row, is_offered(EXTRAS[i], variable, part));
    }
}

static char *dup_origin(const FrcDossier *dossier, const FrcSheet *sheet,
                        const FrcVariable *variable)
{
    GString *origin = g_string_new(NULL);
    const int column = frc_variable_find_column(variable, dossier->tests);
    if (column != FRC_NO_COLUMN) {
        g_autofree char *title = frc_column_dup_title(frc_table_get_column(dossier->tests, column));
        g_string_append_printf(origin, _("Measured in column %s. "), title);
    } else if (sheet->computes_r_t && variable->family != FRC_FAMILY_CONSTANT) {
        g_string_append(
            origin,
            _("Not measured: $r_t$ takes its mean for every test. Choose a column under ⋮. "));
    }
    if (variable->source) {
        g_autofree char *source = frc_text_escape(frc_translate_prose(variable->source));
        g_string_append_printf(origin, _("Source: %s"), source);
    }
    return g_string_free(origin, origin->len == 0);
}

static const FrcProblem *find_problem(const FrcDocument *document, FrcPart part, guint index)
{
    const FrcProblem *problem = NULL;
    for (FrcOptionId id = FRC_OPTION_VARIABLE_NAME; id <= FRC_OPTION_VARIABLE_COLUMN; id++) {
        const FrcProblem *found = frc_document_find_problem(document, (FrcField){id, index, part});
        if (found && (!problem || problem->is_incomplete))
            problem = found;
    }
    return problem;
}

/* What the format allows, but is rarely meant. */
static const char *find_doubt(const FrcDossier *dossier, const FrcVariable *variable)
{
    if (g_strcmp0(variable->text, FRC_TEXT_TO_FILL_IN) == 0)
        return _("Enter the text that holds for the member being designed.");
    if (variable->cov > 1)
        return _(
            "This CoV is larger than the mean itself. For a percentage, type its sign as well.");
    const gboolean has_value = !isnan(variable->nominal) || !isnan(variable->mean) ||
                               variable->text || frc_variable_shows_limits(variable);
    return dossier->formula && !has_value ? _("It has no nominal value and no mean, so 1 is taken.")
                                          : NULL;
}

void frc_variable_details_show(FrcVariableDetails *self, FrcDocument *document, FrcPart part,
                               guint index, gboolean is_open)
{
    const FrcDossier *dossier = frc_document_get_part(document, part);
    const FrcVariable *variable = frc_dossier_get_variable(dossier, index);
    g_autofree char *origin =
        dup_origin(dossier, frc_sheet_get_part(frc_document_get_sheet(document), part), variable);
    frc_ui_set_text(self->origin, origin);
    if (is_open)
        show_extras(self, document, part, index);
    gtk_widget_set_visible(GTK_WIDGET(self->extras), is_open);

    const FrcProblem doubt = {.message = find_doubt(dossier, variable)};
    const FrcProblem *problem = find_problem(document, part, index);
    frc_ui_show_problem(self->problem, problem ? problem : &doubt);
    gtk_widget_set_visible(GTK_WIDGET(self), origin || is_open || problem || doubt.message);
}

static void frc_variable_details_class_init(FrcVariableDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-variable-details"));
    gtk_widget_class_bind_template_child(widget_class, FrcVariableDetails, origin);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableDetails, extras);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableDetails, problem);
}

static void frc_variable_details_init(FrcVariableDetails *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
