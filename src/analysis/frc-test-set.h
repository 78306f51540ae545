/* The pairs of measured and predicted resistance in a dossier's table (EN 1990:2002, D8.2.2.2). */
#pragma once

#include "frc-test-columns.h"

#define FRC_MIN_TESTS 3

typedef struct {
    guint row;
    double r_e;
    double r_t;
    double ratio;
    const char *name;  /* rich text */
    const char *tip;   /* rich text */
    const char *group; /* the user's text, or NULL */
} FrcTest;

typedef struct {
    FrcTestColumns columns;
    GArray *used;     /* FrcTest */
    GArray *excluded; /* FrcTest: those that can be read */
} FrcTestSet;

/* Records the outcome of each row on the sheet, and each problem. With stated statistics the
 * set stays empty. */
void frc_test_set_init(FrcTestSet *self, const FrcDossier *dossier, const FrcModel *model,
                       FrcSheet *sheet);
void frc_test_set_clear(FrcTestSet *self);
/* Appends the used tests that have this rival's prediction, with that as their r_t. */
void frc_test_set_read_rival(const FrcTestSet *self, const FrcDossier *dossier, guint rival,
                             GArray *tests, FrcSheet *sheet);

/* Such as "row 7 (T7)", as rich text. */
const char *frc_test_set_name_row(const FrcTestSet *self, const FrcTable *table, guint row,
                                  FrcSheet *sheet);
guint frc_sheet_count_rows(const FrcSheet *sheet, FrcRowState state);

static inline const FrcTest *frc_test_at(const GArray *tests, guint index)
{
    return &g_array_index(tests, FrcTest, index);
}
