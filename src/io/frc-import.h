/* Reads users' tables, from a file or the clipboard. docs/tables.md has the rules. */
#pragma once

#include "frc-decimal.h"
#include "frc-delimited.h"
#include "frc-dossier.h"
#include "frc-import-warnings.h"

#define FRC_LINE_NONE (-1)

/* How authors set a row of a workbook aside without deleting it. */
typedef enum {
    FRC_ROW_MARK_HIDDEN,
    FRC_ROW_MARK_STRUCK,
    FRC_N_ROW_MARKS,
} FrcRowMark;

/* How a table is laid out in its file. A member that is zero or NULL is left to be guessed. */
typedef struct {
    char *sheet;
    char *encoding;
    char separator;
    FrcDecimalSign decimal_sign;
    int header_line; /* as the file or sheet numbers it, from 1; or FRC_LINE_NONE */
    int units_line;  /* likewise */
    gboolean excludes[FRC_N_ROW_MARKS]; /* the tests that the workbook marks so */
} FrcDialect;

FrcDialect frc_dialect_copy(const FrcDialect *self);
void frc_dialect_clear(FrcDialect *self);

typedef enum {
    FRC_LINE_TEST,
    FRC_LINE_HEADER, /* an upper level too */
    FRC_LINE_UNITS,
    FRC_LINE_SUMMARY,
    FRC_LINE_NOTE, /* a title, a comment, a repeated header */
} FrcLineUse;

/* A line of the file as it stands there. */
typedef struct {
    guint number;
    FrcLineUse use;
    gboolean has_mark[FRC_N_ROW_MARKS];
    GStrv cells; /* one for each column of the table, or of the file where there is no table */
    char *note;  /* for FRC_LINE_NOTE: all its cells joined, even those beside the table */
} FrcPreviewLine;

typedef struct {
    FrcTable *table;
    gboolean has_known_header;  /* its headings name two of the columns in use */
    GHashTable *split_headings; /* "d [mm]" for each such as "d_mm" */

    guint n_marked[FRC_N_ROW_MARKS]; /* tests */

    /* These are filled as far as the reader got, so that a failure can be shown and corrected. */
    GArray *warnings;   /* FrcImportWarning */
    FrcDialect dialect; /* as given or guessed; a workbook has no encoding and no separator */
    GStrv sheets;       /* NULL for text */
    /* FrcPreviewLine, or NULL: the lines with content down to the 40th test, and from the last 5
     * tests on; of a long run of other lines only the first and last 10. */
    GArray *preview;
} FrcImport;

/* Reads text or a workbook, and may be called from any thread. `dialect` and `dossier` may be NULL.
 * The dossier tells which columns are in use. FRC_ERROR_DECIMAL_SIGN asks for the sign. */
gboolean frc_import_read(FrcImport *self, GBytes *contents, const FrcDialect *dialect,
                         const FrcDossier *dossier, GError **error);
/* The same for text from the clipboard. */
gboolean frc_import_table(FrcImport *self, const char *text, FrcDecimalSign sign,
                          const FrcDossier *dossier, GError **error);
void frc_import_clear(FrcImport *self);

/* Cells exactly where they stand, with no header and nothing skipped: for pasting into a grid.
 */
FrcTable *frc_import_block(const char *text, FrcDecimalSign sign, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcImport, frc_import_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcDialect, frc_dialect_clear)
