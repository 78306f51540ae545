#include "frc-option-editor.h"

#include "frc-number.h"
#include "frc-study-edits.h"
#include "frc-text.h"
#include "frc-variable-edits.h"

/* Long enough that "0." on the way to "0.7" is never judged. */
enum {
    TYPING_PAUSE_MS = 400,
    MIN_WIDTH_CHARS = 4,
    NUMBER_WIDTH_CHARS = 9,
    COUNT_WIDTH_CHARS = 11
};

struct _FrcOptionEditor {
    AdwBin parent_instance;
    FrcDocument *document;
    FrcField field;
    GtkWidget *control;
    /* What the document held when the entry was last in step with it. While that stays the same,
     * the entry keeps the user's spelling and cursor. */
    char *known;
    gboolean has_typing; /* that the document has not seen */
    guint pause;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcOptionEditor, frc_option_editor, ADW_TYPE_BIN)

static const FrcOption *get_option(const FrcOptionEditor *self)
{
    return frc_option_get(self->field.option);
}

/* A variable's editors hear of its removal before they are removed themselves. */
static gboolean field_exists(const FrcOptionEditor *self)
{
    return frc_dossier_has_field(frc_document_get_dossier(self->document), self->field);
}

/* Where the columns, variables or groups are that the option can refer to. */
static const FrcDossier *get_part(const FrcOptionEditor *self)
{
    const gboolean is_axis = get_option(self)->type == FRC_TYPE_AXIS;
    return frc_document_get_part(self->document, is_axis ? FRC_PART_LIMIT_STATE : self->field.part);
}

static void show_text(FrcOptionEditor *self)
{
    g_autofree char *entered = frc_document_dup_entered(self->document, self->field);
    if (self->has_typing || g_strcmp0(entered, self->known) == 0)
        return;
    if (!g_str_equal(entered, gtk_editable_get_text(GTK_EDITABLE(self->control))))
        gtk_editable_set_text(GTK_EDITABLE(self->control), entered);
    g_free(self->known);
    self->known = g_steal_pointer(&entered);
}

static void show_choices(FrcOptionEditor *self)
{
    const FrcOption *option = get_option(self);
    const FrcRecord *record = frc_dossier_get_record(frc_document_get_dossier(self->document),
                                                     option->element, self->field.index);
    g_autofree const char **labels = g_new0(const char *, option->n_choices + 1);
    for (guint i = 0; i < option->n_choices; i++)
        labels[i] = _(option->choices[i].label);
    frc_ui_fill_drop_down(GTK_DROP_DOWN(self->control), labels,
                          frc_record_get_choice(record, self->field.option));
}

/* What an option can refer to, as the dossier would name it: columns, variables or groups. */
static GPtrArray *list_targets(const FrcOptionEditor *self)
{
    const FrcDossier *dossier = get_part(self);
    const FrcOptionType type = get_option(self)->type;
    GPtrArray *targets = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; type == FRC_TYPE_COLUMN && i < dossier->tests->columns->len; i++)
        g_ptr_array_add(targets, frc_table_dup_reference(dossier->tests, i));
    const gboolean is_variable = type == FRC_TYPE_VARIABLE || type == FRC_TYPE_AXIS;
    for (guint i = 0; is_variable && i < dossier->variables->len; i++)
        g_ptr_array_add(targets, g_strdup(frc_dossier_get_variable(dossier, i)->name));
    g_autoptr(GPtrArray) groups = type == FRC_TYPE_GROUP ? frc_dossier_list_groups(dossier) : NULL;
    for (guint i = 0; groups && i < groups->len; i++)
        g_ptr_array_add(targets, g_strdup(groups->pdata[i]));
    return targets;
}

static char *dup_target_title(const FrcOptionEditor *self, const GPtrArray *targets, guint index)
{
    const FrcDossier *dossier = get_part(self);
    if (get_option(self)->type == FRC_TYPE_COLUMN)
        return frc_column_dup_title(frc_table_get_column(dossier->tests, index));
    if (get_option(self)->type == FRC_TYPE_GROUP)
        return frc_text_dup_excerpt(targets->pdata[index]);
    return frc_variable_dup_title(dossier, index);
}

static int find_target(const FrcOptionEditor *self, const GPtrArray *targets, const char *reference)
{
    int index = -1;
    if (get_option(self)->type == FRC_TYPE_COLUMN)
        frc_table_find_columns(frc_document_get_dossier(self->document)->tests, reference, &index);
    for (guint i = 0; index < 0 && i < targets->len; i++) {
        if (g_strcmp0(targets->pdata[i], reference) == 0)
            index = (int)i;
    }
    return index;
}

