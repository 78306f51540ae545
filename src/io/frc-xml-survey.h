/* A quick look at the tags before they are parsed. It finds a file that is past a limit several
 * times sooner than the parser would, and keeps from the parser what would make it slow: the time
 * that libxml2 takes for one tag grows with the square of its attributes. */
#pragma once

#include <glib.h>

typedef struct {
    const char *element;
    guint limit;
    guint count; /* set by the survey */
} FrcXmlQuota;

/* Takes UTF-8. Refuses a DTD, and with it every entity and every reference to another file. Also
 * refuses what exceeds a quota or a limit of frc-xml.h. */
gboolean frc_xml_survey(GBytes *text, FrcXmlQuota *quotas, guint n_quotas, GError **error);
