#include "frc-variable-list.h"

#include "frc-variable-row.h"

struct _FrcVariableList {
    GtkBox parent_instance;
    FrcDocument *document;
    FrcPart part;
};

G_DEFINE_FINAL_TYPE(FrcVariableList, frc_variable_list, GTK_TYPE_BOX)

void frc_variable_list_show(FrcVariableList *self, FrcDocument *document, FrcPart part)
{
    self->document = document;
    self->part = part;
    GtkWidget *row = frc_ui_fit_children(GTK_BOX(self), FRC_TYPE_VARIABLE_ROW,
                                         frc_document_get_part(document, part)->variables->len);
    for (guint i = 0; row; row = gtk_widget_get_next_sibling(row), i++)
        frc_variable_row_show(FRC_VARIABLE_ROW(row), document, part, i);
}

gboolean frc_variable_list_show_place(FrcVariableList *self, const FrcPlace *place)
{
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self));
    for (guint i = 0; row && i < place->row; i++)
        row = gtk_widget_get_next_sibling(row);
    if (!row || frc_option_get(place->option)->element != FRC_ELEMENT_VARIABLE)
        return FALSE;
    frc_variable_row_show_option(FRC_VARIABLE_ROW(row), place->option);
    return TRUE;
}

static guint count_mentions(const FrcVariableList *self)
{
    const FrcDossier *part = frc_document_get_part(self->document, self->part);
    return part->correlations->len + part->sweeps->len;
}

static void remove_variable(GtkWidget *widget, const char *action, GVariant *index)
{
    const FrcVariableList *self = FRC_VARIABLE_LIST(widget);
    const guint mentions = count_mentions(self);
    frc_document_remove_record(self->document, self->part, FRC_ELEMENT_VARIABLE,
                               g_variant_get_uint32(index), _("Remove variable"));
    if (count_mentions(self) < mentions)
        gtk_widget_activate_action(widget, "win.toast", "s",
                                   _("The variable’s correlations or sweep were removed with it"));
}

static void frc_variable_list_class_init(FrcVariableListClass *class)
{
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "variables.remove", "u",
                                    remove_variable);
}

static void frc_variable_list_init(FrcVariableList *self)
{
}
