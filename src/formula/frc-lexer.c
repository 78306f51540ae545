#include "frc-lexer.h"

#include <glib/gi18n.h>
#include <string.h>

/* A sign stands before those that it starts with. */
static const struct {
    const char *spelling;
    FrcTokenKind kind;
    FrcOperation operation;
} signs[] = {
    {"**", FRC_TOKEN_FOREIGN, 0},
    {"<>", FRC_TOKEN_FOREIGN, 0},
    {"=<", FRC_TOKEN_FOREIGN, 0},
    {"=>", FRC_TOKEN_FOREIGN, 0},
    {":=", FRC_TOKEN_FOREIGN, 0},
    {"&&", FRC_TOKEN_FOREIGN, 0},
    {"||", FRC_TOKEN_FOREIGN, 0},
    {"//", FRC_TOKEN_FOREIGN, 0},
    {"<=", FRC_TOKEN_OPERATOR, FRC_OP_AT_MOST},
    {">=", FRC_TOKEN_OPERATOR, FRC_OP_AT_LEAST},
    {"==", FRC_TOKEN_OPERATOR, FRC_OP_EQUAL},
    {"!=", FRC_TOKEN_OPERATOR, FRC_OP_UNEQUAL},
    {"<", FRC_TOKEN_OPERATOR, FRC_OP_LESS},
    {">", FRC_TOKEN_OPERATOR, FRC_OP_GREATER},
    {"+", FRC_TOKEN_OPERATOR, FRC_OP_ADD},
    {"-", FRC_TOKEN_OPERATOR, FRC_OP_SUBTRACT},
    {"*", FRC_TOKEN_OPERATOR, FRC_OP_MULTIPLY},
    {"/", FRC_TOKEN_OPERATOR, FRC_OP_DIVIDE},
    {"^", FRC_TOKEN_OPERATOR, FRC_OP_POWER},
    {"(", FRC_TOKEN_OPEN, 0},
    {")", FRC_TOKEN_CLOSE, 0},
    {",", FRC_TOKEN_COMMA, 0},
    {"=", FRC_TOKEN_DEFINE, 0},
};

static const struct {
    const char *spelling;
    FrcOperation operation;
} operator_words[] = {{"and", FRC_OP_AND}, {"or", FRC_OP_OR}, {"not", FRC_OP_NOT}};

static const struct {
    const char *spellings; /* each between blanks */
    const char *advice;
} foreign_signs[] = {
    {" · × ⋅ ∙ • ∗ ", N_("Write * to multiply.")},
    {" ÷ : ∕ ⁄ \\ ", N_("Write / to divide.")},
    {" − – — ‐ ‑ ", N_("Write the hyphen - to subtract.")},
    {" ** ⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ ⁻ ", N_("Write a power with ^, as in a^2.")},
    {" √ ", N_("Write a root as sqrt(x).")},
    {" ≤ ⩽ =< ", N_("Write <= for “at most”.")},
    {" ≥ ⩾ => ", N_("Write >= for “at least”.")},
    {" ≠ <> ", N_("Write != for “not equal”.")},
    {" := ", N_("Write = to define a name.")},
    {" && & || ! ", N_("Join tests with the words and, or and not.")},
    {" | ", N_("Write an absolute value as abs(x).")},
    {" ; ", N_("Put commas between arguments, and each definition on a line of its own.")},
    {" [ ] { } ", N_("Use round brackets, and put units into a comment after #.")},
    {" ' “ ” „ ‘ ’ ", N_("Put a text between straight quotation marks, as in \"round\".")},
    {" // ", N_("Start a comment with #.")},
    {" % ", N_("Write a percentage as a fraction, such as 0.05.")},
    {" ° ", N_("Angles are in radians: multiply degrees by pi/180.")},
    {" . ", N_("A point belongs in a number, and a name may hold _ in its place.")},
};

/* The breaks that a text editor shows, so that no comment hides the line after it. */
static gsize measure_line_break(const char *at)
{
    if (*at == '\r')
        return at[1] == '\n' ? 2 : 1;
    if (*at == '\n')
        return 1;
    if (*at == '\xe2' && (strncmp(at, "\u2028", 3) == 0 || strncmp(at, "\u2029", 3) == 0))
        return 3;
    return 0;
}

