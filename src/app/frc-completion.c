#include "frc-completion.h"

#include "frc-formula.h"

#include <glib/gi18n.h>
#include <string.h>

#define FRC_TYPE_PROPOSAL (frc_proposal_get_type())
G_DECLARE_FINAL_TYPE(FrcProposal, frc_proposal, FRC, PROPOSAL, GObject)

struct _FrcProposal {
    GObject parent_instance;
    char *name;
    char *usage;
    char *help;
};

G_DEFINE_FINAL_TYPE_WITH_CODE(FrcProposal, frc_proposal, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void frc_proposal_finalize(GObject *object)
{
    FrcProposal *self = FRC_PROPOSAL(object);
    g_free(self->name);
    g_free(self->usage);
    g_free(self->help);
    G_OBJECT_CLASS(frc_proposal_parent_class)->finalize(object);
}

static void frc_proposal_class_init(FrcProposalClass *class)
{
    G_OBJECT_CLASS(class)->finalize = frc_proposal_finalize;
}

static void frc_proposal_init(FrcProposal *self)
{
}

struct _FrcCompletion {
    GObject parent_instance;
    FrcDocument *document;
    FrcPart part;
};

static void provider_init(GtkSourceCompletionProviderInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(FrcCompletion, frc_completion, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

/* A name that is complete is not offered, so that Enter and the arrows stay with the text. */
static void propose(GListStore *store, const char *begun, FrcFormulaWord word)
{
    if (!word.name || !g_str_has_prefix(word.name, begun) || g_str_equal(word.name, begun))
        return;
    g_autoptr(FrcProposal) proposal = g_object_new(FRC_TYPE_PROPOSAL, NULL);
    proposal->name = g_strdup(word.name);
    proposal->usage = g_strdup(word.usage ? word.usage : word.name);
    proposal->help = g_strdup(word.help);
    g_list_store_append(store, proposal);
}

/* The highlighter knows this too, but lags behind the typing. */
static gboolean is_in_prose(GtkSourceCompletionContext *context)
{
    GtkTextIter word;
    gtk_source_completion_context_get_bounds(context, &word, NULL);
    GtkTextIter line = word;
    gtk_text_iter_set_line_offset(&line, 0);
    g_autofree char *before = gtk_text_iter_get_text(&line, &word);
    gboolean is_quoted = FALSE;
    for (const char *at = before; *at; at++) {
        if (*at == '#' && !is_quoted)
            return TRUE;
        is_quoted ^= *at == '"';
    }
    return is_quoted;
}

static void fill(const FrcCompletion *self, GtkSourceCompletionContext *context, GListStore *store)
{
    const FrcDossier *dossier = frc_document_get_part(self->document, self->part);
    const GArray *rows =
        frc_sheet_get_part(frc_document_get_sheet(self->document), self->part)->formula;
    g_autofree char *begun = gtk_source_completion_context_get_word(context);
    const gboolean is_asked = gtk_source_completion_context_get_activation(context) ==
                              GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
    g_list_store_remove_all(store);
    if ((!*begun && !is_asked) || is_in_prose(context))
        return;
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        propose(store, begun, (FrcFormulaWord){variable->name, NULL, _("variable")});
    }
    for (guint i = 0; i < rows->len; i++)
        propose(store, begun,
                (FrcFormulaWord){g_array_index(rows, FrcFormulaRow, i).name, NULL,
                                 _("in this formula")});
    for (const FrcFormulaWord *word = frc_formula_list_words(); word->name; word++)
        propose(store, begun, (FrcFormulaWord){word->name, word->usage, _(word->help)});
}

static GListModel *populate(GtkSourceCompletionProvider *provider,
                            GtkSourceCompletionContext *context, GError **error)
{
    GListStore *store = g_list_store_new(FRC_TYPE_PROPOSAL);
    fill(FRC_COMPLETION(provider), context, store);
    return G_LIST_MODEL(store);
}

static void refilter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GListModel *model)
{
    fill(FRC_COMPLETION(provider), context, G_LIST_STORE(model));
}

static void display(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                    GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell)
{
    const GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column(cell);
    if (column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT)
        gtk_source_completion_cell_set_text(cell, FRC_PROPOSAL(proposal)->usage);
    else if (column == GTK_SOURCE_COMPLETION_COLUMN_AFTER)
        gtk_source_completion_cell_set_text(cell, FRC_PROPOSAL(proposal)->help);
    else
        gtk_source_completion_cell_set_text(cell, NULL);
}

static void activate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GtkSourceCompletionProposal *chosen)
{
    const FrcProposal *proposal = FRC_PROPOSAL(chosen);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(gtk_source_completion_context_get_buffer(context));
    g_autofree char *text =
        g_strconcat(proposal->name, strchr(proposal->usage, '(') ? "(" : "", NULL);
    GtkTextIter start;
    GtkTextIter end;
    gtk_source_completion_context_get_bounds(context, &start, &end);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, text, -1);
}

static void provider_init(GtkSourceCompletionProviderInterface *interface)
{
    interface->populate = populate;
    interface->refilter = refilter;
    interface->display = display;
    interface->activate = activate;
}

GtkSourceCompletionProvider *frc_completion_new(FrcDocument *document, FrcPart part)
{
    FrcCompletion *self = g_object_new(FRC_TYPE_COMPLETION, NULL);
    self->document = document;
    self->part = part;
    return GTK_SOURCE_COMPLETION_PROVIDER(self);
}

static void frc_completion_class_init(FrcCompletionClass *class)
{
}

static void frc_completion_init(FrcCompletion *self)
{
}
