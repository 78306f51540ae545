#include "frc-text.h"

#include "frc-direction.h"

#include <string.h>

enum {
    EXCERPT_LENGTH = 60,
    LONGEST_COMPARED_WORD = 40
};

static void run_clear(FrcTextRun *run)
{
    g_free(run->prose);
    frc_math_free(run->math);
}

static const char *find_dollar(const char *at)
{
    for (; *at && *at != '$'; at++) {
        if (*at == '\\' && at[1])
            at++;
    }
    return at;
}

static char *unescape(const char *source)
{
    GString *prose = g_string_new(NULL);
    for (const char *at = source; *at; at++) {
        if (*at == '\\' && at[1])
            at++;
        g_string_append_c(prose, *at);
    }
    return g_string_free(prose, FALSE);
}

GArray *frc_text_split(const char *rich)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(FrcTextRun));
    g_array_set_clear_func(runs, (GDestroyNotify)run_clear);
    for (gboolean is_math = FALSE; *rich; is_math = !is_math) {
        const char *end = find_dollar(rich);
        g_autofree char *source = g_strndup(rich, end - rich);
        FrcTextRun run = {0};
        if (is_math)
            run.math = frc_math_parse(source);
        else
            run.prose = unescape(source);
        g_array_append_val(runs, run);
        rich = *end ? end + 1 : end;
    }
    return runs;
}

char *frc_text_to_plain(const char *rich)
{
    g_autoptr(GArray) runs = frc_text_split(rich);
    GString *plain = g_string_new(NULL);
    for (guint i = 0; i < runs->len; i++) {
        const FrcTextRun *run = &g_array_index(runs, FrcTextRun, i);
        if (run->math)
            frc_math_append_plain(run->math, plain);
        else
            g_string_append(plain, run->prose);
    }
    return g_string_free(plain, FALSE);
}

char *frc_text_formula_to_plain(const char *formula)
{
    g_autoptr(FrcMath) math = frc_math_parse(formula);
    GString *plain = g_string_new(NULL);
    frc_math_append_plain(math, plain);
    return g_string_free(plain, FALSE);
}

char *frc_text_escape(const char *text)
{
    g_autofree char *isolated = frc_direction_dup_isolated(text);
    GString *escaped = g_string_new(NULL);
    for (const char *at = isolated; *at; at++) {
        if (strchr("\\${}", *at))
            g_string_append_c(escaped, '\\');
        g_string_append_c(escaped, *at == '\n' || *at == '\r' ? ' ' : *at);
    }
    return g_string_free(escaped, FALSE);
}

char *frc_text_dup_excerpt(const char *text)
{
    return frc_text_dup_shortened(text, EXCERPT_LENGTH);
}

static char *dup_cut(const char *text, guint length)
{
    if (g_utf8_strlen(text, -1) <= length)
        return g_strdup(text);
    g_autofree char *start = g_utf8_substring(text, 0, length);
    return g_strconcat(start, "…", NULL);
}

char *frc_text_dup_shortened(const char *text, guint length)
{
    g_autofree char *cut = dup_cut(text, length);
    return frc_text_escape(cut);
}

char *frc_text_dup_plain_excerpt(const char *text)
{
    return g_strdelimit(dup_cut(text, EXCERPT_LENGTH), "\r\n", ' ');
}

static gboolean is_subscript(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (!g_unichar_isalnum(g_utf8_get_char(at)) && *at != '_' && *at != ',')
            return FALSE;
    }
    return *text != '\0' && strlen(text) < EXCERPT_LENGTH;
}

static gboolean reads_as_symbol(const char *name)
{
    if (!g_unichar_isalpha(g_utf8_get_char(name)) || frc_direction_has_right_to_left(name))
        return FALSE;
    const char *rest = g_utf8_next_char(name);
    return *rest == '\0' || (*rest == '_' && is_subscript(rest + 1));
}

char *frc_text_dup_symbol(const char *name)
{
    if (!reads_as_symbol(name)) {
        g_autofree char *escaped = frc_text_dup_excerpt(name);
        return g_strdup_printf("\\text{%s}", escaped);
    }
    const char *rest = g_utf8_next_char(name);
    if (*rest == '\0')
        return g_strdup(name);
    return g_strdup_printf("%.*s_\\text{%s}", (int)(rest - name), name, rest + 1);
}

char *frc_text_dup_name(const char *name)
{
    g_autofree char *symbol = frc_text_dup_symbol(name);
    return g_strdup_printf("$%s$", symbol);
}

static gboolean is_blank(gunichar character)
{
    return g_unichar_isspace(character) || character == 0xfeff || character == 0x200b;
}

static gboolean xml_can_hold(gunichar character)
{
    if (character == '\t' || character == '\n')
        return TRUE;
    return !g_unichar_iscntrl(character) && character != 0xfffe && character != 0xffff;
}

static gboolean is_visible_ascii(const char *text)
{
    while (g_ascii_isgraph(*text))
        text++;
    return *text == '\0';
}

char *frc_text_dup_clean(const char *text)
{
    /* Nearly every cell of a large table takes this way. */
    if (is_visible_ascii(text))
        return g_strdup(text);

    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *clean = g_string_sized_new(strlen(valid));
    gsize length_without_trailing_blanks = 0;
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character == '\r' || (is_blank(character) && clean->len == 0))
            continue;
        g_string_append_unichar(clean, xml_can_hold(character) ? character : 0xfffd);
        if (!is_blank(character))
            length_without_trailing_blanks = clean->len;
    }
    g_string_truncate(clean, length_without_trailing_blanks);
    return g_string_free(clean, FALSE);
}

/* Levenshtein's distance, on bytes and without regard to case. */
static guint edit_distance(const char *word, const char *other)
{
    const size_t length = strlen(word);
    guint distances[LONGEST_COMPARED_WORD + 1];
    for (guint i = 0; i <= length; i++)
        distances[i] = i;

    for (guint j = 0; other[j]; j++) {
        guint diagonal = distances[0];
        distances[0] = j + 1;
        for (guint i = 1; i <= length; i++) {
            const gboolean differs = g_ascii_tolower(word[i - 1]) != g_ascii_tolower(other[j]);
            const guint replaced = diagonal + (differs ? 1 : 0);
            const guint inserted = MIN(distances[i], distances[i - 1]) + 1;
            diagonal = distances[i];
            distances[i] = MIN(replaced, inserted);
        }
    }
    return distances[length];
}

const char *frc_text_find_similar(const char *word, const char *const *candidates)
{
    if (strlen(word) > LONGEST_COMPARED_WORD)
        return NULL;
    const char *nearest = NULL;
    guint nearest_distance = strlen(word) > 3 ? 3 : 2;
    for (guint i = 0; candidates[i]; i++) {
        const guint distance = edit_distance(word, candidates[i]);
        if (distance < nearest_distance) {
            nearest = candidates[i];
            nearest_distance = distance;
        }
    }
    return nearest;
}
