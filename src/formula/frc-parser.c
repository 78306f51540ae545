#include "frc-parser.h"

#include "frc-lexer.h"
#include "frc-number.h"
#include "frc-slips.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    FrcToken token;
    FrcToken previous;
    guint brackets; /* that are open */
    guint prefixes; /* signs and powers that wait for their operand */
    GArray *faults;
} Parser;

/* Each returns NULL after a fault. */
typedef FrcNode *(*Rule)(Parser *self);

static FrcNode *parse_or(Parser *self);
static FrcNode *parse_signed(Parser *self);

static void advance(Parser *self)
{
    self->previous = self->token;
    self->token = frc_lexer_next(&self->token);
}

static gboolean is_at(const Parser *self, FrcOperation first, FrcOperation last)
{
    return self->token.kind == FRC_TOKEN_OPERATOR && self->token.operation >= first &&
           self->token.operation <= last;
}

static FrcNode *refuse(const Parser *self, FrcSpan span, const char *message)
{
    frc_faults_add(self->faults, span, "%s", message);
    return NULL;
}

/* Steps over the token that opens a level, and parses what the level holds. */
static FrcNode *parse_nested(Parser *self, guint *depth, Rule rule)
{
    if (*depth == FRC_MAX_FORMULA_NESTING) {
        frc_faults_add(self->faults, self->token.span,
                       _("The nesting is deeper than the limit of %d levels. Give inner parts "
                         "lines of their own."),
                       FRC_MAX_FORMULA_NESTING);
        return NULL;
    }
    advance(self);
    (*depth)++;
    FrcNode *node = rule(self);
    (*depth)--;
    return node;
}

static gboolean close_bracket(Parser *self, FrcSpan opening)
{
    if (self->token.kind == FRC_TOKEN_CLOSE) {
        advance(self);
        return TRUE;
    }
    if (self->token.kind == FRC_TOKEN_END)
        refuse(self, opening, _("This bracket is not closed. Add a ) on the same line."));
    else
        frc_slips_explain_surplus(&self->previous, &self->token, self->faults);
    return FALSE;
}

static void extend_to_previous(const Parser *self, FrcNode *node)
{
    node->span.length = self->previous.span.column + self->previous.span.length - node->span.column;
}

static FrcNode *parse_group(Parser *self)
{
    const FrcSpan opening = self->token.span;
    g_autoptr(FrcNode) inner = parse_nested(self, &self->brackets, parse_or);
    if (!inner || !close_bracket(self, opening))
        return NULL;
    /* A fault about a name marks the name alone. */
    if (inner->kind > FRC_NODE_CALL) {
        inner->span.column = opening.column;
        extend_to_previous(self, inner);
    }
    return g_steal_pointer(&inner);
}

static gboolean parse_arguments(Parser *self, FrcNode *call)
{
    do {
        if (frc_slips_is_tight_comma(&self->previous, &self->token)) {
            call->has_tight_comma = TRUE;
            if (!call->decimal_comma)
                call->decimal_comma = frc_slips_dup_decimal_comma(&self->previous, &self->token);
            /* Nobody means two arguments by 0,05. */
            if (self->token.start[1] == '0' && g_ascii_isdigit(self->token.start[2])) {
                frc_slips_explain_surplus(&self->previous, &self->token, self->faults);
                return FALSE;
            }
        }
        FrcNode *argument = parse_nested(self, &self->brackets, parse_or);
        if (!argument)
            return FALSE;
        frc_node_add(call, argument);
    } while (self->token.kind == FRC_TOKEN_COMMA);
    return TRUE;
}

static FrcNode *parse_name(Parser *self)
{
    g_autoptr(FrcNode) node = frc_node_new(FRC_NODE_NAME, self->token.span);
    node->text = g_strndup(self->token.start, self->token.size);
    advance(self);
    if (self->token.kind != FRC_TOKEN_OPEN) {
        if (g_str_equal(node->text, "if"))
            return refuse(self, node->span, _("Write a choice as if(test, then, else)."));
        if (g_str_equal(node->text, "pi"))
            node->kind = FRC_NODE_PI;
        return g_steal_pointer(&node);
    }

    const FrcSpan opening = self->token.span;
    node->kind = FRC_NODE_CALL;
    node->function = frc_words_find_function(node->text);
    if (frc_lexer_next(&self->token).kind == FRC_TOKEN_CLOSE)
        advance(self);
    else if (!parse_arguments(self, node))
        return NULL;
    if (!close_bracket(self, opening))
        return NULL;
    extend_to_previous(self, node);
    return g_steal_pointer(&node);
}

static FrcNode *parse_number(Parser *self)
{
    g_autofree char *digits = g_strndup(self->token.start, self->token.size);
    g_autoptr(FrcNode) node = frc_node_new(FRC_NODE_NUMBER, self->token.span);
    if (!frc_number_parse(digits, &node->number))
        return refuse(self, node->span, _("This number is too large. The limit is about 1e308."));
    advance(self);
    return g_steal_pointer(&node);
}

static FrcNode *parse_text(Parser *self)
{
    FrcNode *node = frc_node_new(FRC_NODE_TEXT, self->token.span);
    node->text = g_strndup(self->token.start + 1, self->token.size - 2);
    advance(self);
    return node;
}

