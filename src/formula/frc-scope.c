#include "frc-scope.h"

#include "frc-notation.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

/* In bytes. It keeps the search for a suggestion quick. */
enum {
    LONGEST_SUGGESTION = 40
};

static const FrcStatement *get_statement(const FrcScope *self, guint index)
{
    return g_ptr_array_index(self->statements, index);
}

const FrcMeaning *frc_scope_find(const FrcScope *self, const char *name)
{
    return g_hash_table_lookup(self->meanings, name);
}

static void define(FrcScope *self, const char *name, FrcNameKind kind, guint index)
{
    const FrcMeaning meaning = {kind, index};
    g_hash_table_insert(self->meanings, g_strdup(name), g_memdup2(&meaning, sizeof meaning));
}

static void define_load_factor(FrcScope *self)
{
    g_autofree char *name = g_utf8_make_valid(self->solve, -1);
    const FrcSpan span = {0, 1, g_utf8_strlen(name, -1)};
    if (!frc_formula_can_name(name))
        frc_faults_add(self->faults, span,
                       _("“%s” cannot name the load factor. Choose a name such as Lambda."),
                       FRC_EXCERPT(name));
    else if (frc_scope_find(self, name))
        frc_faults_add(self->faults, span,
                       _("The load factor %s is also a variable. Rename or remove the variable."),
                       FRC_EXCERPT(name));
    else
        define(self, name, FRC_NAME_LOAD_FACTOR, 0);
}

static void define_statement(FrcScope *self, guint index)
{
    const FrcStatement *statement = get_statement(self, index);
    const FrcMeaning *taken = frc_scope_find(self, statement->name);
    const FrcExcerpt name = frc_excerpt(statement->name, strlen(statement->name));
    if (frc_words_is_reserved(statement->name))
        frc_faults_add(self->faults, statement->span,
                       _("“%s” is a word of the language. Choose another name."), name.text);
    else if (!taken)
        define(self, statement->name, FRC_NAME_STATEMENT, index);
    else if (taken->kind == FRC_NAME_INPUT)
        frc_faults_add(self->faults, statement->span,
                       _("%s is already a variable. Choose another name, or remove the variable."),
                       name.text);
    else if (taken->kind == FRC_NAME_LOAD_FACTOR)
        frc_faults_add(self->faults, statement->span,
                       _("%s is the load factor, which is solved for. Choose another name."),
                       name.text);
    else
        frc_faults_add(self->faults, statement->span,
                       _("%s is already defined in line %u. Choose another name."), name.text,
                       get_statement(self, taken->index)->span.line);
}

void frc_scope_open(FrcScope *self)
{
    self->meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint i = 0; i < self->n_inputs; i++) {
        if (self->inputs[i].name && !frc_scope_find(self, self->inputs[i].name))
            define(self, self->inputs[i].name, FRC_NAME_INPUT, i);
    }
    if (self->solve)
        define_load_factor(self);
    for (guint i = 0; i < self->statements->len; i++) {
        if (get_statement(self, i)->name)
            define_statement(self, i);
    }
}

void frc_scope_close(FrcScope *self)
{
    g_clear_pointer(&self->meanings, g_hash_table_unref);
}

static void offer(GStrvBuilder *candidates, const char *name)
{
    if (frc_formula_can_name(name) && strlen(name) <= LONGEST_SUGGESTION)
        g_strv_builder_add(candidates, name);
}

static GStrv list_usable_names(const FrcScope *self, guint statement)
{
    g_autoptr(GStrvBuilder) candidates = g_strv_builder_new();
    for (guint i = 0; i < self->n_inputs; i++)
        offer(candidates, self->inputs[i].name);
    offer(candidates, self->solve);
    for (guint i = 0; i < statement; i++)
        offer(candidates, get_statement(self, i)->name);
    g_strv_builder_add(candidates, "pi");
    return g_strv_builder_end(candidates);
}

/* The same for lambda, Lambda and λ, and for the micro sign and μ. */
static char *dup_likeness(const char *name)
{
    g_autofree char *greek = frc_notation_dup_greek(name);
    g_autofree char *folded = g_utf8_casefold(greek, -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
}

static const char *find_suggestion(const char *name, const char *const *candidates)
{
    if (strlen(name) > LONGEST_SUGGESTION)
        return NULL;
    g_autofree char *likeness = dup_likeness(name);
    for (guint i = 0; candidates[i]; i++) {
        g_autofree char *other = dup_likeness(candidates[i]);
        if (g_str_equal(likeness, other))
            return candidates[i];
    }
    /* Any letter is one slip away from any other. */
    return g_utf8_strlen(name, -1) > 1 ? frc_text_find_similar(name, candidates) : NULL;
}

static void explain_unknown_name(const FrcScope *self, const FrcNode *node, guint statement)
{
    if (frc_faults_are_full(self->faults))
        return;
    g_auto(GStrv) candidates = list_usable_names(self, statement);
    const char *suggestion = find_suggestion(node->text, (const char *const *)candidates);
    const FrcFunction *function = frc_words_find_function(node->text);
    if (function)
        frc_faults_add(self->faults, node->span, _("%s needs brackets. Write %s."), node->text,
                       function->word.usage);
    else if (suggestion)
        frc_faults_add(self->faults, node->span, _("%s is not defined. Did you mean %s?"),
                       node->text, suggestion);
    else
        frc_faults_add(self->faults, node->span,
                       _("%s is not defined. Add a variable of this name, or define it in an "
                         "earlier line."),
                       FRC_EXCERPT(node->text));
    if (!function)
        g_array_index(self->faults, FrcFormulaFault, self->faults->len - 1).unknown_name =
            g_strdup(node->text);
}

gboolean frc_scope_resolve(const FrcScope *self, FrcNode *name, guint statement)
{
    const FrcMeaning *meaning = frc_scope_find(self, name->text);
    if (!meaning) {
        explain_unknown_name(self, name, statement);
        return FALSE;
    }
    if (meaning->kind != FRC_NAME_STATEMENT || meaning->index < statement) {
        name->meaning = *meaning;
        return TRUE;
    }
    if (meaning->index == statement)
        frc_faults_add(self->faults, name->span,
                       _("%s is used in its own definition. Give this line another name."),
                       FRC_EXCERPT(name->text));
    else
        frc_faults_add(self->faults, name->span,
                       _("%s is not defined until line %u. Move that line above this one."),
                       FRC_EXCERPT(name->text), get_statement(self, meaning->index)->span.line);
    return FALSE;
}

void frc_scope_explain_unknown_function(const FrcScope *self, const FrcNode *call)
{
    const FrcSpan span = {call->span.line, call->span.column, g_utf8_strlen(call->text, -1)};
    const gboolean is_value = frc_scope_find(self, call->text) || g_str_equal(call->text, "pi");
    const char *advice = is_value && frc_node_count(call) == 1
                             ? _("Write * before the bracket to multiply.")
                             : frc_words_find_advice(call->text);
    const char *similar = frc_words_find_similar_function(call->text);
    if (!advice && similar)
        frc_faults_add(self->faults, span, _("%s is not a function. Did you mean %s?"), call->text,
                       similar);
    else
        frc_faults_add(self->faults, span, _("%s is not a function. %s"), FRC_EXCERPT(call->text),
                       advice ? advice
                              : _("Write * before the bracket to multiply, or look up the "
                                  "functions in the manual."));
}