static const char *name_no_target(const FrcOptionEditor *self)
{
    if (get_option(self)->type == FRC_TYPE_AXIS)
        return _("Automatic");
    return self->field.option == FRC_OPTION_VARIABLE_COLUMN ? _("By its name") : _("None");
}

/* The list is "None", the targets, and then a name that fits none, if the option has one. */
static void show_targets(FrcOptionEditor *self)
{

    g_autoptr(GPtrArray) targets = list_targets(self);
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_ptr_array_add(labels, g_strdup(name_no_target(self)));
    for (guint i = 0; i < targets->len; i++)
        g_ptr_array_add(labels, dup_target_title(self, targets, i));

    g_autofree char *reference =
        frc_dossier_dup_value(frc_document_get_dossier(self->document), self->field);
    int target = reference ? find_target(self, targets, reference) : -1;
    if (reference && target < 0) {
        target = (int)targets->len;
        g_ptr_array_add(labels, frc_text_dup_name(reference));
    }
    frc_ui_fill_drop_down(GTK_DROP_DOWN(self->control), (const char *const *)labels->pdata,
                          target + 1);
}

static void mark_problem(FrcOptionEditor *self)
{
    const FrcProblem *problem = frc_document_find_problem(self->document, self->field);
    const gboolean is_wrong = problem && !problem->is_incomplete;
    frc_ui_set_class(self->control, "wrong", is_wrong);
    frc_ui_set_class(self->control, "needed", problem && problem->is_incomplete);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(self->control), GTK_ACCESSIBLE_STATE_INVALID,
        is_wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
    const char *help = get_option(self)->help ? _(get_option(self)->help) : NULL;
    frc_ui_set_tooltip(self->control, problem ? problem->message : help);
}

static void update(FrcOptionEditor *self)
{
    if (self->is_updating || !field_exists(self))
        return;
    self->is_updating = TRUE;
    if (get_option(self)->type == FRC_TYPE_CHOICE)
        show_choices(self);
    else if (GTK_IS_DROP_DOWN(self->control))
        show_targets(self);
    else
        show_text(self);
    mark_problem(self);
    self->is_updating = FALSE;
}

static void commit_typing(FrcOptionEditor *self)
{
    if (!self->has_typing)
        return;
    self->has_typing = FALSE;
    g_clear_handle_id(&self->pause, g_source_remove);
    if (!field_exists(self))
        return;
    self->is_updating = TRUE;
    frc_document_enter(self->document, self->field,
                       gtk_editable_get_text(GTK_EDITABLE(self->control)));
    self->is_updating = FALSE;
    g_free(self->known);
    self->known = frc_document_dup_entered(self->document, self->field);
    mark_problem(self);
}

static void collect_typing(FrcOptionEditor *self, FrcWork *work)
{
    if (self->has_typing && field_exists(self))
        frc_work_add_entry(work, self->field, gtk_editable_get_text(GTK_EDITABLE(self->control)));
}

static gboolean on_pause(FrcOptionEditor *self)
{
    commit_typing(self);
    return G_SOURCE_REMOVE;
}

static void on_typed(FrcOptionEditor *self)
{
    if (self->is_updating)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    self->has_typing = TRUE;
    frc_document_touch(self->document);
    /* Half a name may be another variable's, or a column's. */
    if (self->field.option != FRC_OPTION_VARIABLE_NAME)
        self->pause = g_timeout_add_full(GDK_PRIORITY_REDRAW, TYPING_PAUSE_MS,
                                         G_SOURCE_FUNC(on_pause), self, NULL);
}

/* Shows the value as it was understood. */
static void finish_typing(FrcOptionEditor *self)
{
    commit_typing(self);
    frc_document_end_gesture(self->document);
    g_clear_pointer(&self->known, g_free);
    update(self);
}

static void on_chosen(FrcOptionEditor *self)
{
    if (self->is_updating)
        return;

    const guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    g_autoptr(GPtrArray) targets = list_targets(self);
    g_autofree char *value = NULL;
    if (get_option(self)->type == FRC_TYPE_CHOICE)
        value = g_strdup(get_option(self)->choices[chosen].name);
    else if (chosen > 0 && chosen <= targets->len)
        value = g_strdup(targets->pdata[chosen - 1]);

    /* The list must not be rebuilt while it is still handling the click. */
    self->is_updating = TRUE;
    frc_document_enter(self->document, self->field, value);
    frc_document_end_gesture(self->document);
    self->is_updating = FALSE;
}

