#include "frc-target-button.h"

#include "frc-number.h"
#include "frc-option-row.h"

/* EN 1990:2002, Table B2, for a reference period of 50 years. */
static const struct {
    const char *name;
    double beta;
    const char *consequences;
} CLASSES[] = {
    {"RC1", 3.3, N_("Small consequences")},
    {"RC2", 3.8, N_("Ordinary buildings")},
    {"RC3", 4.3, N_("Grave consequences")},
};

enum {
    N_CLASSES = G_N_ELEMENTS(CLASSES)
};

struct _FrcTargetButton {
    AdwBin parent_instance;
    GtkLabel *summary;
    GtkBox *classes;
    GtkToggleButton *buttons[N_CLASSES];
    GtkBox *options;
    FrcDocument *document;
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
    for (guint i = 0; i < N_CLASSES; i++)
        gtk_toggle_button_set_active(self->buttons[i], i == class);
}

static void on_class_clicked(FrcTargetButton *self, GtkToggleButton *button)
{
    for (guint i = 0; i < N_CLASSES; i++) {
        if (button == self->buttons[i])
            frc_document_enter(self->document, frc_field_of(FRC_OPTION_BETA, 0),
                               frc_number_exact(CLASSES[i].beta).text);
    }
    frc_document_end_gesture(self->document);
}

/* Not a drop-down: after one has opened inside it, a popover no longer closes on a click. */
static void list_classes(FrcTargetButton *self)
{
    for (guint i = 0; i < N_CLASSES; i++) {
        self->buttons[i] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", CLASSES[i].name,
                                        "tooltip-text", _(CLASSES[i].consequences), NULL);
        g_signal_connect_swapped(self->buttons[i], "clicked", G_CALLBACK(on_class_clicked), self);
        gtk_box_append(self->classes, GTK_WIDGET(self->buttons[i]));
    }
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
}

static void frc_target_button_init(FrcTargetButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
