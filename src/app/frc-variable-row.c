#include "frc-variable-row.h"

#include "frc-glossary.h"
#include "frc-option-editor.h"
#include "frc-option-slider.h"
#include "frc-plot-view.h"
#include "frc-preset-window.h"
#include "frc-symbol-tips.h"
#include "frc-text.h"
#include "frc-variable-details.h"
#include "frc-variable-edits.h"

#include <math.h>
#include <string.h>

/* The list of distributions ends with an item for a constant that is a text. */
enum {
    TEXT_ITEM = FRC_N_FAMILIES
};

enum {
    MAX_SYMBOL_LENGTH = 3
};

/* Three places hold the parameters, whichever they are, so that all rows line up. */
typedef enum {
    SLOT_CENTRE,
    SLOT_SCATTER,
    SLOT_MODE,
    N_SLOTS,
} SlotId;

typedef struct {
    GtkWidget *box;
    GtkLabel *label;
    GtkDropDown *chooser;
    FrcOptionEditor *editor;
    FrcOptionSlider *slider;
    FrcOptionId first_choice;
    FrcOptionId last_choice;
    FrcOptionId preferred; /* while the variable has none of them */
    FrcOptionId shown;
} Slot;

struct _FrcVariableRow {
    GtkBox parent_instance;
    GtkLabel *symbol;
    FrcOptionEditor *name;
    FrcOptionEditor *unit;
    FrcOptionEditor *nominal;
    GtkDropDown *family;
    GtkBox *parameters;
    FrcPlotView *sketch;
    GtkLabel *moments;
    GtkToggleButton *more_button;
    FrcVariableDetails *details;
    GtkLabel *value_name;

    FrcDocument *document;
    FrcPart part;
    guint index;
    Slot slots[N_SLOTS];
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcVariableRow, frc_variable_row, GTK_TYPE_BOX)

static const FrcVariable *get_variable(const FrcVariableRow *self)
{
    return frc_dossier_get_variable(frc_document_get_part(self->document, self->part), self->index);
}

static FrcField get_field(const FrcVariableRow *self, FrcOptionId option)
{
    return (FrcField){option, self->index, self->part};
}

static void show_slot(FrcVariableRow *self, Slot *slot, FrcOptionId option)
{
    const gboolean is_choice = option >= slot->first_choice && option <= slot->last_choice;
    slot->shown = option;
    frc_option_editor_bind(slot->editor, self->document, get_field(self, option));
    frc_option_slider_show(slot->slider, self->document, get_field(self, option));
    frc_ui_set_text(slot->label, is_choice ? NULL : frc_option_get_label(option));
    gtk_widget_set_visible(GTK_WIDGET(slot->chooser), is_choice);
    if (is_choice) {
        slot->preferred = option;
        gtk_drop_down_set_selected(slot->chooser, option - slot->first_choice);
    }
}

/* A value that does not belong stays in sight, so that it can be removed. */
static void show_parameters(FrcVariableRow *self, const FrcVariable *variable)
{
    Slot *slots = self->slots;
    const gboolean by_limits = frc_variable_shows_limits(variable);
    const gboolean has_scatter = frc_variable_get_scatter(variable, FRC_N_OPTIONS) != FRC_N_OPTIONS;
    show_slot(self, &slots[SLOT_CENTRE],
              by_limits ? FRC_OPTION_LOWER
                        : frc_variable_get_centre(variable, slots[SLOT_CENTRE].preferred));
    show_slot(self, &slots[SLOT_SCATTER],
              by_limits ? FRC_OPTION_UPPER
                        : frc_variable_get_scatter(variable, slots[SLOT_SCATTER].preferred));
    show_slot(self, &slots[SLOT_MODE], FRC_OPTION_MODE);
    const gboolean is_random = variable->family != FRC_FAMILY_CONSTANT;
    const gboolean has_centre = frc_variable_get_centre(variable, FRC_N_OPTIONS) != FRC_N_OPTIONS;
    gtk_widget_set_visible(slots[SLOT_CENTRE].box, is_random || has_centre);
    gtk_widget_set_visible(slots[SLOT_SCATTER].box, is_random || has_scatter);
    gtk_widget_set_visible(slots[SLOT_MODE].box,
                           (by_limits && variable->family == FRC_FAMILY_TRIANGULAR) ||
                               !isnan(variable->mode));
}

static void show_value(FrcVariableRow *self, const FrcVariable *variable)
{
    const FrcOptionId option = variable->text ? FRC_OPTION_VARIABLE_TEXT : FRC_OPTION_NOMINAL;
    frc_option_editor_bind(self->nominal, self->document, get_field(self, option));
    frc_ui_set_text(self->value_name, frc_option_get_label(option));
}

