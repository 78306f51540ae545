#include "frc-decode.h"

#include "frc-error.h"

#include <glib/gi18n.h>
#include <string.h>

#define BYTE_ORDER_MARK "\ufeff"

static gboolean starts_with(const char *data, gsize size, const char *bytes, gsize length)
{
    return size >= length && memcmp(data, bytes, length) == 0;
}

static gboolean is_utf8(const char *data, gsize size)
{
    /* Most tables are ASCII, which is checked many bytes at a time. */
    guint64 bits = 0;
    for (gsize i = 0; i < size; i += sizeof bits) {
        guint64 word = 0;
        if (i + sizeof word <= size)
            memcpy(&word, data + i, sizeof word);
        else
            memcpy(&word, data + i, size - i);
        bits |= word;
    }
    if (bits & G_GUINT64_CONSTANT(0x8080808080808080))
        return g_utf8_validate_len(data, size, NULL);
    return size == 0 || !memchr(data, '\0', size);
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

    if (starts_with(data, size, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) || is_utf8(data, size))
        return "UTF-8";

    gsize zeros_by_parity[2] = {0};
    for (gsize i = 0; i < size; i++)
        zeros_by_parity[i % 2] += data[i] == '\0';
    if (MAX(zeros_by_parity[0], zeros_by_parity[1]) > size / 8)
        return zeros_by_parity[1] > zeros_by_parity[0] ? "UTF-16LE" : "UTF-16BE";
    return FRC_FALLBACK_ENCODING;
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

/* Windows-1252 leaves five bytes undefined that other code pages use for letters. Digits are the
 * same in all of them, so such a letter is no reason to refuse a table. */
static char *convert_from_fallback(const char *data, gsize size, gsize *length, GError **error)
{
    g_autofree char *defined = g_memdup2(data, size);
    for (gsize i = 0; i < size; i++) {
        if ((guchar)defined[i] > 0x80 && strchr("\x81\x8d\x8f\x90\x9d", defined[i]))
            defined[i] = '?';
    }
    return g_convert(defined, (gssize)size, "UTF-8", FRC_FALLBACK_ENCODING, NULL, length, error);
}

static char *convert(const char *data, gsize size, const char *encoding, GError **error)
{
    if (g_ascii_strcasecmp(encoding, "UTF-8") == 0)
        return is_utf8(data, size) ? g_strndup(data, size) : NULL;
    gsize length = 0;
    g_autofree char *text =
        g_str_equal(encoding, FRC_FALLBACK_ENCODING)
            ? convert_from_fallback(data, size, &length, error)
            : g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &length, error);
    return text && strlen(text) == length ? g_steal_pointer(&text) : NULL;
}

char *frc_decode_text(GBytes *contents, const char *encoding, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    if (size == 0)
        return g_strdup("");

    g_autoptr(GError) cause = NULL;
    char *text =
        convert(data, size, encoding ? encoding : frc_decode_find_encoding(contents), &cause);
    if (!text) {
        refuse_encoding(encoding, cause, error);
        return NULL;
    }
    /* Old Windows programs end a file with Ctrl+Z. */
    const gsize length = strlen(text);
    if (length > 0 && text[length - 1] == '\x1a')
        text[length - 1] = '\0';
    const gsize mark = strlen(BYTE_ORDER_MARK);
    if (g_str_has_prefix(text, BYTE_ORDER_MARK))
        memmove(text, text + mark, length - mark + 1);
    return text;
}
