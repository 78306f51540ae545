/* Packs workbooks in memory, for the tests and the fuzz target. */
#pragma once

#include <glib.h>

#define XLSX_RELATIONSHIP(id, type, target)                                                        \
    "<Relationship Id='" id "' Target='" target "' Type='http://schemas.openxmlformats.org/"       \
    "officeDocument/2006/relationships/" type "'/>"

/* What stands inside the root of each part. With no `workbook`, there is one sheet named "A". */
typedef struct {
    const char *sheet;
    const char *strings;
    const char *styles;
    const char *workbook;
} XlsxParts;

/* Paths and contents by turns, up to a NULL. */
GBytes *make_zip(const char *const *parts);
GBytes *make_ole(const char *stream_name, const guint8 *data, gsize size);
GBytes *make_xlsx(XlsxParts parts);
/* From what stands inside its one table, which is named "A". */
GBytes *make_ods(const char *rows);
