#include "frc-section-chooser.h"

#include "frc-library.h"
#include "frc-text.h"

struct _FrcSectionChooser {
    GtkBox parent_instance;
    GtkLabel *label;
    GtkDropDown *drop_down;
    GtkWidget *mark;
    FrcDocument *document;
    FrcSectionUser user;
    GArray *sections; /* FrcSection, or NULL until they are needed */
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcSectionChooser, frc_section_chooser, GTK_TYPE_BOX)

static const struct {
    const char *label;
    FrcPart part;
    guint members[2];
} USERS[] = {
    [FRC_SECTION_OF_MODEL] = {NC_("of a frame", "Section"), FRC_PART_MAIN, {0, 0}},
    [FRC_SECTION_OF_COLUMNS] = {NC_("of a frame", "Columns"), FRC_PART_MAIN, {1, 4}},
    [FRC_SECTION_OF_RAFTERS] = {NC_("of a frame", "Rafters"), FRC_PART_MAIN, {2, 3}},
    [FRC_SECTION_OF_SPECIMENS] = {NC_("of a frame", "Section"), FRC_PART_SPECIMENS, {0, 0}},
};

static const FrcSection *get_section(const FrcSectionChooser *self, guint index)
{
    return &g_array_index(self->sections, FrcSection, index);
}

static void list_sections(FrcSectionChooser *self)
{
    g_autoptr(GError) error = NULL;
    self->sections = frc_sections_list();
    frc_sections_check_users(&error);
    gtk_widget_set_visible(self->mark, error != NULL);
    gtk_widget_set_tooltip_text(self->mark, error ? error->message : NULL);

    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < self->sections->len; i++)
        g_ptr_array_add(names, frc_text_escape(get_section(self, i)->name));
    g_ptr_array_add(names, g_strdup(_("As entered")));

    frc_ui_fill_drop_down(self->drop_down, (const char *const *)names->pdata, 0);
}

static gboolean is_chosen(const FrcSectionChooser *self, guint index, const FrcDossier *part)
{
    const guint *members = USERS[self->user].members;
    return frc_section_is_chosen(get_section(self, index), part, members[0]) &&
           frc_section_is_chosen(get_section(self, index), part, members[1]);
}

void frc_section_chooser_show(FrcSectionChooser *self, FrcDocument *document, FrcSectionUser user)
{
    const FrcDossier *part = frc_document_get_part(document, USERS[user].part);
    const gboolean fits = frc_section_fits(part, USERS[user].members[0]);
    self->document = document;
    self->user = user;
    gtk_widget_set_visible(GTK_WIDGET(self), fits);
    if (!fits)
        return;
    const char *label = g_dpgettext2(NULL, "of a frame", USERS[user].label);
    gtk_label_set_text(self->label, label);
    frc_ui_set_name(GTK_WIDGET(self->drop_down), label);
    self->is_updating = TRUE;
    if (!self->sections)
        list_sections(self);
    guint chosen = 0;
    while (chosen < self->sections->len && !is_chosen(self, chosen, part))
        chosen++;
    gtk_drop_down_set_selected(self->drop_down, chosen);
    self->is_updating = FALSE;
}

static void on_chosen(FrcSectionChooser *self)
{
    const guint chosen = gtk_drop_down_get_selected(self->drop_down);
    if (self->is_updating || chosen >= self->sections->len)
        return;
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    for (guint i = 0; i < G_N_ELEMENTS(USERS[self->user].members); i++)
        frc_section_apply(get_section(self, chosen),
                          frc_dossier_edit_part(draft, USERS[self->user].part),
                          USERS[self->user].members[i]);
    frc_document_commit(self->document, draft, _("Section"));
}

static void forget_sections(FrcSectionChooser *self)
{
    g_clear_pointer(&self->sections, g_array_unref);
}

static void frc_section_chooser_finalize(GObject *object)
{
    forget_sections(FRC_SECTION_CHOOSER(object));
    G_OBJECT_CLASS(frc_section_chooser_parent_class)->finalize(object);
}

static void frc_section_chooser_class_init(FrcSectionChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_section_chooser_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-section-chooser"));
    gtk_widget_class_bind_template_child(widget_class, FrcSectionChooser, drop_down);
    gtk_widget_class_bind_template_child(widget_class, FrcSectionChooser, mark);
    gtk_widget_class_bind_template_child(widget_class, FrcSectionChooser, label);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void frc_section_chooser_init(FrcSectionChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_ui_prepare_drop_down(self->drop_down);
    /* So that a change to the user's file shows when the page comes back. */
    g_signal_connect(self, "unmap", G_CALLBACK(forget_sections), NULL);
}
