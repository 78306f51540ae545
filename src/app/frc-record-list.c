#include "frc-record-list.h"

#include "frc-filter-remark.h"
#include "frc-option-editor.h"

enum {
    CHOOSER_WIDTH = 130
};

typedef struct {
    FrcOptionId first;
    FrcOptionId last;
    const char *introduction;
    const char *adding;
    const char *removing;
} Kind;

static const Kind KINDS[FRC_N_ELEMENTS] = {
    [FRC_ELEMENT_FILTER] = {FRC_OPTION_FILTER_COLUMN, FRC_OPTION_FILTER_MAX,
                            N_("A test counts only if it meets every filter. Limits are included."),
                            N_("Add Filter"), N_("Remove Filter")},
    [FRC_ELEMENT_CORRELATION] = {FRC_OPTION_CORRELATION_A, FRC_OPTION_RHO,
                                 N_("Variables are independent unless they are listed here."),
                                 N_("Add Correlation"), N_("Remove Correlation")},
    [FRC_ELEMENT_RIVAL] = {FRC_OPTION_RIVAL_COLUMN, FRC_OPTION_RIVAL_COLUMN,
                           N_("Compare the predictions of other models on the same tests."),
                           N_("Add Rival Model"), N_("Remove Rival Model")},
    [FRC_ELEMENT_INFLUENCE] = {FRC_OPTION_INFLUENCE_NAME, FRC_OPTION_INFLUENCE_GROUP,
                               N_("Rows of one name make up one influence."),
                               N_("Add Group to an Influence"), N_("Remove Group")},
};

struct _FrcRecordList {
    GtkBox parent_instance;
    GtkLabel *introduction;
    GtkGrid *grid;
    GtkLabel *problem;
    GtkButton *add_button;
    FrcDocument *document;
    FrcPart part;
    FrcElement element;
    guint n_rows;
};

G_DEFINE_FINAL_TYPE(FrcRecordList, frc_record_list, GTK_TYPE_BOX)

/* Each record has a row of the grid, and one below it for a remark. */
static int find_top(guint index)
{
    return 1 + 2 * (int)index;
}

static void add_row(FrcRecordList *self)
{
    const Kind *kind = &KINDS[self->element];
    const guint index = self->n_rows++;
    int column = 0;
    for (FrcOptionId option = kind->first; option <= kind->last; option++) {
        FrcOptionEditor *editor = g_object_new(FRC_TYPE_OPTION_EDITOR, NULL);
        frc_option_editor_bind(editor, self->document, (FrcField){option, index, self->part});
        gtk_widget_set_hexpand(GTK_WIDGET(editor), option == FRC_OPTION_INFLUENCE_NAME);
        gtk_grid_attach(self->grid, GTK_WIDGET(editor), column++, find_top(index), 1, 1);
    }
    GtkWidget *button = frc_ui_icon_button_new("user-trash-symbolic", _(kind->removing));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "records.remove");
    gtk_grid_attach(self->grid, button, column, find_top(index), 1, 1);
    if (self->element == FRC_ELEMENT_FILTER)
        gtk_grid_attach(self->grid, frc_filter_remark_new(self->document, index), 0,
                        find_top(index) + 1, column + 1, 1);
}

static void remove_last_row(FrcRecordList *self)
{
    const int top = find_top(--self->n_rows);
    gtk_grid_remove_row(self->grid, top + 1);
    gtk_grid_remove_row(self->grid, top);
}

static void update(FrcRecordList *self)
{
    const guint count =
        frc_dossier_count_records(frc_document_get_part(self->document, self->part), self->element);
    while (self->n_rows > count)
        remove_last_row(self);
    while (self->n_rows < count)
        add_row(self);
    gtk_widget_set_visible(GTK_WIDGET(self->grid), count > 0);

    const FrcProblem *problem = frc_document_get_problem(self->document);
    const gboolean is_here = problem && problem->place.kind == FRC_PLACE_OPTION &&
                             problem->place.part == self->part &&
                             frc_option_get(problem->place.option)->element == self->element;
    frc_ui_show_problem(self->problem, is_here ? problem : NULL);
}

static void add_record(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const FrcRecordList *self = FRC_RECORD_LIST(widget);
    const Kind *kind = &KINDS[self->element];
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcDossier *part = frc_dossier_edit_part(draft, self->part);
    const FrcField first = {kind->first, frc_dossier_count_records(part, self->element),
                            self->part};
    frc_dossier_add_record(part, self->element);
    /* With a column and no condition a filter keeps every test, so the results stay. */
    if (self->element == FRC_ELEMENT_FILTER && draft->tests->columns->len > 0) {
        g_autofree char *column = frc_table_dup_reference(draft->tests, 0);
        frc_dossier_set_value(draft, first, column, NULL);
    }
    frc_document_commit(self->document, draft, _(kind->adding));
    frc_option_editor_focus_field(widget, first);
}

static void remove_record(GtkWidget *widget, const char *action, GVariant *index)
{
    const FrcRecordList *self = FRC_RECORD_LIST(widget);
    gtk_widget_grab_focus(GTK_WIDGET(self->add_button));
    frc_document_remove_record(self->document, self->part, self->element,
                               g_variant_get_uint32(index), _(KINDS[self->element].removing));
}

GtkWidget *frc_record_list_new(FrcDocument *document, FrcPart part, FrcElement element)
{
    FrcRecordList *self = g_object_new(FRC_TYPE_RECORD_LIST, NULL);
    const Kind *kind = &KINDS[element];
    self->document = document;
    self->part = part;
    self->element = element;
    frc_ui_set_text(self->introduction, _(kind->introduction));
    gtk_button_set_label(self->add_button, _(kind->adding));
    /* It stands in a narrow sidebar. */
    if (element == FRC_ELEMENT_INFLUENCE)
        gtk_orientable_set_orientation(
            GTK_ORIENTABLE(gtk_widget_get_parent(GTK_WIDGET(self->add_button))),
            GTK_ORIENTATION_VERTICAL);
    for (FrcOptionId id = kind->first; id <= kind->last; id++) {
        const FrcOption *option = frc_option_get(id);
        const gboolean is_list = option->type != FRC_TYPE_TEXT && !frc_option_is_numeric(id);
        GtkLabel *label = frc_ui_label_new("remark");
        frc_ui_set_text(label, _(option->label));
        gtk_widget_set_size_request(GTK_WIDGET(label), is_list ? CHOOSER_WIDTH : -1, -1);
        gtk_grid_attach(self->grid, GTK_WIDGET(label), (int)(id - kind->first), 0, 1, 1);
    }
    update(self);
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_record_list_class_init(FrcRecordListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-record-list"));
    gtk_widget_class_bind_template_child(widget_class, FrcRecordList, introduction);
    gtk_widget_class_bind_template_child(widget_class, FrcRecordList, grid);
    gtk_widget_class_bind_template_child(widget_class, FrcRecordList, problem);
    gtk_widget_class_bind_template_child(widget_class, FrcRecordList, add_button);
    gtk_widget_class_install_action(widget_class, "records.add", NULL, add_record);
    gtk_widget_class_install_action(widget_class, "records.remove", "u", remove_record);
}

static void frc_record_list_init(FrcRecordList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
