#include "frc-preset-window.h"

#include "frc-built-in-text.h"
#include "frc-choice-row.h"
#include "frc-dialogs.h"
#include "frc-library.h"
#include "frc-notice.h"
#include "frc-number.h"
#include "frc-text.h"

struct _FrcPresetWindow {
    AdwWindow parent_instance;
    FrcNotice *notice;
    GtkBox *groups;
    FrcDocument *document;
    FrcPart part;
    guint variable;
    FrcDossier *users;
    FrcDossier *built_in;
};

G_DEFINE_FINAL_TYPE(FrcPresetWindow, frc_preset_window, ADW_TYPE_WINDOW)

/* The user's presets are numbered first. */
static const FrcVariable *get_preset(const FrcPresetWindow *self, guint index)
{
    const guint own = self->users->variables->len;
    return index < own ? frc_dossier_get_variable(self->users, index)
                       : frc_dossier_get_variable(self->built_in, index - own);
}

static char *describe(const FrcVariable *preset)
{
    GString *text =
        g_string_new(_(frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[preset->family].label));
    for (FrcOptionId id = FRC_OPTION_NOMINAL; id <= FRC_OPTION_UPPER; id++) {
        g_autofree char *value = frc_record_dup(&preset->record, id);
        double number;
        if (value && frc_number_parse(value, &number))
            g_string_append_printf(text, " · %s %s", frc_option_get_label(id), FRC_BRIEF(number));
    }
    if (preset->unit)
        g_string_append_printf(text, " · %s", preset->unit);
    if (preset->source)
        g_string_append_printf(text, "\n%s", frc_translate_prose(preset->source));
    return g_string_free(text, FALSE);
}

static void aim(GtkWidget *widget, const char *action, guint index)
{
    gtk_actionable_set_action_target(GTK_ACTIONABLE(widget), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(widget), action);
}

static GtkWidget *make_row(const FrcPresetWindow *self, guint index)
{
    const FrcVariable *preset = get_preset(self, index);
    g_autofree char *description = describe(preset);
    g_autofree char *title = g_markup_escape_text(preset->name ? preset->name : "", -1);
    g_autofree char *subtitle = g_markup_escape_text(description, -1);
    GtkWidget *button = NULL;
    if (index < self->users->variables->len) {
        button = frc_ui_icon_button_new("user-trash-symbolic", _("Remove Preset"));
        aim(button, "presets.remove", index);
    }
    GtkWidget *row = frc_choice_row_new(title, subtitle, button);
    aim(row, "presets.use", index);
    return row;
}

static GtkListBox *add_group(FrcPresetWindow *self, const char *heading)
{
    GtkLabel *label = frc_ui_label_new("heading");
    gtk_label_set_text(label, heading);
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                   "margin-bottom", 10, NULL);
    gtk_widget_add_css_class(list, "boxed-list");
    gtk_box_append(self->groups, GTK_WIDGET(label));
    gtk_box_append(self->groups, list);
    return GTK_LIST_BOX(list);
}

static void fill(FrcPresetWindow *self)
{
    g_autoptr(GError) error = NULL;
    frc_dossier_unref(self->users);
    self->users = frc_presets_list_users(&error);
    g_autofree char *complaint = error ? frc_text_escape(error->message) : NULL;
    frc_notice_show(self->notice, FRC_NOTICE_ERROR, complaint);

    frc_ui_remove_children(GTK_WIDGET(self->groups));
    const guint own = self->users->variables->len;
    const FrcVariable *variable =
        frc_dossier_get_variable(frc_document_get_part(self->document, self->part), self->variable);
    const char *heading = NULL;
    GtkListBox *list = NULL;
    for (guint i = 0; i < own + self->built_in->variables->len; i++) {
        if (!frc_preset_fits(get_preset(self, i), variable))
            continue;
        const char *group = i < own ? _("Your own") : get_preset(self, i)->group;
        if (!list || g_strcmp0(group, heading) != 0)
            list = add_group(self, group);
        heading = group;
        gtk_list_box_append(list, make_row(self, i));
    }
}

static void use_preset(GtkWidget *widget, const char *action, GVariant *index)
{
    FrcPresetWindow *self = FRC_PRESET_WINDOW(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_preset_apply(get_preset(self, g_variant_get_uint32(index)),
                     &g_array_index(frc_dossier_edit_part(draft, self->part)->variables,
                                    FrcVariable, self->variable));
    for (FrcOptionId id = FRC_OPTION_MEAN; id <= FRC_OPTION_UPPER; id++)
        frc_document_drop_typo(self->document, (FrcField){id, self->variable, self->part});
    frc_document_commit(self->document, draft, _("Use preset"));
    gtk_window_close(GTK_WINDOW(self));
}

static void show_outcome(FrcPresetWindow *self, const GError *error)
{
    if (error)
        frc_dialog_tell(GTK_WIDGET(self), _("Your Presets Were Not Changed"), error->message);
    fill(self);
}

static void remove_preset(GtkWidget *widget, const char *action, GVariant *index)
{
    FrcPresetWindow *self = FRC_PRESET_WINDOW(widget);
    g_autoptr(GError) error = NULL;
    frc_presets_remove(get_preset(self, g_variant_get_uint32(index))->name, &error);
    show_outcome(self, error);
}

static void on_title_given(GtkWidget *widget, const char *title)
{
    FrcPresetWindow *self = FRC_PRESET_WINDOW(widget);
    g_autoptr(GError) error = NULL;
    frc_presets_save(
        frc_dossier_get_variable(frc_document_get_part(self->document, self->part), self->variable),
        title, &error);
    show_outcome(self, error);
}

static void save_preset(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_dialog_prompt(
        widget, _("Save as Preset"),
        _("Give the distribution a title. It replaces a preset of yours with the same title."), "",
        _("_Save"), on_title_given);
}

void frc_preset_window_present(GtkWindow *parent, FrcDocument *document, FrcPart part,
                               guint variable)
{
    FrcPresetWindow *self = g_object_new(FRC_TYPE_PRESET_WINDOW, "transient-for", parent, NULL);
    frc_document_settle(document);
    self->document = g_object_ref(document);
    self->part = part;
    self->variable = variable;
    self->built_in = frc_presets_list_built_in();
    fill(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void frc_preset_window_finalize(GObject *object)
{
    FrcPresetWindow *self = FRC_PRESET_WINDOW(object);
    g_clear_object(&self->document);
    frc_dossier_unref(self->users);
    frc_dossier_unref(self->built_in);
    G_OBJECT_CLASS(frc_preset_window_parent_class)->finalize(object);
}

static void frc_preset_window_class_init(FrcPresetWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_preset_window_finalize;
    g_type_ensure(FRC_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-preset-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcPresetWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, FrcPresetWindow, groups);
    gtk_widget_class_install_action(widget_class, "presets.use", "u", use_preset);
    gtk_widget_class_install_action(widget_class, "presets.remove", "u", remove_preset);
    gtk_widget_class_install_action(widget_class, "presets.save", NULL, save_preset);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_preset_window_init(FrcPresetWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
