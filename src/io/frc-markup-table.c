#include "frc-markup-table.h"

#include "frc-error.h"
#include "frc-file.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    SNIFFED_BYTES = 1 << 16
};

/* HTML, whole or in part; Excel 2003 XML; flat OpenDocument; Gnumeric. */
static const char *const TAGS[] = {
    "<!doctype html",   "<html",  "<head", "<meta",     "<body",
    "<style",           "<table", "<tr",   "<workbook", "<ss:workbook",
    "<office:document", "<gnm:"};

/* In lower case, and without the zero bytes of UTF-16. */
static char *dup_start(GBytes *contents)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    GString *start = g_string_new(NULL);
    for (gsize i = 0; i < MIN(size, SNIFFED_BYTES); i++) {
        if (data[i])
            g_string_append_c(start, g_ascii_tolower(data[i]));
    }
    return g_string_free(start, FALSE);
}

static gboolean is_markup_table(GBytes *contents)
{
    g_autofree char *start = dup_start(contents);
    /* Excel's "single file web page" */
    if (g_str_has_prefix(start, "mime-version:"))
        return TRUE;
    if (!frc_file_looks_like_xml(contents) || strstr(start, "<dossier"))
        return FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(TAGS); i++) {
        if (strstr(start, TAGS[i]))
            return TRUE;
    }
    return FALSE;
}

gboolean frc_markup_table_check(GBytes *contents, GError **error)
{
    return !is_markup_table(contents) ||
           frc_fail(error, FRC_ERROR_UNSUPPORTED,
                    _("This file is a web page or a spreadsheet in plain XML, which cannot be "
                      "read. Open it in a spreadsheet program and save it as .xlsx."));
}
