#include "frc-number.h"

#include "frc-locale.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define MINUS "−"
#define GROUP_SPACE "\u202f"

/* Outside these powers of ten, plain digits are harder to read than an exponent. */
enum {
    LEAST_PLAIN_EXPONENT = -4,
    GREATEST_PLAIN_EXPONENT = 14
};

static const char *skip_sign(const char *text)
{
    return *text == '+' || *text == '-' ? text + 1 : text;
}

static gboolean is_decimal_number(const char *text)
{
    const char *at = skip_sign(text);
    size_t digits = strspn(at, DIGITS);
    at += digits;
    if (*at == '.') {
        const size_t decimals = strspn(at + 1, DIGITS);
        digits += decimals;
        at += 1 + decimals;
    }
    if (digits > 0 && (*at == 'e' || *at == 'E')) {
        at = skip_sign(at + 1);
        digits = strspn(at, DIGITS);
        at += digits;
    }
    return digits > 0 && *at == '\0';
}

gboolean frc_number_parse(const char *text, double *value)
{
    if (!is_decimal_number(text))
        return FALSE;
    const double parsed = g_ascii_strtod(text, NULL);
    if (!isfinite(parsed))
        return FALSE;
    if (value)
        *value = parsed;
    return TRUE;
}

static FrcDigits print_ascii(double value, int precision, char conversion)
{
    char format[16];
    FrcDigits result;
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(result.text, sizeof result.text, format, value);
    return result;
}

FrcDigits frc_number_exact(double value)
{
    for (int precision = 15; precision < 17; precision++) {
        const FrcDigits result = print_ascii(value, precision, 'g');
        if (g_ascii_strtod(result.text, NULL) == value)
            return result;
    }
    return print_ascii(value, 17, 'g');
}

char *frc_number_dup_from_typed(const char *typed)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(typed));
    g_autoptr(GString) text = g_string_new(trimmed);
    g_string_replace(text, MINUS, "-", 0);
    g_string_replace(text, ",", ".", 0);
    return frc_number_parse(text->str, NULL) ? g_strdup(text->str) : NULL;
}

/* A comma may be the decimal sign, or follow a number. */
GArray *frc_number_parse_list(const char *typed, double least, double greatest, char **culprit)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    g_auto(GStrv) words = g_strsplit_set(typed, " \t\n;", -1);
    for (guint i = 0; words[i]; i++) {
        if (g_str_has_suffix(words[i], ","))
            words[i][strlen(words[i]) - 1] = '\0';
        if (!*words[i])
            continue;
        g_autofree char *text = frc_number_dup_from_typed(words[i]);
        double number;
        if (!text || !frc_number_parse(text, &number) || number < least || number > greatest) {
            *culprit = g_strdup(words[i]);
            break;
        }
        g_array_append_val(numbers, number);
    }
    return numbers;
}

char *frc_number_dup_for_typing(const char *text)
{
    char *copy = g_strdup(text);
    if (frc_number_parse(text, NULL))
        g_strdelimit(copy, ".", *frc_locale_get_decimal_sign());
    return copy;
}

/* "e-05" becomes "·10⁻⁵". */
static void append_power(GString *text, const char *exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    g_string_append(text, exponent[1] == '-' ? "·10⁻" : "·10");
    for (const char *digit = exponent + strspn(exponent, "e+-0"); *digit; digit++)
        g_string_append(text, raised[g_ascii_digit_value(*digit)]);
}

static FrcDigits localise(const char *ascii)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const gboolean is_zero = ascii[strspn(ascii, "-0.")] == '\0';
    if (*ascii == '-' && !is_zero)
        g_string_append(text, MINUS);

    const char *digits = skip_sign(ascii);
    const size_t whole = strspn(digits, DIGITS);
    for (size_t i = 0; i < whole; i++) {
        if (whole > 4 && i > 0 && (whole - i) % 3 == 0)
            g_string_append(text, GROUP_SPACE);
        g_string_append_c(text, digits[i]);
    }
    const char *exponent = digits + strcspn(digits, "e");
    g_string_append_len(text, digits + whole, exponent - digits - (gssize)whole);
    if (*exponent)
        append_power(text, exponent);
    g_string_replace(text, ".", frc_locale_get_decimal_sign(), 1);

    FrcDigits result;
    g_strlcpy(result.text, text->str, sizeof result.text);
    return result;
}

static void drop_trailing_zeros(char *ascii)
{
    if (!strchr(ascii, '.'))
        return;
    char *exponent = ascii + strcspn(ascii, "e");
    char *end = exponent;
    while (end[-1] == '0')
        end--;
    if (end[-1] == '.')
        end--;
    memmove(end, exponent, strlen(exponent) + 1);
}

static FrcDigits round_to_digits(double value, int digits)
{
    if (value == 0)
        return (FrcDigits){"0"};
    const FrcDigits scientific = print_ascii(value, digits - 1, 'e');
    const int exponent = (int)g_ascii_strtoll(strchr(scientific.text, 'e') + 1, NULL, 10);
    if (exponent < LEAST_PLAIN_EXPONENT || exponent > GREATEST_PLAIN_EXPONENT)
        return scientific;
    return print_ascii(g_ascii_strtod(scientific.text, NULL), MAX(0, digits - 1 - exponent), 'f');
}

FrcDigits frc_number_significant(double value, int digits)
{
    if (!isfinite(value))
        return (FrcDigits){"–"};
    return localise(round_to_digits(value, digits).text);
}

FrcDigits frc_number_fixed(double value, int decimals)
{
    if (!isfinite(value) || fabs(value) > pow(10, GREATEST_PLAIN_EXPONENT))
        return frc_number_significant(value, 4);
    return localise(print_ascii(value, decimals, 'f').text);
}

FrcDigits frc_number_brief(double value, int digits)
{
    if (!isfinite(value))
        return frc_number_significant(value, digits);
    FrcDigits ascii = round_to_digits(value, digits);
    drop_trailing_zeros(ascii.text);
    return localise(ascii.text);
}
