/* Walks the XML in a part of a workbook once, in bounded memory. A DTD is refused. */
#pragma once

#include "frc-zip.h"

#define FRC_MAX_XML_DEPTH 100
#define FRC_MAX_CELL_KILOBYTES 200

typedef struct FrcXmlStream FrcXmlStream;

/* Names come without their prefix. A handler that returns FALSE has set the error. */
typedef struct {
    gboolean (*start)(gpointer state, FrcXmlStream *stream, const char *name, GError **error);
    gboolean (*end)(gpointer state, FrcXmlStream *stream, const char *name, GError **error);
} FrcXmlHandlers;

/* `handlers.end` may be NULL. */
gboolean frc_xml_stream_read(FrcZip *zip, const char *path, FrcXmlHandlers handlers, gpointer state,
                             GError **error);

/* 1 for the root. */
guint frc_xml_stream_get_depth(const FrcXmlStream *self);

/* The rest is for the start handler. Attributes are NULL if absent, and last until it returns. */
const char *frc_xml_stream_get(FrcXmlStream *self, const char *name);
/* Only in a namespace whose URI ends so. */
const char *frc_xml_stream_get_in(FrcXmlStream *self, const char *uri_end, const char *name);
gboolean frc_xml_stream_has(FrcXmlStream *self, const char *name, const char *value);
/* Appends all text inside this element to `text`. */
void frc_xml_stream_collect(FrcXmlStream *self, GString *text);
/* Nothing inside this element is reported or collected, and neither is its end. */
void frc_xml_stream_skip(FrcXmlStream *self);

/* Digits only. A number that is too large becomes G_MAXINT. */
gboolean frc_xml_parse_count(const char *text, guint *count);
/* Refuses a text of this many bytes if it is too long for a cell. */
gboolean frc_xml_check_text_size(gsize size, GError **error);