const char *frc_lexer_find_line_end(const char *line, const char **next)
{
    const char *end = line;
    while (*end && measure_line_break(end) == 0)
        end++;
    *next = *end ? end + measure_line_break(end) : NULL;
    return end;
}

static gboolean is_blank(gunichar character)
{
    return g_unichar_isspace(character) || character == 0xfeff || character == 0x200b;
}

static gboolean starts_name(gunichar character)
{
    return g_unichar_isalpha(character) || character == '_';
}

static gboolean continues_name(gunichar character)
{
    const gboolean is_subscript_digit = character >= 0x2080 && character <= 0x2089;
    return starts_name(character) || g_unichar_isdigit(character) || g_unichar_ismark(character) ||
           is_subscript_digit;
}

static gboolean spells(const FrcToken *token, const char *spelling)
{
    return strlen(spelling) == token->size && strncmp(token->start, spelling, token->size) == 0;
}

static void read_word(FrcToken *token)
{
    const char *end = token->start;
    while (continues_name(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    token->kind = FRC_TOKEN_NAME;
    token->size = end - token->start;
    for (gsize i = 0; i < G_N_ELEMENTS(operator_words); i++) {
        if (spells(token, operator_words[i].spelling)) {
            token->kind = FRC_TOKEN_OPERATOR;
            token->operation = operator_words[i].operation;
        }
    }
}

static const char *skip_digits(const char *at)
{
    while (g_ascii_isdigit(*at))
        at++;
    return at;
}

static void read_number(FrcToken *token)
{
    const char *end = skip_digits(token->start);
    if (*end == '.')
        end = skip_digits(end + 1);
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end[1] == '+' || end[1] == '-' ? end + 2 : end + 1;
        if (g_ascii_isdigit(*exponent))
            end = skip_digits(exponent);
    }
    token->kind = FRC_TOKEN_NUMBER;
    token->size = end - token->start;
}

static void read_text(FrcToken *token)
{
    const char *closing = strchr(token->start + 1, '"');
    token->kind = closing ? FRC_TOKEN_TEXT : FRC_TOKEN_OPEN_TEXT;
    token->size = closing ? (gsize)(closing + 1 - token->start) : strlen(token->start);
}

static void read_sign(FrcToken *token)
{
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        const gsize size = strlen(signs[i].spelling);
        if (strncmp(token->start, signs[i].spelling, size) == 0) {
            token->kind = signs[i].kind;
            token->operation = signs[i].operation;
            token->size = size;
            return;
        }
    }
    token->kind = FRC_TOKEN_FOREIGN;
    token->size = g_utf8_next_char(token->start) - token->start;
}

static FrcToken read_token(const char *at, guint line, guint column)
{
    for (; is_blank(g_utf8_get_char(at)); at = g_utf8_next_char(at))
        column++;

    FrcToken token = {.kind = FRC_TOKEN_END, .span = {line, column, 0}, .start = at};
    if (*at == '\0' || *at == '#')
        return token;
    if (g_ascii_isdigit(*at) || (*at == '.' && g_ascii_isdigit(at[1])))
        read_number(&token);
    else if (starts_name(g_utf8_get_char(at)))
        read_word(&token);
    else if (*at == '"')
        read_text(&token);
    else
        read_sign(&token);
    token.span.length = g_utf8_strlen(at, (gssize)token.size);
    return token;
}

FrcToken frc_lexer_first(const char *line, guint line_number)
{
    return read_token(line, line_number, 1);
}

FrcToken frc_lexer_next(const FrcToken *token)
{
    return read_token(token->start + token->size, token->span.line,
                      token->span.column + token->span.length);
}

const char *frc_lexer_find_advice(const FrcToken *token)
{
    g_autofree char *spelling = g_strdup_printf(" %.*s ", (int)token->size, token->start);
    for (gsize i = 0; i < G_N_ELEMENTS(foreign_signs); i++) {
        if (strstr(foreign_signs[i].spellings, spelling))
            return _(foreign_signs[i].advice);
    }
    return NULL;
}
