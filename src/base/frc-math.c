#include "frc-math.h"

#include <string.h>

static FrcMath *parse_row(const char **at);
static FrcMath *parse_atom(const char **at);

void frc_math_free(FrcMath *self)
{
    if (!self)
        return;
    g_free(self->text);
    g_clear_pointer(&self->items, g_ptr_array_unref);
    frc_math_free(self->body);
    frc_math_free(self->upper);
    frc_math_free(self->lower);
    g_free(self);
}

static FrcMath *node_new(FrcMathKind kind)
{
    FrcMath *self = g_new0(FrcMath, 1);
    self->kind = kind;
    return self;
}

static FrcMath *take_text(FrcMathKind kind, const char **at, const char *end)
{
    FrcMath *self = node_new(kind);
    self->text = g_strndup(*at, end - *at);
    *at = end;
    return self;
}

static gboolean accept(const char **at, const char *expected)
{
    if (!g_str_has_prefix(*at, expected))
        return FALSE;
    *at += strlen(expected);
    return TRUE;
}

static FrcMath *parse_literal_text(const char **at)
{
    GString *text = g_string_new(NULL);
    for (; **at && **at != '}'; (*at)++) {
        if (**at == '\\' && (*at)[1])
            (*at)++;
        g_string_append_c(text, **at);
    }
    accept(at, "}");
    FrcMath *self = node_new(FRC_MATH_UPRIGHT);
    self->text = g_string_free(text, FALSE);
    return self;
}

static FrcMath *parse_wrapper(FrcMathKind kind, const char **at)
{
    FrcMath *self = node_new(kind);
    self->body = parse_atom(at);
    return self;
}

static FrcMath *parse_fraction(const char **at)
{
    FrcMath *self = node_new(FRC_MATH_FRACTION);
    self->upper = parse_atom(at);
    self->lower = parse_atom(at);
    return self;
}

static gboolean is_digit_separator(gunichar character)
{
    return character == '.' || character == ',' || character == 0x202f;
}

static const char *find_number_end(const char *at)
{
    while (g_ascii_isdigit(*at) ||
           (is_digit_separator(g_utf8_get_char(at)) && g_ascii_isdigit(*g_utf8_next_char(at))))
        at = g_utf8_next_char(at);
    return at;
}

static FrcMath *parse_characters(const char **at)
{
    const char *end = *at;
    if (g_ascii_isdigit(*end))
        return take_text(FRC_MATH_UPRIGHT, at, find_number_end(end));
    if (g_ascii_isalpha(*end)) {
        while (g_ascii_isalpha(*end))
            end++;
        return take_text(end - *at == 1 ? FRC_MATH_VARIABLE : FRC_MATH_UPRIGHT, at, end);
    }
    if (*end == '\0')
        return take_text(FRC_MATH_UPRIGHT, at, end);
    if (*end == ' ')
        return take_text(FRC_MATH_SPACE, at, end + 1);

    /* Greek capitals stand upright by convention. */
    const gboolean is_variable = g_unichar_islower(g_utf8_get_char(end));
    return take_text(is_variable ? FRC_MATH_VARIABLE : FRC_MATH_UPRIGHT, at, g_utf8_next_char(end));
}

static FrcMath *parse_atom(const char **at)
{
    if (accept(at, "{")) {
        FrcMath *group = parse_row(at);
        accept(at, "}");
        return group;
    }
    if (accept(at, "\\text{"))
        return parse_literal_text(at);
    if (accept(at, "\\frac"))
        return parse_fraction(at);
    if (accept(at, "\\sqrt"))
        return parse_wrapper(FRC_MATH_ROOT, at);
    if (accept(at, "\\bar"))
        return parse_wrapper(FRC_MATH_BAR, at);
    if (accept(at, "\\bold"))
        return parse_wrapper(FRC_MATH_BOLD, at);
    return parse_characters(at);
}

static FrcMath *parse_scripted_atom(const char **at)
{
    FrcMath *body = parse_atom(at);
    if (**at != '_' && **at != '^')
        return body;

    FrcMath *self = node_new(FRC_MATH_SCRIPTS);
    self->body = body;
    if (accept(at, "_"))
        self->lower = parse_atom(at);
    if (accept(at, "^"))
        self->upper = parse_atom(at);
    return self;
}

static FrcMath *parse_row(const char **at)
{
    FrcMath *self = node_new(FRC_MATH_ROW);
    self->items = g_ptr_array_new_with_free_func((GDestroyNotify)frc_math_free);
    while (**at && **at != '}')
        g_ptr_array_add(self->items, parse_scripted_atom(at));
    return self;
}

FrcMath *frc_math_parse(const char *source)
{
    return parse_row(&source);
}

gboolean frc_math_is_compound(const FrcMath *self)
{
    if (self->kind != FRC_MATH_ROW)
        return self->kind == FRC_MATH_FRACTION;
    if (self->items->len == 1)
        return frc_math_is_compound(self->items->pdata[0]);
    return TRUE;
}

static void append_bracketed(const FrcMath *part, GString *plain)
{
    const gboolean is_compound = frc_math_is_compound(part);
    g_string_append(plain, is_compound ? "(" : "");
    frc_math_append_plain(part, plain);
    g_string_append(plain, is_compound ? ")" : "");
}

static void append_superscript(const FrcMath *upper, GString *plain)
{
    if (g_strcmp0(upper->text, "2") == 0) {
        g_string_append(plain, "²");
    } else if (g_strcmp0(upper->text, "*") == 0) {
        g_string_append(plain, "*");
    } else {
        g_string_append_c(plain, '^');
        append_bracketed(upper, plain);
    }
}

static void append_scripts(const FrcMath *self, GString *plain)
{
    frc_math_append_plain(self->body, plain);
    if (self->lower) {
        g_string_append_c(plain, '_');
        frc_math_append_plain(self->lower, plain);
    }
    if (self->upper)
        append_superscript(self->upper, plain);
}

void frc_math_append_plain(const FrcMath *self, GString *plain)
{
    switch (self->kind) {
    case FRC_MATH_ROW:
        for (guint i = 0; i < self->items->len; i++)
            frc_math_append_plain(self->items->pdata[i], plain);
        break;
    case FRC_MATH_VARIABLE:
    case FRC_MATH_UPRIGHT:
    case FRC_MATH_SPACE:
        g_string_append(plain, self->text);
        break;
    case FRC_MATH_SCRIPTS:
        append_scripts(self, plain);
        break;
    case FRC_MATH_FRACTION:
        append_bracketed(self->upper, plain);
        g_string_append_c(plain, '/');
        append_bracketed(self->lower, plain);
        break;
    case FRC_MATH_ROOT:
        g_string_append(plain, "√");
        append_bracketed(self->body, plain);
        break;
    case FRC_MATH_BAR:
        frc_math_append_plain(self->body, plain);
        g_string_append(plain, "\u0304");
        break;
    case FRC_MATH_BOLD:
        frc_math_append_plain(self->body, plain);
        break;
    }
}
