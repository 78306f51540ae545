/* Sections are those of [MS-CFB]. Any sign of damage is a refusal. */
#include "frc-ole.h"

#include "frc-bytes.h"

#define END_OF_CHAIN 0xfffffffeU
#define WHOLE_CHAIN G_MAXSIZE

/* 2.2 */
enum {
    HEADER_SIZE = 512,
    HEADER_SECTOR_SHIFT = 30,
    HEADER_FAT_SECTORS = 44,
    HEADER_DIRECTORY = 48,
    HEADER_MINI_FAT = 60,
    HEADER_NEXT_FAT_LIST = 68,
    HEADER_FAT_LIST = 76,
    MINI_SECTOR_SIZE = 64,
    LEAST_ORDINARY_STREAM = 4096,
};

/* 2.6.1 */
enum {
    ENTRY_SIZE = 128,
    ENTRY_LEFT = 68,
    ENTRY_RIGHT = 72,
    ENTRY_CHILD = 76,
    ENTRY_START = 116,
    ENTRY_STREAM_SIZE = 120,
};

/* Sectors, and the table that gives each its successor. */
typedef struct {
    const guint8 *data;
    gsize size;
    gsize sector_size;
    GByteArray *table;
} Sectors;

struct FrcOle {
    GBytes *contents;
    const guint8 *header;
    Sectors sectors;
    GByteArray *directory;
};

/* NULL unless the sector has that many bytes. */
static const guint8 *get_sector(const Sectors *sectors, guint32 number, gsize size)
{
    const guint64 start = (guint64)number * sectors->sector_size;
    return start + size <= sectors->size ? sectors->data + start : NULL;
}

static GByteArray *read_chain(const Sectors *sectors, guint32 first, gsize size)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const gsize n_sectors = sectors->table->len / 4;
    g_autofree guint8 *is_visited = g_malloc0(n_sectors);
    for (gsize at = first; bytes->len < size; at = frc_get_uint32(sectors->table->data + 4 * at)) {
        if (at == END_OF_CHAIN && size == WHOLE_CHAIN)
            break;
        const gsize count = MIN(sectors->sector_size, size - bytes->len);
        const guint8 *sector = get_sector(sectors, (guint32)at, count);
        if (!sector || at >= n_sectors || is_visited[at])
            return NULL;
        is_visited[at] = TRUE;
        g_byte_array_append(bytes, sector, (guint)count);
    }
    return g_steal_pointer(&bytes);
}

/* 2.5: the list of the table's sectors starts in the header, and goes on in a chain of its own. */
static gboolean read_table(FrcOle *self)
{
    Sectors *sectors = &self->sectors;
    const gsize size = sectors->sector_size;
    const guint32 count = frc_get_uint32(self->header + HEADER_FAT_SECTORS);
    const guint8 *list = self->header + HEADER_FAT_LIST;
    const guint8 *list_end = self->header + HEADER_SIZE;
    guint32 next_list = frc_get_uint32(self->header + HEADER_NEXT_FAT_LIST);
    if (count > sectors->size / size)
        return FALSE;
    for (guint32 i = 0; i < count; i++, list += 4) {
        if (list == list_end) {
            list = get_sector(sectors, next_list, size);
            if (!list)
                return FALSE;
            list_end = list + size - 4;
            next_list = frc_get_uint32(list_end);
        }
        const guint8 *sector = get_sector(sectors, frc_get_uint32(list), size);
        if (!sector)
            return FALSE;
        g_byte_array_append(sectors->table, sector, (guint)size);
    }
    return TRUE;
}

FrcOle *frc_ole_open(GBytes *contents)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(contents, &size);
    const guint shift = size >= HEADER_SIZE ? frc_get_uint16(data + HEADER_SECTOR_SHIFT) : 0;
    if ((shift != 9 && shift != 12) || size < (gsize)1 << shift)
        return NULL;

    const gsize sector_size = (gsize)1 << shift;
    g_autoptr(FrcOle) self = g_new0(FrcOle, 1);
    self->contents = g_bytes_ref(contents);
    self->header = data;
    self->sectors =
        (Sectors){data + sector_size, size - sector_size, sector_size, g_byte_array_new()};
    if (!read_table(self))
        return NULL;
    self->directory =
        read_chain(&self->sectors, frc_get_uint32(data + HEADER_DIRECTORY), WHOLE_CHAIN);
    return self->directory && self->directory->len > 0 ? g_steal_pointer(&self) : NULL;
}

void frc_ole_free(FrcOle *self)
{
    if (!self)
        return;
    g_clear_pointer(&self->directory, g_byte_array_unref);
    g_byte_array_unref(self->sectors.table);
    g_bytes_unref(self->contents);
    g_free(self);
}

static gboolean is_named(const guint8 *entry, const char *name)
{
    for (gsize i = 0; i <= strlen(name); i++) {
        if (entry[2 * i + 1] || g_ascii_tolower((char)entry[2 * i]) != g_ascii_tolower(name[i]))
            return FALSE;
    }
    return TRUE;
}

/* 2.6.4: the root's children form a tree, which not every program keeps in order. */
static const guint8 *find_entry(const FrcOle *self, const char *name)
{
    const guint8 *root = self->directory->data;
    const gsize n_entries = self->directory->len / ENTRY_SIZE;
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint32));
    const guint32 top = frc_get_uint32(root + ENTRY_CHILD);
    g_array_append_val(queue, top);
    for (gsize i = 0; i < queue->len && i <= 2 * n_entries; i++) {
        const gsize number = g_array_index(queue, guint32, i);
        if (number >= n_entries)
            continue;
        const guint8 *entry = root + number * ENTRY_SIZE;
        if (is_named(entry, name))
            return entry;
        const guint32 siblings[] = {frc_get_uint32(entry + ENTRY_LEFT),
                                    frc_get_uint32(entry + ENTRY_RIGHT)};
        g_array_append_vals(queue, siblings, 2);
    }
    return NULL;
}

gboolean frc_ole_has_stream(const FrcOle *self, const char *name)
{
    return find_entry(self, name) != NULL;
}

static GByteArray *read_entry(const Sectors *sectors, const guint8 *entry)
{
    return read_chain(sectors, frc_get_uint32(entry + ENTRY_START),
                      frc_get_uint32(entry + ENTRY_STREAM_SIZE));
}

/* 2.4: short streams lie inside the root's own stream, in small sectors. */
static GByteArray *read_short_entry(const FrcOle *self, const guint8 *entry)
{
    g_autoptr(GByteArray) store = read_entry(&self->sectors, self->directory->data);
    g_autoptr(GByteArray) table =
        read_chain(&self->sectors, frc_get_uint32(self->header + HEADER_MINI_FAT), WHOLE_CHAIN);
    if (!store || !table)
        return NULL;
    return read_entry(&(Sectors){store->data, store->len, MINI_SECTOR_SIZE, table}, entry);
}

GBytes *frc_ole_read_stream(const FrcOle *self, const char *name)
{
    const guint8 *entry = find_entry(self, name);
    if (!entry)
        return NULL;
    GByteArray *bytes = frc_get_uint32(entry + ENTRY_STREAM_SIZE) < LEAST_ORDINARY_STREAM
                            ? read_short_entry(self, entry)
                            : read_entry(&self->sectors, entry);
    return bytes ? g_byte_array_free_to_bytes(bytes) : NULL;
}
