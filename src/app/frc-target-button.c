#include "frc-target-button.h"

#include "frc-number.h"
#include "frc-option-row.h"

/* EN 1990:2002, Table B2, for a reference period of 50 years. */
static const struct {
    const char *name;
    double beta;
    const char *consequences;
} CLASSES[] = {
    {"RC1", 3.3, N_("small consequences")},
    {"RC2", 3.8, N_("ordinary buildings")},
    {"RC3", 4.3, N_("grave consequences")},
};

enum {
    N_CLASSES = G_N_ELEMENTS(CLASSES)
};

struct _FrcTargetButton {
    AdwBin parent_instance;
    GtkLabel *summary;
    GtkDropDown *classes;
    GtkBox *options;
    FrcDocument *document;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcTargetButton, frc_target_button, ADW_TYPE_BIN)

static void update(FrcTargetButton *self)
{
    const FrcTarget *target = &frc_document_get_dossier(self->document)->target;
    guint class = 0;
    while (class < N_CLASSES && CLASSES[class].beta != target->beta)
        class ++;
    g_autofree char *values = g_strdup_printf("$β$ = %s · $α_R$ = %s", FRC_GIVEN(target->beta),
                                              FRC_GIVEN(target->alpha_r));
    g_autofree char *summary =
        class < N_CLASSES ? g_strjoin(" · ", CLASSES[class].name, values, NULL) : g_strdup(values);
    frc_ui_set_text(self->summary, summary);
    frc_ui_set_name(adw_bin_get_child(ADW_BIN(self)), summary);
    self->is_updating = TRUE;
    gtk_drop_down_set_selected(self->classes, class);
    self->is_updating = FALSE;
}

static void on_class_chosen(FrcTargetButton *self)
{
    const guint class = gtk_drop_down_get_selected(self->classes);
    if (self->is_updating || class >= N_CLASSES)
        return;
    frc_document_enter(self->document, (FrcField){FRC_OPTION_BETA, 0},
                       frc_number_exact(CLASSES[class].beta).text);
    frc_document_end_gesture(self->document);
}

static void list_classes(FrcTargetButton *self)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < N_CLASSES; i++)
        g_ptr_array_add(labels,
                        g_strdup_printf("%s: %s", CLASSES[i].name, _(CLASSES[i].consequences)));
    g_ptr_array_add(labels, g_strdup(_("Other, as entered below")));
    self->is_updating = TRUE;
    frc_ui_prepare_drop_down(self->classes);
    frc_ui_fill_drop_down(self->classes, (const char *const *)labels->pdata, 0);
    self->is_updating = FALSE;
}

void frc_target_button_bind(FrcTargetButton *self, FrcDocument *document)
{
    self->document = document;
    list_classes(self);
    frc_option_rows_append(self->options, document, FRC_OPTION_BETA, FRC_OPTION_ALPHA_R);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
}

static void frc_target_button_class_init(FrcTargetButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-target-button"));
    gtk_widget_class_bind_template_child(widget_class, FrcTargetButton, summary);
    gtk_widget_class_bind_template_child(widget_class, FrcTargetButton, classes);
    gtk_widget_class_bind_template_child(widget_class, FrcTargetButton, options);
    gtk_widget_class_bind_template_callback(widget_class, on_class_chosen);
}

static void frc_target_button_init(FrcTargetButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
