/* What a reviewer is told of a dossier, as plain data. Text is rich text, and static or the
 * sheet's. */
#pragma once

#include "frc-result.h"
#include "frc-step.h"

typedef enum {
    FRC_VERDICT_NO_CLAIMS,
    FRC_VERDICT_UNKNOWN_KEY,
    FRC_VERDICT_HOLDS,
    FRC_VERDICT_FAILS,
} FrcVerdict;

typedef enum {
    FRC_SIDE_NEITHER,
    FRC_SIDE_SAFE,
    FRC_SIDE_UNSAFE,
} FrcSide;

/* One claim beside what the inputs give. */
typedef struct {
    guint claim;             /* its index among the dossier's */
    const FrcResult *result; /* NULL if the key does not exist */
    double claimed;
    double rounding; /* half a unit of the last written digit */
    guint digits;    /* that are significant */
    gboolean allows_for_sampling;
    gboolean matches;
    FrcSide side;
    const char *quantity;
    const char *claimed_text;
    const char *computed_text;
    const char *outcome;
} FrcCheck;

#define FRC_NO_STEP (-1)

/* A misreading, or a pair of them, that reproduces every claim. */
typedef struct {
    const char *codes[2]; /* the second is NULL for a single one */
    int steps[2];         /* that they belong to, or FRC_NO_STEP */
    const char *message;
    FrcSide side;
    gboolean is_weak;
} FrcExplanation;

/* Each is a step, so that whatever shows a step can show it. */
typedef enum {
    FRC_REVIEW_CLAIMS,
    FRC_REVIEW_CHOICES,
    FRC_REVIEW_SENSITIVITY,
    /* These two are for the report. */
    FRC_REVIEW_ASSUMPTIONS,
    FRC_REVIEW_TESTS,
    FRC_N_REVIEW_PARTS,
} FrcReviewPart;

typedef struct {
    const char *fingerprint; /* 64 hexadecimal digits */
    FrcVerdict verdict;
    const char *headline;
    const char *detail;
    GArray *checks;       /* FrcCheck, with the most telling first */
    guint n_telling;      /* the first so many: all that were typed, fail or are headlines */
    GArray *explanations; /* FrcExplanation */
    FrcStep *parts[FRC_N_REVIEW_PARTS];
    FrcResult *results; /* apart from the sheet's, which are saved as claims */
} FrcReview;

FrcReview *frc_review_new(void);
void frc_review_free(FrcReview *self);

/* The fingerprint's first `groups` groups of four digits, with blanks between. */
char *frc_review_dup_fingerprint(const FrcReview *self, guint groups);

static inline const FrcCheck *frc_review_get_check(const FrcReview *self, guint index)
{
    return &g_array_index(self->checks, FrcCheck, index);
}
