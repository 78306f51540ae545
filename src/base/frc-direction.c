#include "frc-direction.h"

enum {
    LEFT_TO_RIGHT_MARK = 0x200e,
    PARAGRAPH_SEPARATOR = 0x2029,
};

typedef enum {
    DIRECTION_NONE,
    DIRECTION_LEFT_TO_RIGHT,
    DIRECTION_RIGHT_TO_LEFT,
} Direction;

/* The blocks whose characters are right-to-left by default, and the right-to-left mark. */
static const struct {
    gunichar first;
    gunichar last;
} RIGHT_TO_LEFT[] = {
    {0x0590, 0x08ff}, {0x200f, 0x200f},   {0xfb1d, 0xfdff},
    {0xfe70, 0xfefe}, {0x10800, 0x10fff}, {0x1e800, 0x1efff},
};

gboolean frc_direction_is_control(gunichar character)
{
    return (character >= 0x202a && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

static Direction get_direction(gunichar character)
{
    for (guint i = 0; i < G_N_ELEMENTS(RIGHT_TO_LEFT); i++) {
        if (character >= RIGHT_TO_LEFT[i].first && character <= RIGHT_TO_LEFT[i].last)
            return DIRECTION_RIGHT_TO_LEFT;
    }
    /* Some modifier letters have no direction. */
    const gboolean is_letter =
        g_unichar_isalpha(character) && g_unichar_type(character) != G_UNICODE_MODIFIER_LETTER;
    return is_letter || character == LEFT_TO_RIGHT_MARK ? DIRECTION_LEFT_TO_RIGHT : DIRECTION_NONE;
}

gboolean frc_direction_has_right_to_left(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (get_direction(g_utf8_get_char(at)) == DIRECTION_RIGHT_TO_LEFT)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_quotation_mark(gunichar character)
{
    return character == 0x201c || character == 0x201d;
}

char *frc_direction_dup_isolated(const char *text)
{
    if (g_str_is_ascii(text))
        return g_strdup(text);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *isolated = g_string_new(NULL);
    Direction last = DIRECTION_NONE;
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const Direction direction = get_direction(character);
        if (frc_direction_is_control(character))
            continue;
        /* The first letter of a line gives the whole line its direction. */
        const gboolean opens = last == DIRECTION_NONE && direction == DIRECTION_RIGHT_TO_LEFT;
        const gboolean closes = last == DIRECTION_RIGHT_TO_LEFT && is_quotation_mark(character);
        if (opens || closes) {
            g_string_append_unichar(isolated, LEFT_TO_RIGHT_MARK);
            last = DIRECTION_LEFT_TO_RIGHT;
        }
        g_string_append_unichar(isolated, character == PARAGRAPH_SEPARATOR ? ' ' : character);
        last = direction == DIRECTION_NONE ? last : direction;
    }
    if (last == DIRECTION_RIGHT_TO_LEFT)
        g_string_append_unichar(isolated, LEFT_TO_RIGHT_MARK);
    return g_string_free(isolated, FALSE);
}
