/* The numbers of a workbook as text. Excel stores dates as numbers too: only the format tells. */
#pragma once

#include "frc-cells.h"
#include "frc-number.h"

typedef enum {
    FRC_SHOWN_AS_NUMBER,
    FRC_SHOWN_AS_PERCENTAGE,
    FRC_SHOWN_AS_DATE,
    FRC_SHOWN_AS_TIME,
} FrcShownAs;

/* The number formats of an Excel workbook, and which of them each cell style has. */
typedef struct {
    GHashTable *custom; /* FrcShownAs, by the format's id */
    GArray *styles;     /* guint, the format's id */
    gboolean counts_from_1904;
} FrcNumberFormats;

void frc_number_formats_init(FrcNumberFormats *self);
void frc_number_formats_clear(FrcNumberFormats *self);
void frc_number_formats_define(FrcNumberFormats *self, guint id, const char *code);
void frc_number_formats_add_style(FrcNumberFormats *self, guint id);
FrcShownAs frc_number_formats_look_up(const FrcNumberFormats *self, guint style);

/* Puts a number as a number, and a date or a time as ISO 8601 text. */
gboolean frc_number_formats_put(const FrcNumberFormats *self, guint style, double value,
                                FrcCells *cells, guint row, guint column, GError **error);

/* The shortest text that reads back as the same number. FALSE if the text is no finite number. */
gboolean frc_stored_number_shorten(const char *text, FrcDigits *shortest);
