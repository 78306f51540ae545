/* libzip reads the directory, unpacks and checks the CRC. The limits are ours. */
#include "frc-zip.h"

#include "frc-error.h"
#include "frc-workbook-private.h"

#include <glib/gi18n.h>
#include <zip.h>

enum {
    DEEPEST_PATH = 20,
    /* libzip stores the whole directory before its entries can be counted, so it gets only as many
     * bytes as the most parts can need. */
    MOST_DIRECTORY_BYTES = FRC_MAX_ZIP_PARTS * 2 * FRC_MAX_ZIP_PATH,
};

struct FrcZip {
    GBytes *contents;
    guint64 position;
    guint64 bytes_read;
    zip_error_t source_error;
    zip_t *archive;      /* NULL while its directory is being read */
    GHashTable *indices; /* of the parts, by the keys of their paths */
};

struct FrcZipPart {
    zip_file_t *file;
    guint64 remaining; /* of the size that the directory declares */
};

static gboolean has_overlong_directory(const FrcZip *self)
{
    return !self->archive && self->bytes_read > MOST_DIRECTORY_BYTES;
}

static zip_int64_t read_source(FrcZip *self, guint8 *buffer, guint64 wanted)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(self->contents, &size);
    const gsize count = MIN(wanted, size - self->position);
    self->bytes_read += count;
    if (has_overlong_directory(self)) {
        zip_error_set(&self->source_error, ZIP_ER_READ, 0);
        return -1;
    }
    memcpy(buffer, data + self->position, count);
    self->position += count;
    return (zip_int64_t)count;
}

/* The commands are those of zip_source_function(3). */
static zip_int64_t serve_source(void *state, void *data, zip_uint64_t length,
                                zip_source_cmd_t command)
{
    FrcZip *self = state;
    const gsize size = g_bytes_get_size(self->contents);
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        self->position = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return read_source(self, data, length);
    case ZIP_SOURCE_SEEK: {
        const zip_int64_t position =
            zip_source_seek_compute_offset(self->position, size, data, length, &self->source_error);
        if (position < 0)
            return -1;
        self->position = (guint64)position;
        return 0;
    }
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)self->position;
    case ZIP_SOURCE_STAT: {
        zip_stat_t *status = data;
        status->size = size;
        status->valid |= ZIP_STAT_SIZE;
        return sizeof *status;
    }
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&self->source_error, data, length);
    default:
        return 0;
    }
}

static gboolean refuse_parts(GError **error)
{
    return frc_fail(error, FRC_ERROR_LIMIT,
                    _("The workbook is beyond the limit of %d parts. Copy the values of the "
                      "tests into a new workbook."),
                    FRC_MAX_ZIP_PARTS);
}

/* Some programs on Windows write backslashes. */
static char *dup_key(const char *path)
{
    return g_strdelimit(g_ascii_strdown(path, -1), "\\", '/');
}

static gboolean is_short_path(const char *key)
{
    guint n_folders = 0;
    for (const char *at = key; *at; at++)
        n_folders += *at == '/';
    return strlen(key) <= FRC_MAX_ZIP_PATH && n_folders <= DEEPEST_PATH;
}

static gboolean index_parts(FrcZip *self, GError **error)
{
    const zip_int64_t count = zip_get_num_entries(self->archive, 0);
    if (count > FRC_MAX_ZIP_PARTS)
        return refuse_parts(error);

    /* No part is read past the size that it declares, so a false size gains nothing. */
    guint64 room = (guint64)FRC_MAX_UNPACKED_MEGABYTES << 20;
    for (guint i = 0; i < count; i++) {
        zip_stat_t part;
        if (zip_stat_index(self->archive, i, ZIP_FL_ENC_RAW, &part) != 0)
            return frc_workbook_refuse_damage(NULL, error);
        g_autofree char *key = dup_key(part.name);
        if (!is_short_path(key) || part.comp_size > g_bytes_get_size(self->contents))
            return frc_workbook_refuse_damage(NULL, error);
        if (part.encryption_method != ZIP_EM_NONE)
            return frc_workbook_refuse_password(error);
        if (part.size > room)
            return frc_workbook_refuse_size(error);
        room -= part.size;
        g_hash_table_insert(self->indices, g_steal_pointer(&key), GUINT_TO_POINTER(i));
    }
    return count > 0 || frc_workbook_refuse_other_file(error);
}

static gboolean open_archive(FrcZip *self, GError **error)
{
    zip_source_t *source = zip_source_function_create(serve_source, self, NULL);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    const gboolean is_overlong = has_overlong_directory(self);
    self->archive = archive;
    if (!archive)
        zip_source_free(source);
    if (is_overlong)
        return refuse_parts(error);
    return archive || frc_workbook_refuse_damage(NULL, error);
}

FrcZip *frc_zip_open(GBytes *contents, GError **error)
{
    g_autoptr(FrcZip) self = g_rc_box_new0(FrcZip);
    self->contents = g_bytes_ref(contents);
    self->indices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    zip_error_init(&self->source_error);
    return open_archive(self, error) && index_parts(self, error) ? g_steal_pointer(&self) : NULL;
}

FrcZip *frc_zip_ref(FrcZip *self)
{
    return g_rc_box_acquire(self);
}

static void clear_zip(FrcZip *self)
{
    g_clear_pointer(&self->archive, zip_discard);
    zip_error_fini(&self->source_error);
    g_hash_table_unref(self->indices);
    g_bytes_unref(self->contents);
}

void frc_zip_unref(FrcZip *self)
{
    if (self)
        g_rc_box_release_full(self, (GDestroyNotify)clear_zip);
}

gboolean frc_zip_has_part(const FrcZip *self, const char *path)
{
    g_autofree char *key = dup_key(path);
    return g_hash_table_contains(self->indices, key);
}

FrcZipPart *frc_zip_open_part(FrcZip *self, const char *path, GError **error)
{
    g_autofree char *key = dup_key(path);
    gpointer index;
    zip_stat_t status;
    const gboolean is_there =
        g_hash_table_lookup_extended(self->indices, key, NULL, &index) &&
        zip_stat_index(self->archive, GPOINTER_TO_UINT(index), ZIP_FL_ENC_RAW, &status) == 0;
    zip_file_t *file = is_there ? zip_fopen_index(self->archive, status.index, 0) : NULL;
    if (!file) {
        frc_workbook_refuse_damage(path, error);
        return NULL;
    }
    FrcZipPart *part = g_new(FrcZipPart, 1);
    *part = (FrcZipPart){file, status.size};
    return part;
}

gssize frc_zip_part_read(FrcZipPart *self, guint8 *buffer, gsize size)
{
    const gsize count = MIN(size, self->remaining);
    if (count > 0 && zip_fread(self->file, buffer, count) != (zip_int64_t)count)
        return -1;
    self->remaining -= count;
    /* libzip checks the CRC only when it is asked for more than there is. */
    guint8 beyond;
    if (self->remaining == 0 && zip_fread(self->file, &beyond, 1) != 0)
        return -1;
    return (gssize)count;
}

void frc_zip_part_free(FrcZipPart *self)
{
    if (!self)
        return;
    zip_fclose(self->file);
    g_free(self);
}
