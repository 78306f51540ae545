#include "frc-decode.h"

#include "frc-error.h"

#include <glib/gi18n.h>
#include <string.h>

#define BYTE_ORDER_MARK "\ufeff"

static gboolean starts_with(const char *data, gsize size, const char *bytes, gsize length)
{
    return size >= length && memcmp(data, bytes, length) == 0;
}

const char *frc_decode_find_encoding(GBytes *contents)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    if (starts_with(data, size, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(data, size, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (starts_with(data, size, "\xff\xfe", 2))
        return "UTF-16LE";
    if (starts_with(data, size, "\xfe\xff", 2))
        return "UTF-16BE";

    gsize zeros_by_parity[2] = {0};
    for (gsize i = 0; i < size; i++)
        zeros_by_parity[i % 2] += data[i] == '\0';
    if (MAX(zeros_by_parity[0], zeros_by_parity[1]) > size / 8)
        return zeros_by_parity[1] > zeros_by_parity[0] ? "UTF-16LE" : "UTF-16BE";
    return g_utf8_validate_len(data, size, NULL) ? "UTF-8" : "WINDOWS-1252";
}

static gboolean is_workbook(const char *data, gsize size)
{
    return starts_with(data, size, "PK\3\4", 4) || starts_with(data, size, "\xd0\xcf\x11\xe0", 4);
}

static void refuse_encoding(const char *named, const GError *cause, GError **error)
{
    if (!named)
        frc_fail(error, FRC_ERROR_INVALID,
                 _("The file is not text in UTF-8, UTF-16 or Windows-1252. Save the table as CSV "
                   "in UTF-8."));
    else if (g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        frc_fail(error, FRC_ERROR_INVALID,
                 _("The encoding “%s” is not known. Name one such as UTF-8 or CP1250."), named);
    else
        frc_fail(error, FRC_ERROR_INVALID,
                 _("The file is not text in the encoding %s. Save the table as CSV in UTF-8."),
                 named);
}

char *frc_decode_text(GBytes *contents, const char *encoding, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    if (size == 0)
        return g_strdup("");
    if (is_workbook(data, size)) {
        frc_fail(error, FRC_ERROR_UNSUPPORTED,
                 _("This version cannot read workbooks. Save the sheet as CSV, or copy and paste "
                   "its cells."));
        return NULL;
    }

    gsize length;
    g_autoptr(GError) cause = NULL;
    g_autofree char *text =
        g_convert(data, (gssize)size, "UTF-8",
                  encoding ? encoding : frc_decode_find_encoding(contents), NULL, &length, &cause);
    if (!text || strlen(text) != length) {
        refuse_encoding(encoding, cause, error);
        return NULL;
    }
    /* Old Windows programs end a file with Ctrl+Z. */
    if (g_str_has_suffix(text, "\x1a"))
        text[length - 1] = '\0';
    return g_strdup(g_str_has_prefix(text, BYTE_ORDER_MARK) ? text + strlen(BYTE_ORDER_MARK)
                                                            : text);
}
