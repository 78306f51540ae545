/* What a column holds, in a few figures, for someone who must choose or filter it. */
#pragma once

#include "frc-table.h"

#define FRC_MAX_DIGEST_TEXTS 50

typedef struct {
    const char *text; /* the table's */
    guint count;
} FrcTextCount;

typedef struct {
    guint numbers;
    double least; /* NaN without numbers */
    double median;
    double greatest;
    GArray *texts; /* FrcTextCount: the first different cells, the commonest first */
    gboolean has_more_texts;
} FrcColumnDigest;

/* `texts` counts numbers too, since a number may name a grade or a series. */
FrcColumnDigest frc_column_digest_make(const FrcTable *table, guint column);
void frc_column_digest_clear(FrcColumnDigest *self);
/* Plain text such as "29 to 668" or "q (201), k (120), r (15)". */
char *frc_column_dup_description(const FrcTable *table, guint column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcColumnDigest, frc_column_digest_clear)