static void show_sketch(FrcVariableRow *self)
{
    FrcSheet *sheet = frc_document_get_sheet(self->document);
    const GPtrArray *sketches = frc_sheet_get_part(sheet, self->part)->sketches;
    const FrcFigure *figure = self->index < sketches->len ? sketches->pdata[self->index] : NULL;
    frc_plot_view_show(self->sketch, self->document, sheet, figure);
    frc_ui_set_text(self->moments, figure && figure->caption ? figure->caption : "");
    frc_ui_set_stale(gtk_widget_get_parent(GTK_WIDGET(self->sketch)),
                     !frc_document_is_current(self->document));
}

/* It would only repeat the entry beside it, cut short. */
static gboolean is_long_word(const char *symbol)
{
    g_autofree char *plain = frc_text_to_plain(symbol);
    return !strchr(plain, '_') && g_utf8_strlen(plain, -1) > MAX_SYMBOL_LENGTH;
}

static void update(FrcVariableRow *self)
{
    const FrcVariable *variable = get_variable(self);
    g_autofree char *symbol =
        frc_variable_dup_title(frc_document_get_part(self->document, self->part), self->index);
    self->is_updating = TRUE;
    frc_ui_set_text(self->symbol, is_long_word(symbol) ? "" : symbol);
    frc_ui_set_name(GTK_WIDGET(self), symbol);
    gtk_drop_down_set_selected(self->family, variable->text ? TEXT_ITEM : variable->family);
    frc_ui_set_tooltip(GTK_WIDGET(self->family),
                       _(frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[variable->family].help));
    show_parameters(self, variable);
    show_value(self, variable);
    frc_variable_details_show(self->details, self->document, self->part, self->index,
                              gtk_toggle_button_get_active(self->more_button));
    show_sketch(self);
    self->is_updating = FALSE;
}

void frc_variable_row_show(FrcVariableRow *self, FrcDocument *document, FrcPart part, guint index)
{
    self->document = document;
    self->part = part;
    self->index = index;
    frc_option_editor_bind(self->name, document, get_field(self, FRC_OPTION_VARIABLE_NAME));
    frc_option_editor_bind(self->unit, document, get_field(self, FRC_OPTION_VARIABLE_UNIT));

    update(self);
}

static void drop_typo(FrcVariableRow *self, const Slot *slot)
{
    frc_document_drop_typo(self->document, get_field(self, slot->shown));
}

static void on_family_chosen(FrcVariableRow *self)
{
    if (self->is_updating)
        return;
    const guint item = gtk_drop_down_get_selected(self->family);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    if (item == TEXT_ITEM) {
        frc_variable_make_text(frc_dossier_edit_part(draft, self->part), self->index);
        frc_document_drop_typo(self->document, get_field(self, FRC_OPTION_NOMINAL));
    } else {
        frc_variable_change_family(frc_dossier_edit_part(draft, self->part), self->index, item);
    }
    for (SlotId id = 0; id < N_SLOTS; id++)
        drop_typo(self, &self->slots[id]);
    frc_document_commit(self->document, draft, _("Distribution"));
}

static void on_parameter_chosen(FrcVariableRow *self, GParamSpec *property, GtkDropDown *chooser)
{
    if (self->is_updating)
        return;
    Slot *slot =
        &self->slots[chooser == self->slots[SLOT_CENTRE].chooser ? SLOT_CENTRE : SLOT_SCATTER];
    const FrcOptionId option = slot->first_choice + gtk_drop_down_get_selected(chooser);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_variable_restate(frc_dossier_edit_part(draft, self->part), self->index, option);
    drop_typo(self, slot);
    slot->preferred = option;
    frc_document_commit(self->document, draft, frc_option_get_label(option));
}

void frc_variable_row_show_option(FrcVariableRow *self, FrcOptionId option)
{
    const FrcField field = get_field(self, option);
    if (!frc_option_editor_find(GTK_WIDGET(self), field))
        gtk_toggle_button_set_active(self->more_button, TRUE);
    frc_option_editor_focus_field(GTK_WIDGET(self), field);
}

static void choose_preset(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcVariableRow *self = FRC_VARIABLE_ROW(widget);
    frc_preset_window_present(GTK_WINDOW(gtk_widget_get_root(widget)), self->document, self->part,
                              self->index);
}

