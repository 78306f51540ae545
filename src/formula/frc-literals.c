#include "frc-literals.h"

#include "frc-lexer.h"

#include <string.h>

/* The text between the quotes, as a place in the source. */
typedef struct {
    gsize offset;
    gsize size;
} Literal;

static gboolean is_name(const FrcToken *token, const char *name)
{
    return token->kind == FRC_TOKEN_NAME && token->size == strlen(name) &&
           strncmp(token->start, name, token->size) == 0;
}

static gboolean is_comparison(const FrcToken *token)
{
    return token->kind == FRC_TOKEN_OPERATOR &&
           (token->operation == FRC_OP_EQUAL || token->operation == FRC_OP_UNEQUAL);
}

static void find_in_line(const char *line, gsize offset, const char *name, GArray *literals)
{
    FrcToken left = {0};
    FrcToken sign = {0};
    for (FrcToken right = frc_lexer_first(line, 1); right.kind != FRC_TOKEN_END;
         right = frc_lexer_next(&right)) {
        const FrcToken *text = is_name(&left, name) ? &right : &left;
        if (is_comparison(&sign) && text->kind == FRC_TOKEN_TEXT &&
            (is_name(&left, name) || is_name(&right, name))) {
            const Literal literal = {offset + (gsize)(text->start - line) + 1, text->size - 2};
            g_array_append_val(literals, literal);
        }
        left = sign;
        sign = right;
    }
}

static GArray *find_literals(const char *source, const char *name)
{
    GArray *literals = g_array_new(FALSE, FALSE, sizeof(Literal));
    for (const char *start = source, *next; start; start = next) {
        const char *end = frc_lexer_find_line_end(start, &next);
        g_autofree char *line = g_strndup(start, end - start);
        find_in_line(line, start - source, name, literals);
    }
    return literals;
}

GStrv frc_literals_list(const char *source, const char *name)
{
    g_autoptr(GArray) literals = find_literals(source, name);
    GStrv texts = g_new0(char *, literals->len + 1);
    guint count = 0;
    for (guint i = 0; i < literals->len; i++) {
        const Literal *literal = &g_array_index(literals, Literal, i);
        g_autofree char *text = g_strndup(source + literal->offset, literal->size);
        if (!g_strv_contains((const char *const *)texts, text))
            texts[count++] = g_steal_pointer(&text);
    }
    return texts;
}

char *frc_literals_replace(const char *source, const char *name, const char *const *from,
                           const char *const *to)
{
    g_autoptr(GArray) literals = find_literals(source, name);
    GString *result = g_string_new(NULL);
    gsize copied = 0;
    for (guint i = 0; i < literals->len; i++) {
        const Literal *literal = &g_array_index(literals, Literal, i);
        g_autofree char *text = g_strndup(source + literal->offset, literal->size);
        guint index = 0;
        while (from[index] && !g_str_equal(from[index], text))
            index++;
        if (!from[index] || literal->offset < copied)
            continue;
        g_string_append_len(result, source + copied, (gssize)(literal->offset - copied));
        g_string_append(result, to[index]);
        copied = literal->offset + literal->size;
    }
    g_string_append(result, source + copied);
    return g_string_free(result, FALSE);
}

gboolean frc_literal_can_be(const char *text)
{
    return !strpbrk(text, "\"\r\n");
}
