#include "frc-slips.h"

#include <glib/gi18n.h>
#include <string.h>

#define SPELLING(token) (frc_excerpt((token)->start, (token)->size).text)

gboolean frc_slips_is_tight_comma(const FrcToken *previous, const FrcToken *token)
{
    return token->kind == FRC_TOKEN_COMMA && previous->kind == FRC_TOKEN_NUMBER &&
           previous->start + previous->size == token->start && g_ascii_isdigit(token->start[1]);
}

char *frc_slips_dup_decimal_comma(const FrcToken *previous, const FrcToken *comma)
{
    const FrcToken decimals = frc_lexer_next(comma);
    if (strspn(previous->start, "0123456789") < previous->size ||
        memchr(decimals.start, '.', decimals.size))
        return NULL;
    return g_strdup(frc_excerpt(previous->start, previous->size + 1 + decimals.size).text);
}

static void explain_foreign(const FrcToken *token, GArray *faults)
{
    const gunichar character = g_utf8_get_char(token->start);
    const char *advice = frc_lexer_find_advice(token);
    if (g_unichar_isgraph(character))
        frc_faults_add(faults, token->span, _("The sign %s cannot be used here. %s"),
                       SPELLING(token), advice ? advice : _("Remove it."));
    else
        frc_faults_add(faults, token->span,
                       _("The invisible character U+%04X cannot be used here. Remove it."),
                       character);
}

/* Returns whether the token is wrong wherever it stands. */
static gboolean explain_unreadable(const FrcToken *token, GArray *faults)
{
    if (token->kind == FRC_TOKEN_FOREIGN)
        explain_foreign(token, faults);
    else if (token->kind == FRC_TOKEN_OPEN_TEXT)
        frc_faults_add(faults, token->span, _("This text is not closed. Add a \" at its end."));
    else
        return FALSE;
    return TRUE;
}

void frc_slips_explain_missing_name(const FrcToken *first, GArray *faults)
{
    FrcSpan span = first->span;
    FrcToken token = *first;
    for (; token.kind != FRC_TOKEN_END && token.kind != FRC_TOKEN_DEFINE;
         token = frc_lexer_next(&token)) {
        if (explain_unreadable(&token, faults))
            return;
        span.length = token.span.column + token.span.length - span.column;
    }
    if (token.kind == FRC_TOKEN_DEFINE)
        frc_faults_add(faults, span,
                       _("A single name must stand before =. It starts with a letter, and holds "
                         "only letters, digits and _."));
    else if (first->kind == FRC_TOKEN_OPERATOR)
        frc_faults_add(faults, span,
                       _("This line has no name. Join it to the line above, or start it with a "
                         "name and =, as in R = …"));
    else
        frc_faults_add(faults, span,
                       _("This line has no name. Start it with a name and =, as in R = …"));
}

void frc_slips_explain_missing_value(const FrcToken *previous, const FrcToken *token,
                                     GArray *faults)
{
    if (explain_unreadable(token, faults))
        return;
    if (token->kind == FRC_TOKEN_END)
        frc_faults_add(faults, previous->span,
                       _("The line ends after “%s”. Add a value on the same line."),
                       SPELLING(previous));
    else
        frc_faults_add(faults, token->span,
                       _("A value is missing between “%s” and “%s”. Add a number or a name."),
                       SPELLING(previous), SPELLING(token));
}

static void explain_comma(const FrcToken *previous, const FrcToken *comma, GArray *faults)
{
    if (frc_slips_is_tight_comma(previous, comma)) {
        const FrcToken decimals = frc_lexer_next(comma);
        frc_faults_add(faults, comma->span,
                       _("The decimal sign in a formula is a point. Did you mean %s.%s?"),
                       SPELLING(previous), SPELLING(&decimals));
    } else {
        frc_faults_add(faults, comma->span,
                       _("A comma only separates the arguments of a function. In a name, write _ "
                         "in its place."));
    }
}

static void explain_missing_operator(const FrcToken *previous, const FrcToken *token,
                                     GArray *faults)
{
    g_autofree char *name = g_strndup(previous->start, previous->size);
    const FrcFunction *function = frc_words_find_function(name);
    if (function)
        frc_faults_add(faults, previous->span, _("%s needs brackets. Write %s."), name,
                       function->word.usage);
    else if (previous->kind == FRC_TOKEN_NUMBER && token->kind == FRC_TOKEN_NUMBER)
        frc_faults_add(faults, token->span,
                       _("An operator is missing between “%s” and “%s”. Write a number without "
                         "blanks, and with one point at most."),
                       SPELLING(previous), SPELLING(token));
    else
        frc_faults_add(faults, token->span,
                       _("An operator is missing between “%s” and “%s”. Write * to multiply."),
                       SPELLING(previous), SPELLING(token));
}

void frc_slips_explain_surplus(const FrcToken *previous, const FrcToken *token, GArray *faults)
{
    if (explain_unreadable(token, faults))
        return;
    switch (token->kind) {
    case FRC_TOKEN_COMMA:
        explain_comma(previous, token, faults);
        break;
    case FRC_TOKEN_CLOSE:
        frc_faults_add(faults, token->span,
                       _("This bracket closes nothing. Remove it, or add a ( before it."));
        break;
    case FRC_TOKEN_DEFINE:
        frc_faults_add(faults, token->span,
                       _("A line has only one =. Write == to compare, or give each name a line "
                         "of its own."));
        break;
    case FRC_TOKEN_OPERATOR:
        frc_faults_add(faults, token->span,
                       _("“not” cannot follow a value. Put it before a test, or write != for "
                         "“not equal”."));
        break;
    default:
        explain_missing_operator(previous, token, faults);
    }
}
