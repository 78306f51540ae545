/* The import dialog's choice of the columns that hold r_e, r_t, their ratio and the groups. */
#include "frc-import-window-private.h"

#include "frc-text.h"

enum {
    UNIT_CHARACTERS = 5
};

static const char *const CAPTIONS[FRC_ROLE_LABEL] = {
    [FRC_ROLE_MEASURED] = N_("Measured resistance $r_e$"),
    [FRC_ROLE_PREDICTED] = N_("Predicted resistance $r_t$"),
    [FRC_ROLE_RATIO] = N_("Or only their ratio"),
    [FRC_ROLE_GROUP] = N_("Group"),
};

static void show_unit(const FrcRoleControls *controls, const FrcTable *table, int column)
{
    gtk_widget_set_sensitive(GTK_WIDGET(controls->unit), column != FRC_NO_COLUMN);
    /* What the user is typing is not written over. */
    if (controls->window->request.choices.units[controls->role])
        return;
    const char *unit = column == FRC_NO_COLUMN ? NULL : frc_table_get_column(table, column)->unit;
    gtk_editable_set_text(GTK_EDITABLE(controls->unit), unit ? unit : "");
}

static void show_role(const FrcRoleControls *controls, const FrcImportTrial *trial)
{
    const FrcRole role = controls->role;
    const FrcTable *table = trial->incoming->tests;
    const int column = trial->roles.columns[role];
    const gboolean has_ratio = trial->roles.columns[FRC_ROLE_RATIO] != FRC_NO_COLUMN;
    const gboolean is_open = role == FRC_ROLE_MEASURED || trial->roles.candidates[role] > 1;
    const gboolean is_needed = column == FRC_NO_COLUMN && !has_ratio && is_open;
    frc_field_chooser_add_number(controls->column, FRC_NO_COLUMN,
                                 is_needed ? _("Choose…") : _("None"));
    frc_field_chooser_add_columns(controls->column, table);
    frc_field_chooser_show_number(controls->column, column);
    frc_field_chooser_set_needed(controls->column, is_needed);

    const char *description = trial->descriptions[role];
    g_autofree char *rich = frc_text_escape(description ? description : " ");
    frc_ui_set_text(controls->description, rich);
    if (controls->unit)
        show_unit(controls, table, column);
}

void frc_import_window_show_roles(FrcImportWindow *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->role_grid), self->trial->incoming != NULL);
    for (FrcRole role = 0; self->trial->incoming && role < FRC_ROLE_LABEL; role++)
        show_role(&self->roles[role], self->trial);
}

static void on_column_chosen(const FrcRoleControls *controls, const char *value)
{
    FrcImportWindow *self = controls->window;
    const int column = frc_field_chooser_read_number(value);
    if (!self->trial->incoming || column >= (int)self->trial->incoming->tests->columns->len)
        return;
    g_autofree char *reference =
        column == FRC_NO_COLUMN ? g_strdup("")
                                : frc_table_dup_reference(self->trial->incoming->tests, column);
    frc_role_choices_set(&self->request.choices, controls->role, reference);
    frc_import_window_retry(self);
}

static void on_unit_typed(const FrcRoleControls *controls)
{
    FrcImportWindow *self = controls->window;
    if (self->is_showing)
        return;
    char **unit = &self->request.choices.units[controls->role];
    g_free(*unit);
    *unit = frc_text_dup_clean(gtk_editable_get_text(GTK_EDITABLE(controls->unit)));
    frc_import_window_retry(self);
}

static GtkEntry *make_unit_entry(FrcRoleControls *controls)
{
    GtkEntry *entry = g_object_new(
        GTK_TYPE_ENTRY, "width-chars", UNIT_CHARACTERS, "max-width-chars", UNIT_CHARACTERS,
        "placeholder-text", _("Unit"), "valign", GTK_ALIGN_END, "activates-default", TRUE, NULL);
    frc_ui_set_name(GTK_WIDGET(entry),
                    controls->role == FRC_ROLE_MEASURED ? _("Unit of $r_e$") : _("Unit of $r_t$"));
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_unit_typed), controls);
    return entry;
}

static void add_role(FrcImportWindow *self, FrcRole role)
{
    FrcRoleControls *controls = &self->roles[role];
    *controls = (FrcRoleControls){
        .window = self,
        .role = role,
        .column = g_object_new(FRC_TYPE_FIELD_CHOOSER, "hexpand", TRUE, NULL),
        .description = frc_ui_label_new("remark"),
    };
    frc_field_chooser_set_caption(controls->column, _(CAPTIONS[role]), TRUE);
    g_signal_connect_swapped(controls->column, "chosen", G_CALLBACK(on_column_chosen), controls);
    gtk_label_set_wrap(controls->description, FALSE);
    gtk_label_set_ellipsize(controls->description, PANGO_ELLIPSIZE_END);

    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 4, "valign", GTK_ALIGN_END, NULL);
    gtk_box_append(box, GTK_WIDGET(controls->column));
    if (role < FRC_ROLE_RATIO) {
        controls->unit = make_unit_entry(controls);
        gtk_box_append(box, GTK_WIDGET(controls->unit));
    }
    gtk_grid_attach(self->role_grid, GTK_WIDGET(box), (int)role, 0, 1, 1);
    gtk_grid_attach(self->role_grid, GTK_WIDGET(controls->description), (int)role, 1, 1, 1);
}

void frc_import_window_add_roles(FrcImportWindow *self)
{
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        add_role(self, role);
}