static GtkWidget *make_drop_down(FrcOptionEditor *self)
{
    GtkWidget *drop_down = gtk_drop_down_new(NULL, NULL);
    frc_ui_prepare_drop_down(GTK_DROP_DOWN(drop_down));
    g_signal_connect_object(drop_down, "notify::selected", G_CALLBACK(on_chosen), self,
                            G_CONNECT_SWAPPED);
    return drop_down;
}

/* What an empty entry stands for. */
static char *dup_placeholder(FrcOptionId id)
{
    const char *fallback = frc_option_get(id)->fallback;
    if (id == FRC_OPTION_MEAN || id == FRC_OPTION_BIAS || id == FRC_OPTION_FRACTILE)
        return g_strdup(_("as nominal"));
    if (id == FRC_OPTION_CHECKED_FACTOR)
        return g_strdup(_("Annex D"));
    if (id == FRC_OPTION_MEMBERS)
        return g_strdup(_("many"));
    if (id == FRC_OPTION_COV_KNOWN)
        return g_strdup(_("unknown"));
    return fallback ? frc_number_dup_for_typing(fallback) : NULL;
}

static GtkWidget *make_entry(FrcOptionEditor *self)
{
    const FrcOption *option = get_option(self);
    g_autofree char *fallback = dup_placeholder(self->field.option);
    const int width = option->type == FRC_TYPE_INTEGER ? COUNT_WIDTH_CHARS : NUMBER_WIDTH_CHARS;
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", MIN_WIDTH_CHARS, "max-width-chars", width,
                     "enable-undo", FALSE, "placeholder-text", fallback, NULL);
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(entry, "activate", G_CALLBACK(finish_typing), self, G_CONNECT_SWAPPED);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(focus, "leave", G_CALLBACK(finish_typing), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(entry, focus);
    return entry;
}

static void make_control(FrcOptionEditor *self)
{
    const FrcOptionType type = get_option(self)->type;
    const gboolean is_list = type != FRC_TYPE_TEXT && !frc_option_is_numeric(self->field.option);
    self->is_updating = TRUE;
    self->control = is_list ? make_drop_down(self) : make_entry(self);
    adw_bin_set_child(ADW_BIN(self), self->control);
    self->is_updating = FALSE;
    frc_ui_set_name(self->control, frc_option_get_label(self->field.option));
    g_clear_pointer(&self->known, g_free);
}

static gboolean edits_field(const FrcOptionEditor *self, FrcField field)
{
    return self->control && frc_field_equals(self->field, field);
}

void frc_option_editor_bind(FrcOptionEditor *self, FrcDocument *document, FrcField field)
{
    if (edits_field(self, field))
        return;
    const gboolean is_first = !self->document;
    commit_typing(self);
    self->document = document;
    self->field = field;
    make_control(self);
    update(self);
    if (is_first) {
        frc_ui_listen(GTK_WIDGET(self), document, "settle", G_CALLBACK(commit_typing));
        frc_ui_listen(GTK_WIDGET(self), document, "collect", G_CALLBACK(collect_typing));
        frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    }
}

FrcOptionEditor *frc_option_editor_find(GtkWidget *ancestor, FrcField field)
{
    if (!gtk_widget_get_visible(ancestor) || !gtk_widget_get_child_visible(ancestor))
        return NULL;
    if (FRC_IS_OPTION_EDITOR(ancestor))
        return edits_field(FRC_OPTION_EDITOR(ancestor), field) ? FRC_OPTION_EDITOR(ancestor) : NULL;
    FrcOptionEditor *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(ancestor); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = frc_option_editor_find(child, field);
    return found;
}

gboolean frc_option_editor_focus_field(GtkWidget *ancestor, FrcField field)
{
    const FrcOptionEditor *editor = frc_option_editor_find(ancestor, field);
    if (editor)
        frc_ui_focus(editor->control);
    return editor != NULL;
}

static void frc_option_editor_dispose(GObject *object)
{
    FrcOptionEditor *self = FRC_OPTION_EDITOR(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->known, g_free);
    self->has_typing = FALSE;
    self->is_updating = TRUE;
    G_OBJECT_CLASS(frc_option_editor_parent_class)->dispose(object);
}

static void frc_option_editor_class_init(FrcOptionEditorClass *class)
{
    G_OBJECT_CLASS(class)->dispose = frc_option_editor_dispose;
}

static void frc_option_editor_init(FrcOptionEditor *self)
{
    gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
}
