#include "frc-biff.h"

#include "frc-bytes.h"

enum {
    RECORD_HEADER_SIZE = 4,
    /* [MS-XLS] 2.5.293 */
    HAS_WIDE_CHARACTERS = 1,
    HAS_PHONETICS = 4,
    HAS_RUNS = 8,
};

FrcBiff frc_biff_between(GBytes *stream, gsize start, gsize end)
{
    return (FrcBiff){.data = g_bytes_get_data(stream, NULL),
                     .size = MIN(end, g_bytes_get_size(stream)),
                     .at = start,
                     .record_end = start};
}

static gboolean has_next_header(const FrcBiff *self)
{
    return self->record_end <= self->size && self->size - self->record_end >= RECORD_HEADER_SIZE;
}

gboolean frc_biff_next(FrcBiff *self)
{
    self->is_damaged |= !has_next_header(self);
    if (self->is_damaged)
        return FALSE;
    const guint8 *header = self->data + self->record_end;
    self->type = (FrcBiffType)frc_get_uint16(header);
    self->at = self->record_end + RECORD_HEADER_SIZE;
    self->record_end = self->at + frc_get_uint16(header + 2);
    self->is_damaged = self->record_end > self->size;
    return !self->is_damaged;
}

gboolean frc_biff_has_more(FrcBiff *self)
{
    while (!self->is_damaged && self->at == self->record_end) {
        if (!has_next_header(self) || frc_get_uint16(self->data + self->at) != FRC_BIFF_CONTINUE)
            return FALSE;
        frc_biff_next(self);
    }
    return !self->is_damaged;
}

guint64 frc_biff_read(FrcBiff *self, guint size)
{
    guint64 value = 0;
    for (guint i = 0; i < size; i++) {
        self->is_damaged |= !frc_biff_has_more(self);
        if (self->is_damaged)
            return 0;
        value |= (guint64)self->data[self->at++] << (8 * i);
    }
    return value;
}

/* Half a surrogate pair stands as U+FFFD until its other half comes. */
static void append_unit(GString *text, gunichar previous, gunichar unit)
{
    if (previous >= 0xd800 && previous < 0xdc00 && unit >= 0xdc00 && unit < 0xe000) {
        g_string_truncate(text, text->len - strlen("\ufffd"));
        unit = 0x10000 + ((previous - 0xd800) << 10) + (unit - 0xdc00);
    }
    g_string_append_unichar(text, unit && g_unichar_validate(unit) ? unit : 0xfffd);
}

/* 2.5.132: each run starts at a unit of UTF-16. */
static gboolean apply_runs(FrcBiff *self, guint count, const FrcFonts *fonts, GString *text)
{
    g_autoptr(GArray) runs = frc_font_runs_new();
    const char *at = text->str;
    guint units = 0;
    for (guint i = 0; i < count && !self->is_damaged; i++) {
        const guint start = (guint)frc_biff_read(self, 2);
        const guint font = (guint)frc_biff_read(self, 2);
        for (; *at && units < start; at = g_utf8_next_char(at))
            units += g_utf8_get_char(at) > 0xffff ? 2 : 1;
        if (fonts)
            frc_font_runs_add(runs, (gsize)(at - text->str), frc_fonts_get(fonts, font));
    }
    return frc_font_runs_apply(text, runs);
}

/* `fonts` may be NULL. */
static gboolean read_string(FrcBiff *self, guint length_size, const FrcFonts *fonts, GString *text)
{
    const guint length = (guint)frc_biff_read(self, length_size);
    g_string_truncate(text, 0);
    if (length == 0 && !frc_biff_has_more(self))
        return FALSE;
    guint flags = (guint)frc_biff_read(self, 1);
    const guint n_runs = flags & HAS_RUNS ? (guint)frc_biff_read(self, 2) : 0;
    guint64 trailer_size = flags & HAS_PHONETICS ? frc_biff_read(self, 4) : 0;

    gunichar2 previous = 0;
    for (guint i = 0; i < length && !self->is_damaged; i++) {
        /* Each record that continues the characters states their width anew. */
        if (self->at == self->record_end)
            flags = (guint)frc_biff_read(self, 1);
        const gunichar2 unit = (gunichar2)frc_biff_read(self, flags & HAS_WIDE_CHARACTERS ? 2 : 1);
        append_unit(text, previous, unit);
        previous = unit;
    }
    const gboolean is_struck = n_runs > 0 && apply_runs(self, n_runs, fonts, text);
    for (; trailer_size > 0 && !self->is_damaged; trailer_size--)
        frc_biff_read(self, 1);
    return is_struck;
}

void frc_biff_read_text(FrcBiff *self, guint length_size, GString *text)
{
    read_string(self, length_size, NULL, text);
}

gboolean frc_biff_read_cell_text(FrcBiff *self, const FrcFonts *fonts, GString *text)
{
    /* This record has its runs after the string. */
    const gboolean has_more_runs = self->type == FRC_BIFF_RICH_LABEL;
    const gboolean is_struck = read_string(self, 2, fonts, text);
    if (!has_more_runs || !frc_biff_has_more(self))
        return is_struck;
    return apply_runs(self, (guint)frc_biff_read(self, 2), fonts, text) || is_struck;
}
