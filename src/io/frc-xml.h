/* Reads XML that comes from strangers as a stream of events, with no tree in memory. */
#pragma once

#include <glib.h>

#define FRC_XML_MAX_ATTRIBUTES 100
#define FRC_XML_MAX_DEPTH 200
/* Of one tag, and of the text of one element. */
#define FRC_XML_MAX_BYTES 10000000

typedef struct {
    const char *name;
    char *value; /* trimmed and clean */
} FrcXmlAttribute;

/* Valid during the call that receives it. */
typedef struct {
    const char *name;
    guint line;
    const FrcXmlAttribute *attributes;
    guint n_attributes;
} FrcXmlTag;

typedef struct FrcXmlListener FrcXmlListener;

/* The first member of its owner. An error ends the reading. Text comes in pieces, with no zero at
 * the end. */
struct FrcXmlListener {
    gboolean (*open)(FrcXmlListener *self, const FrcXmlTag *tag, GError **error);
    gboolean (*text)(FrcXmlListener *self, const char *text, gsize length, guint line,
                     GError **error);
    gboolean (*close)(FrcXmlListener *self, GError **error);
};

/* As UTF-8, by the byte-order mark, the zero bytes of UTF-16 or the declaration. */
GBytes *frc_xml_decode(GBytes *contents, GError **error);
/* Takes UTF-8 that frc_xml_survey() has passed. Refuses whatever is in a namespace. */
gboolean frc_xml_read(GBytes *text, FrcXmlListener *listener, GError **error);
/* NULL if the tag has no such attribute. */
const char *frc_xml_tag_get(const FrcXmlTag *self, const char *attribute);
