#include "frc-xml.h"

#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-text.h"
#include "frc-xml-error.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

enum {
    LONGEST_DECLARATION = 200,
    /* libxml2 keeps each new name in a table that gets slow when it is full. */
    MAX_NAMESPACES = 1000
};

/* How SAX2 passes an attribute. */
enum {
    PART_NAME,
    PART_PREFIX,
    PART_URI,
    PART_VALUE,
    PART_VALUE_END,
    N_PARTS
};

typedef struct {
    FrcXmlListener *listener;
    const char *unread;
    gsize n_unread;
    guint n_namespaces;
    GError *error;
} Reading;

/* libxml2 fills its table of encodings at the first use, without a lock. */
void frc_dossier_xml_init(void)
{
    xmlInitParser();
}

static gboolean starts_with(GBytes *contents, const char *bytes, gsize length)
{
    return g_bytes_get_size(contents) >= length &&
           memcmp(g_bytes_get_data(contents, NULL), bytes, length) == 0;
}

/* XML 1.0, appendix F. NULL for UTF-8. */
static char *dup_encoding(GBytes *contents)
{
    if (starts_with(contents, "\xff\xfe", 2) || starts_with(contents, "<\0", 2))
        return g_strdup("UTF-16LE");
    if (starts_with(contents, "\xfe\xff", 2) || starts_with(contents, "\0<", 2))
        return g_strdup("UTF-16BE");
    if (!starts_with(contents, "<?xml", 5))
        return NULL;

    g_autofree char *start = g_strndup(g_bytes_get_data(contents, NULL),
                                       MIN(g_bytes_get_size(contents), LONGEST_DECLARATION));
    g_autoptr(GRegex) declaration =
        g_regex_new("^[^>]*\\sencoding\\s*=\\s*[\"']([A-Za-z0-9._-]+)[\"']", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(declaration, start, 0, &match))
        return NULL;
    g_autofree char *name = g_match_info_fetch(match, 1);
    /* A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
    const gboolean is_utf8 =
        g_ascii_strcasecmp(name, "UTF-8") == 0 || g_ascii_strncasecmp(name, "UTF-16", 6) == 0;
    return is_utf8 ? NULL : g_steal_pointer(&name);
}

GBytes *frc_xml_decode(GBytes *contents, GError **error)
{
    g_autofree char *encoding = dup_encoding(contents);
    if (!encoding)
        return g_bytes_ref(contents);

    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    gsize length;
    char *text = g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL);
    if (text)
        return g_bytes_new_take(text, length);
    frc_fail(error, FRC_ERROR_INVALID,
             _("The file cannot be read as %s, which it claims to be. Save it as UTF-8 in a text "
               "editor, or get a complete copy."),
             encoding);
    return NULL;
}

const char *frc_xml_tag_get(const FrcXmlTag *self, const char *attribute)
{
    for (guint i = 0; i < self->n_attributes; i++) {
        if (g_str_equal(self->attributes[i].name, attribute))
            return self->attributes[i].value;
    }
    return NULL;
}

/* NULL after an error, when the parser has been told to stop. */
static Reading *get_reading(xmlParserCtxt *parser)
{
    Reading *reading = parser->_private;
    if (!reading->error)
        return reading;
    xmlStopParser(parser);
    return NULL;
}

static void refuse_namespace(const xmlChar *name, guint line, GError **error)
{
    frc_fail(error, FRC_ERROR_INVALID,
             _("Line %u: “%s” has a namespace, and the dossier format has none. Remove the "
               "prefix or the xmlns attribute."),
             line, (const char *)name);
}

static void check_prefixes(const xmlChar **attributes, const FrcXmlTag *tag, GError **error)
{
    for (gsize i = 0; i < tag->n_attributes && !*error; i++) {
        const xmlChar **parts = attributes + i * N_PARTS;
        if (parts[PART_PREFIX])
            refuse_namespace(parts[PART_NAME], tag->line, error);
    }
}

static void announce(Reading *reading, FrcXmlTag tag, const xmlChar **attributes)
{
    g_autofree FrcXmlAttribute *list = g_new(FrcXmlAttribute, tag.n_attributes);
    for (gsize i = 0; i < tag.n_attributes; i++) {
        const xmlChar **parts = attributes + i * N_PARTS;
        g_autofree char *raw =
            g_strndup((const char *)parts[PART_VALUE], parts[PART_VALUE_END] - parts[PART_VALUE]);
        list[i] = (FrcXmlAttribute){(const char *)parts[PART_NAME], frc_text_dup_clean(raw)};
    }
    tag.attributes = list;
    reading->listener->open(reading->listener, &tag, &reading->error);
    for (guint i = 0; i < tag.n_attributes; i++)
        g_free(list[i].value);
}

static void on_open(void *parser, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                    const xmlChar *uri, int n_namespaces, G_GNUC_UNUSED const xmlChar **namespaces,
                    int n_attributes, G_GNUC_UNUSED int n_defaulted, const xmlChar **attributes)
{
    Reading *reading = get_reading(parser);
    if (!reading)
        return;
    const FrcXmlTag tag = {.name = (const char *)name,
                           .line = (guint)xmlSAX2GetLineNumber(parser),
                           .n_attributes = (guint)n_attributes};
    reading->n_namespaces += n_namespaces;
    /* A web page or a drawing has a namespace too, but is better refused by its name. */
    announce(reading, tag, attributes);
    check_prefixes(attributes, &tag, &reading->error);
    if (!reading->error && (uri || reading->n_namespaces > MAX_NAMESPACES))
        refuse_namespace(name, tag.line, &reading->error);
}

static void on_text(void *parser, const xmlChar *text, int length)
{
    Reading *reading = get_reading(parser);
    if (reading)
        reading->listener->text(reading->listener, (const char *)text, (gsize)length,
                                (guint)xmlSAX2GetLineNumber(parser), &reading->error);
}

static void on_close(void *parser, G_GNUC_UNUSED const xmlChar *name,
                     G_GNUC_UNUSED const xmlChar *prefix, G_GNUC_UNUSED const xmlChar *uri)
{
    Reading *reading = get_reading(parser);
    if (reading)
        reading->listener->close(reading->listener, &reading->error);
}

static void on_error(void *context, FrcXmlError *reported)
{
    const xmlParserCtxt *parser = context;
    Reading *reading = parser->_private;
    if (reading->error || reported->level < XML_ERR_ERROR)
        return;
    g_autofree char *message = g_utf8_make_valid(reported->message ? reported->message : "", -1);
    frc_fail(
        &reading->error, FRC_ERROR_INVALID,
        _("Line %d: the file is cut off or damaged (%s). Mend it there in a text editor, or get a "
          "complete copy."),
        reported->line, g_strstrip(g_strdelimit(message, "\n", ' ')));
}

/* The file ends early after an error, because the parser would go on looking for more. */
static int feed(void *context, char *buffer, int room)
{
    Reading *reading = context;
    const gsize length = reading->error ? 0 : MIN(reading->n_unread, (gsize)room);
    memcpy(buffer, reading->unread, length);
    reading->unread += length;
    reading->n_unread -= length;
    return (int)length;
}

gboolean frc_xml_read(GBytes *text, FrcXmlListener *listener, GError **error)
{
    Reading reading = {.listener = listener};
    reading.unread = g_bytes_get_data(text, &reading.n_unread);
    if (starts_with(text, "\ufeff", strlen("\ufeff"))) {
        reading.unread += strlen("\ufeff");
        reading.n_unread -= strlen("\ufeff");
    }
    if (reading.n_unread == 0)
        return frc_fail(error, FRC_ERROR_INVALID, _("The file is empty. Get a complete copy."));

    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = &reading;
    *parser->sax = (xmlSAXHandler){
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_open,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .endElementNs = on_close,
        .serror = on_error,
    };
    /* NOENT resolves &amp; in attributes. No other entity can exist, as the survey refuses a DTD.
     * The encoding is fixed so that the parser sees the very text that was surveyed. Its
     * own limits on size give way to ours, because they also strike between long tags. */
    const int flags = XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC |
                      XML_PARSE_HUGE;
    xmlFreeDoc(xmlCtxtReadIO(parser, feed, NULL, &reading, NULL, "UTF-8", flags));
    if (!parser->wellFormed)
        on_error(parser, &(xmlError){.level = XML_ERR_FATAL, .line = xmlSAX2GetLineNumber(parser)});
    if (!reading.error)
        return TRUE;
    g_propagate_error(error, reading.error);
    return FALSE;
}
