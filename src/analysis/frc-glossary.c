#include "frc-glossary.h"

#include "frc-notation.h"
#include "frc-symbols.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MOST_LINES = 16
};

static const char *find_term(const char *symbol, const char *scope)
{
    const char *general = NULL;
    for (const FrcTerm *term = frc_glossary_list_terms(); term->symbol; term++) {
        if (term->scope && g_strcmp0(term->scope, scope) != 0)
            continue;
        if (!frc_symbol_is(symbol, term->symbol))
            continue;
        if (term->scope)
            return _(term->meaning);
        general = _(term->meaning);
    }
    return general;
}

/* δ_i means what δ means. NULL if the subscript is no mere index. */
static char *dup_without_index(const char *symbol)
{
    static const char opening[] = "_\\text{";
    const char *subscript = strstr(symbol, opening);
    if (!subscript)
        return NULL;
    const char *index = subscript + strlen(opening);
    const gboolean is_index = index[strspn(index, "ij0123456789,.")] == '}';
    return is_index ? g_strndup(symbol, subscript - symbol) : NULL;
}

static gboolean stands_for(const char *symbol, const char *name)
{
    if (!name)
        return FALSE;
    g_autofree char *greek = frc_notation_dup_greek(name);
    g_autofree char *formula = frc_text_dup_symbol(greek);
    return frc_symbol_is(symbol, formula);
}

static char *describe_variable(const FrcVariable *variable)
{
    const gboolean is_constant = variable->family == FRC_FAMILY_CONSTANT;
    const char *kind =
        is_constant ? _("A constant of this dossier") : _("A variable of this dossier");
    g_autofree char *unit = variable->unit ? frc_text_dup_excerpt(variable->unit) : NULL;
    return unit ? g_strdup_printf("%s [%s]", kind, unit) : g_strdup(kind);
}

static char *describe_in_part(const char *symbol, const FrcContext *context, FrcPart part)
{
    const FrcDossier *model = frc_dossier_get_part(context->dossier, part);
    for (guint i = 0; i < model->variables->len; i++) {
        if (stands_for(symbol, frc_dossier_get_variable(model, i)->name))
            return describe_variable(frc_dossier_get_variable(model, i));
    }
    const GArray *rows = frc_sheet_get_part(context->sheet, part)->formula;
    for (guint i = 0; i < rows->len; i++) {
        const FrcFormulaRow *row = &g_array_index(rows, FrcFormulaRow, i);
        if (stands_for(symbol, row->name))
            return g_strdup(row->comment ? row->comment : _("A line of this dossier’s formula"));
    }
    return NULL;
}

static char *describe_own_name(const char *symbol, const FrcContext *context)
{
    char *description = NULL;
    for (FrcPart part = 0; !description && part < FRC_N_PARTS; part++)
        description = describe_in_part(symbol, context, part);
    return description;
}

static gboolean is_column(const char *symbol, const FrcTable *tests)
{
    for (guint i = 0; i < tests->columns->len; i++) {
        if (stands_for(symbol, frc_table_get_column(tests, i)->name))
            return TRUE;
    }
    return FALSE;
}

char *frc_glossary_dup_meaning(const char *symbol, const FrcContext *context)
{
    g_autofree char *own = context->dossier ? describe_own_name(symbol, context) : NULL;
    const char *term = find_term(symbol, context->scope);
    if (own && (!term || g_strcmp0(context->scope, FRC_SCOPE_FORMULA) == 0))
        return g_steal_pointer(&own);
    /* A width b beside the mean value correction b: only the reader can tell which is meant. */
    if (own)
        return g_strdup_printf(_("%s. Or: %s"), term, own);
    if (!term && context->dossier && is_column(symbol, context->dossier->tests))
        return g_strdup(_("A column of the tests"));
    g_autofree char *stem = term ? NULL : dup_without_index(symbol);
    return g_strdup(stem ? find_term(stem, context->scope) : term);
}

char *frc_glossary_explain(const char *rich, const FrcContext *context)
{
    g_auto(GStrv) symbols = frc_symbols_find(rich);
    GString *lines = g_string_new(NULL);
    for (guint i = 0; symbols[i] && i < MOST_LINES; i++) {
        g_autofree char *meaning = frc_glossary_dup_meaning(symbols[i], context);
        if (meaning)
            g_string_append_printf(lines, "%s$\\bold{%s}$\u2002%s", lines->len > 0 ? "\n" : "",
                                   symbols[i], meaning);
    }
    return g_string_free(lines, lines->len == 0);
}
