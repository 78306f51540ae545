/* Parses XML that comes from strangers, and checks it against the dossier's schema. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* Refuses a DTD, and with it every entity and every reference to another file. Also
 * refuses more rows, columns, filters or variables than the limits allow. */
xmlDoc *frc_xml_parse(GBytes *contents, GError **error);
gboolean frc_xml_validate(xmlDoc *document, GError **error);
