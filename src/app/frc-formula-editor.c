#include "frc-formula-editor.h"

#include "frc-built-in-text.h"
#include "frc-completion.h"

#include <string.h>

enum {
    TYPING_PAUSE_MS = 350
};

struct _FrcFormulaEditor {
    AdwBin parent_instance;
    GtkTextView *view;
    GtkTextBuffer *buffer;
    GtkTextTag *fault;
    FrcDocument *document;
    FrcPart part;
    /* The dossier's formula when the buffer was last in step with it. While that stays the same,
     * the buffer keeps the blank lines and indents that the dossier drops. */
    char *known;
    guint pause;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(FrcFormulaEditor, frc_formula_editor, ADW_TYPE_BIN)

static const char *get_formula(const FrcFormulaEditor *self)
{
    const char *formula = frc_document_get_part(self->document, self->part)->formula;
    return formula ? formula : "";
}

static void skip_blanks(GtkTextIter *iter, gboolean across_lines)
{
    while (g_unichar_isspace(gtk_text_iter_get_char(iter)) &&
           (across_lines || !gtk_text_iter_ends_line(iter)))
        gtk_text_iter_forward_char(iter);
}

static int measure_indent(const char *formula, guint line)
{
    for (guint i = 1; i < line && strchr(formula, '\n'); i++)
        formula = strchr(formula, '\n') + 1;
    return (int)strspn(formula, " \t");
}

/* A fault at the end of a line has no character of its own, and gets the last one. */
static void find_place(const FrcFormulaEditor *self, const FrcPlace *place, GtkTextIter *start,
                       GtkTextIter *end)
{
    gtk_text_buffer_get_start_iter(self->buffer, start);
    skip_blanks(start, TRUE);
    gtk_text_iter_set_line(start, gtk_text_iter_get_line(start) + (int)place->row - 1);
    skip_blanks(start, FALSE);
    GtkTextIter line_end = *start;
    if (!gtk_text_iter_ends_line(&line_end))
        gtk_text_iter_forward_to_line_end(&line_end);
    *end = line_end;
    if (place->column == 0)
        return;
    gtk_text_iter_forward_chars(start,
                                (int)place->column - 1 - measure_indent(self->known, place->row));
    *end = *start;
    gtk_text_iter_forward_chars(end, (int)MAX(place->length, 1));
    if (gtk_text_iter_compare(end, &line_end) > 0)
        *end = line_end;
    if (gtk_text_iter_compare(start, end) >= 0) {
        *start = *end;
        gtk_text_iter_backward_char(start);
    }
}

static gboolean is_within_formula(const FrcPlace *place)
{
    return place->kind == FRC_PLACE_FORMULA && place->row > 0;
}

static void underline_faults(FrcFormulaEditor *self)
{
    const GArray *problems = frc_document_get_sheet(self->document)->problems;
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_tag(self->buffer, self->fault, &start, &end);
    for (guint i = 0; i < problems->len; i++) {
        const FrcPlace *place = &g_array_index(problems, FrcProblem, i).place;
        if (!is_within_formula(place) || place->part != self->part)
            continue;
        find_place(self, place, &start, &end);
        gtk_text_buffer_apply_tag(self->buffer, self->fault, &start, &end);
    }
}

static void remember_formula(FrcFormulaEditor *self)
{
    g_free(self->known);
    self->known = g_strdup(get_formula(self));
}

static void replace_text(FrcFormulaEditor *self)
{
    int position;
    GtkTextIter cursor;
    g_object_get(self->buffer, "cursor-position", &position, NULL);
    g_autofree char *formula = frc_translate_formula(get_formula(self));
    self->is_updating = TRUE;
    gtk_text_buffer_set_text(self->buffer, formula, -1);
    self->is_updating = FALSE;
    gtk_text_buffer_get_iter_at_offset(self->buffer, &cursor, position);
    gtk_text_buffer_place_cursor(self->buffer, &cursor);
    remember_formula(self);
}

static void update(FrcFormulaEditor *self)
{
    if (self->pause || self->is_updating)
        return;
    if (g_strcmp0(self->known, get_formula(self)) != 0)
        replace_text(self);
    if (frc_calculator_get_state(frc_document_get_calculator(self->document)) !=
        FRC_CALCULATOR_BEHIND)
        underline_faults(self);
}

/* Each pause in the typing makes an undo step. */
static void commit_typing(FrcFormulaEditor *self)
{
    if (!self->pause)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    g_autofree char *typed = NULL;
    g_object_get(self->buffer, "text", &typed, NULL);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    FrcDossier *part = frc_dossier_edit_part(draft, self->part);
    frc_dossier_set_formula(part, typed);
    self->is_updating = TRUE;
    if (g_strcmp0(part->formula, frc_document_get_part(self->document, self->part)->formula) != 0)
        frc_document_commit(self->document, draft, _("Formula"));
    self->is_updating = FALSE;
    remember_formula(self);
    update(self);
}

static void collect_typing(FrcFormulaEditor *self, FrcWork *work)
{
    if (!self->pause)
        return;
    g_autofree char *typed = NULL;
    g_object_get(self->buffer, "text", &typed, NULL);
    frc_dossier_set_formula(frc_dossier_edit_part(frc_work_edit_dossier(work), self->part), typed);
}

static gboolean on_pause(FrcFormulaEditor *self)
{
    commit_typing(self);
    return G_SOURCE_REMOVE;
}

static void on_typed(FrcFormulaEditor *self)
{
    if (self->is_updating)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    /* Keys that wait to be handled come first, or a slow machine would make pauses. */
    self->pause = g_timeout_add_full(GDK_PRIORITY_REDRAW, TYPING_PAUSE_MS, G_SOURCE_FUNC(on_pause),
                                     self, NULL);
    frc_document_touch(self->document);
}

static void on_focus_left(FrcFormulaEditor *self)
{
    gtk_source_completion_hide(gtk_source_view_get_completion(GTK_SOURCE_VIEW(self->view)));
    commit_typing(self);
}

void frc_formula_editor_show_place(FrcFormulaEditor *self, const FrcPlace *place)
{
    frc_ui_focus(GTK_WIDGET(self->view));
    if (!is_within_formula(place))
        return;
    GtkTextIter start;
    GtkTextIter end;
    find_place(self, place, &start, &end);
    gtk_text_buffer_select_range(self->buffer, &start, &end);
    gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(self->buffer));
}

