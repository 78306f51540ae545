#include "frc-catalogue.h"

#include "frc-config.h"

#include <glib.h>
#include <libintl.h>
#include <string.h>

/* A .mo file is made of words of 32 bits, in either byte order, and then the strings. */
#define MAGIC_NUMBER 0x950412deU
#define WORD sizeof(guint32)

enum {
    HEADER_MAGIC,
    HEADER_REVISION,
    HEADER_N_STRINGS,
    HEADER_ORIGINALS,
    HEADER_TRANSLATIONS,
    HEADER_N_SLOTS,
    HEADER_SLOTS,
    HEADER_WORDS
};

typedef struct {
    const char *bytes;
    gsize size;
    gboolean is_swapped;
} Catalogue;

static gboolean holds(const Catalogue *self, guint64 offset, guint64 length)
{
    return offset + length <= self->size;
}

static guint64 read_word(const Catalogue *self, guint64 table, guint64 index)
{
    guint32 word = 0;
    memcpy(&word, self->bytes + table + index * WORD, WORD);
    return self->is_swapped ? GUINT32_SWAP_LE_BE(word) : word;
}

/* A zero ends each plural form, and no form is empty. */
static gboolean is_sound_string(const Catalogue *self, guint64 offset, guint64 length)
{
    if (!holds(self, offset, length + 1) || self->bytes[offset + length] != '\0')
        return FALSE;
    const char *end = self->bytes + offset + length;
    for (const char *form = self->bytes + offset; form < end; form += strlen(form) + 1) {
        if (*form == '\0' || !g_utf8_validate(form, -1, NULL))
            return FALSE;
    }
    return TRUE;
}

/* The table has a length and an offset for each string. */
static gboolean has_sound_strings(const Catalogue *self, guint64 table)
{
    const guint64 count = read_word(self, 0, HEADER_N_STRINGS);
    gboolean is_sound = holds(self, table, 2 * count * WORD);
    for (guint64 i = 0; is_sound && i < count; i++)
        is_sound =
            is_sound_string(self, read_word(self, table, 2 * i + 1), read_word(self, table, 2 * i));
    return is_sound;
}

/* A slot of the hash table holds the number of a string from 1. A search ends only at a 0. */
static gboolean has_sound_slots(const Catalogue *self)
{
    const guint64 table = read_word(self, 0, HEADER_SLOTS);
    const guint64 count = read_word(self, 0, HEADER_N_SLOTS);
    gboolean is_sound = holds(self, table, count * WORD);
    gboolean search_ends = count == 0;
    for (guint64 i = 0; is_sound && i < count; i++) {
        is_sound = read_word(self, table, i) <= read_word(self, 0, HEADER_N_STRINGS);
        search_ends |= read_word(self, table, i) == 0;
    }
    return is_sound && search_ends;
}

static gboolean is_sound_catalogue(GMappedFile *file)
{
    Catalogue self = {g_mapped_file_get_contents(file), g_mapped_file_get_length(file), FALSE};
    if (!holds(&self, 0, HEADER_WORDS * WORD))
        return FALSE;
    self.is_swapped = read_word(&self, 0, HEADER_MAGIC) != MAGIC_NUMBER;
    /* Later revisions are for formats such as PRIu64, which no message has. */
    return read_word(&self, 0, HEADER_MAGIC) == MAGIC_NUMBER &&
           read_word(&self, 0, HEADER_REVISION) == 0 &&
           has_sound_strings(&self, read_word(&self, 0, HEADER_ORIGINALS)) &&
           has_sound_strings(&self, read_word(&self, 0, HEADER_TRANSLATIONS)) &&
           has_sound_slots(&self);
}

void frc_catalogue_shun_if_damaged(void)
{
    const char *folder = bindtextdomain(GETTEXT_PACKAGE, NULL);
    for (const char *const *language = g_get_language_names(); *language; language++) {
        g_autofree char *path =
            g_build_filename(folder, *language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
        g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
        if (!file || is_sound_catalogue(file))
            continue;
        /* A file is a place under which no catalogue can be found. */
        bindtextdomain(GETTEXT_PACKAGE, path);
        g_autofree char *name = g_filename_display_name(path);
        g_printerr("%s is damaged, so Fractile speaks English. Install Fractile again.\n", name);
        return;
    }
}
