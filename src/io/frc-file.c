#include "frc-file.h"

#include "frc-error.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    MEGABYTE = 1 << 20,
    CHUNK_SIZE = 1 << 16,
    MAX_LINKS_FOLLOWED = 16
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

/* Renaming onto a link would replace the link and leave the file behind it as it was. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (guint i = 0; i < MAX_LINKS_FOLLOWED; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *absolute = g_canonicalize_filename(target, NULL);
        g_autofree char *folder = g_path_get_dirname(absolute);
        g_free(target);
        target = g_canonicalize_filename(link, folder);
    }
    return target;
}

static gboolean refuse_writing(const char *cause, GError **error)
{
    return frc_fail(
        error, FRC_ERROR_INVALID,
        _("The file cannot be saved (%s). Choose another name or folder, or free some space."),
        cause);
}

static gboolean replace(const char *path, GBytes *contents, int mode, GError **error)
{
#ifdef SIGXFSZ
    /* A limit on the size of files would end the process, rather than fail the write. */
    signal(SIGXFSZ, SIG_IGN);
#endif
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    g_autoptr(GError) cause = NULL;
    if (g_file_set_contents_full(path, data, (gssize)size,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, mode,
                                 &cause))
        return TRUE;
    /* GLib's message names its temporary file, and ends with the system's reason. */
    const char *reason = g_strrstr(cause->message, ": ");
    return frc_fail(error, FRC_ERROR_INVALID, "%s", reason ? reason + 2 : cause->message);
}

gboolean frc_file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *target = follow_links(path);
    GStatBuf status;
    const gboolean exists = g_stat(target, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return refuse_writing(_("it is not an ordinary file"), error);
    /* A rename would get round a file's write protection, and so would an administrator. */
    if (exists && (status.st_mode & 0222) == 0)
        return refuse_writing(_("it is read-only"), error);
    if (exists && g_access(target, W_OK) != 0)
        return refuse_writing(g_strerror(errno), error);

    const int mode = exists ? (int)(status.st_mode & 0777) : 0666;
    g_autoptr(GError) cause = NULL;
    return replace(target, contents, mode, &cause) || refuse_writing(cause->message, error);
}

gboolean frc_file_write_private(const char *path, GBytes *contents, GError **error)
{
    return replace(path, contents, 0600, error);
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

static char *dup_identity(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    const char *id = info ? g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;
    return id ? g_strdup(id) : g_canonicalize_filename(path, NULL);
}

gboolean frc_file_is_same(const char *first_path, const char *second_path)
{
    if (!first_path || !second_path)
        return FALSE;
    g_autofree char *first = dup_identity(first_path);
    g_autofree char *second = dup_identity(second_path);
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
