#include "frc-markup.h"

#include "frc-text.h"

/* Pango 1.50 warns whenever it shortens or wraps a line within <sub> or <sup>. */
static const char SUBSCRIPT[] = "<span size='75%' rise='-2800'>";
static const char SUPERSCRIPT[] = "<span size='75%' rise='4600'>";

static void append_math(GString *markup, const FrcMath *math, gboolean has_italics);

static void append_escaped(GString *markup, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append(markup, escaped);
}

static void append_between(GString *markup, const char *opening, const FrcMath *math,
                           const char *closing, gboolean has_italics)
{
    if (!math)
        return;
    g_string_append(markup, opening);
    append_math(markup, math, has_italics);
    g_string_append(markup, closing);
}

static void append_bracketed(GString *markup, const FrcMath *math, gboolean has_italics)
{
    const gboolean is_compound = frc_math_is_compound(math);
    append_between(markup, is_compound ? "(" : "", math, is_compound ? ")" : "", has_italics);
}

static void append_scripts(GString *markup, const FrcMath *math, gboolean has_italics)
{
    append_math(markup, math->body, has_italics);
    append_between(markup, SUBSCRIPT, math->lower, "</span>", FALSE);
    /* An asterisk is raised already. */
    if (math->upper && g_strcmp0(math->upper->text, "*") == 0)
        g_string_append_c(markup, '*');
    else
        append_between(markup, SUPERSCRIPT, math->upper, "</span>", FALSE);
}

static void append_math(GString *markup, const FrcMath *math, gboolean has_italics)
{
    switch (math->kind) {
    case FRC_MATH_ROW:
        for (guint i = 0; i < math->items->len; i++)
            append_math(markup, math->items->pdata[i], has_italics);
        break;
    case FRC_MATH_VARIABLE:
        g_string_append(markup,
                        has_italics ? "<span face='" FRC_MATH_FONT "' style='italic'>" : "");
        append_escaped(markup, math->text);
        g_string_append(markup, has_italics ? "</span>" : "");
        break;
    case FRC_MATH_UPRIGHT:
    case FRC_MATH_SPACE:
        append_escaped(markup, math->text);
        break;
    case FRC_MATH_SCRIPTS:
        append_scripts(markup, math, has_italics);
        break;
    case FRC_MATH_FRACTION:
        append_bracketed(markup, math->upper, has_italics);
        g_string_append_c(markup, '/');
        append_bracketed(markup, math->lower, has_italics);
        break;
    case FRC_MATH_ROOT:
        g_string_append(markup, "√");
        append_bracketed(markup, math->body, has_italics);
        break;
    case FRC_MATH_BAR:
        append_between(markup, "<span overline='single'>", math->body, "</span>", has_italics);
        break;
    case FRC_MATH_BOLD:
        append_between(markup, "<b>", math->body, "</b>", has_italics);
        break;
    }
}

static char *convert(const char *rich, gboolean has_italics)
{
    g_autoptr(GArray) runs = frc_text_split(rich);
    GString *markup = g_string_new(NULL);
    for (guint i = 0; i < runs->len; i++) {
        const FrcTextRun *run = &g_array_index(runs, FrcTextRun, i);
        if (run->math)
            append_math(markup, run->math, has_italics);
        else
            append_escaped(markup, run->prose);
    }
    return g_string_free(markup, FALSE);
}

char *frc_markup_from_text(const char *rich)
{
    return convert(rich, FALSE);
}

char *frc_markup_from_text_with_italics(const char *rich)
{
    return convert(rich, TRUE);
}
