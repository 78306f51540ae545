#include "frc-library-window.h"

#include "frc-analysis.h"
#include "frc-built-in-text.h"
#include "frc-dialogs.h"
#include "frc-direction.h"
#include "frc-formula-table.h"
#include "frc-library.h"
#include "frc-match-window.h"
#include "frc-matching.h"

struct _FrcLibraryWindow {
    AdwWindow parent_instance;
    GtkListBox *list;
    GtkLabel *title;
    GtkLabel *notes;
    FrcFormulaTable *formula;
    GtkLabel *folder;
    FrcDocument *document;
    GPtrArray *models; /* FrcLibraryModel */
};

G_DEFINE_FINAL_TYPE(FrcLibraryWindow, frc_library_window, ADW_TYPE_WINDOW)

static const char *get_title(const FrcLibraryModel *model)
{
    return model->dossier && model->dossier->about.title ? frc_translate_title(model->dossier)
                                                         : model->id;
}

static const FrcLibraryModel *get_chosen(const FrcLibraryWindow *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    return row ? self->models->pdata[gtk_list_box_row_get_index(row)] : NULL;
}

static void show_chosen(FrcLibraryWindow *self)
{
    const FrcLibraryModel *model = get_chosen(self);
    if (!model)
        return;
    const char *notes = model->dossier ? frc_translate_prose(model->dossier->notes) : model->error;
    gtk_label_set_text(self->title, get_title(model));
    gtk_label_set_text(self->notes, notes ? notes : "");
    frc_ui_set_class(GTK_WIDGET(self->notes), "error", !model->dossier);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "library.use", model->dossier != NULL);

    /* The model alone, whatever tests a user's file may hold. */
    g_autoptr(FrcDossier) bare = frc_dossier_new();
    if (model->dossier)
        frc_library_apply(model, bare);
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(bare, FRC_DEPTH_CLOSED_FORM, job);
    frc_formula_table_show(self->formula, sheet->formula);
    gtk_widget_set_visible(GTK_WIDGET(self->formula), sheet->formula->len > 0);
}

static void fill_list(FrcLibraryWindow *self)
{
    gtk_list_box_unselect_all(self->list);
    frc_ui_remove_children(GTK_WIDGET(self->list));
    g_clear_pointer(&self->models, g_ptr_array_unref);
    self->models = frc_library_list();
    for (guint i = 0; i < self->models->len; i++) {
        const FrcLibraryModel *model = self->models->pdata[i];
        g_autofree char *title = frc_direction_dup_isolated(get_title(model));
        g_autofree char *own = g_strdup_printf(_("%s (yours)"), title);
        GtkLabel *label = frc_ui_label_new(NULL);
        gtk_label_set_text(label, model->is_users ? own : get_title(model));
        gtk_list_box_append(self->list, GTK_WIDGET(label));
    }
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
}

static void use_model(GtkWidget *widget, const char *action, GVariant *parameter)
{
    FrcLibraryWindow *self = FRC_LIBRARY_WINDOW(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_library_apply(get_chosen(self), draft);
    frc_dossier_forget_lost_columns(draft);
    g_autoptr(FrcDocument) document = g_object_ref(self->document);
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_close(GTK_WINDOW(self));
    /* Unmatched, the model would predict every test from its own reference case. */
    if (frc_matching_applies(draft)) {
        frc_match_window_present(parent, document, draft, _("Use library model"));
        return;
    }
    frc_document_drop_typos(document);
    frc_document_commit(document, draft, _("Use library model"));
}

static void on_title_given(GtkWidget *widget, const char *title)
{
    FrcLibraryWindow *self = FRC_LIBRARY_WINDOW(widget);
    g_autoptr(GError) error = NULL;
    if (frc_library_save(frc_document_get_dossier(self->document), title, &error))
        fill_list(self);
    else
        frc_dialog_tell(widget, _("The Model Was Not Added"), error->message);
}

static void add_model(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const char *title =
        frc_translate_title(frc_document_get_dossier(FRC_LIBRARY_WINDOW(widget)->document));
    frc_dialog_prompt(widget, _("Add to Your Library"),
                      _("Give the model a title. Its variables and formula are kept, with the "
                        "dossier’s notes as its description."),
                      title ? title : "", _("_Add"), on_title_given);
}

void frc_library_window_present(GtkWindow *parent, FrcDocument *document)
{
    FrcLibraryWindow *self = g_object_new(FRC_TYPE_LIBRARY_WINDOW, "transient-for", parent, NULL);
    frc_document_settle(document);
    self->document = g_object_ref(document);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "library.add",
                                  frc_document_get_dossier(document)->variables->len > 0);
    g_autofree char *folder = frc_library_dup_user_folder();
    g_autofree char *folder_name = g_filename_display_name(folder);
    g_autofree char *remark = g_strdup_printf(_("Your own models are dossiers in %s"), folder_name);
    gtk_label_set_text(self->folder, remark);
    fill_list(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
}

static void frc_library_window_finalize(GObject *object)
{
    FrcLibraryWindow *self = FRC_LIBRARY_WINDOW(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->models, g_ptr_array_unref);
    G_OBJECT_CLASS(frc_library_window_parent_class)->finalize(object);
}

static void frc_library_window_class_init(FrcLibraryWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_library_window_finalize;
    g_type_ensure(FRC_TYPE_FORMULA_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-library-window"));
    gtk_widget_class_bind_template_child(widget_class, FrcLibraryWindow, list);
    gtk_widget_class_bind_template_child(widget_class, FrcLibraryWindow, title);
    gtk_widget_class_bind_template_child(widget_class, FrcLibraryWindow, notes);
    gtk_widget_class_bind_template_child(widget_class, FrcLibraryWindow, formula);
    gtk_widget_class_bind_template_child(widget_class, FrcLibraryWindow, folder);
    gtk_widget_class_bind_template_callback(widget_class, show_chosen);
    gtk_widget_class_install_action(widget_class, "library.use", NULL, use_model);
    gtk_widget_class_install_action(widget_class, "library.add", NULL, add_model);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void frc_library_window_init(FrcLibraryWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
