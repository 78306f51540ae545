/* What the reader of a table has guessed, converted or skipped. */
#pragma once

#include <glib.h>

typedef enum {
    FRC_IMPORT_CAUTION, /* the result may be wrong */
    FRC_IMPORT_REMARK,  /* the user should know it before trusting the result */
    FRC_IMPORT_DETAIL,  /* routine, and said only in the JSON */
} FrcImportSeverity;

typedef struct {
    FrcImportSeverity severity;
    const char *code; /* docs/tables.md lists them */
    char *message;    /* whole sentences, as plain text */
} FrcImportWarning;

/* An array of FrcImportWarning. */
GArray *frc_import_warnings_new(void);
/* Does nothing if `warnings` is NULL. */
void frc_import_warn(GArray *warnings, FrcImportSeverity severity, const char *code,
                     const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Both take NULL for no warnings, and return NULL if there is no such message. */
const char *frc_import_warnings_find(const GArray *warnings, const char *code);
char *frc_import_warnings_join(const GArray *warnings, FrcImportSeverity severity);
