#include "frc-xml-survey.h"

#include "frc-error.h"
#include "frc-xml.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    /* libxml2 keeps the name of each in a table that gets slow when it is full. */
    MAX_INSTRUCTIONS = 1000
};

typedef struct {
    const char *start;
    const char *end;
    const char *tag; /* the "<" that is being looked at */
    FrcXmlQuota *quotas;
    guint n_quotas;
    gboolean may_have_quota[G_MAXUINT8 + 1]; /* by the second letter, which <c> does not have */
    int depth;
    guint n_instructions;
    GError **error;
} Survey;

/* Returns NULL, like each function below that has refused what it was to skip. */
G_GNUC_PRINTF(3, 4)
static const char *refuse(const Survey *survey, FrcError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    long line = 1;
    for (const char *at = survey->start; at < survey->tag; at++)
        line += *at == '\n';
    frc_fail(survey->error, code, _("Line %ld: %s"), line, message);
    return NULL;
}

static const char *refuse_open_end(const Survey *survey)
{
    return refuse(survey, FRC_ERROR_INVALID,
                  _("the file is cut off inside a tag or a comment. Mend it there in a text "
                    "editor, or get a complete copy."));
}

static gboolean has_prefix(const Survey *survey, const char *at, const char *prefix)
{
    while (*prefix && at < survey->end && *at == *prefix) {
        at++;
        prefix++;
    }
    return *prefix == '\0';
}

static const char *skip_section(const Survey *survey, const char *opening, const char *closing)
{
    for (const char *at = survey->tag + strlen(opening); at < survey->end; at++) {
        if (*at == *closing && has_prefix(survey, at, closing))
            return at + strlen(closing);
    }
    return refuse_open_end(survey);
}

static const char *skip_instruction(Survey *survey)
{
    if (++survey->n_instructions <= MAX_INSTRUCTIONS)
        return skip_section(survey, "<?", "?>");
    return refuse(survey, FRC_ERROR_LIMIT,
                  _("there are more than %d processing instructions, which is the limit. Remove "
                    "them."),
                  MAX_INSTRUCTIONS);
}

static const char *skip_declaration(const Survey *survey)
{
    if (has_prefix(survey, survey->tag, "<!--"))
        return skip_section(survey, "<!--", "-->");
    if (has_prefix(survey, survey->tag, "<![CDATA["))
        return skip_section(survey, "<![CDATA[", "]]>");
    if (has_prefix(survey, survey->tag, "<!DOCTYPE") || has_prefix(survey, survey->tag, "<!ENTITY"))
        return refuse(
            survey, FRC_ERROR_INVALID,
            _("a dossier may hold no DTD and no entity declaration. Remove the DOCTYPE."));
    /* The parser will complain of it. */
    return survey->tag + 1;
}

/* The quota that this tag exceeds, or NULL. */
static const FrcXmlQuota *count_element(const Survey *survey)
{
    const char *name = survey->tag + 1;
    if (!survey->may_have_quota[(guchar)name[1]])
        return NULL;
    for (guint i = 0; i < survey->n_quotas; i++) {
        FrcXmlQuota *quota = &survey->quotas[i];
        if (!has_prefix(survey, name, quota->element))
            continue;
        /* The tag is known to close, so something follows the name. */
        const char next = name[strlen(quota->element)];
        if (next == '>' || next == '/' || g_ascii_isspace(next))
            return ++quota->count > quota->limit ? quota : NULL;
    }
    return NULL;
}

/* The closing ">", or the "<" that shows a tag to be damaged, or the end of the text. */
static const char *find_tag_end(const Survey *survey, guint *n_attributes)
{
    const char *at = survey->tag + 1;
    for (; at < survey->end && *at != '>' && *at != '<'; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        const char quote = *at++;
        while (at < survey->end && *at != quote && *at != '<')
            at++;
        if (at == survey->end || *at == '<')
            break;
        (*n_attributes)++;
    }
    return at;
}

static const char *check_start_tag(Survey *survey, const char *last)
{
    const FrcXmlQuota *quota = count_element(survey);
    if (quota)
        return refuse(survey, FRC_ERROR_LIMIT,
                      _("there are more than %u <%s> elements, which is the limit. Keep only those "
                        "that you need."),
                      quota->limit, quota->element);
    if (last[-1] != '/' && ++survey->depth > FRC_XML_MAX_DEPTH)
        return refuse(survey, FRC_ERROR_LIMIT,
                      _("elements are nested more than %d deep, which is the limit. Look for "
                        "missing end tags."),
                      FRC_XML_MAX_DEPTH);
    return last + 1;
}

static const char *skip_tag(Survey *survey)
{
    guint n_attributes = 0;
    const char *last = find_tag_end(survey, &n_attributes);
    if (n_attributes > FRC_XML_MAX_ATTRIBUTES)
        return refuse(survey, FRC_ERROR_LIMIT,
                      _("a tag has more than %d attributes, which is the limit. Remove those that "
                        "the format does not have."),
                      FRC_XML_MAX_ATTRIBUTES);
    if (last - survey->tag > FRC_XML_MAX_BYTES)
        return refuse(survey, FRC_ERROR_LIMIT,
                      _("a tag is longer than the limit of %d MB. Shorten it."),
                      FRC_XML_MAX_BYTES / 1000000);
    if (last == survey->end)
        return refuse_open_end(survey);
    if (*last == '<')
        return refuse(survey, FRC_ERROR_INVALID,
                      _("a tag is damaged. Look for a missing quote or “>”, and write “<” in a "
                        "text as &lt;."));
    if (survey->tag[1] == '>')
        return last;
    if (survey->tag[1] != '/')
        return check_start_tag(survey, last);
    survey->depth--;
    return last + 1;
}

static const char *skip_markup(Survey *survey)
{
    if (survey->tag + 1 == survey->end)
        return refuse_open_end(survey);
    if (survey->tag[1] == '!')
        return skip_declaration(survey);
    return survey->tag[1] == '?' ? skip_instruction(survey) : skip_tag(survey);
}

gboolean frc_xml_survey(GBytes *text, FrcXmlQuota *quotas, guint n_quotas, GError **error)
{
    gsize size;
    const char *at = g_bytes_get_data(text, &size);
    if (size == 0)
        return TRUE;
    Survey survey = {
        .start = at, .end = at + size, .quotas = quotas, .n_quotas = n_quotas, .error = error};
    for (guint i = 0; i < n_quotas; i++)
        survey.may_have_quota[(guchar)quotas[i].element[1]] = TRUE;

    while (at && at < survey.end) {
        survey.tag = at;
        at = *at == '<' ? skip_markup(&survey) : at + 1;
    }
    return at != NULL;
}
