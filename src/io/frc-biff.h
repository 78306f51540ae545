/* A cursor over the records of an .xls file. Past the end of a record it reads zeros and notes the
 * damage, so a caller need only ask once, after all fields. */
#pragma once

#include "frc-fonts.h"

/* [MS-XLS] 2.3 */
typedef enum {
    FRC_BIFF_FORMULA = 0x0006,
    FRC_BIFF_EOF = 0x000a,
    FRC_BIFF_DATE_1904 = 0x0022,
    FRC_BIFF_FILE_PASS = 0x002f,
    FRC_BIFF_FONT = 0x0031,
    FRC_BIFF_CONTINUE = 0x003c,
    FRC_BIFF_BOUND_SHEET = 0x0085,
    FRC_BIFF_MUL_RK = 0x00bd,
    FRC_BIFF_RICH_LABEL = 0x00d6,
    FRC_BIFF_XF = 0x00e0,
    FRC_BIFF_MERGE_CELLS = 0x00e5,
    FRC_BIFF_SST = 0x00fc,
    FRC_BIFF_LABEL_SST = 0x00fd,
    FRC_BIFF_NUMBER = 0x0203,
    FRC_BIFF_LABEL = 0x0204,
    FRC_BIFF_BOOL_ERR = 0x0205,
    FRC_BIFF_FORMULA_OF_EXCEL_3 = 0x0206,
    FRC_BIFF_STRING = 0x0207,
    FRC_BIFF_ROW = 0x0208,
    FRC_BIFF_RK = 0x027e,
    FRC_BIFF_FORMULA_OF_EXCEL_4 = 0x0406,
    FRC_BIFF_FORMAT = 0x041e,
    FRC_BIFF_BOF = 0x0809,
} FrcBiffType;

typedef struct {
    const guint8 *data;
    gsize size;
    gsize at;
    gsize record_end;
    FrcBiffType type;
    gboolean is_damaged;
} FrcBiff;

/* Stands before the record at `start`, and reads nothing from `end` on. */
FrcBiff frc_biff_between(GBytes *stream, gsize start, gsize end);
/* Every run of records is closed by an EOF, so to find none is damage too. */
gboolean frc_biff_next(FrcBiff *self);
/* Whether this record, or one that continues it, has more to read. */
gboolean frc_biff_has_more(FrcBiff *self);

/* An integer of up to eight bytes. */
guint64 frc_biff_read(FrcBiff *self, guint size);
/* Replaces `text` by a string whose length takes `length_size` bytes. */
void frc_biff_read_text(FrcBiff *self, guint length_size, GString *text);
/* The same for the text of a cell, as frc_font_runs_apply() leaves it. Returns whether any of it
 * is struck through. */
gboolean frc_biff_read_cell_text(FrcBiff *self, const FrcFonts *fonts, GString *text);
