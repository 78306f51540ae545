#include "frc-notation.h"

#include "frc-locale.h"
#include "frc-number.h"
#include "frc-text.h"

#include <float.h>
#include <glib/gi18n.h>
#include <string.h>

/* How firmly a part holds together. It gets brackets where a firmer one is needed. */
typedef enum {
    BINDS_AS_CHOICE,
    BINDS_AS_OR,
    BINDS_AS_AND,
    BINDS_AS_NOT,
    BINDS_AS_COMPARISON,
    BINDS_AS_SUM,
    BINDS_AS_PRODUCT,
    BINDS_AS_POWER,
    BINDS_AS_SYMBOL,
} Binding;

/* Without the letters that look like Latin ones. */
static const struct {
    const char *name;
    const char *letter;
} greek_letters[] = {
    {"alpha", "α"},  {"beta", "β"},   {"gamma", "γ"}, {"delta", "δ"},   {"epsilon", "ε"},
    {"zeta", "ζ"},   {"eta", "η"},    {"theta", "θ"}, {"iota", "ι"},    {"kappa", "κ"},
    {"lambda", "λ"}, {"mu", "μ"},     {"nu", "ν"},    {"xi", "ξ"},      {"pi", "π"},
    {"rho", "ρ"},    {"sigma", "σ"},  {"tau", "τ"},   {"upsilon", "υ"}, {"phi", "φ"},
    {"chi", "χ"},    {"psi", "ψ"},    {"omega", "ω"}, {"Gamma", "Γ"},   {"Delta", "Δ"},
    {"Theta", "Θ"},  {"Lambda", "Λ"}, {"Xi", "Ξ"},    {"Pi", "Π"},      {"Sigma", "Σ"},
    {"Phi", "Φ"},    {"Psi", "Ψ"},    {"Omega", "Ω"},
};

static void write_node(GString *out, const FrcNode *node);

char *frc_notation_dup_greek(const char *name)
{
    g_autofree char *head = g_strndup(name, strcspn(name, "_"));
    for (gsize i = 0; i < G_N_ELEMENTS(greek_letters); i++) {
        if (g_str_equal(head, greek_letters[i].name))
            return g_strconcat(greek_letters[i].letter, name + strlen(head), NULL);
    }
    return g_strdup(name);
}

char *frc_formula_dup_symbol(const char *name)
{
    g_autofree char *greek = frc_notation_dup_greek(name);
    return frc_text_dup_symbol(greek);
}

static FrcDigits format_number(double number)
{
    return frc_number_brief(number, DBL_DIG);
}

/* A call with the wrong number of arguments is shown as it was typed. */
static gboolean is_proper_call(const FrcNode *node, FrcOperation operation)
{
    return frc_node_calls(node, operation) && frc_node_count(node) == node->function->n_arguments;
}

static Binding get_binding(const FrcNode *node)
{
    switch (node->kind) {
    case FRC_NODE_OR:
        return BINDS_AS_OR;
    case FRC_NODE_AND:
        return BINDS_AS_AND;
    case FRC_NODE_NOT:
        return BINDS_AS_NOT;
    case FRC_NODE_COMPARISON:
        return BINDS_AS_COMPARISON;
    case FRC_NODE_SUM:
        return BINDS_AS_SUM;
    case FRC_NODE_PRODUCT:
    case FRC_NODE_NEGATION:
        return BINDS_AS_PRODUCT;
    case FRC_NODE_POWER:
        return BINDS_AS_POWER;
    case FRC_NODE_NUMBER:
        return strstr(format_number(node->number).text, "·") ? BINDS_AS_PRODUCT : BINDS_AS_SYMBOL;
    default:
        if (is_proper_call(node, FRC_OP_IF))
            return BINDS_AS_CHOICE;
        return is_proper_call(node, FRC_OP_SQRT) ? BINDS_AS_POWER : BINDS_AS_SYMBOL;
    }
}

/* The first factor after `from` that is not joined by this link. */
static guint skip_factors(const FrcNode *product, guint from, FrcOperation link)
{
    guint index = from + 1;
    while (index < frc_node_count(product) && frc_node_get(product, index)->link == link)
        index++;
    return index;
}

