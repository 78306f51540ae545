#include "frc-words.h"

#include "frc-text.h"

#include <glib/gi18n.h>

static const FrcFunction functions[] = {
    {{"sqrt", "sqrt(x)", N_("Square root")}, FRC_OP_SQRT, 1},
    {{"exp", "exp(x)", N_("Exponential function")}, FRC_OP_EXP, 1},
    {{"ln", "ln(x)", N_("Natural logarithm")}, FRC_OP_LN, 1},
    {{"log10", "log10(x)", N_("Logarithm to base 10")}, FRC_OP_LOG10, 1},
    {{"sin", "sin(x)", N_("Sine of an angle in radians")}, FRC_OP_SIN, 1},
    {{"cos", "cos(x)", N_("Cosine of an angle in radians")}, FRC_OP_COS, 1},
    {{"tan", "tan(x)", N_("Tangent of an angle in radians")}, FRC_OP_TAN, 1},
    {{"asin", "asin(x)", N_("Inverse sine, in radians")}, FRC_OP_ASIN, 1},
    {{"acos", "acos(x)", N_("Inverse cosine, in radians")}, FRC_OP_ACOS, 1},
    {{"atan", "atan(x)", N_("Inverse tangent, in radians")}, FRC_OP_ATAN, 1},
    {{"sinh", "sinh(x)", N_("Hyperbolic sine")}, FRC_OP_SINH, 1},
    {{"cosh", "cosh(x)", N_("Hyperbolic cosine")}, FRC_OP_COSH, 1},
    {{"tanh", "tanh(x)", N_("Hyperbolic tangent")}, FRC_OP_TANH, 1},
    {{"abs", "abs(x)", N_("Absolute value")}, FRC_OP_ABS, 1},
    {{"min", "min(a, b, …)", N_("The least of its arguments")}, FRC_OP_MIN, 0},
    {{"max", "max(a, b, …)", N_("The greatest of its arguments")}, FRC_OP_MAX, 0},
    {{"if", "if(test, then, else)", N_("One of two values, chosen by a test")}, FRC_OP_IF, 3},
    {{"nominal", "nominal(expression)", N_("The value with every variable at its nominal value")},
     FRC_OP_NOMINAL,
     1},
};

static const FrcFormulaWord keywords[] = {
    {"pi", "pi", N_("The number π")},
    {"and", "a and b", N_("Whether both tests hold")},
    {"or", "a or b", N_("Whether at least one of two tests holds")},
    {"not", "not a", N_("Whether a test fails")},
};

static const struct {
    const char *name;
    const char *advice;
} foreign_functions[] = {
    {"log", N_("Write ln for the natural logarithm, or log10 for base 10.")},
    {"lg", N_("Write log10 for the logarithm to base 10.")},
    {"pow", N_("Write a power as a^b.")},
    {"power", N_("Write a power as a^b.")},
    {"sqr", N_("Write sqrt(x) for a root, or x^2 for a square.")},
    {"cbrt", N_("Write a cube root as x^(1/3).")},
    {"cot", N_("Write a cotangent as 1/tan(x).")},
    {"arcsin", N_("Write asin for the inverse sine.")},
    {"arccos", N_("Write acos for the inverse cosine.")},
    {"arctan", N_("Write atan for the inverse tangent.")},
    {"pi", N_("Write pi without brackets.")},
};

const FrcFunction *frc_words_find_function(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++) {
        if (g_str_equal(functions[i].word.name, name))
            return &functions[i];
    }
    return NULL;
}

gboolean frc_words_is_reserved(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        if (g_str_equal(keywords[i].name, name))
            return TRUE;
    }
    return g_str_equal(name, "if");
}

const char *frc_words_find_advice(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(foreign_functions); i++) {
        if (g_ascii_strcasecmp(foreign_functions[i].name, name) == 0)
            return _(foreign_functions[i].advice);
    }
    return NULL;
}

const char *frc_words_find_similar_function(const char *name)
{
    const char *names[G_N_ELEMENTS(functions) + 1] = {NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
        names[i] = functions[i].word.name;
    return frc_text_find_similar(name, names);
}

const FrcFormulaWord *frc_formula_list_words(void)
{
    static FrcFormulaWord words[G_N_ELEMENTS(functions) + G_N_ELEMENTS(keywords) + 1];
    static gsize is_filled;
    if (g_once_init_enter(&is_filled)) {
        for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
            words[i] = functions[i].word;
        for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
            words[G_N_ELEMENTS(functions) + i] = keywords[i];
        g_once_init_leave(&is_filled, TRUE);
    }
    return words;
}
