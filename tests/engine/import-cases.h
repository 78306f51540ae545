/* Tables that are read and then compared as a sketch: headings and cells between "|", line by line.
 */
#pragma once

#include "support.h"

#include "frc-import.h"

typedef struct {
    const char *name;
    const char *dossier; /* the elements inside <dossier> */
    const char *text;
    const char *sketch; /* NULL if it is refused */
    const char *code;   /* of a warning; NULL if there must be no caution and no remark */
    const char *says;   /* in that warning or in the refusal */
} ImportCase;

char *dup_sketch(const FrcTable *table);
/* Takes an ImportCase. */
void test_import_case(gconstpointer data);