static gboolean starts_with_minus(const FrcNode *node)
{
    if (node->kind == FRC_NODE_SUM)
        return starts_with_minus(frc_node_get(node, 0));
    if (node->kind != FRC_NODE_PRODUCT)
        return node->kind == FRC_NODE_NEGATION;
    const FrcNode *first = frc_node_get(node, 0);
    const gboolean has_fraction = skip_factors(node, 0, FRC_OP_MULTIPLY) < frc_node_count(node);
    return !has_fraction && first->kind != FRC_NODE_SUM && starts_with_minus(first);
}

static void write_bracketed(GString *out, const FrcNode *node)
{
    g_string_append_c(out, '(');
    write_node(out, node);
    g_string_append_c(out, ')');
}

static void write_operand(GString *out, const FrcNode *node, Binding needed)
{
    if (get_binding(node) < needed)
        write_bracketed(out, node);
    else
        write_node(out, node);
}

/* Two signs never stand side by side. */
static void write_after_sign(GString *out, const char *sign, const FrcNode *node, Binding needed)
{
    g_string_append(out, sign);
    write_operand(out, node, starts_with_minus(node) ? BINDS_AS_SYMBOL : needed);
}

static void write_between(GString *out, const char *before, const FrcNode *node, const char *after)
{
    g_string_append(out, before);
    write_node(out, node);
    g_string_append(out, after);
}

static void write_word(GString *out, const char *before, const char *word, const char *after)
{
    g_autofree char *escaped = frc_text_escape(word);
    g_string_append_printf(out, "%s\\text{%s}%s", before, escaped, after);
}

static void write_number(GString *out, double number)
{
    const FrcDigits digits = format_number(number);
    const char *power = strstr(digits.text, "·");
    if (!power) {
        g_string_append(out, digits.text);
        return;
    }
    g_autofree char *level = g_utf8_normalize(power + strlen("·10"), -1, G_NORMALIZE_ALL);
    g_string_append_printf(out, "%.*s·10^{%s}", (int)(power - digits.text), digits.text, level);
}

static void write_name(GString *out, const char *name)
{
    g_autofree char *symbol = frc_formula_dup_symbol(name);
    g_string_append(out, symbol);
}

static void write_text(GString *out, const char *text)
{
    g_autofree char *escaped = frc_text_dup_excerpt(text);
    g_string_append_printf(out, "\\text{“%s”}", escaped);
}

static void write_sum(GString *out, const FrcNode *sum)
{
    write_operand(out, frc_node_get(sum, 0), BINDS_AS_SUM);
    for (guint i = 1; i < frc_node_count(sum); i++) {
        const FrcNode *term = frc_node_get(sum, i);
        if (term->link == FRC_OP_ADD)
            write_after_sign(out, " + ", term, BINDS_AS_SUM);
        else
            write_after_sign(out, " − ", term, BINDS_AS_PRODUCT);
    }
}

static void write_factors(GString *out, const FrcNode *product, guint from, guint to)
{
    write_operand(out, frc_node_get(product, from), BINDS_AS_PRODUCT);
    for (guint i = from + 1; i < to; i++)
        write_after_sign(out, "·", frc_node_get(product, i), BINDS_AS_PRODUCT);
}

static void write_fraction_part(GString *out, const FrcNode *product, guint from, guint to)
{
    g_string_append_c(out, '{');
    if (to - from == 1)
        write_node(out, frc_node_get(product, from));
    else
        write_factors(out, product, from, to);
    g_string_append_c(out, '}');
}

/* Factors and the divisors after them make one fraction, so a long run does not nest. */
static void write_product(GString *out, const FrcNode *product)
{
    const guint count = frc_node_count(product);
    for (guint start = 0; start < count;) {
        const guint divisors = skip_factors(product, start, FRC_OP_MULTIPLY);
        if (divisors == count && start == 0) {
            write_factors(out, product, 0, count);
            return;
        }
        if (divisors == count) {
            for (guint i = start; i < count; i++)
                write_after_sign(out, "·", frc_node_get(product, i), BINDS_AS_PRODUCT);
            return;
        }
        const guint end = skip_factors(product, divisors, FRC_OP_DIVIDE);
        g_string_append(out, start > 0 ? "·\\frac" : "\\frac");
        write_fraction_part(out, product, start, divisors);
        write_fraction_part(out, product, divisors, end);
        start = end;
    }
}

