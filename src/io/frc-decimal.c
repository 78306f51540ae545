#include "frc-decimal.h"

#include "frc-number.h"

#include <float.h>
#include <string.h>

#define MINUS "−"

static gboolean is_thousands_mark(gunichar character, FrcDecimalSign sign)
{
    if (character == (sign == FRC_DECIMAL_COMMA ? '.' : ','))
        return TRUE;
    return character == '\'' || character == 0x2019 ||
           g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR;
}

static gboolean is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static size_t count_digits(const char *at)
{
    size_t count = 0;
    while (is_digit(at[count]))
        count++;
    return count;
}

/* What is written is never longer than what is read. */
typedef struct {
    const char *from;
    char *to;
} Copier;

static size_t copy_digits(Copier *copier)
{
    size_t count = 0;
    for (; is_digit(*copier->from); count++)
        *copier->to++ = *copier->from++;
    return count;
}

static void copy_sign(Copier *copier)
{
    if (*copier->from == '+' || *copier->from == '-') {
        *copier->to++ = *copier->from++;
    } else if (*copier->from == MINUS[0] && g_str_has_prefix(copier->from, MINUS)) {
        *copier->to++ = '-';
        copier->from += strlen(MINUS);
    }
}

static size_t copy_whole_part(Copier *copier, FrcDecimalSign sign)
{
    const char first = *copier->from;
    const size_t leading = copy_digits(copier);
    if (leading < 1 || leading > 3 || first == '0' || !*copier->from)
        return leading;
    const gunichar mark = g_utf8_get_char(copier->from);
    while (g_utf8_get_char(copier->from) == mark &&
           count_digits(g_utf8_next_char(copier->from)) == 3 && is_thousands_mark(mark, sign)) {
        copier->from = g_utf8_next_char(copier->from);
        copy_digits(copier);
    }
    return leading;
}

static int read_percent_sign(const char *rest)
{
    if (!*rest)
        return 0;
    if (g_unichar_type(g_utf8_get_char(rest)) == G_UNICODE_SPACE_SEPARATOR)
        rest = g_utf8_next_char(rest);
    if (g_str_equal(rest, "‰"))
        return 3;
    return g_str_equal(rest, "%") || g_str_equal(rest, "％") ? 2 : 0;
}

gboolean frc_decimal_read(const char *cell, FrcDecimalSign sign, FrcPlainNumber *plain)
{
    const size_t length = strlen(cell);
    if (length >= sizeof plain->text)
        return FALSE;
    Copier copier = {cell, plain->text};
    copy_sign(&copier);
    size_t digits = copy_whole_part(&copier, sign);
    if (*copier.from == (sign == FRC_DECIMAL_COMMA ? ',' : '.')) {
        *copier.to++ = '.';
        copier.from++;
        digits += copy_digits(&copier);
    }
    const gboolean has_exponent = *copier.from == 'e' || *copier.from == 'E';
    if (has_exponent) {
        *copier.to++ = *copier.from++;
        copy_sign(&copier);
        copy_digits(&copier);
    }
    *copier.to = '\0';
    plain->percent_places = read_percent_sign(copier.from);
    if (digits == 0 || (*copier.from && plain->percent_places == 0))
        return FALSE;
    const gboolean may_overflow = has_exponent || length > DBL_MAX_10_EXP;
    return !may_overflow || frc_number_parse(plain->text, NULL);
}

/* Such as 12, 1.5 and 1,5, as nearly every cell of a large table is. */
static gboolean is_simple_number(const char *cell)
{
    size_t length = count_digits(cell);
    if (length > 0 && (cell[length] == '.' || cell[length] == ','))
        length += 1 + count_digits(cell + length + 1);
    return length > 0 && length < DBL_MAX_10_EXP && cell[length] == '\0';
}

gboolean frc_decimal_is_number(const char *cell)
{
    if (is_simple_number(cell))
        return TRUE;
    FrcPlainNumber plain;
    return !g_ascii_isalpha(*cell) && (frc_decimal_read(cell, FRC_DECIMAL_POINT, &plain) ||
                                       frc_decimal_read(cell, FRC_DECIMAL_COMMA, &plain));
}

gboolean frc_decimal_is_percentage(const char *cell)
{
    const char last = cell[strlen(cell) - 1];
    return last == '%' || (guchar)last >= 0x80;
}

FrcCellKind frc_decimal_classify(const char *cell)
{
    return frc_decimal_is_number(cell) ? FRC_CELL_NUMBER : frc_cell_read(cell, NULL);
}

void frc_decimal_evidence_add(FrcDecimalEvidence *self, const char *cell)
{
    FrcPlainNumber by_point;
    FrcPlainNumber by_comma;
    const gboolean with_point = frc_decimal_read(cell, FRC_DECIMAL_POINT, &by_point);
    const gboolean with_comma = frc_decimal_read(cell, FRC_DECIMAL_COMMA, &by_comma);
    if (!with_point || !with_comma) {
        self->with_point += with_point;
        self->with_comma += with_comma;
    } else if (g_str_equal(by_point.text, by_comma.text)) {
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
