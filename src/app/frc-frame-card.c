#include "frc-frame-card.h"

#include "frc-option-row.h"
#include "frc-plot-card.h"
#include "frc-section-chooser.h"

struct _FrcFrameCard {
    GtkBox parent_instance;
    FrcPlotCard *drawing;
    GtkLabel *legend;
    FrcSectionChooser *columns;
    FrcSectionChooser *rafters;
    GtkBox *options;
    FrcDocument *document;
};

G_DEFINE_FINAL_TYPE(FrcFrameCard, frc_frame_card, GTK_TYPE_BOX)

static void update(FrcFrameCard *self)
{
    FrcSheet *sheet = frc_document_get_sheet(self->document);
    frc_section_chooser_show(self->columns, self->document, FRC_SECTION_OF_COLUMNS);
    frc_section_chooser_show(self->rafters, self->document, FRC_SECTION_OF_RAFTERS);
    frc_plot_card_set_stale(self->drawing,
                            !frc_document_is_current(self->document) || sheet->drawings->len == 0);
    if (sheet->drawings->len > 0)
        frc_plot_card_show(self->drawing, self->document, sheet,
                           (FrcFigure *const *)sheet->drawings->pdata, sheet->drawings->len);
}

GtkWidget *frc_frame_card_new(FrcDocument *document)
{
    FrcFrameCard *self = g_object_new(FRC_TYPE_FRAME_CARD, NULL);
    self->document = document;
    frc_option_rows_append(self->options, document, FRC_OPTION_FEET, FRC_OPTION_FRAME_ELEMENTS);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void remove_frame(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_document_remove_record(FRC_FRAME_CARD(widget)->document, FRC_PART_MAIN,
                               FRC_ELEMENT_PORTAL_FRAME, 0, _("Remove frame"));
}

static void frc_frame_card_class_init(FrcFrameCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(FRC_TYPE_PLOT_CARD);
    g_type_ensure(FRC_TYPE_SECTION_CHOOSER);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-frame-card"));
    gtk_widget_class_bind_template_child(widget_class, FrcFrameCard, drawing);
    gtk_widget_class_bind_template_child(widget_class, FrcFrameCard, legend);
    gtk_widget_class_bind_template_child(widget_class, FrcFrameCard, columns);
    gtk_widget_class_bind_template_child(widget_class, FrcFrameCard, rafters);
    gtk_widget_class_bind_template_child(widget_class, FrcFrameCard, options);
    gtk_widget_class_install_action(widget_class, "frame.remove", NULL, remove_frame);
}

static void frc_frame_card_init(FrcFrameCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_ui_set_text(self->legend,
                    _("Change the rest under Basic variables: the span $L$, the heights $H_e$ and "
                      "$H_r$, the permanent loads $g$, snow $s$, wind $w$ and the imperfections "
                      "$φ$. Members count from 1 to 4, from the left."));
}
