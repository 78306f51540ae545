#include "frc-offer-list.h"

#include "frc-library.h"
#include "frc-study-edits.h"
#include "frc-text.h"

struct _FrcOfferList {
    GtkBox parent_instance;
    GtkLabel *title;
    GtkFlowBox *buttons;
    guint n_buttons;
    FrcDocument *document;
    FrcSheet *sheet;
    const FrcStep *step;
};

G_DEFINE_FINAL_TYPE(FrcOfferList, frc_offer_list, GTK_TYPE_BOX)

static void add_button(FrcOfferList *self)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child",
                     g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL), NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", self->n_buttons++);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "offers.take");
    gtk_flow_box_append(self->buttons, g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", button,
                                                    "focusable", FALSE, NULL));
}

void frc_offer_list_show(FrcOfferList *self, FrcDocument *document, FrcSheet *sheet,
                         const FrcStep *step)
{
    g_autoptr(FrcSheet) earlier = self->sheet;
    self->document = document;
    self->sheet = frc_sheet_ref(sheet);
    self->step = step;
    gtk_widget_set_visible(GTK_WIDGET(self), step && step->offers->len > 0);
    if (!step)
        return;
    frc_ui_set_text(self->title, step->offers_title);
    frc_ui_set_stale(GTK_WIDGET(self), !frc_document_shows(document, sheet));
    while (self->n_buttons > step->offers->len)
        gtk_flow_box_remove(self->buttons, GTK_WIDGET(gtk_flow_box_get_child_at_index(
                                               self->buttons, (int)--self->n_buttons)));
    while (self->n_buttons < step->offers->len)
        add_button(self);
    for (guint i = 0; i < self->n_buttons; i++) {
        const char *label = g_array_index(step->offers, FrcOffer, i).label;
        GtkWidget *button =
            gtk_flow_box_child_get_child(gtk_flow_box_get_child_at_index(self->buttons, (int)i));
        frc_ui_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), label);
        frc_ui_set_name(button, label);
    }
}

static void take_offer(GtkWidget *widget, const char *action, GVariant *index)
{
    const FrcOfferList *self = FRC_OFFER_LIST(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    /* An offer of an earlier sheet would bring back what the user has changed since. */
    if (!frc_document_shows(self->document, self->sheet)) {
        gtk_widget_activate_action(widget, "win.toast", "s", _("The results are out of date."));
        return;
    }
    const FrcOffer *offer =
        &g_array_index(self->step->offers, FrcOffer, g_variant_get_uint32(index));
    g_autofree char *label = frc_text_to_plain(offer->label);
    g_autofree char *message = g_strdup_printf(_("Taken over: %s"), label);
    const gboolean brings_tests = offer->records->tests->rows->len > 0;
    if (brings_tests)
        frc_library_admit_specimens(offer->records, draft);
    else
        frc_dossier_merge(draft, offer->records);
    frc_document_commit(self->document, draft, _("Take over"));
    if (brings_tests)
        gtk_widget_activate_action(widget, "win.page", "s", "tests");
    else
        gtk_widget_activate_action(widget, "win.toast", "s", message);
}

static void frc_offer_list_finalize(GObject *object)
{
    frc_sheet_unref(FRC_OFFER_LIST(object)->sheet);
    G_OBJECT_CLASS(frc_offer_list_parent_class)->finalize(object);
}

static void frc_offer_list_class_init(FrcOfferListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_offer_list_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-offer-list"));
    gtk_widget_class_bind_template_child(widget_class, FrcOfferList, title);
    gtk_widget_class_bind_template_child(widget_class, FrcOfferList, buttons);
    gtk_widget_class_install_action(widget_class, "offers.take", "u", take_offer);
}

static void frc_offer_list_init(FrcOfferList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
