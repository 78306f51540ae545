#include "frc-fonts.h"

#include "frc-decimal.h"
#include "frc-text.h"

#include <string.h>

static const gunichar DIGITS[][10] = {
    [FRC_BASELINE_RAISED] = {U'⁰', U'¹', U'²', U'³', U'⁴', U'⁵', U'⁶', U'⁷', U'⁸', U'⁹'},
    [FRC_BASELINE_LOWERED] = {U'₀', U'₁', U'₂', U'₃', U'₄', U'₅', U'₆', U'₇', U'₈', U'₉'},
};

void frc_fonts_init(FrcFonts *self)
{
    *self = (FrcFonts){g_array_new(FALSE, TRUE, sizeof(FrcFont)),
                       g_array_new(FALSE, FALSE, sizeof(guint))};
}

void frc_fonts_clear(FrcFonts *self)
{
    g_clear_pointer(&self->fonts, g_array_unref);
    g_clear_pointer(&self->styles, g_array_unref);
}

FrcFont frc_fonts_get(const FrcFonts *self, guint font)
{
    return font < self->fonts->len ? g_array_index(self->fonts, FrcFont, font) : (FrcFont){0};
}

FrcFont frc_fonts_look_up(const FrcFonts *self, guint style)
{
    if (style >= self->styles->len)
        return (FrcFont){0};
    return frc_fonts_get(self, g_array_index(self->styles, guint, style));
}

GArray *frc_font_runs_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(FrcFontRun));
}

void frc_font_runs_add(GArray *runs, gsize start, FrcFont font)
{
    /* Empty runs are dropped, so that there are never more runs than bytes. */
    if (runs->len > 0 && g_array_index(runs, FrcFontRun, runs->len - 1).start >= start) {
        g_array_index(runs, FrcFontRun, runs->len - 1).font = font;
        return;
    }
    const FrcFontRun run = {start, font};
    g_array_append_val(runs, run);
}

static gsize get_start(const GString *text, const GArray *runs, guint index)
{
    return index < runs->len ? MIN(g_array_index(runs, FrcFontRun, index).start, text->len)
                             : text->len;
}

static FrcFont get_font(const GArray *runs, guint index)
{
    return g_array_index(runs, FrcFontRun, index).font;
}

static gboolean is_number(const GString *text)
{
    g_autofree char *clean = frc_text_dup_clean(text->str);
    return frc_decimal_is_number(clean);
}

/* Elsewhere the digits stay plain, so that "mm2" and "f_c1" keep their spelling. */
static void shift_digits(GString *text, const GArray *runs)
{
    const gboolean is_whole_number = is_number(text);
    g_autoptr(GString) shifted = g_string_new_len(text->str, (gssize)get_start(text, runs, 0));
    for (guint i = 0; i < runs->len;) {
        const FrcBaseline baseline = get_font(runs, i).baseline;
        const gsize start = get_start(text, runs, i);
        while (i < runs->len && get_font(runs, i).baseline == baseline)
            i++;
        const gsize end = get_start(text, runs, i);
        const gboolean touches_digit =
            (start > 0 && g_ascii_isdigit(text->str[start - 1])) || g_ascii_isdigit(text->str[end]);
        const gboolean shifts =
            baseline != FRC_BASELINE_NORMAL && (is_whole_number || touches_digit);
        for (gsize at = start; at < end; at++) {
            if (shifts && g_ascii_isdigit(text->str[at]))
                g_string_append_unichar(shifted, DIGITS[baseline][text->str[at] - '0']);
            else
                g_string_append_c(shifted, text->str[at]);
        }
    }
    g_string_assign(text, shifted->str);
}

gboolean frc_font_runs_apply(GString *text, GArray *runs)
{
    gboolean is_struck = FALSE;
    gboolean is_shifted = FALSE;
    for (guint i = 0; i < runs->len; i++) {
        if (get_start(text, runs, i) == get_start(text, runs, i + 1))
            continue;
        is_struck |= get_font(runs, i).is_struck;
        is_shifted |= get_font(runs, i).baseline != FRC_BASELINE_NORMAL;
    }
    if (is_shifted)
        shift_digits(text, runs);
    if (runs->len > 0)
        g_array_set_size(runs, 0);
    return is_struck;
}
