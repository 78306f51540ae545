#include "frc-symbol-tips.h"

#include "frc-experiment.h"
#include "frc-glossary.h"
#include "frc-markup.h"

#include <string.h>

static const char TEXT_KEY[] = "frc-symbol-text";
static const char SCOPE_KEY[] = "frc-symbol-scope";
static const char DOCUMENT_KEY[] = "frc-symbol-document";

static FrcContext find_context(GtkWidget *widget)
{
    FrcContext context = {0};
    for (GtkWidget *at = widget; at && !context.scope; at = gtk_widget_get_parent(at))
        context.scope = g_object_get_data(G_OBJECT(at), SCOPE_KEY);
    const FrcDocument *document =
        g_object_get_data(G_OBJECT(gtk_widget_get_root(widget)), DOCUMENT_KEY);
    if (document && !frc_experiment_find(context.scope)) {
        context.dossier = frc_document_get_dossier(document);
        context.sheet = frc_document_get_sheet(document);
    }
    return context;
}

gboolean frc_symbol_tips_fill(GtkWidget *widget, const char *rich, GtkTooltip *tooltip)
{
    const FrcContext context = find_context(widget);
    g_autofree char *explanation = frc_glossary_explain(rich, &context);
    if (!explanation)
        return FALSE;
    g_autofree char *markup = frc_markup_from_text(explanation);
    gtk_tooltip_set_markup(tooltip, markup);
    return TRUE;
}

static gboolean has_written_tooltip(GtkWidget *widget)
{
    while (widget && !gtk_widget_get_tooltip_text(widget))
        widget = gtk_widget_get_parent(widget);
    return widget != NULL;
}

static gboolean on_asked(GtkWidget *widget, int x, int y, gboolean is_by_key, GtkTooltip *tooltip)
{
    return !has_written_tooltip(widget) &&
           frc_symbol_tips_fill(widget, g_object_get_data(G_OBJECT(widget), TEXT_KEY), tooltip);
}

void frc_symbol_tips_offer(GtkWidget *widget, const char *rich)
{
    const gboolean is_known = g_object_get_data(G_OBJECT(widget), TEXT_KEY) != NULL;
    if (!is_known && !strchr(rich, '$'))
        return;
    if (!is_known)
        g_signal_connect(widget, "query-tooltip", G_CALLBACK(on_asked), NULL);
    g_object_set_data_full(G_OBJECT(widget), TEXT_KEY, g_strdup(rich), g_free);
    gtk_widget_set_has_tooltip(widget, TRUE);
}

void frc_symbol_tips_bind(GtkWindow *window, FrcDocument *document)
{
    g_object_set_data(G_OBJECT(window), DOCUMENT_KEY, document);
}

void frc_symbol_tips_set_scope(GtkWidget *widget, const char *scope)
{
    g_object_set_data(G_OBJECT(widget), SCOPE_KEY, (char *)scope);
}
