/* What the readers of the three formats share. */
#pragma once

#include "frc-workbook.h"
#include "frc-zip.h"

#define FRC_MAX_SHEETS 1000
#define FRC_MAX_MERGES 1000000

/* The first member of each format's own struct. */
struct FrcWorkbook {
    gboolean (*read_sheet)(FrcWorkbook *self, guint sheet, FrcCells **cells, GError **error);
    void (*clear)(FrcWorkbook *self);
    GPtrArray *sheet_names;
    gboolean is_hidden[FRC_MAX_SHEETS];
    /* The bytes that cells have taken from the shared strings, with each sheet counted once. */
    guint64 shared_bytes;
    guint64 shared_bytes_by_sheet[FRC_MAX_SHEETS];
};

void frc_workbook_init(FrcWorkbook *self);
gboolean frc_workbook_add_sheet(FrcWorkbook *self, const char *name, gboolean is_hidden,
                                GError **error);
gboolean frc_workbook_count_shared(FrcWorkbook *self, const char *text, GError **error);
gboolean frc_workbook_merge(FrcCells *cells, FrcMerge range, GError **error);

/* Each returns FALSE. `path` is NULL where the damage is not in one part of an archive. */
gboolean frc_workbook_refuse_damage(const char *path, GError **error);
gboolean frc_workbook_refuse_size(GError **error);
gboolean frc_workbook_refuse_password(GError **error);
gboolean frc_workbook_refuse_other_file(GError **error);
gboolean frc_workbook_refuse_record(guint row, guint column, guint type, GError **error);
gboolean frc_workbook_refuse_cell(guint row, guint column, GError **error);

gboolean frc_ods_is_one(const FrcZip *zip);
FrcWorkbook *frc_xlsx_open(FrcZip *zip, GError **error);
FrcWorkbook *frc_ods_open(FrcZip *zip, GError **error);
FrcWorkbook *frc_xls_open(GBytes *contents, GError **error);
