#include "frc-decimal.h"

#include "frc-number.h"

#include <string.h>

enum {
    LONGEST_NUMBER = 400
};
#define MINUS "−"

static gboolean is_thousands_mark(gunichar character, FrcDecimalSign sign)
{
    if (character == (sign == FRC_DECIMAL_COMMA ? '.' : ','))
        return TRUE;
    return character == '\'' || character == 0x2019 ||
           g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR;
}

static size_t count_digits(const char *at)
{
    return strspn(at, "0123456789");
}

/* Copies the digits before the decimal sign, and returns what follows them. */
static const char *copy_whole_part(const char *at, FrcDecimalSign sign, GString *plain)
{
    const size_t leading = count_digits(at);
    const gboolean may_have_groups = leading >= 1 && leading <= 3 && *at != '0';
    g_string_append_len(plain, at, (gssize)leading);
    at += leading;

    const gunichar mark = g_utf8_get_char(at);
    if (!may_have_groups || !is_thousands_mark(mark, sign))
        return at;
    while (g_utf8_get_char(at) == mark && count_digits(g_utf8_next_char(at)) == 3) {
        at = g_utf8_next_char(at);
        g_string_append_len(plain, at, 3);
        at += 3;
    }
    return at;
}

char *frc_decimal_dup_plain(const char *cell, FrcDecimalSign sign)
{
    if (strlen(cell) > LONGEST_NUMBER)
        return NULL;
    g_autoptr(GString) source = g_string_new(cell);
    g_string_replace(source, MINUS, "-", 0);

    g_autoptr(GString) plain = g_string_new(NULL);
    const char *at = source->str;
    if (*at == '+' || *at == '-')
        g_string_append_c(plain, *at++);
    at = copy_whole_part(at, sign, plain);
    if (*at == (sign == FRC_DECIMAL_COMMA ? ',' : '.')) {
        g_string_append_c(plain, '.');
        at++;
    }
    if (strpbrk(at, ".,"))
        return NULL;
    g_string_append(plain, at);
    return frc_number_parse(plain->str, NULL) ? g_string_free(g_steal_pointer(&plain), FALSE)
                                              : NULL;
}

gboolean frc_decimal_is_number(const char *cell)
{
    if (frc_number_parse(cell, NULL))
        return TRUE;
    if (*cell == '\0' || g_ascii_isalpha(*cell))
        return FALSE;
    g_autofree char *with_point = frc_decimal_dup_plain(cell, FRC_DECIMAL_POINT);
    g_autofree char *with_comma = frc_decimal_dup_plain(cell, FRC_DECIMAL_COMMA);
    return with_point || with_comma;
}

void frc_decimal_evidence_add(FrcDecimalEvidence *self, const char *cell)
{
    g_autofree char *with_point = frc_decimal_dup_plain(cell, FRC_DECIMAL_POINT);
    g_autofree char *with_comma = frc_decimal_dup_plain(cell, FRC_DECIMAL_COMMA);
    if (!with_point || !with_comma) {
        self->with_point += with_point != NULL;
        self->with_comma += with_comma != NULL;
    } else if (g_str_equal(with_point, with_comma)) {
        self->unmarked++;
    } else {
        *(strchr(cell, '.') ? &self->doubtful_points : &self->doubtful_commas) += 1;
        if (!self->doubtful_example)
            self->doubtful_example = cell;
    }
}

FrcDecimalSign frc_decimal_evidence_judge(const FrcDecimalEvidence *self, gboolean comma_separates)
{
    const FrcDecimalSign majority =
        self->with_comma > self->with_point ? FRC_DECIMAL_COMMA : FRC_DECIMAL_POINT;
    if (!self->doubtful_example)
        return majority;
    if (self->with_point > 0 && self->with_comma > 0)
        return FRC_DECIMAL_UNKNOWN;
    if (self->with_point > 0 || self->with_comma > 0 || comma_separates)
        return majority;

    /* A mark that every number has is the decimal sign. */
    if (self->unmarked > 0 || (self->doubtful_points > 0 && self->doubtful_commas > 0))
        return FRC_DECIMAL_UNKNOWN;
    return self->doubtful_points > 0 ? FRC_DECIMAL_POINT : FRC_DECIMAL_COMMA;
}
