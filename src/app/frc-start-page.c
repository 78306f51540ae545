#include "frc-start-page.h"

#include "frc-choice-row.h"
#include "frc-examples.h"
#include "frc-experiment.h"
#include "frc-markup.h"

struct _FrcStartPage {
    AdwBin parent_instance;
    GtkListBox *examples;
    GtkListBox *experiments;
    GtkWidget *recent_section;
    GtkListBox *recent;
    GtkWidget *drafts_section;
    GtkListBox *drafts;
    char *draft_ids; /* and times of those on show */
};

G_DEFINE_FINAL_TYPE(FrcStartPage, frc_start_page, ADW_TYPE_BIN)

static GtkWidget *add_row(GtkListBox *list, const char *title_markup, const char *subtitle_markup,
                          const char *action, GVariant *target)
{
    GtkWidget *row = frc_choice_row_new(title_markup, subtitle_markup,
                                        gtk_image_new_from_icon_name("go-next-symbolic"));
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action);
    gtk_list_box_append(list, row);
    return row;
}

void frc_start_page_show_recent(FrcStartPage *self, const char *const *paths)
{
    frc_ui_remove_children(GTK_WIDGET(self->recent));
    for (guint i = 0; paths[i]; i++) {
        g_autofree char *folder = g_path_get_dirname(paths[i]);
        g_autofree char *folder_name = g_filename_display_name(folder);
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autofree char *title = g_markup_escape_text(name, -1);
        g_autofree char *subtitle = g_markup_escape_text(folder_name, -1);
        frc_choice_row_keep_short(add_row(self->recent, title, subtitle, "win.open-path",
                                          g_variant_new_bytestring(paths[i])));
    }
    gtk_widget_set_visible(self->recent_section, paths[0] != NULL);
}

char *frc_start_page_describe_draft(const FrcOrphan *orphan)
{
    /* Translators: when a draft was written, as g_date_time_format() takes it. */
    /* xgettext:no-c-format */
    g_autofree char *time = g_date_time_format(orphan->time, _("%-d %B %Y, %H:%M"));
    const guint count = orphan->work.n_tests;
    if (orphan->is_damaged)
        return g_steal_pointer(&time);
    if (count == 0)
        return g_strdup_printf(_("%s · no tests"), time);
    return g_strdup_printf(ngettext("%s · %u test", "%s · %u tests", count), time, count);
}

static char *dup_draft_name(const FrcOrphan *orphan)
{
    if (orphan->is_damaged)
        return g_strdup(_("Damaged draft"));
    if (orphan->work.path)
        return g_filename_display_basename(orphan->work.path);
    return g_strdup(orphan->work.title ? orphan->work.title : _("New dossier"));
}

static char *dup_draft_subtitle(const FrcOrphan *orphan)
{
    g_autofree char *facts = frc_start_page_describe_draft(orphan);
    g_autofree char *folder = orphan->work.path ? g_path_get_dirname(orphan->work.path) : NULL;
    g_autofree char *folder_name = folder ? g_filename_display_name(folder) : NULL;
    return g_strjoin(" · ", facts, folder_name, NULL);
}

static GtkWidget *add_button(AdwActionRow *row, const char *label, const char *action,
                             const char *id)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), g_variant_new_bytestring(id));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                   row, NULL, -1);
    adw_action_row_add_suffix(row, button);
    return button;
}

static void add_draft(FrcStartPage *self, const FrcOrphan *orphan)
{
    g_autofree char *name = dup_draft_name(orphan);
    g_autofree char *facts = dup_draft_subtitle(orphan);
    g_autofree char *title = g_markup_escape_text(name, -1);
    g_autofree char *subtitle = g_markup_escape_text(facts, -1);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "title-lines", 1,
                     "subtitle-lines", 1, "focusable", FALSE, NULL);
    GtkWidget *recover = add_button(row, _("Recover"), "win.recover-draft", orphan->id);
    frc_ui_set_class(recover, "suggested-action", !orphan->is_damaged);
    add_button(row, _("Discard…"), "win.discard-draft", orphan->id);
    gtk_list_box_append(self->drafts, GTK_WIDGET(row));
}

void frc_start_page_show_drafts(FrcStartPage *self, const GPtrArray *orphans)
{
    g_autoptr(GString) ids = g_string_new(NULL);
    for (guint i = 0; i < orphans->len; i++) {
        const FrcOrphan *orphan = orphans->pdata[i];
        g_string_append_printf(ids, "%s %" G_GINT64_FORMAT "\n", orphan->id,
                               g_date_time_to_unix(orphan->time));
    }
    /* A row must not vanish under the click that has activated the window. */
    if (g_strcmp0(ids->str, self->draft_ids) == 0)
        return;
    g_free(self->draft_ids);
    self->draft_ids = g_strdup(ids->str);
    frc_ui_remove_children(GTK_WIDGET(self->drafts));
    for (guint i = 0; i < orphans->len; i++)
        add_draft(self, orphans->pdata[i]);
    gtk_widget_set_visible(self->drafts_section, orphans->len > 0);
}

static void frc_start_page_finalize(GObject *object)
{
    g_free(FRC_START_PAGE(object)->draft_ids);
    G_OBJECT_CLASS(frc_start_page_parent_class)->finalize(object);
}

static void frc_start_page_class_init(FrcStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_start_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-start-page"));
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, examples);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, experiments);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, recent_section);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, recent);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, drafts_section);
    gtk_widget_class_bind_template_child(widget_class, FrcStartPage, drafts);
}

static void frc_start_page_init(FrcStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        g_autofree char *title = frc_markup_from_text(_(example->title));
        g_autofree char *lesson = frc_markup_from_text(_(example->lesson));
        add_row(self->examples, title, lesson, "win.open-example",
                g_variant_new_string(example->name));
    }
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++) {
        g_autofree char *title = frc_markup_from_text(_(frc_experiment_get(i)->name));
        g_autofree char *purpose = frc_markup_from_text(_(frc_experiment_get(i)->purpose));
        add_row(self->experiments, title, purpose, "win.experiment", g_variant_new_uint32(i));
    }
}
