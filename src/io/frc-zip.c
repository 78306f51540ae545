/* libgsf unpacks, but neither checks a CRC nor bounds the directory, so the directory is surveyed
 * here first. Sections are those of PKWARE's APPNOTE.TXT. */
#include "frc-zip.h"

#include "frc-bytes.h"
#include "frc-error.h"
#include "frc-workbook-private.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>
#include <zlib.h>

enum {
    END_SIZE = 22,      /* 4.3.16 */
    LOCATOR_SIZE = 20,  /* 4.3.15 */
    END_64_SIZE = 56,   /* 4.3.14 */
    HEADER_SIZE = 30,   /* 4.3.7 */
    ENTRY_SIZE = 46,    /* 4.3.12 */
    ENCRYPTED_FLAG = 1, /* 4.4.4 */
    DEEPEST_PATH = 20,
};

typedef struct {
    char *path;
    guint32 crc;
} Entry;

struct FrcZip {
    guint8 *data;
    gsize size;
    GHashTable *entries; /* Entry, by its path in lower case */
    GsfInfile *root;
};

struct FrcZipPart {
    GsfInput *input;
    guint32 crc;
    guint32 expected_crc;
};

typedef struct {
    guint64 offset;
    guint64 n_entries;
} Directory;

static gboolean find_directory(const guint8 *data, gsize size, Directory *directory)
{
    if (size < END_SIZE)
        return FALSE;
    gsize end = size - END_SIZE;
    while (memcmp(data + end, "PK\x05\x06", 4) != 0) {
        if (end == 0 || size - end > END_SIZE + G_MAXUINT16)
            return FALSE;
        end--;
    }
    *directory = (Directory){frc_get_uint32(data + end + 16), frc_get_uint16(data + end + 10)};
    if (end < LOCATOR_SIZE || memcmp(data + end - LOCATOR_SIZE, "PK\x06\x07", 4) != 0)
        return TRUE;

    const guint64 end_64 = frc_get_uint64(data + end - LOCATOR_SIZE + 8);
    if (end_64 > size || size - end_64 < END_64_SIZE)
        return FALSE;
    const Directory large = {frc_get_uint64(data + end_64 + 48),
                             frc_get_uint64(data + end_64 + 32)};
    const gboolean agrees =
        (directory->offset == large.offset || directory->offset == G_MAXUINT32) &&
        (directory->n_entries == large.n_entries || directory->n_entries == G_MAXUINT16);
    *directory = large;
    return agrees;
}

typedef struct {
    guint64 unpacked_size;
    guint64 packed_size;
    guint64 header_offset;
} Extent;

/* 4.5.3: each number that does not fit stands in the extra field with the tag 1, in this order. */
static Extent get_extent(const guint8 *record, const guint8 *extra, gsize extra_size)
{
    guint64 numbers[] = {frc_get_uint32(record + 24), frc_get_uint32(record + 20),
                         frc_get_uint32(record + 42)};
    gsize at = 0;
    while (at + 4 <= extra_size && frc_get_uint16(extra + at) != 1)
        at += 4 + frc_get_uint16(extra + at + 2);
    at += 4;
    for (guint i = 0; i < G_N_ELEMENTS(numbers) && at + 8 <= extra_size; i++) {
        if (numbers[i] == G_MAXUINT32) {
            numbers[i] = MIN(frc_get_uint64(extra + at), G_MAXUINT32);
            at += 8;
        }
    }
    return (Extent){numbers[0], numbers[1], numbers[2]};
}

/* libgsf prints a warning where this does not hold. */
static gboolean is_in_file(Extent extent, const guint8 *data, gsize size)
{
    if (extent.header_offset + HEADER_SIZE > size)
        return FALSE;
    const guint8 *header = data + extent.header_offset;
    const guint64 start = extent.header_offset + HEADER_SIZE + frc_get_uint16(header + 26) +
                          frc_get_uint16(header + 28);
    return memcmp(header, "PK\x03\x04", 4) == 0 && start + extent.packed_size <= size;
}

/* libgsf makes an object for each folder. */
static gboolean is_short_path(const guint8 *path, gsize size)
{
    guint n_folders = 0;
    for (gsize i = 0; i < size; i++)
        n_folders += path[i] == '/';
    return size <= FRC_MAX_ZIP_PATH && n_folders <= DEEPEST_PATH;
}

static void free_entry(gpointer data)
{
    Entry *entry = data;
    g_free(entry->path);
    g_free(entry);
}

static void add_entry(FrcZip *self, const guint8 *record, gsize path_size)
{
    Entry *entry = g_new(Entry, 1);
    entry->path = g_strndup((const char *)record + ENTRY_SIZE, path_size);
    entry->crc = frc_get_uint32(record + 16);
    g_hash_table_insert(self->entries, g_ascii_strdown(entry->path, -1), entry);
}

