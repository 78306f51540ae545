#include "frc-file.h"

#include "frc-error.h"
#include "frc-system.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

enum {
    MEGABYTE = 1 << 20,
    CHUNK_SIZE = 1 << 16
};

static GBytes *refuse_size(guint max_megabytes, GError **error)
{
    frc_fail(error, FRC_ERROR_LIMIT,
             _("The file is larger than the limit of %u MB. Keep only the tests and columns that "
               "you need."),
             max_megabytes);
    return NULL;
}

static GBytes *refuse_reading(int cause, GError **error)
{
    frc_fail(error, FRC_ERROR_INVALID,
             _("The file cannot be read (%s). Check its name and permissions."), g_strerror(cause));
    return NULL;
}

GBytes *frc_file_read_stream(FILE *stream, guint max_megabytes, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 chunk[CHUNK_SIZE];
    while (!feof(stream)) {
        const size_t length = fread(chunk, 1, sizeof chunk, stream);
        if (ferror(stream))
            return refuse_reading(errno, error);
        g_byte_array_append(contents, chunk, (guint)length);
        if (contents->len > max_megabytes * MEGABYTE)
            return refuse_size(max_megabytes, error);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

GBytes *frc_file_read(const char *path, guint max_megabytes, GError **error)
{
    GStatBuf status;
    const goffset size = g_stat(path, &status) == 0 ? status.st_size : 0;
    if (size > (goffset)max_megabytes * MEGABYTE)
        return refuse_size(max_megabytes, error);
    /* Copying so large a file would take longer than finding that it is past a limit. */
    g_autoptr(GMappedFile) mapped = size > (goffset)FRC_MAX_TABLE_MEGABYTES * MEGABYTE
                                        ? g_mapped_file_new(path, FALSE, NULL)
                                        : NULL;
    if (mapped)
        return g_mapped_file_get_bytes(mapped);

    FILE *stream = g_fopen(path, "rb");
    if (!stream)
        return refuse_reading(errno, error);
    GBytes *contents = frc_file_read_stream(stream, max_megabytes, error);
    fclose(stream);
    return contents;
}

static gboolean refuse_writing(const char *cause, GError **error)
{
    return frc_fail(
        error, FRC_ERROR_INVALID,
        _("The file cannot be saved (%s). Choose another name or folder, or free some space."),
        cause);
}

static gboolean report_damage(const char *copy_path, int cause, GError **error)
{
    g_autofree char *copy = g_filename_display_name(copy_path);
    return frc_fail(error, FRC_ERROR_INVALID,
                    _("The file was only partly written (%s). Its complete new contents are in "
                      "%s. Copy that file over it, or save again."),
                    g_strerror(cause), copy);
}

gboolean frc_file_write(const char *path, GBytes *contents, GError **error)
{
    const FrcWriteOutcome outcome = frc_system_write_file(path, contents, FRC_ACCESS_KEPT);
    g_autofree char *copy_path = outcome.copy_path;
    switch (outcome.status) {
    case FRC_WRITE_DONE:
        return TRUE;
    case FRC_WRITE_NOT_A_FILE:
        return refuse_writing(_("it is not an ordinary file"), error);
    case FRC_WRITE_READ_ONLY:
        return refuse_writing(_("it is read-only"), error);
    case FRC_WRITE_TORN:
        return report_damage(copy_path, outcome.cause, error);
    default:
        return refuse_writing(g_strerror(outcome.cause), error);
    }
}

gboolean frc_file_write_private(const char *path, GBytes *contents, GError **error)
{
    const FrcWriteOutcome outcome = frc_system_write_file(path, contents, FRC_ACCESS_PRIVATE);
    return outcome.status == FRC_WRITE_DONE ||
           frc_fail(error, FRC_ERROR_INVALID, "%s", g_strerror(outcome.cause));
}

char *frc_file_dup_fitting_name(const char *stem, const char *suffix)
{
    const char *end;
    g_utf8_validate_len(stem, MIN(strlen(stem), FRC_MAX_NAME_BYTES - strlen(suffix)), &end);
    return g_strdup_printf("%.*s%s", (int)(end - stem), stem, suffix);
}

char *frc_file_dup_checksum_of(GBytes *contents)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
}

char *frc_file_dup_checksum(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_DOSSIER_MEGABYTES, NULL);
    return contents ? frc_file_dup_checksum_of(contents) : g_strdup("unreadable");
}

gboolean frc_file_is_same(const char *first_path, const char *second_path)
{
    if (!first_path || !second_path)
        return FALSE;
    g_autofree char *first = frc_system_dup_identity(first_path);
    g_autofree char *second = frc_system_dup_identity(second_path);
    return g_str_equal(first, second);
}

gboolean frc_file_looks_like_xml(GBytes *contents)
{
    static const char marks_and_blanks[] = "\xef\xbb\xbf\xfe\xff \t\r\n";
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    for (gsize i = 0; i < size; i++) {
        /* strchr() also finds the zero bytes of UTF-16. */
        if (!strchr(marks_and_blanks, data[i]))
            return data[i] == '<';
    }
    return FALSE;
}
