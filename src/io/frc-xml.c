#include "frc-xml.h"

#include "frc-config.h"
#include "frc-data-resources.h"
#include "frc-dossier-xml.h"
#include "frc-error.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/relaxng.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlRelaxNG, xmlRelaxNGFree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlRelaxNGParserCtxt, xmlRelaxNGFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlRelaxNGValidCtxt, xmlRelaxNGFreeValidCtxt)

#if LIBXML_VERSION >= 21200
typedef const xmlError ReportedError;
#else
typedef xmlError ReportedError;
#endif

static const struct {
    const char *element;
    guint limit;
} LIMITS[] = {
    {"row", FRC_MAX_ROWS},
    {"column", FRC_MAX_COLUMNS},
    {"filter", FRC_MAX_COLUMNS},
    {"variable", FRC_MAX_VARIABLES},
};

typedef struct {
    GError *first_error;
    guint counts[G_N_ELEMENTS(LIMITS)];
} Watch;

/* Returns where to put an error, or NULL if an earlier one stands. */
static GError **stop_parser(xmlParserCtxt *parser)
{
    Watch *watch = parser->_private;
    xmlStopParser(parser);
    return watch->first_error ? NULL : &watch->first_error;
}

static void refuse_dtd(void *context, G_GNUC_UNUSED const xmlChar *name,
                       G_GNUC_UNUSED const xmlChar *public_id,
                       G_GNUC_UNUSED const xmlChar *system_id)
{
    const int line = xmlSAX2GetLineNumber(context);
    frc_fail(stop_parser(context), FRC_ERROR_INVALID,
             _("Line %d: a dossier may hold no DTD and no entity declaration. Remove the DOCTYPE."),
             line);
}

static void count_element(void *context, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                          G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int n_namespaces,
                          G_GNUC_UNUSED const xmlChar **namespaces, G_GNUC_UNUSED int n_attributes,
                          G_GNUC_UNUSED int n_defaulted, G_GNUC_UNUSED const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    Watch *watch = parser->_private;
    for (guint i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
        if (!g_str_equal(name, LIMITS[i].element) || ++watch->counts[i] <= LIMITS[i].limit)
            continue;
        const int line = xmlSAX2GetLineNumber(context);
        frc_fail(stop_parser(parser), FRC_ERROR_LIMIT,
                 _("Line %d: there are more than %u <%s> elements, which is the limit. Keep only "
                   "those that you need."),
                 line, LIMITS[i].limit, LIMITS[i].element);
        return;
    }
}

static char *dup_message(ReportedError *reported)
{
    char *message = g_utf8_make_valid(reported->message ? reported->message : "", -1);
    return g_strstrip(g_strdelimit(message, "\n", ' '));
}

static void note_parse_error(void *context, ReportedError *reported)
{
    const xmlParserCtxt *parser = context;
    Watch *watch = parser->_private;
    if (watch->first_error || reported->level < XML_ERR_ERROR)
        return;
    g_autofree char *message = dup_message(reported);
    frc_fail(
        &watch->first_error, FRC_ERROR_INVALID,
        _("Line %d: the file is cut off or damaged (%s). Mend it there in a text editor, or get a "
          "complete copy."),
        reported->line, message);
}

/* `document` stays NULL unless the parser's handlers build one. */
static gboolean run_parser(xmlParserCtxt *parser, GBytes *contents, xmlDoc **document,
                           GError **error)
{
    Watch watch = {0};
    parser->_private = &watch;
    parser->sax->internalSubset = refuse_dtd;
    parser->sax->serror = note_parse_error;

    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    const int flags = XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA | XML_PARSE_COMPACT;
    *document = xmlCtxtReadMemory(parser, data, (int)size, NULL, NULL, flags);
    parser->_private = NULL;
    if (!watch.first_error)
        return TRUE;
    g_propagate_error(error, watch.first_error);
    return FALSE;
}

/* Builds no tree, so an oversized or damaged file is refused before it fills the memory. */
static gboolean survey(GBytes *contents, GError **error)
{
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    *parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC, .startElementNs = count_element};
    g_autoptr(xmlDoc) no_document = NULL;
    return run_parser(parser, contents, &no_document, error);
}

xmlDoc *frc_xml_parse(GBytes *contents, GError **error)
{
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    g_autoptr(xmlDoc) document = NULL;
    if (!survey(contents, error) || !run_parser(parser, contents, &document, error))
        return NULL;
    if (!document)
        frc_fail(error, FRC_ERROR_INVALID, _("The file is empty. Get a complete copy."));
    return g_steal_pointer(&document);
}

static void note_schema_error(void *context, ReportedError *reported)
{
    GError **first_error = context;
    if (*first_error)
        return;
    g_autofree char *message = dup_message(reported);
    frc_fail(
        first_error, FRC_ERROR_INVALID,
        _("Line %d: this does not follow the dossier format (%s). Compare it with a dossier that "
          "Fractile has saved."),
        reported->line, message);
}

static xmlRelaxNG *read_schema(void)
{
    g_autoptr(GBytes) source =
        g_resource_lookup_data(frc_data_get_resource(), FRC_RESOURCE_PATH "/dossier.rng", 0, NULL);
    gsize size;
    const char *data = g_bytes_get_data(source, &size);
    g_autoptr(xmlRelaxNGParserCtxt) parser = xmlRelaxNGNewMemParserCtxt(data, (int)size);
    return xmlRelaxNGParse(parser);
}

/* libxml2 fills its tables of encodings and of schema types at their first use, without a lock. */
void frc_dossier_xml_init(void)
{
    xmlInitParser();
    xmlRelaxNGFree(read_schema());
}

gboolean frc_xml_validate(xmlDoc *document, GError **error)
{
    g_autoptr(xmlRelaxNG) schema = read_schema();
    g_assert(schema);

    GError *first_error = NULL;
    g_autoptr(xmlRelaxNGValidCtxt) validator = xmlRelaxNGNewValidCtxt(schema);
    xmlRelaxNGSetValidStructuredErrors(validator, note_schema_error, &first_error);
    const gboolean is_valid = xmlRelaxNGValidateDoc(validator, document) == 0;
    if (!is_valid && !first_error)
        note_schema_error(&first_error, &(xmlError){.line = 1});
    if (is_valid)
        g_clear_error(&first_error);
    else
        g_propagate_error(error, first_error);
    return is_valid;
}
