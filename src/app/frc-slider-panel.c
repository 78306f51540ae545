#include "frc-slider-panel.h"

#include "frc-number.h"
#include "frc-option-slider.h"
#include "frc-variable-edits.h"

typedef enum {
    ROW_VARIABLE,
    ROW_CENTRE,
    ROW_SCATTER,
    ROW_BETA,
} Row;

typedef enum {
    COLUMN_NAME,
    COLUMN_SLIDER,
    COLUMN_VALUE,
    N_COLUMNS,
} Column;

enum {
    VALUE_WIDTH_CHARS = 6
};

struct _FrcSliderPanel {
    GtkGrid parent_instance;
    GtkDropDown *chooser;
    FrcDocument *document;
    FrcPart part;
    GArray *variables; /* guint: the index of each that is random */
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcSliderPanel, frc_slider_panel, GTK_TYPE_GRID)

static GtkWidget *get_cell(FrcSliderPanel *self, Column column, Row row)
{
    return gtk_grid_get_child_at(GTK_GRID(self), (int)column, (int)row);
}

/* The row hides for FRC_N_OPTIONS, and where its option has no slider. */
static void show_row(FrcSliderPanel *self, Row row, FrcField field, const char *name)
{
    GtkWidget *slider = get_cell(self, COLUMN_SLIDER, row);
    g_autofree char *text = NULL;
    double value = 0;
    if (field.option != FRC_N_OPTIONS) {
        gtk_widget_set_visible(slider, TRUE);
        frc_option_slider_show(FRC_OPTION_SLIDER(slider), self->document, field);
        text = frc_dossier_dup_value(frc_document_get_dossier(self->document), field);
    }
    const gboolean is_shown =
        text && frc_number_parse(text, &value) && gtk_widget_get_visible(slider);
    gtk_widget_set_visible(slider, is_shown);
    if (is_shown && !name)
        name = frc_option_get_label(field.option);
    frc_ui_set_text(GTK_LABEL(get_cell(self, COLUMN_NAME, row)), is_shown ? name : NULL);
    frc_ui_set_text(GTK_LABEL(get_cell(self, COLUMN_VALUE, row)),
                    is_shown ? FRC_BRIEF(value) : NULL);
}

static void list_variables(FrcSliderPanel *self, const FrcDossier *dossier)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_array_set_size(self->variables, 0);
    for (guint i = 0; i < dossier->variables->len; i++) {
        if (frc_dossier_get_variable(dossier, i)->family == FRC_FAMILY_CONSTANT)
            continue;
        g_autofree char *title = frc_variable_dup_title(dossier, i);
        g_ptr_array_add(titles, g_strdup_printf(_("Vary %s"), title));
        g_array_append_val(self->variables, i);
    }
    const guint chosen = gtk_drop_down_get_selected(self->chooser);
    gtk_widget_set_visible(GTK_WIDGET(self->chooser), titles->len > 0);
    if (titles->len > 0)
        frc_ui_fill_drop_down(self->chooser, (const char *const *)titles->pdata,
                              chosen < titles->len ? chosen : 0);
}

static void update(FrcSliderPanel *self)
{
    if (self->is_updating)
        return;
    const FrcDossier *dossier = frc_document_get_part(self->document, self->part);
    self->is_updating = TRUE;
    list_variables(self, dossier);
    self->is_updating = FALSE;

    FrcField centre = frc_field_of(FRC_N_OPTIONS, 0);
    FrcField scatter = centre;
    if (self->variables->len > 0) {
        const guint index =
            g_array_index(self->variables, guint, gtk_drop_down_get_selected(self->chooser));
        const FrcVariable *variable = frc_dossier_get_variable(dossier, index);
        centre = (FrcField){frc_variable_get_centre(variable, FRC_N_OPTIONS), index, self->part};
        scatter = (FrcField){frc_variable_get_scatter(variable, FRC_N_OPTIONS), index, self->part};
    }
    show_row(self, ROW_CENTRE, centre, NULL);
    show_row(self, ROW_SCATTER, scatter, NULL);
    const gboolean has_target = self->part != FRC_PART_LIMIT_STATE;
    show_row(self, ROW_BETA, frc_field_of(has_target ? FRC_OPTION_BETA : FRC_N_OPTIONS, 0), "$β$");
}

void frc_slider_panel_show(FrcSliderPanel *self, FrcDocument *document, FrcPart part)
{
    self->document = document;
    self->part = part;
    update(self);
}

static void frc_slider_panel_finalize(GObject *object)
{
    g_array_unref(FRC_SLIDER_PANEL(object)->variables);
    G_OBJECT_CLASS(frc_slider_panel_parent_class)->finalize(object);
}

static void frc_slider_panel_class_init(FrcSliderPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = frc_slider_panel_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "sliderpanel");
}

static void frc_slider_panel_init(FrcSliderPanel *self)
{
    GtkGrid *grid = GTK_GRID(self);
    self->variables = g_array_new(FALSE, FALSE, sizeof(guint));
    self->chooser = g_object_new(GTK_TYPE_DROP_DOWN, "halign", GTK_ALIGN_START, NULL);
    frc_ui_prepare_drop_down(self->chooser);
    frc_ui_set_name(GTK_WIDGET(self->chooser), _("Variable"));
    g_signal_connect_object(self->chooser, "notify::selected", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    gtk_grid_attach(grid, GTK_WIDGET(self->chooser), 0, ROW_VARIABLE, N_COLUMNS, 1);
    for (int row = ROW_CENTRE; row <= ROW_BETA; row++) {
        gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL), COLUMN_NAME, row,
                        1, 1);
        gtk_grid_attach(grid, g_object_new(FRC_TYPE_OPTION_SLIDER, "hexpand", TRUE, NULL),
                        COLUMN_SLIDER, row, 1, 1);
        gtk_grid_attach(
            grid,
            g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "width-chars", VALUE_WIDTH_CHARS, NULL),
            COLUMN_VALUE, row, 1, 1);
    }
}