static FrcNode *parse_value(Parser *self)
{
    switch (self->token.kind) {
    case FRC_TOKEN_NUMBER:
        return parse_number(self);
    case FRC_TOKEN_TEXT:
        return parse_text(self);
    case FRC_TOKEN_NAME:
        return parse_name(self);
    case FRC_TOKEN_OPEN:
        return parse_group(self);
    default:
        frc_slips_explain_missing_value(&self->previous, &self->token, self->faults);
        return NULL;
    }
}

static FrcNode *start_run(FrcNodeKind kind, FrcNode *first)
{
    FrcNode *run = frc_node_new(kind, first->span);
    frc_node_add(run, first);
    return run;
}

static gboolean continue_run(FrcNode *run, FrcOperation link, FrcNode *next)
{
    if (!next)
        return FALSE;
    next->link = link;
    frc_node_add(run, next);
    return TRUE;
}

static FrcNode *parse_power(Parser *self)
{
    FrcNode *base = parse_value(self);
    if (!base || !is_at(self, FRC_OP_POWER, FRC_OP_POWER))
        return base;
    g_autoptr(FrcNode) power = start_run(FRC_NODE_POWER, base);
    if (!continue_run(power, FRC_OP_POWER, parse_nested(self, &self->prefixes, parse_signed)))
        return NULL;
    return g_steal_pointer(&power);
}

static FrcNode *parse_prefixed(Parser *self, FrcNodeKind kind, Rule rule)
{
    const FrcSpan prefix = self->token.span;
    FrcNode *operand = parse_nested(self, &self->prefixes, rule);
    if (!operand)
        return NULL;
    FrcNode *node = frc_node_new(kind, prefix);
    frc_node_add(node, operand);
    return node;
}

static FrcNode *parse_signed(Parser *self)
{
    if (is_at(self, FRC_OP_ADD, FRC_OP_ADD))
        return parse_nested(self, &self->prefixes, parse_signed);
    if (is_at(self, FRC_OP_SUBTRACT, FRC_OP_SUBTRACT))
        return parse_prefixed(self, FRC_NODE_NEGATION, parse_signed);
    return parse_power(self);
}

/* Operands with any of the operators from `first` to `last` between them. */
static FrcNode *parse_run(Parser *self, FrcNodeKind kind, FrcOperation first, FrcOperation last,
                          Rule parse_operand)
{
    FrcNode *operand = parse_operand(self);
    if (!operand || !is_at(self, first, last))
        return operand;
    g_autoptr(FrcNode) run = start_run(kind, operand);
    while (is_at(self, first, last)) {
        if (kind == FRC_NODE_COMPARISON && frc_node_count(run) == 2)
            return refuse(self, self->token.span,
                          _("Comparisons cannot be chained. Write a < b and b < c."));
        const FrcOperation link = self->token.operation;
        advance(self);
        if (!continue_run(run, link, parse_operand(self)))
            return NULL;
    }
    return g_steal_pointer(&run);
}

static FrcNode *parse_product(Parser *self)
{
    return parse_run(self, FRC_NODE_PRODUCT, FRC_OP_MULTIPLY, FRC_OP_DIVIDE, parse_signed);
}

static FrcNode *parse_sum(Parser *self)
{
    return parse_run(self, FRC_NODE_SUM, FRC_OP_ADD, FRC_OP_SUBTRACT, parse_product);
}

static FrcNode *parse_test(Parser *self)
{
    if (is_at(self, FRC_OP_NOT, FRC_OP_NOT))
        return parse_prefixed(self, FRC_NODE_NOT, parse_test);
    return parse_run(self, FRC_NODE_COMPARISON, FRC_OP_LESS, FRC_OP_UNEQUAL, parse_sum);
}

static FrcNode *parse_and(Parser *self)
{
    return parse_run(self, FRC_NODE_AND, FRC_OP_AND, FRC_OP_AND, parse_test);
}

static FrcNode *parse_or(Parser *self)
{
    return parse_run(self, FRC_NODE_OR, FRC_OP_OR, FRC_OP_OR, parse_and);
}

static char *dup_comment(const FrcToken *end)
{
    if (*end->start != '#')
        return NULL;
    g_autofree char *comment = g_strstrip(g_strdup(end->start + 1));
    return *comment ? g_steal_pointer(&comment) : NULL;
}

static void parse_definition(Parser *self, FrcStatement *statement)
{
    statement->name = g_strndup(self->token.start, self->token.size);
    advance(self);
    advance(self);
    g_autoptr(FrcNode) expression = parse_or(self);
    if (!expression)
        return;
    if (self->token.kind != FRC_TOKEN_END) {
        frc_slips_explain_surplus(&self->previous, &self->token, self->faults);
        return;
    }
    statement->expression = g_steal_pointer(&expression);
    statement->comment = dup_comment(&self->token);
}

static gboolean is_word(const FrcToken *token)
{
    return token->kind == FRC_TOKEN_NAME ||
           (token->kind == FRC_TOKEN_OPERATOR && g_ascii_isalpha(*token->start));
}

FrcStatement *frc_parse_line(const char *line, guint line_number, GArray *faults)
{
    Parser parser = {.token = frc_lexer_first(line, line_number), .faults = faults};
    if (parser.token.kind == FRC_TOKEN_END)
        return NULL;

    FrcStatement *statement = g_new0(FrcStatement, 1);
    statement->span = parser.token.span;
    statement->source = g_strdup(line);
    if (is_word(&parser.token) && frc_lexer_next(&parser.token).kind == FRC_TOKEN_DEFINE)
        parse_definition(&parser, statement);
    else
        frc_slips_explain_missing_name(&parser.token, faults);
    return statement;
}