static void follow_style(FrcFormulaEditor *self)
{
    const gboolean is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    gtk_source_buffer_set_style_scheme(
        GTK_SOURCE_BUFFER(self->buffer),
        gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                   is_dark ? "Adwaita-dark" : "Adwaita"));
}

GtkWidget *frc_formula_editor_new(FrcDocument *document, FrcPart part)
{
    FrcFormulaEditor *self = g_object_new(FRC_TYPE_FORMULA_EDITOR, NULL);
    self->document = document;
    self->part = part;
    g_autoptr(GtkSourceCompletionProvider) provider = frc_completion_new(document, part);
    GtkSourceCompletion *completion = gtk_source_view_get_completion(GTK_SOURCE_VIEW(self->view));
    g_object_set(completion, "show-icons", FALSE, NULL);
    gtk_source_completion_add_provider(completion, provider);
    replace_text(self);
    frc_ui_listen(GTK_WIDGET(self), document, "settle", G_CALLBACK(commit_typing));
    frc_ui_listen(GTK_WIDGET(self), document, "collect", G_CALLBACK(collect_typing));
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_formula_editor_dispose(GObject *object)
{
    FrcFormulaEditor *self = FRC_FORMULA_EDITOR(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->known, g_free);
    self->is_updating = TRUE;
    G_OBJECT_CLASS(frc_formula_editor_parent_class)->dispose(object);
}

static void frc_formula_editor_class_init(FrcFormulaEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = frc_formula_editor_dispose;
    gtk_source_init();
    gtk_source_language_manager_append_search_path(gtk_source_language_manager_get_default(),
                                                   "resource://" FRC_RESOURCE_PATH
                                                   "/language-specs");
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-formula-editor"));
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaEditor, view);
    gtk_widget_class_bind_template_child(widget_class, FrcFormulaEditor, buffer);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_focus_left);
}

static void frc_formula_editor_init(FrcFormulaEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->fault =
        gtk_text_buffer_create_tag(self->buffer, "fault", "underline", PANGO_UNDERLINE_ERROR,
                                   "underline-rgba", &(GdkRGBA){0.88F, 0.11F, 0.14F, 1},
                                   "background-rgba", &(GdkRGBA){0.88F, 0.11F, 0.14F, 0.15F}, NULL);
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(self->buffer),
                                   gtk_source_language_manager_get_language(
                                       gtk_source_language_manager_get_default(), "fractile"));
    follow_style(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_style), self, G_CONNECT_SWAPPED);
}
