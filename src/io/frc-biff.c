#include "frc-biff.h"

#include "frc-bytes.h"

enum {
    RECORD_HEADER_SIZE = 4,
    /* [MS-XLS] 2.5.293 */
    HAS_WIDE_CHARACTERS = 1,
    HAS_PHONETICS = 4,
    HAS_RUNS = 8,
    RUN_SIZE = 4,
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

void frc_biff_read_text(FrcBiff *self, guint length_size, GString *text)
{
    const guint length = (guint)frc_biff_read(self, length_size);
    g_string_truncate(text, 0);
    if (length == 0 && !frc_biff_has_more(self))
        return;
    guint flags = (guint)frc_biff_read(self, 1);
    guint64 trailer_size = flags & HAS_RUNS ? RUN_SIZE * frc_biff_read(self, 2) : 0;
    trailer_size += flags & HAS_PHONETICS ? frc_biff_read(self, 4) : 0;

    gunichar2 previous = 0;
    for (guint i = 0; i < length && !self->is_damaged; i++) {
        /* Each record that continues the characters states their width anew. */
        if (self->at == self->record_end)
            flags = (guint)frc_biff_read(self, 1);
        const gunichar2 unit = (gunichar2)frc_biff_read(self, flags & HAS_WIDE_CHARACTERS ? 2 : 1);
        append_unit(text, previous, unit);
        previous = unit;
    }
    for (; trailer_size > 0 && !self->is_damaged; trailer_size--)
        frc_biff_read(self, 1);
}