static void write_power(GString *out, const FrcNode *power)
{
    const FrcNode *exponent = frc_node_get(power, 1);
    write_operand(out, frc_node_get(power, 0), BINDS_AS_SYMBOL);
    /* Without braces, plain text can show it as ². */
    if (exponent->kind == FRC_NODE_NUMBER && exponent->number == 2)
        g_string_append(out, "^2");
    else
        write_between(out, "^{", exponent, "}");
}

static void write_comparison(GString *out, const FrcNode *comparison)
{
    static const char *const signs[] = {
        [FRC_OP_LESS] = " < ",     [FRC_OP_AT_MOST] = " ≤ ", [FRC_OP_GREATER] = " > ",
        [FRC_OP_AT_LEAST] = " ≥ ", [FRC_OP_EQUAL] = " = ",   [FRC_OP_UNEQUAL] = " ≠ ",
    };
    const FrcNode *right = frc_node_get(comparison, 1);
    write_operand(out, frc_node_get(comparison, 0), BINDS_AS_SUM);
    g_string_append(out, signs[right->link]);
    write_operand(out, right, BINDS_AS_SUM);
}

static void write_tests(GString *out, const FrcNode *run, const char *word)
{
    for (guint i = 0; i < frc_node_count(run); i++) {
        if (i > 0)
            write_word(out, " ", word, " ");
        write_operand(out, frc_node_get(run, i), get_binding(run));
    }
}

static void write_choice(GString *out, const FrcNode *call)
{
    write_word(out, "", C_("formula", "if"), " ");
    write_operand(out, frc_node_get(call, 0), BINDS_AS_OR);
    write_word(out, " ", C_("formula", "then"), " ");
    write_operand(out, frc_node_get(call, 1), BINDS_AS_OR);
    write_word(out, " ", C_("formula", "else"), " ");
    write_node(out, frc_node_get(call, 2));
}

static void write_plain_call(GString *out, const FrcNode *call)
{
    const char *separator = *frc_locale_get_decimal_sign() == ',' ? "; " : ", ";
    if (frc_node_calls(call, FRC_OP_LOG10))
        g_string_append(out, "\\text{log}_{10}(");
    else
        write_word(out, "", call->text, "(");
    for (guint i = 0; i < frc_node_count(call); i++)
        write_between(out, i > 0 ? separator : "", frc_node_get(call, i), "");
    g_string_append_c(out, ')');
}

static void write_call(GString *out, const FrcNode *call)
{
    if (is_proper_call(call, FRC_OP_IF))
        write_choice(out, call);
    else if (is_proper_call(call, FRC_OP_SQRT))
        write_between(out, "\\sqrt{", frc_node_get(call, 0), "}");
    else if (is_proper_call(call, FRC_OP_ABS))
        write_between(out, "|", frc_node_get(call, 0), "|");
    else if (is_proper_call(call, FRC_OP_NOMINAL))
        write_between(out, "(", frc_node_get(call, 0), ")_\\text{nom}");
    else
        write_plain_call(out, call);
}

static void write_node(GString *out, const FrcNode *node)
{
    switch (node->kind) {
    case FRC_NODE_NUMBER:
        write_number(out, node->number);
        break;
    case FRC_NODE_TEXT:
        write_text(out, node->text);
        break;
    case FRC_NODE_PI:
    case FRC_NODE_NAME:
        write_name(out, node->text);
        break;
    case FRC_NODE_CALL:
        write_call(out, node);
        break;
    case FRC_NODE_NEGATION:
        write_after_sign(out, "−", frc_node_get(node, 0), BINDS_AS_PRODUCT);
        break;
    case FRC_NODE_NOT:
        write_word(out, "", C_("formula", "not"), " ");
        write_operand(out, frc_node_get(node, 0), BINDS_AS_NOT);
        break;
    case FRC_NODE_POWER:
        write_power(out, node);
        break;
    case FRC_NODE_PRODUCT:
        write_product(out, node);
        break;
    case FRC_NODE_SUM:
        write_sum(out, node);
        break;
    case FRC_NODE_COMPARISON:
        write_comparison(out, node);
        break;
    case FRC_NODE_AND:
        write_tests(out, node, C_("formula", "and"));
        break;
    case FRC_NODE_OR:
        write_tests(out, node, C_("formula", "or"));
        break;
    }
}

char *frc_notation_dup(const FrcNode *expression)
{
    GString *out = g_string_new(NULL);
    write_node(out, expression);
    return g_string_free(out, FALSE);
}
