#pragma once

#include <libxml/parser.h>

/* What libxml2 hands to a handler of errors. */
#if LIBXML_VERSION >= 21200
typedef const xmlError FrcXmlError;
#else
typedef xmlError FrcXmlError;
#endif
