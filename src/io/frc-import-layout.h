/* Finds the table among the titles, notes and sums of a sheet. */
#pragma once

#include "frc-import.h"

typedef struct {
    const FrcTextLine *header; /* or NULL */
    const FrcTextLine *units;  /* or NULL */
    GPtrArray *tests;          /* const FrcTextLine */
    GPtrArray *summaries;      /* const FrcTextLine: sums, means and the like */
    guint other_lines;         /* titles and notes that were passed over */
} FrcImportLayout;

/* `wanted` lists the columns that the user has named, and ends with NULL. */
void frc_import_layout_init(FrcImportLayout *self, const GArray *lines, const char *const *wanted,
                            const FrcDialect *dialect);
void frc_import_layout_clear(FrcImportLayout *self);

gboolean frc_import_heading_is_in_use(const char *heading, const char *const *wanted);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImportLayout, frc_import_layout_clear)