static gboolean survey(FrcZip *self, GError **error)
{
    guint8 *data = self->data;
    const gsize size = self->size;
    Directory directory;
    if (!find_directory(data, size, &directory))
        return frc_workbook_refuse_damage(NULL, error);
    if (directory.n_entries > FRC_MAX_ZIP_PARTS)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The workbook is beyond the limit of %d parts. Copy the values of the "
                          "tests into a new workbook."),
                        FRC_MAX_ZIP_PARTS);

    guint64 unpacked = 0;
    for (guint64 i = 0, at = directory.offset; i < directory.n_entries; i++) {
        if (at > size || size - at < ENTRY_SIZE || memcmp(data + at, "PK\x01\x02", 4) != 0)
            return frc_workbook_refuse_damage(NULL, error);
        guint8 *record = data + at;
        const gsize path_size = frc_get_uint16(record + 28);
        const gsize extra_size = frc_get_uint16(record + 30);
        at += ENTRY_SIZE + path_size + extra_size + frc_get_uint16(record + 32);
        if (at > size || !is_short_path(record + ENTRY_SIZE, path_size))
            return frc_workbook_refuse_damage(NULL, error);
        if (frc_get_uint16(record + 8) & ENCRYPTED_FLAG)
            return frc_workbook_refuse_password(error);
        const Extent extent = get_extent(record, record + ENTRY_SIZE + path_size, extra_size);
        if (!is_in_file(extent, data, size))
            return frc_workbook_refuse_damage(NULL, error);
        unpacked += extent.unpacked_size;
        add_entry(self, record, path_size);
        /* libgsf trips over a date that does not exist, and 0 stands for none. */
        memset(record + 12, 0, 4);
    }
    /* No part is read past the size that it declares, so a false size gains nothing. */
    if (unpacked > (guint64)FRC_MAX_UNPACKED_MEGABYTES << 20)
        return frc_workbook_refuse_size(error);
    return directory.n_entries > 0 || frc_workbook_refuse_other_file(error);
}

FrcZip *frc_zip_open(GBytes *contents, GError **error)
{
    g_autoptr(FrcZip) self = g_rc_box_new0(FrcZip);
    self->data = g_bytes_unref_to_data(g_bytes_ref(contents), &self->size);
    self->entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
    if (!survey(self, error))
        return NULL;

    GsfInput *input = gsf_input_memory_new(self->data, (gsf_off_t)self->size, FALSE);
    self->root = gsf_infile_zip_new(input, NULL);
    g_object_unref(input);
    if (!self->root) {
        frc_workbook_refuse_damage(NULL, error);
        return NULL;
    }
    return g_steal_pointer(&self);
}

FrcZip *frc_zip_ref(FrcZip *self)
{
    return g_rc_box_acquire(self);
}

static void clear_zip(gpointer data)
{
    FrcZip *self = data;
    g_clear_object(&self->root);
    g_hash_table_unref(self->entries);
    g_free(self->data);
}

void frc_zip_unref(FrcZip *self)
{
    if (self)
        g_rc_box_release_full(self, clear_zip);
}

static const Entry *find_entry(const FrcZip *self, const char *path)
{
    g_autofree char *key = g_ascii_strdown(path, -1);
    return g_hash_table_lookup(self->entries, key);
}

gboolean frc_zip_has_part(const FrcZip *self, const char *path)
{
    return find_entry(self, path) != NULL;
}

static GsfInput *open_input(FrcZip *self, const char *path)
{
    g_auto(GStrv) names = g_strsplit(path, "/", -1);
    GsfInput *input = g_object_ref(GSF_INPUT(self->root));
    for (guint i = 0; input && names[i]; i++) {
        GsfInput *folder = input;
        input = gsf_infile_child_by_name(GSF_INFILE(folder), names[i]);
        g_object_unref(folder);
    }
    return input;
}

FrcZipPart *frc_zip_open_part(FrcZip *self, const char *path, GError **error)
{
    const Entry *entry = find_entry(self, path);
    GsfInput *input = entry ? open_input(self, entry->path) : NULL;
    if (!input) {
        frc_workbook_refuse_damage(path, error);
        return NULL;
    }
    FrcZipPart *part = g_new(FrcZipPart, 1);
    *part = (FrcZipPart){.input = input, .expected_crc = entry->crc};
    return part;
}

gssize frc_zip_part_read(FrcZipPart *self, guint8 *buffer, gsize size)
{
    const gsize count = MIN(size, (gsize)gsf_input_remaining(self->input));
    if (count > 0 && !gsf_input_read(self->input, count, buffer))
        return -1;
    self->crc = (guint32)crc32(self->crc, buffer, (uInt)count);
    if (gsf_input_remaining(self->input) == 0 && self->crc != self->expected_crc)
        return -1;
    return (gssize)count;
}

void frc_zip_part_free(FrcZipPart *self)
{
    if (!self)
        return;
    g_object_unref(self->input);
    g_free(self);
}
