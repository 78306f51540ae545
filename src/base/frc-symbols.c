#include "frc-symbols.h"

#include "frc-text.h"

static const FrcMath *unwrap(const FrcMath *math)
{
    while (math && math->kind == FRC_MATH_ROW && math->items->len == 1)
        math = math->items->pdata[0];
    return math;
}

/* Greek capitals stand upright, like words. */
static gboolean is_letter(const FrcMath *math)
{
    if (math->kind != FRC_MATH_UPRIGHT || g_utf8_strlen(math->text, -1) != 1)
        return math->kind == FRC_MATH_VARIABLE;
    return g_unichar_get_script(g_utf8_get_char(math->text)) == G_UNICODE_SCRIPT_GREEK;
}

static void append_subscript(const FrcMath *lower, GString *symbol)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    frc_math_append_plain(lower, plain);
    g_autofree char *escaped = frc_text_escape(plain->str);
    g_string_append_printf(symbol, "_\\text{%s}", escaped);
}

/* FALSE if it is more than a symbol. */
static gboolean append_symbol(const FrcMath *wrapped, GString *symbol)
{
    const FrcMath *math = unwrap(wrapped);
    if (is_letter(math)) {
        g_string_append(symbol, math->text);
        return TRUE;
    }
    if (math->kind == FRC_MATH_BAR) {
        g_string_append(symbol, "\\bar{");
        const gboolean is_symbol = append_symbol(math->body, symbol);
        g_string_append_c(symbol, '}');
        return is_symbol;
    }
    if (math->kind != FRC_MATH_SCRIPTS || !append_symbol(math->body, symbol))
        return FALSE;
    if (math->lower)
        append_subscript(math->lower, symbol);
    if (math->upper && g_strcmp0(unwrap(math->upper)->text, "*") == 0)
        g_string_append(symbol, "^*");
    return TRUE;
}

static void collect(const FrcMath *math, GPtrArray *symbols)
{
    if (!math)
        return;
    g_autoptr(GString) symbol = g_string_new(NULL);
    if (append_symbol(math, symbol)) {
        if (!g_ptr_array_find_with_equal_func(symbols, symbol->str, g_str_equal, NULL))
            g_ptr_array_add(symbols, g_strdup(symbol->str));
        return;
    }
    for (guint i = 0; math->kind == FRC_MATH_ROW && i < math->items->len; i++)
        collect(math->items->pdata[i], symbols);
    collect(math->body, symbols);
    collect(math->upper, symbols);
    if (math->kind == FRC_MATH_FRACTION)
        collect(math->lower, symbols);
}

GStrv frc_symbols_find(const char *rich)
{
    g_autoptr(GArray) runs = frc_text_split(rich);
    GPtrArray *symbols = g_ptr_array_new();
    for (guint i = 0; i < runs->len; i++)
        collect(g_array_index(runs, FrcTextRun, i).math, symbols);
    g_ptr_array_add(symbols, NULL);
    return (GStrv)g_ptr_array_free(symbols, FALSE);
}

gboolean frc_symbol_is(const char *symbol, const char *formula)
{
    g_autoptr(FrcMath) math = frc_math_parse(formula);
    g_autoptr(GString) other = g_string_new(NULL);
    return append_symbol(math, other) && g_str_equal(symbol, other->str);
}
