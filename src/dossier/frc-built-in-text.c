#include "frc-built-in-text.h"

#include <glib/gi18n.h>
#include <string.h>

/* NULL without a translation. Not g_dpgettext2(), which copies a text of any size to the stack. */
static const char *look_up(const char *kind, const char *text)
{
    if (!text)
        return NULL;
    g_autofree char *key = g_strconcat("built-in ", kind, "\004", text, NULL);
    const char *found = g_dgettext(NULL, key);
    return found == key ? NULL : found;
}

static const char *translate(const char *kind, const char *text)
{
    const char *found = look_up(kind, text);
    return found ? found : text;
}

const char *frc_translate_prose(const char *text)
{
    return translate("prose", text);
}

const char *frc_translate_title(const FrcDossier *dossier)
{
    const char *title = dossier->about.title;
    return look_up("prose", dossier->notes) ? translate("title", title) : title;
}

const char *frc_translate_group(const FrcDossier *dossier, const char *group)
{
    const char *found = look_up("group", group);
    for (guint i = 0; found && i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        if (g_strcmp0(variable->group, group) == 0 && look_up("prose", variable->source))
            return found;
    }
    return group;
}

const char *frc_translate_preset_heading(const char *text)
{
    return translate("preset", text);
}

static char *find_comment(char *line)
{
    char *sign = strstr(line, "# ");
    return sign ? sign + 2 : NULL;
}

/* One a line. */
static char *dup_comments(char **lines)
{
    GString *comments = g_string_new(NULL);
    for (guint i = 0; lines[i]; i++) {
        const char *comment = find_comment(lines[i]);
        if (comment)
            g_string_append_printf(comments, "%s%s", comments->len > 0 ? "\n" : "", comment);
    }
    return g_string_free(comments, FALSE);
}

static void replace_comments(char **lines, char **comments)
{
    for (guint i = 0; lines[i] && *comments; i++) {
        char *comment = find_comment(lines[i]);
        if (!comment)
            continue;
        *comment = '\0';
        g_autofree char *code = lines[i];
        lines[i] = g_strconcat(code, *comments++, NULL);
    }
}

char *frc_translate_formula(const char *formula)
{
    if (!formula)
        return NULL;
    g_auto(GStrv) lines = g_strsplit(formula, "\n", -1);
    g_autofree char *english = dup_comments(lines);
    const char *found = look_up("comments", english);
    if (!found)
        return g_strdup(formula);
    g_auto(GStrv) comments = g_strsplit(found, "\n", -1);
    replace_comments(lines, comments);
    return g_strjoinv("\n", lines);
}
