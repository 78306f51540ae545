/* An OLE compound file with one stream. Sections are those of [MS-CFB]. The files that LibreOffice
 * saved, in tests/samples/workbooks, check the reader against another writer. */
#include "workbook-maker.h"

#define LIST_SECTOR 0xfffffffcU
#define TABLE_SECTOR 0xfffffffdU
#define END_OF_CHAIN 0xfffffffeU
#define NOTHING 0xffffffffU

enum {
    SECTOR_SIZE = 512,
    MINI_SECTOR_SIZE = 64,
    ENTRY_SIZE = 128,
    LEAST_ORDINARY_STREAM = 4096,
    NUMBERS_IN_SECTOR = SECTOR_SIZE / 4,
    LISTED_IN_HEADER = 109,
};

/* The first sector of each, in the order of the file. The stream starts at 0. */
typedef struct {
    gsize mini_table;
    gsize directory;
    gsize table;
    gsize list;
    gsize end;
} Sectors;

static gsize divide_up(gsize size, gsize unit)
{
    return (size + unit - 1) / unit;
}

static void put_number(guint8 *start, gsize index, gsize value)
{
    const guint32 little = GUINT32_TO_LE((guint32)value);
    memcpy(start + 4 * index, &little, sizeof little);
}

static guint8 *get_sector(guint8 *file, gsize number)
{
    return file + (number + 1) * SECTOR_SIZE;
}

static void put_chain(guint8 *table, gsize count)
{
    for (gsize i = 0; i < count; i++)
        put_number(table, i, i + 1 < count ? i + 1 : END_OF_CHAIN);
}

static Sectors lay_out(gsize size)
{
    const gsize n_data = MAX(divide_up(size, SECTOR_SIZE), 1);
    Sectors at = {n_data, n_data + 1, n_data + 2, n_data + 2, n_data + 2};
    while ((at.list - at.table) * NUMBERS_IN_SECTOR < at.end) {
        const gsize n_tables = ++at.list - at.table;
        const gsize n_unlisted = n_tables - MIN(n_tables, LISTED_IN_HEADER);
        at.end = at.list + divide_up(n_unlisted, NUMBERS_IN_SECTOR - 1);
    }
    return at;
}

/* 2.2 */
static void put_header(guint8 *file, Sectors at)
{
    static const char START[] = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                                "\x3e\0\x03\0\xfe\xff\x09\0\x06";
    memcpy(file, START, sizeof START);
    put_number(file + 44, 0, at.list - at.table);
    put_number(file + 48, 0, at.directory);
    put_number(file + 56, 0, LEAST_ORDINARY_STREAM);
    put_number(file + 60, 0, at.mini_table);
    put_number(file + 64, 0, 1);
    put_number(file + 68, 0, at.end > at.list ? at.list : END_OF_CHAIN);
    put_number(file + 72, 0, at.end - at.list);
    memset(file + 76, 0xff, SECTOR_SIZE - 76);
}

/* 2.3, and 2.5 for the list of the table's own sectors. */
static void put_table(guint8 *file, Sectors at)
{
    guint8 *table = get_sector(file, at.table);
    memset(table, 0xff, (at.end - at.table) * SECTOR_SIZE);
    put_chain(table, at.mini_table);
    put_number(table, at.mini_table, END_OF_CHAIN);
    put_number(table, at.directory, END_OF_CHAIN);
    for (gsize i = 0; i < at.list - at.table; i++) {
        put_number(table, at.table + i, TABLE_SECTOR);
        const gsize later = i - MIN(i, LISTED_IN_HEADER);
        if (i < LISTED_IN_HEADER)
            put_number(file + 76, i, at.table + i);
        else
            put_number(get_sector(file, at.list + later / (NUMBERS_IN_SECTOR - 1)),
                       later % (NUMBERS_IN_SECTOR - 1), at.table + i);
    }
    for (gsize sector = at.list; sector < at.end; sector++) {
        put_number(table, sector, LIST_SECTOR);
        put_number(get_sector(file, sector), NUMBERS_IN_SECTOR - 1,
                   sector + 1 < at.end ? sector + 1 : END_OF_CHAIN);
    }
}

/* 2.6.1 */
static void put_entry(guint8 *entry, const char *name, gboolean is_root, gsize size)
{
    for (gsize i = 0; name[i]; i++)
        entry[2 * i] = (guint8)name[i];
    entry[64] = (guint8)(2 * (strlen(name) + 1));
    entry[66] = is_root ? 5 : 2;
    put_number(entry + 68, 0, NOTHING);
    put_number(entry + 72, 0, NOTHING);
    put_number(entry + 76, 0, is_root ? 1 : NOTHING);
    put_number(entry + 116, 0, size > 0 ? 0 : END_OF_CHAIN);
    put_number(entry + 120, 0, size);
}

GBytes *make_ole(const char *stream_name, const guint8 *data, gsize size)
{
    const Sectors at = lay_out(size);
    const gsize file_size = (at.end + 1) * SECTOR_SIZE;
    guint8 *file = g_malloc0(file_size);
    put_header(file, at);
    put_table(file, at);
    memcpy(get_sector(file, 0), data, size);

    /* 2.4: a short stream lies in small sectors inside the root's own. */
    const gsize n_small = size < LEAST_ORDINARY_STREAM ? divide_up(size, MINI_SECTOR_SIZE) : 0;
    memset(get_sector(file, at.mini_table), 0xff, SECTOR_SIZE);
    put_chain(get_sector(file, at.mini_table), n_small);
    put_entry(get_sector(file, at.directory), "Root Entry", TRUE, n_small * MINI_SECTOR_SIZE);
    put_entry(get_sector(file, at.directory) + ENTRY_SIZE, stream_name, FALSE, size);
    return g_bytes_new_take(file, file_size);
}