static void list_families(GtkDropDown *drop_down)
{
    const char *labels[TEXT_ITEM + 2] = {[TEXT_ITEM] = _("Text")};
    for (FrcFamily family = 0; family < FRC_N_FAMILIES; family++)
        labels[family] = _(frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[family].label);
    frc_ui_prepare_drop_down(drop_down);
    frc_ui_fill_drop_down(drop_down, labels, 0);
}

static gboolean is_chooser_focused(FrcVariableRow *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    for (SlotId id = 0; id < N_SLOTS; id++) {
        if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->slots[id].chooser)))
            return TRUE;
    }
    return FALSE;
}

/* Tab goes from value to value. The choosers above them are reached with the Up key. */
static gboolean frc_variable_row_focus(GtkWidget *widget, GtkDirectionType direction)
{
    GtkWidgetClass *parent = GTK_WIDGET_CLASS(frc_variable_row_parent_class);
    const gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;
    if (!parent->focus(widget, direction))
        return FALSE;
    return is_tab && is_chooser_focused(FRC_VARIABLE_ROW(widget)) ? parent->focus(widget, direction)
                                                                  : TRUE;
}

static void remove_variable(GtkWidget *widget, const char *action, GVariant *parameter)
{
    gtk_widget_activate_action(widget, "variables.remove", "u", FRC_VARIABLE_ROW(widget)->index);
}

static void fill_chooser(GtkDropDown *chooser, const Slot *slot)
{
    const char *labels[FRC_N_OPTIONS] = {NULL};
    for (FrcOptionId id = slot->first_choice; id <= slot->last_choice; id++)
        labels[id - slot->first_choice] = frc_option_get_label(id);
    frc_ui_prepare_drop_down(chooser);
    frc_ui_fill_drop_down(chooser, labels, 0);
    frc_ui_set_name(GTK_WIDGET(chooser), _("Kind of parameter"));
}

static Slot make_slot(FrcVariableRow *self, FrcOptionId first, FrcOptionId last,
                      FrcOptionId preferred)
{
    const Slot slot = {
        .box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
        .label = frc_ui_label_new("field-name"),
        .chooser = g_object_new(GTK_TYPE_DROP_DOWN, "halign", GTK_ALIGN_START, NULL),
        .editor = g_object_new(FRC_TYPE_OPTION_EDITOR, NULL),
        .slider = g_object_new(FRC_TYPE_OPTION_SLIDER, "can-focus", FALSE, NULL),
        .first_choice = first,
        .last_choice = last,
        .preferred = preferred,
    };
    gtk_widget_add_css_class(GTK_WIDGET(slot.chooser), "field-name");
    fill_chooser(slot.chooser, &slot);
    g_signal_connect_object(slot.chooser, "notify::selected", G_CALLBACK(on_parameter_chosen), self,
                            G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(slot.box), GTK_WIDGET(slot.label));
    gtk_box_append(GTK_BOX(slot.box), GTK_WIDGET(slot.chooser));
    gtk_box_append(GTK_BOX(slot.box), GTK_WIDGET(slot.editor));
    gtk_box_append(GTK_BOX(slot.box), GTK_WIDGET(slot.slider));
    gtk_box_append(self->parameters, slot.box);
    return slot;
}

static void frc_variable_row_class_init(FrcVariableRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->focus = frc_variable_row_focus;
    g_type_ensure(FRC_TYPE_OPTION_EDITOR);
    g_type_ensure(FRC_TYPE_PLOT_VIEW);
    g_type_ensure(FRC_TYPE_VARIABLE_DETAILS);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-variable-row"));
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, symbol);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, name);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, unit);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, nominal);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, family);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, parameters);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, sketch);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, moments);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, more_button);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, details);
    gtk_widget_class_bind_template_child(widget_class, FrcVariableRow, value_name);
    gtk_widget_class_bind_template_callback(widget_class, on_family_chosen);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_install_action(widget_class, "variable.presets", NULL, choose_preset);
    gtk_widget_class_install_action(widget_class, "variable.remove", NULL, remove_variable);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void frc_variable_row_init(FrcVariableRow *self)
{
    frc_symbol_tips_set_scope(GTK_WIDGET(self), FRC_SCOPE_FORMULA);
    self->is_updating = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_plot_view_make_sketch(self->sketch);
    list_families(self->family);
    self->slots[SLOT_CENTRE] =
        make_slot(self, FRC_OPTION_MEAN, FRC_OPTION_FRACTILE, FRC_OPTION_MEAN);
    self->slots[SLOT_SCATTER] = make_slot(self, FRC_OPTION_SD, FRC_OPTION_COV, FRC_OPTION_COV);
    self->slots[SLOT_MODE] = make_slot(self, FRC_OPTION_SD, FRC_OPTION_COV, FRC_OPTION_COV);
}
