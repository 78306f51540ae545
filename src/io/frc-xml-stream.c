#include "frc-xml-stream.h"

#include "frc-error.h"
#include "frc-workbook-private.h"
#include "frc-xml-error.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

/* libxml2's time grows with the square of each of these. No spreadsheet comes near them. */
enum {
    MOST_ATTRIBUTES = 200,
    MOST_NAMESPACES = 200,
    MOST_NAMES = 20000,
    LONGEST_TAG = 128 << 10,
};

enum {
    LONGEST_TEXT = 16 << 20,
    BLOCK_SIZE = 64 << 10,
};

/* As libxml2 hands them to a SAX2 handler. */
typedef struct {
    const char *name;
    const char *prefix;
    const char *uri;
    const char *value;
    const char *value_end;
} Attribute;

struct FrcXmlStream {
    const char *path;
    FrcZipPart *part;
    FrcXmlHandlers handlers;
    gpointer state;
    xmlParserCtxt *parser;
    GError *error;

    guint8 block[BLOCK_SIZE];
    gsize block_size;
    gsize block_used;
    gsize bytes_since_event;
    gsize bytes_since_element;

    guint depth;
    guint skipped_depth; /* 0 if nothing is being skipped */
    guint collected_depth;
    GString *collected;

    const Attribute *attributes;
    guint n_attributes;
    GString *values[MOST_ATTRIBUTES];
};

static gboolean refuse_structure(GError **error)
{
    return frc_fail(error, FRC_ERROR_LIMIT,
                    _("The workbook's XML is beyond the limit of %d levels, %d attributes, %d kB "
                      "in one tag or %d MB between two. Open it in a spreadsheet program and save "
                      "it again."),
                    FRC_MAX_XML_DEPTH, MOST_ATTRIBUTES, LONGEST_TAG >> 10, LONGEST_TEXT >> 20);
}

gboolean frc_xml_check_text_size(gsize size, GError **error)
{
    return size < (gsize)FRC_MAX_CELL_KILOBYTES * 1000 ||
           frc_fail(error, FRC_ERROR_LIMIT,
                    _("A cell is longer than the limit of %d kB. Shorten it."),
                    FRC_MAX_CELL_KILOBYTES);
}

static gboolean fill_block(FrcXmlStream *self)
{
    if (self->bytes_since_event > LONGEST_TAG || self->bytes_since_element > LONGEST_TEXT ||
        (self->parser && xmlDictSize(self->parser->dict) > MOST_NAMES))
        return refuse_structure(&self->error);
    const gssize size = frc_zip_part_read(self->part, self->block, sizeof self->block);
    if (size < 0)
        return frc_workbook_refuse_damage(self->path, &self->error);
    self->block_size = (gsize)size;
    self->block_used = 0;
    return TRUE;
}

/* After an error the input just ends: the parser may not be stopped from in here. */
static int feed_parser(void *context, char *buffer, int size)
{
    FrcXmlStream *self = context;
    if (self->error || (self->block_used == self->block_size && !fill_block(self)))
        return 0;
    const gsize count = MIN((gsize)size, self->block_size - self->block_used);
    memcpy(buffer, self->block + self->block_used, count);
    self->block_used += count;
    self->bytes_since_event += count;
    self->bytes_since_element += count;
    return (int)count;
}

static void start_element(void *context, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                          G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int n_namespaces,
                          G_GNUC_UNUSED const xmlChar **namespaces, int n_attributes,
                          G_GNUC_UNUSED int n_defaulted, const xmlChar **attributes)
{
    FrcXmlStream *self = context;
    self->bytes_since_event = self->bytes_since_element = 0;
    self->depth++;
    if (self->error)
        return;
    if (self->depth > FRC_MAX_XML_DEPTH || n_attributes > MOST_ATTRIBUTES ||
        self->parser->nsNr / 2 > MOST_NAMESPACES) {
        refuse_structure(&self->error);
    } else if (!self->skipped_depth) {
        self->attributes = (const Attribute *)attributes;
        self->n_attributes = (guint)n_attributes;
        self->handlers.start(self->state, self, (const char *)name, &self->error);
    }
}

static void end_element(void *context, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                        G_GNUC_UNUSED const xmlChar *uri)
{
    FrcXmlStream *self = context;
    self->bytes_since_event = 0;
    if (self->depth == self->collected_depth) {
        self->collected = NULL;
        self->collected_depth = 0;
    }
    if (!self->error && !self->skipped_depth && self->handlers.end)
        self->handlers.end(self->state, self, (const char *)name, &self->error);
    if (self->depth == self->skipped_depth)
        self->skipped_depth = 0;
    self->depth--;
}

