/* Numbers as spreadsheets write them: with either decimal sign, and with thousands marks. */
#pragma once

#include "frc-table.h"

typedef enum {
    FRC_DECIMAL_UNKNOWN,
    FRC_DECIMAL_POINT,
    FRC_DECIMAL_COMMA,
} FrcDecimalSign;

/* A number with a point and no marks, its digits as written. */
typedef struct {
    char text[400];
    int percent_places; /* 2 if a % followed the digits, 3 for ‰, and otherwise 0 */
} FrcPlainNumber;

/* FALSE if the cell is no number under this sign. */
gboolean frc_decimal_read(const char *cell, FrcDecimalSign sign, FrcPlainNumber *plain);
/* Under either sign. */
gboolean frc_decimal_is_number(const char *cell);
/* For a cell that is a number. */
gboolean frc_decimal_is_percentage(const char *cell);
FrcCellKind frc_decimal_classify(const char *cell);

/* What some cells reveal about their decimal sign. */
typedef struct {
    guint with_point;
    guint with_comma;
    guint unmarked;
    guint doubtful_points; /* such as 1.121, which both signs can read */
    guint doubtful_commas;
    const char *doubtful_example;
} FrcDecimalEvidence;

void frc_decimal_evidence_add(FrcDecimalEvidence *self, const char *cell);
/* FRC_DECIMAL_UNKNOWN where the sign changes a value and nothing settles it. */
FrcDecimalSign frc_decimal_evidence_judge(const FrcDecimalEvidence *self, gboolean comma_separates);
