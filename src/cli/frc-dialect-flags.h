/* The flags that say how a table is laid out in its file. */
#pragma once

#include "frc-import.h"

/* As they were typed, or NULL. */
typedef struct {
    char *sheet;
    char *encoding;
    char *separator;
    char *decimal;
    char *header_row;
    char *units_row;
    gboolean excludes[FRC_N_ROW_MARKS];
} FrcDialectFlags;

void frc_dialect_flags_describe(FrcDialectFlags *self, GOptionContext *context);
gboolean frc_dialect_flags_read(const FrcDialectFlags *self, FrcDialect *dialect, GError **error);
void frc_dialect_flags_clear(FrcDialectFlags *self);