static void add_text(void *context, const xmlChar *text, int size)
{
    FrcXmlStream *self = context;
    self->bytes_since_event = 0;
    if (self->collected && !self->skipped_depth && !self->error &&
        frc_xml_check_text_size(self->collected->len + (gsize)size, &self->error))
        g_string_append_len(self->collected, (const char *)text, size);
}

static void refuse_dtd(void *context, G_GNUC_UNUSED const xmlChar *name,
                       G_GNUC_UNUSED const xmlChar *public_id,
                       G_GNUC_UNUSED const xmlChar *system_id)
{
    FrcXmlStream *self = context;
    xmlStopParser(self->parser);
    if (!self->error)
        frc_fail(&self->error, FRC_ERROR_INVALID,
                 _("A workbook may hold no DTD and no entity declaration. Open it in a spreadsheet "
                   "program and save it again."));
}

static void note_error(void *context, FrcXmlError *reported)
{
    FrcXmlStream *self = context;
    if (!self->error && reported->level == XML_ERR_FATAL)
        frc_workbook_refuse_damage(self->path, &self->error);
}

static void parse(FrcXmlStream *self)
{
    xmlSAXHandler sax = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = start_element,
        .endElementNs = end_element,
        .characters = add_text,
        .ignorableWhitespace = add_text,
        .internalSubset = refuse_dtd,
        .serror = note_error,
    };
    self->parser =
        xmlCreateIOParserCtxt(&sax, self, feed_parser, NULL, self, XML_CHAR_ENCODING_NONE);
    g_assert(self->parser);
    /* With the DTD refused, the only entities to replace are XML's own five. */
    xmlCtxtUseOptions(self->parser, XML_PARSE_NONET | XML_PARSE_NOENT);

    /* Errors of encoding bypass the parser's handler. This one belongs to the thread. */
    xmlSetStructuredErrorFunc(self, note_error);
    const gboolean is_well_formed = xmlParseDocument(self->parser) == 0;
    xmlSetStructuredErrorFunc(NULL, NULL);

    /* A zero byte ends the parsing early, and so before the CRC is checked. */
    const gboolean is_whole = frc_zip_part_read(self->part, self->block, 1) == 0;
    if (!self->error && !(is_well_formed && is_whole))
        frc_workbook_refuse_damage(self->path, &self->error);
    xmlFreeDoc(self->parser->myDoc);
    xmlFreeParserCtxt(self->parser);
}

gboolean frc_xml_stream_read(FrcZip *zip, const char *path, FrcXmlHandlers handlers, gpointer state,
                             GError **error)
{
    g_autoptr(FrcZipPart) part = frc_zip_open_part(zip, path, error);
    if (!part)
        return FALSE;
    g_autofree FrcXmlStream *self = g_new0(FrcXmlStream, 1);
    self->path = path;
    self->part = part;
    self->handlers = handlers;
    self->state = state;
    parse(self);

    for (guint i = 0; i < MOST_ATTRIBUTES; i++) {
        if (self->values[i])
            g_string_free(self->values[i], TRUE);
    }
    if (!self->error)
        return TRUE;
    g_propagate_error(error, self->error);
    return FALSE;
}

guint frc_xml_stream_get_depth(const FrcXmlStream *self)
{
    return self->depth;
}

const char *frc_xml_stream_get_in(FrcXmlStream *self, const char *uri_end, const char *name)
{
    for (guint i = 0; i < self->n_attributes; i++) {
        const Attribute *attribute = &self->attributes[i];
        if (*attribute->name != *name || !g_str_equal(attribute->name, name))
            continue;
        if (uri_end && !(attribute->uri && g_str_has_suffix(attribute->uri, uri_end)))
            continue;
        if (!self->values[i])
            self->values[i] = g_string_new(NULL);
        GString *value = g_string_truncate(self->values[i], 0);
        return g_string_append_len(value, attribute->value, attribute->value_end - attribute->value)
            ->str;
    }
    return NULL;
}

const char *frc_xml_stream_get(FrcXmlStream *self, const char *name)
{
    return frc_xml_stream_get_in(self, NULL, name);
}

gboolean frc_xml_stream_has(FrcXmlStream *self, const char *name, const char *value)
{
    return g_strcmp0(frc_xml_stream_get(self, name), value) == 0;
}

void frc_xml_stream_collect(FrcXmlStream *self, GString *text)
{
    if (self->collected)
        return;
    self->collected = text;
    self->collected_depth = self->depth;
}

void frc_xml_stream_skip(FrcXmlStream *self)
{
    self->skipped_depth = self->depth;
}

gboolean frc_xml_parse_count(const char *text, guint *count)
{
    if (!text || !*text)
        return FALSE;
    guint64 value = 0;
    for (const char *at = text; *at; at++) {
        if (!g_ascii_isdigit(*at))
            return FALSE;
        value = MIN(10 * value + (guint64)(*at - '0'), G_MAXINT);
    }
    *count = (guint)value;
    return TRUE;
}
